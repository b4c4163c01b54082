//! Writes what users call: `parse`, `parse_with`, and the push parser.

use std::collections::HashSet;

use super::plan::passed_type;
use super::reductions::{pass, stack};
use super::user_code::initial_action_name;
use super::{Plan, names};
use crate::grammar::SymbolId;
use crate::semantics::Parameter;

const OPTION: &str = "::core::option::Option";
const RESULT: &str = "::core::result::Result";

pub fn items(plan: &Plan, token_type: &str) -> Vec<String> {
    let api = Api::new(plan, token_type);
    let mut items = vec!["pub use self::yyparser::ParseError;\n".to_owned(), api.runner()];
    // The first start symbol has the plain names, and each of several has names of its own too.
    let count = plan.packed.starts.len();
    let entries: Vec<_> =
        (0..count).map(|start| plan.analysis.lowered.symbol(plan.start_symbol(start))).collect();
    let with_handler: Vec<String> =
        entries.iter().map(|entry| format!("{}_with", entry.shown)).collect();
    let reserved: Vec<&str> = with_handler.iter().map(String::as_str).chain(["with"]).collect();
    let own_names =
        names::variants(&entries, "", &reserved).into_iter().map(|name| name.replace("r#", ""));
    let named =
        own_names.enumerate().filter(|_| count > 1).map(|(start, name)| (start, Some(name)));
    let mut push_parsers = HashSet::new();
    for (start, name) in [(0, None)].into_iter().chain(named) {
        items.extend(api.functions(
            start,
            &name.as_ref().map_or("parse".to_owned(), |name| format!("parse_{name}")),
        ));
        if plan.analysis.settings.push_parser {
            let mut name = name.map_or(String::new(), |name| names::camel_case(&name)) + "Parser";
            while !push_parsers.insert(name.clone()) {
                name.push('_');
            }
            items.extend(api.push_parser(start, &name));
        }
    }
    items
}

/// The pieces that the signatures share.
struct Api<'a> {
    plan: &'a Plan<'a>,
    /// `<'input, YyE>`
    generics: String,
    bounds: String,
    driver: String,
    /// A token with its span.
    item: String,
    /// `, name: Type` for each parameter.
    inputs: String,
    /// The parameter for the closure.
    handler: String,
    /// The last arguments of `yyrun`, without and with the closure.
    stopping: String,
    recovering: String,
}

impl<'a> Api<'a> {
    fn new(plan: &'a Plan, token_type: &str) -> Self {
        let each = |piece: &dyn Fn(usize, &Parameter) -> String| -> String {
            plan.parameters()
                .iter()
                .enumerate()
                .map(|(index, parameter)| piece(index, parameter))
                .collect()
        };
        let tuple = format!("&mut ({})", each(&|_, parameter| format!("{},", parameter.name)));
        let passed = each(&|index, parameter| format!(", {}", pass(index, parameter)));
        Self {
            plan,
            generics: plan.generics.list_with(&["YyE"]),
            bounds: plan.generics.where_clause(),
            driver: format!("yyparser::Driver<YyValues{}, YyE>", plan.generics.list()),
            item: format!("({RESULT}<{token_type}, YyE>, ::core::ops::Range<usize>)"),
            inputs: each(&|_, parameter| {
                format!(", {}: {}", parameter.name, passed_type(parameter))
            }),
            handler: format!(
                "mut yyerror: impl ::core::ops::FnMut(ParseError<YyE>{})",
                each(&|_, parameter| format!(", {}", passed_type(parameter)))
            ),
            stopping: format!("{tuple}, |yyfault, _| {RESULT}::Err(yyfault)"),
            recovering: format!(
                "{tuple}, |yyfault, yyparameters| yyparser::hand_over(yyfault, |yyfault| yyerror(yyfault{passed}))"
            ),
        }
    }

