//! Puts the alternatives of each `%inline` rule in the places where it is used.

use ryacc_spec::{Diagnostic, Diagnostics};

use super::{Class, Draft, EntryId, FlatRule, Origin, Production, Slot};
use crate::limits::Limits;

/// `by_last_token`: whether a rule without `%prec` has the precedence of its last token.
pub fn substitute(
    draft: &Draft,
    by_last_token: bool,
    limits: Limits,
    report: &mut Diagnostics,
) -> Option<Vec<FlatRule>> {
    let mut productions_of = vec![Vec::new(); draft.entries.len()];
    for (index, production) in draft.productions.iter().enumerate() {
        productions_of[production.lhs.entry.index()].push(index);
    }
    let mut inliner = Inliner { draft, productions_of, open: Vec::new(), limits, spent: 0 };
    let mut rules = Vec::new();
    for (index, production) in draft.productions.iter().enumerate() {
        if !draft[production.lhs.entry].is_inline {
            rules.extend(inliner.flatten(index).map_err(|error| report.push(*error)).ok()?);
        }
    }
    for rule in rules.iter_mut().filter(|rule| by_last_token && rule.precedence.is_none()) {
        rule.precedence = rule.rhs.iter().copied().rfind(|&entry| draft[entry].is_token());
    }
    Some(rules)
}

struct Inliner<'d, 'a> {
    draft: &'d Draft<'a>,
    productions_of: Vec<Vec<usize>>,
    /// The `%inline` rules being substituted, outermost first.
    open: Vec<EntryId>,
    limits: Limits,
    /// The weight of the rules that substitution has made.
    spent: usize,
}

type Flattened = Result<Vec<FlatRule>, Box<Diagnostic>>;

impl Inliner<'_, '_> {
    /// One rule for each choice of alternatives in the production's `%inline` slots.
    fn flatten(&mut self, index: usize) -> Flattened {
        let production = &self.draft.productions[index];
        let origin = Origin { production: index, inlined: Vec::new() };
        let mut rules = vec![FlatRule {
            lhs: production.lhs.entry,
            rhs: Vec::new(),
            precedence: production.precedence,
            origin,
        }];
        for (position, slot) in production.rhs().iter().enumerate() {
            if !self.draft[slot.entry].is_inline {
                for rule in &mut rules {
                    rule.rhs.push(slot.entry);
                }
                continue;
            }
            self.check_use(production, position)?;
            let choices = self.alternatives_of(slot.entry)?;
            for prefix in std::mem::take(&mut rules) {
                for choice in &choices {
                    let mut rule = prefix.clone();
                    rule.rhs.extend(&choice.rhs);
                    rule.precedence =
                        production.precedence.or(choice.precedence).or(rule.precedence);
                    rule.origin.inlined.push((position, choice.origin.clone()));
                    let parts = rule.origin.productions().len();
                    self.spent +=
                        Limits::weight_of_rule(rule.rhs.len() + production.slots.len() + parts);
                    if self.spent > self.limits.rules {
                        return Err(self.limits.too_many_rules(production.span).into());
                    }
                    rules.push(rule);
                }
            }
        }
        Ok(rules)
    }

    fn alternatives_of(&mut self, entry: EntryId) -> Flattened {
        self.open.push(entry);
        let mut rules = Vec::new();
        for index in self.productions_of[entry.index()].clone() {
            rules.extend(self.flatten(index)?);
        }
        self.open.pop();
        Ok(rules)
    }

    fn check_use(&self, production: &Production, position: usize) -> Result<(), Box<Diagnostic>> {
        let slot = production.slots[position];
        let name = &self.draft[slot.entry].shown;
        let is_action = |slot: &&Slot| matches!(self.draft[slot.entry].class, Class::MidRule(_));
        let inner_action =
            |&index: &usize| self.draft.productions[index].rhs().iter().find(is_action);
        let mid_rule = (self.productions_of[slot.entry.index()].iter().find_map(inner_action))
            .or_else(|| production.slots[position..].iter().find(is_action));
        let error = if self.open.contains(&slot.entry) {
            Diagnostic::error(format!("the `%inline` rule `{name}` uses itself")).at(slot.span, "")
        } else if self.open.len() >= self.limits.nesting {
            return Err(self.limits.too_deep("`%inline` rules", slot.span).into());
        } else if let Some(action) = mid_rule {
            Diagnostic::error(format!(
                "a mid-rule action cannot stand in or after the `%inline` rule `{name}`"
            ))
            .at(action.span, "")
            .at(slot.span, "its action runs only when the whole rule is reduced")
        } else {
            return Ok(());
        };
        Err(error.help(format!("take `%inline` off `{name}`")).into())
    }
}
