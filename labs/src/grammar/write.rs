//! A grammar in the notation that the reader takes back.

use ryacc_spec::{Source, lookalike};

use super::notation::{has_arrow, is_empty_mark, is_one_letter};
use super::{Grammar, Reading, Remarks, Rule, Symbol, Word};
use crate::signs::{has_typeset_name, resembled_sign, resembles_empty, resembles_range};
use crate::view::joined;

impl Grammar {
    /// A line a nonterminal, the start symbol first.
    pub fn notation(&self) -> Vec<String> {
        let mut lefts = self.nonterminals();
        lefts.sort_by_key(|&left| left != self.start);
        let line = |&left: &Symbol| {
            (format!("{} ->", self.symbols.show(left)), self.rules_of(left).collect())
        };
        self.written(&Vec::from_iter(lefts.iter().map(line)))
    }

    /// Each rule after its number.
    pub fn listing(&self) -> Vec<String> {
        let head = |rule: &Rule| format!("({}) {} →", rule.number, self.symbols.show(rule.left));
        self.written(&Vec::from_iter(self.rules().iter().map(|rule| (head(rule), vec![rule]))))
    }

    /// Each line's head and right sides. If the reader would take that for another grammar, every
    /// terminal is quoted.
    fn written(&self, lines: &[(String, Vec<&Rule>)]) -> Vec<String> {
        // Without quotes, the reader would split `ab` into characters, or take `e` for ε.
        let compact = self
            .rules()
            .iter()
            .all(|rule| rule.right.len() <= 1 && is_one_letter(self.symbols.name(rule.left)));
        let in_company = |word: &Word| word.len() > 1 && word.iter().any(|&it| self.is_e(it));
        let lone_e = !self.rules().iter().any(|rule| in_company(&rule.right));

        let write = |quotes_all: bool| -> Vec<String> {
            let spelled = |symbol: Symbol, is_alone: bool| {
                let name = self.symbols.name(symbol);
                let misread = quotes_all
                    || looks_like_notation(name)
                    || (compact && name.chars().count() > 1)
                    || (is_alone && (resembles_empty(name) || resembles_range(name)))
                    || (lone_e && self.is_e(symbol));
                if misread && !self.symbols.is_nonterminal(symbol) {
                    quoted(name)
                } else {
                    self.symbols.show(symbol)
                }
            };
            let alternative = |rule: &&Rule| match rule.right.len() {
                0 => super::EMPTY.to_owned(),
                length => joined(rule.right.iter().map(|&it| spelled(it, length == 1)), " "),
            };
            let line = |(head, rules): &(String, Vec<&Rule>)| {
                format!("{head} {}", joined(rules.iter().map(alternative), " | "))
            };
            lines.iter().map(line).collect()
        };
        let plain = write(false);
        let mut source = Source::new("", &plain.join("\n"));
        let read = Self::read(&mut source, &Reading::default(), &mut Remarks::default());
        let meant = lines.iter().flat_map(|(_, rules)| rules).map(|rule| self.names_in(rule));
        let is_same =
            read.is_some_and(|it| it.rules().iter().map(|rule| it.names_in(rule)).eq(meant));
        if is_same { plain } else { write(true) }
    }

    fn names_in(&self, rule: &Rule) -> Vec<&str> {
        rule.right.iter().map(|&symbol| self.symbols.name(symbol)).collect()
    }

    fn is_e(&self, symbol: Symbol) -> bool {
        self.symbols.name(symbol) == "e"
    }
}

fn looks_like_notation(name: &str) -> bool {
    has_arrow(name)
        || ["#", "//", "/*"].contains(&name)
        || is_empty_mark(name)
        || name.starts_with(['\'', '"'])
        || (name.contains('<') && name.contains(char::is_alphabetic))
        || has_typeset_name(name)
        || name.contains(|it| resembled_sign(it).is_some())
        || name.contains(|it| {
            it == '|' || it == char::REPLACEMENT_CHARACTER || lookalike(it).is_some()
        })
}

pub fn quoted(name: &str) -> String {
    let mut text = String::from('\'');
    for character in name.chars() {
        match character {
            '\'' | '\\' => text.extend(['\\', character]),
            _ if character.is_control() => text.extend(character.escape_default()),
            _ => text.push(character),
        }
    }
    text + "'"
}

/// The inverse of [`quoted`], for either kind of quote. An unknown escape keeps its backslash.
pub fn unquoted(text: &str) -> String {
    let mut name = String::new();
    let mut rest = &text[1..text.len() - 1];
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (character, length) = escape(escaped).unwrap_or(('\\', 0));
        name.extend(plain.chars().chain([character]));
        rest = &escaped[length..];
    }
    name + rest
}

/// The character that follows a backslash stands for, and the bytes that it takes.
fn escape(text: &str) -> Option<(char, usize)> {
    Some(match text.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        itself @ ('\\' | '\'' | '"') => (itself, 1),
        _ => {
            let digits = text.strip_prefix("u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            (char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?, length + 3)
        }
    })
}
