//! Strings: making them, joining them and taking them apart.
//!
//! A string's bytes are allocated at the region's cursor and its header at the region's limit. So the newest
//! string's bytes can grow in place, and `s = s + x` in a loop copies only `x`: the longer string shares the bytes
//! of the shorter one, which stays as it was.

use crate::abi::{self, ALIGNMENT, Array, Piece, PieceKind, Region, STRING_SLACK, Str};
use crate::decimal::{self, MAX_TEXT};
use crate::{fault, heap};
use core::ffi::c_char;
use core::mem::MaybeUninit;

/// Follows the bytes of a string that nothing has been appended to. It is never part of a text.
const OPEN_END: u8 = 0xFF;

impl Str {
    pub fn as_bytes(&self) -> &[u8] {
        // SAFETY: a string's bytes live as long as its header.
        unsafe { core::slice::from_raw_parts(self.bytes, self.size as usize) }
    }

    /// The UTF-16 units.
    pub fn units(&self) -> impl Iterator<Item = u16> {
        let mut bytes = self.as_bytes().iter().map(|&byte| u16::from(byte));
        core::iter::from_fn(move || {
            let first = bytes.next()?;
            let (bits, more) = match first {
                ..0x80 => (first, 0),
                0x80..0xE0 => (first & 0x1F, 1),
                _ => (first & 0x0F, 2),
            };
            Some(bytes.by_ref().take(more).fold(bits, |unit, byte| unit << 6 | byte & 0x3F))
        })
    }
}

/// A string being written at a region's cursor.
struct Writer<'a> {
    region: &'a mut Region,
    start: *mut u8,
    size: usize,
    length: usize,
}

impl<'a> Writer<'a> {
    /// Starts a string that is `prefix` followed by at most `more` bytes.
    #[inline(always)]
    fn new(region: &'a mut Region, prefix: Option<&Str>, more: usize, site: *const c_char) -> Self {
        let overhead = STRING_SLACK + size_of::<Str>();
        let size = prefix.map_or(0, |prefix| prefix.size as usize);
        if size + more > i32::MAX as usize {
            fault::out_of_memory("Requested array size exceeds VM limit", site);
        }
        if let Some(prefix) = prefix {
            let end = prefix.bytes.wrapping_add(size);
            let is_newest = (end as usize + 1).next_multiple_of(ALIGNMENT) == region.cursor as usize;
            // SAFETY: the byte after a string is readable.
            if is_newest && region.room() >= more + overhead && unsafe { *end } == OPEN_END {
                return Self { region, start: prefix.bytes.cast_mut(), size, length: prefix.length as usize };
            }
        }
        if region.room() < size + more + overhead {
            // A string that has been appended to will probably be again.
            region.refill(size + size / 2 + more + overhead, site);
        }
        let mut writer = Self { start: region.cursor, region, size: 0, length: 0 };
        if let Some(prefix) = prefix {
            writer.push_string(prefix);
        }
        writer
    }

    #[inline]
    fn push(&mut self, bytes: &[u8], length: usize) {
        // SAFETY: `new` made room, after every byte that a finished string holds.
        unsafe { copy(bytes, self.start.add(self.size)) };
        self.size += bytes.len();
        self.length += length;
    }

    /// Most texts are short, and one copy of a fixed size spares them a branch that is hard to predict.
    #[inline]
    fn push_string(&mut self, text: &Str) {
        let size = text.size as usize;
        // SAFETY: `new` made room, slack included. The text's own slack is its header, or a constant's padding.
        unsafe {
            let to = self.start.add(self.size);
            let chunk = |at: usize| {
                let bytes = text.bytes.add(at).cast::<MaybeUninit<[u8; STRING_SLACK]>>().read();
                to.add(at).cast::<MaybeUninit<[u8; STRING_SLACK]>>().write(bytes);
            };
            if size <= STRING_SLACK {
                chunk(0);
            } else if size <= 2 * STRING_SLACK {
                chunk(0);
                chunk(STRING_SLACK);
            } else {
                to.copy_from_nonoverlapping(text.bytes, size);
            }
        }
        self.size += size;
        self.length += text.length as usize;
    }

    #[inline]
    fn push_number(&mut self, write: impl FnOnce(&mut [u8; MAX_TEXT]) -> usize) {
        // SAFETY: `new` was asked for `MAX_TEXT` bytes for each number.
        let size = write(unsafe { &mut *self.start.add(self.size).cast() });
        self.size += size;
        self.length += size;
    }

    /// Any piece but a string that is not null.
    #[inline(always)]
    fn push_other(&mut self, &Piece { kind, bits }: &Piece) {
        match kind {
            PieceKind::String => self.push(b"null", 4),
            PieceKind::Integer if bits < 10 => self.push(&[b'0' + bits as u8], 1),
            PieceKind::Integer => self.push_number(|to| decimal::integer(bits as i64, to).len()),
            PieceKind::Double => self.push_number(|to| decimal::double(f64::from_bits(bits), to).len()),
            PieceKind::Boolean => self.push(boolean_text(bits != 0), boolean_text(bits != 0).len()),
        }
    }

    fn push_unit(&mut self, unit: u16) {
        abi::encode_unit(unit, |byte| self.push(&[byte], 0));
        self.length += 1;
    }

