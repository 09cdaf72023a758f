//! Whole-program analyses and rewrites of the HIR, one file each. None of them uses LLVM.

mod dispatch;
mod families;
mod report;
mod stack_checks;
mod type_flow;
mod writer;

pub(crate) use report::Report;

use crate::hir::Program;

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
    stack_checks::insert(program);
    options.remarks.then_some(report)
}
