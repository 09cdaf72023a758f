//! Where each field lies in its object.

use crate::abi::ALIGNMENT;
use crate::hir::{Base, Check, ClassId, FieldId, Place, Program, StmtKind, Type, Value, walk};
use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

pub(super) struct Layout {
    pub(super) classes: ArenaMap<ClassId, ClassLayout>,
    /// Missing for a field that optimised code never touches.
    pub(super) fields: ArenaMap<FieldId, FieldLayout>,
}

#[derive(Clone, Default)]
pub(super) struct ClassLayout {
    /// Whether an object starts with its class's number.
    pub(super) has_header: bool,
    /// In the order of their offsets, inherited ones included.
    pub(super) fields: Vec<FieldId>,
    end: u64,
}

#[derive(Clone, Copy)]
pub(super) struct FieldLayout {
    /// Among the members of the LLVM struct.
    pub(super) position: u32,
    pub(super) offset: u64,
}

/// The size, and the alignment, of a field or an element.
pub(super) fn size_of(ty: Type) -> u64 {
    match ty.base {
        _ if ty.is_reference() => std::mem::size_of::<usize>() as u64,
        Base::Boolean => 1,
        Base::Int => 4,
        _ => 8,
    }
}

impl ClassLayout {
    /// Never zero, so that two objects have two addresses.
    pub(super) fn size(&self) -> u64 {
        self.end.max(1).next_multiple_of(ALIGNMENT as u64)
    }
}

impl Layout {
    /// A packed layout leaves out unused headers and fields, and orders fields so that little padding is left.
    pub(super) fn new(program: &Program, is_packed: bool) -> Self {
        let (inspected, used) = if is_packed { uses(program) } else { Default::default() };
        let mut layout = Self { classes: ArenaMap::default(), fields: ArenaMap::default() };
        let mut parents_first: Vec<_> = program.classes.iter().collect();
        parents_first.sort_by_key(|(_, class)| class.number);
        for (id, class) in parents_first {
            let mut own = class.parent.map(|parent| layout.classes[parent].clone()).unwrap_or_else(|| {
                let has_header = !is_packed || (class.number..=class.last_descendant).any(|it| inspected.contains(&it));
                ClassLayout { has_header, fields: Vec::new(), end: if has_header { 4 } else { 0 } }
            });
            let size = |field: FieldId| size_of(program.fields[field].ty);
            let is_stored =
                |field: &FieldId| program.fields[*field].static_value.is_none() && (!is_packed || used.contains(field));
            let mut pending: Vec<FieldId> = class.fields.iter().copied().filter(is_stored).rev().collect();
            if is_packed {
                pending.sort_by_key(|&field| size(field));
            }
            while !pending.is_empty() {
                let fitting = pending.iter().rposition(|&field| !is_packed || own.end.is_multiple_of(size(field)));
                let field = pending.remove(fitting.unwrap_or(pending.len() - 1));
                let offset = own.end.next_multiple_of(size(field));
                layout.fields.insert(
                    field,
                    FieldLayout { position: own.fields.len() as u32 + u32::from(own.has_header), offset },
                );
                own.fields.push(field);
                own.end = offset + size(field);
            }
            layout.classes.insert(id, own);
        }
        layout
    }
}

/// The numbers of the classes whose objects are asked for their class, and the fields that are read or written.
fn uses(program: &Program) -> (FxHashSet<u32>, FxHashSet<FieldId>) {
    let (mut inspected, mut used) = (FxHashSet::default(), FxHashSet::default());
    for (_, body) in program.bodies() {
        walk(&body.stmts, &mut |stmt| match stmt.kind {
            StmtKind::Assign(_, Value::ClassOf(local)) | StmtKind::Check(Check::Store(local, _)) => {
                if let Base::Class(class) = body.locals[local].ty.base {
                    inspected.insert(program.classes[class].number);
                }
            }
            StmtKind::Assign(_, Value::Load(Place::Field(_, field))) | StmtKind::Store(Place::Field(_, field), _) => {
                used.insert(field);
            }
            _ => {}
        });
    }
    (inspected, used)
}
