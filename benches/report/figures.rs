//! Reads the JSON of `mjc bench`, and keeps only mjc, the faster JVM and the faster twin of each program.

use std::error::Error;

use serde::Deserialize;
use serde::de::IgnoredAny;

pub struct Figures {
    /// There is at least one.
    pub rows: Vec<Row>,
    /// The method, the machine and the contestants, in words.
    pub conditions: String,
}

#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub mjc: Cost,
    pub jvm: Cost,
    pub twin: Option<Cost>,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

impl Figures {
    pub fn parse(json: &str) -> Result<Figures, Box<dyn Error>> {
        let report: Report = serde_json::from_str(json)?;
        if report.format_version != 1 {
            return Err(format!("format version {} is not known", report.format_version).into());
        }
        if !report.failures.is_empty() || report.programs.is_empty() {
            return Err("some programs have no figures, and a report on only the others would mislead".into());
        }
        let contestants: Vec<String> =
            report.contestants.iter().map(|Contestant { name, version }| format!("{name} ({version})")).collect();
        let conditions = format!(
            "Whole processes, the median of {} on {} with {} logical CPUs: {}.",
            if report.runs == 1 { "one run".to_owned() } else { format!("{} runs", report.runs) },
            report.machine.cpu.unwrap_or(report.machine.arch),
            report.machine.logical_cpus.map_or_else(|| "an unknown number of".to_owned(), |count| count.to_string()),
            contestants.join(", "),
        );
        Ok(Figures { rows: report.programs.iter().map(Program::row).collect::<Result<_, _>>()?, conditions })
    }

    /// A row of geometric means. The ratio of two of them is the geometric mean of the ratios.
    pub fn geometric_mean(&self) -> Row {
        let mean = |costs: Vec<Cost>| {
            let of = |part: fn(&Cost) -> f64| {
                (costs.iter().map(|cost| part(cost).ln()).sum::<f64>() / costs.len() as f64).exp()
            };
            Cost { seconds: of(|cost| cost.seconds), megabytes: of(|cost| cost.megabytes) }
        };
        Row {
            name: "geometric mean".to_owned(),
            mjc: mean(self.rows.iter().map(|row| row.mjc).collect()),
            jvm: mean(self.rows.iter().map(|row| row.jvm).collect()),
            twin: self.rows.iter().map(|row| row.twin).collect::<Option<_>>().map(mean),
        }
    }
}

#[derive(Deserialize)]
struct Report {
    format_version: u32,
    machine: Machine,
    runs: usize,
    contestants: Vec<Contestant>,
    programs: Vec<Program>,
    failures: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
struct Machine {
    arch: String,
    cpu: Option<String>,
    logical_cpus: Option<usize>,
}

#[derive(Deserialize)]
struct Contestant {
    name: String,
    version: String,
}

#[derive(Deserialize)]
struct Program {
    name: String,
    baseline: String,
    fastest_twin: Option<String>,
    results: Vec<Measured>,
}

#[derive(Deserialize)]
struct Measured {
    contestant: String,
    run_seconds: Summary,
    peak_memory_bytes: f64,
}

#[derive(Deserialize)]
struct Summary {
    median: f64,
}

impl Program {
    fn row(&self) -> Result<Row, String> {
        let cost = |contestant: &str| match self.results.iter().find(|result| result.contestant == contestant) {
            Some(result) => Ok(Cost { seconds: result.run_seconds.median, megabytes: result.peak_memory_bytes / 1e6 }),
            None => Err(format!("{} has no figures for {contestant}", self.name)),
        };
        let twin = self.fastest_twin.as_deref().map(cost).transpose()?;
        Ok(Row { name: self.name.clone(), mjc: cost("mjc")?, jvm: cost(&self.baseline)?, twin })
    }
}
