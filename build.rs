//! Turns every `languages/*/*.l` and `*.y` into Rust, as any user's build script would.
//! These specs are examples to learn from, so a warning is an error.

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
                Some("l") => _ = rlex::Builder::new(&spec).warnings("error").build()?,
                Some("y") => _ = ryacc::Builder::new(&spec).warnings("error").build()?,
                _ => {}
            }
        }
    }
    Ok(())
}
