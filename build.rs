//! Renders a small set of tables into `OUT_DIR`, as an author who wants other limits would.

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    prooftab::write_module(
        prooftab::Settings::new(12, 8, 10)?,
        out_dir.join("coefficients.rs"),
    )?;
    Ok(())
}
