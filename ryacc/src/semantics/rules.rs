//! What a reduction by each rule does with values, once `%inline` rules are put in.
//!
//! With `%inline op: '+' { add }`, the rule `e: e op e { $2($1, $3) }` has the symbols `e '+' e`
//! and two steps: a call of the action of `op`, and a call with symbol 0, step 0 and symbol 2.

use ryacc_spec::{Diagnostic, Diagnostics, error};

use super::actions::{self, Outcome, implicit_outcome};
use super::references::{Place, Resolver, Value};
use super::{Action, ActionId, Parameter, TypeId, or_report};
use crate::lower::{BnfId, Body, Builtin, Occurrence, Production, Substitution};

pub struct TypedRule {
    pub steps: Vec<Step>,
    pub result: Operand,
}

pub enum Step {
    Call {
        action: ActionId,
        arguments: Vec<Argument>,
    },
    /// The action of a library rule, with an operand for each symbol of that rule.
    Library {
        builtin: Builtin,
        operands: Vec<Operand>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// No value.
    Unit,
    Default,
    /// The value of the rule's symbol with this index, or the result of the step.
    Symbol(usize),
    Step(usize),
}

/// One for each value and each span that an action names, in that order.
pub enum Argument {
    Moved(Operand),
    /// A value that stays on its stack, with `depth` others above it there.
    Borrowed {
        type_id: TypeId,
        depth: usize,
    },
    /// The span of the `count` symbols under the top `above`.
    Span {
        above: usize,
        count: usize,
    },
}

/// The rules, all actions, and those of `%initial-action`.
pub fn all(
    resolver: &Resolver,
    parameters: &[Parameter],
    report: &mut Diagnostics,
) -> (Vec<TypedRule>, Vec<Action>, Vec<ActionId>) {
    let (spec, lowered) = (resolver.input.spec, resolver.input.lowered);
    let of_production = vec![None; lowered.bnf.productions.len()];
    let mut builder = Builder { resolver, parameters, report, actions: Vec::new(), of_production };
    let mut rules = Vec::new();
    for (rule, substitution) in lowered.grammar.rules.iter().zip(&lowered.substitutions) {
        let mut partial = Partial { steps: Vec::new(), length: rule.rhs.len(), position: 0 };
        let result = builder.evaluate(substitution, &mut partial);
        rules.push(TypedRule { steps: partial.steps, result });
    }
    let initial =
        spec.initial_actions.iter().filter_map(|action| builder.initial(action)).collect();
    (rules, builder.actions, initial)
}

struct Builder<'a, 'r> {
    resolver: &'a Resolver<'r>,
    parameters: &'a [Parameter],
    report: &'a mut Diagnostics,
    actions: Vec<Action>,
    /// An `%inline` production is translated once, however many rules it is in.
    of_production: Vec<Option<ActionId>>,
}

/// A rule of `length` symbols, of which `position` have been handed out.
struct Partial {
    steps: Vec<Step>,
    length: usize,
    position: usize,
}

impl Builder<'_, '_> {
    /// Adds the steps of a production, after those of what was put in it, and gives its value.
    fn evaluate(&mut self, substitution: &Substitution, rule: &mut Partial) -> Operand {
        let (resolver, number) = (self.resolver, substitution.production);
        let production = &resolver.input.lowered.bnf.productions[number];
        let typed = |symbol, operand| resolver.types.of(symbol).map_or(Operand::Unit, |_| operand);
        // The symbols of occurrence `n` are those from `bounds[n]` up to `bounds[n + 1]`.
        let (mut operands, mut bounds) = (Vec::new(), vec![rule.position]);
        for (index, occurrence) in production.rhs().iter().enumerate() {
            let operand = match substitution.inlined.iter().find(|inlined| inlined.0 == index) {
                Some((_, inner)) => self.evaluate(inner, rule),
                None => {
                    rule.position += 1;
                    Operand::Symbol(rule.position - 1)
                }
            };
            operands.push(typed(occurrence.symbol, operand));
            bounds.push(rule.position);
        }
        let step = match production.body {
            Body::Builtin(Builtin::Keep(index)) => return operands[index],
            Body::Builtin(Builtin::Tuple) => {
                operands.retain(|&operand| operand != Operand::Unit);
                if operands.len() < 2 {
                    return typed(production.lhs.symbol, operands.pop().unwrap_or(Operand::Unit));
                }
                Step::Library { builtin: Builtin::Tuple, operands }
            }
            Body::Builtin(builtin) => Step::Library { builtin, operands },
            Body::Code(written) => {
                let id = *self.of_production[number].get_or_insert_with(|| {
                    let name = format!("yyaction{number}");
                    let action = actions::translate(
                        resolver,
                        production,
                        written,
                        name,
                        self.parameters,
                        self.report,
                    );
                    self.actions.push(action);
                    ActionId::new(self.actions.len() - 1)
                });
                let unreduced = production.occurrences.len() - operands.len();
                let values = self.actions[id].values.iter().map(|value| argument(value, &operands));
                let spans = self.actions[id]
                    .spans
                    .iter()
                    .map(|&it| span(it, &bounds, unreduced, rule.length));
                Step::Call { action: id, arguments: values.chain(spans).collect() }
            }
            Body::Absent => {
                let outcome = implicit_outcome(resolver, production);
                return match or_report(
                    outcome.ok_or_else(|| missing_action(resolver, production)),
                    self.report,
                ) {
                    Some(Outcome::First) => operands[0],
                    Some(Outcome::Default) => Operand::Default,
                    _ => Operand::Unit,
                };
            }
        };
        rule.steps.push(step);
        typed(production.lhs.symbol, Operand::Step(rule.steps.len() - 1))
    }

