//! Turns every `languages/*/*.l` and `*.y` into Rust, as any user's build script would.

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    // The generators ask Cargo to watch each spec. This line also catches a new one.
    println!("cargo::rerun-if-changed=languages");
    for folder in fs::read_dir("languages")? {
        let folder = folder?.path();
        if !folder.is_dir() {
            continue;
        }
        for file in fs::read_dir(folder)? {
            let spec = file?.path();
            match spec.extension().and_then(|extension| extension.to_str()) {
                Some("l") => _ = rlex::build(&spec)?,
                Some("y") => _ = ryacc::build(&spec)?,
                _ => {}
            }
        }
    }
    Ok(())
}
