//! The three moves against LL(1) collisions: left factoring, substitution and absorption.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Draft;
use crate::failure::{Failure, Result};
use crate::grammar::properties::{self, LeftCorners};
use crate::grammar::{Grammar, Rule, Symbol, Word, safe_name, with_primes};
use crate::ll::{CollisionKind, Strength, Table};

/// A nonterminal on a right side, as the user names it. Both numbers count from 1.
#[derive(Clone, Copy)]
pub struct Place {
    pub rule: usize,
    pub symbol: Option<usize>,
}

impl Place {
    /// The rule, and the index of the named symbol, or else of the first that `fits`.
    fn find<'a>(
        self,
        grammar: &'a Grammar,
        wanted: &str,
        fits: impl Fn(&[Symbol]) -> bool,
    ) -> Result<(&'a Rule, usize)> {
        let missing = || Failure::Impossible(format!("the grammar has no rule {}", self.rule));
        let rule = grammar.find_rule(self.rule).ok_or_else(missing)?;
        let mut places =
            (0..rule.right.len()).filter(|&at| self.symbol.is_none_or(|it| it == at + 1));
        let at = places.find(|&at| fits(&rule.right[at..])).ok_or_else(|| {
            let place = self.symbol.map(|it| format!(" at symbol {it}")).unwrap_or_default();
            Failure::Impossible(format!("{} has no {wanted}{place}", grammar.cite(self.rule)))
        })?;
        Ok((rule, at))
    }
}