    fn initial(&mut self, written: &crate::syntax::Action) -> Option<ActionId> {
        let lhs = Occurrence { symbol: BnfId::ACCEPT, name: None, span: written.span };
        let production = Production::new(lhs, Vec::new(), Body::Code(written), written.span);
        let (name, mut found) = (format!("yyinitial{}", self.actions.len()), Diagnostics::new());
        let action = actions::translate(
            self.resolver,
            &production,
            written,
            name,
            self.parameters,
            &mut found,
        );
        let names_symbols = written.references.iter().any(|reference| !reference.may_bind);
        if names_symbols || action.uses.exit || action.uses.control {
            let message = "`%initial-action` can use only the parser's parameters";
            self.report.push(error("initial-action", message).at(written.span, ""));
            return None;
        }
        self.report.extend(found);
        self.actions.push(action);
        Some(ActionId::new(self.actions.len() - 1))
    }
}

fn argument(value: &Value, operands: &[Operand]) -> Argument {
    match (value.type_id, value.depth) {
        (Some(type_id), Some(depth)) => Argument::Borrowed { type_id, depth },
        (Some(_), None) => Argument::Moved(operands[value.position as usize - 1]),
        (None, _) => Argument::Moved(Operand::Unit),
    }
}

/// `unreduced` is the number of symbols before a mid-rule action.
fn span(place: Place, bounds: &[usize], unreduced: usize, length: usize) -> Argument {
    let (from, to) = match place {
        Place::Result => (bounds[0], bounds[bounds.len() - 1]),
        Place::Symbol(position) if position < 1 || unreduced > 0 => {
            let above = ((length + unreduced) as i64 - position) as usize;
            return Argument::Span { above, count: 1 };
        }
        Place::Symbol(position) => (bounds[position as usize - 1], bounds[position as usize]),
    };
    Argument::Span { above: length - to, count: to - from }
}

fn missing_action(resolver: &Resolver, production: &Production) -> Box<Diagnostic> {
    let clash = |first: &Occurrence| {
        resolver.types.clash(resolver.input, first.symbol, production.lhs.span)
    };
    if let Some(fault) = production.rhs().first().and_then(clash) {
        return fault;
    }
    let describe = |symbol: BnfId| match (resolver.types.of(symbol), resolver.shown(symbol)) {
        (Some(id), name) => format!("`{name}` has the type `{}`", resolver.types[id].text),
        (None, name) if name.starts_with('\'') => {
            format!("{name} has no value without `%token <char> {name}`")
        }
        (None, name) => format!("`{name}` has no value"),
    };
    let label =
        production.rhs().first().map_or("the rule is empty".to_owned(), |it| describe(it.symbol));
    let message = format!("this rule needs an action: {}", describe(production.lhs.symbol));
    let fault = error("missing-action", message).at(production.span, label);
    fault.note("without an action, a rule's value is `$1`").into()
}
