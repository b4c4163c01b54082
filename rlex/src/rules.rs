//! A spec with its names resolved: start conditions are numbers, and patterns are parsed.

use std::collections::{BTreeMap, BTreeSet};

use ryacc_spec::limits::with_stack;
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span, code};

use crate::automata::RuleId;
use crate::limits::{MOST_MESSAGES, MOST_SUGGESTIONS};
use crate::pattern::{self, Definitions, Expander, Pattern, Syntax, Token};
use crate::syntax::{self, Action, Spec};
use crate::{Limits, error, warning};

ryacc_spec::id! {
    /// A start condition. `INITIAL` is the first.
    ConditionId
}

#[derive(Clone, Debug)]
pub struct Rules {
    pub bytes: bool,
    /// Whether the rules are meant to match every text.
    pub no_default: bool,
    pub conditions: Vec<Condition>,
    /// The rules with patterns. They are numbered from 1; the default rule is 0.
    pub matching: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub name: String,
    /// The rules that are active in it, in order.
    pub rules: Vec<RuleId>,
    /// Its `<<EOF>>` rule, as an index into the spec's rules.
    pub end_rule: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: Pattern,
    pub span: Span,
    /// Whether its action may pass the match on with `REJECT`.
    pub rejects: bool,
}

impl Rules {
    /// After an error the result is incomplete, and good only for finding more errors.
    pub fn resolve(source: &Source, spec: &Spec, report: &mut Diagnostics) -> Self {
        let conditions = conditions(source, spec, report).unwrap_or_default();
        // Only the reading of patterns recurses, so only that may need a larger stack.
        let (mut matching, mut bytes) = (Vec::new(), false);
        let nesting = spec.options.limits.nesting.min(source.text().len());
        let read = &mut || (matching, bytes) = patterns(source, spec, report);
        let failure = with_stack(nesting, Limits::default().nesting, read).err();
        report.extend(failure.map(|error| *error));
        Self { bytes, no_default: spec.options.no_default, conditions, matching }
    }

    pub fn get(&self, rule: RuleId) -> &Rule {
        &self.matching[rule.index() - 1]
    }

    pub fn condition(&self, name: &str) -> Option<ConditionId> {
        self.conditions.iter().position(|condition| condition.name == name).map(ConditionId::new)
    }

    pub fn numbered(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        (1..).map(RuleId).zip(&self.matching)
    }

    /// How many of the rules that match one text, in order, can come to run.
    pub fn runnable(&self, matching: &[RuleId]) -> usize {
        let passes_on =
            |&&rule: &&RuleId| self.matching.get(rule.index() - 1).is_some_and(|rule| rule.rejects);
        (matching.iter().take_while(passes_on).count() + 1).min(matching.len())
    }
}

fn defined_twice(source: &Source, name: Span, first: Span) -> Diagnostic {
    error("defined-twice", format!("`{}` is defined twice", source.slice(name)), name)
        .at(first, "first here")
}

/// The rules with patterns, and whether they match bytes.
fn patterns(source: &Source, spec: &Spec, report: &mut Diagnostics) -> (Vec<Rule>, bool) {
    let mut definitions = Definitions::new();
    for definition in &spec.definitions {
        if let Some(first) = definitions.insert(source.slice(definition.name), definition.pattern) {
            report.push(defined_twice(source, definition.name, first));
        }
    }
    let options = &spec.options;
    let mut syntax = Syntax {
        bytes: options.bytes,
        case_insensitive: options.case_insensitive,
        loose_counts: options.posix_compat || options.lex_compat,
        bare_definitions: options.lex_compat,
    };

    let mut expander = Expander::new(source, &definitions, syntax, options.limits);
    let (mut expanded, mut found) = (Vec::new(), Vec::new());
    for (rule, rejects) in spec.rules.iter().zip(rejecting(source, spec)) {
        if !rule.at_end && !expander.is_exhausted() && found.len() < MOST_MESSAGES {
            match expander.expand(rule.pattern) {
                Ok(tokens) => expanded.push((tokens, rule.pattern, rejects)),
                Err(error) => found.push(*error),
            }
        }
    }
    syntax.bytes |= expanded.iter().any(|(tokens, ..)| tokens.iter().any(Token::has_high_byte));

    let (mut rules, mut states) = (Vec::new(), 0);
    for (tokens, span, rejects) in expanded {
        match pattern::lower(&tokens, span, syntax, options.limits, &mut states, &mut found) {
            Ok(pattern) => rules.push(Rule { pattern, span, rejects }),
            Err(error) => found.push(*error),
        }
        if states > options.limits.nfa_states {
            break;
        }
    }

    // A fault in a definition turns up at each of its uses.
    let mut places = BTreeSet::new();
    found.extend(expander.warnings.into_values());
    report.extend(found.into_iter().filter(|fault| places.insert(fault.span())));
    (rules, syntax.bytes)
}