impl Draft<'_> {
    /// `A → α β | α γ` becomes `A → α A1` and `A1 → β | γ`, until no two right sides begin alike.
    pub fn factor(&mut self) -> Result<()> {
        let mut next = 0;
        while let Some(&left) = self.order.get(next) {
            self.factor_once(left)?;
            next += 1;
        }
        Ok(())
    }

    fn factor_once(&mut self, left: Symbol) -> Result<()> {
        self.set(left, self.rights(left).to_vec())?;
        let mut groups: Vec<Vec<Word>> = Vec::new();
        let mut group_of = HashMap::new();
        for right in self.rights(left) {
            let group = *group_of.entry(right.first()).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(right.clone());
        }
        let (mut rights, mut changed) = (Vec::new(), vec![left]);
        for group in groups {
            let shared = |&at: &usize| group.iter().all(|right| right.get(at) == group[0].get(at));
            let length = (0..group[0].len()).take_while(shared).count();
            let mut right = group[0][..length].to_vec();
            if group.len() > 1 {
                let rest = self.numbered(changed[changed.len() - 1])?;
                self.set(rest, group.iter().map(|right| right[length..].to_vec()).collect())?;
                right.push(rest);
                changed.push(rest);
            }
            rights.push(right);
        }
        if changed.len() == 1 {
            return Ok(());
        }
        self.set(left, rights)?;
        self.explain_change(format!("factor the rules of {}", self.symbols.show(left)), &changed)
    }

    /// Replaces one nonterminal of one rule by each of its right sides.
    pub fn substitute_at(&mut self, place: Place) -> Result<()> {
        let grammar = self.original;
        let fits = |rest: &[Symbol]| grammar.symbols.is_nonterminal(rest[0]);
        let (rule, at) = place.find(grammar, "nonterminal", fits)?;
        self.substitute_where(rule.left, rule.right[at], |right| {
            (*right == rule.right).then_some(at)
        })
    }

    /// Substitutes for `inner` in each right side of `left` in which `place` finds it.
    pub(super) fn substitute_where(
        &mut self,
        left: Symbol,
        inner: Symbol,
        place: impl Fn(&Word) -> Option<usize>,
    ) -> Result<()> {
        if self.rights(left).iter().all(|right| place(right).is_none()) {
            return Ok(());
        }
        let mut rights = Vec::new();
        for right in self.rights(left) {
            match place(right) {
                Some(at) => rights.extend(self.substituted(left, right, at)?),
                None => rights.push(right.clone()),
            }
        }
        self.set(left, rights)?;
        let (inner, name) = (self.symbols.show(inner), self.symbols.show(left));
        self.explain_change(format!("substitute for {inner} in the rules of {name}"), &[left])
    }

    /// Opens the nonterminals that begin rules in a FIRST-FIRST collision, so that factoring can
    /// see what those share. Says whether there were any.
    pub fn substitute_colliding(&mut self) -> Result<bool> {
        let grammar = properties::reduced(&self.grammar());
        let corners = LeftCorners::of(&grammar);
        let table = Table::new(&grammar, 1, Strength::Strong, self.budget)?;
        let mut chosen: BTreeMap<(Symbol, Symbol), BTreeSet<&Word>> = BTreeMap::new();
        for collision in table.collisions().iter().filter(|it| it.kind == CollisionKind::FirstFirst)
        {
            let [one, other] = collision.rules.map(|number| grammar.rule(number));
            for (rule, rival) in [(one, other), (other, one)] {
                let Some(&leader) = rule.right.first() else { continue };
                let under_rival =
                    rival.right.first().map(|&it| corners.below(it)).unwrap_or_default();
                self.spend(rule.left, under_rival.len())?;
                // If opening the rival can uncover this leader, the two will meet there.
                let meets = rival.right.first() == Some(&leader) || under_rival.contains(&leader);
                if self.symbols.is_nonterminal(leader) && !meets {
                    chosen.entry((rule.left, leader)).or_default().insert(&rule.right);
                }
            }
        }
        for (&(left, leader), rights) in &chosen {
            self.substitute_where(left, leader, |right| rights.contains(right).then_some(0))?;
        }
        Ok(!chosen.is_empty())
    }

    /// Absorbs the terminal after one nonterminal of one rule.
    pub fn absorb_at(&mut self, place: Place) -> Result<()> {
        let grammar = self.original;
        let is_nonterminal = |symbol| grammar.symbols.is_nonterminal(symbol);
        let fits =
            |rest: &[Symbol]| rest.len() > 1 && is_nonterminal(rest[0]) && !is_nonterminal(rest[1]);
        let (rule, at) = place.find(grammar, "nonterminal before a terminal", fits)?;
        let pair = [rule.right[at], rule.right[at + 1]];
        let merged = self.absorbing(pair)?;
        let shorter = [&rule.right[..at], &[merged], &rule.right[at + 2..]].concat();
        let replace =
            |right: &Word| if *right == rule.right { shorter.clone() } else { right.clone() };
        self.set(rule.left, self.rights(rule.left).iter().map(replace).collect())?;
        self.explain_absorption(pair, &[rule.left, merged])
    }

    /// Wherever `B a` brings `a` into a FIRST-FOLLOW collision, puts a new `[Ba]` in its place.
    /// Says whether there was such a place.
    pub fn absorb_colliding(&mut self) -> Result<bool> {
        let grammar = properties::reduced(&self.grammar());
        let troubles = self.troublesome_followers(&grammar)?;
        let pairs = grammar.rules().iter().flat_map(|rule| rule.right.windows(2));
        let pairs: BTreeSet<[Symbol; 2]> = pairs.map(|pair| [pair[0], pair[1]]).collect();
        for &pair in pairs.intersection(&troubles) {
            let merged = self.absorbing(pair)?;
            let mut changed = Vec::new();
            for left in self.order.clone() {
                self.spend(left, self.rights(left).len())?;
                let rights = self.rights(left).iter().map(|right| merge(right, pair, merged));
                let rights: Vec<Word> = rights.collect();
                if rights != self.rights(left) || left == merged {
                    self.set(left, rights)?;
                    changed.push(left);
                }
            }
            self.explain_absorption(pair, &changed)?;
        }
        Ok(!pairs.is_disjoint(&troubles))
    }

    /// Each `[B, a]` such that a FIRST-FOLLOW collision on `a` is in B, or in what can end B.
    pub(super) fn troublesome_followers(&self, grammar: &Grammar) -> Result<BTreeSet<[Symbol; 2]>> {
        let table = Table::new(grammar, 1, Strength::Strong, self.budget)?;
        let mut waiting = Vec::new();
        for collision in
            table.collisions().iter().filter(|it| it.kind == CollisionKind::FirstFollow)
        {
            let left = table.rows[collision.row].nonterminal;
            waiting.extend(collision.lookaheads.iter().flatten().map(|&terminal| [left, terminal]));
        }
        let nullable = properties::nullable(grammar);
        let mut ended_by = vec![Vec::new(); grammar.symbols.count()];
        for rule in grammar.rules() {
            let vanishing = rule.right.iter().rev().take_while(|&&it| nullable.has(it)).count();
            let enders = rule.right.iter().rev().take(vanishing + 1);
            enders.for_each(|ender| ended_by[ender.index()].push(rule.left));
        }
        let mut troubles = BTreeSet::new();
        while let Some([symbol, terminal]) = waiting.pop() {
            self.spend(symbol, 1)?;
            if troubles.insert([symbol, terminal]) {
                waiting.extend(ended_by[symbol.index()].iter().map(|&left| [left, terminal]));
            }
        }
        Ok(troubles)
    }

    /// A new `[Ba]`, whose right sides are those of `B`, each followed by `a`.
    fn absorbing(&mut self, [inner, terminal]: [Symbol; 2]) -> Result<Symbol> {
        let names = [inner, terminal].map(|symbol| self.symbols.name(symbol)).concat();
        let name = safe_name(&names);
        let merged = self.symbols.fresh(with_primes(format!("[{name}]")));
        self.adopt(merged, inner)?;
        let rights = self.rights(inner).iter().map(|right| [&right[..], &[terminal]].concat());
        self.set(merged, rights.collect())?;
        Ok(merged)
    }

    fn explain_absorption(&mut self, pair: [Symbol; 2], changed: &[Symbol]) -> Result<()> {
        let [inner, terminal] = pair.map(|symbol| self.symbols.show(symbol));
        self.explain_change(format!("absorb `{terminal}` into {inner}"), changed)
    }
}

/// `right` with `merged` for each occurrence of `pair`.
fn merge(right: &[Symbol], pair: [Symbol; 2], merged: Symbol) -> Word {
    let mut word = Word::new();
    for &symbol in right {
        match word.last_mut() {
            Some(last) if [*last, symbol] == pair => *last = merged,
            _ => word.push(symbol),
        }
    }
    word
}
