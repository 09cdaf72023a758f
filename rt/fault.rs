//! Java's exceptions. None can be caught, so each prints its message and stack trace and ends the program.

use crate::abi::Frame;
use crate::{Global, decimal, os, output};
use core::ffi::{CStr, c_char};
use core::ptr::null;

/// The JVM prints no more frames than this.
const MAX_TRACE: usize = 1024;

/// The innermost running method. Optimised programs leave it null.
pub static TOP_FRAME: Global<*const Frame> = Global::new(null());

/// Starts a report; add the message with [`text`], then [`finish`] it.
pub fn begin(exception: &str) {
    output::switch_to_stderr();
    text("Exception in thread \"main\" java.lang.");
    text(exception);
}

pub fn text(text: &str) {
    output::append(text.as_bytes());
}

pub fn c_text(text: *const c_char) {
    // SAFETY: the compiler emits these as C strings.
    output::append(unsafe { CStr::from_ptr(text) }.to_bytes());
}

fn number(value: i32) {
    output::append(decimal::integer(value.into(), &mut [0; decimal::MAX_TEXT]));
}

pub fn finish(site: *const c_char) -> ! {
    // SAFETY: frames live on the stack of methods that have not returned.
    let caller = |frame: &&Frame| unsafe { frame.caller.as_ref() };
    // SAFETY: as above.
    let frames = core::iter::successors(unsafe { TOP_FRAME.get().as_ref() }, caller);
    let sites = core::iter::once(site).chain(frames.skip(1).map(|frame| frame.site));
    for site in sites.filter(|site| !site.is_null()).take(MAX_TRACE) {
        text("\n\tat ");
        c_text(site);
    }
    text("\n");
    output::mjrt_flush();
    os::exit(1)
}

#[cold]
pub fn out_of_memory(message: &str, site: *const c_char) -> ! {
    begin("OutOfMemoryError: ");
    text(message);
    finish(site)
}

#[cold]
#[unsafe(no_mangle)]
pub extern "C" fn mjrt_fail_null(message: *const c_char, site: *const c_char) -> ! {
    begin("NullPointerException: ");
    c_text(message);
    finish(site)
}

#[cold]
#[unsafe(no_mangle)]
pub extern "C" fn mjrt_fail_index(index: i32, length: i32, site: *const c_char) -> ! {
    begin("ArrayIndexOutOfBoundsException: Index ");
    number(index);
    text(" out of bounds for length ");
    number(length);
    finish(site)
}

#[cold]
#[unsafe(no_mangle)]
pub extern "C" fn mjrt_fail_divisor(site: *const c_char) -> ! {
    begin("ArithmeticException: / by zero");
    finish(site)
}

#[cold]
#[unsafe(no_mangle)]
pub extern "C" fn mjrt_fail_size(size: i32, site: *const c_char) -> ! {
    begin("NegativeArraySizeException: ");
    number(size);
    finish(site)
}

#[cold]
#[unsafe(no_mangle)]
pub extern "C" fn mjrt_fail_stack(site: *const c_char) -> ! {
    begin("StackOverflowError");
    finish(site)
}
