//! Finds where a type ends, by its brackets.

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect};

/// The brackets that are open at some word of a type.
#[derive(Default)]
struct Brackets {
    angles: usize,
    /// Within `(…)`, `[…]` and `{…}`, a `<` may be an operator: `[u8; 1 << 2]`.
    others: usize,
    is_after_minus: bool,
}

impl Brackets {
    /// Takes each word in turn. The type's own brackets, and the `>` of a `->`, are never outside.
    fn is_outside(&mut self, word: &str) -> bool {
        let is_after_minus = std::mem::replace(&mut self.is_after_minus, word == "-");
        match word {
            "(" | "[" | "{" => self.others += 1,
            ")" | "]" | "}" if self.others > 0 => self.others -= 1,
            _ if self.others > 0 => {}
            "<" => self.angles += 1,
            ">" if is_after_minus => {}
            ">" if self.angles > 0 => self.angles -= 1,
            _ => return self.angles == 0,
        }
        false
    }
}

/// Why a `<` begins no tag.
pub enum NoTag {
    Unclosed,
    TooLong,
}

/// The offset after the `>` that closes the `<` at `open`, with at most `max_length` bytes between.
pub fn tag_end(text: &str, open: usize, max_length: usize) -> Result<usize, NoTag> {
    let end = text.floor_char_boundary(open.saturating_add(max_length).saturating_add(2));
    let mut brackets = Brackets::default();
    for token in code::significant(text, Span::new(open + 1, end), Dialect::Rust) {
        let word = token.text(text);
        // These begin the next reference, or the next directive.
        if word == "$" || word == "%" && brackets.others == 0 {
            return Err(NoTag::Unclosed);
        }
        if brackets.is_outside(word) && word == ">" {
            return Ok(token.span.end);
        }
    }
    Err(if end == text.len() { NoTag::Unclosed } else { NoTag::TooLong })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_ends_at_its_own_bracket() {
        for tag in [
            "<>",
            "<Vec<Vec<u8>>>",
            "<[u8; 1 << 2]>",
            "<[u8; 64 >> 2 % 3]>",
            "<fn(u8) -> u8>",
            "<Box<dyn Fn(Vec<u8>) -> Vec<u8>>>",
            "<Flag<{ 1 < 2 }, '>', -1>>",
            "<<u8 as Add>::Output>",
            "<&'a str /* > */>",
            "<std::function<int(a->b)>>",
        ] {
            assert_eq!(tag_end(&format!("{tag} '>' b>"), 0, 99).ok(), Some(tag.len()), "{tag}");
        }
    }
}
