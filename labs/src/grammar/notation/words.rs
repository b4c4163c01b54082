//! Cuts words into symbols, where their author saved the spaces: `aSb`, `(expr)`, `<a><b>`.

use std::collections::HashSet;

use ryacc_spec::Span;

use super::{Part, Written, is_empty_mark, is_one_letter, ranges};
use crate::grammar::Remarks;
use crate::signs::resembles_range;
use crate::view::{abridged, joined, listed};

/// Terminals that books write in full among symbols of one character.
const WHOLE_NAMES: [&str; 19] = [
    "id", "ident", "num", "number", "int", "digit", "letter", "true", "false", "not", "and", "or",
    "if", "then", "else", "while", "do", "begin", "end",
];

/// These stand alone among other punctuation, which clings together as in `:=`.
const LONE_SIGNS: [char; 8] = ['(', ')', '[', ']', '{', '}', ',', ';'];

struct Vocabulary<'a> {
    lefts: &'a HashSet<&'a str>,
    outputs: &'a [String],
    /// The words that stand between spaces somewhere.
    words: HashSet<&'a str>,
    /// Whether some left side is like `A1`. Then `A2` is a name too, and not `A 2`.
    has_indexes: bool,
}

pub fn split(
    written: &mut Written,
    lefts: &HashSet<&str>,
    outputs: &[String],
    remarks: &mut Remarks,
) {
    let has_indexes = lefts.iter().any(|left| left.ends_with(char::is_numeric));
    let known =
        Vocabulary { lefts, outputs, has_indexes, words: written.words().map(|it| it.0).collect() };
    let has_short_lefts = lefts.iter().all(|left| is_short(left));
    // A left side such as `A1` may well be the only symbol in a right side of long names.
    let is_compact = !written.sequences().any(|parts| has_space(parts, written.text))
        && (lefts.iter().all(|left| is_one_letter(left))
            || has_short_lefts && known.words.iter().any(|word| known.is_glued(word)));
    if is_compact {
        let cuts = cut(written, |word| known.pieces(word, Vocabulary::first_letter));
        let mut whole = Vec::from_iter(
            WHOLE_NAMES.iter().filter(|name| written.words().any(|it| it.0 == **name)),
        );
        whole.sort();
        let but = listed(whole.iter().map(|name| format!("`{name}`")), "and");
        let but = if but.is_empty() { but } else { format!(", except in {but}") };
        if !cuts.is_empty() {
            remarks.note(format!("no right side has a space, so each character is a symbol{but}"));
        }
        return;
    }

    let mut cuts = cut(written, |word| {
        let pieces = known.pieces(word, Vocabulary::first_name_or_sign);
        if known.is_several(word, &pieces) { pieces } else { vec![word] }
    });
    // Between spaces, names in angle brackets are as plain as they are without.
    cuts.retain(|(word, _)| !word.contains('<'));
    // Beside `TA` or `Then`, a word such as `ST` or `Else` is a terminal too.
    let has_capital = |word: &str| word.contains(char::is_uppercase) && !known.is_whole(word);
    let mut doubtful = written.words().map(|it| it.0).filter(|it| has_capital(it) && !is_short(it));
    if has_short_lefts && doubtful.all(|word| known.is_glued(word)) {
        drop(doubtful);
        let letters = |word| known.pieces(word, Vocabulary::first_letter);
        let glued =
            cut(written, |word| if known.is_glued(word) { letters(word) } else { vec![word] });
        if !glued.is_empty() {
            // Who writes `aSb` also writes `ab`.
            let alone: HashSet<&str> = written.words().map(|it| it.0).collect();
            cuts.extend(glued);
            cuts.extend(cut(written, |word| {
                let pieces = letters(word);
                let is_spelled = word.starts_with(char::is_alphanumeric)
                    && pieces.iter().all(|it| alone.contains(it));
                if is_spelled { pieces } else { vec![word] }
            }));
        }
    }
    if !cuts.is_empty() {
        let read = cuts.iter().map(|(word, pieces)| format!("`{word}` as `{pieces}`"));
        remarks.note(format!("read {}; quotes keep a terminal whole", abridged(read, "and")));
    }
}

/// A letter with any index and primes: `A`, `A1`, `A'`.
pub fn is_short(name: &str) -> bool {
    name.chars().skip(1).all(|it| it.is_numeric() || it == '\'')
}

/// Whether a space stands between two of the parts, or after an opening bracket.
fn has_space(parts: &[Part], text: &str) -> bool {
    let is_padded = |part: &Part| {
        matches!(part, Part::Group(..))
            && matches!(text[part.span().range()].chars().nth(1), Some(' ' | '\t'))
    };
    parts.windows(2).any(|pair| pair[0].span().end < pair[1].span().start)
        || parts.iter().any(is_padded)
}

/// Replaces each word by its pieces. Gives each word that had several, once, with them.
fn cut<'a>(
    written: &mut Written<'a>,
    pieces_of: impl Fn(&'a str) -> Vec<&'a str>,
) -> Vec<(&'a str, String)> {
    let (mut cuts, mut seen) = (Vec::new(), HashSet::new());
    for sequence in written.sequences_mut() {
        for part in std::mem::take(sequence) {
            let Part::Word(word, Span { mut start, .. }) = part else {
                sequence.push(part);
                continue;
            };
            let pieces = pieces_of(word);
            if pieces.len() == 1 {
                sequence.push(part);
                continue;
            }
            for piece in &pieces {
                sequence.push(Part::Word(piece, Span::new(start, start + piece.len())));
                start += piece.len();
            }
            cuts.extend(seen.insert(word).then(|| (word, joined(pieces, " "))));
        }
    }
    cuts
}

