//! Checked access and dispatch. Unoptimised programs call these; optimised ones inline all but the store check.

use crate::abi::{Array, Frame, Vtable};
use crate::{Global, fault, start};
use core::ffi::c_char;
use core::ptr::null;

/// The program's vtables, by class number.
pub static VTABLES: Global<*const *const Vtable> = Global::new(null());

fn vtable(class: u32) -> *const Vtable {
    // SAFETY: class numbers come from headers, which the compiler fills with indices of this table.
    unsafe { *VTABLES.get().add(class as usize) }
}

/// Records that a method has started, and checks that the stack has room for it.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_enter(frame: *mut Frame, site: *const c_char) {
    // SAFETY: the frame is a slot of the calling method.
    unsafe { frame.write(Frame { caller: fault::TOP_FRAME.replace(frame), site }) };
    if (frame as usize) < start::STACK_LIMIT.get() {
        fault::mjrt_fail_stack(site);
    }
}

/// Records that a method returns.
#[unsafe(no_mangle)]
extern "C" fn mjrt_leave(frame: &Frame) {
    fault::TOP_FRAME.set(frame.caller);
}

#[unsafe(no_mangle)]
extern "C" fn mjrt_check_null(reference: *const u8, message: *const c_char, site: *const c_char) {
    if reference.is_null() {
        fault::mjrt_fail_null(message, site);
    }
}

#[unsafe(no_mangle)]
extern "C" fn mjrt_check_divisor(divisor: i64, site: *const c_char) {
    if divisor == 0 {
        fault::mjrt_fail_divisor(site);
    }
}

#[unsafe(no_mangle)]
extern "C" fn mjrt_check_size(size: i32, site: *const c_char) {
    if size < 0 {
        fault::mjrt_fail_size(size, site);
    }
}

/// Checks that `value`, an object or an array of `dimensions` dimensions, may be stored in `array`. Both kinds of
/// value start with a class number.
#[unsafe(no_mangle)]
extern "C" fn mjrt_check_store(array: &Array, value: Option<&u32>, dimensions: u32, site: *const c_char) {
    let Some(&class) = value else { return };
    // SAFETY: vtables are constants of the program.
    let (allowed, name) = unsafe { (array.class..=(*vtable(array.class)).last_descendant, (*vtable(class)).name) };
    if allowed.contains(&class) {
        return;
    }
    fault::begin("ArrayStoreException: ");
    (0..dimensions).for_each(|_| fault::text("["));
    fault::text(if dimensions > 0 { "L" } else { "" });
    fault::c_text(name);
    fault::text(if dimensions > 0 { ";" } else { "" });
    fault::finish(site)
}

/// Checks the index and returns the element's address.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_element(array: *mut Array, index: i32, element_size: usize, site: *const c_char) -> *mut u8 {
    // SAFETY: the array was checked for null, and the index is checked here.
    unsafe {
        if index as u32 >= (*array).length as u32 {
            fault::mjrt_fail_index(index, (*array).length, site);
        }
        array.add(1).cast::<u8>().add(index as usize * element_size)
    }
}

/// Returns the method in the given slot of the object's vtable.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_method(object: &u32, slot: u32) -> *const u8 {
    // SAFETY: the type checker has shown that the object's class has this slot.
    unsafe { *vtable(*object).add(1).cast::<*const u8>().add(slot as usize) }
}
