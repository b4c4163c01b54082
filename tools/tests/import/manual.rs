//! The examples of the pages for users of grmtools and LALRPOP do what the pages say.

use crate::{imported, run};

/// The page's blocks of code in one language.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let path = format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(path).unwrap();
    let blocks = page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    blocks.filter(|block| block.0 == language).map(|block| block.1.to_owned()).collect()
}

#[test]
fn from_grmtools() {
    let [lex, yacc, rust, text] =
        ["lex", "yacc", "rust", "text"].map(|it| blocks("from-grmtools.md", it));
    let (scanner, grammar) = imported(&lex[0], &yacc[0]);
    let (scanner, grammar) = (scanner.text.unwrap(), grammar.text.unwrap());
    assert_eq!(scanner, lex[1]);
    assert!(grammar.starts_with(&yacc[1]), "{grammar}");
    assert_eq!(run(&scanner, &grammar, &rust[1]), text[0]);
}

#[test]
fn from_lalrpop() {
    let [lex, yacc, rust, text] =
        ["lex", "yacc", "rust", "text"].map(|it| blocks("from-lalrpop.md", it));
    assert_eq!(run(&lex[0], &yacc[0], &rust[0]), text[0]);
}
