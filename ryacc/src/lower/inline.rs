//! Puts the alternatives of each `%inline` rule and each group in the places where it is used.

use ryacc_spec::{Diagnostic, Diagnostics, Span, error};

use super::{Bnf, BnfId, InlinedRule, Occurrence, Production, Substitution, SymbolKind};
use crate::limits::Limits;

/// `by_last_token`: whether a rule without `%prec` has the precedence of its last token.
pub fn substitute(
    bnf: &Bnf,
    by_last_token: bool,
    limits: Limits,
    report: &mut Diagnostics,
) -> Option<Vec<InlinedRule>> {
    let mut productions_of = vec![Vec::new(); bnf.symbols.len()];
    for (index, production) in bnf.productions.iter().enumerate() {
        productions_of[production.lhs.symbol.index()].push(index);
    }
    let mut inliner =
        Inliner { bnf, productions_of, open: Vec::new(), kept: Vec::new(), limits, spent: 0 };
    let mut rules = inliner.all_rules().map_err(|error| report.push(*error)).ok()?;
    for rule in rules.iter_mut().filter(|rule| by_last_token && rule.precedence.is_none()) {
        rule.precedence = rule.rhs.iter().copied().rfind(|&symbol| bnf[symbol].is_token());
    }
    Some(rules)
}

struct Inliner<'d, 'a> {
    bnf: &'d Bnf<'a>,
    productions_of: Vec<Vec<usize>>,
    /// The `%inline` rules being substituted, outermost first.
    open: Vec<BnfId>,
    /// The groups that stay nonterminals in some place.
    kept: Vec<BnfId>,
    limits: Limits,
    /// The weight of the rules that substitution has made.
    spent: usize,
}

type Flattened = Result<Vec<InlinedRule>, Box<Diagnostic>>;

/// Once a production has become so many rules, its further groups stay nonterminals.
const MAX_CHOICES: usize = 64;

impl Inliner<'_, '_> {
    fn all_rules(&mut self) -> Flattened {
        let mut rules = Vec::new();
        for (index, production) in self.bnf.productions.iter().enumerate() {
            if !self.bnf[production.lhs.symbol].is_inline {
                rules.extend(self.flatten(index)?);
            }
        }
        let mut is_done = vec![false; self.bnf.symbols.len()];
        while let Some(group) = self.kept.pop() {
            if !std::mem::replace(&mut is_done[group.index()], true) {
                rules.extend(self.alternatives_of(group)?);
            }
        }
        Ok(rules)
    }

    /// One rule for each choice of alternatives in the production's `%inline` occurrences.
    fn flatten(&mut self, index: usize) -> Flattened {
        let production = &self.bnf.productions[index];
        let substitution = Substitution { production: index, inlined: Vec::new() };
        let mut rules = vec![InlinedRule {
            lhs: production.lhs.symbol,
            rhs: Vec::new(),
            precedence: production.precedence,
            substitution,
        }];
        for (position, occurrence) in production.rhs().iter().enumerate() {
            let symbol = &self.bnf[occurrence.symbol];
            // A mid-rule action needs the values before it on the stack.
            let is_kept = matches!(symbol.kind, SymbolKind::Group { .. })
                && (rules.len() >= MAX_CHOICES
                    || self.action_among(&production.occurrences[position..]).is_some());
            self.kept.extend(is_kept.then_some(occurrence.symbol));
            if is_kept || !symbol.is_inline {
                for rule in &mut rules {
                    rule.rhs.push(occurrence.symbol);
                }
                continue;
            }
            self.check_use(production, position)?;
            let choices = self.alternatives_of(occurrence.symbol)?;
            for prefix in std::mem::take(&mut rules) {
                for choice in &choices {
                    let mut rule = prefix.clone();
                    rule.rhs.extend(&choice.rhs);
                    rule.precedence =
                        production.precedence.or(choice.precedence).or(rule.precedence);
                    rule.substitution.inlined.push((position, choice.substitution.clone()));
                    let parts = rule.substitution.productions().len();
                    self.spent += Limits::weight_of_rule(
                        rule.rhs.len() + production.occurrences.len() + parts,
                    );
                    if self.spent > self.limits.rules {
                        return Err(self.limits.too_many_rules(production.span).into());
                    }
                    rules.push(rule);
                }
            }
        }
        Ok(rules)
    }

    fn alternatives_of(&mut self, symbol: BnfId) -> Flattened {
        self.open.push(symbol);
        let mut rules = Vec::new();
        for index in self.productions_of[symbol.index()].clone() {
            rules.extend(self.flatten(index)?);
        }
        self.open.pop();
        Ok(rules)
    }

    fn action_among(&self, occurrences: &[Occurrence]) -> Option<Span> {
        let is_action =
            |it: &&Occurrence| matches!(self.bnf[it.symbol].kind, SymbolKind::MidRule(_));
        occurrences.iter().find(is_action).map(|action| action.span)
    }

    fn check_use(&self, production: &Production, position: usize) -> Result<(), Box<Diagnostic>> {
        let occurrence = production.occurrences[position];
        let name = &self.bnf[occurrence.symbol].shown;
        let inner_action = |&index: &usize| self.action_among(self.bnf.productions[index].rhs());
        let mid_rule =
            (self.productions_of[occurrence.symbol.index()].iter().find_map(inner_action))
                .or_else(|| self.action_among(&production.occurrences[position..]));
        let is_group = matches!(self.bnf[occurrence.symbol].kind, SymbolKind::Group { .. });
        // A group can come round only through an `%inline` rule, which is the one to blame.
        let error = if self.open.contains(&occurrence.symbol) && !is_group {
            error("recursive-inline", format!("the `%inline` rule `{name}` uses itself"))
                .at(occurrence.span, "")
        } else if self.open.len() >= self.limits.nesting {
            return Err(self.limits.too_deep("`%inline` rules", occurrence.span).into());
        } else if let Some(action) = mid_rule {
            error(
                "action-after-inline",
                format!("a mid-rule action cannot stand in or after the `%inline` rule `{name}`"),
            )
            .at(action, "")
            .at(occurrence.span, "its action runs only when the whole rule is reduced")
        } else {
            return Ok(());
        };
        Err(error.help(format!("take `%inline` off `{name}`")).into())
    }
}
