//! Writes `YyValues`, which has one stack for each type.

use super::Plan;
use super::reductions::stack;
use super::token::Tokens;
use crate::semantics::{Semantics, TypeId};

pub fn items(plan: &Plan, semantics: &Semantics, tokens: &Tokens) -> Vec<String> {
    let each = |line: &dyn Fn(TypeId) -> String| -> String {
        (0..semantics.types.list.len()).map(TypeId::new).map(line).collect()
    };
    let fields =
        each(&|id| format!("    stack{id}: yyparser::Vec<{}>,\n", plan.type_text(Some(id))));
    let empty = each(&|id| format!("            stack{id}: yyparser::Vec::new(),\n"));
    let discards = each(&|id| format!("            {} => _ = self.stack{id}.pop(),\n", id.0 + 1));
    let push = |(id, pattern): (TypeId, String)| {
        format!(
            "            ::core::option::Option::Some({pattern}) => yyparser::push(&mut {}, yyvalue),\n",
            stack(id)
        )
    };
    let pushes: String = tokens.payload_patterns().into_iter().map(push).collect();
    let references: String =
        plan.generics.lifetimes.iter().map(|lifetime| format!("&{lifetime} (), ")).collect();
    let (generics, result) = (plan.generics.list(), plan.result_type(0));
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
