//! Translates a pattern of the `regex` crate into one of lex. It works on the syntax tree, so that
//! the result reads as its author wrote it.

mod class;
mod lazy;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange};
use ryacc_spec::{Diagnostics, Span, error};

use super::cursor::Written;
use super::header::Header;
use super::needs_a_person;

#[derive(Clone, Copy)]
struct Flags {
    ignores_case: bool,
    dot_matches_newline: bool,
    swaps_greed: bool,
    is_unicode: bool,
}

struct Translator<'a> {
    regex: &'a str,
    place: Span,
    flags: Flags,
    report: &'a mut Diagnostics,
}

pub fn translate(old: Written, header: &Header, report: &mut Diagnostics) -> String {
    let flag = |name, default| header.flag(name).unwrap_or(default);
    let regex = &unescaped(old.text, flag("posix_escapes", false));
    let mut parser = ParserBuilder::new();
    parser.octal(flag("octal", true)).ignore_whitespace(flag("ignore_whitespace", false));
    let flags = Flags {
        ignores_case: flag("case_insensitive", false),
        dot_matches_newline: flag("dot_matches_new_line", true),
        swaps_greed: flag("swap_greed", false),
        is_unicode: flag("unicode", true),
    };
    match parser.build().parse(regex) {
        Ok(tree) => {
            Translator { regex, place: old.span, flags, report }.sequence(items(&tree), true)
        }
        Err(fault) => {
            report.push(error("invalid-regex", fault.kind().to_string()).at(old.span, ""));
            String::new()
        }
    }
}

/// In lrlex, a backslash before a character that needs none stands for that character.
fn unescaped(pattern: &str, has_posix_escapes: bool) -> String {
    let (mut regex, mut characters) = (String::new(), pattern.chars());
    while let Some(next) = characters.next() {
        match if next == '\\' { characters.next() } else { None } {
            None => regex.push(next),
            Some('b') if has_posix_escapes => regex += "\\x08",
            Some(kept)
                if regex_syntax::is_escapeable_character(kept)
                    || kept.is_ascii_digit()
                    || "abfnrtvxuUpPdDsSwWAz".contains(kept) =>
            {
                regex.extend(['\\', kept]);
            }
            Some(plain) => regex.push(plain),
        }
    }
    regex
}

fn items(tree: &Ast) -> &[Ast] {
    match tree {
        Ast::Concat(concat) => &concat.asts,
        other => std::slice::from_ref(other),
    }
}

/// The text, if the items are all plain characters.
fn literal(items: &[Ast]) -> Option<String> {
    items.iter().map(|item| if let Ast::Literal(it) = item { Some(it.c) } else { None }).collect()
}

