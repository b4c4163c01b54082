//! Cuts a `.y` file into tokens. A block of code is one token.

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::brackets::{self, NoTag};
use crate::limits::Limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Character(char),
    String(String),
    Number(usize),
    /// `%name`
    Directive,
    /// `<…>`
    Tag,
    /// `{…}`
    Code,
    /// `%?{…}`
    Predicate,
    /// `%{…%}`
    Prologue,
    /// `%%`
    Separator,
    /// All after the second `%%`.
    Epilogue,
    Punct(char),
    /// Text that has been reported as an error.
    Faulty,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The last token is [`Kind::End`]. There are none if reading had to stop.
pub fn tokenize(
    source: &Source,
    dialect: Dialect,
    limits: Limits,
    report: &mut Diagnostics,
) -> Option<Vec<Token>> {
    let mut lexer = Lexer { source, text: source.text(), at: 0, dialect, limits };
    let mut tokens = Vec::new();
    let mut separators = 0;
    while lexer.at < lexer.text.len() {
        let start = lexer.at;
        if let Some(error) = reason_to_stop(limits, tokens.len(), report) {
            report.push(error.at(start..start, ""));
            return None;
        }
        let kind = match separators {
            2 => Ok(Some(lexer.epilogue())),
            0 if lexer.at_stray_code() => Err(lexer.stray_code().into()),
            _ => lexer.token().and_then(|kind| lexer.if_short(kind, start)),
        };
        let kind = kind.unwrap_or_else(|error| {
            report.push(*error);
            Some(Kind::Faulty)
        });
        if let Some(kind) = kind {
            separators += usize::from(kind == Kind::Separator);
            tokens.push(Token { kind, span: Span::new(start, lexer.at) });
        }
    }
    tokens.push(Token { kind: Kind::End, span: Span::new(lexer.at, lexer.at) });
    Some(tokens)
}

/// Why not to read on after so many `words` and the errors in `report`.
pub fn reason_to_stop(limits: Limits, words: usize, report: &Diagnostics) -> Option<Diagnostic> {
    const MAX_ERRORS: usize = 1000;
    if words > limits.words() {
        return Some(limits.too_many_words());
    }
    (report.error_count() >= MAX_ERRORS)
        .then(|| Diagnostic::error(format!("reading stops here, after {MAX_ERRORS} errors")))
}

struct Lexer<'a> {
    source: &'a Source,
    text: &'a str,
    at: usize,
    dialect: Dialect,
    limits: Limits,
}

type Lexed<T> = Result<T, Box<Diagnostic>>;

