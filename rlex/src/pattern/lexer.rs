//! Cuts a pattern into tokens. A quoted string or a bracketed class is one token.

use ryacc_spec::{Diagnostic, Edit, Source, Span, lookalike};

use super::tokens::{Item, Kind, Token, Unit, name_length};
use super::{Outcome, fail, fail_unescaped, habits};
use crate::limits::MOST_MESSAGES;
use crate::warning;

pub struct Lexer<'a> {
    source: &'a Source,
    pub at: usize,
    end: usize,
    /// Whether `(?x:` holds: for the pattern as a whole, then for each open group.
    spaced: Vec<bool>,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source, span: Span, spaced: bool) -> Self {
        Self { source, at: span.start, end: span.end, spaced: vec![spaced], warnings: Vec::new() }
    }

    pub fn is_spaced(&self) -> bool {
        self.spaced.last() == Some(&true)
    }

    /// Reads on to the end of the pattern, or to its first fault.
    pub fn first_fault(&mut self) -> Option<Box<Diagnostic>> {
        std::iter::from_fn(|| self.token().transpose()).find_map(Result::err)
    }

    fn rest(&self) -> &'a str {
        &self.source.text()[self.at..self.end]
    }

    /// The next token. White space ends the pattern.
    pub fn token(&mut self) -> Outcome<Option<Token>> {
        self.skip_comments()?;
        let start = self.at;
        let Some(first) = self.rest().chars().next().filter(|&first| !is_space(first)) else {
            return Ok(None);
        };
        let kind = match first {
            '"' => self.quoted()?,
            '[' => self.class()?,
            '{' => self.braced()?,
            '(' => self.open()?,
            '.' | '|' | ')' | '*' | '+' | '?' | '/' | '^' | '$' => {
                if first == ')' && self.spaced.len() > 1 {
                    self.spaced.pop();
                }
                self.at += 1;
                Kind::Operator(first)
            }
            _ => match self.property()? {
                Some(property) => Kind::Property(property),
                None => {
                    self.suspect(first)?;
                    Kind::Unit(self.advised_unit(false)?)
                }
            },
        };
        let span = Span::new(start, self.at);
        if kind.repeats_freely() && self.rest().starts_with('?') {
            let both = Span::new(start, self.at + 1);
            self.warn(habits::lazy_repetition(self.source.slice(span), both));
        }
        Ok(Some(Token { kind, span }))
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < MOST_MESSAGES {
            self.warnings.push(warning);
        }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// Takes at most `most` ASCII characters that pass `test`.
    fn take(&mut self, most: usize, test: impl Fn(&u8) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.bytes().take(most).take_while(test).count();
        self.at += length;
        &rest[..length]
    }

    fn skip_comments(&mut self) -> Outcome<()> {
        loop {
            if self.is_spaced() {
                self.take(usize::MAX, |&byte| is_space(byte.into()));
            }
            let start = self.at;
            let closer = if self.eat("(?#") {
                ")"
            } else if self.is_spaced() && self.eat("/*") {
                "*/"
            } else {
                return Ok(());
            };
            match self.rest().find(closer) {
                Some(length) => self.at += length + closer.len(),
                None => {
                    let opener = start..std::mem::replace(&mut self.at, self.end);
                    return fail("unclosed", "this comment is never closed", opener);
                }
            }
        }
    }

    /// Reports a character that a word processor may have put in. One that is unseen is an error.
    fn suspect(&mut self, character: char) -> Outcome<()> {
        let Some((name, plain)) = lookalike(character) else { return Ok(()) };
        if plain.trim().is_empty() {
            return Err(self.source.unexpected_character(self.at).into());
        }
        let code = u32::from(character);
        let span = Span::new(self.at, self.at + character.len_utf8());
        let message = format!("this {name} (U+{code:04X}) matches only itself");
        let help = format!("type `{plain}` instead, or write `\\{character}` if you mean it");
        self.warn(warning("lookalike", message, span).cure(help, [Edit::replace(span, plain)]));
        Ok(())
    }

    fn at_line_end(&self) -> bool {
        matches!(self.rest().as_bytes().first(), None | Some(b'\n'))
    }

    fn quoted(&mut self) -> Outcome<Kind> {
        let start = self.at;
        self.at += 1;
        let mut units = Vec::new();
        while !self.eat("\"") {
            if self.at_line_end() {
                let help = "write `\\\"` to match a quotation mark";
                return fail_unescaped(
                    "unclosed",
                    "this string is never closed",
                    start..start + 1,
                    help,
                );
            }
            units.push(self.unit()?);
        }
        Ok(Kind::Quoted(units))
    }

    fn class(&mut self) -> Outcome<Kind> {
        let open = self.at;
        self.at += 1;
        let negated = self.eat("^");
        let mut items = Vec::new();
        while items.is_empty() || !self.eat("]") {
            if self.at_line_end() {
                let help = "write `\\[` to match a bracket";
                return fail_unescaped(
                    "unclosed",
                    "this `[` is never closed",
                    open..open + 1,
                    help,
                );
            }
            let start = self.at;
            items.push((self.item()?, Span::new(start, self.at)));
        }
        Ok(Kind::Class { negated, items })
    }

    fn item(&mut self) -> Outcome<Item> {
        let start = self.at;
        if self.eat("[:") {
            let negated = self.eat("^");
            let name = self.take(usize::MAX, u8::is_ascii_alphabetic);
            if !name.is_empty() && self.eat(":]") {
                return Ok(Item::Posix { name: name.to_ascii_lowercase(), negated });
            }
            self.at = start;
        }
        if let Some(property) = self.property()? {
            return Ok(Item::Property(property));
        }
        let first = self.advised_unit(true)?;
        let mut ahead = self.rest().chars();
        match (first, ahead.next(), ahead.next()) {
            (_, Some('-'), Some(last)) if last != ']' && last != '\n' => {
                self.at += 1;
                return Ok(Item::Range(first, self.unit()?));
            }
            (
                Unit::Plain(first),
                Some(dash @ ('\u{2010}'..='\u{2014}' | '\u{2212}')),
                Some(last),
            ) if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() => {
                self.suspect(dash)?
            }
            _ => {}
        }
        Ok(Item::Range(first, first))
    }

    fn property(&mut self) -> Outcome<Option<String>> {
        let start = self.at;
        if !self.eat("\\p{") && !self.eat("\\P{") {
            return Ok(None);
        }
        self.take(usize::MAX, |byte| byte.is_ascii_alphanumeric() || b"_-=:! .".contains(byte));
        if !self.eat("}") {
            return fail(
                "bad-escape",
                "expected a Unicode property, as in `\\p{Letter}`",
                start..self.at,
            );
        }
        Ok(Some(self.source.text()[start..self.at].to_owned()))
    }

    /// A unit outside quotes, where an escape may be meant as in other regular expressions.
    fn advised_unit(&mut self, in_brackets: bool) -> Outcome<Unit> {
        let start = self.at;
        let unit = self.unit()?;
        let span = Span::new(start, self.at);
        if let [b'\\', letter] = *self.source.slice(span).as_bytes()
            && let Some(warning) = habits::escape(letter.into(), span, in_brackets)
        {
            self.warn(warning);
        }
        Ok(unit)
    }

    fn unit(&mut self) -> Outcome<Unit> {
        let start = self.at;
        if !self.eat("\\") {
            return self.character().map(Unit::Plain);
        }
        if self.at_line_end() {
            let help = "write `\\\\` to match a backslash";
            return fail_unescaped("bad-escape", "this `\\` escapes nothing", start..self.at, help);
        }
        let (digits, radix) = match self.rest().as_bytes() {
            [b'0'..=b'7', ..] => (self.take(3, |digit| (b'0'..=b'7').contains(digit)), 8),
            [b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                self.at += 1;
                (self.take(2, u8::is_ascii_hexdigit), 16)
            }
            [b'u', b'{', ..] => return self.code_point(start),
            _ => return Ok(Unit::Plain(escaped(self.character()?))),
        };
        match u8::from_str_radix(digits, radix) {
            Ok(byte) => Ok(Unit::Byte(byte)),
            Err(_) => fail("bad-escape", "an octal escape goes up to `\\377`", start..self.at),
        }
    }

    fn code_point(&mut self, start: usize) -> Outcome<Unit> {
        self.at += "u{".len();
        let code = u32::from_str_radix(self.take(8, u8::is_ascii_hexdigit), 16).ok();
        match (self.eat("}"), code.and_then(char::from_u32)) {
            (true, Some(character)) => Ok(Unit::Unicode(character)),
            _ => fail(
                "bad-escape",
                "expected a Unicode character's number, as in `\\u{3a9}`",
                start..self.at,
            ),
        }
    }

    fn character(&mut self) -> Outcome<char> {
        let character = self.rest().chars().next().expect("callers look for the line's end");
        self.at += character.len_utf8();
        match self.source.undecoded(self.at - character.len_utf8()..self.at) {
            Some(error) => Err(error.help("to match a byte, write it as in `\\xe9`").into()),
            None => Ok(character),
        }
    }

    fn braced(&mut self) -> Outcome<Kind> {
        let start = self.at;
        self.at += 1;
        let name = name_length(self.rest());
        self.at += name;
        let kind = match self.rest().as_bytes().first() {
            _ if name > 0 => Some(Kind::Name),
            Some(b'0'..=b'9') => Some(self.count(start)?),
            _ if self.eat("+") => Some(Kind::Union),
            _ if self.eat("-") => Some(Kind::Difference),
            _ => None,
        };
        match kind {
            Some(kind) if self.eat("}") => Ok(kind),
            _ => fail_unescaped(
                "bad-braces",
                "expected `{name}` or a count such as `{2,5}`",
                start..self.at,
                "write `\\{` to match a brace; an action needs white space before it",
            ),
        }
    }

    fn count(&mut self, start: usize) -> Outcome<Kind> {
        let min = self.number().unwrap_or_default();
        let max = if self.eat(",") { self.number() } else { Some(min) };
        if max.is_some_and(|max| max < min) {
            return fail("backward-range", "the smaller count must come first", start..self.at);
        }
        Ok(Kind::Count { min, max })
    }

    /// A number too large for its type is too large for the NFA as well, which reports it.
    fn number(&mut self) -> Option<u32> {
        let digits = self.take(usize::MAX, u8::is_ascii_digit);
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }

    fn open(&mut self) -> Outcome<Kind> {
        let start = self.at;
        self.at += 1;
        let mut flags = "";
        if self.eat("?") {
            flags = self.take(usize::MAX, |flag| b"isx-".contains(flag));
            if !self.eat(":") {
                return Err(habits::strange_group(self.source, Span::new(start, self.at)).into());
            }
        }
        let setting = |flag| flags.rfind(flag).map(|at| !flags[..at].contains('-'));
        self.spaced.push(setting('x').unwrap_or(self.is_spaced()));
        Ok(Kind::Open { case_insensitive: setting('i'), dot_all: setting('s') })
    }
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\x0c')
}

fn escaped(letter: char) -> char {
    match letter {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        other => other,
    }
}
