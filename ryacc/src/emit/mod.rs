//! Writes the parser: the user's code on its own lines, and the machinery below it.

mod api;
mod direct;
mod dispatch;
mod names;
mod reductions;
mod tables;
mod token;
mod tree;
mod user_code;
mod values;

use ryacc_spec::skeleton::expand;
use ryacc_spec::sorting;

use crate::Analysis;
use crate::first;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::pack::{self, Layout, Packed, Shortcuts};
use crate::semantics::{RustType, Semantics, TypeId, Uses};
use crate::settings::{Size, Trace};

/// With more actions than this, rustc is far quicker over a table of functions than over one `match`.
const MAX_INLINE_ACTIONS: usize = 300;

/// For all that is ours. The user's code stands elsewhere, and none of this covers it.
const ALLOW: &str = "#[allow(warnings, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, \
    dead_code, unused, nonstandard_style, private_interfaces, private_bounds, unreachable_pub, missing_docs, \
    missing_debug_implementations, unused_qualifications, rust_2018_idioms, unreachable_patterns, \
    bindings_with_variant_name)]";

const MODULES: [(&str, &str); 9] = [
    ("driver", include_str!("../skeleton/driver.rs")),
    ("error", include_str!("../skeleton/error.rs")),
    ("lookup", include_str!("../skeleton/lookup.rs")),
    ("recovery", include_str!("../skeleton/recovery.rs")),
    ("run", include_str!("../skeleton/run.rs")),
    ("stack", include_str!("../skeleton/stack.rs")),
    ("trace", include_str!("../skeleton/trace.rs")),
    ("tree", include_str!("../skeleton/tree.rs")),
    ("values", include_str!("../skeleton/values.rs")),
];

/// Without `semantics`, the parser builds a tree.
pub fn parser(analysis: &Analysis, semantics: Option<&Semantics>, least: Size) -> String {
    let plan = Plan::new(analysis, semantics, least);
    let mut code = user_code::line_true(&plan);
    let tokens = token::Tokens::new(&plan);
    let mut items = tokens.declarations();
    items.extend(api::items(&plan, &tokens.type_name()));
    match semantics {
        Some(semantics) => {
            items.extend(values::items(&plan, semantics, &tokens));
            items.extend(dispatch::items(&plan, semantics));
            items.extend(plan.is_direct.then(|| direct::function(&plan, semantics, &tokens)));
        }
        None => items.extend(tree::items(&plan, &tokens)),
    }
    items.push(runtime(&plan));
    code +=
        "\n// The parser's machinery follows. Names that start with `yy` or `Yy` are its own.\n";
    for item in items {
        code.extend(["\n", ALLOW, "\n", &item]);
    }
    code
}

/// What all parts of the output agree on.
struct Plan<'a> {
    analysis: &'a Analysis<'a>,
    grammar: &'a Grammar,
    semantics: Option<&'a Semantics>,
    packed: Packed,
    /// What any action uses.
    uses: Uses,
    inlines_actions: bool,
    /// Whether the shifts are code too.
    is_direct: bool,
    nullable: Vec<bool>,
    /// The lifetimes of all types.
    generics: Generics,
}

impl<'a> Plan<'a> {
    fn new(analysis: &'a Analysis, semantics: Option<&'a Semantics>, least: Size) -> Self {
        let (grammar, settings) = (analysis.grammar(), &analysis.settings);
        let traces = settings.trace != Trace::Never;
        let is_transparent = |rule| {
            !traces && semantics.is_some_and(|semantics| semantics.is_transparent(analysis, rule))
        };
        let transparent: Vec<bool> = grammar.rule_ids().map(is_transparent).collect();
        let shortcuts = Shortcuts {
            transparent: &transparent,
            fuse: !traces,
            chain: !settings.checks_lookahead,
            dense: least < Size::Large,
        };
        let packed = pack::pack(grammar, &analysis.table, shortcuts);
        let actions =
            || semantics.into_iter().flat_map(Semantics::actions).map(|(_, action)| action);
        let any = |used: fn(&Uses) -> bool| actions().any(|action| used(&action.uses));
        Self {
            analysis,
            grammar,
            semantics,
            uses: Uses {
                exit: any(|uses| uses.exit),
                control: any(|uses| uses.control),
                request: any(|uses| uses.request),
                accept: any(|uses| uses.accept),
            },
            nullable: first::nullable(grammar),
            is_direct: least == Size::Tiny
                && semantics.is_some()
                && !settings.goes_step_by_step()
                && direct::is_worthwhile(&packed, grammar.token_count + 1),
            packed,
            inlines_actions: least < Size::Large
                && transparent.iter().filter(|&&is_transparent| !is_transparent).count()
                    <= MAX_INLINE_ACTIONS,
            generics: Generics::of(
                semantics.into_iter().flat_map(|semantics| semantics.types.all()),
            ),
        }
    }

