//! The code in specs. It is Rust, but specs written for flex and bison come with C or C++.

mod dialect;
mod tokens;

pub use dialect::{Reading, read_either};
pub use tokens::{Dialect, Kind, Token, significant, tokens};

use crate::{Diagnostic, Source, Span, error, lookalike};

/// Whether Rust has or reserves this keyword.
pub fn is_keyword(word: &str) -> bool {
    matches!(word, "Self" | "abstract" | "as" | "async" | "await" | "become" | "box" | "break")
        || matches!(
            word,
            "const" | "continue" | "crate" | "do" | "dyn" | "else" | "enum" | "extern"
        )
        || matches!(word, "false" | "final" | "fn" | "for" | "gen" | "if" | "impl" | "in" | "let")
        || matches!(word, "loop" | "macro" | "match" | "mod" | "move" | "mut" | "override" | "priv")
        || matches!(
            word,
            "pub" | "ref" | "return" | "self" | "static" | "struct" | "super" | "trait"
        )
        || matches!(word, "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use")
        || matches!(word, "virtual" | "where" | "while" | "yield")
}

/// The offset after the `}` that closes the `{` at `open`.
pub fn block_end(text: &str, open: usize, dialect: Dialect) -> Result<usize, Box<Diagnostic>> {
    let mut depth = 0usize;
    for token in tokens(text, Span::new(open, text.len()), dialect) {
        match token.kind {
            Kind::Punct('{') => depth += 1,
            Kind::Punct('}') if depth <= 1 => return Ok(token.span.end),
            Kind::Punct('}') => depth -= 1,
            Kind::Unclosed => return Err(unclosed(text, token)),
            _ => {}
        }
    }
    Err(error("unclosed", "this `{` is never closed").at(open..open + 1, "").into())
}

/// The offset of the `%}` that closes the `%{` at `open`.
pub fn verbatim_end(text: &str, open: usize, dialect: Dialect) -> Result<usize, Box<Diagnostic>> {
    for token in tokens(text, Span::new(open + 2, text.len()), dialect) {
        match token.kind {
            Kind::Punct('%') if text[token.span.end..].starts_with('}') => {
                return Ok(token.span.start);
            }
            Kind::Unclosed => return Err(unclosed(text, token)),
            _ => {}
        }
    }
    Err(error("unclosed", "this `%{` has no `%}`").at(open..open + 2, "").into())
}

/// The error for a token of kind [`Kind::Unclosed`].
pub fn unclosed(text: &str, token: Token) -> Box<Diagnostic> {
    let what = if token.text(text).starts_with("/*") { "comment" } else { "string" };
    let start = token.span.start;
    error("unclosed", format!("this {what} is never closed")).at(start..start + 1, "").into()
}

/// An error for what rustc could not read, or would misread, in Rust code: bytes that were not
/// decoded, outside comments; typographic characters, outside comments and literals; and a string or
/// comment that is open at the end of the spec, where it would run on into generated code.
pub fn stray_character(source: &Source, span: Span) -> Option<Diagnostic> {
    if source.slice(span).is_ascii() && span.end < source.text().len() {
        return None;
    }
    let stray = |token: Token| match token.kind {
        Kind::Comment => None,
        Kind::Unclosed => Some(*unclosed(source.text(), token)),
        Kind::Punct(found) if lookalike(found).is_some() => {
            Some(source.unexpected_character(token.span.start))
        }
        _ => source.undecoded(token.span),
    };
    tokens(source.text(), span, Dialect::Rust).find_map(stray)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(text: &str, dialect: Dialect) -> String {
        block_end(text, 0, dialect).map_or_else(|error| error.message, |end| text[end..].to_owned())
    }

    #[test]
    fn braces_hide_in_rust_literals_and_comments() {
        let action = r###"{ f::<'a>('}', b'{', '\'', r#""}"#, "\"}"); /* /* } */ } */ // '}
            'l: loop {} }rest"###;
        assert_eq!(block(action, Dialect::Rust), "rest");
    }

    #[test]
    fn braces_hide_in_c_literals_and_comments() {
        let action = "{ f('}}', 1'000, R\"x(\")})x\"); /* /* */\n#error don't\n}rest";
        assert_eq!(block(action, Dialect::C), "rest");
    }

    #[test]
    fn only_in_c_a_backslash_joins_the_lines_of_a_comment() {
        for comment in ["/* } *\\\n/", "/\\ \n* } */", "// \\\n }\n", "/\\\n\\\n/ }\n"] {
            assert_eq!(block(&format!("{{ {comment} }}rest"), Dialect::C), "rest", "{comment}");
        }
        assert_eq!(block("{ // \\\n }rest", Dialect::Rust), "rest");
    }

    #[test]
    fn what_is_left_open_is_named() {
        assert_eq!(block("{ \" }", Dialect::Rust), "this string is never closed");
        assert_eq!(block("{ /* }", Dialect::C), "this comment is never closed");
        assert_eq!(block("{ { }", Dialect::Rust), "this `{` is never closed");
    }
}
