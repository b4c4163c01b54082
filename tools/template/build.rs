fn main() -> Result<(), Box<dyn std::error::Error>> {
    rlex::build("src/scanner.l")?;
    ryacc::build("src/parser.y")?;
    Ok(())
}
