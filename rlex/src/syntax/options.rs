//! `%option` lines.

use ryacc_spec::{Diagnostic, Span};

use super::reader::{Reader, error};
use crate::Options;

type Switch = fn(&mut Options, bool);

/// Each may be turned round by a `no` before it.
const SWITCHES: [(&str, Switch); 19] = [
    ("bytes", |options, on| options.bytes = on),
    ("case-insensitive", |options, on| options.case_insensitive = on),
    ("caseless", |options, on| options.case_insensitive = on),
    ("case-sensitive", |options, on| options.case_insensitive = !on),
    ("caseful", |options, on| options.case_insensitive = !on),
    ("debug", |options, on| options.debug = on),
    ("default", |options, on| options.no_default = !on),
    ("input", |options, on| options.no_input = !on),
    ("lex-compat", |options, on| options.lex_compat = on),
    ("main", |options, on| options.main = on),
    ("posix", |options, on| options.posix_compat = on),
    ("posix-compat", |options, on| options.posix_compat = on),
    ("stdout", |options, on| options.stdout = on),
    ("stream", |options, on| options.stream = on),
    ("table-driven", |options, on| options.table_driven = on),
    ("unput", |options, on| options.no_unput = !on),
    ("verbose", |options, on| options.verbose = on),
    ("warn", |options, on| options.warnings.hidden = !on),
    ("yylineno", |options, on| options.yylineno = on),
];

/// Switches that tune flex's tables or its C, or that ask for what rlex sees in the actions.
const NEEDLESS_SWITCHES: &str = "7bit 8bit align always-interactive ansi-definitions \
    ansi-prototypes array backup batch bison-bridge bison-locations c++ ecs fast full interactive \
    line meta-ecs never-interactive perf-report pointer read reentrant reject stack stdinit \
    tables-verify unistd yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string \
    yy_top_state yyalloc yyfree yyget_column yyget_debug yyget_extra yyget_in yyget_leng \
    yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text yyinput yymore yypanic yyread yyrealloc \
    yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out \
    yyunput yywrap";

const SETTINGS: &str = "token-type extra-type pre-action outfile max-nesting max-nfa-states \
    max-dfa-states prefix header header-file backup-file tables-file yyclass";

impl Reader<'_> {
    pub(super) fn options(&mut self) {
        while self.goes_on() && !self.only_comments_follow() {
            let name = self.take_while(|next| next.is_ascii_alphanumeric() || "_-+".contains(next));
            if name.start == name.end {
                return self.unexpected("expected the name of an option");
            }
            self.skip_blanks();
            if !self.eat("=") {
                self.switch(name);
            } else if let Some(value) = self.value() {
                self.setting(name, value);
            }
        }
    }

    /// Notes something in the spec that flex would act on and the generated scanner does not.
    pub(super) fn ignore(&mut self, message: &str, place: Span, help: &str) {
        self.spec.ignored.push(Diagnostic::warning(message).at(place, "").help(help));
    }

    fn value(&mut self) -> Option<Span> {
        self.skip_blanks();
        let quote = Span::new(self.at, self.at + 1);
        if self.eat("\"") {
            let value = self.take_while(|next| next != '"' && next != '\n');
            if self.eat("\"") {
                return Some(value);
            }
            self.report.push(error("this string is never closed", quote));
            return None;
        }
        let value = self.take_while(|next| next.is_ascii_graphic());
        if value.start == value.end {
            self.unexpected("expected the option's value, in quotes");
            return None;
        }
        Some(value)
    }

    fn switch(&mut self, span: Span) {
        let written = self.source.slice(span).to_ascii_lowercase();
        let name = written.trim_start_matches("no");
        let on = (written.len() - name.len()).is_multiple_of("nono".len());
        if let Some((_, set)) = SWITCHES.iter().find(|(known, _)| *known == name) {
            set(&mut self.spec.options, on);
        } else if name == "yywrap" && on {
            let help = "to go on with another input, call `yyrestart` in an `<<EOF>>` rule";
            self.ignore("the scanner never calls `yywrap`", span, help);
        } else if SETTINGS.split(' ').any(|known| known == name) {
            let error = error(format!("`{name}` needs a value"), span);
            self.report.push(error.help(format!("write `{name}=\"…\"`")));
        } else if !NEEDLESS_SWITCHES.split(' ').any(|known| known == name) {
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
            "token-type" | "extra-type" if text.is_empty() => {
                return self.report.push(error("expected a Rust type", value));
            }
            "extra-type" if text.ends_with('*') || text.starts_with("struct ") => {
                return self.ignore("this C type is ignored", value, "name a Rust type");
            }
            "token-type" => return self.spec.token_type = Some(value),
            "extra-type" => return self.spec.extra_type = Some(value),
            "pre-action" => return self.spec.pre_action = Some(value),
            // A name such as `lex.yy.c` is meant for flex's output, not for ours.
            "outfile" => return self.spec.outfile = text.ends_with(".rs").then_some(value),
            "tables-file" => {
                return self.ignore(
                    "no tables file is written",
                    name,
                    "the scanner holds its tables",
                );
            }
            known if SETTINGS.split(' ').any(|setting| setting == known) => return,
            known if SWITCHES.iter().any(|(switch, _)| *switch == known) => {
                return self.report.push(error(format!("`{known}` takes no value"), value));
            }
            _ => return self.unknown_option(name),
        };
        match text.parse() {
            Ok(number) => *limit = number,
            Err(_) => self.report.push(error("expected a number", value)),
        }
    }

    fn unknown_option(&mut self, span: Span) {
        let name = self.source.slice(span);
        let switches = SWITCHES.iter().map(|(known, _)| *known).chain(NEEDLESS_SWITCHES.split(' '));
        let negated: Vec<String> = switches.clone().map(|known| format!("no{known}")).collect();
        let known = switches.chain(SETTINGS.split(' ')).chain(negated.iter().map(String::as_str));
        self.report.push(error(format!("unknown option `{name}`"), span).suggest(name, known));
    }
}
