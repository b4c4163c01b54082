//! Writes `yyreduce`, which leads from a reduction's code to its action and on to the next target: by
//! one `match`, or in a large grammar by a table of functions.

use std::collections::HashMap;

use super::Plan;
use super::reductions::{exit, statements};
use crate::grammar::RuleId;
use crate::semantics::Semantics;

pub fn items(plan: &Plan, semantics: &Semantics) -> Vec<String> {
    if plan.inlines_actions {
        vec![reduce_by_match(plan, semantics)]
    } else {
        reduce_by_table(plan, semantics).into()
    }
}

/// The head of `yyreduce`, which is what `Driver::parse` takes as `reduce`.
pub fn reduce_signature(plan: &Plan) -> String {
    format!(
        "#[inline(always)]
fn yyreduce{generics}(
    yyvalues: &mut YyValues{generics},
    yystack: &mut yyparser::Stack,
    yycontrol: &mut yyparser::Control,
    yycode: usize,
    yystate: usize,
    yyparameters: &mut {parameters},
) -> yyparser::Acted<usize>",
        generics = plan.generics.list(),
        parameters = plan.parameters_type(),
    )
}

/// What the codes do, each body with its codes. A body is an expression for the next target.
fn bodies(plan: &Plan, semantics: &Semantics) -> Vec<(String, Vec<usize>)> {
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    let mut index_of: HashMap<String, usize> = HashMap::new();
    for (code, &rule) in plan.packed.codes.iter().enumerate() {
        let body = match rule {
            None => exit(plan, "yyparser::Exit::Reject"),
            Some(rule) if plan.grammar[rule].lhs == plan.grammar.accept() => {
                exit(plan, "yyparser::Exit::Accept")
            }
            Some(rule) => statements(plan, semantics, rule) + &next_target(plan, rule),
        };
        let index = *index_of.entry(body).or_insert_with_key(|body| {
            groups.push((body.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[index].1.push(code);
    }
    groups
}

/// The end of a reduction's body.
fn next_target(plan: &Plan, rule: RuleId) -> String {
    let column = plan.column(rule);
    let gotos = plan.packed.gotos_of(column);
    match plan.grammar[rule].rhs.len() {
        _ if plan.inlines_actions => {
            format!("{}yyparser::done({})", shrink_stack(plan, rule), goto(plan, rule))
        }
        0 => format!("yystack.reduce_empty_to({gotos:?}, yystate, yycontrol)"),
        _ if plan.packed.only_targets[column].is_some() => {
            shrink_stack(plan, rule) + &goto(plan, rule)
        }
        length => {
            format!("yystack.reduce_to::<{}>({gotos:?}, {length})", plan.may_start_later(rule))
        }
    }
}

/// The statement that makes one symbol of a rule's right side.
pub fn shrink_stack(plan: &Plan, rule: RuleId) -> String {
    match &plan.grammar[rule].rhs[..] {
        [] => "yystack.reduce_empty(yystate, yycontrol); ".to_owned(),
        [_] => String::new(),
        rhs if plan.may_start_later(rule) => format!("yystack.reduce_nullable({}); ", rhs.len()),
        rhs => format!("yystack.reduce({}); ", rhs.len()),
    }
}

/// The expression for the target after that.
pub fn goto(plan: &Plan, rule: RuleId) -> String {
    let column = plan.column(rule);
    match plan.packed.only_targets[column] {
        Some(target) => target.to_string(),
        None => {
            format!("yyparser::goto({:?}, yystack.state_before())", plan.packed.gotos_of(column))
        }
    }
}

fn reduce_by_match(plan: &Plan, semantics: &Semantics) -> String {
    let last = plan.packed.codes.len() - 1;
    let arm = |(body, codes): (String, Vec<usize>)| {
        let patterns: Vec<String> = codes
            .iter()
            .map(|&code| if code == last { "_".to_owned() } else { code.to_string() })
            .collect();
        format!("        {} => {{ {body} }}\n", patterns.join(" | "))
    };
    let arms: String = bodies(plan, semantics).into_iter().map(arm).collect();
    format!("{} {{\n    match yycode {{\n{arms}    }}\n}}\n", reduce_signature(plan))
}

fn reduce_by_table(plan: &Plan, semantics: &Semantics) -> [String; 2] {
    let generics = plan.generics.list();
    let signature = format!(
        "(yyvalues: &mut YyValues{generics}, yystack: &mut yyparser::Stack, yycontrol: &mut yyparser::Control, \
         yystate: usize, yyparameters: &mut {}) -> usize",
        plan.parameters_type()
    );
    let (mut functions, mut entries) =
        (String::new(), vec![String::new(); plan.packed.codes.len()]);
    for (body, codes) in bodies(plan, semantics) {
        functions += &format!("    fn yyrule{}{generics}{signature} {{ {body} }}\n", codes[0]);
        codes.iter().for_each(|&code| entries[code] = format!("        yyrule{},\n", codes[0]));
    }
    let binder = if generics.is_empty() { String::new() } else { format!("for{generics} ") };
    [
        format!(
            "static YYRULES: [{binder}fn{signature}; {}] = {{\n{functions}    [\n{}    ]\n}};\n",
            entries.len(),
            entries.concat()
        ),
        format!(
            "{} {{\n    let yytarget = YYRULES[yycode](yyvalues, yystack, yycontrol, yystate, yyparameters);\n    \
             yycontrol.unless_left(yytarget)\n}}\n",
            reduce_signature(plan)
        ),
    ]
}
