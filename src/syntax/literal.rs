//! The values of number and string literals.

#![expect(
    clippy::result_large_err,
    reason = "a diagnostic goes straight to the lexer, and boxing it would gain nothing"
)]

use super::ast::Literal;
use super::not_minijava;
use crate::diagnostics::{Code, Diagnostic};
use crate::source::Span;

type Outcome<T> = Result<T, Diagnostic>;

pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '‘' | '’')
}

/// How much of the text belongs to the number that it starts with. Letters that run into the number belong to it,
/// so that `12ab` is one mistake.
pub(super) fn java_number_size(text: &str) -> usize {
    let exponent_letters = if text.starts_with("0x") || text.starts_with("0X") { ['p', 'P'] } else { ['e', 'E'] };
    let mut previous = ' ';
    let ends = |c: char| {
        let is_sign = matches!(c, '+' | '-') && exponent_letters.contains(&previous);
        previous = c;
        !(c.is_alphanumeric() || c == '_' || c == '.' || is_sign)
    };
    text.find(ends).unwrap_or(text.len())
}

/// `negated` says that a unary minus stands before the literal, which may then be one larger.
pub(super) fn java_number(text: &str, span: Span, negated: bool) -> Outcome<Literal> {
    let lower = text.to_ascii_lowercase();
    let is_hex = lower.starts_with("0x");
    let is_digit = |c: Option<char>| c.is_some_and(|c| c == '_' || c.is_digit(if is_hex { 16 } else { 10 }));
    if !lower
        .match_indices('_')
        .all(|(at, _)| is_digit(lower[..at].chars().last()) && is_digit(lower[at + 1..].chars().next()))
    {
        return Err(malformed(text, span).help("`_` may only stand between digits"));
    }
    let plain = lower.replace('_', "");
    if plain.starts_with("0b") {
        return Err(not_minijava(span, "a `0b` literal", "write the number in decimal or in hex"));
    } else if is_hex && plain.contains('p') {
        return Err(not_minijava(span, "a hex floating literal", "write the number in decimal"));
    } else if !is_hex && plain.strip_suffix('f').is_some_and(|digits| digits.parse::<f64>().is_ok()) {
        return Err(not_minijava(span, "a `float` literal", "leave out the `f` to write a `double`"));
    } else if !is_hex && plain.contains(['.', 'e', 'd']) {
        return floating(plain.strip_suffix('d').unwrap_or(&plain), text, span);
    }

    let (digits, bits) = plain.strip_suffix('l').map_or((&plain[..], 32), |digits| (digits, 64));
    let (digits, radix) = match digits.strip_prefix("0x") {
        Some(digits) => (digits, 16),
        None => (digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    let Some(value) = magnitude(digits, radix) else {
        let octal = "a number that starts with 0 is octal, and has only the digits 0 to 7";
        return Err(malformed(text, span).help(if magnitude(digits, 10).is_some() { octal } else { "" }));
    };
    // Octal and hex literals are bit patterns, and may set the sign bit.
    let largest = if radix == 10 { (1 << (bits - 1)) - u128::from(!negated) } else { (1 << bits) - 1 };
    match bits {
        _ if value > largest => Err(out_of_range(text, span, bits)),
        32 => Ok(Literal::Int(value as i32)),
        _ => Ok(Literal::Long(value as i64)),
    }
}

pub(super) fn mj_number_size(text: &str) -> usize {
    if let Some(quoted) = text.strip_prefix('b') {
        let digits = quoted.strip_prefix(is_quote).unwrap_or(quoted).trim_start_matches(char::is_alphanumeric);
        return text.len() - digits.strip_prefix(is_quote).unwrap_or(digits).len();
    }
    let size = java_number_size(text);
    // The exponent may stand apart, as in `2.34 E-2`.
    let apart = text[size..].trim_start_matches(' ');
    let exponent = apart.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    match exponent {
        Some(digits) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
            text.len() - digits.trim_start_matches(char::is_alphanumeric).len()
        }
        _ => size,
    }
}

/// The text may start with a minus sign.
pub(super) fn mj_number(text: &str, span: Span) -> Outcome<Literal> {
    let unsigned = text.trim_start_matches('-');
    let value = if let Some(quoted) = unsigned.strip_prefix('b') {
        let digits = quoted.strip_prefix(is_quote).and_then(|digits| digits.strip_suffix(is_quote));
        let help = "a binary literal is 0s and 1s between quotes, as in `b'100001'`";
        digits.and_then(|digits| magnitude(digits, 2)).ok_or_else(|| malformed(text, span).help(help))?
    } else if unsigned.contains(['.', 'e', 'E']) {
        return floating(&text.replace(' ', ""), text, span);
    } else {
        match magnitude(unsigned, 10) {
            Some(_) if unsigned.len() > 1 && unsigned.starts_with('0') => {
                return Err(malformed(text, span).help("only the number 0 starts with a zero"));
            }
            Some(value) => value,
            None => return Err(malformed(text, span).help("a name cannot start with a digit or touch a number")),
        }
    };
    let value = value.min(1 << 64) as i128 * if text.starts_with('-') { -1 } else { 1 };
    i32::try_from(value).map(Literal::Int).map_err(|_| out_of_range(text, span, 32))
}

/// The value of the digits, or a huge one if it overflows.
fn magnitude(digits: &str, radix: u32) -> Option<u128> {
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
    is_number.then(|| u128::from_str_radix(digits, radix).unwrap_or(u128::MAX))
}

fn floating(plain: &str, text: &str, span: Span) -> Outcome<Literal> {
    let value: f64 = plain.parse().map_err(|_| malformed(text, span))?;
    let is_zero = !plain.split(['e', 'E']).next().unwrap_or_default().contains(|c| matches!(c, '1'..='9'));
    if value.is_infinite() || value == 0.0 && !is_zero {
        let which = if value == 0.0 { "small" } else { "large" };
        return Err(Diagnostic::new(Code::NumberOutOfRange, span, format!("`{text}` is too {which} for a `double`")));
    }
    Ok(Literal::Double(value))
}

fn malformed(text: &str, span: Span) -> Diagnostic {
    Diagnostic::new(Code::BadNumber, span, format!("`{text}` is not a valid number"))
}

fn out_of_range(text: &str, span: Span, bits: u32) -> Diagnostic {
    let (name, largest) = if bits == 32 { ("an `int`", i32::MAX.into()) } else { ("a `long`", i64::MAX) };
    Diagnostic::new(Code::NumberOutOfRange, span, format!("`{text}` is too large for {name}"))
        .note(format!("the largest is {largest}"))
}

/// The UTF-16 units of a string's inside, which starts at `offset` in the source.
pub(super) fn unescape(text: &str, offset: usize) -> Outcome<Vec<u16>> {
    let mut units = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let start = offset + text.len() - escape.len() - 1;
        let first = escape.chars().next().unwrap_or(' ');
        let (unit, size) = match (first, "btnfrs\"'\\".find(first)) {
            (_, Some(index)) => (b"\x08\t\n\x0C\r \"'\\"[index].into(), 1),
            ('u', _) => unicode_escape(escape, start, "\n\r\"\\")?,
            ('0'..='7', _) => {
                let most = if first <= '3' { 3 } else { 2 };
                let size = escape.chars().take(most).take_while(|c| c.is_digit(8)).count();
                (magnitude(&escape[..size], 8).unwrap_or(0) as u16, size)
            }
            _ => {
                let span = (start..start + 1 + first.len_utf8()).into();
                let error = Diagnostic::new(Code::BadEscape, span, format!("`\\{first}` is not an escape"));
                return Err(error.help("write `\\\\` for a backslash"));
            }
        };
        units.push(unit);
        rest = &escape[size..];
    }
    units.extend(rest.encode_utf16());
    Ok(units)
}

