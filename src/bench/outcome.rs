//! What a run printed and how it ended, and where two runs differ.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;
use std::process::ExitStatus;

/// The behaviour of one run.
pub(super) struct Outcome {
    /// Which run this was, in words.
    pub(super) label: String,
    pub(super) status: ExitStatus,
    /// The file that holds its standard output.
    pub(super) stdout: PathBuf,
    /// Shown to explain a difference, but never compared: a JVM's stack trace is longer than ours.
    pub(super) stderr: String,
}

/// How many bytes of a line to show on each side of the first difference.
const CONTEXT: usize = 40;

impl Outcome {
    /// Describes how the two runs differ in standard output or exit status, if they do.
    pub(super) fn difference(&self, other: &Outcome) -> io::Result<Option<String>> {
        let open = |outcome: &Outcome| File::open(&outcome.stdout).map(BufReader::new);
        let (headline, ours, theirs) = match first_difference(open(self)?, open(other)?)? {
            Some((line, ours, theirs)) => (format!("the outputs differ at line {line}"), ours, theirs),
            None if self.status == other.status => return Ok(None),
            None => ("the exit statuses differ".to_owned(), self.status.to_string(), other.status.to_string()),
        };
        let width = self.label.len().max(other.label.len());
        let mut text = headline;
        for (outcome, seen) in [(self, ours), (other, theirs)] {
            text += &format!("\n  {:width$}  {seen}", outcome.label);
        }
        for outcome in [self, other].into_iter().filter(|outcome| !outcome.status.success()) {
            let reason = outcome.stderr.lines().next().map_or_else(|| outcome.status.to_string(), str::to_owned);
            text += &format!("\n  {} ended with: {reason}", outcome.label);
        }
        Ok(Some(text))
    }
}

/// The number of the first line that differs, and an excerpt of it from each side.
fn first_difference(mut left: impl BufRead, mut right: impl BufRead) -> io::Result<Option<(u64, String, String)>> {
    let (mut left_line, mut right_line) = (Vec::new(), Vec::new());
    let mut number = 1;
    loop {
        left.read_until(b'\n', &mut left_line)?;
        right.read_until(b'\n', &mut right_line)?;
        if left_line != right_line {
            let column = left_line.iter().zip(&right_line).take_while(|(a, b)| a == b).count();
            return Ok(Some((number, excerpt(&left_line, column), excerpt(&right_line, column))));
        }
        if left_line.is_empty() {
            return Ok(None);
        }
        left_line.clear();
        right_line.clear();
        number += 1;
    }
}

/// The part of `line` around `column`, quoted so that white space shows.
fn excerpt(line: &[u8], column: usize) -> String {
    if line.is_empty() {
        return "(end of output)".to_owned();
    }
    let start = column.saturating_sub(CONTEXT);
    let end = line.len().min(column + CONTEXT);
    let dots = |clipped| if clipped { "..." } else { "" };
    format!("{}{:?}{}", dots(start > 0), String::from_utf8_lossy(&line[start..end]), dots(end < line.len()))
}

#[cfg(test)]
mod tests {
    use super::first_difference;

    fn compare(left: &str, right: &str) -> Option<String> {
        let (line, left, right) = first_difference(left.as_bytes(), right.as_bytes()).unwrap()?;
        Some(format!("{line} {left} {right}"))
    }

    #[test]
    fn equal_outputs_have_no_difference() {
        assert_eq!(compare("", ""), None);
        assert_eq!(compare("1\n\n2", "1\n\n2"), None);
    }

    #[test]
    fn finds_the_first_line_that_differs() {
        assert_eq!(compare("1\n2\n3\n", "1\n5\n6\n").unwrap(), r#"2 "2\n" "5\n""#);
    }

    #[test]
    fn notices_output_that_stops_early() {
        assert_eq!(compare("1\n", "1\n2\n").unwrap(), r#"2 (end of output) "2\n""#);
        assert_eq!(compare("1", "1\n").unwrap(), r#"1 "1" "1\n""#);
    }

    #[test]
    fn clips_a_long_line_around_the_difference() {
        let padding = "-".repeat(1000);
        let shown = compare(&format!("{padding}a{padding}"), &format!("{padding}b{padding}")).unwrap();
        assert!(shown.len() < 200 && shown.contains("-a-") && shown.contains("-b-"), "{shown}");
    }
}
