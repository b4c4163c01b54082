//! Cuts a sentence into symbols.

use ryacc_spec::{Diagnostic, Source, Span};

use super::notation::{characters, is_empty_mark};
use super::{Grammar, Remarks, Word, write};
use crate::reading::pasted_character;
use crate::signs::resembles_empty;
use crate::view::listed;

/// So many terminals are named in the help for an unknown one.
const MAX_LISTED: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alphabet {
    Terminals,
    /// That of a sentential form.
    AllSymbols,
}

/// Typographic characters and a final `$` are symbols only if the grammar has them.
pub fn read(
    grammar: &Grammar,
    source: &Source,
    alphabet: Alphabet,
) -> Result<Word, Box<Diagnostic>> {
    read_exactly(grammar, source, alphabet).or_else(|error| {
        let plain = characters::plain(source, &mut Remarks::default());
        let text = plain.text().trim_end();
        let marker = grammar.symbols.end.as_deref().unwrap_or("$");
        let shorter = [marker, "$", "#", "⊣"].iter().find_map(|it| text.strip_suffix(it));
        let attempt = |text| read_exactly(grammar, &Source::new("", text), alphabet).ok();
        attempt(text).or_else(|| attempt(shorter?)).ok_or(error)
    })
}

fn read_exactly(
    grammar: &Grammar,
    source: &Source,
    alphabet: Alphabet,
) -> Result<Word, Box<Diagnostic>> {
    let terminals = grammar.terminals();
    let others = if alphabet == Alphabet::AllSymbols { grammar.nonterminals() } else { Vec::new() };
    let own = others.iter().chain(&terminals).map(|&symbol| (grammar.symbols.name(symbol), symbol));
    let others = grammar.declarations.other_names.iter().map(|(name, it)| (name.as_str(), *it));
    let (names, symbols): (Vec<&str>, Word) = own.chain(others).unzip();
    let unknown = |span: Span| {
        let word = source.slice(span);
        let what = if alphabet == Alphabet::Terminals { "terminal" } else { "symbol" };
        let error = Diagnostic::error(format!("`{word}` is not a {what} of the grammar"));
        let error = if resembles_empty(word) {
            error.at(span, "").help("the empty sentence is `ε`")
        } else {
            error.at(span, "").suggest(word, names.iter().copied())
        };
        let shown = terminals.iter().map(|&symbol| grammar.symbols.show(symbol));
        match terminals.len() {
            1..=MAX_LISTED => error.note(format!("its terminals are {}", listed(shown, "and"))),
            _ => error,
        }
    };
    let indexes = split(source.text(), &names)
        .map_err(|span| pasted_character(source, span).unwrap_or_else(|| unknown(span)))?;
    Ok(indexes.into_iter().map(|index| symbols[index]).collect())
}

/// The index in `names` of each symbol, or the place of text that is none of them.
///
/// Spaces separate symbols; where there are none, the longest name that fits is taken.
pub fn split(text: &str, names: &[&str]) -> Result<Vec<usize>, Span> {
    let find = |name: &str| names.iter().position(|known| *known == name);
    let mut symbols = Vec::new();
    let mut rest = text.trim_ascii_start();
    let whole = rest.trim_ascii_end();
    if (whole == "e" || resembles_empty(whole)) && find(whole).is_none() {
        return Ok(symbols);
    }
    while let Some(word) = rest.split_ascii_whitespace().next() {
        let quoted = word.len() > 2 && word.starts_with('\'') && word.ends_with('\'');
        if let Some(symbol) = find(word).or_else(|| find(&quoted.then(|| write::unquoted(word))?)) {
            symbols.push(symbol);
        } else if !is_empty_mark(word) {
            let start = text.len() - rest.len();
            let place = |at: usize| Span::new(start + at, start + word.len());
            symbols.extend(split_word(word, names).map_err(place)?);
        }
        rest = rest[word.len()..].trim_ascii_start();
    }
    Ok(symbols)
}

/// Like [`split`], but a character that is in no name is a symbol too. Gives each symbol's text.
pub fn split_loosely(text: &str, names: &[&str]) -> Vec<(String, Option<usize>)> {
    let known = |index: usize| (names[index].to_owned(), Some(index));
    if let Ok(indexes) = split(text, names) {
        return indexes.into_iter().map(known).collect();
    }
    let (mut symbols, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() {
        let symbol = longest_name(rest, names)
            .map_or_else(|| (rest[..rest.ceil_char_boundary(1)].to_owned(), None), known);
        rest = rest[symbol.0.len()..].trim_start();
        symbols.push(symbol);
    }
    symbols
}

/// On failure, the offset of the text that fits no name.
fn split_word(word: &str, names: &[&str]) -> Result<Vec<usize>, usize> {
    let mut symbols = Vec::new();
    let mut at = 0;
    while at < word.len() {
        let longest = longest_name(&word[at..], names).ok_or(at)?;
        symbols.push(longest);
        at += names[longest].len();
    }
    Ok(symbols)
}

fn longest_name(text: &str, names: &[&str]) -> Option<usize> {
    let fitting = (0..names.len())
        .filter(|&index| !names[index].is_empty() && text.starts_with(names[index]));
    fitting.max_by_key(|&index| names[index].len())
}
