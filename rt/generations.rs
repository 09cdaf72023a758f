//! Regions for a loop in which each pass replaces what an earlier one made, as in `grid = step(grid)`.
//!
//! The compiler has proved that between passes only a few named variables and fields, the owners, can refer to
//! what the loop allocated, and that no pass's objects refer to another's. So a generation is dead once no owner
//! points into it. No object is ever examined.

use crate::abi::{Block, Generation, Generations, MAX_OWNERS, Region};
use crate::{blocks, heap};
use core::ptr::{null, null_mut};

/// Passes share a generation until it holds this many bytes, which spreads the cost of advancing.
const GENERATION_SIZE: usize = 8 << 10;
/// A loop this short allocates in its home region: blocks of its own would waste more than they save.
const SHORT_LOOP: usize = 16;
const SPARE_ROOM: usize = 256;
const NONE: Generation = Generation { blocks: null_mut(), owner: null() };

#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_generations_open(generations: *mut Generations, home: *mut Region) {
    // SAFETY: the first is a slot of the calling method, and `home` outlives the loop.
    unsafe {
        generations.write(Generations {
            target: home,
            threshold: 0,
            current: heap::EMPTY,
            home,
            home_size_at_start: (*home).size,
            passes: 0,
            older: [NONE; MAX_OWNERS],
        });
    }
}

/// Between two passes: starts a new generation, and releases those that none of the `count` owners points into.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_generations_advance(this: &mut Generations, owners: *const *const u8, count: usize) {
    if this.target == this.home {
        this.passes += 1;
        // SAFETY: `home` outlives the loop.
        let growth = unsafe { (*this.home).size } - this.home_size_at_start;
        // The test mode releases as early as it can, to expose a wrong proof.
        if blocks::is_poisoning() {
            this.target = &raw mut this.current;
        } else if this.passes > SHORT_LOOP || growth >= GENERATION_SIZE {
            (this.target, this.threshold) = (&raw mut this.current, GENERATION_SIZE);
        }
        return;
    }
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

/// After the loop: hands what is left to the home region.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_generations_close(this: &mut Generations) {
    if this.target == this.home {
        return;
    }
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
