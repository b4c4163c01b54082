fn main() -> Result<(), Box<dyn std::error::Error>> {
    rlex::build("src/json.l")?;
    ryacc::build("src/json.y")?;
    Ok(())
}