fn length_while(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.find(|it| !wanted(it)).unwrap_or(text.len())
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character) || is_accent(character)
}

/// Text from a PDF may have `č` as `c` and a combining accent.
fn is_accent(character: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&character)
}

/// The length of the `<name>` that the text begins with.
fn angled_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('<').filter(|it| it.starts_with(char::is_alphabetic))?;
    inner.find(['<', '>']).filter(|&at| inner[at..].starts_with('>')).map(|at| at + 2)
}

impl Vocabulary<'_> {
    fn is_whole(&self, word: &str) -> bool {
        self.lefts.contains(word)
            || is_empty_mark(word)
            || resembles_range(word)
            || self.outputs.iter().any(|output| output == word)
    }

    fn pieces<'w>(&self, word: &'w str, first: fn(&Self, &str) -> usize) -> Vec<&'w str> {
        if self.is_whole(word) {
            return vec![word];
        }
        let (mut pieces, mut rest) = (Vec::new(), word);
        while !rest.is_empty() {
            let range = ranges::at_start(rest, self.lefts).map(|(_, length)| length);
            let (piece, after) = rest.split_at(range.unwrap_or_else(|| first(self, rest)));
            pieces.push(piece);
            rest = after;
        }
        pieces
    }

    /// A nonterminal such as `A1`, a name such as `id`, or else a character with its primes.
    fn first_letter(&self, text: &str) -> usize {
        const MAX_INDEX: usize = 8;
        let first = text.ceil_char_boundary(1);
        let marks = text[first..].char_indices().take_while(|it| it.1.is_numeric() || it.1 == '\'');
        let ends = marks.take(MAX_INDEX).map(|(at, mark)| first + at + mark.len_utf8());
        let is_name = |name: &&str| {
            text.strip_prefix(*name).is_some_and(|rest| !rest.starts_with(char::is_lowercase))
                && !name.split_inclusive(|_| true).all(|letter| self.words.contains(letter))
        };
        (ends.filter(|&end| self.lefts.contains(&text[..end])).last())
            .or(WHOLE_NAMES.into_iter().chain([":="]).find(is_name).map(str::len))
            .unwrap_or_else(|| {
                first + length_while(&text[first..], |it| it == '\'' || is_accent(it))
            })
    }

    fn first_name_or_sign(&self, text: &str) -> usize {
        const MAX_HYPHENS: usize = 8;
        if let Some(length) = angled_length(text) {
            return length;
        }
        if text.starts_with(LONE_SIGNS) {
            return 1 + length_while(&text[1..], |it| it == '\'');
        }
        if !text.starts_with(is_in_name) {
            let ends_signs = |&(at, it): &(usize, char)| {
                it != '\''
                    && (is_in_name(it)
                        || LONE_SIGNS.contains(&it)
                        || angled_length(&text[at..]).is_some())
            };
            return text.char_indices().find(ends_signs).map_or(text.len(), |(at, _)| at);
        }
        // `type-name` is one name, and `expr-term` is a difference.
        let mut names = Vec::new();
        for piece in text.splitn(MAX_HYPHENS, '-') {
            let name = &piece[..length_while(piece, is_in_name)];
            names.extend((!name.is_empty()).then_some(name));
            if name.is_empty() || name.len() < piece.len() {
                break;
            }
        }
        let length = names.iter().map(|name| name.len() + 1).sum::<usize>() - 1;
        let is_known =
            |name: &&str| self.lefts.contains(name) || self.words.contains(name) || is_short(name);
        let is_difference = !self.lefts.contains(&text[..length]) && names.iter().all(is_known);
        if is_difference { names[0].len() } else { length }
    }

    /// `L;`, `f(x)` and `-num` are several symbols. `#include`, `&amp;` and `1.5` are one each.
    fn is_several(&self, word: &str, pieces: &[&str]) -> bool {
        let is_name = |piece: &&&str| piece.starts_with(char::is_alphabetic);
        let is_known = |piece: &&str| self.lefts.contains(piece) || self.is_glued(piece);
        pieces.iter().any(is_known)
            || word.contains(['(', ')', '[', ']', '{', '}', ','])
            || (pieces.iter().any(|piece| is_name(&piece))
                && !word.starts_with(['#', '&', '%', '$', '@', '\\', '<', '.']))
    }

    /// Whether the word has capitals beside other characters, and a rule for each of them.
    fn is_glued(&self, word: &str) -> bool {
        if self.has_indexes && is_short(word) {
            return false;
        }
        let pieces = self.pieces(word, Self::first_letter);
        let is_capital =
            |piece: &&&str| piece.starts_with(char::is_uppercase) && !piece.contains("..");
        let mut capitals = pieces.iter().filter(is_capital).peekable();
        pieces.len() > 1 && capitals.peek().is_some() && capitals.all(|it| self.lefts.contains(it))
    }
}
