//! As much of Rust's types as the generator must understand: their lifetimes, and when two are one.

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect, Kind, Token};

use crate::syntax::Brackets;

#[derive(Clone, Debug)]
pub struct RustType {
    /// On one line, without comments.
    pub text: String,
    /// Types with the same key share a stack.
    pub key: String,
}

impl RustType {
    pub fn new(written: &str) -> Self {
        Self::with_arguments(written, |_| None)
    }

    /// `written`, with the types that `argument` gives for some of its words.
    pub fn with_arguments(written: &str, argument: impl Fn(&str) -> Option<Self>) -> Self {
        let (mut text, mut key) = (String::new(), String::new());
        for token in code::tokens(written, Span::new(0, written.len()), Dialect::Rust) {
            let word = token.text(written);
            match token.kind {
                Kind::Space | Kind::Comment if text.ends_with(' ') => {}
                Kind::Space | Kind::Comment => text.push(' '),
                _ => {
                    let argument = argument(word).filter(|_| !key.ends_with("::"));
                    text += argument.as_ref().map_or(word, |argument| &argument.text);
                    key += argument.as_ref().map_or(word, |argument| &argument.key);
                }
            }
        }
        Self { text: text.trim().to_owned(), key }
    }

    /// `Option<Self>` or `Vec<Self>`, named by `path` so that no name of the user's gets in the way.
    pub fn inside(&self, path: &str) -> Self {
        let name = path.rsplit("::").next().unwrap_or(path);
        Self { text: format!("{path}<{}>", self.text), key: format!("{name}<{}>", self.key) }
    }

    /// Without the constants in `[T; …]` and `{…}`, whose operators would pass for parts of a type.
    fn words(&self) -> Vec<&str> {
        // `depth` counts the brackets around a word within a constant.
        let (mut words, mut depth) = (Vec::new(), 0usize);
        for token in significant(&self.text) {
            let word = token.text(&self.text);
            match (word, depth) {
                (";" | "{", 0) | ("[" | "{", 1..) => depth += 1,
                ("]" | "}", 1..) => depth -= 1,
                _ => {}
            }
            if depth == 0 && word != "}" {
                words.push(word);
            }
        }
        words
    }

    /// The named lifetimes that it takes from outside.
    pub fn lifetimes(&self) -> Vec<&str> {
        let (mut lifetimes, mut bound, mut is_in_binder) = (Vec::new(), Vec::new(), false);
        for word in self.words() {
            is_in_binder = word == "for" || is_in_binder && word != ">";
            if is_named_lifetime(word) {
                if is_in_binder { bound.push(word) } else { lifetimes.push(word) }
            }
        }
        lifetimes.retain(|lifetime| !bound.contains(lifetime));
        lifetimes
    }

    /// The bounds that its references need: `&'a Node<'b>` gives `'b: 'a`.
    pub fn outlives(&self) -> Vec<String> {
        let (words, free) = (self.words(), self.lifetimes());
        let mut bounds = Vec::new();
        for at in (1..words.len()).filter(|&at| words[at - 1] == "&" && free.contains(&words[at])) {
            let referent = &words[at + 1..][..extent(&words[at + 1..])];
            let longer = referent.iter().filter(|word| free.contains(word) && **word != words[at]);
            bounds.extend(longer.map(|longer| format!("{longer}: {}", words[at])));
        }
        bounds
    }

    /// Whether a lifetime is left out, where no function type allows that.
    pub fn has_elided_lifetime(&self) -> bool {
        let words = self.words();
        let is_function =
            words.iter().any(|word| matches!(*word, "fn" | "Fn" | "FnMut" | "FnOnce"));
        let bare_reference =
            words.windows(2).any(|pair| pair[0] == "&" && !pair[1].starts_with('\''));
        !is_function && (bare_reference || words.contains(&"'_"))
    }

    /// Whether it holds values of the type `name`, and does not just take or give them.
    pub fn holds(&self, name: &str) -> bool {
        let words = self.words();
        // A path that starts elsewhere leads to another crate's type, or to a child module's.
        let is_ours = |mut at: usize| {
            let named = at;
            while at >= 3 && words[at - 1] == ":" {
                at -= 3;
            }
            words[named] == name && (at == named || matches!(words[at], "crate" | "self" | "super"))
        };
        !words.contains(&"dyn") && (0..words.len()).any(is_ours)
    }

