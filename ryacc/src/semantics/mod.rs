//! From a grammar with actions to a [`TypedGrammar`]: the types of its symbols, its actions as plain
//! Rust, and what each reduction does with values. That is all that `emit` knows of the spec.

mod actions;
mod generics;
mod inherited;
mod interface;
mod missing;
mod names;
mod references;
mod rules;
mod tokens;
mod types;

use std::collections::HashSet;

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::rust::{self, Items};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

pub use actions::{Action, ActionId, Outcome, Uses, span_name, value_name};
pub use generics::Generics;
pub use interface::{Interface, Parameter};
pub use missing::Missing;
pub use names::{in_messages, token_name, variants};
pub use rules::{Argument, Operand, Step, TypedRule};
pub use tokens::Tokens;
pub use types::{TypeId, Written};

use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::limits::Limits;
use crate::lower::{BnfSymbol, Lowered};
use crate::settings::{Settings, at};
use crate::syntax::Spec;
use crate::table::Table;
use crate::warnings::Category;
use references::Resolver;
use types::Types;

/// What this stage is given.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    /// The reader's error, if it found the code to be C.
    pub not_rust: Option<&'a Diagnostic>,
    pub lowered: &'a Lowered<'a>,
    /// It tells what lies under a rule on the stack, for `$0`.
    pub table: &'a Table,
    pub settings: &'a Settings,
    pub limits: Limits,
}

pub struct TypedGrammar<'a> {
    pub grammar: &'a Grammar,
    /// By [`SymbolId`].
    pub symbols: Vec<TypedSymbol<'a>>,
    /// By [`RuleId`]; none if the parser builds a tree.
    pub rules: Vec<TypedRule>,
    /// By [`TypeId`].
    pub types: Vec<Written>,
    /// By [`ActionId`].
    pub actions: Vec<Action>,
    pub initial_actions: Vec<ActionId>,
    pub tokens: Tokens,
    pub missing: Vec<Missing>,
    pub interface: Interface,
    /// The prologues and the epilogue, and what they define.
    pub blocks: Vec<Span>,
    pub items: Items,
    /// Where the `%%` before the rules stands.
    pub rules_start: usize,
    pub builds_tree: bool,
}

pub struct TypedSymbol<'a> {
    pub written: &'a BnfSymbol<'a>,
    pub value_type: Option<TypeId>,
}

impl<'a> Input<'a> {
    fn rust(&self) -> rust::Reader<'a> {
        rust::Reader { source: self.source, max_nesting: self.limits.nesting }
    }
}

impl<'a> TypedGrammar<'a> {
    /// Fails if the spec is for C. The result is only fit for use if no error was reported.
    pub fn new(input: Input<'a>, report: &mut Diagnostics) -> Result<Self, Box<Diagnostic>> {
        if let Some(error) = foreign_code(input) {
            return Err(error.into());
        }
        let Input { spec, lowered, .. } = input;
        let found = &mut Diagnostics::new();
        let blocks: Vec<Span> = spec.prologues.iter().copied().chain(spec.epilogue).collect();
        let items = or_report(input.rust().items(&blocks), found).unwrap_or_default();
        let types = Types::new(input, &items, found);
        let symbols = typed_symbols(lowered, Some(&types));
        let tokens = Tokens::new(input, &symbols, true, found);
        let interface = Interface::new(input, &types.list, &tokens, &items, found);
        let missing = missing::all(input, &symbols, found);
        let resolver = Resolver::new(input, &types);
        let (rules, actions, initial_actions) = rules::all(&resolver, &interface.parameters, found);
        found.extend(ignored_directives(input));
        report_each_once(std::mem::take(found), report);
        Ok(Self {
            grammar: &lowered.grammar,
            symbols,
            rules,
            types: types.list,
            actions,
            initial_actions,
            tokens,
            missing,
            interface,
            blocks,
            items,
            rules_start: spec.rules_section.start,
            builds_tree: false,
        })
    }

    /// For `--tree`, which ignores the spec's code and types.
    pub fn of_tree(input: Input<'a>, report: &mut Diagnostics) -> Self {
        let symbols = typed_symbols(input.lowered, None);
        let tokens = Tokens::new(input, &symbols, false, report);
        Self {
            grammar: &input.lowered.grammar,
            symbols,
            rules: Vec::new(),
            types: Vec::new(),
            actions: Vec::new(),
            initial_actions: Vec::new(),
            interface: Interface::of_tree(input, &tokens, report),
            tokens,
            missing: Vec::new(),
            blocks: Vec::new(),
            items: Items::default(),
            rules_start: 0,
            builds_tree: true,
        }
    }

