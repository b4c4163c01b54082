//! `%option` lines.

use ryacc_spec::{Edit, Span};

use super::PieceKind;
use super::reader::Reader;
use crate::{Options, error};

pub const SETTINGS: &str = "token-type extra-type error-type derive pre-action outfile max-nesting \
    max-nfa-states max-dfa-states prefix header header-file backup-file tables-file yyclass";

impl Reader<'_> {
    pub(super) fn options(&mut self) {
        while self.goes_on() && !self.only_comments_follow() {
            let name = self.take_while(|next| next.is_ascii_alphanumeric() || "_-+".contains(next));
            if name.start == name.end {
                return self.unexpected("expected the name of an option");
            }
            self.keep(PieceKind::OptionName, name);
            self.skip_blanks();
            if !self.punctuation("=") {
                self.switch(name);
            } else if let Some(value) = self.value() {
                self.setting(name, value);
            }
        }
    }

    fn value(&mut self) -> Option<Span> {
        self.skip_blanks();
        let quote = Span::new(self.at, self.at + 1);
        if self.punctuation("\"") {
            let value = self.take_while(|next| next != '"' && next != '\n');
            self.keep(PieceKind::OptionValue, value);
            if self.punctuation("\"") {
                return Some(value);
            }
            let error = error("unclosed", "this string is never closed", quote);
            self.report.push(error.fix("close it", [Edit::insert(value.end, "\"")]));
            return None;
        }
        let value = self.take_while(|next| next.is_ascii_graphic());
        if value.start == value.end {
            self.unexpected("expected the option's value, in quotes");
            return None;
        }
        Some(self.keep(PieceKind::OptionValue, value))
    }

    fn switch(&mut self, span: Span) {
        let written = self.source.slice(span).to_ascii_lowercase();
        if SETTINGS.split(' ').any(|known| known == written.trim_start_matches("no")) {
            let error = error("option-value", format!("`{written}` needs a value"), span);
            self.report.push(error.help(format!("write `{written}=\"…\"`")));
        } else if written == "yywrap" {
            let help = "to go on with another input, call `yyrestart` in an `<<EOF>>` rule";
            self.ignore("ignored-option", "the scanner never calls `yywrap`", span, help);
        } else if !self.spec.options.switch(&written) {
            self.unknown_option(span);
        }
    }

    fn setting(&mut self, name: Span, value: Span) {
        let text = self.source.slice(value).trim();
        let limits = &mut self.spec.options.limits;
        let limit = match self.source.slice(name).to_ascii_lowercase().as_str() {
            "max-nesting" => &mut limits.nesting,
            "max-nfa-states" => &mut limits.nfa_states,
            "max-dfa-states" => &mut limits.dfa_states,
            "token-type" | "extra-type" | "error-type" if text.is_empty() => {
                return self.report.push(error("option-value", "expected a Rust type", value));
            }
            "extra-type" if text.ends_with('*') || text.starts_with("struct ") => {
                return self.ignore(
                    "ignored-option",
                    "this C type is ignored",
                    value,
                    "name a Rust type",
                );
            }
            "token-type" => return self.spec.token_type = Some(value),
            "extra-type" => return self.spec.extra_type = Some(value),
            "error-type" => return self.spec.error_type = Some(value),
            "derive" => return self.spec.derives.push(value),
            "pre-action" => return self.spec.pre_action = Some(value),
            // A name such as `lex.yy.c` is meant for flex's output, not for ours.
            "outfile" => return self.spec.outfile = text.ends_with(".rs").then_some(value),
            "tables-file" => {
                let help = "the scanner holds its tables";
                return self.ignore("ignored-option", "no tables file is written", name, help);
            }
            known if SETTINGS.split(' ').any(|setting| setting == known) => return,
            known if Options::default().switch(known) => {
                let error = error("option-value", format!("`{known}` takes no value"), value);
                return self
                    .report
                    .push(error.fix("delete the value", [Edit::delete(name.end..self.at)]));
            }
            _ => return self.unknown_option(name),
        };
        match text.parse() {
            Ok(number) => *limit = number,
            Err(_) => self.report.push(error("option-value", "expected a number", value)),
        }
    }

    fn unknown_option(&mut self, span: Span) {
        let (name, switches) = (self.source.slice(span), Options::switches());
        let known = SETTINGS.split(' ').chain(switches.iter().map(String::as_str));
        let error = error("unknown-option", format!("unknown option `{name}`"), span);
        self.report.push(error.suggest_at(span, name, known));
    }
}