    /// Whether it is `Copy` whatever the user has defined.
    pub fn is_primitive(&self) -> bool {
        const NAMES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
        NAMES.split(' ').any(|name| name == self.key)
            || self.key.starts_with('&') && self.behind_mutable_reference().is_none()
    }

    pub fn is_opaque(&self) -> bool {
        self.words().contains(&"impl")
    }

    /// `T`, if this is `&mut T` or `&'a mut T`.
    pub fn behind_mutable_reference(&self) -> Option<&str> {
        let tokens: Vec<Token> =
            significant(&self.text).filter(|token| token.kind != Kind::Lifetime).take(2).collect();
        let [reference, word] = tokens[..] else { return None };
        (reference.kind == Kind::Punct('&') && word.text(&self.text) == "mut")
            .then(|| self.text[word.span.end..].trim())
    }
}

fn significant(text: &str) -> impl Iterator<Item = Token> {
    code::significant(text, Span::new(0, text.len()), Dialect::Rust)
}

fn is_named_lifetime(word: &str) -> bool {
    word.starts_with('\'') && !word.ends_with('\'') && !matches!(word, "'static" | "'_")
}

/// How many of `words` the type at their start takes.
fn extent(words: &[&str]) -> usize {
    let mut brackets = Brackets::default();
    let is_end =
        |&word: &&str| brackets.is_outside(word) && matches!(word, "," | ";" | ">" | ")" | "]");
    words.iter().position(is_end).unwrap_or(words.len())
}

/// A `name: Type` in a `%union` or `%parse-param`.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub name: Span,
    pub type_span: Span,
}

/// The fields in `span`, or the place at which it is no list of fields.
pub fn fields(text: &str, span: Span) -> Result<Vec<Field>, Span> {
    let tokens: Vec<Token> = code::significant(text, span, Dialect::Rust).collect();
    let words: Vec<&str> = tokens.iter().map(|token| token.text(text)).collect();
    let (mut fields, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let length = words.get(at + 2..).map_or(0, extent);
        if length == 0
            || tokens[at].kind != Kind::Word
            || words[at + 1] != ":"
            || words[at + 2] == ":"
        {
            return Err(tokens[at].span);
        }
        fields.push(Field {
            name: tokens[at].span,
            type_span: tokens[at + 2].span.to(tokens[at + 1 + length].span),
        });
        at += length + 3;
    }
    if fields.is_empty() { Err(span) } else { Ok(fields) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lifetimes_are_those_that_come_from_outside() {
        let written = RustType::new("(&'a Node<'b>, &'static str, for<'c> fn(&'c u8) -> &'d u8)");
        assert_eq!(written.lifetimes(), ["'a", "'b", "'d"]);
        assert_eq!(written.outlives(), ["'b: 'a"]);
    }

    #[test]
    fn a_path_counts_by_where_it_starts() {
        let holds = |text| RustType::new(text).holds("Token");
        assert!(holds("Vec<Token>") && holds("Vec<crate::a::Token>") && !holds("Vec<syn::Token>"));
        let argument = |word: &str| (word == "Item").then(|| RustType::new("u8"));
        assert_eq!(RustType::with_arguments("(ast::Item, Item)", argument).text, "(ast::Item, u8)");
    }

    #[test]
    fn an_operator_in_a_constant_is_no_reference() {
        let is_elided = |text| RustType::new(text).has_elided_lifetime();
        assert!(!is_elided("([u8; A[0] & B], Flag<{ A && B }>)") && is_elided("([u8; 2], &u8)"));
    }

    #[test]
    fn spacing_and_comments_do_not_tell_types_apart() {
        assert_eq!(
            RustType::new(" Vec< u8 /* bytes */\n>").key,
            RustType::new("u8").inside("a::Vec").key
        );
    }

    #[test]
    fn fields_end_at_commas_outside_brackets() {
        let list = |text: &'static str| {
            let spelled =
                |field: Field| (&text[field.name.range()], &text[field.type_span.range()]);
            fields(text, Span::new(0, text.len()))
                .map(|list| list.into_iter().map(spelled).collect::<Vec<_>>())
        };
        assert_eq!(
            list("a: Map<u8, fn() -> u8>, b: [u8; 1 << 2], c: u8,"),
            Ok(vec![("a", "Map<u8, fn() -> u8>"), ("b", "[u8; 1 << 2]"), ("c", "u8")])
        );
        assert!(list("int n;").is_err() && list("std::string s").is_err() && list("a").is_err());
    }
}
