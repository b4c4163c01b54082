//! The `.output` file, in bison's layout.

use std::fmt::{self, Write};

use super::{Details, Rendered, Subject, Text};
use crate::automaton::lr0::Closure;
use crate::automaton::{Conflict, Item, StateId, Transition};
use crate::conflicts::Explanation;
use crate::grammar::{Grammar, RuleId, SymbolId, Verdict};
use crate::precedence::Resolution;
use crate::syntax::directive_of;
use crate::token_set::TokenSet;

/// Each of `explanations` is shown under the state of its example.
pub fn render(subject: Subject, details: Details, explanations: &[Explanation]) -> Rendered {
    let out = Text::new(subject.limits);
    let mut report = Report { subject, grammar: subject.grammar, details, out };
    let outcome = report.all(explanations);
    report.out.finish(outcome)
}

struct Report<'a> {
    subject: Subject<'a>,
    grammar: &'a Grammar,
    details: Details,
    out: Text,
}

/// A rule or an item: its number, left side and right side.
type Line<'a> = (usize, &'a str, String);

fn line(grammar: &Grammar, rule: RuleId, dot: Option<usize>) -> Line<'_> {
    (rule.index(), grammar.name(grammar[rule].lhs), grammar.show_rhs(rule, dot))
}

impl<'a> Report<'a> {
    fn all(&mut self, explanations: &[Explanation]) -> fmt::Result {
        self.useless()?;
        self.conflicts()?;
        self.rule_section("Grammar", &self.grammar.rule_ids().collect::<Vec<_>>())?;
        self.symbols()?;
        let mut closure = Closure::new(self.grammar);
        let mut explained_in = vec![Vec::new(); self.subject.table.rows.len()];
        for explanation in explanations {
            explained_in[explanation.group.places[0].0.index()].push(explanation);
        }
        for state in self.subject.table.automaton.ids() {
            self.state(state, &mut closure)?;
            explained_in[state.index()].iter().try_for_each(|each| self.explanation(each))?;
        }
        Ok(())
    }

    fn explanation(&mut self, explanation: &Explanation) -> fmt::Result {
        let (grammar, group) = (self.grammar, &explanation.group);
        writeln!(self.out, "\n    {}:", group.title(grammar))?;
        for item in explanation.items(grammar) {
            let rule = grammar.show_rule(item.rule, Some(item.dot as usize));
            writeln!(self.out, "      rule {} {rule}", item.rule)?;
        }
        let mut paragraphs = explanation.paragraphs(grammar);
        paragraphs.push(group.outcome(grammar));
        paragraphs.join("\n").lines().try_for_each(|line| writeln!(self.out, "      {line}"))
    }

    fn useless(&mut self) -> fmt::Result {
        let Subject { grammar, provenance, .. } = self.subject;
        let useless = provenance.useless_symbols.iter().map(String::as_str);
        self.name_section("Nonterminals useless in grammar", useless.collect())?;

        let mut used = vec![false; grammar.symbols.len()];
        used[SymbolId::ERROR.index()] = true;
        for rule in &grammar.rules {
            for symbol in &rule.rhs {
                used[symbol.index()] = true;
            }
            if let Some(token) = rule.precedence {
                used[token.index()] = true;
            }
        }
        let unused = grammar.tokens().filter(|token| !used[token.index()]);
        self.name_section(
            "Terminals unused in grammar",
            unused.map(|token| grammar.name(token)).collect(),
        )?;

        self.section("Rules useless in grammar", provenance.useless_rules.len(), &|index| {
            let (lhs, rhs) = &provenance.useless_rules[index];
            let rhs = if rhs.is_empty() { "ε".to_owned() } else { rhs.join(" ") };
            (grammar.rules.len() + index, lhs, rhs)
        })?;

        let reduced = self.subject.table.reduced_rules(grammar);
        let overruled = grammar.rule_ids().filter(|rule| !reduced[rule.index()]);
        self.rule_section(
            "Rules useless in parser due to conflicts",
            &overruled.collect::<Vec<_>>(),
        )
    }

    fn name_section(&mut self, title: &str, names: Vec<&str>) -> fmt::Result {
        if names.is_empty() {
            return Ok(());
        }
        writeln!(self.out, "{title}\n\n    {}\n\n", names.join("\n    "))
    }

    fn rule_section(&mut self, title: &str, rules: &[RuleId]) -> fmt::Result {
        let grammar = self.grammar;
        self.section(title, rules.len(), &|index| line(grammar, rules[index], None))
    }

