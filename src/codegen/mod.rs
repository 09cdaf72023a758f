//! HIR to LLVM IR, and on to machine code. This is the only user of LLVM, and it never finds fault with a program.

mod allocation;
mod arithmetic;
mod calls;
mod checks;
mod debug;
mod frames;
mod function;
mod layout;
mod listing;
mod memory;
mod module;
mod runtime;
mod target;
mod vectoriser;

pub(crate) use target::llvm_version;

use crate::hir::Program;
use crate::source::Source;
use inkwell::builder::BuilderError;
use inkwell::context::Context;
use inkwell::targets::FileType;

type Built<T> = Result<T, BuilderError>;

#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    /// From 0 to 3. Above 0 the program must have been through `opt`.
    pub(crate) level: u8,
    /// `None` is the host's.
    pub(crate) cpu: Option<&'a str>,
    pub(crate) debug_info: bool,
    pub(crate) poison: bool,
    pub(crate) reports_loops: bool,
    pub(crate) output: Output,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Output {
    Ir,
    Bitcode,
    Assembly,
    Object,
}

pub(crate) struct Generated {
    pub(crate) bytes: Vec<u8>,
    pub(crate) loops: Vec<vectoriser::LoopReport>,
}

/// Calls `begin` with the name of each stage. The only error is a machine or a CPU that LLVM does not know.
pub(crate) fn generate(
    program: &Program,
    source: &Source,
    options: Options,
    begin: &mut dyn FnMut(&'static str),
) -> Result<Generated, String> {
    begin("generate LLVM IR");
    let machine = target::machine(options)?;
    // The process ends soon after, and taking a large module apart would only delay that.
    let context: &Context = Box::leak(Box::new(Context::create()));
    if options.output == Output::Object {
        target::discard_names(context);
    }
    let unit = Box::leak(Box::new(module::Unit::new(context, program, source, options, &machine)));
    unit.build().expect("the builder is always placed in a block");
    if let Err(error) = unit.module.verify() {
        panic!("the generated IR is not valid: {}", error.to_string());
    }

    let mut loops = Vec::new();
    if options.level > 0 {
        begin("optimise LLVM IR");
        loops = vectoriser::listen(context, || target::optimise(&unit.module, &machine, options.level));
    }
    unit.record_frame_sizes();

    begin(if matches!(options.output, Output::Ir | Output::Bitcode) {
        "write LLVM IR"
    } else {
        "generate machine code"
    });
    let machine_code = |kind| {
        let buffer =
            machine.write_to_memory_buffer(&unit.module, kind).expect("LLVM can write code for its own target");
        target::bytes(&buffer)
    };
    let bytes = match options.output {
        Output::Ir => listing::with_source_lines(&unit.module.print_to_string().to_string(), source).into_bytes(),
        Output::Bitcode => target::bytes(&unit.module.write_bitcode_to_memory()),
        Output::Assembly => machine_code(FileType::Assembly),
        Output::Object => machine_code(FileType::Object),
    };
    Ok(Generated { bytes, loops })
}
