//! Reads a whole file: its declarations, its rules and the code after them.

use ryacc_spec::code::Dialect;
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, error};

use super::lexer::{Kind, Token};
use super::reader::Reader;
use super::spec::{ItemKind, Spec};
use crate::limits::Limits;

pub fn read(source: &Source, dialect: Dialect, limits: Limits, report: &mut Diagnostics) -> Spec {
    let mut found = Diagnostics::new();
    let mut spec = Reader::new(source, dialect, limits, &mut found).sections();
    match spec.tokens.iter().filter(|_| found.has_errors()).find(|token| is_grmtools(source, token))
    {
        Some(sign) => {
            spec.is_guessed = true;
            report.push(for_grmtools(sign));
        }
        None => report.extend(found),
    }
    spec
}

impl Reader<'_> {
    fn sections(mut self) -> Spec {
        self.declarations();
        let start = self.span();
        if self.take_item(&Kind::Separator, ItemKind::Separator).is_none() && !self.ends_in_fault()
        {
            let error = error("missing-separator", "missing `%%` before the rules")
                .at(start, "")
                .note("a spec is: declarations, `%%`, rules, and `%%` and code if any");
            self.fail(error.fix("insert `%%`", [Edit::insert(start.start, "%%\n")]));
        }
        self.rules();
        self.spec.rules_section = start.to(self.span());
        if self.spec.definitions.is_empty() && !self.report.has_errors() {
            self.fail(error("no-rules", "the grammar has no rules").at(start, ""));
        }
        self.take_item(&Kind::Separator, ItemKind::Separator);
        self.spec.epilogue = self.take_item(&Kind::Epilogue, ItemKind::Epilogue);
        // Without the first `%%`, the lexer has taken the code after the rules for more rules.
        let rest = self.span();
        if *self.peek() != Kind::End {
            while *self.peek() != Kind::End {
                self.advance();
            }
            self.add_item(rest, ItemKind::Faulty);
        }
        self.spec.is_guessed |= self.ends_in_fault();
        self.spec
    }
}

/// Whether the token is one of grmtools' own directives, or starts its `name -> Type:`.
fn is_grmtools(source: &Source, token: &Token) -> bool {
    const DIRECTIVES: [&str; 6] =
        ["%actiontype", "%avoid_insert", "%epp", "%expect-unused", "%grmtools", "%implicit_tokens"];
    const LONGEST_TYPE: usize = 200;
    let after = &source.text()[token.span.end..];
    match token.kind {
        Kind::Directive => DIRECTIVES.contains(&source.slice(token.span)),
        Kind::Identifier => after.trim_start().strip_prefix("->").is_some_and(|rest| {
            // A textbook's `E -> E + T` has no colon before its next rule, or only a quoted one.
            let rest = &rest[..rest.floor_char_boundary(LONGEST_TYPE)];
            let Some((before, _)) = rest.split_once(':') else { return false };
            !before.ends_with(['\'', '"']) && !before.trim().contains(['\n', '|'])
        }),
        _ => false,
    }
}

fn for_grmtools(sign: &Token) -> Diagnostic {
    error("grmtools-spec", "this grammar is written for grmtools")
        .at(sign.span, "")
        .note("here a rule's type is declared before the rules: `%type <u32> sum`")
        .help("`cargo ryacc import FILES -o FOLDER` translates the grammar and its scanner")
}