    /// `count` rules, with an empty line before each new left side.
    fn section(
        &mut self,
        title: &str,
        count: usize,
        rule: &dyn Fn(usize) -> Line<'a>,
    ) -> fmt::Result {
        if count == 0 {
            return Ok(());
        }
        writeln!(self.out, "{title}")?;
        let mut previous = "";
        for line in (0..count).map(rule) {
            if line.1 != previous {
                writeln!(self.out)?;
            }
            previous = self.write_line(line, previous)?;
        }
        writeln!(self.out, "\n")
    }

    /// Leaves out a left side that is the `previous` one, and gives its own.
    fn write_line(&mut self, line: Line<'a>, previous: &str) -> Result<&'a str, fmt::Error> {
        let (number, lhs, rhs) = line;
        if lhs == previous {
            writeln!(self.out, "{number:5} {}| {rhs}", " ".repeat(lhs.chars().count()))?;
        } else {
            writeln!(self.out, "{number:5} {lhs}: {rhs}")?;
        }
        Ok(lhs)
    }

    fn conflicts(&mut self) -> fmt::Result {
        let conflicts = &self.subject.table.conflicts;
        for in_state in conflicts.chunk_by(|a, b| a.state == b.state) {
            let (shift_reduce, reduce_reduce) = Conflict::count(in_state);
            let counts = [(shift_reduce, "shift/reduce"), (reduce_reduce, "reduce/reduce")];
            let counts: Vec<_> = counts
                .iter()
                .filter(|count| count.0 > 0)
                .map(|(count, kind)| format!("{count} {kind}"))
                .collect();
            writeln!(self.out, "State {} conflicts: {}", in_state[0].state, counts.join(", "))?;
        }
        if conflicts.is_empty() { Ok(()) } else { writeln!(self.out, "\n") }
    }

    fn symbols(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let mut on_right: Vec<Vec<RuleId>> = vec![Vec::new(); grammar.symbols.len()];
        for rule in grammar.rule_ids() {
            for symbol in &grammar[rule].rhs {
                on_right[symbol.index()].push(rule);
            }
        }
        on_right.iter_mut().for_each(Vec::dedup);
        let list =
            |rules: &[RuleId]| rules.iter().map(|rule| format!(" {rule}")).collect::<String>();

        writeln!(self.out, "Terminals, with rules where they appear\n")?;
        for (code, token) in self.token_codes() {
            writeln!(
                self.out,
                "    {} ({code}){}",
                self.with_tag(token),
                list(&on_right[token.index()])
            )?;
        }
        writeln!(self.out, "\n\nNonterminals, with rules where they appear\n")?;
        for symbol in grammar.nonterminals() {
            // Bison has one token more: the one for undefined codes.
            writeln!(self.out, "    {} ({})", self.with_tag(symbol), symbol.index() + 1)?;
            writeln!(self.out, "        on left:{}", list(grammar.rules_of(symbol)))?;
            if !on_right[symbol.index()].is_empty() {
                writeln!(self.out, "        on right:{}", list(&on_right[symbol.index()]))?;
            }
        }
        Ok(())
    }

    fn with_tag(&self, symbol: SymbolId) -> String {
        let name = self.grammar.name(symbol);
        match self.subject.provenance[symbol].tag {
            Some(tag) => format!("{name} <{}>", self.subject.source.slice(tag)),
            None => name.to_owned(),
        }
    }

    /// The numbers that the tokens would have in C, in order.
    fn token_codes(&self) -> Vec<(usize, SymbolId)> {
        let given = |token: SymbolId| self.subject.provenance[token].code;
        let mut last = self.grammar.tokens().filter_map(given).max().unwrap_or(0) + 1;
        let mut codes = Vec::new();
        for token in self.grammar.tokens() {
            last += usize::from(given(token).is_none());
            codes.push((given(token).unwrap_or(last), token));
        }
        codes.sort_by_key(|&(code, _)| code);
        codes
    }

    fn state(&mut self, id: StateId, closure: &mut Closure) -> fmt::Result {
        let (table, grammar) = (self.subject.table, self.grammar);
        let (state, row) = (&table.automaton[id], &table.rows[id.index()]);
        writeln!(self.out, "\n\nState {id}\n")?;
        let mut items =
            if self.details.itemsets { closure.of(&state.kernel) } else { &state.kernel }.to_vec();
        items.sort_unstable();
        let mut previous = "";
        for item in items {
            previous = self.write_line(self.item(id, item), previous)?;
        }

        let edges = |list: &[Transition], verb: &str| -> Vec<(&str, String)> {
            list.iter()
                .map(|edge| (grammar.name(edge.symbol), format!("{verb} to state {}", edge.target)))
                .collect()
        };
        self.columns(&edges(&state.shifts, "shift, and go"))?;
        let errors = row
            .errors
            .iter()
            .map(|&token| (grammar.name(token), "error (nonassociative)".to_owned()));
        self.columns(&errors.collect::<Vec<_>>())?;
        self.columns(&self.reductions(id))?;
        self.columns(&edges(&state.gotos, "go"))?;
        if self.details.solved && !row.resolutions.is_empty() {
            writeln!(self.out)?;
            for resolution in &row.resolutions {
                writeln!(self.out, "    {}", explain_resolution(grammar, resolution))?;
            }
        }
        Ok(())
    }

    fn item(&self, id: StateId, item: Item) -> Line<'a> {
        let mut line = line(self.grammar, item.rule, Some(item.dot as usize));
        let table = self.subject.table;
        let state = &table.automaton[id];
        let has_choice =
            state.reductions.len() + state.shifts.len() + table.rows[id.index()].resolutions.len()
                > 1;
        if self.details.lookaheads
            && has_choice
            && item.next_symbol(self.grammar).is_none()
            && let Some(reduction) =
                state.reductions.iter().find(|reduction| reduction.rule == item.rule)
        {
            let tokens: Vec<&str> =
                reduction.lookahead.iter().map(|token| self.grammar.name(token)).collect();
            line.2 += &format!("  [{}]", tokens.join(", "));
        }
        line
    }

