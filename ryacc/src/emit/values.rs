//! Writes `YyValues`, which has one stack for each type, and `yyreduce`, which runs the actions.

use std::collections::HashMap;

use super::reductions::{stack, statements};
use super::token::Tokens;
use super::{Plan, api, direct};
use crate::grammar::RuleId;
use crate::semantics::{Semantics, TypeId};

pub fn items(plan: &Plan, semantics: &Semantics, tokens: &Tokens) -> Vec<String> {
    let mut items = stacks(plan, semantics, tokens);
    if plan.inlines_actions {
        items.push(reduce_by_match(plan, semantics));
    } else {
        items.extend(reduce_by_table(plan, semantics));
    }
    items.extend(plan.is_direct.then(|| direct::function(plan, semantics, tokens)));
    items
}

fn stacks(plan: &Plan, semantics: &Semantics, tokens: &Tokens) -> Vec<String> {
    let each = |line: &dyn Fn(TypeId) -> String| -> String {
        (0..semantics.types.list.len()).map(TypeId::new).map(line).collect()
    };
    let fields =
        each(&|id| format!("    stack{id}: yyparser::Vec<{}>,\n", plan.type_text(Some(id))));
    let empty = each(&|id| format!("            stack{id}: yyparser::Vec::new(),\n"));
    let discards = each(&|id| format!("            {} => _ = self.stack{id}.pop(),\n", id.0 + 1));
    let push = |(id, patterns): (TypeId, Vec<String>)| {
        let pattern = patterns.join(" | ");
        format!(
            "            ::core::option::Option::Some({pattern}) => yyparser::push(&mut {}, yyvalue),\n",
            stack(id)
        )
    };
    let pushes: String = tokens.payload_patterns().into_iter().map(push).collect();
    let references: String =
        plan.generics.lifetimes.iter().map(|lifetime| format!("&{lifetime} (), ")).collect();
    let (generics, result) = (plan.generics.list(), api::result_type(plan, 0));
    let structure = format!(
        "struct YyValues{generics} {{
{fields}    accepted: yyparser::Accepted<{result}>,
    lifetimes: ::core::marker::PhantomData<({references})>,
}}
"
    );
    let values = format!(
        "impl{generics} yyparser::Values for YyValues{generics} {{
    type Token = {token_type};

    fn new() -> Self {{
        Self {{
{empty}            accepted: yyparser::Accepted(::core::option::Option::None),
            lifetimes: ::core::marker::PhantomData,
        }}
    }}

    #[inline(always)]
    fn kind(yytoken: &Self::Token) -> usize {{
        {kind}
    }}

    #[inline(always)]
    fn shift(&mut self, yytoken: ::core::option::Option<Self::Token>, _: usize, _: yyparser::Span) {{
        let yyvalues = self;
        match yytoken {{
{pushes}            _ => {{}}
        }}
    }}

    fn discard(&mut self, yystack: usize) {{
        match yystack {{
{discards}            _ => {{}}
        }}
    }}
}}
",
        token_type = tokens.type_name(),
        kind = tokens.kind(),
    );
    vec![structure, values]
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
        parameters = api::parameters_type(plan),
    )
}

/// What the codes do, each body with its codes. A body is an expression for the next target.
fn bodies(plan: &Plan, semantics: &Semantics) -> Vec<(String, Vec<usize>)> {
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    let mut index_of: HashMap<String, usize> = HashMap::new();
    for (code, &rule) in plan.packed.codes.iter().enumerate() {
        let body = match rule {
            None => "yyparser::exit(yyparser::Exit::Reject)".to_owned(),
            Some(rule) if plan.grammar[rule].lhs == plan.grammar.accept() => {
                "yyparser::exit(yyparser::Exit::Accept)".to_owned()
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
    let lhs = plan.grammar[rule].lhs.index() - plan.grammar.token_count;
    let is_short = plan.inlines_actions || plan.packed.only_targets[lhs].is_some();
    match plan.grammar[rule].rhs.len() {
        0 if !plan.inlines_actions => format!("yystack.reduce_empty_to({lhs}, yystate, yycontrol)"),
        length if !is_short => {
            format!("yystack.reduce_to::<{}>({lhs}, {length})", plan.may_start_later(rule))
        }
        _ => format!("{}yyparser::done({})", shrink_stack(plan, rule), goto(plan, rule)),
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
    let lhs = plan.grammar[rule].lhs.index() - plan.grammar.token_count;
    let looked_up = || format!("yyparser::goto({lhs}, yystack.state_before())");
    plan.packed.only_targets[lhs].map_or_else(looked_up, |target| target.to_string())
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
         yystate: usize, yyparameters: &mut {}) -> yyparser::Acted<usize>",
        api::parameters_type(plan)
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
            "{} {{\n    YYRULES[yycode](yyvalues, yystack, yycontrol, yystate, yyparameters)\n}}\n",
            reduce_signature(plan)
        ),
    ]
}
