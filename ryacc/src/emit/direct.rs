//! Writes the shifts of a tiny grammar as code: a `match` on the row, and in it one on the token.
//!
//! An arm knows its state and its token. So it can go on from the shift through the reductions that
//! need no lookahead, with the top symbol's value and frame never stored, and its gotos looked up here.

use quote::quote;

use super::dispatch::{block, goto, shrink_stack};
use super::quoted::{Names, head, nested_text};
use super::reductions::{comment, evaluate, push};
use super::{Plan, token};
use crate::grammar::{RuleId, SymbolId};
use crate::pack::{Layout, Shift};

/// The reductions that one arm does itself; the driver does the rest.
const MAX_REDUCTIONS: usize = 6;
const DECLINE: &str = "_ => return yy::Err(yytoken),\n";

pub fn function(plan: &Plan) -> String {
    let (Names { stack, token, span, parameters, .. }, packed) = (&plan.names, &plan.packed);
    let arm = |&(token, state, target): &Shift| {
        let head = format!("{}{} => {{", token::pattern(plan, token)?, token::guard(plan, token));
        Some(block(&head, &shift(plan, token, state, target)))
    };
    let mut rows = String::new();
    for (number, row) in
        packed.shifts().expect("a tiny grammar has dense tables").iter().enumerate()
    {
        rows += &match packed.states.get(packed.reduce_states + number) {
            Some(state) => format!("// State {state}\n"),
            None => "// A chain of states that reduce by unit rules\n".to_owned(),
        };
        let arms: String = row.iter().filter_map(arm).collect();
        rows += &block(&format!("{number} => match yytoken {{"), &(arms + DECLINE));
    }
    let kind = match plan.typed.tokens.patterns[..] {
        [] => "",
        _ => "let yykind = <Self as yy::Values>::kind(&yytoken);\n",
    };
    let targets = block("let yytarget = match yyrow {", &(rows + DECLINE));
    let signature = quote! {
        /// Shifts the token if the row does, and gives the next target; or else gives the token back.
        #[inline(always)]
        fn yyshift(
            &mut self,
            yystack: &mut #stack,
            yyrow: usize,
            yytoken: #token,
            yyspan: #span,
            yyparameters: &mut #parameters,
        ) -> yy::Result<usize, #token>
    };
    block(&head(signature), &format!("{kind}{};\nyy::Ok(yytarget)", targets.trim_end()))
}

/// Shifts `token` in `state`, and reduces for as long as `target` says so and is known.
fn shift(plan: &Plan, token: SymbolId, state: usize, mut target: usize) -> String {
    let (typed, packed) = (plan.typed, &plan.packed);
    let Layout::Dense { gotos, .. } = &packed.layout else {
        unreachable!("a tiny grammar has dense tables")
    };
    let push_frame = format!("yystack.push({state}, yyspan);\n");
    // The top symbol: the type of its value if `yyvalue` holds that, whether its frame is still to be
    // pushed, and whether the state before it is still `state`.
    let (mut held, mut lacks_frame, mut follows_state) = (typed.type_of(token), true, true);
    let (mut code, mut unknown_target) = (String::new(), None);
    for _ in 0..MAX_REDUCTIONS {
        let rule = target.checked_sub(packed.rows).and_then(|code| packed.codes[code]);
        let Some(rule) = rule.filter(|&rule| needs_no_driver(plan, rule)) else { break };
        let asks_for_spans = typed.actions_of(rule).any(|action| !action.spans.is_empty());
        if lacks_frame && (asks_for_spans || plan.may_start_later(rule)) {
            (code, lacks_frame) = (code + &push_frame, false);
        }
        let (statements, result) = evaluate(plan, rule, held.map(|_| "yyvalue"));
        held = result.as_ref().and(typed.type_of(plan.grammar[rule].lhs));
        code += &comment(plan, rule);
        // The block drops what the rule has not used.
        code += &match result {
            Some(result) => {
                let head = format!("let yyvalue: {} = {{", nested_text(typed.type_text(held)));
                block(&head, &(statements + &result)).trim_end().to_owned() + ";\n"
            }
            None if statements.is_empty() => statements,
            None => block("{", &statements),
        };
        if plan.grammar[rule].rhs.len() > 1 {
            code += if lacks_frame { "yystack.pass(yyspan);\n" } else { "" };
            (code, lacks_frame, follows_state) = (code + &shrink_stack(plan, rule), false, false);
        }
        let column = plan.column(rule);
        let from_state = follows_state.then(|| gotos[column * packed.states.len() + state]);
        let Some(known) = from_state.or(packed.only_targets[column]) else {
            unknown_target = Some(goto(plan, rule));
            break;
        };
        target = known as usize;
    }
    code += if lacks_frame { &push_frame } else { "" };
    code.extend(held.map(|type_id| push(type_id, "yyvalue")));
    code + &unknown_target.unwrap_or_else(|| target.to_string())
}

fn needs_no_driver(plan: &Plan, rule: RuleId) -> bool {
    let grammar = plan.grammar;
    grammar[rule].lhs != grammar.accept()
        && !grammar[rule].rhs.is_empty()
        && !plan.typed.actions_of(rule).any(|action| action.uses.exit || action.uses.control)
}
