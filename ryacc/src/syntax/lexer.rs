//! Cuts a `.y` file into tokens. A block of code is one token.

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span, error};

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

pub struct Tokenized {
    /// The last is [`Kind::End`].
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// From this offset on, the tokens are a guess, and no fault is reported.
    pub guessed_from: Option<usize>,
}

pub fn tokenize(
    source: &Source,
    dialect: Dialect,
    limits: Limits,
    report: &mut Diagnostics,
) -> Tokenized {
    let text = source.text();
    let mut lexer = Lexer {
        source,
        text,
        at: 0,
        dialect,
        limits,
        separators: 0,
        guesses: 0,
        comments: Vec::new(),
    };
    let (mut tokens, mut guessed_from) = (Vec::new(), None);
    while lexer.at < text.len() {
        let start = lexer.at;
        let kind = match reason_to_stop(limits, tokens.len(), report) {
            Some(error) => lexer.give_up(error.at(start..start, "")),
            None if lexer.separators == 2 => Ok(Some(lexer.epilogue())),
            None if text[start..].starts_with("#[cfg") => Err(lexer.condition().into()),
            None if lexer.separators == 0 && lexer.at_stray_code() => {
                Err(lexer.stray_code().into())
            }
            None => lexer.token().and_then(|kind| lexer.if_short(kind, start)),
        };
        let kind = kind.unwrap_or_else(|error| {
            report.extend(guessed_from.is_none().then_some(*error));
            guessed_from = guessed_from.or((lexer.guesses > 0).then_some(start));
            Some(Kind::Faulty)
        });
        if let Some(kind) = kind {
            lexer.separators += usize::from(kind == Kind::Separator);
            tokens.push(Token { kind, span: Span::new(start, lexer.at) });
        }
    }
    tokens.push(Token { kind: Kind::End, span: Span::new(lexer.at, lexer.at) });
    Tokenized { tokens, comments: lexer.comments, guessed_from }
}

/// Why not to read on after so many `words` and the errors in `report`.
pub fn reason_to_stop(limits: Limits, words: usize, report: &Diagnostics) -> Option<Diagnostic> {
    const MAX_ERRORS: usize = 1000;
    if words > limits.words() {
        return Some(limits.too_many_words());
    }
    (report.error_count() >= MAX_ERRORS)
        .then(|| error("too-many-errors", format!("reading stops here, after {MAX_ERRORS} errors")))
}

pub struct Lexer<'a> {
    pub source: &'a Source,
    pub text: &'a str,
    pub at: usize,
    dialect: Dialect,
    limits: Limits,
    /// How many `%%` have been read.
    separators: usize,
    /// How often it has had to guess where a token ends.
    guesses: usize,
    comments: Vec<Span>,
}

pub type Lexed<T> = Result<T, Box<Diagnostic>>;

impl Lexer<'_> {
    /// Makes the rest of the file one faulty token.
    fn give_up<T>(&mut self, error: Diagnostic) -> Lexed<T> {
        self.guesses += 1;
        self.at = self.text.len();
        Err(error.into())
    }

    /// Moves past a `#[cfg(…)]`.
    fn condition(&mut self) -> Diagnostic {
        let start = self.at;
        self.skip_while(|next| !matches!(next, ']' | '\n'));
        self.at += usize::from(self.text[self.at..].starts_with(']'));
        error("unsupported", "`#[cfg]` is not supported on declarations and rules")
            .at(start..self.at, "")
            .note("the tables are made before rustc sees the code")
            .help("use `cfg!(…)` in an action, or let `build.rs` choose the spec")
    }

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
        let end = self.text[..self.at].trim_end().len();
        error("stray-code", "this code stands among the declarations").at(line, "").cure(
            "put it between `%{` and `%}`",
            [Edit::insert(line.start, "%{\n"), Edit::insert(end, "\n%}")],
        )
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
                    || error("unclosed", "this comment is never closed").at(start..start + 2, "");
                self.skip_to(end.ok_or_else(|| error().into()))?;
                self.comments.push(Span::new(start, self.at));
                return Ok(None);
            }
            _ if rest.starts_with("//") || rest.starts_with("#line ") => {
                self.skip_while(|next| next != '\n');
                self.comments.push(Span::new(start, self.at));
                return Ok(None);
            }
            '-' if rest.starts_with("->") => {
                self.at += 1;
                let error = error("arrow-in-rule", "unexpected `->`").at(start..self.at, "");
                return Err(error
                    .cure(
                        "a rule is written `name : symbols`",
                        [Edit::replace(start..self.at, ":")],
                    )
                    .into());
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
                self.at -= usize::from(self.text.as_bytes()[self.at - 1..].starts_with(b"->"));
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

    /// What is never closed is taken to end before the next line that looks like the spec's own.
    fn skip_to(&mut self, end: Lexed<usize>) -> Lexed<()> {
        /// Each guess has cost a search to the end of the file.
        const MAX_GUESSES: usize = 8;
        match end {
            Ok(end) => self.at = end,
            Err(error) if self.guesses == MAX_GUESSES => return self.give_up(*error),
            Err(error) => {
                self.guesses += 1;
                let mut line_ends =
                    self.text[self.at..].match_indices('\n').map(|(at, _)| self.at + at);
                let end = line_ends.find(|&end| self.resumes_at(&self.text[end + 1..]));
                self.at = end.unwrap_or(self.text.len());
                return Err(error);
            }
        }
        Ok(())
    }

    /// Whether `rest` starts with a directive, or among the rules with `name:`, `|` or `;`.
    fn resumes_at(&self, rest: &str) -> bool {
        let after_name = rest.trim_start_matches(is_name_character);
        let after_name = after_name
            .strip_prefix('\n')
            .filter(|_| after_name.len() < rest.len())
            .unwrap_or(after_name);
        let sign = after_name.trim_start_matches([' ', '\t']);
        let is_rule = match rest.starts_with(is_name_character) {
            true => sign.starts_with(':') && !sign.starts_with("::"),
            false => sign.starts_with(['|', ';']),
        };
        rest.starts_with('%') || self.separators == 1 && is_rule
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
            Err(error("unopened-block", "this `%}` has no `%{`").at(start..self.at, "").into())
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
            Err(NoTag::Unclosed) => error("unclosed", "this `<` is never closed")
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
            || error("invalid-number", format!("`{digits}` is neither a name nor a 32-bit number"));
        value
            .map(|value| Kind::Number(value as usize))
            .map_err(|_| error().at(start..self.at, "").into())
    }
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}
