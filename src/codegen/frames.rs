//! Tells the runtime how large the frames are, so that it can size the stack. They are known only after LLVM has
//! inlined, so until then they are variables whose values LLVM cannot see.

use super::Built;
use super::module::Unit;
use inkwell::module::Linkage;
use inkwell::values::{BasicValueEnum, FunctionValue};

const SYMBOLS: [&str; 2] = ["mjc.largest_frame", "mjc.unchecked_frames"];
/// The return address, saved registers and alignment.
const FIXED_PART: u64 = 96;

impl<'a> Unit<'a> {
    pub(super) fn load_frame_sizes(&self) -> Built<Vec<BasicValueEnum<'a>>> {
        let load = |symbol| self.builder.build_load(self.i64(), self.runtime_global(symbol, self.i64()), "");
        SYMBOLS.into_iter().map(load).collect()
    }

    pub(super) fn record_frame_sizes(&self) {
        // How much is spilled is not known here: the first figure is a generous guess, and the second a bound.
        let recursive = self.recursive_symbols.iter().filter_map(|symbol| self.module.get_function(symbol));
        let likely = |(slots, values): (u64, u64)| {
            slots + 8 * if self.is_optimised() { values.min(64 + values / 4) } else { values }
        };
        let largest = recursive.map(|function| likely(self.measure(function))).max().unwrap_or(0);
        let total = self
            .module
            .get_functions()
            .map(|function| self.measure(function))
            .map(|(slots, values)| slots + 16 * values)
            .sum();
        for (symbol, size) in SYMBOLS.into_iter().zip([largest, total]) {
            let global = self.module.get_global(symbol).expect("`main` reads it");
            global.set_initializer(&self.long(size));
            global.set_visibility(inkwell::GlobalVisibility::Default);
            global.set_linkage(Linkage::Internal);
            global.set_constant(true);
        }
    }

    /// The bytes that the function surely takes, and the number of values that it might spill.
    fn measure(&self, function: FunctionValue<'a>) -> (u64, u64) {
        let entry = function.get_first_basic_block().into_iter().flat_map(|block| block.get_instructions());
        let slots: u64 =
            entry.filter_map(|it| it.get_allocated_type().ok()).map(|ty| self.target_data.get_abi_size(&ty)).sum();
        let instructions = function.get_basic_block_iter().flat_map(|block| block.get_instructions());
        (FIXED_PART + slots, instructions.filter(|it| !it.get_type().is_void_type()).count() as u64)
    }
}