impl Lexer<'_> {
    fn epilogue(&mut self) -> Kind {
        self.at = self.text.len();
        Kind::Epilogue
    }

    /// Whether a line starts here that is an item of Rust, and no list of symbols.
    fn at_stray_code(&self) -> bool {
        const OPENERS: [&str; 10] = [
            "use ", "pub ", "fn ", "struct ", "enum ", "impl ", "type ", "const ", "#[", "#include",
        ];
        let rest = &self.text[self.at..];
        (self.at == 0 || self.text[..self.at].ends_with('\n'))
            && OPENERS.iter().any(|opener| rest.starts_with(opener))
            && rest.lines().next().is_some_and(|line| {
                let code = line.split(['"', '\'', '/']).next().unwrap_or(line);
                code.contains(['(', '{', '=', '#']) || code.contains("::")
            })
    }

    /// Moves on to the next directive.
    fn stray_code(&mut self) -> Diagnostic {
        let line = self.source.line_span(self.source.line(self.at));
        self.at =
            self.text[self.at..].find("\n%").map_or(self.text.len(), |length| self.at + length);
        Diagnostic::error("this code stands among the declarations")
            .at(line, "")
            .help("put it between `%{` and `%}`")
    }

    /// Moves past one token, or past white space or a comment, which give `None`.
    fn token(&mut self) -> Lexed<Option<Kind>> {
        let (start, rest) = (self.at, &self.text[self.at..]);
        let first = rest.chars().next().expect("the caller has checked for the end");
        self.at += first.len_utf8();
        Ok(Some(match first {
            ' ' | '\t' | '\n' | '\x0b' | '\x0c' => return Ok(None),
            '/' if rest.starts_with("/*") => {
                let end = rest[2..].find("*/").map(|length| start + length + 4);
                let error =
                    || Diagnostic::error("this comment is never closed").at(start..start + 2, "");
                self.skip_to(end.ok_or_else(|| error().into()))?;
                return Ok(None);
            }
            _ if rest.starts_with("//") || rest.starts_with("#line ") => {
                self.skip_while(|next| next != '\n');
                return Ok(None);
            }
            '%' => self.percent(start)?,
            '{' => {
                self.skip_to(code::block_end(self.text, start, self.dialect))?;
                Kind::Code
            }
            '<' => self.tag(start)?,
            '\'' | '"' => self.literal(start, first)?,
            '0'..='9' => self.number(start)?,
            ':' | '|' | ';' | ',' | '=' | '(' | ')' | '[' | ']' | '?' | '*' | '+' => {
                Kind::Punct(first)
            }
            _ if first.is_alphabetic() || first == '_' || first == '.' => {
                self.skip_while(is_name_character);
                Kind::Identifier
            }
            _ => return Err(self.source.unexpected_character(start).into()),
        }))
    }

    fn if_short(&self, kind: Option<Kind>, start: usize) -> Lexed<Option<Kind>> {
        let is_name = matches!(kind, Some(Kind::Identifier | Kind::String(_)));
        if is_name && self.at - start > self.limits.length {
            return Err(self.limits.too_long("this", "bytes").at(start..self.at, "").into());
        }
        Ok(kind)
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) {
        let rest = &self.text[self.at..];
        self.at += rest.find(|next| !test(next)).unwrap_or(rest.len());
    }

    /// What is never closed takes the rest of the file.
    fn skip_to(&mut self, end: Lexed<usize>) -> Lexed<()> {
        self.at = *end.as_ref().unwrap_or(&self.text.len());
        end.map(drop)
    }

    fn percent(&mut self, start: usize) -> Lexed<Kind> {
        let rest = &self.text[self.at..];
        if rest.starts_with('%') {
            self.at += 1;
            Ok(Kind::Separator)
        } else if rest.starts_with('{') {
            self.skip_to(code::verbatim_end(self.text, start, self.dialect).map(|end| end + 2))?;
            Ok(Kind::Prologue)
        } else if let Some(block) = rest.strip_prefix('?').map(str::trim_start)
            && block.starts_with('{')
        {
            self.skip_to(code::block_end(self.text, self.text.len() - block.len(), self.dialect))?;
            Ok(Kind::Predicate)
        } else if rest.starts_with('}') {
            self.at += 1;
            Err(Diagnostic::error("this `%}` has no `%{`").at(start..self.at, "").into())
        } else {
            self.skip_while(is_name_character);
            Ok(Kind::Directive)
        }
    }

    fn tag(&mut self, start: usize) -> Lexed<Kind> {
        let error = match brackets::tag_end(self.text, start, self.limits.length) {
            Ok(end) => {
                self.at = end;
                let undecoded = self.source.undecoded(start..end);
                return undecoded.map_or(Ok(Kind::Tag), |error| Err(error.into()));
            }
            Err(NoTag::Unclosed) => Diagnostic::error("this `<` is never closed")
                .help("a type is written `<T>`, and the token is `'<'`"),
            Err(NoTag::TooLong) => {
                self.limits.too_long("this type", "bytes").note("or else its `<` is never closed")
            }
        };
        self.skip_while(|next| next != '\n');
        Err(error.at(start..start + 1, "").into())
    }

    fn number(&mut self, start: usize) -> Lexed<Kind> {
        self.skip_while(is_name_character);
        let digits = &self.text[start..self.at];
        let value = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => digits.parse(),
        };
        let error =
            || Diagnostic::error(format!("`{digits}` is neither a name nor a 32-bit number"));
        value
            .map(|value| Kind::Number(value as usize))
            .map_err(|_| error().at(start..self.at, "").into())
    }

    fn literal(&mut self, start: usize, quote: char) -> Lexed<Kind> {
        let mut value = String::new();
        let mut fault = None;
        loop {
            let next = self.text[self.at..].chars().next().filter(|&next| next != '\n');
            let Some(next) = next else {
                let error = Diagnostic::error(format!("this `{quote}` is not closed on its line"));
                return Err(error.at(start..start + 1, "").into());
            };
            self.at += next.len_utf8();
            match next {
                '\\' => match self.escape() {
                    Ok(character) => value.push(character),
                    Err(error) => fault = fault.or(Some(error)),
                },
                _ if next == quote => break,
                _ => value.push(next),
            }
        }
        if let Some(error) = fault.or_else(|| self.source.undecoded(start..self.at).map(Box::new)) {
            return Err(error);
        }
        let mut characters = value.chars();
        match (quote, characters.next(), characters.next()) {
            ('"', ..) => Ok(Kind::String(value)),
            (_, Some(character), None) => Ok(Kind::Character(character)),
            _ => Err(Diagnostic::error("a character token holds exactly one character")
                .at(start..self.at, "")
                .help(format!("a longer token takes double quotes: {value:?}"))
                .into()),
        }
    }

    /// C's escapes and Rust's `\u{…}`, after the backslash.
    fn escape(&mut self) -> Lexed<char> {
        let (start, rest) = (self.at - 1, &self.text[self.at..]);
        let number = |skip: usize, radix: u32, most: usize| {
            let count =
                rest[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
            let value = u32::from_str_radix(&rest[skip..skip + count], radix).ok();
            (value.and_then(char::from_u32), skip + count)
        };
        let (character, length) = match rest.chars().next().unwrap_or('\n') {
            '0'..='7' => number(0, 8, 3),
            'x' => number(1, 16, 8),
            'u' if rest.starts_with("u{") => match number(2, 16, 6) {
                (character, length) if rest[length..].starts_with('}') => (character, length + 1),
                (_, length) => (None, length),
            },
            'u' => number(1, 16, 4),
            'U' => number(1, 16, 8),
            '\n' => (None, 0),
            plain @ ('\\' | '\'' | '"' | '?') => (Some(plain), 1),
            letter => {
                (ESCAPES.iter().find(|pair| pair.0 == letter).map(|pair| pair.1), letter.len_utf8())
            }
        };
        self.at += length;
        character.ok_or_else(|| Diagnostic::error("invalid escape").at(start..self.at, "").into())
    }
}

const ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
];

/// A character token as reports show it.
pub fn spell(character: char) -> String {
    match ESCAPES.iter().find(|pair| pair.1 == character) {
        Some((letter, _)) => format!("'\\{letter}'"),
        None if matches!(character, '\\' | '\'') => format!("'\\{character}'"),
        None if character.is_control() => format!("'\\{:03o}'", u32::from(character)),
        None => format!("'{character}'"),
    }
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}
