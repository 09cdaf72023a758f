//! Whole-program analyses and rewrites of the HIR, one file each. None of them uses LLVM.
//!
//! After [`simplify`], a local is either a *value*, assigned once, or a *variable*, which appears only in copies to
//! and from values. That is SSA form with variables for its phis, and the later passes rely on it.

mod branches;
mod clearing;
mod control;
mod copy;
mod dead_code;
mod dispatch;
mod effects;
mod families;
mod inline;
mod lanes;
mod liveness;
mod loops;
mod overwriting;
mod printing;
mod ranges;
mod regions;
mod report;
mod scalars;
mod simplify;
mod stack_checks;
mod tail_calls;
mod type_flow;
mod writer;

pub(crate) use report::Report;

use crate::hir::{Body, MethodId, Program};
use effects::Effects;

#[derive(Clone, Copy)]
pub(crate) struct Options {
    /// Also run the passes that make the code larger.
    pub(crate) is_thorough: bool,
    /// Keep nothing on the stack, so that every release can be poisoned.
    pub(crate) poison: bool,
    pub(crate) remarks: bool,
}

/// Returns a report if remarks are wanted.
pub(crate) fn optimise(program: &mut Program, options: Options) -> Option<Report> {
    let mut report = Report::new(options.remarks);
    dispatch::make_calls_direct(program, &mut report);
    report.note_source(program);
    families::assign(program);
    inline::from_the_leaves_up(program, options.is_thorough);
    if options.is_thorough {
        let effects = Effects::new(program);
        program.edit_all(|program, _, body| lanes::compute_ahead(program, &effects, body));
    }

    // Inlining has told apart the arrays that shared a helper.
    families::assign(program);
    let overwriters = overwriting::apply(program, &mut report);
    let effects = Effects::new(program);
    program.edit_all(|program, id, body| {
        clean(program, &effects, id, body);
        if overwriters.contains(&id) && !body.is_unwieldy() && scalars::replace(program, body) {
            clean(program, &effects, id, body);
        }
        clearing::skip_where_overwritten(body);
    });
    ranges::apply(program);
    program.edit_all(|program, id, body| {
        clean(program, &effects, id, body);
        if options.is_thorough && loops::version(program, &effects, body) {
            clean(program, &effects, id, body);
        }
    });
    if options.is_thorough {
        // The tests before the loops often cannot fail either.
        ranges::apply(program);
        program.edit_all(|program, id, body| {
            clean(program, &effects, id, body);
            if branches::prepare(body) {
                clean(program, &effects, id, body);
            }
            loops::use_reciprocals(body);
            loops::cut_into_strips(body);
        });
    }

    inline::drop_unused(program);
    regions::place(program, options.poison, &mut report);
    if options.is_thorough {
        program.edit_all(branches::settle);
    }
    stack_checks::insert(program);
    options.remarks.then_some(report)
}

/// The cheap passes, which every other pass leaves work for.
fn clean(program: &Program, effects: &Effects, id: MethodId, body: &mut Body) {
    if body.is_unwieldy() {
        return;
    }
    for _ in 0..2 {
        control::tidy(body);
        simplify::run(program, effects, id, body);
        dead_code::remove(body);
    }
    control::tidy(body);
}
