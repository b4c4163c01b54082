//! One offline page: the conflicts with their examples, then the rules, the tokens and the states.

mod conflicts;
mod states;

use std::fmt::{self, Write};

use super::markup::{Page, escape_html};
use super::outline::dotted;
use super::{Rendered, Subject, Text};
use crate::automaton::{Item, StateId};
use crate::conflicts::{Explanation, counted};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::syntax::directive_of;

pub fn render(subject: Subject, explanations: &[Explanation]) -> Rendered {
    let grammar = subject.grammar;
    let names = grammar.symbols.iter().map(|symbol| escape_html(&symbol.name)).collect();
    let out = Text::new(subject.limits);
    let mut writer = Writer { subject, grammar, explanations, names, out };
    let outcome = writer.body();
    let body = writer.out.finish(outcome)?;
    let contents = [
        ("conflicts", "Conflicts"),
        ("rules", "Rules"),
        ("tokens", "Tokens"),
        ("states", "States"),
    ];
    let page = Page {
        title: title(subject),
        contents: &contents,
        body: &body,
        style: include_str!("report.css"),
        script: include_str!("report.js"),
    };
    Ok(page.render())
}

fn title<'a>(subject: Subject<'a>) -> &'a str {
    let path = subject.source.name();
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The `id`s in the page are `conflict-N`, `rule-N`, `symbol-N` and `state-N`.
struct Writer<'a> {
    subject: Subject<'a>,
    grammar: &'a Grammar,
    explanations: &'a [Explanation],
    /// For each symbol, its name as HTML.
    names: Vec<String>,
    out: Text,
}

impl Writer<'_> {
    fn body(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let sizes = [
            counted(grammar.token_count, "token"),
            counted(grammar.nonterminals().count(), "nonterminal"),
            counted(grammar.rules.len(), "rule"),
            counted(self.subject.table.rows.len(), "state"),
        ];
        let (title, algorithm) = (escape_html(title(self.subject)), self.subject.algorithm);
        writeln!(self.out, "<h1>{title}</h1>")?;
        writeln!(
            self.out,
            "<p class=faint>{} · lr.type {}</p>",
            sizes.join(" · "),
            algorithm.name()
        )?;
        self.conflicts()?;
        self.rules()?;
        self.tokens()?;
        self.states()
    }

    fn rules(&mut self) -> fmt::Result {
        let (grammar, table) = (self.grammar, self.subject.table);
        let reduced = table.reduced_rules(grammar);
        let mut completed_in = vec![Vec::new(); grammar.rules.len()];
        for state in table.automaton.ids() {
            let reductions = table.automaton[state].reductions.iter();
            reductions.for_each(|reduction| completed_in[reduction.rule.index()].push(state));
        }
        writeln!(self.out, "<h2 id=rules>Rules</h2>")?;
        for lhs in grammar.nonterminals() {
            let name = &self.names[lhs.index()];
            writeln!(self.out, "<div class='definition mono'><b id=symbol-{lhs}>{name}</b>")?;
            for &rule in grammar.rules_of(lhs) {
                let rhs = self.symbols(&grammar[rule].rhs);
                let rhs = if rhs.is_empty() { "ε" } else { &rhs };
                let fate =
                    if reduced[rule.index()] { "" } else { "<i class=bad>never reduced</i> " };
                let (states, line) = (state_links(&completed_in[rule.index()]), self.line(rule));
                let separator = if states.is_empty() || line.is_empty() { "" } else { " · " };
                writeln!(
                    self.out,
                    "<div id=rule-{rule}><span>{rule}</span><span>{rhs}</span>\
                     <small>{fate}{states}{separator}{line}</small></div>"
                )?;
            }
            writeln!(self.out, "</div>")?;
        }
        let useless = escape_html(&self.subject.provenance.useless_symbols.join(" "));
        if !useless.is_empty() {
            writeln!(self.out, "<p>Useless, and left out: <code>{useless}</code></p>")?;
        }
        Ok(())
    }

    /// Those with a precedence first, a level a line, as in a spec.
    fn tokens(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let mut tokens: Vec<SymbolId> = grammar.tokens().collect();
        tokens.sort_by_key(|&token| grammar[token].precedence.map_or(u32::MAX, |it| it.level));
        writeln!(self.out, "<h2 id=tokens>Tokens</h2>\n<table class=mono>")?;
        for level in tokens.chunk_by(|&a, &b| grammar[a].precedence == grammar[b].precedence) {
            let precedence = grammar[level[0]].precedence;
            let directive = precedence.map_or("%token", |it| directive_of(it.associativity));
            write!(self.out, "<tr><th>{directive}<td>")?;
            for token in level {
                writeln!(self.out, "<span id=symbol-{token}>{}</span>", self.names[token.index()])?;
            }
        }
        writeln!(self.out, "</table>")
    }

    /// `line 12`, or nothing for a rule of `$accept`.
    fn line(&self, rule: RuleId) -> String {
        if self.grammar[rule].lhs == self.grammar.accept() {
            return String::new();
        }
        format!("line {}", self.subject.source.line(self.grammar[rule].span.start))
    }

    /// Nonterminals link to their rules.
    fn symbols(&self, symbols: &[SymbolId]) -> String {
        let link = |&symbol: &SymbolId| match &self.names[symbol.index()] {
            name if self.grammar.is_token(symbol) => name.clone(),
            name => format!("<a href=#symbol-{symbol}>{name}</a>"),
        };
        symbols.iter().map(link).collect::<Vec<_>>().join(" ")
    }

    fn item(&self, item: Item) -> String {
        let lhs = &self.names[self.grammar[item.rule].lhs.index()];
        let rhs = escape_html(&dotted(self.grammar, item));
        format!("<a href=#rule-{}>{lhs}</a>: {rhs}", item.rule)
    }
}

fn state_link(state: StateId) -> String {
    format!("<a href=#state-{state}>{state}</a>")
}

/// `state 4`, `states 4 and 7`, or nothing.
fn state_links(states: &[StateId]) -> String {
    let links = crate::conflicts::listed(states.iter().map(|&state| state_link(state)));
    match states.len() {
        0 => String::new(),
        1 => format!("state {links}"),
        _ => format!("states {links}"),
    }
}