    #[inline]
    fn finish(self) -> *const Str {
        // SAFETY: `new` made room for the end mark, its padding and the header.
        unsafe {
            self.start.add(self.size).write(OPEN_END);
            self.region.cursor = self.start.add((self.size + 1).next_multiple_of(ALIGNMENT));
            let header = self.region.limit.cast::<Str>().sub(1);
            header.write(Str { length: self.length as i32, size: self.size as u32, bytes: self.start });
            self.region.limit = header.cast();
            header
        }
    }
}

/// Copies bytes, sparing the very short texts, which are most, a call of `memcpy`.
///
/// # Safety
/// `to` has room for them and does not overlap them.
#[inline]
pub unsafe fn copy(bytes: &[u8], to: *mut u8) {
    let (from, size) = (bytes.as_ptr(), bytes.len());
    // SAFETY: every range lies within the first `size` bytes.
    unsafe {
        let ends = |width: usize| {
            to.copy_from_nonoverlapping(from, width);
            to.add(size - width).copy_from_nonoverlapping(from.add(size - width), width);
        };
        match size {
            1 => ends(1),
            2..4 => ends(2),
            4..8 => ends(4),
            8..=16 => ends(8),
            _ => to.copy_from_nonoverlapping(from, size),
        }
    }
}

pub fn boolean_text(value: bool) -> &'static [u8] {
    if value { b"true" } else { b"false" }
}

/// Joins a whole chain of `+` in one allocation.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_concat(
    region: &mut Region,
    pieces: *const Piece,
    count: usize,
    site: *const c_char,
) -> *const Str {
    // SAFETY: the caller passes an array of `count` pieces, one or more.
    unsafe { join(region, core::slice::from_raw_parts(pieces, count), site) }
}

/// Most chains have two pieces. A function for each usual pair of kinds has no loop and no test of the kinds.
macro_rules! pairs {
    ($($name:ident($first:ident: $one:ty, $second:ident: $other:ty);)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(region: &mut Region, first: $one, second: $other, site: *const c_char) -> *const Str {
            let first = Piece { kind: PieceKind::$first, bits: first as u64 };
            let second = Piece { kind: PieceKind::$second, bits: second as u64 };
            // SAFETY: the caller passes values of these kinds.
            unsafe { join(region, &[first, second], site) }
        }
    )*};
}

pairs! {
    mjrt_concat_strings(String: *const Str, String: *const Str);
    mjrt_append_integer(String: *const Str, Integer: i64);
    mjrt_prepend_integer(Integer: i64, String: *const Str);
}

/// # Safety
/// There is at least one piece, and each string piece holds a reference.
#[inline(always)]
unsafe fn join(region: &mut Region, pieces: &[Piece], site: *const c_char) -> *const Str {
    let string = |piece: &Piece| {
        // SAFETY: a string piece holds a reference.
        if piece.kind == PieceKind::String { unsafe { (piece.bits as *const Str).as_ref() } } else { None }
    };
    // SAFETY: as the caller promises.
    let (first, rest) = unsafe { pieces.split_first().unwrap_unchecked() };
    let prefix = string(first);
    let mut more = if prefix.is_some() { 0 } else { MAX_TEXT };
    for piece in rest {
        more += string(piece).map_or(MAX_TEXT, |text| text.size as usize);
    }
    let mut writer = Writer::new(region, prefix, more, site);
    if prefix.is_none() {
        writer.push_other(first);
    }
    for piece in rest {
        match string(piece) {
            Some(text) => writer.push_string(text),
            None => writer.push_other(piece),
        }
    }
    writer.finish()
}

/// Makes a string of outside text. A byte that is not UTF-8 becomes U+FFFD.
///
/// # Safety
/// Nothing else holds the region during the call.
pub unsafe fn from_utf8(region: *mut Region, text: &[u8], site: *const c_char) -> *const Str {
    // SAFETY: as the caller promises.
    let mut writer = Writer::new(unsafe { &mut *region }, None, text.len() * 3, site);
    for chunk in text.utf8_chunks() {
        chunk.valid().encode_utf16().for_each(|unit| writer.push_unit(unit));
        if !chunk.invalid().is_empty() {
            writer.push_unit(0xFFFD);
        }
    }
    writer.finish()
}

/// `Library.stoi`.
#[unsafe(no_mangle)]
extern "C" fn mjrt_parse_int(text: Option<&Str>, fallback: i32) -> i32 {
    text.and_then(|text| core::str::from_utf8(text.as_bytes()).ok()?.parse().ok()).unwrap_or(fallback)
}

/// `Library.stoa`.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_string_to_codes(region: &mut Region, text: &Str, site: *const c_char) -> *mut Array {
    let array = heap::mjrt_allocate_array(region, text.length, size_of::<i32>(), 0, site);
    // SAFETY: the array has room for its header and for one element a unit.
    unsafe {
        array.write(Array { class: 0, length: text.length });
        for (index, unit) in text.units().enumerate() {
            array.add(1).cast::<i32>().add(index).write(unit.into());
        }
    }
    array
}

/// `Library.atos`.
#[unsafe(no_mangle)]
unsafe extern "C" fn mjrt_codes_to_string(region: &mut Region, array: *const Array, site: *const c_char) -> *const Str {
    // SAFETY: the caller passes an `int[]` that is not null.
    let codes = unsafe { core::slice::from_raw_parts(array.add(1).cast::<i32>(), (*array).length as usize) };
    let mut writer = Writer::new(region, None, codes.len() * 3, site);
    codes.iter().for_each(|&code| writer.push_unit(code as u16));
    writer.finish()
}
