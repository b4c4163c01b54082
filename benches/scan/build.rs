fn main() -> Result<(), rlex::Error> {
    for name in ["c", "json", "sql", "unicode", "log", "markup"] {
        rlex::build(format!("specs/{name}.l"))?;
    }
    for name in ["c", "json", "unicode"] {
        let builder = rlex::Builder::new(format!("specs/{name}.l")).positions(true);
        builder.output(format!("{name}_positions.rs")).build()?;
    }
    rlex::Builder::new("specs/c.l").stream(true).output("c_stream.rs").build()?;
    Ok(())
}
