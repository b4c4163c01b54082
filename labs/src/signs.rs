//! What slides and other books write in place of the notation's own signs.
//!
//! Any of them may also be a symbol that is meant, so each gets a note or a warning. The
//! characters from U+F000 on are what text copied from a slide's Symbol font turns into.

use ryacc_spec::{Diagnostic, Span};

const EMPTY_LETTERS: &str = "λΛ𝜆𝛌ϵ𝜀𝜖𝛆ɛƐԑєЄ∈∊\u{f065}\u{f06c}\u{f0ce}";
const EMPTY_NAMES: [&str; 5] = ["eps", "epsilon", "varepsilon", "lambda", "empty"];

/// Whether the word is another way to write `ε`, such as `λ`, `eps`, `\epsilon` or `<empty>`.
pub fn resembles_empty(word: &str) -> bool {
    let name = word.trim_matches(['\\', '%', '$', '<', '>', '⟨', '⟩']).to_lowercase();
    word.parse().is_ok_and(|letter: char| EMPTY_LETTERS.contains(letter))
        || EMPTY_NAMES.contains(&name.as_str())
}

/// Whether the word stands for the alternatives left out of `0 | 1 | ... | 9`.
pub fn resembles_range(word: &str) -> bool {
    ["..", "...", "⋯", r"\dots", r"\ldots", r"\cdots"].contains(&word)
}

/// Whether the word holds a name such as `⟨digit⟩`.
pub fn has_typeset_name(word: &str) -> bool {
    word.contains(['⟨', '\u{2329}', '\u{3008}', '‹', '＜']) && word.contains(char::is_alphabetic)
}

/// The bar or bracket that a character can be taken for.
pub fn resembled_sign(character: char) -> Option<char> {
    Some(match character {
        '∣' | '│' | '┃' | '｜' | '¦' | 'ǀ' | '❘' | '⏐' | '⎪' | '\u{f07c}' | '\u{f0bd}' => {
            '|'
        }
        '（' => '(',
        '）' => ')',
        '［' => '[',
        '］' => ']',
        '｛' => '{',
        '｝' => '}',
        _ => return None,
    })
}

/// The Latin capital that a Greek one looks like. Text from slides has these for bold letters.
pub fn resembled_capital(character: char) -> Option<char> {
    let mut pairs = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ".chars().zip("ABEZHIKMNOPTYX".chars());
    pairs.find(|&(greek, _)| greek == character).map(|(_, latin)| latin)
}

/// Like [`resembled_sign`], with the operators of patterns too.
pub fn resembled_operator(character: char) -> Option<char> {
    match character {
        '⋆' | '＊' => Some('*'),
        '⁺' | '＋' => Some('+'),
        _ => resembled_sign(character),
    }
}

/// The warning for `found` in place of `sign`. Written as `literal`, it would get none.
pub fn mistaken(found: &str, span: Span, sign: &str, literal: &str) -> Diagnostic {
    let code = found.parse::<char>().map(|it| format!(" (U+{:04X})", u32::from(it)));
    Diagnostic::warning(format!("`{found}`{} is not read as `{sign}`", code.unwrap_or_default()))
        .at(span, "")
        .help(format!("write `{sign}`, or `{literal}` if it is a symbol"))
}
