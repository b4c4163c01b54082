//! Generates the scanners and parsers of rlab's input languages.

const LANGUAGES: &[&str] = &[
    "array/bounds",
    "automaton/transitions",
    "grammar/notation/notation",
    "registers/code",
    "translate/statements",
];

fn main() -> Result<(), ryacc::Error> {
    for language in LANGUAGES {
        rlex::build(format!("src/{language}.l"))?;
        ryacc::build(format!("src/{language}.y"))?;
    }
    Ok(())
}
