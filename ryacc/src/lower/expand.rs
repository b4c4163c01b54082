//! Turns definitions into productions. Each mid-rule action, and each rule with parameters for each
//! list of arguments, becomes a nonterminal.

use std::collections::{HashMap, HashSet, VecDeque};

use ryacc_spec::{Diagnostic, Diagnostics, Span};

use super::library::{Library, Part};
use super::symbols::SymbolTable;
use super::{Bnf, BnfId, BnfSymbol, Body, Occurrence, Production, SymbolKind, Template};
use crate::limits::{Limits, MAX_SUGGESTIONS};
use crate::syntax::{Action, Alternative, Definition, ElementKind, Name, NameKind, Spec, Term};
use crate::warnings::Category;

pub fn expand<'a>(
    spec: &'a Spec,
    table: SymbolTable<'a>,
    limits: Limits,
    report: &mut Diagnostics,
) -> Bnf<'a> {
    let mut expander = Expander {
        table,
        report,
        templates: HashMap::new(),
        instances: HashMap::new(),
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
        None if expander.report.has_errors() => {}
        None => {
            let message = "no rule can be the start: all are `%inline` or have parameters";
            expander.fault(Diagnostic::error(message).at(spec.definitions[0].name.span, ""));
        }
    }
    expander.run();
    Bnf { symbols: expander.table.symbols, productions: expander.productions }
}

/// A nonterminal that is waiting for its productions.
enum Job<'a> {
    User { symbol: BnfId, definition: &'a Definition, arguments: Vec<BnfId> },
    Library { symbol: BnfId, rule: Library, arguments: Vec<BnfId> },
}

/// The parameters of the rule being expanded, with their arguments.
type Bindings<'a, 'b> = (&'a [Name], &'b [BnfId]);

struct Expander<'a, 'r> {
    table: SymbolTable<'a>,
    report: &'r mut Diagnostics,
    templates: HashMap<&'a str, Vec<&'a Definition>>,
    instances: HashMap<(&'a str, Vec<BnfId>), BnfId>,
    pending: VecDeque<Job<'a>>,
    productions: Vec<Production<'a>>,
    /// The weight of the productions so far.
    size: usize,
    limits: Limits,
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
        let error =
            Diagnostic::error(format!("`{}` is defined with different parameters", name.text));
        self.fault(error.at(name.span, "").at(other.name.span, "its other definition"));
    }

