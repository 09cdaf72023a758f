//! Generates the parser from `grammar/` and compiles the runtime in `rt/` into the archive that `mjc` embeds.

use std::env;
use std::error::Error;
use std::path::PathBuf;
use std::process::Command;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammar");
    println!("cargo::rerun-if-changed=rt");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(&out).process()?;

    // After link-time optimisation the whole runtime is one small object. The archive that rustc would write
    // around it adds 4 MB of compiler built-ins, which `cc` has too and which would slow down every link.
    let object = out.join("mjrt.o");
    run(Command::new(env::var("RUSTC")?)
        .args(["rt/lib.rs", "--crate-name=mjrt", "--crate-type=staticlib", "--edition=2024", "--emit=obj,link"])
        .args(["-Cpanic=abort", "-Copt-level=3", "-Clto=fat", "-Ccodegen-units=1"])
        .args(["--target", &env::var("TARGET")?, "--out-dir"])
        .arg(&out))?;
    // rustc optimises across crates only when it also writes its own archive.
    std::fs::remove_file(out.join("libmjrt.a"))?;
    run(Command::new(env::var("AR").unwrap_or("ar".into())).arg("crs").arg(out.join("libmjrt.a")).arg(&object))
}

fn run(command: &mut Command) -> Result<(), Box<dyn Error>> {
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("{command:?} failed: {status}").into()),
        Err(error) => Err(format!("cannot run {:?}: {error}", command.get_program()).into()),
    }
}
