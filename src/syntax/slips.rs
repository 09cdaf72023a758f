//! Guesses at what was meant by a mistyped keyword or operator. The repairer believes a guess only if it parses.

use super::token::{Keyword, Kind, Mark, Token};
use crate::source::Source;
use std::ops::Range;

/// The tokens in `range` may have been meant as `text`, which is the tokens `kinds`.
pub(super) struct Slip {
    pub(super) range: Range<usize>,
    pub(super) text: &'static str,
    pub(super) kinds: Vec<Kind>,
}

const KEYWORDS: [(&str, Keyword); 11] = [
    ("class", Keyword::Class),
    ("else", Keyword::Else),
    ("extends", Keyword::Extends),
    ("if", Keyword::If),
    ("new", Keyword::New),
    ("private", Keyword::Private),
    ("public", Keyword::Public),
    ("return", Keyword::Return),
    ("static", Keyword::Static),
    ("throws", Keyword::Throws),
    ("while", Keyword::While),
];

/// How other languages, or a slipping finger, spell a mark.
const MARKS: [(&str, &str, Mark); 11] = [
    ("=<", "<=", Mark::LessEqual),
    ("=>", ">=", Mark::GreaterEqual),
    ("<>", "!=", Mark::NotEqual),
    ("===", "==", Mark::Equal),
    ("!==", "!=", Mark::NotEqual),
    (":=", "=", Mark::Assign),
    ("and", "&&", Mark::And),
    ("or", "||", Mark::Or),
    ("not", "!", Mark::Not),
    (":", ";", Mark::Semicolon),
    (";", ",", Mark::Comma),
];

/// The guesses for a statement or member that begins at `start` and has a syntax error at `at`.
pub(super) fn guesses(source: &Source, tokens: &[Token], start: usize, at: usize) -> Vec<Slip> {
    let Some(&stuck) = tokens.get(at) else { return Vec::new() };
    let before = at.saturating_sub(1).max(start);
    let mut slips = Vec::new();
    for range in [before..at + 1, at..at + 2, at..at + 1, before..at] {
        let Some(run @ [first, ..]) = tokens.get(range.clone()) else { continue };
        let written = source.slice(first.span.to(run[run.len() - 1].span));
        // A `;` too early is a slip only among parameters: elsewhere a `)` is missing.
        let is_plausible = written != ";" || tokens.get(at + 2).is_some_and(|token| token.kind.is_name());
        if let Some(&(_, text, mark)) = MARKS.iter().find(|&&(wrong, ..)| wrong == written && is_plausible) {
            slips.push(Slip { range, text, kinds: vec![Kind::Mark(mark)] });
        }
    }

    // `whole(n)` at the end of a line lacks its `;`, and is no `while`.
    let may_lack_semicolon =
        !stuck.kind.is(Mark::LeftBrace) && source.line(tokens[before].span.start) < source.line(stuck.span.start);
    let near_either_end = (start..before.min(start + 2)).chain(before..=at);
    for index in near_either_end.filter(|&index| tokens[index].kind.is_name()) {
        let (word, range) = (source.slice(tokens[index].span), index..index + 1);
        let is_near = |keyword: &str| {
            word.eq_ignore_ascii_case(keyword)
                || !may_lack_semicolon && (4..10).contains(&word.len()) && strsim::osa_distance(word, keyword) == 1
        };
        if matches!(word, "elseif" | "elsif" | "elif") {
            slips.push(Slip { range, text: "else if", kinds: [Keyword::Else, Keyword::If].map(Kind::Keyword).into() });
        } else if let Some(&(text, keyword)) = KEYWORDS.iter().find(|(text, _)| *text != word && is_near(text)) {
            slips.push(Slip { range, text, kinds: vec![Kind::Keyword(keyword)] });
        }
    }
    slips
}