/// For each rule of the spec, whether its action uses `REJECT`.
fn rejecting(source: &Source, spec: &Spec) -> Vec<bool> {
    let uses_reject = |span| {
        // Code that is not Rust is C, in which the name is a macro's wherever it stands.
        let mut words = code::tokens(source.text(), span, code::Dialect::C);
        let as_rust = || spec.rust(source).action(&spec.statements(source, &[span]));
        source.slice(span).contains("REJECT")
            && as_rust().map_or_else(
                |_| words.any(|it| it.text(source.text()) == "REJECT"),
                |it| it.uses("REJECT"),
            )
    };
    let mut rejects = vec![false; spec.rules.len() + 1];
    for (index, rule) in spec.rules.iter().enumerate().rev() {
        rejects[index] = match rule.action {
            Action::Empty => false,
            Action::SameAsNext => rejects[index + 1],
            Action::Code(code) => uses_reject(code),
        };
    }
    rejects
}

fn conditions(source: &Source, spec: &Spec, report: &mut Diagnostics) -> Option<Vec<Condition>> {
    let (mut names, mut inclusive) = (vec!["INITIAL"], BTreeSet::from([0]));
    let mut numbers = BTreeMap::from([("INITIAL", 0)]);
    for &syntax::Condition { name, exclusive } in &spec.conditions {
        if *numbers.entry(source.slice(name)).or_insert(names.len()) < names.len() {
            let message = format!("start condition `{}` is declared already", source.slice(name));
            report.push(warning("declared-twice", message, name));
        } else {
            inclusive.extend((!exclusive).then_some(names.len()));
            names.push(source.slice(name));
        }
    }
    let new = |name: &&str| Condition { name: name.to_string(), rules: Vec::new(), end_rule: None };
    let mut conditions: Vec<Condition> = names.iter().map(new).collect();

    let scopes = scopes(source, spec, &numbers, report)?;
    let (mut number, mut starts, mut fallback) = (0, 0, None);
    for (index, rule) in spec.rules.iter().enumerate() {
        let active = rule.scope.map_or(&inclusive, |scope| &scopes[scope]);
        starts += active.len();
        if starts > spec.options.limits.nfa_states {
            report.push(spec.options.limits.nfa_error(rule.pattern));
            return None;
        }
        if !rule.at_end {
            number += 1;
            active.iter().for_each(|&condition| conditions[condition].rules.push(RuleId(number)));
            continue;
        }
        let winners: Vec<usize> = match rule.scope {
            Some(_) => {
                active.iter().map(|&it| *conditions[it].end_rule.get_or_insert(index)).collect()
            }
            None => vec![*fallback.get_or_insert(index)],
        };
        if let Some(&first) = winners.first().filter(|_| !winners.contains(&index)) {
            let warning =
                warning("unreachable-rule", "this `<<EOF>>` rule can never run", rule.pattern);
            report.push(warning.at(spec.rules[first].pattern, "this one does"));
        }
    }
    conditions.iter_mut().for_each(|it| it.end_rule = it.end_rule.or(fallback));
    Some(conditions)
}

/// The conditions of each scope, those of the groups around it included.
fn scopes(
    source: &Source,
    spec: &Spec,
    numbers: &BTreeMap<&str, usize>,
    report: &mut Diagnostics,
) -> Option<Vec<BTreeSet<usize>>> {
    let mut scopes: Vec<BTreeSet<usize>> = Vec::new();
    let mut size = 0;
    for scope in &spec.scopes {
        let mut active = scope.parent.map(|parent| scopes[parent].clone()).unwrap_or_default();
        for &span in &scope.names {
            let name = source.slice(span);
            match numbers.get(name) {
                Some(&number) => _ = active.insert(number),
                None if name == "*" && active.len() == numbers.len() => {}
                None if name == "*" => active.extend(0..numbers.len()),
                None if report.error_count() >= MOST_MESSAGES => return None,
                None => report.push(undeclared_condition(
                    name,
                    span,
                    spec.separator,
                    numbers.keys().copied(),
                )),
            }
        }
        size += active.len();
        if size > spec.options.limits.nfa_states {
            report.push(spec.options.limits.nfa_error(scope.names[0]));
            return None;
        }
        scopes.push(active);
    }
    Some(scopes)
}

pub fn undeclared_condition<'a>(
    name: &str,
    place: Span,
    separator: Span,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    error("undeclared-condition", format!("start condition `{name}` is not declared"), place)
        .suggest_at(place, name, known.take(MOST_SUGGESTIONS))
        .fix(format!("declare `{name}`"), [Edit::insert(separator.start, format!("%x {name}\n"))])
        .note("`%s` and `%x` declare start conditions")
}
