//! Puts small methods into their callers, so that the other passes see whole loops and whole lives of objects. Each
//! method is finished before those that call it. LLVM inlines again later, by its own measure.

use super::effects::Effects;
use super::{clean, copy, loops, printing, scalars, tail_calls};
use crate::hir::*;
use rustc_hash::{FxHashMap, FxHashSet};

// Sizes are in statements, of which a line of source has about five.
const ALWAYS: usize = 30;
/// For a call in a recursion, or a callee that creates or sets up an object.
const PROMISING: usize = 150;
/// For a call in a loop, and for the only call of a method.
const VERY_PROMISING: usize = 350;
const MAX_CALLER: usize = 2500;
/// A method that calls itself is put into itself while it stays below this.
const MAX_RECURSIVE: usize = 250;

#[derive(Clone, Copy)]
struct Shape {
    size: usize,
    has_loop: bool,
    creates_object: bool,
}

struct Inliner<'a> {
    graph: &'a CallGraph,
    call_counts: FxHashMap<MethodId, usize>,
    shapes: FxHashMap<MethodId, Shape>,
}

pub(super) fn from_the_leaves_up(program: &mut Program, is_thorough: bool) {
    let (graph, effects) = (CallGraph::new(program), Effects::new(program));
    let mut inliner = Inliner { graph: &graph, call_counts: FxHashMap::default(), shapes: FxHashMap::default() };
    for (_, body) in program.bodies() {
        walk(&body.stmts, &mut |stmt| {
            stmt.call().into_iter().for_each(|(callee, _)| *inliner.call_counts.entry(callee).or_default() += 1)
        });
    }
    for group in &graph.groups {
        // A small dispatcher is finished first, so that it can go into the methods that it leads back to.
        let mut group = group.clone();
        group.sort_by_key(|&id| program.methods[id].kind != MethodKind::Dispatcher);
        for id in group {
            program.edit(id, |program, body| {
                if !body.is_unwieldy() {
                    inliner.inline_calls(program, id, body);
                    polish(program, &effects, id, body, is_thorough);
                    inliner.shapes.insert(id, shape(body));
                }
            });
        }
    }
    drop_unused(program);
}

fn polish(program: &Program, effects: &Effects, id: MethodId, body: &mut Body, is_thorough: bool) {
    let clean = |body: &mut Body| clean(program, effects, id, body);
    clean(body);
    if body.is_unwieldy() {
        return;
    }
    if tail_calls::make_loop(program, id, body) | printing::print_pieces(body) {
        clean(body);
    }
    if is_thorough {
        for _ in 0..2 {
            if !body.is_unwieldy() && loops::unroll(body) {
                clean(body);
            }
        }
        for _ in 0..2 {
            if unfold_recursion(id, body) {
                clean(body);
            }
        }
    }
    // Each round can free the objects that were held by those of the round before.
    for _ in 0..3 {
        if body.is_unwieldy() || !scalars::replace(program, body) {
            break;
        }
        clean(body);
    }
}

fn shape(body: &Body) -> Shape {
    let mut creates_object = false;
    walk(&body.stmts, &mut |stmt| creates_object |= matches!(stmt.value(), Some(Value::New(..))));
    Shape { size: size(&body.stmts), has_loop: has_loop(&body.stmts), creates_object }
}

impl Inliner<'_> {
    fn inline_calls(&self, program: &Program, id: MethodId, body: &mut Body) {
        let mut stmts = std::mem::take(&mut body.stmts);
        let mut room = MAX_CALLER.saturating_sub(size(&stmts));
        let mut fresh = FxHashSet::default();
        let mut choose = |stmt: &Stmt, is_in_loop: bool| {
            fresh.extend(stmt.target().filter(|_| matches!(stmt.value(), Some(Value::New(..)))));
            let (callee, arguments) = stmt.call()?;
            let shape = self.shapes.get(&callee)?;
            let is_on_fresh = arguments.first().and_then(|it| it.local()).is_some_and(|it| fresh.contains(&it));
            let limit = match () {
                _ if self.graph.is_recursive(callee) && program.methods[callee].kind != MethodKind::Dispatcher => 0,
                _ if self.graph.is_recursive(callee) => ALWAYS,
                _ if self.call_counts[&callee] == 1 => VERY_PROMISING,
                // Each copy of a loop is versioned, vectorised and unrolled again, and saves little beside it.
                _ if shape.has_loop => ALWAYS,
                _ if is_in_loop => VERY_PROMISING,
                _ if self.graph.is_recursive(id) || shape.creates_object || is_on_fresh => PROMISING,
                _ => ALWAYS,
            };
            // A getter is no larger than its call.
            room = room.checked_sub(shape.size.saturating_sub(4)).filter(|_| shape.size <= limit)?;
            Some(program.body(callee))
        };
        replace_calls(body, &mut stmts, false, &mut choose);
        body.stmts = stmts;
    }
}

/// Halves the calls of a small recursion.
fn unfold_recursion(id: MethodId, body: &mut Body) -> bool {
    let calls_itself = |stmt: &Stmt| stmt.call().is_some_and(|(callee, _)| callee == id);
    let mut calls = 0;
    walk(&body.stmts, &mut |stmt| calls += usize::from(calls_itself(stmt)));
    if calls == 0 || size(&body.stmts) * (calls + 1) > MAX_RECURSIVE {
        return false;
    }
    let original = body.clone();
    let mut stmts = std::mem::take(&mut body.stmts);
    replace_calls(body, &mut stmts, false, &mut |stmt, _| calls_itself(stmt).then_some(&original));
    body.stmts = stmts;
    true
}

fn replace_calls<'a>(
    body: &mut Body,
    stmts: &mut Vec<Stmt>,
    is_in_loop: bool,
    choose: &mut impl FnMut(&Stmt, bool) -> Option<&'a Body>,
) {
    for mut stmt in std::mem::take(stmts) {
        let is_loop = matches!(stmt.kind, StmtKind::Loop(..));
        stmt.children_mut().for_each(|list| replace_calls(body, list, is_in_loop || is_loop, choose));
        let (Some(callee), Some((_, arguments))) = (choose(&stmt, is_in_loop), stmt.call()) else {
            stmts.push(stmt);
            continue;
        };
        let ((mut code, parameters), end) = (copy::import(body, callee), body.label());
        stmts.extend(
            parameters
                .into_iter()
                .zip(arguments)
                .map(|(parameter, &argument)| StmtKind::copy(parameter, argument).at(stmt.site)),
        );
        rewrite(&mut code, &mut |inner, out| match inner.kind {
            StmtKind::Return(value) => {
                out.extend(
                    stmt.target().zip(value).map(|(target, value)| StmtKind::copy(target, value).at(inner.site)),
                );
                out.push(StmtKind::Break(end).at(inner.site));
            }
            _ => out.push(inner),
        });
        stmts.push(StmtKind::Block(end, code).at(stmt.site));
    }
}

/// Drops the bodies of the methods that are no longer called.
pub(super) fn drop_unused(program: &mut Program) {
    let mut pending: Vec<MethodId> = program.entry.into_iter().collect();
    let mut used = FxHashSet::default();
    while let Some(id) = pending.pop() {
        if used.insert(id) {
            walk(&program.body(id).stmts, &mut |stmt| pending.extend(stmt.call().map(|(callee, _)| callee)));
        }
    }
    program.methods.iter_mut().filter(|(id, _)| !used.contains(id)).for_each(|(_, method)| method.body = None);
}
