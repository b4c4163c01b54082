//! Writes what one reduction does with values: take them off their stacks, call the actions, and put
//! the result on its stack.

use super::Plan;
use super::user_code::action_name;
use crate::grammar::RuleId;
use crate::lower::{Builtin, Substitution};
use crate::semantics::{Action, Meaning, Parameter, Place, Semantics, TypeId, Value, Yield};

/// The field of `YyValues` for a type.
pub fn stack(type_id: TypeId) -> String {
    format!("yyvalues.stack{type_id}")
}

/// A parameter, as an argument. One that is not `Copy` has its error on the spec's line; were it moved
/// here, rustc would give another for each action.
pub fn pass(index: usize, parameter: &Parameter) -> String {
    match parameter.rust_type.behind_mutable_reference() {
        Some(_) => format!("&mut *yyparameters.{index}"),
        None => format!("::core::clone::Clone::clone(&yyparameters.{index})"),
    }
}

/// What a reduction gives in place of a target, if it ends for `reason`.
pub fn exit(plan: &Plan, reason: &str) -> String {
    let function = if plan.inlines_actions { "yyparser::exit" } else { "yycontrol.leave" };
    format!("{function}({reason})")
}

fn unless_it_exits(plan: &Plan, call: &str) -> String {
    format!(
        "match {call} {{ ::core::result::Result::Ok(yyvalue) => yyvalue, \
         ::core::result::Result::Err(yyexit) => return {} }}",
        exit(plan, "yyexit")
    )
}

/// The statements of a reduction. They may `return`, and use `yyvalues`, `yystack`, `yycontrol` and `yyparameters`.
pub fn statements(plan: &Plan, semantics: &Semantics, rule: RuleId) -> String {
    match (evaluate(plan, semantics, rule, None), plan.type_of(plan.grammar[rule].lhs)) {
        ((code, Some(result)), Some(type_id)) => {
            format!("{code}yyparser::push(&mut {}, {result}); ", stack(type_id))
        }
        ((code, _), _) => code,
    }
}

/// The statements up to the result, and the result unless it has stayed on its stack.
/// `last` holds the value of the rule's last symbol, if that is not on its stack.
pub fn evaluate(
    plan: &Plan,
    semantics: &Semantics,
    rule: RuleId,
    last: Option<&str>,
) -> (String, Option<String>) {
    let (rhs, origin) =
        (&plan.grammar[rule].rhs, &plan.analysis.lowered.substitutions[rule.index()]);
    let first_stays = origin.inlined.is_empty()
        && matches!(semantics.meanings[origin.production], Some(Meaning::Plain(Yield::First)))
        && (last.is_none() || rhs.len() > 1);
    let mut writer =
        Writer { plan, semantics, code: String::new(), length: rhs.len(), position: 0, results: 0 };
    for (position, &symbol) in rhs.iter().enumerate().skip(usize::from(first_stays)).rev() {
        let Some(type_id) = plan.type_of(symbol) else { continue };
        writer.code += &match last.filter(|_| position + 1 == rhs.len()) {
            Some(value) => format!("let yyvalue{position} = {value}; "),
            None => format!("let yyvalue{position} = yyparser::pop(&mut {}); ", stack(type_id)),
        };
    }
    let result = (!first_stays).then(|| writer.evaluate(origin));
    (writer.code, result)
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    semantics: &'a Semantics,
    code: String,
    /// Of the rule.
    length: usize,
    /// The symbols of the rule that have been handed out.
    position: usize,
    results: usize,
}

/// What stands in one slot of a production.
struct Operand {
    value: String,
    /// The position in the rule after its last symbol.
    end: usize,
}

