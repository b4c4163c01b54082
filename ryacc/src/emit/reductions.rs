//! Writes what one reduction does with values: take them off their stacks, call the actions, and put
//! the result on its stack. Each function gives whole lines.

use std::collections::BTreeMap;

use super::Plan;
use super::quoted::in_comment;
use crate::grammar::RuleId;
use crate::lower::Builtin;
use crate::semantics::{Action, Argument, Operand, Parameter, Step, TypeId};

/// A rule may be far longer than anyone would read.
const MAX_SHOWN_BYTES: usize = 200;

/// `// Rule 2: sum → sum '+' NUMBER (sum.y:5)`
pub fn comment(plan: &Plan, rule: RuleId) -> String {
    let (grammar, line) = (plan.grammar, plan.source.line(plan.grammar[rule].span.start));
    let mut shown =
        format!("{} → {}", grammar.name(grammar[rule].lhs), grammar.show_rhs(rule, None));
    if shown.len() > MAX_SHOWN_BYTES {
        shown.replace_range(shown.floor_char_boundary(MAX_SHOWN_BYTES).., "…");
    }
    format!("// Rule {rule}: {} ({}:{line})\n", in_comment(&shown), plan.file)
}

/// A parameter, as an argument. One that is not `Copy` has its error on the spec's line; were it moved
/// here, rustc would give another for each action.
pub fn pass(index: usize, parameter: &Parameter) -> String {
    match parameter.rust.mutable_referent {
        Some(_) => format!("&mut *yyparameters.{index}"),
        None => format!("::core::clone::Clone::clone(&yyparameters.{index})"),
    }
}

pub fn push(type_id: TypeId, value: &str) -> String {
    format!("yy::push(&mut self.stack{type_id}, {value});\n")
}

/// The statements up to the result, and the result unless there is none or it has stayed on its stack.
/// `last` holds the value of the rule's last symbol, if that is not on its stack.
pub fn evaluate(plan: &Plan, id: RuleId, last: Option<&str>) -> (String, Option<String>) {
    let (typed, rule) = (plan.typed, &plan.grammar[id]);
    let first_stays = typed.keeps_first_value(id) && (last.is_none() || rule.rhs.len() > 1);
    let mut code = String::new();
    for (position, &symbol) in rule.rhs.iter().enumerate().skip(usize::from(first_stays)).rev() {
        let Some(type_id) = typed.type_of(symbol) else { continue };
        let name = operand(Operand::Symbol(position));
        code += &match last.filter(|_| position + 1 == rule.rhs.len()) {
            Some(value) => format!("let {name} = {value};\n"),
            None => format!("let {name} = yy::pop(&mut self.stack{type_id});\n"),
        };
    }
    for (index, step) in typed.rules[id].steps.iter().enumerate() {
        let result = operand(Operand::Step(index));
        code += &match step {
            Step::Call { action, arguments } => {
                call(plan, &typed.actions[*action], arguments, &result)
            }
            Step::Library { builtin, operands } => {
                format!("let {result} = {};\n", library(*builtin, operands))
            }
        };
    }
    let has_result = !first_stays && typed.type_of(rule.lhs).is_some();
    (code, has_result.then(|| operand(typed.rules[id].result)))
}

fn operand(operand: Operand) -> String {
    match operand {
        Operand::Unit => "()".to_owned(),
        Operand::Default => "yy::Default::default()".to_owned(),
        Operand::Symbol(position) => format!("yy{}", position + 1),
        Operand::Step(0) => "yyresult".to_owned(),
        Operand::Step(index) => format!("yyresult{}", index + 1),
    }
}

fn library(builtin: Builtin, operands: &[Operand]) -> String {
    let values: Vec<String> = operands.iter().copied().map(operand).collect();
    let last = values.last().map_or("", String::as_str);
    match builtin {
        Builtin::None => "yy::None".to_owned(),
        Builtin::Some => format!("yy::Some({last})"),
        Builtin::EmptyList => "yy::Vec::new()".to_owned(),
        Builtin::ListOfOne => format!("yy::list_of({last})"),
        Builtin::Append => format!("yy::appended({}, {last})", values[0]),
        Builtin::Tuple => format!("({})", values.join(", ")),
        Builtin::Keep(index) => values[index].clone(),
    }
}

/// `user_code` declares the action's parameters in the same order.
fn call(plan: &Plan, action: &Action, arguments: &[Argument], result: &str) -> String {
    let mut deepest = BTreeMap::new();
    let argument = |argument: &Argument| match *argument {
        Argument::Moved(value) => operand(value),
        Argument::Borrowed { type_id, depth } => {
            deepest.entry(type_id).and_modify(|it| *it = depth.max(*it)).or_insert(depth);
            format!("::core::array::from_mut(yyslot{type_id}_{depth})")
        }
        Argument::Span { above, count } => {
            format!("<Self as yy::Values>::span(yystack, {above}, {count})")
        }
    };
    let mut list: Vec<String> = arguments.iter().map(argument).collect();
    list.extend(
        action.parameters.iter().map(|&index| pass(index, &plan.typed.interface.parameters[index])),
    );
    list.extend(action.uses.control.then(|| "yycontrol".to_owned()));
    list.extend(action.uses.accept.then(|| "&mut self.accepted".to_owned()));

    // Values that stay on their stacks are bound with one slice pattern a stack.
    let mut code = String::new();
    for (id, deepest) in deepest {
        let slots: String =
            (0..=deepest).rev().map(|depth| format!(", yyslot{id}_{depth}")).collect();
        code +=
            &format!("let [..{slots}] = &mut self.stack{id}[..] else {{ yy::out_of_step() }};\n");
    }
    code += &format!("let {result} = Self::{}({});\n", action.name, list.join(", "));
    match (action.uses.exit, plan.inlines_actions) {
        (false, _) => code,
        (true, true) => format!("{code}let {result} = yycontrol.settle({result})?;\n"),
        (true, false) => format!(
            "{code}let {result} = match yycontrol.settle({result}) {{\n    \
             yy::Ok(yyvalue) => yyvalue,\n    \
             yy::Err(yyexit) => return yycontrol.leave(yyexit),\n}};\n"
        ),
    }
}
