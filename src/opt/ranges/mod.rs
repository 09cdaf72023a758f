//! Finds, over the whole program, the range of every integer and whether a reference can be null. It then removes the
//! checks that cannot fail, marks the arithmetic that cannot overflow, and narrows the arrays of small numbers.
//!
//! Whatever can be assigned from several places is a *cell*, whose range is that of all that is assigned to it. Within
//! a method, a value's range is narrowed by the conditions and checks that lead to its use.

mod interval;
mod method;

use crate::hir::*;
use interval::Interval;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// A cell may grow in this many visits before it jumps ahead.
const PATIENCE: u8 = 3;
/// The analysis gives up after visiting each statement this many times on average.
const MAX_VISITS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    /// A variable.
    Local(MethodId, LocalId),
    Parameter(MethodId, usize),
    Result(MethodId),
    Field(FieldId),
    Elements(FamilyId),
    Length(FamilyId),
}

struct State {
    range: Interval,
    growths: u8,
    last_growth: usize,
    readers: Vec<MethodId>,
}

#[derive(Default)]
struct Cells {
    states: FxHashMap<Cell, State>,
    subscriptions: FxHashSet<(Cell, MethodId)>,
    stale: Vec<MethodId>,
    visit: usize,
    /// While this is there, writes go to it and leave the states alone.
    second_opinion: Option<FxHashMap<Cell, Interval>>,
}

impl Cells {
    fn state(&mut self, cell: Cell) -> &mut State {
        self.states.entry(cell).or_insert(State {
            range: Interval::EMPTY,
            growths: 0,
            last_growth: 0,
            readers: Vec::new(),
        })
    }

    fn read(&mut self, cell: Cell, reader: MethodId) -> Interval {
        let is_new = self.second_opinion.is_none() && self.subscriptions.insert((cell, reader));
        let state = self.state(cell);
        state.readers.extend(is_new.then_some(reader));
        state.range
    }

    fn write(&mut self, cell: Cell, range: Interval, ty: Type) {
        if let Some(ranges) = &mut self.second_opinion {
            ranges.entry(cell).and_modify(|old| *old = old.join(range)).or_insert(range);
            return;
        }
        let visit = self.visit;
        let state = self.state(cell);
        let grown = state.range.join(range);
        if grown != state.range {
            state.growths =
                state.growths.saturating_add((std::mem::replace(&mut state.last_growth, visit) != visit).into());
            state.range = if state.growths > PATIENCE { state.range.widen(grown, ty) } else { grown };
            self.stale.extend(&self.states[&cell].readers);
        }
    }

    /// What is there when the program starts.
    fn seed(&mut self, program: &Program) {
        for (id, field) in program.fields.iter() {
            field.static_value.into_iter().for_each(|value| self.write(Cell::Field(id), Interval::of(value), field.ty));
        }
        let entry = program.entry.expect("a program that is built has an entry");
        let arguments = program.body(entry).locals[program.body(entry).parameters[0]].ty;
        self.write(Cell::Parameter(entry, 0), Interval::ONE, arguments);
        self.know_nothing_about(arguments);
    }

    /// For an array that the runtime makes or reads.
    fn know_nothing_about(&mut self, array: Type) {
        if let Some(family) = array.family {
            self.write(Cell::Length(family), Interval::LENGTH, Type::INT);
            self.write(Cell::Elements(family), Interval::all(array.element()), array.element());
        }
    }
}

pub(super) fn apply(program: &mut Program) {
    program.families.values_mut().for_each(|family| family.width = None);
    let callers_first: Vec<MethodId> = CallGraph::new(program).groups.into_iter().rev().flatten().collect();
    let shapes: FxHashMap<MethodId, method::Shape> =
        program.bodies().map(|(id, body)| (id, method::Shape::new(program, body))).collect();
    let visit = |program: &mut Program, cells: &mut Cells, id: MethodId, rewrites: bool| {
        program.edit(id, |program, body| method::visit(program, cells, id, body, &shapes[&id], rewrites));
    };

    let mut cells = Cells::default();
    cells.seed(program);
    let positions: FxHashMap<MethodId, usize> = callers_first.iter().copied().zip(0..).collect();
    let mut pending: BTreeSet<usize> = (0..callers_first.len()).collect();
    let mut budget = MAX_VISITS * (1000 + shapes.values().map(|shape| shape.size).sum::<usize>());
    let mut position = 0;
    while let Some(&next) = pending.range(position..).next().or(pending.first()) {
        position = next;
        pending.remove(&position);
        let id = callers_first[position];
        let Some(rest) = budget.checked_sub(shapes[&id].size) else { return };
        (budget, cells.visit) = (rest, cells.visit + 1);
        visit(program, &mut cells, id, false);
        pending.extend(cells.stale.drain(..).map(|id| positions[&id]));
    }

    // Jumping ahead overshoots. What is assigned under these ranges is within them, and right as well.
    for _ in 0..2 {
        cells.second_opinion = Some(FxHashMap::default());
        cells.seed(program);
        callers_first.iter().for_each(|&id| visit(program, &mut cells, id, false));
        let narrower = cells.second_opinion.replace(FxHashMap::default()).unwrap_or_default();
        cells
            .states
            .iter_mut()
            .for_each(|(cell, state)| state.range = narrower.get(cell).copied().unwrap_or(Interval::EMPTY));
    }
    callers_first.iter().for_each(|&id| visit(program, &mut cells, id, true));
    for (id, field) in program.fields.iter_mut() {
        field.is_never_null = cells.state(Cell::Field(id)).range == Interval::ONE;
    }
    narrow_arrays(program, &mut cells);
}

fn narrow_arrays(program: &mut Program, cells: &mut Cells) {
    let types = program.bodies().flat_map(|(_, body)| body.locals.values()).map(|local| local.ty);
    let arrays: FxHashSet<Type> = types.filter(|ty| ty.is_array() && ty.element().is_integer()).collect();
    for array in arrays {
        let Some(family) = array.family else { continue };
        let range = cells.state(Cell::Elements(family)).range;
        let widths: &[u8] = if array.element() == Type::INT { &[1, 2] } else { &[1, 2, 4] };
        let fits = |&width: &u8| range.low >= -1 << (8 * width - 1) && range.high < 1 << (8 * width - 1);
        program.families[family].width = widths.iter().copied().find(fits);
    }
}
