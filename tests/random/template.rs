//! The notation of `patterns/`: Java with choices in it.
//!
//! | text | meaning |
//! | --- | --- |
//! | `== name` | starts a pattern; the definitions before a file's first pattern serve the whole file |
//! | `rule x = a \| b` | `$x` is a fresh choice at each use; a line that starts with `\|` adds alternatives |
//! | `let x = a \| b` | `$x` is chosen once for each use of the pattern |
//! | `$(a \| b)` | one alternative, which may be blank or span lines; `\|\|` is Java's |
//! | `$(1..9)` | a number, both ends included |
//! | `$?(a \| b)` | usually the first; the others are near misses, where an optimisation must hold back |
//! | `$!(a \| b)` | nearly always the first; the others may throw |
//! | `$k:(a \| b)` | the same position as in every other choice with the key `k` |
//! | `#` | a number that keeps this use's class names apart from the others' |
//!
//! A rule that is nested deeply within itself takes its first alternative, which must not lead back to it.

use fastrand::Rng;
use std::collections::HashMap;

const MAX_RECURSION: usize = 2;

#[derive(Clone)]
struct Definition {
    is_fixed: bool,
    alternatives: String,
}

#[derive(Clone, Default)]
pub struct Template {
    pub name: String,
    definitions: HashMap<String, Definition>,
    body: String,
}

/// The chances that `$?` and `$!` leave their first alternative.
#[derive(Clone, Copy)]
pub struct Odds {
    pub near_miss: f64,
    pub fault: f64,
}

/// Reads a file's patterns. Each inherits the definitions in `common`.
pub fn parse(file: &str, common: &str, text: &str) -> Vec<Template> {
    let mut templates = vec![Template::default()];
    let mut open_definition: Option<&str> = None;
    for line in common.lines().chain(text.lines()).map(str::trim).filter(|line| !line.starts_with("//")) {
        if let Some(name) = line.strip_prefix("== ") {
            templates.push(Template { name: format!("{file}/{name}"), ..templates[0].clone() });
            continue;
        }
        let template = templates.last_mut().expect("there is always one");
        if let Some(rest) = line.strip_prefix("rule ").or(line.strip_prefix("let ")) {
            let (name, alternatives) = rest.split_once(" =").expect("a definition has an `=`");
            let definition = Definition { is_fixed: line.starts_with("let "), alternatives: alternatives.into() };
            template.definitions.insert(name.into(), definition);
            open_definition = Some(name);
        } else if let Some(name) = open_definition.filter(|_| line.starts_with('|')) {
            template.definitions.get_mut(name).expect("inserted above").alternatives += &format!(" {line}");
        } else {
            open_definition = None;
            template.body += &format!("{line}\n");
        }
    }
    templates.split_off(1)
}

impl Template {
    pub fn expand(&self, number: usize, odds: Odds, random: &mut Rng) -> String {
        let (fixed, positions, active) = Default::default();
        Expansion { template: self, odds, random, fixed, positions, active }
            .text(&self.body)
            .replace('#', &number.to_string())
    }
}

struct Expansion<'a> {
    template: &'a Template,
    odds: Odds,
    random: &'a mut Rng,
    fixed: HashMap<&'a str, String>,
    positions: HashMap<&'a str, usize>,
    /// The rules that are being expanded.
    active: Vec<&'a str>,
}

impl<'a> Expansion<'a> {
    fn text(&mut self, mut text: &'a str) -> String {
        let mut result = String::new();
        while let Some((before, after)) = text.split_once('$') {
            result += before;
            let (name, rest) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
            if !name.is_empty() && !rest.starts_with(":(") {
                result += &self.definition(name);
                text = rest;
                continue;
            }
            let (kind, inside) = rest.split_once('(').expect("a choice has parentheses");
            let (alternatives, rest) = split(inside);
            let count = alternatives.len();
            let position = match kind {
                ":" => *self.positions.entry(name).or_insert_with(|| self.random.usize(..count)),
                "?" if self.random.f64() < self.odds.near_miss => self.random.usize(1..count),
                "!" if self.random.f64() < self.odds.fault => self.random.usize(1..count),
                "?" | "!" => 0,
                _ => self.random.usize(..count),
            };
            result += &self.alternative(alternatives[position]);
            text = rest;
        }
        result + text
    }

    fn alternative(&mut self, text: &'a str) -> String {
        match text.split_once("..").map(|(low, high)| (low.parse::<i64>(), high.parse::<i64>())) {
            Some((Ok(low), Ok(high))) => self.random.i64(low..=high).to_string(),
            _ => self.text(text),
        }
    }

    fn definition(&mut self, name: &'a str) -> String {
        if let Some(text) = self.fixed.get(name) {
            return text.clone();
        }
        let Some(definition) = self.template.definitions.get(name) else {
            panic!("{} does not define ${name}", self.template.name)
        };
        let (alternatives, _) = split(&definition.alternatives);
        let is_deep = self.active.iter().filter(|it| **it == name).count() >= MAX_RECURSION || self.active.len() > 4;
        let is_recursive = definition.alternatives.contains('$');
        let position = if is_deep && is_recursive { 0 } else { self.random.usize(..alternatives.len()) };
        self.active.push(name);
        let text = self.alternative(alternatives[position]);
        self.active.pop();
        if definition.is_fixed {
            self.fixed.insert(name, text.clone());
        }
        text
    }
}

/// The alternatives up to the first unmatched `)`, and the text after it.
fn split(text: &str) -> (Vec<&str>, &str) {
    let (mut alternatives, mut start, mut depth, mut end) = (Vec::new(), 0, 0, text.len());
    for (at, character) in text.char_indices() {
        match character {
            '(' => depth += 1,
            ')' if depth == 0 => {
                end = at;
                break;
            }
            ')' => depth -= 1,
            '|' if depth == 0 && !text[..at].ends_with('|') && !text[at..].starts_with("||") => {
                alternatives.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    alternatives.push(text[start..end].trim());
    (alternatives, text.get(end + 1..).unwrap_or(""))
}