    /// An overruled reduction stands in brackets. The default shows by token only beside one.
    fn reductions(&self, id: StateId) -> Vec<(&'a str, String)> {
        let (table, grammar) = (self.subject.table, self.grammar);
        let (state, row) = (&table.automaton[id], &table.rows[id.index()]);
        let reduce = |rule: RuleId| match grammar[rule].lhs {
            lhs if lhs == grammar.accept() => "accept".to_owned(),
            lhs => format!("reduce using rule {rule} ({})", grammar.name(lhs)),
        };
        let mut lines = Vec::new();
        let mut tokens = TokenSet::new(grammar);
        for reduction in &state.reductions {
            tokens.union_with(&reduction.lookahead);
        }
        for token in tokens.iter() {
            let rules = state.rules_on(token);
            let is_taken = state.target(token).is_some() || row.errors.contains(&token);
            if is_taken || rules.len() > 1 || Some(rules[0]) != row.default {
                for (index, &rule) in rules.iter().enumerate() {
                    let overruled = is_taken || index > 0;
                    lines.push((
                        grammar.name(token),
                        if overruled { format!("[{}]", reduce(rule)) } else { reduce(rule) },
                    ));
                }
            }
        }
        lines.extend(row.default.map(|rule| ("$default", reduce(rule))));
        lines
    }

    fn columns(&mut self, lines: &[(&str, String)]) -> fmt::Result {
        let Some(width) = lines.iter().map(|line| line.0.chars().count()).max() else {
            return Ok(());
        };
        writeln!(self.out)?;
        for (name, action) in lines {
            // A width in a format string cannot exceed 65,535.
            let padding = " ".repeat(width - name.chars().count());
            writeln!(self.out, "    {name}{padding}  {action}")?;
        }
        Ok(())
    }
}

/// `Conflict between rule 3 and token '+' resolved as reduce (%left '+').`
pub fn explain_resolution(
    grammar: &Grammar,
    &Resolution { token, rule, verdict }: &Resolution,
) -> String {
    let of_rule =
        grammar[rule].precedence.expect("only a rule with a precedence settles conflicts");
    let precedence =
        grammar[token].precedence.expect("only a token with a precedence settles conflicts");
    let (token_name, rule_name) = (grammar.name(token), grammar.name(of_rule));
    let reason = match verdict {
        _ if grammar[of_rule].precedence == Some(precedence) => {
            format!("{} {token_name}", directive_of(precedence.associativity))
        }
        Verdict::Shift => format!("{rule_name} < {token_name}"),
        _ => format!("{token_name} < {rule_name}"),
    };
    let outcome = match verdict {
        Verdict::Shift => "shift",
        Verdict::Reduce => "reduce",
        Verdict::Error => "an error",
    };
    format!("Conflict between rule {rule} and token {token_name} resolved as {outcome} ({reason}).")
}
