//! Turns definitions into productions. Each mid-rule action, and each rule with parameters for each
//! list of arguments, becomes a nonterminal.

use std::collections::{HashMap, HashSet, VecDeque};

use ryacc_spec::{Diagnostic, Diagnostics, Span};

use super::library::{Library, Part};
use super::symbols::Symbols;
use super::{Body, Class, Draft, Entry, EntryId, Production, Slot, Template};
use crate::MAX_SUGGESTIONS;
use crate::syntax::{
    Action, Alternative, Definition, Element, ElementKind, Name, NameKind, Referent, Spec, Term,
};
use crate::warnings::Category;

/// A rule that applies itself to ever larger arguments shows in the length of the names.
const MAX_INSTANCE_NAME: usize = 1000;
/// Each mid-rule action keeps a list of the symbols before it.
const MAX_RULE_LENGTH: usize = 1000;

pub fn expand<'a>(
    spec: &'a Spec,
    symbols: Symbols<'a>,
    max_rules: usize,
    report: &mut Diagnostics,
) -> Draft<'a> {
    let mut expander = Expander {
        symbols,
        report,
        templates: HashMap::new(),
        instances: HashMap::new(),
        pending: VecDeque::new(),
        productions: Vec::new(),
        size: 0,
        max_rules,
        mid_rules: 0,
        faults: HashSet::new(),
    };
    let (plain, templates): (Vec<_>, Vec<_>) =
        spec.definitions.iter().partition(|definition| definition.parameters.is_empty());
    templates.into_iter().for_each(|definition| expander.add_template(definition));
    expander.add_starts(spec, &plain);
    for definition in plain {
        let entry = expander.symbols.entry_of(&definition.name);
        expander.pending.push_back(Job::User { entry, definition, arguments: Vec::new() });
    }
    expander.run();
    Draft { entries: expander.symbols.entries, productions: expander.productions }
}

/// The error for a grammar that has grown past its limit at `span`.
pub fn too_many_rules(span: Span, max_rules: usize) -> Diagnostic {
    Diagnostic::error(format!("the grammar is larger than its limit of {max_rules} rules"))
        .at(span, "reached at this rule")
        .help("`--max-rules` raises the limit")
}

/// How many rules one of `length` symbols counts as.
pub fn weight(length: usize) -> usize {
    1 + length / 32
}

/// A nonterminal that is waiting for its productions.
enum Job<'a> {
    User { entry: EntryId, definition: &'a Definition, arguments: Vec<EntryId> },
    Library { entry: EntryId, rule: Library, arguments: Vec<EntryId> },
}

/// The parameters of the rule being expanded, with their arguments.
type Bindings<'a, 'b> = (&'a [Name], &'b [EntryId]);

struct Expander<'a, 'r> {
    symbols: Symbols<'a>,
    report: &'r mut Diagnostics,
    templates: HashMap<&'a str, Vec<&'a Definition>>,
    instances: HashMap<(&'a str, Vec<EntryId>), EntryId>,
    pending: VecDeque<Job<'a>>,
    productions: Vec<Production<'a>>,
    /// The weight of the productions so far.
    size: usize,
    max_rules: usize,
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

    fn add_starts(&mut self, spec: &'a Spec, plain: &[&'a Definition]) {
        let first_rule =
            plain.iter().find(|definition| !definition.inline).map(|definition| &definition.name);
        let starts: Vec<&Name> =
            spec.starts.iter().chain(first_rule.filter(|_| spec.starts.is_empty())).collect();
        if starts.is_empty() && !self.report.has_errors() {
            let error =
                Diagnostic::error("no rule can be the start: all are `%inline` or have parameters");
            self.fault(error.at(spec.definitions[0].name.span, ""));
        }
        let mut seen = HashSet::new();
        for name in starts {
            let entry = self.symbol(name);
            let named = self.symbols.entry_of(name);
            let start = &self.symbols.entries[named.index()];
            if (start.is_token() || start.is_inline) && !spec.starts.is_empty() {
                let what = if start.is_inline { "an `%inline` rule" } else { "a token" };
                self.fault(
                    Diagnostic::error(format!("the start symbol cannot be {what}"))
                        .at(name.span, ""),
                );
            } else if seen.insert(entry) {
                let slot = |entry| Slot { entry, name: None, span: name.span };
                self.add(
                    slot(EntryId::ACCEPT),
                    vec![slot(entry), slot(EntryId::END)],
                    Body::Absent,
                    name.span,
                );
            }
        }
    }

