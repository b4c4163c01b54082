//! Writes the module `tables`: the file `skeleton/tables.rs`, with this grammar's value for each name.

use ryacc_spec::skeleton::{self, byte_string, expand};

use super::{Plan, tree};
use crate::grammar::{RuleId, SymbolId};
use crate::pack::{Comb, Layout};
use crate::semantics::in_messages;
use crate::settings::Trace;

const SKELETON: &str = include_str!("../skeleton/tables.rs");

pub fn module(plan: &Plan) -> String {
    let kinds = if plan.typed.builds_tree { tree::kinds(plan) } else { Vec::new() };
    let mut text = String::new();
    for line in expand(SKELETON, |flag| plan.flag(flag), |_| tree::kind_enum(plan, &kinds)).lines()
    {
        match line.split_once(": ").filter(|_| line.starts_with("pub ")) {
            Some((head, _)) => {
                let name = head.rsplit(' ').next().unwrap_or(head);
                let value = constant(plan, name).or_else(|| node_table(plan, name, &kinds));
                text.extend([head, ": ", &value.unwrap_or_else(|| table(plan, name)), ";\n"]);
            }
            None => text.extend([line, "\n"]),
        }
    }
    skeleton::module("tables", SKELETON, &text)
}

/// Each of these three functions gives the type and the value, as `usize = 3`.
fn constant(plan: &Plan, name: &str) -> Option<String> {
    let packed = &plan.packed;
    let number = match name {
        "KINDS" => plan.grammar.token_count + 1,
        "UNKNOWN" => plan.unknown_kind(),
        "ROWS" => packed.rows,
        "SHIFTS" => packed.rows + packed.codes.len(),
        "STATES" => packed.states.len(),
        "REDUCE_STATES" => packed.reduce_states,
        "REJECT" => packed.codes.len() - 1,
        "MAX_DEPTH" => plan.settings.max_depth? as usize,
        "TRACES_UNASKED" => {
            return Some(format!("bool = {}", plan.settings.trace == Trace::Always));
        }
        _ => return None,
    };
    Some(format!("usize = {number}"))
}

fn table(plan: &Plan, name: &str) -> String {
    let (packed, grammar, typed) = (&plan.packed, plan.grammar, plan.typed);
    match (name, &packed.layout) {
        ("ACTION", Layout::Dense { actions, .. }) => numbers(actions),
        ("GOTO", Layout::Dense { gotos, .. }) => numbers(gotos),
        ("ACTING_STATE", Layout::Dense { acting_states, .. }) => numbers(acting_states),
        ("ACTIONS", Layout::Sparse { actions, .. }) => comb(actions),
        ("GOTOS", Layout::Sparse { gotos, .. }) => comb(gotos),
        ("RULE", _) => {
            let shape = |rule: RuleId| [grammar[rule].rhs.len() as u32, plan.column(rule) as u32];
            numbers(
                &packed
                    .codes
                    .iter()
                    .flat_map(|rule| rule.map_or([0, 0], shape))
                    .collect::<Vec<_>>(),
            )
        }
        ("VALUE_STACK", _) => {
            let stack_of = |&state| {
                let symbol = plan.table.automaton[state].accessing_symbol(grammar);
                symbol.and_then(|symbol| typed.type_of(symbol)).map_or(0, |type_id| type_id.0 + 1)
            };
            numbers(&packed.states.iter().map(stack_of).collect::<Vec<_>>())
        }
        ("ASCII_KIND", _) => {
            let mut kinds = [plan.unknown_kind() as u32; 129];
            for &(character, token) in
                typed.tokens.characters.iter().filter(|pair| pair.0.is_ascii())
            {
                kinds[character as usize] = token.0;
            }
            numbers(&kinds)
        }
        ("TOKEN_NAMES", _) => {
            let names = grammar.tokens().map(|token| in_messages(typed.symbols[token].written));
            strings(names.chain(["invalid token".to_owned()]).collect())
        }
        ("STATE_NUMBER", _) => {
            numbers(&packed.states.iter().map(|state| state.0).collect::<Vec<_>>())
        }
        ("TARGET_STATE", _) => {
            let states = packed.row_states.iter().chain(&packed.states[..packed.reduce_states]);
            numbers(&states.map(|state| state.0).collect::<Vec<_>>())
        }
        ("RULES", _) => strings(packed.codes.iter().map(|&rule| in_trace(plan, rule)).collect()),
        _ => unreachable!("this parser has no table `{name}`"),
    }
}

fn node_table(plan: &Plan, name: &str, kinds: &[(SymbolId, String)]) -> Option<String> {
    let kind_of = |symbol| {
        let index = kinds.binary_search_by_key(&symbol, |kind| kind.0).ok()?;
        Some(format!("Kind::{}", kinds[index].1))
    };
    let optional =
        |symbol| kind_of(symbol).map_or("None".to_owned(), |kind| format!("Some({kind})"));
    Some(match name {
        "KIND_NAMES" => {
            strings(kinds.iter().map(|kind| plan.grammar.name(kind.0).to_owned()).collect())
        }
        "TOKEN_NODES" => array("Kind", plan.grammar.tokens().filter_map(kind_of).collect()),
        "RULE_NODES" => array("Option<Kind>", plan.grammar.nonterminals().map(optional).collect()),
        _ => return None,
    })
}

fn in_trace(plan: &Plan, rule: Option<RuleId>) -> String {
    let grammar = plan.grammar;
    match rule {
        None => "syntax error".to_owned(),
        Some(rule) if grammar[rule].lhs == grammar.accept() => "accepting".to_owned(),
        Some(rule) => {
            let line = plan.source.line(grammar[rule].span.start);
            format!("reducing by rule {rule} (line {line}), {}", grammar.show_rule(rule, None))
        }
    }
}

/// `{:?}` escapes all that could end a string literal.
fn strings(texts: Vec<String>) -> String {
    array("&str", texts.iter().map(|text| format!("{text:?}")).collect())
}

fn array(element: &str, items: Vec<String>) -> String {
    format!("[{element}; {}] = [\n    {},\n]", items.len(), items.join(",\n    "))
}

fn numbers(numbers: &[u32]) -> String {
    let (width, bytes) = encode(numbers);
    format!("Table<{width}> = Table({bytes})")
}

fn comb(comb: &Comb) -> String {
    let ((row_width, rows), (cell_width, cells)) = (encode(&comb.rows), encode(&comb.cells));
    format!(
        "Comb<{row_width}, {cell_width}> = Comb {{ rows: Table({rows}), cells: Table({cells}) }}"
    )
}

/// The fewest bytes that hold each of the numbers, and a byte string of them all.
fn encode(numbers: &[u32]) -> (usize, String) {
    let width = match numbers.iter().max() {
        None | Some(..0x100) => 1,
        Some(..0x1_0000) => 2,
        Some(_) => 4,
    };
    let mut bytes = Vec::with_capacity(width * numbers.len());
    numbers.iter().for_each(|number| bytes.extend_from_slice(&number.to_le_bytes()[..width]));
    (width, byte_string(&bytes))
}