    pub fn type_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.symbols[symbol].value_type
    }

    /// A type as Rust, where none is `()`.
    pub fn type_text(&self, type_id: Option<TypeId>) -> &str {
        type_id.map_or("()", |id| &self.types[id].rust.text)
    }

    /// The actions that a reduction by the rule runs.
    pub fn actions_of(&self, rule: RuleId) -> impl Iterator<Item = &Action> {
        self.rules[rule].steps.iter().filter_map(|step| match *step {
            Step::Call { action, .. } => Some(&self.actions[action]),
            Step::Library { .. } => None,
        })
    }

    /// Whether the value of the rule's first symbol is the result, and can stay on its stack.
    pub fn keeps_first_value(&self, id: RuleId) -> bool {
        let (rule, TypedRule { steps, result }) = (&self.grammar[id], &self.rules[id]);
        steps.is_empty()
            && matches!(result, Operand::Symbol(0) | Operand::Unit)
            && rule.rhs.first().is_some_and(|&first| self.type_of(first) == self.type_of(rule.lhs))
    }

    /// Whether reducing by the rule changes nothing but the state, as with `term: factor`.
    pub fn is_unit_rule(&self, rule: RuleId) -> bool {
        !self.builds_tree && self.grammar[rule].rhs.len() == 1 && self.keeps_first_value(rule)
    }
}

/// The error to give if the spec's code or declarations are for C.
fn foreign_code(input: Input) -> Option<Diagnostic> {
    let error = input.not_rust.cloned().or_else(|| types::c_declaration(input))?;
    if !error.helps.is_empty() {
        return Some(error);
    }
    Some(error.help(
        "if this is a grammar for C: `--check` analyses it as it is, `--tree` generates a parser that builds a \
         syntax tree, and for actions of your own, write its code and types in Rust",
    ))
}

/// Checks what can be checked of actions in any language: that each `$n` and `$name` is a symbol.
pub fn check_references(input: Input, report: &mut Diagnostics) {
    let (types, mut found) = (Types::default(), Diagnostics::new());
    let resolver = Resolver::new(input, &types);
    for production in &input.lowered.bnf.productions {
        let crate::lower::Body::Code(action) = production.body else { continue };
        for reference in &action.references {
            or_report(resolver.place(production, reference), &mut found);
        }
    }
    report_each_once(found, report);
}

fn typed_symbols<'a>(lowered: &'a Lowered, types: Option<&Types>) -> Vec<TypedSymbol<'a>> {
    let typed = |&id| TypedSymbol {
        written: &lowered.bnf[id],
        value_type: types.and_then(|types| types.of(id)),
    };
    lowered.bnf_ids.iter().map(typed).collect()
}

fn or_report<T>(result: Result<T, Box<Diagnostic>>, report: &mut Diagnostics) -> Option<T> {
    result.map_err(|error| report.push(*error)).ok()
}

/// A rule with parameters has its mistakes once for each use.
fn report_each_once(found: Diagnostics, report: &mut Diagnostics) {
    let mut seen = HashSet::new();
    report.extend(found.into_iter().filter(|it| seen.insert((it.span(), it.message.clone()))));
}

pub fn ignored_glr(spec: &Spec) -> Option<Diagnostic> {
    let note = "conflicts will be resolved the yacc way: by precedence, else by shifting, else by the earlier rule";
    Some(
        ryacc_spec::warning("no-effect", "this will not be a GLR parser")
            .at(spec.glr?, "")
            .note(note),
    )
}

fn ignored_directives(input: Input) -> impl Iterator<Item = Diagnostic> {
    let has_code = move |span: &&Span| {
        code::significant(input.source.text(), **span, Dialect::Rust).count() > 2
    };
    let destructors = input.spec.destructors.iter().filter(has_code).map(|&span| {
        Category::Other
            .warning("no-effect", "this `%destructor` never runs")
            .at(span, "")
            .help("values are dropped: implement `Drop` for the type")
    });
    let location_type = input.settings.location_type.iter().map(|define| {
        let warning =
            Category::Other.warning("no-effect", format!("`{}` has no effect", define.name));
        at(warning, define.span).help(
            "a span is a `Range` of positions; `%define api.position.type {P}` sets their type",
        )
    });
    destructors.chain(location_type)
}
