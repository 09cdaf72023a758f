//! The `//~` marks of a test, and how they are matched with what `mjc` reports in JSON.

use libtest_mimic::Failed;
use serde_json::Value;
use std::cmp::Reverse;
use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Error,
    Warning,
    Remark,
    NoRemark,
}

pub struct Mark {
    pub kind: Kind,
    line: usize,
    /// Empty for remarks, which are told apart by their text.
    code: String,
    text: String,
}

/// The marks written on line `number`.
pub fn parse(number: usize, line: &str) -> Result<Vec<Mark>, String> {
    line.split("//~").skip(1).map(|mark| parse_mark(number, mark)).collect()
}

fn parse_mark(number: usize, mark: &str) -> Result<Mark, String> {
    let after_carets = mark.trim_start_matches('^');
    let carets = mark.len() - after_carets.len();
    if carets >= number {
        return Err("the mark points above the first line".to_owned());
    }
    let (word, rest) = first_word(after_carets);
    let (kind, (code, text)) = match word {
        "ERROR" => (Kind::Error, first_word(rest)),
        "WARNING" => (Kind::Warning, first_word(rest)),
        "REMARK" => (Kind::Remark, ("", rest)),
        "NO-REMARK" => (Kind::NoRemark, ("", rest)),
        _ => return Err(format!("unknown mark `{word}`")),
    };
    if matches!(kind, Kind::Error | Kind::Warning) && code.is_empty() {
        return Err(format!("`{word}` needs a code"));
    }
    Ok(Mark { kind, line: number - carets, code: code.to_owned(), text: text.to_owned() })
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Pairs each `ERROR` and `WARNING` mark with one diagnostic, and fails if any of either is left over.
pub fn match_diagnostics(marks: &[Mark], json: &str, allow_unmarked_warnings: bool) -> Result<(), Failed> {
    let mut reports = Report::parse_all(json)?;
    let mut marks: Vec<&Mark> = marks.iter().filter(|mark| matches!(mark.kind, Kind::Error | Kind::Warning)).collect();
    // The most exact mark of a line chooses first, or a vaguer one could take its diagnostic.
    marks.sort_by_key(|mark| (mark.line, Reverse(mark.text.len())));
    let mut problems = Vec::new();
    for mark in marks {
        match reports.iter().position(|report| report.fits(mark)) {
            Some(index) => drop(reports.remove(index)),
            None => problems.push(format!("line {}: missing {} {}", mark.line, mark.code, mark.text)),
        }
    }
    reports.retain(|report| report.kind == Kind::Error || !allow_unmarked_warnings);
    problems.extend(reports.iter().map(|report| format!("line {}: unexpected {report}", report.line)));
    verdict(&problems)
}

/// Checks the `REMARK` and `NO-REMARK` marks. Remarks that no mark speaks of do not matter.
pub fn match_remarks(marks: &[Mark], json: &str) -> Result<(), Failed> {
    let mut reports = Report::parse_all(json)?;
    reports.retain(|report| report.kind == Kind::Remark);
    let mut problems = Vec::new();
    for mark in marks {
        let complaint = match (mark.kind, reports.iter().any(|report| report.says(mark))) {
            (Kind::Remark, false) => "no remark says",
            (Kind::NoRemark, true) => "a remark says",
            _ => continue,
        };
        problems.push(format!("line {}: {complaint} {:?}", mark.line, mark.text));
        let on_the_line = reports.iter().filter(|report| report.line == mark.line);
        problems.extend(on_the_line.map(|report| format!("    {report}")));
    }
    verdict(&problems)
}

fn verdict(problems: &[String]) -> Result<(), Failed> {
    if problems.is_empty() { Ok(()) } else { Err(problems.join("\n").into()) }
}

/// One diagnostic of `mjc`.
struct Report {
    kind: Kind,
    line: usize,
    code: String,
    /// The message, label, note and help together.
    text: String,
}

impl Report {
    fn parse_all(json: &str) -> Result<Vec<Self>, Failed> {
        let reports: Option<Vec<Self>> = json.lines().map(Self::parse).collect();
        reports.ok_or_else(|| format!("mjc should print one JSON diagnostic a line, but printed:\n{json}").into())
    }

    fn parse(line: &str) -> Option<Self> {
        let object: Value = serde_json::from_str(line).ok()?;
        let kind = match object["severity"].as_str()? {
            "error" => Kind::Error,
            "warning" => Kind::Warning,
            "remark" => Kind::Remark,
            _ => return None,
        };
        let parts = ["message", "label", "note", "help"].into_iter().filter_map(|field| object[field].as_str());
        Some(Self {
            kind,
            line: object["line"].as_u64()?.try_into().ok()?,
            code: object["code"].as_str()?.to_owned(),
            text: parts.collect::<Vec<_>>().join("; "),
        })
    }

    fn says(&self, mark: &Mark) -> bool {
        self.line == mark.line && self.text.contains(&mark.text)
    }

    fn fits(&self, mark: &Mark) -> bool {
        self.kind == mark.kind && self.code == mark.code && self.says(mark)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", self.code, self.text)
    }
}