/// Java reads `\u` escapes before anything else, so they must be well formed even in a comment.
pub(super) fn check_comment(text: &str, offset: usize) -> Outcome<()> {
    let enders = if text.starts_with("//") { "\n\r" } else { "*/" };
    let mut rest = text;
    while let Some((_, escape)) = rest.split_once('\\') {
        if escape.starts_with('u') {
            unicode_escape(escape, offset + text.len() - escape.len() - 1, enders)?;
        }
        rest = escape.strip_prefix('\\').unwrap_or(escape);
    }
    Ok(())
}

/// Reads `uXXXX`, whose backslash is at `start`. An escape for one of the `structural` characters would, in Java,
/// end the string or the comment.
fn unicode_escape(text: &str, start: usize, structural: &str) -> Outcome<(u16, usize)> {
    let digits = text.trim_start_matches('u');
    let span = (start..start + 2).into();
    let Some(value) = digits.get(..4).and_then(|digits| magnitude(digits, 16)) else {
        let error = Diagnostic::new(Code::BadEscape, span, "`\\u` must be followed by four hex digits");
        return Err(error.note("Java reads `\\u` as an escape even in a comment").help("write `\\\\` for a backslash"));
    };
    if structural.chars().any(|c| c as u128 == value) {
        return Err(not_minijava(
            span,
            "a `\\u` escape that acts as punctuation",
            "write the character or its usual escape",
        ));
    }
    Ok((value as u16, text.len() - digits.len() + 4))
}
