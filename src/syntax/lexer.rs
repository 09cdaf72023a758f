//! Cuts the text into tokens. A mistake becomes an error and an invalid token, and the lexer goes on.

use super::MAX_TOKENS;
use super::ast::Literal;
use super::literal;
use super::token::{Keyword, Kind, Mark, Symbols, Token};
use crate::diagnostics::{Code, Diagnostic, Diagnostics};
use crate::source::{Source, Span};
use la_arena::Arena;
use logos::Logos;

/// The choices that change how text is cut into tokens. Rules that only forbid a token are the dialect's to check.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lexicon {
    /// MJ's tokens: `string` and `length` reserved and Java's other words free, accents folded, signed, binary and
    /// scientific literals, and no `++` or `--`.
    pub(crate) mj: bool,
    /// A backslash is an ordinary character.
    pub(crate) plain_backslash: bool,
}

#[derive(Default)]
pub(crate) struct Tokens {
    pub(crate) list: Vec<Token>,
    pub(crate) symbols: Symbols,
    pub(crate) literals: Arena<Literal>,
    /// An unclosed string or comment has swallowed text, perhaps with braces in it.
    pub(crate) swallowed_text: bool,
}

pub(crate) fn lex(source: &Source, lexicon: Lexicon, diagnostics: &mut Diagnostics) -> Tokens {
    let mut lexer = Lexer { text: &source.text, at: 0, lexicon, tokens: Tokens::default(), diagnostics };
    while lexer.at < lexer.text.len() && !lexer.diagnostics.is_full() {
        lexer.step();
        if let Some(token) = lexer.tokens.list.get(MAX_TOKENS) {
            let message = format!("this file has more than {MAX_TOKENS} words and symbols, which is the limit");
            lexer.diagnostics.push(Diagnostic::new(Code::BeyondLimits, token.span, message));
            break;
        }
    }
    lexer.tokens
}

/// The letters that MJ folds to `_`.
pub(crate) fn is_accented(c: char) -> bool {
    "ñÑáéíóúÁÉÍÓÚ".contains(c)
}

/// What Java takes for a name.
#[derive(Logos)]
enum Word {
    #[regex(r"[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*")]
    Word,
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    lexicon: Lexicon,
    tokens: Tokens,
    diagnostics: &'a mut Diagnostics,
}