impl Translator<'_> {
    fn warn(&mut self, message: &str, help: &str) {
        self.report.push(needs_a_person(message, self.place, help));
    }

    /// `is_whole` tells that the items are all of the pattern.
    fn sequence(&mut self, mut items: &[Ast], is_whole: bool) -> String {
        let is_start = |kind: &AssertionKind| {
            matches!(kind, AssertionKind::StartLine | AssertionKind::StartText)
        };
        // lrlex cuts the text off before each token, so there `^` holds everywhere.
        if is_whole && matches!(items.first(), Some(Ast::Assertion(it)) if is_start(&it.kind)) {
            items = &items[1..];
        }
        let mut text = String::new();
        while let [first, rest @ ..] = items {
            let length = items.iter().take_while(|item| matches!(item, Ast::Literal(_))).count();
            match (first, literal(&items[..length])) {
                (Ast::Literal(_), Some(run)) => text += &self.in_any_case(spelled(&run)),
                _ if is_whole && let Some(ending) = self.up_to_delimiter(first, rest) => {
                    return text + &ending;
                }
                (Ast::Assertion(it), _)
                    if is_whole && rest.is_empty() && it.kind == AssertionKind::EndLine =>
                {
                    let help = "leave the `$` out if the pattern takes the whole line anyway";
                    self.warn("`$` now needs a line break, which the last line may lack", help);
                    text.push('$');
                }
                _ => text += &self.item(first),
            }
            items = &items[length.max(1)..];
        }
        if text.is_empty() { "\"\"".to_owned() } else { text }
    }

    fn item(&mut self, item: &Ast) -> String {
        match item {
            Ast::Empty(_) => String::new(),
            Ast::Flags(set) => {
                self.set(&set.flags);
                String::new()
            }
            Ast::Literal(_) | Ast::Concat(_) => self.sequence(items(item), false),
            Ast::Dot(_) => if self.flags.dot_matches_newline { "(?s:.)" } else { "." }.to_owned(),
            Ast::Assertion(it) => {
                let written = &self.regex[it.span.start.offset..it.span.end.offset];
                let help =
                    "the longest match often makes it needless; if not, see `r/s` in the manual";
                self.warn(&format!("lex has no `{written}` here, so it is left out"), help);
                String::new()
            }
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                let class = self.class(item);
                self.in_any_case(class)
            }
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::Group(group) => {
                let outer = self.flags;
                group.flags().inspect(|flags| self.set(flags));
                let inside = self.sequence(items(&group.ast), false);
                self.flags = outer;
                format!("({inside})")
            }
            Ast::Alternation(alternation) => {
                self.check_order(&alternation.asts);
                let branches =
                    alternation.asts.iter().map(|branch| self.sequence(items(branch), false));
                branches.collect::<Vec<_>>().join("|")
            }
        }
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> String {
        if repetition.greedy == self.flags.swaps_greed {
            let help = "leave the closing text out of what is repeated, as in `[^\"]*`, or use a start condition";
            self.warn("nothing is lazy in lex, so this pattern now takes the longest text", help);
        }
        let operand = self.sequence(items(&repetition.ast), false);
        operand
            + &match repetition.op.kind {
                RepetitionKind::ZeroOrOne => "?".to_owned(),
                RepetitionKind::ZeroOrMore => "*".to_owned(),
                RepetitionKind::OneOrMore => "+".to_owned(),
                RepetitionKind::Range(RepetitionRange::Exactly(count)) => format!("{{{count}}}"),
                RepetitionKind::Range(RepetitionRange::AtLeast(least)) => format!("{{{least},}}"),
                RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => {
                    format!("{{{least},{most}}}")
                }
            }
    }

    /// Warns of a choice such as `<|<=`, whose first branch hid the second.
    fn check_order(&mut self, branches: &[Ast]) {
        let mut earlier = std::collections::HashSet::new();
        for text in branches.iter().filter_map(|branch| literal(items(branch))) {
            if text.char_indices().skip(1).any(|(end, _)| earlier.contains(&text[..end])) {
                let message = "a choice now takes its longest branch, and not its first";
                return self.warn(message, &format!("see whether `{text}` should match"));
            }
            earlier.insert(text);
        }
    }

    fn set(&mut self, flags: &ast::Flags) {
        let set = |flag, old| flags.flag_state(flag).unwrap_or(old);
        self.flags = Flags {
            ignores_case: set(Flag::CaseInsensitive, self.flags.ignores_case),
            dot_matches_newline: set(Flag::DotMatchesNewLine, self.flags.dot_matches_newline),
            swaps_greed: set(Flag::SwapGreed, self.flags.swaps_greed),
            is_unicode: set(Flag::Unicode, self.flags.is_unicode),
        };
    }

    fn in_any_case(&self, pattern: String) -> String {
        let has_case = self.flags.ignores_case && pattern.contains(char::is_alphabetic);
        if has_case { format!("(?i:{pattern})") } else { pattern }
    }
}

/// A pattern for just this text.
fn spelled(text: &str) -> String {
    let quote =
        if text.chars().all(|next| next.is_alphanumeric() || next.is_control() || next == '_') {
            ""
        } else {
            "\""
        };
    format!("{quote}{}{quote}", text.chars().map(|next| escaped(next, "\"")).collect::<String>())
}

/// A character in a place where the `special` ones need a backslash.
fn escaped(character: char, special: &str) -> String {
    match character {
        '\n' | '\r' | '\t' | '\\' => character.escape_default().collect(),
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ if character.is_alphanumeric() => character.into(),
        _ => character.escape_unicode().collect(),
    }
}
