//! `new`, and the regions that it allocates in. Optimised code bumps a region's cursor itself.

use super::Built;
use super::function::Function;
use super::layout;
use super::memory::AliasClass;
use crate::abi::{self, ALIGNMENT, Entry};
use crate::hir::{Base, ClassId, Constant, Home, Operand, Owner, Place, Region, RegionId, RegionOp, Type};
use inkwell::IntPredicate;
use inkwell::values::{BasicValueEnum, IntValue, PointerValue};
use std::mem::offset_of;

/// A scope's first allocations go to this many bytes of the frame, so that a small scope never calls the runtime.
const BUFFER_SIZE: u64 = 2048;
const RECURSIVE_BUFFER_SIZE: u64 = 192;
/// A method with more regions than this gives them the small buffers too.
const MAX_LARGE_BUFFERS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct RegionSlots<'a> {
    /// An [`abi::Region`] or [`abi::Generations`].
    pub(super) region: PointerValue<'a>,
    pub(super) buffer: Option<(PointerValue<'a>, u64)>,
}

impl<'a> Function<'a, '_> {
    pub(super) fn region(&mut self, home: Home) -> Built<PointerValue<'a>> {
        let Home::Region(id) = home else {
            let ty = self.unit.context.i64_type().array_type(size_of::<abi::Region>() as u32 / 8);
            return Ok(self.unit.runtime_global(abi::HEAP_SYMBOL, ty));
        };
        let slot = self.region_slots(id)?.region;
        match self.body.regions[id] {
            Region::Generations(_) => self.region_pointer(slot, offset_of!(abi::Generations, target)),
            Region::Parameter | Region::Scope => Ok(slot),
        }
    }

    fn region_slots(&mut self, id: RegionId) -> Built<RegionSlots<'a>> {
        if !self.regions.contains_idx(id) {
            let slots = if self.body.regions[id] == Region::Scope {
                let is_small = self.is_recursive || self.body.regions.len() > MAX_LARGE_BUFFERS;
                let size = if is_small { RECURSIVE_BUFFER_SIZE } else { BUFFER_SIZE };
                let buffer = (!self.unit.options.poison).then(|| self.bytes_slot(size, "buffer")).transpose()?;
                RegionSlots {
                    region: self.bytes_slot(size_of::<abi::Region>() as u64, "scope")?,
                    buffer: buffer.map(|it| (it, size)),
                }
            } else {
                RegionSlots {
                    region: self.bytes_slot(size_of::<abi::Generations>() as u64, "generations")?,
                    buffer: None,
                }
            };
            self.regions.insert(id, slots);
        }
        Ok(self.regions[id])
    }

    fn region_pointer(&mut self, region: PointerValue<'a>, offset: usize) -> Built<PointerValue<'a>> {
        Ok(self.load(self.offset(region, offset)?, Type::NULL, Some(AliasClass::Region))?.into_pointer_value())
    }

    fn region_size(&mut self, region: PointerValue<'a>, offset: usize) -> Built<IntValue<'a>> {
        Ok(self.load(self.offset(region, offset)?, Type::LONG, Some(AliasClass::Region))?.into_int_value())
    }

    pub(super) fn region_op(&mut self, id: RegionId, op: &RegionOp) -> Built<()> {
        let RegionSlots { region, buffer } = self.region_slots(id)?;
        let null = self.unit.ptr().const_null();
        match (self.body.regions[id], op) {
            (Region::Generations(home), RegionOp::Open) => self.open_generations(region, home),
            (_, RegionOp::Advance(owners)) => self.advance(region, owners),
            (Region::Generations(_), RegionOp::Close) => {
                let target = self.region_pointer(region, offset_of!(abi::Generations, target))?;
                let home = self.region_pointer(region, offset_of!(abi::Generations, home))?;
                let close =
                    |this: &mut Self| this.unit.call_runtime(Entry::GenerationsClose, &[region.into()], "").map(drop);
                self.rarely_call(self.builder().build_int_compare(IntPredicate::NE, target, home, "")?, "close", close)
            }
            (_, RegionOp::Open) => {
                let (mut cursor, mut limit) = (null, null);
                if let Some((buffer, size)) = buffer {
                    self.unit.intrinsic("llvm.lifetime.start", &[buffer.into()])?;
                    (cursor, limit) = (buffer, self.offset(buffer, size as usize)?);
                }
                let members: [(usize, BasicValueEnum); 4] = [
                    (offset_of!(abi::Region, cursor), cursor.into()),
                    (offset_of!(abi::Region, limit), limit.into()),
                    (offset_of!(abi::Region, blocks), null.into()),
                    (offset_of!(abi::Region, size), self.unit.long(0).into()),
                ];
                members
                    .into_iter()
                    .try_for_each(|(at, value)| self.store(self.offset(region, at)?, value, Some(AliasClass::Region)))
            }
            (_, RegionOp::Close) => {
                let blocks = self.region_pointer(region, offset_of!(abi::Region, blocks))?;
                let release = |this: &mut Self| this.unit.call_runtime(Entry::Release, &[region.into()], "").map(drop);
                self.rarely_call(self.builder().build_is_not_null(blocks, "")?, "release", release)?;
                buffer
                    .into_iter()
                    .try_for_each(|(buffer, _)| self.unit.intrinsic("llvm.lifetime.end", &[buffer.into()]).map(drop))
            }
        }
    }

    fn set_members(&mut self, start: PointerValue<'a>, members: [(usize, BasicValueEnum<'a>); 4]) -> Built<()> {
        members
            .into_iter()
            .try_for_each(|(at, value)| self.store(self.offset(start, at)?, value, Some(AliasClass::Region)))
    }

    fn open_generations(&mut self, generations: PointerValue<'a>, home: Home) -> Built<()> {
        let home = self.region(home)?;
        let size = self.region_size(home, offset_of!(abi::Region, size))?;
        let threshold = self.builder().build_int_add(size, self.unit.long(abi::GENERATION_SIZE as u64), "")?;
        let passes = self.unit.long(if self.unit.options.poison { 1 } else { abi::SHORT_LOOP as u64 });
        self.set_members(
            generations,
            [
                (offset_of!(abi::Generations, target), home.into()),
                (offset_of!(abi::Generations, home), home.into()),
                (offset_of!(abi::Generations, threshold), threshold.into()),
                (offset_of!(abi::Generations, passes_left), passes.into()),
            ],
        )
    }

    fn advance(&mut self, generations: PointerValue<'a>, owners: &[Owner]) -> Built<()> {
        let target = self.region_pointer(generations, offset_of!(abi::Generations, target))?;
        let size = self.region_size(target, offset_of!(abi::Region, size))?;
        let threshold = self.region_size(generations, offset_of!(abi::Generations, threshold))?;
        let passes = self.region_size(generations, offset_of!(abi::Generations, passes_left))?;
        let passes = self.builder().build_int_sub(passes, self.unit.long(1), "")?;
        self.store(
            self.offset(generations, offset_of!(abi::Generations, passes_left))?,
            passes,
            Some(AliasClass::Region),
        )?;
        let is_large = self.builder().build_int_compare(IntPredicate::UGE, size, threshold, "")?;
        let is_long = self.builder().build_int_compare(IntPredicate::EQ, passes, self.unit.long(0), "")?;
        self.rarely_call(self.builder().build_or(is_large, is_long, "")?, "advance", |this| {
            let owners = owners.iter().map(|&owner| this.owner(owner)).collect::<Built<Vec<_>>>()?;
            let arguments =
                [generations.into(), this.argument_array(&owners)?.into(), this.unit.long(owners.len() as u64).into()];
            this.unit.call_runtime(Entry::GenerationsAdvance, &arguments, "").map(drop)
        })
    }

    fn rarely_call(
        &mut self,
        condition: IntValue<'a>,
        name: &str,
        call: impl FnOnce(&mut Self) -> Built<()>,
    ) -> Built<()> {
        let unused = self.unit.int(0).into();
        self.rarely(condition, name, |this| call(this).map(|()| unused), |_| Ok(unused)).map(drop)
    }

    fn owner(&mut self, owner: Owner) -> Built<BasicValueEnum<'a>> {
        match owner {
            Owner::Local(local) => self.operand(local),
            Owner::Place(place @ Place::Field(object, _)) => {
                let object = self.pointer(object)?;
                let is_null = self.builder().build_is_null(object, "")?;
                self.rarely(
                    is_null,
                    "owner",
                    |this| this.operand(Constant::Null),
                    |this| this.load_place(place, Type::NULL),
                )
            }
            Owner::Place(place) => self.load_place(place, Type::NULL),
        }
    }

    /// Takes `size` bytes from the region's block and runs `fresh` on them, or else calls `refill`.
    fn bump(
        &mut self,
        region: PointerValue<'a>,
        size: IntValue<'a>,
        refill: impl FnOnce(&mut Self) -> Built<PointerValue<'a>>,
        fresh: impl FnOnce(&mut Self, PointerValue<'a>) -> Built<()>,
    ) -> Built<PointerValue<'a>> {
        let cursor = self.region_pointer(region, offset_of!(abi::Region, cursor))?;
        let limit = self.region_pointer(region, offset_of!(abi::Region, limit))?;
        // SAFETY: one index suits any type. The address may lie beyond the block, so it is not marked in bounds.
        let end = unsafe { self.builder().build_gep(self.unit.context.i8_type(), cursor, &[size], "") }?;
        let is_full = self.builder().build_int_compare(IntPredicate::UGT, end, limit, "")?;
        let memory = self.rarely(
            is_full,
            "new",
            |this| refill(this).map(Into::into),
            |this| {
                this.store(this.offset(region, offset_of!(abi::Region, cursor))?, end, Some(AliasClass::Region))?;
                fresh(this, cursor).map(|()| cursor.into())
            },
        )?;
        Ok(memory.into_pointer_value())
    }

    pub(super) fn new_object(&mut self, class: ClassId, home: Home) -> Built<PointerValue<'a>> {
        let (info, layout) = (&self.unit.program.classes[class], self.unit.layout.classes[class].clone());
        let (size, number) = (self.unit.long(layout.size()), self.unit.int(info.number));
        if !self.unit.is_optimised() {
            let arguments = [size.into(), number.into(), self.site_text()];
            return self.unit.runtime_pointer(Entry::NewObject, &arguments, &format!("new.{}", info.name));
        }
        let object = if home == Home::Stack {
            self.bytes_slot(layout.size(), &info.name)?
        } else {
            let (region, site) = (self.region(home)?, self.site_text());
            let refill =
                |this: &mut Self| this.unit.runtime_pointer(Entry::Allocate, &[region.into(), size.into(), site], "");
            self.bump(region, size, refill, |_, _| Ok(()))?
        };
        if layout.has_header {
            self.store(object, number, Some(AliasClass::Header))?;
        }
        // Field by field, so that LLVM drops the zeros that are about to be overwritten.
        for &field in &layout.fields {
            let zero = self.unit.stored_type(self.unit.program.fields[field].ty).const_zero();
            self.store(
                self.offset(object, self.unit.layout.fields[field].offset as usize)?,
                zero,
                Some(AliasClass::Field(field)),
            )?;
        }
        Ok(object)
    }

    pub(super) fn new_array(
        &mut self,
        ty: Type,
        length: Operand,
        is_zeroed: bool,
        home: Home,
    ) -> Built<PointerValue<'a>> {
        let (element, width) = (ty.element(), ty.family.and_then(|family| self.unit.program.families[family].width));
        let class = self.unit.int(if let Base::Class(class) = element.base {
            self.unit.program.classes[class].number
        } else {
            0
        });
        let (count, element_size) =
            (self.integer(length)?, self.unit.long(width.map_or(layout::size_of(element), u64::from)));
        if !self.unit.is_optimised() {
            let arguments = [count.into(), element_size.into(), class.into(), self.site_text()];
            return self.unit.runtime_pointer(Entry::NewArray, &arguments, "new.array");
        }
        let (builder, header) = (self.builder(), size_of::<abi::Array>());
        let bytes =
            builder.build_int_nuw_mul(builder.build_int_z_extend(count, self.unit.i64(), "")?, element_size, "")?;
        let padded = builder.build_int_nuw_add(bytes, self.unit.long((header + ALIGNMENT - 1) as u64), "")?;
        let size = builder.build_and(padded, self.unit.long(!(ALIGNMENT as u64 - 1)), "size")?;
        let clear = |this: &mut Self, array| {
            let (elements, zero) = (this.offset(array, header)?, this.unit.context.i8_type().const_zero());
            is_zeroed
                .then(|| this.builder().build_memset(elements, ALIGNMENT as u32, zero, bytes))
                .transpose()
                .map(drop)
        };
        let array = if home == Home::Stack {
            let array = self.bytes_slot(
                size.get_zero_extended_constant().expect("an array on the stack has a constant size"),
                "array",
            )?;
            clear(self, array)?;
            array
        } else {
            let region = self.region(home)?;
            let arguments = [
                region.into(),
                count.into(),
                element_size.into(),
                self.unit.int(is_zeroed.into()).into(),
                self.site_text(),
            ];
            self.bump(region, size, |this| this.unit.runtime_pointer(Entry::AllocateArray, &arguments, ""), clear)?
        };
        if matches!(element.base, Base::Class(_)) {
            self.store(self.offset(array, offset_of!(abi::Array, class))?, class, Some(AliasClass::Header))?;
        }
        self.store(self.offset(array, offset_of!(abi::Array, length))?, count, Some(AliasClass::Length))?;
        Ok(array)
    }
}
