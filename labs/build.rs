//! Generates the scanners and parsers of rlab's input languages.

const LANGUAGES: &[&str] = &[
    "array/bounds",
    "attributes/equations",
    "automaton/regex",
    "automaton/transitions",
    "calls/program",
    "grammar/notation/notation",
    "layout/classes",
    "pushdown/moves",
    "registers/code",
    "symbols/names",
    "translate/intermediate",
    "translate/statements",
];

fn main() -> Result<(), ryacc::Error> {
    for language in LANGUAGES {
        rlex::build(format!("src/{language}.l"))?;
        ryacc::build(format!("src/{language}.y"))?;
    }
    Ok(())
}