    /// The one function that all entry points call.
    fn runner(&self) -> String {
        let Self { plan, generics, bounds, driver, item, .. } = self;
        let initial_actions = plan
            .semantics
            .iter()
            .flat_map(|semantics| semantics.initial_actions.iter().enumerate());
        let calls: String = initial_actions
            .map(|(index, action)| {
                let arguments: Vec<_> = action
                    .parameters
                    .iter()
                    .map(|&index| pass(index, &plan.parameters()[index]))
                    .collect();
                format!(" YyValues::{}({});", initial_action_name(index), arguments.join(", "))
            })
            .collect();
        // A rule that has the end of the input in it reads on after the end.
        let fuse = if plan.is_in_a_rule(SymbolId::END) { ".fuse()" } else { "" };
        let tuple = plan.parameters_type();
        // rustc would not inline through the shim that makes an `Fn` of a function.
        let inlined = |name: &str| {
            format!(
                "#[inline(always)] |yya, yyb, yyc, yyd, yye, yyf| {name}(yya, yyb, yyc, yyd, yye, yyf)"
            )
        };
        let (reduce, direct) = (
            inlined("yyreduce"),
            if plan.is_direct { inlined("yyshift") + ", " } else { String::new() },
        );
        format!(
            "fn yyrun{generics}(
    yydriver: &mut {driver},
    yytokens: impl ::core::iter::IntoIterator<Item = {item}>,
    yyparameters: &mut {tuple},
    yyhandler: impl ::core::ops::FnMut(ParseError<YyE>, &mut {tuple}) -> {RESULT}<(), ParseError<YyE>>,
) -> yyparser::Outcome<YyE>{bounds} {{
    if !::core::mem::replace(&mut yydriver.has_begun, true) {{{calls} }}
    yydriver.parse(yytokens.into_iter(){fuse}, yyparameters, {reduce}, {direct}yyhandler)
}}
"
        )
    }

    /// An expression for the value of an accepted parse by `yydriver`.
    fn result(&self, start: usize) -> String {
        let accepted = if self.plan.uses.accept {
            "yyvalues.accepted.0.take()"
        } else {
            "::core::option::Option::None"
        };
        match self.plan.type_of(self.plan.start_symbol(start)) {
            _ if self.plan.semantics.is_none() => "yydriver.values.finish()".to_owned(),
            Some(type_id) => format!(
                "{{ let yyvalues = &mut yydriver.values; {accepted}.unwrap_or_else(|| yyparser::pop(&mut {})) }}",
                stack(type_id)
            ),
            None => "()".to_owned(),
        }
    }

    fn functions(&self, start: usize, name: &str) -> [String; 2] {
        let Self { plan, generics, bounds, driver, item, inputs, handler, stopping, recovering } =
            self;
        let (value, result) = (plan.result_type(start), self.result(start));
        let tokens = format!("yytokens: impl ::core::iter::IntoIterator<Item = {item}>");
        let begin =
            format!("let mut yydriver = <{driver}>::new({}, true);", plan.packed.starts[start]);
        [
            format!(
                "/// Parses the tokens, and stops at the first error.
pub fn {name}{generics}({tokens}{inputs}) -> {RESULT}<{value}, ParseError<YyE>>{bounds} {{
    {begin}
    yyrun(&mut yydriver, yytokens, {stopping}).into_result().map(|()| {result})
}}
"
            ),
            format!(
                "/// Parses the tokens, hands each error to `yyerror`, and recovers by the grammar's `error` rules.
pub fn {name}_with{generics}({tokens}{inputs}, {handler}) -> {OPTION}<{value}>{bounds} {{
    {begin}
    yyrun(&mut yydriver, yytokens, {recovering}).is_accepted().then(|| {result})
}}
"
            ),
        ]
    }

    fn push_parser(&self, start: usize, name: &str) -> [String; 3] {
        let Self { plan, generics, bounds, driver, item, inputs, handler, stopping, recovering } =
            self;
        let (value, result, target) =
            (plan.result_type(start), self.result(start), plan.packed.starts[start]);
        let structure = format!(
            "/// A parser that is given one token at a time. When a parse has ended, it is ready for the next.
pub struct {name}{generics}({driver});
"
        );
        let default = format!(
            "impl{generics} ::core::default::Default for {name}{generics}{bounds} {{
    fn default() -> Self {{
        Self::new()
    }}
}}
"
        );
        let methods = format!(
            "impl{generics} {name}{generics}{bounds} {{
    /// A parser at the start of its input.
    pub fn new() -> Self {{
        Self(yyparser::Driver::new({target}, false))
    }}

    /// Takes a token, and stops at the first error. Gives a value only if the token ended the parse.
    pub fn push(&mut self, yytoken: {item}{inputs}) -> {RESULT}<{OPTION}<{value}>, ParseError<YyE>> {{
        let yyoutcome = yyrun(&mut self.0, {OPTION}::Some(yytoken), {stopping});
        if yyoutcome.is_pending() {{
            return {RESULT}::Ok({OPTION}::None);
        }}
        let mut yydriver = ::core::mem::take(self).0;
        yyoutcome.into_result().map(|()| {OPTION}::Some({result}))
    }}

    /// Takes a token, hands each error to `yyerror`, and recovers. Is ready if the parse has ended.
    pub fn push_with(&mut self, yytoken: {item}{inputs}, {handler}) -> ::core::task::Poll<{OPTION}<{value}>> {{
        let yyoutcome = yyrun(&mut self.0, {OPTION}::Some(yytoken), {recovering});
        if yyoutcome.is_pending() {{
            return ::core::task::Poll::Pending;
        }}
        let mut yydriver = ::core::mem::take(self).0;
        ::core::task::Poll::Ready(yyoutcome.is_accepted().then(|| {result}))
    }}

    /// Whether the tokens so far are a whole sentence.
    pub fn can_finish(&self) -> bool {{
        self.0.can_finish()
    }}

    /// Ends the input, and stops at the first error.
    pub fn finish(&mut self{inputs}) -> {RESULT}<{value}, ParseError<YyE>> {{
        let mut yydriver = ::core::mem::take(self).0;
        yydriver.is_last = true;
        yyrun(&mut yydriver, {OPTION}::None, {stopping}).into_result().map(|()| {result})
    }}

    /// Ends the input, hands each error to `yyerror`, and recovers.
    pub fn finish_with(&mut self{inputs}, {handler}) -> {OPTION}<{value}> {{
        let mut yydriver = ::core::mem::take(self).0;
        yydriver.is_last = true;
        yyrun(&mut yydriver, {OPTION}::None, {recovering}).is_accepted().then(|| {result})
    }}
}}
"
        );
        [structure, default, methods]
    }
}
