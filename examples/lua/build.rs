fn main() -> Result<(), Box<dyn std::error::Error>> {
    rlex::build("src/lua.l")?;
    ryacc::build("src/lua.y")?;
    Ok(())
}
