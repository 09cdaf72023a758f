//! Turns a file's bytes into text, whichever way an editor saved it.

use super::Problem;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Old editors on DOS end a file with this, and Java ignores it there.
const CONTROL_Z: char = '\u{1a}';

pub(super) fn decode(bytes: &[u8]) -> Result<String, Problem> {
    // `decode` lets a byte-order mark overrule the guess, and removes it.
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    let is_junk = |c: &char| c.is_control() && !c.is_whitespace() || *c == char::REPLACEMENT_CHARACTER;
    if text.contains('\0') && text.chars().filter(is_junk).count() * 50 > text.len() {
        return Err(Problem::NotText);
    }
    let text = text.trim_end_matches(['\r', '\n']).strip_suffix(CONTROL_Z).unwrap_or(&text);
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // A program is mostly ASCII, so in UTF-16 every other byte is zero.
    let mostly_zero = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() * 3 > bytes.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "int año;\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let forms = [
            [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            [b"\xFF\xFE", &little[..]].concat(),
            [b"\xFE\xFF", &big[..]].concat(),
            little,
            big,
            b"int a\xF1o;\r\n".to_vec(),
            b"int a\xF1o;\r\x1A".to_vec(),
        ];
        for bytes in forms {
            assert_eq!(decode(&bytes).as_deref(), Ok(text), "{bytes:?}");
        }
    }

    #[test]
    fn a_class_file_is_not_text() {
        assert_eq!(decode(b"\xCA\xFE\xBA\xBE\0\0\0\x3D\0\x1D\x0A\0\x02\0\x03\x07"), Err(Problem::NotText));
    }
}
