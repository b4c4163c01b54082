//! Turns definitions into productions. Each mid-rule action becomes a nonterminal.

use std::collections::{HashMap, HashSet, VecDeque};

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span, error};

use super::library::{Library, Part};
use super::symbols::SymbolTable;
use super::{BnfId, BnfSymbol, Body, Builtin, Occurrence, Production, SymbolKind, Template};
use crate::limits::{Limits, MAX_SUGGESTIONS};
use crate::syntax::{Action, Alternative, Definition, ElementKind, Name, NameKind, Spec, TermKind};
use crate::warnings::Category;

pub fn expand<'a>(
    source: &Source,
    spec: &'a Spec,
    table: &mut SymbolTable<'a>,
    limits: Limits,
    report: &mut Diagnostics,
) -> Vec<Production<'a>> {
    let mut expander = Expander {
        source,
        table,
        report,
        templates: HashMap::new(),
        made: HashMap::new(),
        pending: VecDeque::new(),
        productions: Vec::new(),
        size: 0,
        limits,
        mid_rules: 0,
        faults: HashSet::new(),
    };
    let mut first_rule = None;
    for definition in &spec.definitions {
        if definition.parameters.is_empty() {
            let symbol = expander.table.id_of(&definition.name);
            expander.pending.push_back(Job::User { symbol, definition, arguments: Vec::new() });
            first_rule = first_rule.or((!definition.inline).then_some(&definition.name));
        } else {
            expander.add_template(definition);
        }
    }
    match first_rule {
        _ if !spec.starts.is_empty() => expander.add_declared_starts(&spec.starts),
        Some(name) => expander.add_start(name),
        None if expander.report.has_errors() || spec.definitions.is_empty() => {}
        None => {
            let message = "no rule can be the start: all are `%inline` or have parameters";
            expander.fault(error("no-start", message).at(spec.definitions[0].name.span, ""));
        }
    }
    expander.run();
    // Rules for what can have none have been reported.
    let Expander { mut productions, table, .. } = expander;
    productions.retain(|it| {
        !matches!(table[it.lhs.symbol].kind, SymbolKind::Token | SymbolKind::Template)
    });
    productions
}

/// A nonterminal that is waiting for its productions.
pub enum Job<'a> {
    User { symbol: BnfId, definition: &'a Definition, arguments: Vec<BnfId> },
    Library { symbol: BnfId, rule: Library, arguments: Vec<BnfId> },
    Group { symbol: BnfId, alternatives: Vec<Vec<BnfId>>, builtin: Builtin },
}

/// The parameters of the rule being expanded, with their arguments.
pub type Bindings<'a, 'b> = (&'a [Name], &'b [BnfId]);

pub struct Expander<'a, 'r> {
    pub source: &'r Source,
    pub table: &'r mut SymbolTable<'a>,
    report: &'r mut Diagnostics,
    pub templates: HashMap<&'a str, Vec<&'a Definition>>,
    /// The groups and the applied rules so far, by how they are shown.
    pub made: HashMap<String, BnfId>,
    pub pending: VecDeque<Job<'a>>,
    productions: Vec<Production<'a>>,
    /// The weight of the productions so far.
    pub size: usize,
    pub limits: Limits,
    mid_rules: usize,
    /// Where errors have been reported: a template is expanded many times.
    faults: HashSet<Span>,
}

