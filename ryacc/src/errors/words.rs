//! What messages call each token.

use super::skeleton::Word;
use crate::grammar::SymbolId;
use crate::lower::{BnfSymbol, Lowered};
use crate::syntax::NameKind;

/// One for each token, and a last one for what no rule knows.
pub fn of_tokens(lowered: &Lowered) -> Vec<Word> {
    let grammar = &lowered.grammar;
    let mut words: Vec<Word> =
        grammar.tokens().map(|token| word(token, lowered.symbol(token))).collect();
    for symbol in grammar.rules.iter().flat_map(|rule| &rule.rhs) {
        if let Some(word) = words.get_mut(symbol.index()) {
            word.uses += 1;
        }
    }
    for description in &lowered.descriptions {
        if let [token] = description.symbols[..]
            && let Some(word) = words.get_mut(token.index())
        {
            (word.text, word.is_literal) = (description.text.clone().into(), false);
        }
    }
    let (spelling, text) = ("$undefined".into(), "an invalid token".into());
    words.push(Word { spelling, text, is_literal: false, is_punctuation: false, uses: 0 });
    words
}

fn word(token: SymbolId, symbol: &BnfSymbol) -> Word {
    let (text, is_literal) = match symbol.alias.or(symbol.name).map(|name| &name.kind) {
        Some(NameKind::Character('\n')) => ("end of line".to_owned(), false),
        Some(NameKind::Character(character)) => (visible(&character.to_string()), true),
        // In `%token <i64> NUMBER "number"`, the alias says what the token is and not how it is written.
        Some(NameKind::String(alias)) => {
            let describes = token == SymbolId::END || symbol.tag.is_some() && !is_signs(alias);
            (visible(alias), !describes)
        }
        _ if token == SymbolId::END => ("end of file".to_owned(), false),
        _ => (symbol.shown.clone(), false),
    };
    let is_newline = symbol.name.is_some_and(|name| name.kind == NameKind::Character('\n'));
    let spelling = match symbol.name {
        Some(name) if name.kind == NameKind::Identifier => name.text.clone(),
        _ => symbol.shown.clone(),
    };
    let is_punctuation = is_newline || is_literal && is_signs(&text);
    Word { spelling: spelling.into(), text: text.into(), is_literal, is_punctuation, uses: 0 }
}

fn is_signs(text: &str) -> bool {
    !text.contains(char::is_alphanumeric)
}

fn visible(text: &str) -> String {
    let show =
        |it: char| if it.is_control() { it.escape_default().collect() } else { it.to_string() };
    text.chars().map(show).collect()
}
