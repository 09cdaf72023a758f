//! Talks to LLVM's loop vectoriser: tells it which loops to leave alone, and hears what it has to say.

use super::module::Unit;
use crate::hir::*;
use inkwell::context::Context;
use inkwell::values::{AsValueRef, InstructionValue, MetadataValue};
use llvm_sys::core::{LLVMContextSetDiagnosticHandler, LLVMDisposeMessage, LLVMGetDiagInfoDescription};
use llvm_sys::core::{LLVMMDNodeInContext2, LLVMMetadataAsValue, LLVMValueAsMetadata};
use llvm_sys::debuginfo::{LLVMMetadataReplaceAllUsesWith, LLVMTemporaryMDNode};
use llvm_sys::prelude::LLVMDiagnosticInfoRef;
use rustc_hash::FxHashSet;
use std::ffi::{CStr, c_void};

pub(crate) struct LoopReport {
    /// Of the loop, or of the statement in it that stood in the way.
    pub(crate) line: u32,
    /// `Err` has LLVM's reason.
    pub(crate) lanes: Result<u32, String>,
}

pub(super) fn listen(context: &Context, optimise: impl FnOnce()) -> Vec<LoopReport> {
    let mut reports: Vec<LoopReport> = Vec::new();
    // SAFETY: the handler is removed again before `reports` is touched.
    unsafe { LLVMContextSetDiagnosticHandler(context.raw(), Some(hear), (&raw mut reports).cast()) };
    optimise();
    // SAFETY: the context is alive.
    unsafe { LLVMContextSetDiagnosticHandler(context.raw(), Some(hear), std::ptr::null_mut()) };
    reports
}

extern "C" fn hear(info: LLVMDiagnosticInfoRef, reports: *mut c_void) {
    // SAFETY: LLVM hands over a C string for us to free, and the pointer that `listen` gave it.
    unsafe {
        let Some(reports) = reports.cast::<Vec<LoopReport>>().as_mut() else { return };
        let description = LLVMGetDiagInfoDescription(info);
        reports.extend(parse(&CStr::from_ptr(description).to_string_lossy()));
        LLVMDisposeMessage(description);
    }
}

/// Reads `file:line:column: text`.
fn parse(description: &str) -> Option<LoopReport> {
    let (place, lanes) = match description.rsplit_once(": vectorized loop (vectorization width: ") {
        Some((place, rest)) => (place, Ok(rest.split(',').next()?.trim_start_matches("vscale x ").parse().ok()?)),
        None => description.rsplit_once(": loop not vectorized: ").map(|(place, why)| (place, Err(why.to_owned())))?,
    };
    Some(LoopReport { line: place.rsplit(':').nth(1)?.parse().ok()?, lanes })
}

/// Whether the loop adds up doubles, and has no division to save time on. The additions must stay in order, so with
/// cheap terms vectors only add work.
pub(super) fn waits_for_its_sum(body: &Body, pass: &[Stmt]) -> bool {
    if has_loop(pass) {
        return false;
    }
    let (mut read, mut carries, mut adds, mut divides) = (FxHashSet::default(), false, false, false);
    walk(pass, &mut |stmt| {
        let is_double = |local: LocalId| body.locals[local].ty == Type::DOUBLE;
        match stmt.kind {
            StmtKind::Assign(target, ref value) if is_double(target) => match *value {
                Value::Copy(source) => {
                    carries |= read.contains(&target);
                    read.extend(source.local());
                }
                Value::Binary(BinaryOp::Add | BinaryOp::Subtract, ..) => adds = true,
                Value::Binary(BinaryOp::Divide, _, Operand::Local(_)) => divides = true,
                _ => {}
            },
            // LLVM makes a variable of a field, and of an element whose index stays the same.
            StmtKind::Store(place, Operand::Local(value)) if is_double(value) => {
                let is_assigned = |index| pass.iter().any(|it| it.target() == Some(index));
                carries |= !matches!(place, Place::Element(_, Operand::Local(index)) if is_assigned(index));
            }
            _ => {}
        }
    });
    carries && adds && !divides
}

pub(super) enum Advice {
    /// Neither unroll nor vectorise.
    KeepSmall,
    KeepScalar,
}

impl<'a> Unit<'a> {
    /// Advises LLVM on the loop that this branch closes.
    pub(super) fn advise(&self, back_edge: InstructionValue<'a>, advice: Advice) {
        let context = self.context;
        let name = |name| context.metadata_string(name).into();
        let hint = match advice {
            Advice::KeepSmall => context.metadata_node(&[name("llvm.loop.disable_nonforced")]),
            Advice::KeepScalar => {
                context.metadata_node(&[name("llvm.loop.vectorize.enable"), context.bool_type().const_zero().into()])
            }
        };
        // SAFETY: all of these belong to the context. A loop's node starts with itself, which needs a placeholder.
        let node = unsafe {
            let placeholder = LLVMTemporaryMDNode(context.raw(), std::ptr::null_mut(), 0);
            let mut operands = [placeholder, LLVMValueAsMetadata(hint.as_value_ref())];
            let node = LLVMMDNodeInContext2(context.raw(), operands.as_mut_ptr(), operands.len());
            LLVMMetadataReplaceAllUsesWith(placeholder, node);
            MetadataValue::new(LLVMMetadataAsValue(context.raw(), node))
        };
        self.attach(back_edge, "llvm.loop", node);
    }
}
