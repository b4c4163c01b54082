//! Cuts Rust or C into tokens, finely enough to tell code from literals and comments.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Rust,
    /// C or C++.
    C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Word,
    Number,
    /// `'a`, with its apostrophe; also a label.
    Lifetime,
    /// A string or character literal.
    Literal,
    /// A `//` comment leaves out its newline.
    Comment,
    /// One newline, or a run of other white space.
    Space,
    Punct(char),
    /// A string or comment without an end.
    Unclosed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn text(self, text: &str) -> &str {
        &text[self.span.range()]
    }
}

/// The tokens of `span` in `text`. They cover it without gaps.
pub fn tokens(text: &str, span: Span, dialect: Dialect) -> impl Iterator<Item = Token> {
    let mut start = span.start;
    std::iter::from_fn(move || {
        let (kind, length) = first_token(&text[start..span.end], dialect)?;
        start += length;
        Some(Token { kind, span: Span::new(start - length, start) })
    })
}

/// The tokens of `span` without white space and comments.
pub fn significant(text: &str, span: Span, dialect: Dialect) -> impl Iterator<Item = Token> {
    tokens(text, span, dialect).filter(|token| !matches!(token.kind, Kind::Space | Kind::Comment))
}

fn first_token(rest: &str, dialect: Dialect) -> Option<(Kind, usize)> {
    let first = rest.chars().next()?;
    let closed =
        |kind, end: Option<usize>| end.map_or((Kind::Unclosed, rest.len()), |end| (kind, end));
    Some(match first {
        '\n' => (Kind::Space, 1),
        _ if is_blank(first) => (Kind::Space, run(rest, is_blank)),
        '/' => match joined(&rest[1..], dialect).as_bytes().first() {
            Some(b'/') => (Kind::Comment, line_end(rest, dialect)),
            Some(b'*') => closed(Kind::Comment, comment_end(rest, dialect)),
            _ => (Kind::Punct('/'), 1),
        },
        '"' => closed(Kind::Literal, quoted_end(rest, dialect)),
        '\'' => apostrophe(rest, dialect),
        '0'..='9' => (Kind::Number, number_end(rest, dialect)),
        _ if is_word(first) => {
            let length = run(rest, is_word);
            match raw_string_closer(&rest[..length], &rest[length..], dialect) {
                Some((opener, closer)) => {
                    let body = length + opener;
                    let end = rest[body..].find(&closer).map(|at| body + at + closer.len());
                    closed(Kind::Literal, end)
                }
                None => (Kind::Word, length),
            }
        }
        _ => (Kind::Punct(first), first.len_utf8()),
    })
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\x0b' | '\x0c')
}

fn is_word(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

/// The length of the prefix whose characters all pass `test`.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|character| !test(character)).unwrap_or(text.len())
}

/// C++ separates digits with apostrophes.
fn number_end(rest: &str, dialect: Dialect) -> usize {
    let length = run(rest, |next| is_word(next) || dialect == Dialect::C && next == '\'');
    rest[..length].trim_end_matches('\'').len()
}

/// `text` after any backslashes that end lines. C joins such lines before it looks for comments.
fn joined(mut text: &str, dialect: Dialect) -> &str {
    while dialect == Dialect::C
        && let Some(after) = text.strip_prefix('\\')
        && let Some(next_line) = after.trim_start_matches(is_blank).strip_prefix('\n')
    {
        text = next_line;
    }
    text
}

fn line_end(rest: &str, dialect: Dialect) -> usize {
    let is_joined = |end: usize| {
        dialect == Dialect::C && rest[..end].trim_end_matches(is_blank).ends_with('\\')
    };
    rest.match_indices('\n').map(|(end, _)| end).find(|&end| !is_joined(end)).unwrap_or(rest.len())
}

/// Rust's comments nest, and C's do not.
fn comment_end(rest: &str, dialect: Dialect) -> Option<usize> {
    let (mut inside, mut depth) = (&joined(&rest[1..], dialect)[1..], 1);
    while depth > 0 {
        let at = inside.bytes().position(|byte| byte == b'*' || byte == b'/')?;
        let after = joined(&inside[at + 1..], dialect);
        (inside, depth) = match (inside.as_bytes()[at], after.as_bytes().first()?) {
            (b'*', b'/') => (&after[1..], depth - 1),
            (b'/', b'*') if dialect == Dialect::Rust => (&after[1..], depth + 1),
            _ => (after, depth),
        };
    }
    Some(rest.len() - inside.len())
}

/// The end of the literal that the first byte opens. Only Rust's strings hold line breaks.
fn quoted_end(rest: &str, dialect: Dialect) -> Option<usize> {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' if dialect == Dialect::C || bytes[0] == b'\'' => return None,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn apostrophe(rest: &str, dialect: Dialect) -> (Kind, usize) {
    /// Longer than `'\u{10ffff}'` and any multi-character constant of C.
    const LONGEST_CHARACTER: usize = 24;
    let is_literal =
        dialect == Dialect::C || rest[1..].starts_with('\\') || rest.chars().nth(2) == Some('\'');
    let near = &rest[..rest.floor_char_boundary(LONGEST_CHARACTER)];
    if is_literal && let Some(end) = quoted_end(near, dialect) {
        return (Kind::Literal, end);
    }
    match run(&rest[1..], is_word) {
        length if length > 0 && dialect == Dialect::Rust => (Kind::Lifetime, 1 + length),
        _ => (Kind::Punct('\''), 1),
    }
}

/// If `prefix` and `rest` open a raw string: the opener's length in `rest`, and the text that ends it.
fn raw_string_closer(prefix: &str, rest: &str, dialect: Dialect) -> Option<(usize, String)> {
    match (dialect, prefix) {
        (Dialect::Rust, "r" | "br" | "cr") => {
            let hashes = run(rest, |next| next == '#');
            rest[hashes..].starts_with('"').then(|| (hashes + 1, format!("\"{}", &rest[..hashes])))
        }
        (Dialect::C, "R" | "LR" | "uR" | "UR" | "u8R") => {
            let inside = rest.strip_prefix('"')?;
            let delimiter = &inside[..run(inside, |next| !"()\\\" \n".contains(next))];
            let opens = inside[delimiter.len()..].starts_with('(');
            opens.then(|| (delimiter.len() + 2, format!("){delimiter}\"")))
        }
        _ => None,
    }
}
