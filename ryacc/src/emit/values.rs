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

/// The exit that a code stands for, if it is no reduction.
fn exit_of(plan: &Plan, rule: Option<RuleId>) -> Result<RuleId, &'static str> {
    match rule {
        None => Err("yyparser::exit(yyparser::Exit::Reject)"),
        Some(rule) if plan.grammar[rule].lhs == plan.grammar.accept() => {
            Err("yyparser::exit(yyparser::Exit::Accept)")
        }
        Some(rule) => Ok(rule),
    }
}

/// Codes that do the same, with what they do, in the order of their first code.
fn group(bodies: impl Iterator<Item = String>) -> Vec<(String, Vec<usize>)> {
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    let mut index_of: HashMap<String, usize> = HashMap::new();
    for (code, body) in bodies.enumerate() {
        let index = *index_of.entry(body).or_insert_with_key(|body| {
            groups.push((body.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[index].1.push(code);
    }
    groups
}

/// The statement that makes one symbol of a rule's right side.
pub fn shrink_stack(plan: &Plan, rule: RuleId) -> String {
    match &plan.grammar[rule].rhs[..] {
        [] => "yystack.reduce_empty(yystate, yycontrol); ".to_owned(),
        [_] => String::new(),
        rhs if plan.nullable[rhs[0].index()] => format!("yystack.reduce_nullable({}); ", rhs.len()),
        rhs => format!("yystack.reduce({}); ", rhs.len()),
    }
}

/// The expression for the target after that.
pub fn goto(plan: &Plan, rule: RuleId) -> String {
    let lhs = plan.grammar[rule].lhs.index() - plan.grammar.token_count;
    let looked_up = || format!("yyparser::goto({lhs}, yystack.state_before())");
    plan.packed.only_targets[lhs].map_or_else(looked_up, |target| target.to_string())
}

/// One arm a rule, with its length and its left side as constants.
fn reduce_by_match(plan: &Plan, semantics: &Semantics) -> String {
    let body = |rule| {
        format!(
            "{{ {}{}{} }}",
            statements(plan, semantics, rule),
            shrink_stack(plan, rule),
            goto(plan, rule)
        )
    };
    let bodies = plan
        .packed
        .codes
        .iter()
        .map(|&rule| exit_of(plan, rule).map_or_else(|exit| format!("return {exit},"), body));
    let mut groups = group(bodies);
    let (reject, _) = groups.pop().expect("the last code is for errors");
    let arm = |(body, codes): (String, Vec<usize>)| {
        format!(
            "        {} => {body}\n",
            codes.iter().map(usize::to_string).collect::<Vec<_>>().join(" | ")
        )
    };
    let arms: String = groups.into_iter().map(arm).collect();
    format!(
        "{} {{\n    let yyspans = yystack.spans();\n    yyparser::done(match yycode {{\n{arms}        _ => {reject}\n    }})\n}}\n",
        reduce_signature(plan)
    )
}

/// One function for each rule that does anything with values, and a table of them.
fn reduce_by_table(plan: &Plan, semantics: &Semantics) -> Vec<String> {
    let (generics, parameters) = (plan.generics.list(), api::parameters_type(plan));
    let body = |rule| match statements(plan, semantics, rule) {
        nothing if nothing.is_empty() => nothing,
        statements => statements + "yyparser::done(())",
    };
    let bodies =
        plan.packed.codes.iter().map(|&rule| exit_of(plan, rule).map_or_else(str::to_owned, body));
    let inputs = format!(
        "yyvalues: &mut YyValues{generics}, yyspans: &yyparser::Spans<'_>, yycontrol: &mut yyparser::Control, yyparameters: &mut {parameters}"
    );
    let mut entries = vec!["::core::option::Option::None".to_owned(); plan.packed.codes.len()];
    let mut functions = String::new();
    for (body, codes) in group(bodies).into_iter().filter(|group| !group.0.is_empty()) {
        functions += &format!(
            "    fn yyrule{}{generics}({inputs}) -> yyparser::Acted<()> {{ {body} }}\n",
            codes[0]
        );
        codes.iter().for_each(|&code| {
            entries[code] = format!("::core::option::Option::Some(yyrule{})", codes[0])
        });
    }
    let binder = if generics.is_empty() { String::new() } else { format!("for{generics} ") };
    let table = format!(
        "static YYRULES: [::core::option::Option<{binder}fn({inputs}) -> yyparser::Acted<()>>; {}] = {{\n{functions}    [\n        {},\n    ]\n}};\n",
        entries.len(),
        entries.join(",\n        "),
    );
    let reduce = format!(
        "{} {{
    if let ::core::option::Option::Some(yyrule) = YYRULES[yycode] {{
        yyrule(yyvalues, &yystack.spans(), yycontrol, yyparameters)?;
    }}
    yyparser::done(yystack.reduce_by(yycode, yystate, yycontrol))
}}
",
        reduce_signature(plan)
    );
    vec![table, reduce]
}
