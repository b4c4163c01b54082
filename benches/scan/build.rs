fn main() -> Result<(), rlex::Error> {
    for name in ["c", "json", "sql", "unicode", "log", "markup"] {
        rlex::build(format!("specs/{name}.l"))?;
    }
    rlex::Builder::new("specs/c.l").stream(true).output("c_stream.rs").build()?;
    Ok(())
}
