//! Talks to LLVM's loop vectoriser: tells it which loops to leave alone, and hears what it has to say.

use super::module::Unit;
use inkwell::context::Context;
use inkwell::values::{AsValueRef, InstructionValue, MetadataValue};
use llvm_sys::core::{LLVMContextSetDiagnosticHandler, LLVMDisposeMessage, LLVMGetDiagInfoDescription};
use llvm_sys::core::{LLVMMDNodeInContext2, LLVMMetadataAsValue, LLVMValueAsMetadata};
use llvm_sys::debuginfo::{LLVMMetadataReplaceAllUsesWith, LLVMTemporaryMDNode};
use llvm_sys::prelude::LLVMDiagnosticInfoRef;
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

impl<'a> Unit<'a> {
    /// Asks LLVM not to unroll or vectorise the loop that this branch closes.
    pub(super) fn keep_loop_small(&self, back_edge: InstructionValue<'a>) {
        let context = self.context;
        let hint = context.metadata_node(&[context.metadata_string("llvm.loop.disable_nonforced").into()]);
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
