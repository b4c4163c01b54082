//! Writes the shifts of a tiny grammar as code: a `match` on the row, and in it one on the token.
//!
//! An arm knows its state and its token. So it can go on from the shift through the reductions that
//! need no lookahead, with the top symbol's value and frame never stored, and its gotos looked up here.

use super::Plan;
use super::dispatch::{goto, shrink_stack};
use super::reductions::{self, stack};
use super::token::Tokens;
use crate::grammar::{RuleId, SymbolId};
use crate::lower::Substitution;
use crate::pack::{Layout, Shift};
use crate::semantics::{Action, Meaning, Semantics};

/// The reductions that one arm does itself; the driver does the rest.
const MAX_REDUCTIONS: usize = 6;

/// The function that `Driver::parse` takes as `shift`.
pub fn function(plan: &Plan, semantics: &Semantics, tokens: &Tokens) -> String {
    const DECLINE: &str = "_ => return ::core::result::Result::Err(yytoken),";
    let rows = plan.packed.shifts().expect("a tiny grammar has dense tables");
    let arm = |&(token, state, target): &Shift| {
        Some(format!(
            "            {} => {}\n",
            tokens.pattern(token)?,
            shift(plan, semantics, token, state, target)
        ))
    };
    let row_arm = |(number, row): (usize, &Vec<Shift>)| {
        let arms: String = row.iter().filter_map(arm).collect();
        format!("        {number} => match yytoken {{\n{arms}            {DECLINE}\n        }},\n")
    };
    format!(
        "#[inline(always)]
fn yyshift{generics}(
    yyvalues: &mut YyValues{generics},
    yystack: &mut yyparser::Stack,
    yyrow: usize,
    yytoken: {token},
    yyspan: yyparser::Span,
    yyparameters: &mut {parameters},
) -> ::core::result::Result<usize, {token}> {{
    ::core::result::Result::Ok(match yyrow {{
{arms}        {DECLINE}
    }})
}}
",
        arms = rows.iter().enumerate().map(row_arm).collect::<String>(),
        generics = plan.generics.list(),
        token = tokens.type_name(),
        parameters = plan.parameters_type(),
    )
}

/// Shifts `token` in `state`, and reduces for as long as `target` says so and is known.
fn shift(
    plan: &Plan,
    semantics: &Semantics,
    token: SymbolId,
    state: usize,
    mut target: usize,
) -> String {
    let (grammar, packed) = (plan.grammar, &plan.packed);
    let Layout::Dense { gotos, .. } = &packed.layout else {
        unreachable!("a tiny grammar has dense tables")
    };
    let push_frame = format!("yystack.push({state}, yyspan); ");
    // The top symbol: the type of its value if `yyvalue` holds that, whether its frame is still to be
    // pushed, and whether the state before it is still `state`.
    let (mut held, mut lacks_frame, mut follows_state) = (plan.type_of(token), true, true);
    let mut code = String::new();
    let mut unknown_target = None;
    for _ in 0..MAX_REDUCTIONS {
        let rule = target.checked_sub(packed.rows).and_then(|code| packed.codes[code]);
        let Some(rule) = rule.filter(|&rule| needs_no_driver(plan, semantics, rule)) else { break };
        let (lhs, rhs) = (grammar[rule].lhs, &grammar[rule].rhs);
        let locates =
            any_action(semantics, origin(plan, rule), &|action| !action.locations.is_empty());
        if lacks_frame && (locates || plan.may_start_later(rule)) {
            (code, lacks_frame) = (code + &push_frame, false);
        }
        let (statements, result) =
            reductions::evaluate(plan, semantics, rule, held.map(|_| "yyvalue"));
        held = result.as_ref().and(plan.type_of(lhs));
        code += &format!("let yyvalue = {{ {statements}{} }}; ", result.unwrap_or_default());
        if rhs.len() > 1 {
            code += if lacks_frame { "yystack.pass(yyspan); " } else { "" };
            (code, lacks_frame, follows_state) = (code + &shrink_stack(plan, rule), false, false);
        }
        let column = plan.column(rule);
        match follows_state
            .then(|| gotos[column * packed.states.len() + state])
            .or(packed.only_targets[column])
        {
            Some(known) => target = known as usize,
            None => {
                unknown_target = Some(goto(plan, rule));
                break;
            }
        }
    }
    code += if lacks_frame { &push_frame } else { "" };
    code.extend(held.map(|type_id| format!("yyparser::push(&mut {}, yyvalue); ", stack(type_id))));
    format!("{{ {code}{} }}", unknown_target.unwrap_or_else(|| target.to_string()))
}

fn origin<'a>(plan: &Plan<'a>, rule: RuleId) -> &'a Substitution {
    &plan.analysis.lowered.substitutions[rule.index()]
}

fn needs_no_driver(plan: &Plan, semantics: &Semantics, rule: RuleId) -> bool {
    let steers = |action: &Action| action.uses.exit || action.uses.control;
    let grammar = plan.grammar;
    grammar[rule].lhs != grammar.accept()
        && !grammar[rule].rhs.is_empty()
        && !any_action(semantics, origin(plan, rule), &steers)
}

fn any_action(
    semantics: &Semantics,
    origin: &Substitution,
    test: &dyn Fn(&Action) -> bool,
) -> bool {
    matches!(&semantics.meanings[origin.production], Some(Meaning::Code(action)) if test(action))
        || origin.inlined.iter().any(|(_, inner)| any_action(semantics, inner, test))
}
