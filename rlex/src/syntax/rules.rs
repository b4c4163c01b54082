//! The section between the two `%%`, and the user's code after it.

use ryacc_spec::{Edit, Span, code};

use super::reader::Reader;
use super::{Action, PieceKind, Rule, Scope, ScopeId};
use crate::pattern::{Lexer, name_length};
use crate::{error, warning};

const END_OF_FILE: &str = "<<EOF>>";

impl Reader<'_> {
    pub(super) fn rules_section(&mut self) {
        // Each open `<A>{`: its scope and its brace.
        let mut groups: Vec<(ScopeId, Span)> = Vec::new();
        // Indented text is code before the first rule, and a rule after it.
        let mut in_preamble = true;
        while self.goes_on() {
            let indented = self.skip_blanks();
            match self.rest().as_bytes() {
                [] => {}
                [b'\n', ..] => self.at += 1,
                [b'%', b'%', ..] if !indented => {
                    self.separator();
                    self.spec.user_code =
                        Some(self.keep(PieceKind::Code, Span::new(self.at, self.text.len())));
                    break;
                }
                [b'%', b'{', ..] => self.block_among_rules(in_preamble),
                [b'/', b'/', ..] if !indented => self.comment_at_margin(),
                _ if self.skip_comment() => {}
                _ if indented && in_preamble => {
                    let code = self.code_line(false);
                    self.spec.preamble.extend(code);
                }
                [b'}', ..] if let Some((scope, brace)) = groups.pop() => {
                    self.punctuation("}");
                    self.spec.scopes[scope].group = Some(self.since(brace.start));
                }
                _ if self.skip_unsupported() => {}
                _ => {
                    in_preamble = false;
                    self.rule_or_group(&mut groups);
                }
            }
        }
        if let Some(&(_, brace)) = groups.last() {
            self.unclosed_group(brace);
        }
        self.check_last_rule();
    }

    fn unclosed_group(&mut self, brace: Span) {
        let mut error = error("unclosed", "this group of rules is never closed", brace);
        let mut actions = self.spec.rules.iter().filter_map(|rule| rule.action.code());
        // An action that lacks a `}` takes its group's.
        let is_long =
            |code: &Span| code.start > brace.start && self.source.slice(*code).contains('\n');
        if let Some(code) = actions.rfind(is_long) {
            error = error.at(
                Span::new(self.text.floor_char_boundary(code.end - 1), code.end),
                format!(
                    "this ends the action from line {}; does that lack a `}}`?",
                    self.source.line(code.start)
                ),
            );
        }
        self.report.push(error);
    }

    /// Skips a `//` comment, with a warning if it is more likely a rule that lacks its quotes.
    fn comment_at_margin(&mut self) {
        let follows_comment =
            self.text[..self.at].lines().next_back().is_some_and(|line| line.starts_with("//"));
        let line = self.keep_line(PieceKind::Comment);
        let rest = &self.source.slice(line)["//".len()..];
        let has_action = ["{", ";", "return "].iter().any(|it| rest.trim_start().starts_with(it));
        if [".*", ".+", "[^"].iter().any(|it| rest.starts_with(it))
            || has_action && !follows_comment
        {
            let message = "this line is a comment, though it looks like a rule";
            let quoted = Edit::replace(line.start..line.start + "//".len(), "\"//\"");
            let warning = warning("rule-as-comment", message, line);
            self.spec.ignored.push(warning.cure("write `\"//\"` to match two slashes", [quoted]));
        }
    }

    fn check_last_rule(&mut self) {
        match (self.spec.rules.last(), self.spec.preamble.first()) {
            (Some(last), _) if last.action == Action::SameAsNext => {
                let message = "`|` means the next rule's action, but no rule follows";
                self.report.push(error("missing-action", message, last.pattern));
            }
            (None, Some(&code)) => {
                let message = "this indented text is taken for code, and the spec has no rules";
                let line = self.source.line_span(self.source.line(code.start));
                let outdent = [Edit::delete(line.start..code.start)];
                let warning = warning("rule-as-code", message, code);
                self.spec
                    .ignored
                    .push(warning.cure("start the first rule at the left margin", outdent));
            }
            _ => {}
        }
    }

    fn block_among_rules(&mut self, in_preamble: bool) {
        let Some(block) = self.verbatim() else { return };
        if in_preamble {
            self.spec.preamble.push(block);
        } else if let Some(first) = code::significant(self.text, block, self.dialect).next() {
            let help = "move it before the first rule, or into an action";
            self.ignore(
                "code-between-rules",
                "code between rules never runs, and is left out",
                first.span,
                help,
            );
        }
    }

    fn rule_or_group(&mut self, groups: &mut Vec<(ScopeId, Span)>) {
        let mut scope = groups.last().map(|&(scope, _)| scope);
        if self.rest().starts_with('<') && !self.rest().starts_with(END_OF_FILE) {
            let Some(names) = self.condition_list() else { return };
            self.spec.scopes.push(Scope { names, group: None, parent: scope });
            let inner = ScopeId::new(self.spec.scopes.len() - 1);
            if let Some(brace) = self.group_opening() {
                return groups.push((inner, brace));
            }
            scope = Some(inner);
        }
        self.skip_blanks();
        let start = self.at;
        if self.rest().starts_with('{') && self.rest()[1..].starts_with(char::is_whitespace) {
            let error =
                error("missing-pattern", "this action has no pattern before it", start..start + 1);
            self.report.push(error.help("begin an action on the line of its pattern"));
            self.code_line(true);
            return;
        }
        let end_of_file = self.eat(PieceKind::Pattern, END_OF_FILE);
        if let Some(pattern) = end_of_file.or_else(|| self.pattern()) {
            let action = self.action();
            self.spec.rules.push(Rule { scope, pattern, at_end: end_of_file.is_some(), action });
        }
    }

    fn condition_list(&mut self) -> Option<Vec<Span>> {
        let mut names = Vec::new();
        self.punctuation("<");
        loop {
            self.skip_blanks();
            let name =
                self.eat(PieceKind::Condition, "*").or_else(|| self.name(PieceKind::Condition));
            names.extend(name);
            self.skip_blanks();
            if name.is_some() && self.punctuation(">") {
                return Some(names);
            }
            if name.is_none() || !self.punctuation(",") {
                let note = "`<` begins a list of start conditions; write `\"<\"` to match it";
                self.unexpected(note);
                self.skip_faulty_rule();
                return None;
            }
        }
    }

    /// Passes a `{` that opens a group of rules, as opposed to a pattern such as `{name}`.
    fn group_opening(&mut self) -> Option<Span> {
        let brace = self.text.len() - self.rest().trim_ascii_start().len();
        let inside = self.text[brace..].strip_prefix('{')?;
        let name = name_length(inside);
        if name > 0 && inside[name..].starts_with('}') {
            return None;
        }
        self.at = brace;
        self.eat(PieceKind::Punctuation, "{")
    }

    /// Passes a pattern, and gives it if its tokens are sound.
    fn pattern(&mut self) -> Option<Span> {
        let (start, limits) = (self.at, self.spec.options.limits);
        let end = self.text.ceil_char_boundary(self.at.saturating_add(limits.nfa_states));
        let mut lexer = Lexer::new(self.source, Span::new(self.at, end), false);
        let fault = lexer.first_fault();
        if lexer.at == end && end < self.text.len() {
            self.give_up(limits.nfa_error(self.since(self.at)));
            return None;
        }
        self.at = lexer.at;
        let Some(fault) = fault else {
            return Some(self.keep(PieceKind::Pattern, self.since(start)));
        };
        self.report.push(*fault);
        self.skip_faulty_rule();
        None
    }

    /// Skips the line, and the action that it opens, whose lines are not rules.
    fn skip_faulty_rule(&mut self) {
        let line_end = self.skip_line().end;
        if let Some(before) = self.text[..line_end].trim_end().strip_suffix('{') {
            self.at = before.len();
            self.code_line(true);
        }
    }

    fn action(&mut self) -> Action {
        self.skip_blanks();
        if self.rest().starts_with("%{") {
            return self.verbatim().map_or(Action::Empty, Action::Code);
        }
        let Some(code) = self.code_line(true) else { return Action::Empty };
        match self.source.slice(code) {
            "|" => Action::SameAsNext,
            ";" => Action::Empty,
            _ => Action::Code(code),
        }
    }
}
