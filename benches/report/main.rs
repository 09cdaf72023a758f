//! Turns the JSON of `mjc bench` into the chart `docs/speed.svg` and a Markdown table on standard output.
//!
//! ```text
//! cargo bench --bench suite -- --json > speed.json
//! cargo bench --bench report -- speed.json
//! ```

mod chart;
mod figures;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use clap::Parser;

use figures::{Figures, Row};

/// Draw the chart and print the table for the JSON of `mjc bench`
#[derive(Parser)]
struct Args {
    /// The output of `mjc bench --json`
    #[arg(value_name = "FILE")]
    json: PathBuf,

    /// Where to write the chart
    #[arg(long, value_name = "FILE", default_value = "docs/speed.svg")]
    svg: PathBuf,
}

fn main() -> ExitCode {
    // `cargo test --all-targets` starts this program too, without `--bench`.
    if !env::args().any(|arg| arg == "--bench") {
        return ExitCode::SUCCESS;
    }
    match run(&Args::parse_from(env::args().filter(|arg| arg != "--bench"))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(Args { json, svg }: &Args) -> Result<(), Box<dyn Error>> {
    let text = fs::read_to_string(json).map_err(|error| format!("cannot read {}: {error}", json.display()))?;
    let figures = Figures::parse(&text).map_err(|error| format!("{}: {error}", json.display()))?;
    fs::write(svg, chart::draw(&figures)).map_err(|error| format!("cannot write {}: {error}", svg.display()))?;

    println!(
        "| program | mjc | faster JVM | faster C | speed over JVM | time over C \
         | mjc memory | JVM memory | memory over JVM |"
    );
    println!("| --- |{}", " ---: |".repeat(8));
    for Row { name, mjc, jvm, twin } in &figures.rows {
        println!(
            "| {name} | {:.3} s | {:.3} s | {} | {:.2}x | {} | {:.1} MB | {:.1} MB | {:.3}x |",
            mjc.seconds,
            jvm.seconds,
            twin.map_or_else(String::new, |twin| format!("{:.3} s", twin.seconds)),
            jvm.seconds / mjc.seconds,
            twin.map_or_else(String::new, |twin| format!("{:.2}x", mjc.seconds / twin.seconds)),
            mjc.megabytes,
            jvm.megabytes,
            mjc.megabytes / jvm.megabytes,
        );
    }
    let Row { name, mjc, jvm, twin } = figures.geometric_mean();
    println!(
        "| **{name}** | | | | **{:.2}x** | {} | | | **{:.3}x** |",
        jvm.seconds / mjc.seconds,
        twin.map_or_else(String::new, |twin| format!("**{:.2}x**", mjc.seconds / twin.seconds)),
        mjc.megabytes / jvm.megabytes,
    );
    println!("\n{}", figures.conditions);
    Ok(())
}
