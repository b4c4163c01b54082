//! Writes `yyreduce`, which leads from a reduction's code to its action and on to the next target: by
//! one `match`, or in a large grammar by a table of functions.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_spec::skeleton::indented;

use super::quoted::{Names, head, word};
use super::reductions::{comment, evaluate, push};
use super::{Plan, direct};
use crate::grammar::RuleId;

/// The `impl` with `yyreduce`, and with `yyshift` if the shifts are code.
pub fn implementation(plan: &Plan) -> String {
    let Names { generics, values, bounds, .. } = &plan.names;
    let mut items = if plan.inlines_actions { by_match(plan) } else { by_table(plan) };
    if plan.is_direct {
        items.extend(["\n", &direct::function(plan)]);
    }
    block(&head(quote!(impl #generics #values #bounds)), &items)
}

/// `head` ends in `{`.
pub fn block(head: &str, lines: &str) -> String {
    format!("{head}\n{}}}\n", indented(lines))
}

pub fn reduce_signature(plan: &Plan) -> TokenStream {
    let Names { stack, control, parameters, .. } = &plan.names;
    quote! {
        /// Does the reduction with this code, and gives the next target.
        #[inline(always)]
        fn yyreduce(
            &mut self,
            yystack: &mut #stack,
            yycontrol: &mut #control,
            yycode: usize,
            yystate: usize,
            yyparameters: &mut #parameters,
        ) -> yy::Reduced
    }
}

/// Codes that do the same share their code.
#[derive(Default)]
struct Reduction {
    codes: Vec<usize>,
    rules: BTreeSet<Option<RuleId>>,
    /// It ends in an expression for the next target.
    body: String,
}

impl Reduction {
    fn comments(&self, plan: &Plan) -> String {
        let line = |rule: &Option<RuleId>| {
            rule.map_or("// A syntax error\n".to_owned(), |it| comment(plan, it))
        };
        self.rules.iter().map(line).collect()
    }
}

fn reductions(plan: &Plan) -> Vec<Reduction> {
    let (mut all, mut index_of) = (Vec::new(), HashMap::new());
    let exit = if plan.inlines_actions { "yy::Err" } else { "yycontrol.leave" };
    for (code, &rule) in plan.packed.codes.iter().enumerate() {
        let body = match rule {
            None => format!("{exit}(yy::Exit::Reject)"),
            Some(rule) if plan.grammar[rule].lhs == plan.grammar.accept() => {
                format!("{exit}(yy::Exit::Accept)")
            }
            Some(rule) => {
                let (statements, result) = evaluate(plan, rule, None);
                let result = plan.typed.type_of(plan.grammar[rule].lhs).zip(result);
                statements
                    + &result.map_or(String::new(), |(id, it)| push(id, &it))
                    + &next_target(plan, rule)
            }
        };
        let index = *index_of.entry(body).or_insert_with_key(|body| {
            all.push(Reduction { body: body.clone(), ..Reduction::default() });
            all.len() - 1
        });
        all[index].codes.push(code);
        all[index].rules.insert(rule);
    }
    all
}

fn next_target(plan: &Plan, rule: RuleId) -> String {
    let column = plan.column(rule);
    let gotos = plan.packed.gotos_of(column);
    match plan.grammar[rule].rhs.len() {
        _ if plan.inlines_actions => {
            format!("{}yy::Ok({})", shrink_stack(plan, rule), goto(plan, rule))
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
        [] => "yystack.reduce_empty(yystate, yycontrol);\n".to_owned(),
        [_] => String::new(),
        rhs if plan.may_start_later(rule) => format!("yystack.reduce_nullable({});\n", rhs.len()),
        rhs => format!("yystack.reduce({});\n", rhs.len()),
    }
}

/// The expression for the target after that.
pub fn goto(plan: &Plan, rule: RuleId) -> String {
    let column = plan.column(rule);
    match plan.packed.only_targets[column] {
        Some(target) => target.to_string(),
        None => format!("yy::goto({:?}, yystack.state_before())", plan.packed.gotos_of(column)),
    }
}

fn by_match(plan: &Plan) -> String {
    let last = plan.packed.codes.len() - 1;
    let arm = |reduction: &Reduction| {
        let pattern = |&code: &usize| if code == last { "_".to_owned() } else { code.to_string() };
        let patterns: Vec<String> = reduction.codes.iter().map(pattern).collect();
        let (pattern, body) = (patterns.join(" | "), &reduction.body);
        let arm = if body.contains('\n') {
            block(&format!("{pattern} => {{"), body)
        } else {
            format!("{pattern} => {body},\n")
        };
        reduction.comments(plan) + &arm
    };
    let arms: String = reductions(plan).iter().map(arm).collect();
    block(&head(reduce_signature(plan)), &block("match yycode {", &arms))
}

fn by_table(plan: &Plan) -> String {
    let Names { stack, control, parameters, .. } = &plan.names;
    let signature = head(quote! {
        fn yyrule(&mut self, yystack: &mut #stack, yycontrol: &mut #control, yystate: usize, yyparameters: &mut #parameters) -> usize
    });
    // Thousands of functions have this head, so it stays on one line.
    let signature = signature.replace("(\n    ", "(").replace(",\n)", ")").replace("\n    ", " ");
    let (mut functions, mut entries) = (String::new(), vec![0; plan.packed.codes.len()]);
    for reduction in reductions(plan) {
        let first = reduction.codes[0];
        let head = signature.replacen("yyrule", &format!("yyrule{first}"), 1);
        functions.extend(["\n", &reduction.comments(plan), &block(&head, &reduction.body)]);
        reduction.codes.iter().for_each(|&code| entries[code] = first);
    }
    let (count, reduce) = (word(entries.len()), reduce_signature(plan));
    let entries: String = entries.iter().map(|code| format!("    Self::yyrule{code},\n")).collect();
    let items = ryacc_spec::rust::lay_out(quote! {
        #reduce {
            let yytarget = (&Self::YYRULES)[yycode](self, yystack, yycontrol, yystate, yyparameters);
            yycontrol.unless_left(yytarget)
        }

        /// By code: the function that reduces.
        const YYRULES: [fn(&mut Self, &mut #stack, &mut #control, usize, &mut #parameters) -> usize; #count] = [];
    });
    format!("{}\n{entries}];\n{functions}", items.trim_end().trim_end_matches("];"))
}
