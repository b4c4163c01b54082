//! Writes the module `tables`, which `skeleton/tables.rs` describes.

use ryacc_spec::skeleton::byte_string;

use super::{Plan, names};
use crate::grammar::{RuleId, SymbolId};
use crate::pack::{Comb, Layout};
use crate::settings::Trace;
use crate::syntax::NameKind;

pub fn module(plan: &Plan) -> String {
    let mut lines = vec!["use super::lookup::{Comb, Table};".to_owned()];
    lines.extend(constants(plan));
    match &plan.packed.layout {
        Layout::Dense { actions, actors, gotos } => {
            lines.extend([table("ACTION", actions), table("ACTOR", actors), table("GOTO", gotos)])
        }
        Layout::Sparse { actions, gotos } => {
            lines.extend([comb("ACTIONS", actions), comb("GOTOS", gotos)])
        }
    }
    lines.extend(symbol_tables(plan));
    if plan.flag("trace") {
        lines.extend(trace_tables(plan));
    }
    lines.join("\n") + "\n"
}

fn constants(plan: &Plan) -> impl Iterator<Item = String> {
    let (packed, grammar, settings) = (&plan.packed, plan.grammar, &plan.analysis.settings);
    let numbers = [
        ("KINDS", grammar.token_count + 1),
        ("ROWS", packed.rows),
        ("SHIFTS", packed.rows + packed.codes.len()),
        ("FIRST_READER", packed.first_reader),
        ("STATES", packed.states.len()),
        ("REJECT", packed.codes.len() - 1),
    ];
    let switches = [
        ("HAS_EMPTY_RULES", grammar.rules.iter().any(|rule| rule.rhs.is_empty())),
        ("REDUCES_ON_LOOKAHEAD", packed.reduces_on_lookahead),
        ("RECOVERS", plan.is_in_a_rule(SymbolId::ERROR)),
        ("HAS_REQUESTS", plan.uses.request),
        ("CHECKS_LOOKAHEAD", settings.checks_lookahead),
        ("GOES_STEP_BY_STEP", settings.goes_step_by_step()),
        ("TRACES_UNASKED", settings.trace == Trace::Always),
    ];
    let numbers = numbers.map(|(name, value)| format!("pub const {name}: usize = {value};"));
    numbers
        .into_iter()
        .chain(switches.map(|(name, value)| format!("pub const {name}: bool = {value};")))
}

fn symbol_tables(plan: &Plan) -> [String; 4] {
    let (packed, grammar, analysis) = (&plan.packed, plan.grammar, plan.analysis);
    let shape = |rule: RuleId| [grammar[rule].rhs.len() as u32, plan.column(rule) as u32];
    let shapes: Vec<u32> =
        packed.codes.iter().flat_map(|rule| rule.map_or([0, 0], shape)).collect();
    let stack_of = |&state| {
        let symbol = analysis.table.automaton[state].accessing_symbol(grammar);
        symbol.and_then(|symbol| plan.type_of(symbol)).map_or(0, |type_id| type_id.0 + 1)
    };
    let mut ascii_kinds = vec![grammar.token_count as u32; 129];
    for token in grammar.tokens() {
        if let Some(NameKind::Character(character @ '\0'..='\x7f')) =
            analysis.lowered.symbol(token).name.map(|name| &name.kind)
        {
            ascii_kinds[*character as usize] = token.0;
        }
    }
    let token_names =
        grammar.tokens().map(|token| names::in_messages(analysis.lowered.symbol(token)));
    [
        table("RULE", &shapes),
        table("VALUE_STACK", &packed.states.iter().map(stack_of).collect::<Vec<_>>()),
        table("ASCII_KIND", &ascii_kinds),
        strings("TOKEN_NAMES", token_names.chain(["invalid token".to_owned()])),
    ]
}

fn trace_tables(plan: &Plan) -> [String; 2] {
    let (grammar, source) = (plan.grammar, plan.analysis.source);
    let describe = |rule: &Option<RuleId>| match *rule {
        None => "syntax error".to_owned(),
        Some(rule) if grammar[rule].lhs == grammar.accept() => "accepting".to_owned(),
        Some(rule) => format!(
            "reducing by rule {rule} (line {}), {}",
            source.line(grammar[rule].span.start),
            grammar.show_rule(rule, None)
        ),
    };
    let numbers: Vec<u32> = plan.packed.states.iter().map(|state| state.0).collect();
    [table("STATE_NUMBER", &numbers), strings("RULES", plan.packed.codes.iter().map(describe))]
}

/// `{:?}` escapes all that could end a string literal.
pub fn strings(name: &str, texts: impl Iterator<Item = String>) -> String {
    let texts: Vec<String> = texts.collect();
    format!("pub static {name}: [&str; {}] = {texts:?};", texts.len())
}

fn table(name: &str, numbers: &[u32]) -> String {
    let (width, bytes) = encode(numbers);
    format!("pub const {name}: Table<{width}> = Table({bytes});")
}

fn comb(name: &str, comb: &Comb) -> String {
    let ((row_width, rows), (cell_width, cells)) = (encode(&comb.rows), encode(&comb.cells));
    format!(
        "pub const {name}: Comb<{row_width}, {cell_width}> = Comb {{ rows: Table({rows}), cells: Table({cells}) }};"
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
