//! A guide as Rust, for a generated parser.

use std::fmt::Debug;

use super::skeleton::{Comb, Guide, Lists, Phrase, Word};

const LINE_LENGTH: usize = 120;

/// Defines the static `GUIDE`, where the names of `skeleton/guide.rs` are in scope.
pub fn source(guide: &Guide) -> String {
    let comb = |comb: &Comb| {
        format!("Comb {{ rows: {}, cells: {} }}", slice(&comb.rows), slice(&comb.cells))
    };
    let fields = [
        ("actions", comb(&guide.actions)),
        ("gotos", comb(&guide.gotos)),
        ("rules", slice(&guide.rules)),
        ("states", slice(&guide.states)),
        ("words", "Cow::Borrowed(&WORDS)".to_owned()),
        ("phrases", "Cow::Borrowed(&PHRASES)".to_owned()),
        ("headings", lists(&guide.headings)),
        ("pairs", slice(&guide.pairs)),
        ("closings", slice(&guide.closings)),
        ("items", lists(&guide.items)),
        ("successors", lists(&guide.successors)),
        ("neighbours", slice(&guide.neighbours)),
        ("has_dead_ends", guide.has_dead_ends.to_string()),
        ("window", guide.window.to_string()),
    ];
    let fields: String =
        fields.iter().map(|(name, value)| format!("    {name}: {value},\n")).collect();
    let words: String = guide.words.iter().map(word).collect();
    let phrases: String = guide.phrases.iter().map(phrase).collect();
    format!(
        "pub static GUIDE: Guide = Guide {{\n{fields}}};\n\
         static WORDS: [Word; {}] = [\n{words}];\n\
         static PHRASES: [Phrase; {}] = [\n{phrases}];\n",
        guide.words.len(),
        guide.phrases.len()
    )
}

fn word(Word { spelling, text, is_literal, is_punctuation, uses }: &Word) -> String {
    format!(
        "    Word {{ spelling: Cow::Borrowed({spelling:?}), text: Cow::Borrowed({text:?}), \
         is_literal: {is_literal}, is_punctuation: {is_punctuation}, uses: {uses} }},\n"
    )
}

fn phrase(Phrase { text, tokens, operands, is_set, is_declared }: &Phrase) -> String {
    format!(
        "    Phrase {{ text: Cow::Borrowed({text:?}), tokens: {}, operands: {}, \
         is_set: {is_set}, is_declared: {is_declared} }},\n",
        slice(tokens),
        slice(operands)
    )
}

fn lists<T: Clone + Debug>(lists: &Lists<T>) -> String {
    format!("Lists {{ starts: {}, all: {} }}", slice(&lists.starts), slice(&lists.all))
}

fn slice<T: Debug>(items: &[T]) -> String {
    let (mut text, mut line_start) = (String::from("Cow::Borrowed(&["), 0);
    for item in items {
        if text.len() - line_start > LINE_LENGTH {
            line_start = text.len();
            text += "\n        ";
        }
        text += &format!("{item:?},");
    }
    text + "])"
}