impl Writer<'_> {
    /// Runs a production's action, after those that were inlined in it, and names its value.
    fn evaluate(&mut self, origin: &Substitution) -> String {
        let production = &self.plan.analysis.lowered.bnf.productions[origin.production];
        let start = self.position;
        let mut operands = Vec::new();
        for (index, slot) in production.rhs().iter().enumerate() {
            let value = match origin.inlined.iter().find(|inlined| inlined.0 == index) {
                Some((_, inner)) => self.evaluate(inner),
                None => {
                    self.position += 1;
                    format!("yyvalue{}", self.position - 1)
                }
            };
            let value = if self.semantics.types.of(slot.symbol).is_some() {
                value
            } else {
                "()".to_owned()
            };
            operands.push(Operand { value, end: self.position });
        }
        let last = operands.last().map_or("", |operand| &operand.value);
        let expression = match self.semantics.meanings[origin.production]
            .as_ref()
            .expect("the rule uses it")
        {
            Meaning::Plain(Yield::Nothing) => return "()".to_owned(),
            Meaning::Plain(Yield::First) => return operands.swap_remove(0).value,
            Meaning::Plain(_) => "::core::default::Default::default()".to_owned(),
            Meaning::Builtin(Builtin::None) => "::core::option::Option::None".to_owned(),
            Meaning::Builtin(Builtin::Some) => format!("::core::option::Option::Some({last})"),
            Meaning::Builtin(Builtin::EmptyList) => "yyparser::Vec::new()".to_owned(),
            Meaning::Builtin(Builtin::ListOfOne) => format!("yyparser::list_of({last})"),
            Meaning::Builtin(Builtin::Append) => {
                format!("yyparser::appended({}, {last})", operands[0].value)
            }
            Meaning::Builtin(Builtin::Keep(index)) => return operands.swap_remove(*index).value,
            Meaning::Builtin(Builtin::Tuple) => {
                let values = operands.iter().map(|it| it.value.as_str()).filter(|it| *it != "()");
                format!("({})", values.collect::<Vec<_>>().join(", "))
            }
            Meaning::Code(action) => {
                let unreduced = production.occurrences.len() - operands.len();
                let arguments = self.arguments(action, start, &operands, unreduced);
                let call = format!("YyValues::{}({arguments})", action_name(origin.production));
                if action.uses.exit { unless_it_exits(self.plan, &call) } else { call }
            }
        };
        self.results += 1;
        let result_type = self.plan.type_text(self.semantics.types.of(production.lhs.symbol));
        self.code += &format!("let yyresult{}: {result_type} = {expression}; ", self.results);
        format!("yyresult{}", self.results)
    }

    /// `unreduced` is the number of symbols before a mid-rule action.
    fn arguments(
        &mut self,
        action: &Action,
        start: usize,
        operands: &[Operand],
        unreduced: usize,
    ) -> String {
        self.borrow(&action.values);
        let value = |value: &Value| match (value.type_id, value.depth) {
            (Some(type_id), Some(depth)) => {
                format!("::core::array::from_mut(yyslot{type_id}_{depth})")
            }
            (Some(_), None) => operands[value.position as usize - 1].value.clone(),
            (None, _) => "()".to_owned(),
        };
        let location = |place: &Place| {
            let (from, to) = match *place {
                Place::Result => (start, self.position),
                Place::Symbol(position) if position < 1 || unreduced > 0 => {
                    return format!(
                        "yystack.span({}, 1)",
                        (self.length + unreduced) as i64 - position
                    );
                }
                Place::Symbol(1) => (start, operands[0].end),
                Place::Symbol(position) => {
                    (operands[position as usize - 2].end, operands[position as usize - 1].end)
                }
            };
            format!("yystack.span({}, {})", self.length - to, to - from)
        };
        let mut arguments: Vec<String> =
            action.values.iter().map(value).chain(action.locations.iter().map(location)).collect();
        arguments.extend(
            action
                .parameters
                .iter()
                .map(|&index| pass(index, &self.semantics.types.parameters[index])),
        );
        arguments.extend(action.uses.control.then(|| "yycontrol".to_owned()));
        arguments.extend(action.uses.accept.then(|| "&mut yyvalues.accepted".to_owned()));
        arguments.join(", ")
    }

    /// Binds the values that stay on their stacks, with one slice pattern a stack.
    fn borrow(&mut self, values: &[Value]) {
        let mut slots: Vec<(TypeId, usize)> =
            values.iter().filter_map(|value| value.type_id.zip(value.depth)).collect();
        slots.sort_unstable();
        slots.dedup();
        for of_type in slots.chunk_by(|a, b| a.0 == b.0) {
            let (type_id, deepest) = of_type[of_type.len() - 1];
            let pattern: String =
                (0..=deepest).rev().map(|depth| format!(", yyslot{type_id}_{depth}")).collect();
            self.code += &format!(
                "let [..{pattern}] = &mut {}[..] else {{ yyparser::out_of_step() }}; ",
                stack(type_id)
            );
        }
    }
}
