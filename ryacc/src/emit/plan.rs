//! The decisions that shape a parser, taken before any of it is written.

use crate::Analysis;
use crate::first;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::pack::{self, Layout, Packed, Shortcuts};
use crate::semantics::{Parameter, RustType, Semantics, TypeId, Uses};
use crate::settings::{Size, Trace};

/// With more rules to reduce by, rustc is far quicker over a table of functions than over one `match`.
const MAX_INLINE_RULES: usize = 300;
/// Past so many shifts, code for them is slower than the tables, and slow to compile.
const MAX_DIRECT_SHIFTS: usize = 160;

/// What all parts of the output agree on.
pub struct Plan<'a> {
    pub analysis: &'a Analysis<'a>,
    pub grammar: &'a Grammar,
    pub semantics: Option<&'a Semantics>,
    pub packed: Packed,
    /// What any action uses.
    pub uses: Uses,
    pub inlines_actions: bool,
    /// Whether the shifts are code too.
    pub is_direct: bool,
    pub nullable: Vec<bool>,
    /// The lifetimes of all types.
    pub generics: Generics,
}

impl<'a> Plan<'a> {
    pub fn new(analysis: &'a Analysis, semantics: Option<&'a Semantics>, least: Size) -> Self {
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
                && packed.shifts().is_some_and(|rows| rows.concat().len() <= MAX_DIRECT_SHIFTS),
            packed,
            inlines_actions: least < Size::Medium
                && transparent.iter().filter(|&&is_transparent| !is_transparent).count()
                    <= MAX_INLINE_RULES,
            generics: Generics::of(
                semantics.into_iter().flat_map(|semantics| semantics.types.all()),
            ),
        }
    }

    pub fn type_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.semantics?.types.of(self.analysis.lowered.bnf_ids[symbol.index()])
    }

    /// A type as Rust, where none is `()`.
    pub fn type_text(&self, type_id: Option<TypeId>) -> &'a str {
        self.semantics.zip(type_id).map_or("()", |(semantics, id)| &semantics.types[id].text)
    }

    pub fn start_symbol(&self, start: usize) -> SymbolId {
        self.grammar.rules[start].rhs[0]
    }

    /// The type of a parse's value.
    pub fn result_type(&self, start: usize) -> &'a str {
        if self.semantics.is_none() {
            "Tree"
        } else {
            self.type_text(self.type_of(self.start_symbol(start)))
        }
    }

    pub fn parameters(&self) -> &'a [Parameter] {
        self.semantics.map_or(&[], |semantics| &semantics.types.parameters)
    }

    /// The tuple in which the parameters travel.
    pub fn parameters_type(&self) -> String {
        let types: String = self.parameters().iter().map(|it| passed_type(it) + ",").collect();
        format!("({types})")
    }

    /// The index of a rule's left side among the nonterminals.
    pub fn column(&self, rule: RuleId) -> usize {
        self.grammar[rule].lhs.index() - self.grammar.token_count
    }

    /// Whether a rule's span may start after its first symbol, since that can be empty.
    pub fn may_start_later(&self, rule: RuleId) -> bool {
        matches!(self.grammar[rule].rhs[..], [first, _, ..] if self.nullable[first.index()])
    }

    pub fn is_in_a_rule(&self, token: SymbolId) -> bool {
        self.grammar.rules[self.grammar.start_rules().len()..]
            .iter()
            .any(|rule| rule.rhs.contains(&token))
    }

    /// Spans are kept on the stack only if something can ask for them.
    pub fn keeps_spans(&self) -> bool {
        let locates = |semantics: &Semantics| {
            semantics.actions().any(|(_, action)| !action.locations.is_empty())
        };
        self.uses.exit || self.uses.request || self.semantics.is_none_or(locates)
    }

    pub fn flag(&self, name: &str) -> bool {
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

/// How a parameter is passed on: a `&mut` is reborrowed, and anything else copied.
pub fn passed_type(parameter: &Parameter) -> String {
    let rust_type = &parameter.rust_type;
    rust_type
        .behind_mutable_reference()
        .map_or_else(|| rust_type.text.clone(), |referent| format!("&mut {referent}"))
}

/// The lifetimes that some types use.
pub struct Generics {
    pub lifetimes: Vec<String>,
    bounds: Vec<String>,
}

impl Generics {
    /// `'input` comes first, and the others in alphabetical order.
    pub fn of<'t>(types: impl Iterator<Item = &'t RustType>) -> Self {
        let (mut lifetimes, mut bounds) = (Vec::new(), Vec::new());
        for rust_type in types {
            lifetimes.extend(rust_type.lifetimes().into_iter().map(str::to_owned));
            bounds.extend(rust_type.outlives());
        }
        lifetimes.sort_by_key(|lifetime| (lifetime != "'input", lifetime.clone()));
        lifetimes.dedup();
        bounds.sort();
        bounds.dedup();
        Self { lifetimes, bounds }
    }

    /// `<'a, 'b>`, or nothing.
    pub fn list(&self) -> String {
        self.list_with(&[])
    }

    pub fn list_with(&self, types: &[&str]) -> String {
        let names: Vec<&str> =
            self.lifetimes.iter().map(String::as_str).chain(types.iter().copied()).collect();
        if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
    }

    pub fn where_clause(&self) -> String {
        if self.bounds.is_empty() {
            String::new()
        } else {
            format!(" where {}", self.bounds.join(", "))
        }
    }
}