impl<'a> Expander<'a, '_> {
    fn add_template(&mut self, definition: &'a Definition) {
        let others = self.templates.entry(&definition.name.text).or_default();
        others.push(definition);
        let first = others[0];
        if first.parameters.len() != definition.parameters.len() {
            self.different_parameters(&definition.name, first);
        }
    }

    fn different_parameters(&mut self, name: &Name, other: &Definition) {
        let error = error(
            "wrong-arguments",
            format!("`{}` is defined with different parameters", name.text),
        );
        self.fault(error.at(name.span, "").at(other.name.span, "its other definition"));
    }

    fn add_declared_starts(&mut self, names: &'a [Name]) {
        let mut seen = HashSet::new();
        for name in names.iter().filter(|name| seen.insert(name.text.as_str())) {
            let symbol = self.table.id_of(name);
            let start = &self.table[symbol];
            if start.is_token() || start.is_inline {
                let what = if start.is_inline { "an `%inline` rule" } else { "a token" };
                let error =
                    error("wrong-kind-of-symbol", format!("the start symbol cannot be {what}"));
                self.fault(error.at(name.span, ""));
            } else {
                self.add_start(name);
            }
        }
    }

    fn add_start(&mut self, name: &'a Name) {
        let occurrence = |symbol| Occurrence { symbol, name: None, span: name.span };
        let occurrences = vec![occurrence(self.used(name)), occurrence(BnfId::END)];
        self.add(Production::new(occurrence(BnfId::ACCEPT), occurrences, Body::Absent, name.span));
    }

    fn run(&mut self) {
        while let Some(job) = self.pending.pop_front() {
            match job {
                Job::Library { symbol, rule, arguments } => {
                    self.library_rule(symbol, rule, &arguments)
                }
                Job::Group { symbol, alternatives, builtin } => alternatives
                    .into_iter()
                    .for_each(|rhs| self.add_unwritten(symbol, rhs, Some(builtin))),
                Job::User { symbol, definition, arguments } => {
                    self.user_rule(symbol, definition, &arguments)
                }
            }
            if let Some(last) = self.productions.last().filter(|_| self.size > self.limits.rules) {
                return self.report.push(self.limits.too_many_rules(last.span));
            }
        }
    }

    fn add(&mut self, production: Production<'a>) {
        self.size += Limits::weight_of_rule(production.occurrences.len());
        self.productions.push(production);
    }

    fn user_rule(&mut self, symbol: BnfId, definition: &'a Definition, arguments: &[BnfId]) {
        let Definition { name, parameters, label, alternatives, .. } = definition;
        if arguments.is_empty()
            && let Some(templates) = self.templates.get(name.text.as_str())
        {
            self.different_parameters(name, templates[0]);
        }
        let lhs = Occurrence {
            symbol,
            name: Some(&label.as_ref().unwrap_or(name).text),
            span: name.span,
        };
        for alternative in alternatives {
            if self.size <= self.limits.rules {
                self.alternative(lhs, alternative, (parameters, arguments));
            }
        }
    }

    fn library_rule(&mut self, symbol: BnfId, rule: Library, arguments: &[BnfId]) {
        let span = self.table[symbol].span;
        for (parts, builtin) in rule.alternatives() {
            let rhs = parts.into_iter().map(|part| match part {
                Part::Argument(index) => arguments[index],
                Part::Applied(rule) => {
                    self.instance(rule.name(), Template::Library(rule), arguments, span)
                }
            });
            let rhs = rhs.collect();
            self.add_unwritten(symbol, rhs, builtin);
        }
    }

    /// Adds a production that the spec only implies.
    fn add_unwritten(&mut self, lhs: BnfId, rhs: Vec<BnfId>, builtin: Option<Builtin>) {
        let span = self.table[lhs].span;
        let occurrence = |symbol| Occurrence { symbol, name: None, span };
        let body = builtin.map_or(Body::Absent, Body::Builtin);
        self.add(Production::new(
            occurrence(lhs),
            rhs.into_iter().map(occurrence).collect(),
            body,
            span,
        ));
    }

    fn alternative(
        &mut self,
        lhs: Occurrence<'a>,
        alternative: &'a Alternative,
        bindings: Bindings<'a, '_>,
    ) {
        if alternative.symbols().len() > self.limits.length {
            return self.fault(self.limits.too_long("this rule", "symbols").at(lhs.span, ""));
        }
        let mut occurrences = Vec::new();
        for (element, is_used) in alternative.symbols().iter().zip(alternative.used_values()) {
            let mut name = element.label();
            let symbol = match &element.kind {
                ElementKind::Action(action) => {
                    self.mid_rule(action, name, &occurrences, is_used || element.sets_value())
                }
                ElementKind::Term(term) => {
                    if let TermKind::Named { name: written, arguments } = &term.kind
                        && written.kind == NameKind::Identifier
                        && arguments.is_empty()
                    {
                        name.get_or_insert(&written.text);
                    }
                    self.term(term, bindings)
                }
            };
            occurrences.push(Occurrence { symbol, name, span: element.span() });
        }
        if !bindings.1.is_empty() {
            // Each use of a rule with parameters gets a copy of its code.
            let bytes = alternative.actions().map(|action| action.span.range().len()).sum();
            self.size += Limits::weight_of_rule(bytes) - 1;
        }
        let precedence =
            alternative.precedence.as_ref().map(|name| self.precedence_token(name, bindings));
        let body = alternative.final_action().map_or(Body::Absent, Body::Code);
        let production = Production::new(lhs, occurrences, body, alternative.span);
        self.add(Production { precedence, expected: alternative.expected, ..production });
    }

    /// As in bison, the nonterminal is `@1` if its value is set or used, and else `$@1`.
    fn mid_rule(
        &mut self,
        action: &'a Action,
        label: Option<&'a str>,
        before: &[Occurrence<'a>],
        has_value: bool,
    ) -> BnfId {
        self.mid_rules += 1;
        let shown = format!("{}@{}", if has_value { "" } else { "$" }, self.mid_rules);
        let (kind, tag, span) = (SymbolKind::MidRule(action), action.tag, action.span);
        let symbol = self.table.add(BnfSymbol { shown, kind, tag, span, ..BnfSymbol::default() });
        let lhs = Occurrence { symbol, name: label, span };
        let production = Production::new(lhs, before.to_vec(), Body::Code(action), span);
        self.add(Production { is_mid_rule: true, expected: action.expected, ..production });
        symbol
    }

    fn precedence_token(&mut self, name: &'a Name, bindings: Bindings<'a, '_>) -> BnfId {
        let id = bound(name, bindings).unwrap_or_else(|| self.table.id_of(name));
        let symbol = &mut self.table.symbols[id.index()];
        if matches!(symbol.kind, SymbolKind::Undefined) {
            symbol.kind = SymbolKind::Token;
        }
        if !symbol.is_token() {
            let error = error(
                "wrong-kind-of-symbol",
                format!("`%prec` takes a token, and `{}` is a nonterminal", name.text),
            );
            self.fault(error.at(name.span, ""));
        } else if symbol.precedence.is_none() {
            let warning = Category::Other
                .warning("no-precedence", format!("`{}` has no precedence to give", name.text));
            self.fault(
                warning
                    .at(name.span, "")
                    .help("declare it with `%left`, `%right`, `%nonassoc` or `%precedence`"),
            );
        }
        id
    }

    pub fn may_suggest(&self) -> bool {
        self.faults.len() < MAX_SUGGESTIONS
    }

    pub fn fault(&mut self, diagnostic: Diagnostic) {
        if diagnostic.span().is_none_or(|span| self.faults.insert(span)) {
            self.report.push(diagnostic);
        }
    }
}

pub fn bound(name: &Name, (parameters, arguments): Bindings) -> Option<BnfId> {
    arguments.get(parameters.iter().position(|parameter| parameter.text == name.text)?).copied()
}
