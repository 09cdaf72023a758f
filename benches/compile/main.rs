//! Races mjc against javac as a compiler, on course-sized programs and on large generated ones.
//!
//! ```text
//! cargo bench --bench compile                          both tables
//! cargo bench --bench compile -- --only generated      one of them
//! cargo bench --bench compile -- --write FOLDER        only write the generated programs
//! ```

mod generator;
#[path = "../support/mod.rs"]
mod support;

use std::ffi::OsString;
use std::fs;
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use support::{Cost, MJC, Result, Workbench};

/// How many lines a course-sized program has.
const COURSE_SIZED: RangeInclusive<usize> = 100..=400;

/// The commands that are measured on the generated programs.
const COMMANDS: [&[&str]; 3] = [&["check"], &["build", "-O0"], &["build"]];

/// Compare mjc's compile times and memory with javac's
#[derive(clap::Parser)]
struct Args {
    /// Measure only one kind of program
    #[arg(long, value_name = "KIND")]
    only: Option<Kind>,

    /// How many times to run each command. The run with the median time is shown
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,

    /// The size of the smaller generated program. The larger has ten times the lines
    #[arg(long, value_name = "N", default_value = "10000")]
    lines: usize,

    /// Write the generated programs to this folder, and measure nothing
    #[arg(long, value_name = "FOLDER")]
    write: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    Course,
    Generated,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(args: Args) -> Result<()> {
    if let Some(folder) = &args.write {
        for program in generate(folder, args.lines)? {
            println!("{}: {} lines", program.path.display(), program.lines);
        }
        return Ok(());
    }
    let timer = Timer { workbench: Workbench::new()?, runs: args.runs.get() };
    if args.only != Some(Kind::Generated) {
        course_table(&timer)?;
    }
    if args.only != Some(Kind::Course) {
        generated_table(&timer, &generate(&timer.workbench.path("generated"), args.lines)?)?;
    }
    Ok(())
}

struct Program {
    path: PathBuf,
    lines: usize,
}

impl Program {
    fn at(path: PathBuf) -> Result<Program> {
        Ok(Program { lines: fs::read_to_string(&path)?.lines().count(), path })
    }
}

fn generate(folder: &Path, lines: usize) -> Result<[Program; 2]> {
    fs::create_dir_all(folder)?;
    let write = |lines| {
        let name = format!("Lines{lines}");
        let path = folder.join(format!("{name}.java"));
        fs::write(&path, generator::program(&name, lines))?;
        Program::at(path)
    };
    Ok([write(lines)?, write(10 * lines)?])
}

fn course_programs() -> Result<Vec<Program>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir("benches/programs")?.chain(fs::read_dir("examples")?) {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "java") {
            programs.push(Program::at(path)?);
        }
    }
    programs.retain(|program| COURSE_SIZED.contains(&program.lines));
    programs.sort_by(|a, b| (a.lines, &a.path).cmp(&(b.lines, &b.path)));
    Ok(programs)
}

fn course_table(timer: &Timer) -> Result<()> {
    println!("| program | lines | javac | memory | `mjc build` | memory | speed over javac |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    let programs = course_programs()?;
    let mut log_sum = 0.0;
    for Program { path, lines } in &programs {
        let (javac, mjc) = (timer.javac(path)?, timer.mjc(&["build"], path)?);
        let speed = javac.seconds / mjc.seconds;
        log_sum += speed.ln();
        let name = path.file_stem().unwrap_or_default().display();
        println!("| {name} | {lines} | {} | {} | {speed:.2}x |", cells(javac), cells(mjc));
    }
    println!("| **geometric mean** | | | | | | **{:.2}x** |\n", (log_sum / programs.len() as f64).exp());
    Ok(())
}

fn generated_table(timer: &Timer, [small, large]: &[Program; 2]) -> Result<()> {
    let headings = |program: &Program| format!("{} lines | memory | speed over javac", program.lines);
    println!("| command | {} | {} | time grows | memory grows |", headings(small), headings(large));
    println!("| --- |{}", " ---: |".repeat(8));
    let javac = [timer.javac(&small.path)?, timer.javac(&large.path)?];
    let print_row = |name: &str, costs: [Cost; 2]| {
        let [at_small, at_large] =
            [0, 1].map(|size| format!("{} | {:.2}x", cells(costs[size]), javac[size].seconds / costs[size].seconds));
        let (time, memory) = (costs[1].seconds / costs[0].seconds, costs[1].megabytes / costs[0].megabytes);
        println!("| `{name}` | {at_small} | {at_large} | {time:.1}x | {memory:.1}x |");
    };
    print_row("javac", javac);
    for command in COMMANDS {
        let costs = [timer.mjc(command, &small.path)?, timer.mjc(command, &large.path)?];
        print_row(&format!("mjc {}", command.join(" ")), costs);
    }
    Ok(())
}

fn cells(cost: Cost) -> String {
    format!("{:.3} s | {:.0} MB", cost.seconds, cost.megabytes)
}

struct Timer {
    workbench: Workbench,
    runs: usize,
}

impl Timer {
    fn javac(&self, source: &Path) -> Result<Cost> {
        let classes = self.workbench.path("classes");
        fs::create_dir_all(&classes)?;
        self.median(&["javac".into(), "-d".into(), classes.into(), source.into()])
    }

    fn mjc(&self, words: &[&str], source: &Path) -> Result<Cost> {
        let mut command: Vec<OsString> = vec![MJC.into()];
        command.extend(words.iter().map(Into::into));
        command.push(source.into());
        if words[0] == "build" {
            command.extend(["-o".into(), self.workbench.path("program").into()]);
        }
        self.median(&command)
    }

    fn median(&self, command: &[OsString]) -> Result<Cost> {
        let mut costs = (0..self.runs).map(|_| self.workbench.measure(command)).collect::<Result<Vec<_>>>()?;
        costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        Ok(costs[costs.len() / 2])
    }
}
