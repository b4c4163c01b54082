//! Rust's names for a grammar's symbols, and the names that messages use.

use std::collections::HashSet;

use ryacc_spec::code::is_keyword;

use crate::lower::BnfSymbol;
use crate::syntax::NameKind;

const PUNCTUATION: &str = "! BANG \" QUOTE # HASH $ DOLLAR % PERCENT & AMPERSAND ' APOSTROPHE ( LEFT_PAREN \
    ) RIGHT_PAREN * STAR + PLUS , COMMA - MINUS . DOT / SLASH : COLON ; SEMICOLON < LESS = EQUAL > GREATER \
    ? QUESTION @ AT [ LEFT_BRACKET \\ BACKSLASH ] RIGHT_BRACKET ^ CARET ` BACKTICK { LEFT_BRACE | BAR \
    } RIGHT_BRACE ~ TILDE \n NEWLINE \t TAB";

/// Distinct variants for `symbols`. Names that Rust takes as they are keep them; any other gets a
/// trailing `_` for as long as it is taken, and after three of those a number.
pub fn variants(symbols: &[&BnfSymbol], prefix: &str, reserved: &[&str]) -> Vec<String> {
    let mut names: Vec<String> =
        symbols.iter().map(|symbol| identifier(&format!("{prefix}{}", wish(symbol)))).collect();
    let mut taken: HashSet<String> = reserved.iter().map(|name| (*name).to_owned()).collect();
    let mut order: Vec<usize> = (0..symbols.len()).collect();
    order.sort_by_key(|&index| {
        symbols[index].name.is_none_or(|name| !names[index].ends_with(&name.text))
    });
    for index in order {
        let name = &mut names[index];
        while !taken.insert(name.clone()) {
            *name += &if name.ends_with("___") { index.to_string() } else { "_".to_owned() };
        }
        if is_keyword(name) {
            name.insert_str(0, "r#");
        }
    }
    names
}

fn wish(symbol: &BnfSymbol) -> String {
    match symbol.name.map(|name| (&name.kind, &name.text)) {
        Some((NameKind::Identifier, text)) => text.clone(),
        Some((NameKind::Character(character), _)) => spelled(&character.to_string()),
        Some((NameKind::String(text), _)) => spelled(text),
        None if symbol.shown == "$end" => "YYEOF".to_owned(),
        None if symbol.shown == "error" => symbol.shown.clone(),
        None => spelled(&symbol.shown.replace(['\'', '"', '(', ')', ','], " ")),
    }
}

/// The variant that a token gets if it is written as the string `text`.
pub fn token_name(text: &str) -> String {
    identifier(&spelled(text))
}

/// `==` is `EQUAL_EQUAL`, and `else if` is `ELSE_IF`.
fn spelled(text: &str) -> String {
    let table: Vec<&str> = PUNCTUATION.split(' ').collect();
    let mut words = String::new();
    for character in text.chars() {
        match table.chunks(2).find(|pair| pair[0].starts_with(character)) {
            Some(pair) => words.extend([" ", pair[1], " "]),
            None => words.extend(character.to_uppercase()),
        }
    }
    match words.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>() {
        words if words.is_empty() => if text.is_empty() { "EMPTY" } else { "SPACE" }.to_owned(),
        words => words.join("_"),
    }
}

/// `text` with only what an identifier can hold. It may still be a keyword that can be written raw.
pub fn identifier(text: &str) -> String {
    let mut name = String::new();
    for character in text.chars() {
        match character {
            '.' | '-' => name.push('_'),
            // Latin, Greek and Cyrillic letters; rustc warns of some letters elsewhere.
            '_' | '0'..='9' | 'a'..='z' | 'A'..='Z' => name.push(character),
            'À'..='ı' | 'Ĵ'..='ľ' | 'Ł'..='ň' | 'Ŋ'..='ž' | 'Α'..='ω' | 'Ё'..='я'
                if character.is_alphabetic() =>
            {
                name.push(character)
            }
            _ => name += &format!("U{:04X}", u32::from(character)),
        }
    }
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        name.insert(0, '_');
    }
    if matches!(name.as_str(), "_" | "self" | "Self" | "super" | "crate") {
        name.push('_');
    }
    name
}

/// `type_name` is `TypeName`. An underscore stays unless a small letter follows.
pub fn camel_case(name: &str) -> String {
    let capitalised = |(index, word): (usize, &str)| match word.chars().next() {
        Some(first) if first.is_ascii_lowercase() => {
            first.to_ascii_uppercase().to_string() + &word[1..]
        }
        _ if index == 0 => word.to_owned(),
        _ => format!("_{word}"),
    };
    name.split('_').enumerate().map(capitalised).collect()
}

/// As in bison's detailed messages: an alias without its quotes.
pub fn in_messages(symbol: &BnfSymbol) -> String {
    match symbol.alias.or(symbol.name).map(|name| &name.kind) {
        Some(NameKind::String(text)) => text.clone(),
        _ if symbol.shown == "$end" => "end of file".to_owned(),
        _ => symbol.shown.clone(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_spelled_out() {
        let names = ["==", "else if", "<-x", "2d", "", "€"].map(|text| identifier(&spelled(text)));
        assert_eq!(names, ["EQUAL_EQUAL", "ELSE_IF", "LESS_MINUS_X", "_2D", "EMPTY", "U20AC"]);
    }
}
