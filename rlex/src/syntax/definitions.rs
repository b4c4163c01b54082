//! The section before the first `%%`.

use ryacc_spec::{Edit, Span, code};

use super::reader::Reader;
use super::{Condition, Definition, PieceKind};
use crate::pattern::Lexer;
use crate::{Limits, error};

pub const DIRECTIVES: [&str; 6] = ["%option", "%s", "%x", "%top", "%array", "%pointer"];

impl Reader<'_> {
    /// Reads up to the `%%`, and tells whether there is one. `limits` are the caller's.
    pub(super) fn definitions_section(&mut self, limits: Limits) -> bool {
        while self.goes_on() {
            let indented = self.skip_blanks();
            let start = self.at;
            match self.rest().as_bytes() {
                [] => {}
                [b'\n', ..] => self.at += 1,
                [b'%', b'%', ..] => {
                    self.spec.separator = self.separator();
                    return true;
                }
                [b'%', b'{', ..] => {
                    let code = self.verbatim();
                    self.spec.prologue.extend(code);
                }
                _ if !indented && self.skip_unsupported() => {}
                [b'%', letter, ..] if letter.is_ascii_alphabetic() => {
                    self.directive();
                    self.spec.options.limits.prefer(limits);
                }
                _ if self.skip_comment() => {}
                _ if indented => {
                    let code = self.code_line(false);
                    self.spec.prologue.extend(code);
                }
                _ if self.rest().starts_with("#line") => _ = self.keep_line(PieceKind::Ignored),
                _ if self.name(PieceKind::DefinitionName).is_some() => {
                    self.definition(self.since(start))
                }
                _ => self.unexpected(
                    "a line here is a definition or a `%` directive; rules follow `%%`, \
                     and code stands between `%{` and `%}`",
                ),
            }
        }
        if !self.report.has_errors() {
            let end = self.text.len().saturating_sub(1);
            let error = error(
                "missing-separator",
                "expected `%%` before the end of the file",
                Span::new(end, end),
            );
            let error = error.fix("add `%%`", [Edit::insert(self.text.len(), "%%\n")]);
            self.report.push(error.note("a spec is its definitions, `%%`, and its rules"));
        }
        false
    }

    /// Passes the `%%` here. Like flex, it ignores the rest of the line.
    pub(super) fn separator(&mut self) -> Span {
        let separator = self.eat(PieceKind::Separator, "%%").expect("callers look first");
        if !self.only_comments_follow() {
            let rest = self.keep_line(PieceKind::Ignored);
            self.ignore(
                "ignored-text",
                "the text after `%%` is ignored",
                rest,
                "move it to a line of its own",
            );
        }
        separator
    }

    fn definition(&mut self, name: Span) {
        self.skip_blanks();
        if self.at_line_end() {
            let message = format!("`{}` is defined without a pattern", self.source.slice(name));
            return self.report.push(error("empty-definition", message, name));
        }
        if self.at == name.end && !self.rest().starts_with(|next: char| next.is_ascii()) {
            return self.unexpected("white space stands between a name and its pattern");
        }
        let pattern = self.definition_pattern();
        let ends_like_code = self.source.slice(pattern).trim_end().ends_with([';', '{']);
        if ends_like_code && code::is_keyword(self.source.slice(name)) {
            let help = "put code between `%{` and `%}`";
            self.ignore(
                "code-as-definition",
                "this line is taken for a definition, not for code",
                name,
                help,
            );
        }
        self.spec.definitions.push(Definition { name, pattern });
    }

    /// The rest of the line, without the comments at its end. Spaces within it may be sound, if the
    /// definition is used within `(?x:`, so its faults are found where it is used.
    fn definition_pattern(&mut self) -> Span {
        let line = self.skip_line();
        let mut lexer = Lexer::new(self.source, line, false);
        let is_sound = lexer.first_fault().is_none() && lexer.at > line.start;
        let mut rest =
            code::significant(self.text, Span::new(lexer.at, line.end), code::Dialect::C);
        self.at = if is_sound && rest.next().is_none() { lexer.at } else { line.end };
        self.keep(PieceKind::Pattern, self.since(line.start))
    }

    fn directive(&mut self) {
        let start = self.at;
        self.at += 1;
        self.take_while(|next| next.is_ascii_alphabetic());
        let span = self.keep(PieceKind::Directive, self.since(start));
        match self.source.slice(span).to_ascii_lowercase().as_str() {
            "%option" => self.options(),
            "%top" => self.top(),
            // The table sizes of AT&T lex, and the C type of `yytext`.
            "%a" | "%c" | "%e" | "%k" | "%n" | "%o" | "%p" | "%r" | "%array" | "%pointer" => {
                self.keep_line(PieceKind::Ignored);
            }
            word if word.starts_with("%s") => self.conditions(false),
            word if word.starts_with("%x") => self.conditions(true),
            word => {
                let error = error("unknown-directive", format!("unknown directive `{word}`"), span);
                self.report.push(error.suggest_at(span, word, DIRECTIVES));
                self.skip_line();
            }
        }
    }

    fn top(&mut self) {
        self.skip_blanks();
        if !self.rest().starts_with('{') {
            return self.unexpected("`%top` is followed by code in braces");
        }
        match code::block_end(self.text, self.at, self.dialect) {
            Ok(end) => {
                let code = self.enclosed_code("{", end - 1, "}");
                self.spec.prologue.push(code);
            }
            Err(error) => self.resume_at_next_section(*error),
        }
    }

    fn conditions(&mut self, exclusive: bool) {
        while self.goes_on() && !self.only_comments_follow() {
            match self.name(PieceKind::Condition) {
                Some(name) => self.spec.conditions.push(Condition { name, exclusive }),
                None if self.punctuation(",") => {}
                None => self.unexpected("expected the name of a start condition"),
            }
        }
    }
}
