//! Reads `'x'` and `"text"`, with their escapes.

use ryacc_spec::{Edit, error};

use super::lexer::{Kind, Lexed, Lexer};

impl Lexer<'_> {
    pub fn literal(&mut self, start: usize, quote: char) -> Lexed<Kind> {
        let mut value = String::new();
        let mut fault = None;
        loop {
            let next = self.text[self.at..].chars().next().filter(|&next| next != '\n');
            let Some(next) = next else {
                let error = error("unclosed", format!("this `{quote}` is not closed on its line"));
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
            _ => Err(error("long-character", "a character token holds exactly one character")
                .at(start..self.at, "")
                .cure(
                    format!("a longer token takes double quotes: {value:?}"),
                    [Edit::replace(start..self.at, format!("{value:?}"))],
                )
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
        character
            .ok_or_else(|| error("invalid-escape", "invalid escape").at(start..self.at, "").into())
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
