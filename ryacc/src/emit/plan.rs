//! The decisions that shape a parser, taken before any of it is written.

use std::collections::HashMap;

use ryacc_spec::Source;

use super::quoted::Names;
use crate::first;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::pack::{self, Layout, Packed, Shortcuts};
use crate::semantics::{Step, TypedGrammar, Uses};
use crate::settings::{Settings, Size, Trace};
use crate::table::Table;

/// With more rules to reduce by, rustc is far quicker over a table of functions than over one `match`.
const MAX_INLINE_RULES: usize = 300;
/// Past so many shifts, code for them is slower than the tables, and slow to compile.
const MAX_DIRECT_SHIFTS: usize = 160;

/// What all parts of the output agree on.
pub struct Plan<'a> {
    pub source: &'a Source,
    /// The spec's name without its folder, fit for a comment.
    pub file: String,
    pub typed: &'a TypedGrammar<'a>,
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub settings: &'a Settings,
    pub names: Names,
    pub packed: Packed,
    /// What any action uses.
    pub uses: Uses,
    pub inlines_actions: bool,
    /// Whether the shifts are code too.
    pub is_direct: bool,
    checks_lookahead: bool,
    nullable: Vec<bool>,
    flags: HashMap<&'static str, bool>,
}

impl<'a> Plan<'a> {
    pub fn new(
        source: &'a Source,
        typed: &'a TypedGrammar,
        table: &'a Table,
        settings: &'a Settings,
        least: Size,
    ) -> Self {
        let (grammar, traces) = (typed.grammar, settings.trace != Trace::Never);
        let is_unit_rule: Vec<bool> =
            grammar.rule_ids().map(|rule| !traces && typed.is_unit_rule(rule)).collect();
        let has_error_rules = is_in_a_rule(grammar, SymbolId::ERROR);
        // A reduction on a wrong token could pop the very state that shifts `error`.
        let checks_lookahead = settings.checks_lookahead
            || has_error_rules && settings.is_helpful() && !settings.repairs;
        let shortcuts = Shortcuts {
            is_unit_rule: &is_unit_rule,
            fuse: !traces,
            chain: !checks_lookahead,
            dense: least < Size::Large,
        };
        let packed = pack::pack(grammar, table, shortcuts);
        let any = |used: fn(&Uses) -> bool| typed.actions.iter().any(|action| used(&action.uses));
        let file = source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        let mut plan = Self {
            source,
            file: file.replace(|it: char| !it.is_alphanumeric() && !"._- ".contains(it), "_"),
            typed,
            grammar,
            table,
            settings,
            names: Names::new(typed),
            uses: Uses {
                exit: any(|uses| uses.exit),
                control: any(|uses| uses.control),
                request: any(|uses| uses.request),
                accept: any(|uses| uses.accept),
            },
            inlines_actions: least < Size::Medium
                && is_unit_rule.iter().filter(|&&it| !it).count() <= MAX_INLINE_RULES,
            is_direct: least == Size::Tiny
                && !typed.builds_tree
                && !checks_lookahead
                && !traces
                && packed.shifts().is_some_and(|rows| rows.concat().len() <= MAX_DIRECT_SHIFTS),
            packed,
            checks_lookahead,
            nullable: first::nullable(grammar),
            flags: HashMap::new(),
        };
        plan.flags = plan.all_flags();
        plan
    }

    /// The parts of the skeleton, as its `//@if`s name them, and whether the parser needs each.
    fn all_flags(&self) -> HashMap<&'static str, bool> {
        let Self { typed, settings, uses, .. } = self;
        let (layout, traces) = (&self.packed.layout, settings.trace != Trace::Never);
        let mut steps = typed.rules.iter().flat_map(|rule| &rule.steps);
        let asks_for_spans = typed.actions.iter().any(|action| !action.spans.is_empty());
        let can_fail_at_a_span = uses.exit || uses.request || settings.max_depth.is_some();
        HashMap::from([
            ("always", true),
            ("never", false),
            ("accepts", uses.accept),
            (
                "chains",
                matches!(layout, Layout::Dense { acting_states, .. } if !acting_states.is_empty()),
            ),
            ("characters", !typed.tokens.characters.is_empty()),
            ("dense", matches!(layout, Layout::Dense { .. })),
            ("direct", self.is_direct),
            ("empty_rules", self.grammar.rules.iter().any(|rule| rule.rhs.is_empty())),
            ("helpful", settings.is_helpful()),
            ("lac", self.checks_lookahead),
            ("lists", steps.any(|step| matches!(step, Step::Library { .. }))),
            ("max_depth", settings.max_depth.is_some()),
            ("own_errors", typed.interface.error_type.is_some()),
            ("own_positions", typed.interface.position_type.is_some()),
            (
                "payloads",
                typed.tokens.own_type.is_none() && !super::token::has_plain_payloads(typed),
            ),
            ("push", settings.push_parser),
            // A trace shows the attempt to recover even if no rule lets it succeed.
            ("recovers", traces || self.is_in_a_rule(SymbolId::ERROR)),
            ("reduces_by_calls", typed.builds_tree || !self.inlines_actions),
            ("reduces_on_lookahead", self.packed.reduces_on_lookahead),
            ("repair", settings.repairs),
            (
                "reduces_on_error",
                self.checks_lookahead
                    && settings.is_helpful()
                    && self.is_in_a_rule(SymbolId::ERROR),
            ),
            ("requests", uses.request),
            ("rule_table", !self.inlines_actions),
            (
                "spans",
                asks_for_spans || can_fail_at_a_span || typed.builds_tree || settings.is_helpful(),
            ),
            ("state_numbers", traces || settings.is_helpful()),
            ("steers", uses.exit || uses.control),
            ("stepwise", self.checks_lookahead || traces),
            ("trace", traces),
            ("tree", typed.builds_tree),
        ])
    }

    pub fn flag(&self, name: &str) -> bool {
        self.flags[name]
    }

    pub fn start_symbol(&self, start: usize) -> SymbolId {
        self.grammar.rules[start].rhs[0]
    }

    /// The type of a parse's value.
    pub fn result_type(&self, start: usize) -> &'a str {
        match self.typed.builds_tree {
            true => "yyparser::Tree",
            false => self.typed.type_text(self.typed.type_of(self.start_symbol(start))),
        }
    }

    /// The index of a rule's left side among the nonterminals.
    pub fn column(&self, rule: RuleId) -> usize {
        self.grammar[rule].lhs.index() - self.grammar.token_count
    }

    /// Whether a rule's span may start after its first symbol, since that can be empty.
    pub fn may_start_later(&self, rule: RuleId) -> bool {
        matches!(self.grammar[rule].rhs[..], [first, _, ..] if self.nullable[first])
    }

    pub fn is_in_a_rule(&self, token: SymbolId) -> bool {
        is_in_a_rule(self.grammar, token)
    }

    /// The kind of a token that no rule has.
    pub fn unknown_kind(&self) -> usize {
        self.typed.tokens.undefined.map_or(self.grammar.token_count, SymbolId::index)
    }
}

fn is_in_a_rule(grammar: &Grammar, token: SymbolId) -> bool {
    let own_rules = &grammar.rules[grammar.start_rules().len()..];
    own_rules.iter().any(|rule| rule.rhs.contains(&token))
}