impl Lexer<'_> {
    /// Reads one token, comment or blank.
    fn step(&mut self) {
        let rest = &self.text[self.at..];
        match rest.as_bytes() {
            [b' ' | b'\t' | b'\n' | b'\x0C', ..] => self.at += 1,
            [b'/', b'/', ..] => self.comment(rest.find('\n').unwrap_or(rest.len())),
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(end) => self.comment(end + 4),
                None => self.unclosed("comment", 2, rest.len(), "end it with `*/`"),
            },
            [b'"', ..] => self.string(rest),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(rest),
            [b'b', ..] if self.lexicon.mj && rest[1..].starts_with(literal::is_quote) => self.number(rest),
            [b'-' | b'+', b'-' | b'+', ..] if self.lexicon.mj && !self.looks_like_increment(rest) => {
                self.push(Kind::Mark(if rest.starts_with('-') { Mark::Minus } else { Mark::Plus }), 1);
            }
            _ => {
                let (mut mark, mut word) = (Mark::lexer(rest), Word::lexer(rest));
                if let Some(Ok(Word::Word)) = word.next() {
                    self.word(word.slice(), word.remainder());
                } else if let Some(Ok(kind)) = mark.next() {
                    self.push(if kind == Mark::Foreign { Kind::Foreign } else { Kind::Mark(kind) }, mark.span().end);
                } else {
                    self.stray(rest);
                }
            }
        }
    }

    fn span(&self, size: usize) -> Span {
        (self.at..self.at + size).into()
    }

    fn push(&mut self, kind: Kind, size: usize) {
        self.tokens.list.push(Token { kind, span: self.span(size) });
        self.at += size;
    }

    fn push_literal(&mut self, literal: Result<Literal, Diagnostic>, size: usize) {
        let literal = literal.unwrap_or_else(|error| {
            self.diagnostics.push(error);
            Literal::Invalid
        });
        let id = self.tokens.literals.alloc(literal);
        self.push(Kind::Literal(id), size);
    }

    /// The kind of the token `back` places before the next one.
    fn previous(&self, back: usize) -> Option<Kind> {
        self.tokens.list.iter().nth_back(back - 1).map(|token| token.kind)
    }

    /// In MJ `a--1` is a subtraction, but `a--;` can only be meant as Java's operator, which deserves its own message.
    fn looks_like_increment(&self, rest: &str) -> bool {
        rest.starts_with("++") || rest.starts_with("--") && rest[2..].trim_start().starts_with([';', ')', ']', ','])
    }

    fn comment(&mut self, size: usize) {
        if !self.lexicon.mj && !self.lexicon.plain_backslash {
            let error = literal::check_comment(&self.text[self.at..self.at + size], self.at).err();
            error.into_iter().for_each(|error| self.diagnostics.push(error));
        }
        self.at += size;
    }

    fn unclosed(&mut self, what: &str, opener: usize, size: usize, help: &str) {
        let error = Diagnostic::new(Code::UnclosedText, self.span(opener), format!("this {what} is never closed"));
        self.diagnostics.push(error.label("it opens here").help(help));
        self.tokens.swallowed_text = true;
        self.push(Kind::Invalid, size);
    }

    fn word(&mut self, word: &str, after: &str) {
        let mj = self.lexicon.mj;
        // MJ leaves Java's other words free, so they count as keywords only where no name could stand.
        let java = !mj || {
            let next = after.trim_start();
            let brackets = next.strip_prefix('[').is_some_and(|inside| inside.trim_start().starts_with(']'));
            self.previous(1) != Some(Kind::Keyword(Keyword::Class))
                && (brackets || next.starts_with(char::is_alphabetic))
        };
        let keyword = match word {
            "true" | "false" => return self.push_literal(Ok(Literal::Boolean(word == "true")), word.len()),
            "null" => return self.push_literal(Ok(Literal::Null), word.len()),
            "boolean" => Keyword::Boolean,
            "break" => Keyword::Break,
            "class" => Keyword::Class,
            "continue" => Keyword::Continue,
            "else" => Keyword::Else,
            "extends" => Keyword::Extends,
            "if" => Keyword::If,
            "int" => Keyword::Int,
            "new" => Keyword::New,
            "return" => Keyword::Return,
            "this" => Keyword::This,
            "void" => Keyword::Void,
            "while" => Keyword::While,
            "length" if mj => Keyword::Length,
            "string" if mj => Keyword::String,
            "double" if java => Keyword::Double,
            "long" if java => Keyword::Long,
            "private" if java => Keyword::Private,
            "protected" if java => Keyword::Protected,
            "public" if java => Keyword::Public,
            "static" if java => Keyword::Static,
            "throws" if java => Keyword::Throws,
            _ if !mj && super::foreign::is_reserved(word) => return self.push(Kind::Foreign, word.len()),
            _ => {
                let folded = (mj && !word.is_ascii()).then(|| word.replace(is_accented, "_"));
                let symbol = self.tokens.symbols.intern(folded.as_deref().unwrap_or(word));
                return self.push(Kind::Name(symbol), word.len());
            }
        };
        self.push(Kind::Keyword(keyword), word.len());
    }

    fn number(&mut self, rest: &str) {
        let negated = self.previous(1).is_some_and(|kind| kind.is(Mark::Minus))
            && !self.previous(2).is_some_and(Kind::ends_operand);
        if !self.lexicon.mj {
            let size = literal::java_number_size(rest);
            return self.push_literal(literal::java_number(&rest[..size], self.span(size), negated), size);
        }
        let mut size = literal::mj_number_size(rest);
        if negated && self.text[..self.at].ends_with('-') {
            self.tokens.list.pop();
            self.at -= 1;
            size += 1;
        }
        let span = self.span(size);
        self.push_literal(literal::mj_number(&self.text[span.range()], span), size);
    }

    fn string(&mut self, rest: &str) {
        if rest.starts_with("\"\"\"") && !self.lexicon.mj {
            let size = rest[3..].find("\"\"\"").map_or(3, |end| end + 6);
            let error = super::not_minijava(self.span(3), "a text block", "join ordinary strings with `+` and `\\n`");
            return self.push_literal(Err(error), size);
        }
        let mut escaped = false;
        let end = rest.bytes().skip(1).position(|byte| {
            let ends = byte == b'\n' || byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped && !self.lexicon.plain_backslash;
            ends
        });
        let end = end.map_or(rest.len(), |end| end + 1);
        let inside = &rest[1..end];
        if !rest[end..].starts_with('"') {
            let curly = "the curly quote in it does not end a string: type a straight `\"`";
            let help = if inside.contains(['”', '“']) { curly } else { "end it with `\"` on the same line" };
            return self.unclosed("string", 1, end, help);
        }
        let plain = self.lexicon.plain_backslash;
        let units = if plain { Ok(inside.encode_utf16().collect()) } else { literal::unescape(inside, self.at + 1) };
        self.push_literal(units.map(Literal::String), end + 1);
    }

    /// A character that starts no token.
    fn stray(&mut self, rest: &str) {
        let c = rest.chars().next().expect("there is text left");
        let span = self.span(c.len_utf8());
        let quoted = |closers: &[char]| {
            let line = rest[c.len_utf8()..].split('\n').next().unwrap_or_default();
            let closer = line.match_indices(closers).find(|(at, _)| !line[..*at].ends_with('\\') || *at == 2);
            closer.map(|(at, closer)| c.len_utf8() + at + closer.len())
        };
        if let ('\'', Some(size)) = (c, quoted(&['\''])) {
            let error = if rest[..size].chars().count() == 3 || rest[1..].starts_with('\\') {
                let help = "use the character's code as an `int`, or a string in double quotes";
                super::not_minijava(self.span(size), "a `char` literal", help)
            } else {
                Diagnostic::new(Code::UnexpectedCharacter, self.span(size), "single quotes do not make a string")
                    .help("write it between double quotes: `\"`")
            };
            return self.push_literal(Err(error), size);
        }
        if rest.starts_with("\\u") {
            let error =
                super::not_minijava(self.span(2), "a `\\u` escape outside a string", "type the character itself");
            self.diagnostics.push(error);
            return self.push(Kind::Invalid, 2);
        }
        let (name, help) = match c {
            '“' | '”' | '„' => ("a curly quote", "type a straight `\"`; word processors and PDFs change it"),
            '‘' | '’' => ("a curly quote", "strings stand between straight double quotes: `\"`"),
            '\u{a0}' | '\u{202f}' => ("a no-break space", "type an ordinary space; this one came with pasted text"),
            '–' | '—' | '−' => ("a typographic dash", "type a plain `-`"),
            '\u{200b}'..='\u{200f}' | '\u{ad}' | '\u{feff}' => ("an invisible character", "delete it"),
            '#' => ("this character", "a comment starts with `//`"),
            _ if c.is_control() => ("a control character", "delete it"),
            _ if c.is_whitespace() => ("a typographic space", "type an ordinary space"),
            _ => ("this character", ""),
        };
        let is_blank = c.is_whitespace() || help == "delete it";
        let shown = if is_blank { format!("U+{:04X}", c as u32) } else { format!("`{c}`, U+{:04X}", c as u32) };
        let message = format!("{name} ({shown}) cannot stand in a program");
        self.diagnostics.push(Diagnostic::new(Code::UnexpectedCharacter, span, message).help(help));
        let run = rest.len() - rest.trim_start_matches(c).len();
        match (c, quoted(&['”', '“', '"', '’'])) {
            // What was meant is clear in these cases, so checking goes on as if it had been written.
            _ if is_blank => self.at += run,
            ('“' | '”' | '„' | '‘', Some(size)) => {
                let id = self.tokens.literals.alloc(Literal::Invalid);
                self.push(Kind::Literal(id), size);
            }
            _ => self.push(Kind::Invalid, run),
        }
    }
}
