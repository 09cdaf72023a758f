//! Regions for a loop in which each pass replaces what an earlier one made, as in `grid = step(grid)`.
//!
//! The compiler has proved that between passes only a few named variables and fields, the owners, can refer to
//! what the loop allocated, and that no pass's objects refer to another's. So a generation is dead once no owner
//! points into it. No object is ever examined.

use crate::abi::{Block, GENERATION_SIZE, Generation, Generations, MAX_OWNERS};
use crate::{blocks, heap};
use core::ptr::{null, null_mut};

const SPARE_ROOM: usize = 256;
const NONE: Generation = Generation { blocks: null_mut(), owner: null() };

/// Between two passes: starts a new generation, and releases those that none of the `count` owners points into.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_generations_advance(generations: *mut Generations, owners: *const *const u8, count: usize) {
    // SAFETY: it is a slot of the calling method, which has set the first members. The rest are set here.
    let this = unsafe {
        let (home, target) = ((*generations).home, &raw mut (*generations).current);
        if (*generations).target == home {
            // The test mode releases as early as it can, to expose a wrong proof.
            let threshold = if blocks::is_poisoning() { 0 } else { GENERATION_SIZE };
            let (current, older) = (heap::EMPTY, [NONE; MAX_OWNERS]);
            return generations.write(Generations { target, home, threshold, passes_left: usize::MAX, current, older });
        }
        &mut *generations
    };
    // A long string has its one block to grow in. A new generation would copy it at every pass.
    if this.current.room() >= SPARE_ROOM && each_block(this.current.blocks).count() == 1 && !blocks::is_poisoning() {
        return;
    }
    // SAFETY: the caller passes an array of `count` references.
    let owners = unsafe { core::slice::from_raw_parts(owners, count) };
    let newest = Generation { blocks: core::mem::replace(&mut this.current, heap::EMPTY).blocks, owner: null() };
    let candidates = core::mem::replace(&mut this.older, [NONE; MAX_OWNERS]);
    // An owner points into at most one generation, so the survivors always fit.
    let mut slots = this.older.iter_mut();
    for Generation { blocks, owner } in candidates.into_iter().chain([newest]).filter(|it| !it.blocks.is_null()) {
        let unchanged = owners.iter().find(|&&it| it == owner && !it.is_null());
        match unchanged.or_else(|| owners.iter().find(|&&it| holds(blocks, it))) {
            Some(&owner) => slots.next().into_iter().for_each(|slot| *slot = Generation { blocks, owner }),
            // SAFETY: no owner points into these blocks, and by the compiler's proof nothing else does.
            None => unsafe { blocks::give_back(blocks) },
        }
    }
}

/// After a loop that has left its home region: hands what is left to the home region.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_generations_close(this: &mut Generations) {
    for list in this.older.iter().map(|generation| generation.blocks).chain([this.current.blocks]) {
        // SAFETY: `home` outlives the loop, and each block leaves its list, whose next link is already read.
        each_block(list).for_each(|block| unsafe { (*this.home).adopt(block) });
    }
}

fn holds(list: *mut Block, reference: *const u8) -> bool {
    // SAFETY: a block in a list has a header.
    each_block(list).any(|block| (reference as usize).wrapping_sub(block as usize) < unsafe { (*block).size })
}

fn each_block(mut next: *mut Block) -> impl Iterator<Item = *mut Block> {
    core::iter::from_fn(move || {
        let block = next;
        // SAFETY: a block in a list has a header.
        next = unsafe { block.as_ref() }?.next;
        Some(block)
    })
}