    fn type_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.semantics?.types.of(self.analysis.lowered.entries[symbol.index()])
    }

    /// A type as Rust, where none is `()`.
    fn type_text(&self, type_id: Option<TypeId>) -> &'a str {
        self.semantics.zip(type_id).map_or("()", |(semantics, id)| &semantics.types[id].text)
    }

    /// The index of a rule's left side among the nonterminals.
    fn column(&self, rule: RuleId) -> usize {
        self.grammar[rule].lhs.index() - self.grammar.token_count
    }

    /// Whether a rule's span may start after its first symbol, since that can be empty.
    fn may_start_later(&self, rule: RuleId) -> bool {
        matches!(self.grammar[rule].rhs[..], [first, _, ..] if self.nullable[first.index()])
    }

    fn is_in_a_rule(&self, token: SymbolId) -> bool {
        self.grammar.rules[self.grammar.start_rules().len()..]
            .iter()
            .any(|rule| rule.rhs.contains(&token))
    }

    /// Spans are kept on the stack only if something can ask for them.
    fn keeps_spans(&self) -> bool {
        let locates = |semantics: &Semantics| {
            semantics.actions().any(|(_, action)| !action.locations.is_empty())
        };
        self.uses.exit || self.uses.request || self.semantics.is_none_or(locates)
    }

    fn flag(&self, name: &str) -> bool {
        match name {
            "dense" => matches!(self.packed.layout, Layout::Dense { .. }),
            "chains" => {
                matches!(&self.packed.layout, Layout::Dense { actors, .. } if !actors.is_empty())
            }
            "spans" => self.keeps_spans(),
            "inline_actions" => self.inlines_actions,
            "direct" => self.is_direct,
            "trace" => self.analysis.settings.trace != Trace::Never,
            "tree" => self.semantics.is_none(),
            "never" => false,
            _ => unreachable!("the skeleton has no flag `{name}`"),
        }
    }
}

/// The lifetimes that some types use.
struct Generics {
    lifetimes: Vec<String>,
    bounds: Vec<String>,
}

impl Generics {
    /// `'input` comes first, and the others in alphabetical order.
    fn of<'t>(types: impl Iterator<Item = &'t RustType>) -> Self {
        let (mut lifetimes, mut bounds) = (Vec::new(), Vec::new());
        for rust_type in types {
            lifetimes.extend(rust_type.lifetimes().into_iter().map(str::to_owned));
            bounds.extend(rust_type.outlives());
        }
        sorting::by_key(&mut lifetimes, |lifetime| (lifetime != "'input", lifetime.clone()));
        lifetimes.dedup();
        sorting::by_key(&mut bounds, String::clone);
        bounds.dedup();
        Self { lifetimes, bounds }
    }

    /// `<'a, 'b>`, or nothing.
    fn list(&self) -> String {
        self.list_with(&[])
    }

    fn list_with(&self, types: &[&str]) -> String {
        let names: Vec<&str> =
            self.lifetimes.iter().map(String::as_str).chain(types.iter().copied()).collect();
        if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
    }

    fn where_clause(&self) -> String {
        if self.bounds.is_empty() {
            String::new()
        } else {
            format!(" where {}", self.bounds.join(", "))
        }
    }
}

fn runtime(plan: &Plan) -> String {
    let copy = |skeleton| {
        expand(
            skeleton,
            |name| plan.flag(name),
            |name| unreachable!("only the root inserts `{name}`"),
        )
    };
    let wanted =
        MODULES.iter().filter(|(name, _)| !matches!(*name, "trace" | "tree") || plan.flag(name));
    let mut modules: String =
        wanted.map(|(name, skeleton)| format!("mod {name} {{{}}}\n\n", copy(skeleton))).collect();
    modules += &format!("mod tables {{\n{}}}\n", tables::module(plan));
    let root = expand(
        include_str!("../skeleton/mod.rs"),
        |name| plan.flag(name),
        |_| std::mem::take(&mut modules),
    );
    format!("mod yyparser {{{root}}}\n")
}