    fn add_declared_starts(&mut self, names: &'a [Name]) {
        let mut seen = HashSet::new();
        for name in names.iter().filter(|name| seen.insert(name.text.as_str())) {
            let symbol = self.table.id_of(name);
            let start = &self.table[symbol];
            if start.is_token() || start.is_inline {
                let what = if start.is_inline { "an `%inline` rule" } else { "a token" };
                let error = Diagnostic::error(format!("the start symbol cannot be {what}"));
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
        let lhs =
            Occurrence { symbol, name: label.as_deref().or(Some(&name.text)), span: name.span };
        for alternative in alternatives {
            if self.size <= self.limits.rules {
                self.alternative(lhs, alternative, (parameters, arguments));
            }
        }
    }

    fn library_rule(&mut self, symbol: BnfId, rule: Library, arguments: &[BnfId]) {
        let span = self.table[symbol].span;
        for (parts, builtin) in rule.alternatives() {
            let occurrence = |symbol| Occurrence { symbol, name: None, span };
            let occurrences = parts.into_iter().map(|part| match part {
                Part::Argument(index) => occurrence(arguments[index]),
                Part::Applied(rule) => {
                    occurrence(self.instance(rule.name(), Template::Library(rule), arguments, span))
                }
            });
            let occurrences = occurrences.collect();
            let body = builtin.map_or(Body::Absent, Body::Builtin);
            self.add(Production::new(occurrence(symbol), occurrences, body, span));
        }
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
            let mut name = element.label.as_deref();
            let symbol = match &element.kind {
                ElementKind::Action(action) => {
                    self.mid_rule(action, name, &occurrences, is_used || element.sets_value())
                }
                ElementKind::Term(term) => {
                    if term.name.kind == NameKind::Identifier && term.arguments.is_empty() {
                        name.get_or_insert(&term.name.text);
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
            let error = Diagnostic::error(format!(
                "`%prec` takes a token, and `{}` is a nonterminal",
                name.text
            ));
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

    fn term(&mut self, term: &'a Term, bindings: Bindings<'a, '_>) -> BnfId {
        let name = term.name.text.as_str();
        if term.arguments.is_empty() {
            return bound(&term.name, bindings).unwrap_or_else(|| self.used(&term.name));
        }
        let arguments: Vec<_> =
            term.arguments.iter().map(|argument| self.term(argument, bindings)).collect();
        let (name, template, count) = if let Some(definitions) = self.templates.get(name) {
            let Definition { name: head, parameters, .. } = definitions[0];
            (name, Template::User { head: self.table.id_of(head), parameters }, parameters.len())
        } else if let Some(rule) = Library::named(name) {
            (rule.name(), Template::Library(rule), rule.parameter_count())
        } else {
            self.unknown_template(&term.name);
            return BnfId::ERROR;
        };
        if arguments.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            let error =
                Diagnostic::error(format!("`{}` takes {count} argument{plural}", term.name.text));
            self.fault(error.at(term.span, format!("this gives it {}", arguments.len())));
            return BnfId::ERROR;
        }
        self.instance(name, template, &arguments, term.span)
    }

    fn unknown_template(&mut self, name: &Name) {
        let mut known = Vec::new();
        if self.may_suggest() {
            known.extend(self.templates.keys().copied());
            known.extend(Library::NAMES.map(|(name, _)| name));
            known.sort_unstable();
            known.dedup();
        }
        let error = Diagnostic::error(format!("there is no rule `{}` with parameters", name.text))
            .at(name.span, "")
            .suggest(&name.text, known)
            .note("parentheses do not group symbols; the tokens are `'('` and `')'`");
        self.fault(error);
    }

    /// The nonterminal for a rule with these arguments. A new one waits for its productions.
    fn instance(
        &mut self,
        name: &'a str,
        template: Template<'a>,
        arguments: &[BnfId],
        span: Span,
    ) -> BnfId {
        let key = (name, arguments.to_vec());
        if let Some(&symbol) = self.instances.get(&key) {
            return symbol;
        }
        let names: Vec<&str> = arguments.iter().map(|&id| self.table[id].shown.as_str()).collect();
        let shown = match name {
            "?" | "*" | "+" => format!("{}{name}", names[0]),
            _ => format!("{name}({})", names.join(",")),
        };
        if shown.len() > self.limits.length {
            let error = self.limits.too_long(&format!("`{name}` with its arguments"), "bytes");
            let note = "a rule that applies itself to ever larger arguments passes any limit";
            self.fault(error.at(span, "").note(note));
            return BnfId::ERROR;
        }
        let is_inline = match template {
            Template::User { head, .. } => self.table[head].is_inline,
            Template::Library(_) => false,
        };
        let kind = SymbolKind::Instance { template, arguments: arguments.to_vec() };
        let symbol =
            self.table.add(BnfSymbol { shown, kind, is_inline, span, ..BnfSymbol::default() });
        self.instances.insert(key, symbol);
        match template {
            Template::Library(rule) => {
                self.pending.push_back(Job::Library { symbol, rule, arguments: arguments.to_vec() })
            }
            // Each job makes a rule, so the limit is sure to be passed.
            Template::User { .. } if self.pending.len() > self.limits.rules => {}
            Template::User { .. } => {
                for definition in &self.templates[name] {
                    let arguments = arguments.to_vec();
                    self.pending.push_back(Job::User { symbol, definition, arguments });
                }
            }
        }
        symbol
    }

    /// A name that is used as a symbol.
    fn used(&mut self, name: &'a Name) -> BnfId {
        let id = self.table.id_of(name);
        let error = match self.table[id].kind {
            SymbolKind::Template => {
                Diagnostic::error(format!("`{}` needs its arguments", name.text))
            }
            SymbolKind::Undefined => {
                let error =
                    Diagnostic::error(format!("`{}` is not a token and has no rules", name.text));
                let candidates = self.table.defined_names().take_while(|_| self.may_suggest());
                match error.suggest(&name.text, candidates) {
                    error if error.helps.is_empty() => error.help(format!(
                        "declare it with `%token {0}`, or add a rule `{0}: …`",
                        name.text
                    )),
                    error => error,
                }
            }
            _ => return id,
        };
        self.fault(error.at(name.span, ""));
        BnfId::ERROR
    }

    fn may_suggest(&self) -> bool {
        self.faults.len() < MAX_SUGGESTIONS
    }

    fn fault(&mut self, diagnostic: Diagnostic) {
        if diagnostic.span().is_none_or(|span| self.faults.insert(span)) {
            self.report.push(diagnostic);
        }
    }
}

fn bound(name: &Name, (parameters, arguments): Bindings) -> Option<BnfId> {
    arguments.get(parameters.iter().position(|parameter| parameter.text == name.text)?).copied()
}
