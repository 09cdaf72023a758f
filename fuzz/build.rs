//! Generates the parser, as the compiler's own build script does.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../grammar");
    lalrpop::Configuration::new().set_in_dir("../grammar").set_out_dir(std::env::var("OUT_DIR")?).process()
}