    fn run(&mut self) {
        let max_rules = self.max_rules;
        while let Some(job) = self.pending.pop_front() {
            match job {
                Job::Library { entry, rule, arguments } => {
                    self.library_rule(entry, rule, &arguments)
                }
                Job::User { entry, definition, arguments } => {
                    let name = &definition.name;
                    if let Some(templates) =
                        self.templates.get(name.text.as_str()).filter(|_| arguments.is_empty())
                    {
                        self.different_parameters(name, templates[0]);
                    }
                    let lhs = Slot {
                        entry,
                        name: definition.label.as_deref().or(Some(&name.text)),
                        span: name.span,
                    };
                    for alternative in &definition.alternatives {
                        if self.size <= max_rules {
                            self.alternative(
                                lhs,
                                alternative,
                                (&definition.parameters, &arguments),
                            );
                        }
                    }
                }
            }
            if let Some(last) = self.productions.last().filter(|_| self.size > max_rules) {
                return self.report.push(too_many_rules(last.span, max_rules));
            }
        }
    }

    fn add(
        &mut self,
        lhs: Slot<'a>,
        slots: Vec<Slot<'a>>,
        body: Body<'a>,
        span: Span,
    ) -> &mut Production<'a> {
        self.size += weight(slots.len());
        self.productions.push_mut(Production {
            lhs,
            slots,
            is_mid_rule: false,
            body,
            precedence: None,
            span,
        })
    }

    fn library_rule(&mut self, entry: EntryId, rule: Library, arguments: &[EntryId]) {
        let span = self.symbols.entries[entry.index()].span;
        for (parts, builtin) in rule.alternatives() {
            let slot = |entry| Slot { entry, name: None, span };
            let slots = parts.into_iter().map(|part| match part {
                Part::Argument(index) => slot(arguments[index]),
                Part::Applied(rule) => {
                    slot(self.instance(rule.name(), Template::Library(rule), arguments, span))
                }
            });
            let slots = slots.collect();
            self.add(slot(entry), slots, builtin.map_or(Body::Absent, Body::Builtin), span);
        }
    }

    fn alternative(
        &mut self,
        lhs: Slot<'a>,
        alternative: &'a Alternative,
        bindings: Bindings<'a, '_>,
    ) {
        let elements = alternative.elements.as_slice();
        if elements.len() > MAX_RULE_LENGTH {
            let error =
                Diagnostic::error(format!("this rule is longer than {MAX_RULE_LENGTH} symbols"));
            return self.fault(error.at(lhs.span, "").help("split it into several rules"));
        }
        let action = elements.last().and_then(Element::action);
        let mut slots = Vec::new();
        for element in &elements[..elements.len() - usize::from(action.is_some())] {
            let (entry, name) = match &element.kind {
                ElementKind::Action(action) => (self.mid_rule(action, &slots, elements), None),
                ElementKind::Term(term) => {
                    let is_plain =
                        term.name.kind == NameKind::Identifier && term.arguments.is_empty();
                    (self.term(term, bindings), is_plain.then_some(term.name.text.as_str()))
                }
            };
            slots.push(Slot {
                entry,
                name: element.label.as_deref().or(name),
                span: element.span(),
            });
        }
        if !bindings.1.is_empty() {
            // Each use of a rule with parameters gets a copy of its code.
            let code = elements.iter().filter_map(Element::action);
            self.size += weight(code.map(|action| action.span.range().len()).sum()) - 1;
        }
        let precedence =
            alternative.precedence.as_ref().map(|name| self.precedence_token(name, bindings));
        self.add(lhs, slots, action.map_or(Body::Absent, Body::Code), alternative.span)
            .precedence = precedence;
    }

    /// As in bison, the nonterminal is `@1` if its value is set or used, and else `$@1`.
    fn mid_rule(
        &mut self,
        action: &'a Action,
        before: &[Slot<'a>],
        elements: &'a [Element],
    ) -> EntryId {
        let uses = |action: &Action, test: &dyn Fn(&Referent) -> bool| {
            action
                .references
                .iter()
                .any(|reference| !reference.is_location && test(&reference.referent))
        };
        let is_this = |referent: &Referent| match referent {
            Referent::Position(position) => *position == before.len() as i64 + 1,
            Referent::Name(name) => elements[before.len()].label.as_ref() == Some(name),
            Referent::Result => false,
        };
        let has_value = uses(action, &|referent| *referent == Referent::Result)
            || elements.iter().filter_map(Element::action).any(|other| uses(other, &is_this));
        self.mid_rules += 1;
        let shown = format!("{}@{}", if has_value { "" } else { "$" }, self.mid_rules);
        let span = action.span;
        let entry = self.symbols.add(Entry {
            shown,
            class: Class::MidRule(action),
            tag: action.tag,
            span,
            ..Entry::default()
        });
        let lhs = Slot { entry, name: elements[before.len()].label.as_deref(), span };
        self.add(lhs, before.to_vec(), Body::Code(action), span).is_mid_rule = true;
        entry
    }

    fn precedence_token(&mut self, name: &'a Name, bindings: Bindings<'a, '_>) -> EntryId {
        let id = bound(name, bindings).unwrap_or_else(|| self.symbols.entry_of(name));
        let entry = &mut self.symbols.entries[id.index()];
        if matches!(entry.class, Class::Undefined) {
            entry.class = Class::Token;
        }
        if !entry.is_token() {
            let error = Diagnostic::error(format!(
                "`%prec` takes a token, and `{}` is a nonterminal",
                name.text
            ));
            self.fault(error.at(name.span, ""));
        } else if entry.precedence.is_none() {
            let warning =
                Category::Other.warning(format!("`{}` has no precedence to give", name.text));
            self.fault(
                warning
                    .at(name.span, "")
                    .help("declare it with `%left`, `%right`, `%nonassoc` or `%precedence`"),
            );
        }
        id
    }

    fn term(&mut self, term: &'a Term, bindings: Bindings<'a, '_>) -> EntryId {
        let name = term.name.text.as_str();
        if term.arguments.is_empty() {
            return bound(&term.name, bindings).unwrap_or_else(|| self.symbol(&term.name));
        }
        let arguments: Vec<_> =
            term.arguments.iter().map(|argument| self.term(argument, bindings)).collect();
        let (name, template, count) = if let Some(definitions) = self.templates.get(name) {
            let Definition { name: head, parameters, .. } = definitions[0];
            (
                name,
                Template::User { entry: self.symbols.entry_of(head), parameters },
                parameters.len(),
            )
        } else if let Some(rule) = Library::named(name) {
            (rule.name(), Template::Library(rule), rule.parameter_count())
        } else {
            let known = self.templates.keys().copied().chain(Library::NAMES.map(|entry| entry.0));
            let mut known: Vec<&str> = known.take_while(|_| self.may_suggest()).collect();
            known.sort_unstable();
            let error = Diagnostic::error(format!("there is no rule `{name}` with parameters"))
                .at(term.name.span, "")
                .suggest(name, known)
                .note("parentheses do not group symbols; the tokens are `'('` and `')'`");
            self.fault(error);
            return EntryId::ERROR;
        };
        if arguments.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            let error =
                Diagnostic::error(format!("`{}` takes {count} argument{plural}", term.name.text));
            self.fault(error.at(term.span, format!("this gives it {}", arguments.len())));
            return EntryId::ERROR;
        }
        self.instance(name, template, &arguments, term.span)
    }

    fn instance(
        &mut self,
        name: &'a str,
        template: Template<'a>,
        arguments: &[EntryId],
        span: Span,
    ) -> EntryId {
        let key = (name, arguments.to_vec());
        if let Some(&entry) = self.instances.get(&key) {
            return entry;
        }
        let names: Vec<&str> =
            arguments.iter().map(|id| self.symbols.entries[id.index()].shown.as_str()).collect();
        let shown = match name {
            "?" | "*" | "+" => format!("{}{name}", names[0]),
            _ => format!("{name}({})", names.join(",")),
        };
        if shown.len() > MAX_INSTANCE_NAME {
            self.fault(
                Diagnostic::error(format!("`{name}` is applied to ever larger arguments"))
                    .at(span, ""),
            );
            return EntryId::ERROR;
        }
        let is_inline = matches!(template, Template::User { entry, .. } if self.symbols.entries[entry.index()].is_inline);
        let class = Class::Instance { template, arguments: arguments.to_vec() };
        let entry = self.symbols.add(Entry { shown, class, is_inline, span, ..Entry::default() });
        self.instances.insert(key, entry);
        match template {
            Template::Library(rule) => {
                self.pending.push_back(Job::Library { entry, rule, arguments: arguments.to_vec() })
            }
            // Each job makes a rule, so the limit is sure to be passed.
            Template::User { .. } if self.pending.len() > self.max_rules => {}
            Template::User { .. } => {
                self.pending.extend(self.templates[name].iter().map(|definition| Job::User {
                    entry,
                    definition,
                    arguments: arguments.to_vec(),
                }))
            }
        }
        entry
    }

    /// A name that is used as a symbol.
    fn symbol(&mut self, name: &'a Name) -> EntryId {
        let id = self.symbols.entry_of(name);
        let error = match self.symbols.entries[id.index()].class {
            Class::Template => Diagnostic::error(format!("`{}` needs its arguments", name.text)),
            Class::Undefined => {
                let error =
                    Diagnostic::error(format!("`{}` is not a token and has no rules", name.text));
                let candidates = self.symbols.defined_names().take_while(|_| self.may_suggest());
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
        EntryId::ERROR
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

fn bound(name: &Name, (parameters, arguments): Bindings) -> Option<EntryId> {
    arguments.get(parameters.iter().position(|parameter| parameter.text == name.text)?).copied()
}
