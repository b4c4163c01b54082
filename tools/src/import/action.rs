//! Translates the code of a grammar: its actions, and the names of grmtools' own types.

use std::collections::HashSet;

use ryacc_spec::code::{self, Dialect, Kind, Token};
use ryacc_spec::rust::{self, Code, JumpKind};
use ryacc_spec::{Diagnostics, Edit, Source, Span};

use super::needs_a_person;

/// The parameter of the parser that holds the text.
pub const TEXT: &str = "input_text";
const CRATES: [&str; 3] = ["cfgrammar", "lrlex", "lrpar"];

/// What `$n` is for one symbol of an alternative.
#[derive(Clone, Copy)]
pub enum Value {
    Lexeme,
    /// That of a rule of type `()`. Here such a rule has no type and no value.
    Unit,
    Typed,
}

/// The edits of all the code so far, and what that code needs.
pub struct Translation<'a> {
    pub source: &'a Source,
    pub edits: Vec<Edit>,
    pub report: &'a mut Diagnostics,
    pub needs_skeleton: bool,
    pub needs_text: bool,
}

impl Translation<'_> {
    /// `action` has its braces, and gives a value of type `result`.
    pub fn action(&mut self, action: Span, values: &[Value], result: &str) {
        let text = self.source.text();
        let (mut masks, mut at) = (Vec::new(), action.start);
        // grmtools replaces each `$` wherever it stands, in strings too.
        while let Some(length) = text[at..action.end].find('$') {
            let after = &text[at + length + 1..action.end];
            let digits = after.find(|next: char| !next.is_ascii_digit()).unwrap_or(after.len());
            let word = ["$", "lexer", "span"].into_iter().find(|word| after.starts_with(word));
            let word = word.unwrap_or(&after[..digits]);
            let span = Span::new(at + length, at + length + 1 + word.len());
            self.reference(span, word, values);
            masks.push((span, " y"));
            at = span.end;
        }
        let names = self.names(action);
        self.edits.extend(names);

        let max_nesting = ryacc::limits::Limits::DEFAULT.nesting;
        let rust = rust::Reader { source: self.source, max_nesting };
        let signs =
            code::tokens(text, action, Dialect::Rust).filter(|it| it.kind == Kind::Punct('$'));
        let outside_literals: HashSet<usize> = signs.map(|sign| sign.span.start).collect();
        masks.retain(|(span, _)| outside_literals.contains(&span.start));
        match rust.action(&Code { spans: vec![action], masks }) {
            // There `?` gives the rule its value, and here it would end the parse.
            Ok(read) if read.jumps.iter().any(|jump| jump.kind == JumpKind::Try) => {
                self.put_in_closure(action, result)
            }
            Ok(_) => {}
            Err(fault) => self.report.push(*fault),
        }
    }

    fn put_in_closure(&mut self, action: Span, result: &str) {
        /// A longer line of code would not fit beside the closure's head.
        const SHORT: usize = 50;
        let code = self.source.slice(action);
        let line_break = if code.len() > SHORT && !code.contains('\n') { "\n" } else { "" };
        let (open, close) = (action.start..action.start + 1, action.end - 1..action.end);
        self.edits.push(Edit::replace(open, format!("{{ (|| -> {result} {{{line_break}")));
        self.edits.push(Edit::replace(close, format!("{line_break}}})() }}")));
    }

    fn reference(&mut self, span: Span, word: &str, values: &[Value]) {
        let value =
            word.parse::<usize>().ok().and_then(|number| values.get(number.checked_sub(1)?));
        let new = match (word, value) {
            ("$", _) => "$".to_owned(),
            ("lexer", _) => TEXT.to_owned(),
            ("span", _) => "grmtools::span(@$)".to_owned(),
            (_, Some(Value::Lexeme)) => format!("grmtools::lexeme(@{word})"),
            (_, Some(Value::Unit)) => "()".to_owned(),
            // In a comment it is harmless, and in code ryacc will report it.
            (_, Some(Value::Typed) | None) => return,
        };
        self.needs_text |= new == TEXT;
        self.needs_skeleton |= new == TEXT || new.starts_with("grmtools");
        self.edits.push(Edit::replace(span, new));
        if word == "lexer" {
            self.check_method(span);
        }
    }

    fn check_method(&mut self, lexer: Span) {
        let rest = Span::new(lexer.end, self.source.text().len());
        let words = code::significant(self.source.text(), rest, Dialect::Rust).take(2);
        let words: Vec<&str> = words.map(|token| self.source.slice(token.span)).collect();
        if !matches!(words[..], [".", "span_str" | "line_col"]) {
            let help =
                format!("it is now `{TEXT}`, a `&str` that also has `span_str` and `line_col`");
            self.report.push(needs_a_person(
                "there is no `$lexer` to use in this way",
                lexer,
                help,
            ));
        }
    }

    /// A type, with the names of the skeleton.
    pub fn type_text(&mut self, span: Span) -> String {
        let (mut text, mut at) = (String::new(), span.start);
        for edit in self.names(span) {
            text += &self.source.text()[at..edit.span.start];
            text += &edit.replacement;
            at = edit.span.end;
        }
        text += &self.source.text()[at..span.end];
        let words = code::tokens(&text, Span::new(0, text.len()), Dialect::Rust);
        let words = words.map(|it| if it.kind == Kind::Comment { " " } else { it.text(&text) });
        words.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Edits that turn `lrpar::Span` and `DefaultLexeme<u32>` into the skeleton's types.
    pub fn names(&mut self, code: Span) -> Vec<Edit> {
        let text = self.source.text();
        let tokens: Vec<Token> = code::significant(text, code, Dialect::Rust).collect();
        let words: Vec<&str> = tokens.iter().map(|token| token.text(text)).collect();
        let (mut edits, mut at) = (Vec::new(), 0);
        while at < words.len() {
            let (length, new) = match words[at..] {
                ["use", krate, ":", ":", ..] if CRATES.contains(&krate) => {
                    let length = words[at..].iter().position(|word| *word == ";").unwrap_or(0);
                    self.check_names(&tokens[at + 1..at + length.max(1)]);
                    // Lexemes are named by their path, and have their methods without a trait.
                    let has_span =
                        words[at..at + length].iter().any(|it| matches!(*it, "Span" | "*"));
                    let is_bare = at == 0 || matches!(words[at - 1], ";" | "{" | "}");
                    let import = match (has_span, is_bare) {
                        (true, _) => "use grmtools::Span;",
                        (false, true) => "",
                        // A `pub` or an attribute needs something after it.
                        (false, false) => "use grmtools::Lexeme;",
                    };
                    (length + 1, import.to_owned())
                }
                [krate, ":", ":", ..] if CRATES.contains(&krate) => {
                    match lexeme_length(&words[at + 3..]) {
                        Some(length) => (3 + length, "grmtools::Lexeme".to_owned()),
                        None => {
                            self.check_names(&tokens[at..words.len().min(at + 4)]);
                            (1, "grmtools".to_owned())
                        }
                    }
                }
                _ if let Some(length) = lexeme_length(&words[at..]) => {
                    (length, "grmtools::Lexeme".to_owned())
                }
                _ => {
                    at += 1;
                    continue;
                }
            };
            self.needs_skeleton |= !new.is_empty();
            edits.push(Edit::replace(tokens[at].span.to(tokens[at + length - 1].span), new));
            at += length;
        }
        edits
    }

    /// Warns of each name in a path or an import that the skeleton has nothing for.
    fn check_names(&mut self, path: &[Token]) {
        for token in path.iter().filter(|token| token.kind == Kind::Word) {
            let name = self.source.slice(token.span);
            if name.starts_with(char::is_uppercase)
                && !matches!(name, "Span" | "Lexeme" | "DefaultLexeme")
            {
                let help = "only `Span` and `Lexeme` have stand-ins, in the module `grmtools`";
                self.report.push(needs_a_person(format!("`{name}` is gone"), token.span, help));
            }
        }
    }
}

/// The number of words in the type of a lexeme, if `words` start with that.
fn lexeme_length(words: &[&str]) -> Option<usize> {
    match words {
        ["DefaultLexeme" | "Lexeme", "<", "u8" | "u16" | "u32" | "u64" | "StorageT", ">", ..] => {
            Some(4)
        }
        ["DefaultLexeme", ..] => Some(1),
        _ => None,
    }
}
