//! Tells the common causes of conflicts apart, and says how each is mended.

use super::explain::{Ambiguity, Explanation};
use super::group::Kind;
use super::wording::listed;
use crate::automaton::Item;
use crate::grammar::{Grammar, Rule, RuleId, SymbolId};
use crate::lower::Library;
use crate::provenance::Provenance;

/// Advice that holds only for an unambiguous grammar starts so, unless that is known.
const UNLESS_AMBIGUOUS: &str = "the search for an ambiguity reached its limit, \
    so it is not known whether there is one;\nif there is none, ";

pub fn advice(
    grammar: &Grammar,
    provenance: &Provenance,
    explanation: &Explanation,
) -> Option<String> {
    let group = &explanation.group;
    let case = Case {
        grammar,
        provenance,
        explanation,
        rule: group.rules[0],
        rival: explanation.rival(),
        token: grammar.name(group.places[0].1),
    };
    let of_kind = || match group.kind {
        Kind::ShiftReduce => case
            .trailing_separator()
            .or_else(|| case.dangling_part())
            .or_else(|| case.missing_precedence()),
        Kind::ReduceReduce => case.same_right_sides(),
    };
    (case.only_in_lalr().or_else(|| case.mid_rule_action()).or_else(of_kind))
        .or_else(|| case.early_decision())
        .or_else(|| case.unclear_list())
        .or_else(|| case.in_general())
}

/// Each method gives advice if it knows the cause.
struct Case<'a> {
    grammar: &'a Grammar,
    provenance: &'a Provenance,
    explanation: &'a Explanation,
    /// The first rule that can be reduced, and the item that competes with it.
    rule: RuleId,
    rival: Item,
    token: &'a str,
}

impl Case<'_> {
    fn only_in_lalr(&self) -> Option<String> {
        self.explanation.is_only_in_lalr.then(|| {
            "this conflict comes only from the way LALR(1) merges states; \
             `%define lr.type ielr` removes it"
                .to_owned()
        })
    }

    fn mid_rule_action(&self) -> Option<String> {
        self.reduced().find(|&lhs| self.provenance[lhs].is_mid_rule_action)?;
        Some(format!(
            "to run a mid-rule action the parser must already have chosen its rule, and {} does \
             not tell it;\nmove the action further right, or into one nonterminal that both rules use",
            self.token
        ))
    }

    /// `'[' list ','? ']'`, where the list itself goes on with `','`.
    fn trailing_separator(&self) -> Option<String> {
        let (grammar, reduced) = (self.grammar, &self.grammar[self.rule]);
        let rules_of = |symbol| grammar.rules_of(symbol).iter().map(|&rule| &grammar[rule].rhs);
        let token = self.explanation.group.places[0].1;
        let separator = [reduced.lhs].iter().chain(reduced.rhs.last()).find_map(|&list| {
            let is_recursive = |rhs: &&Vec<_>| rhs.len() == 3 && (rhs[0] == list || rhs[2] == list);
            let is_token = |&it: &_| it == token || rules_of(it).any(|rhs| *rhs == [token]);
            rules_of(list).filter(is_recursive).map(|rhs| rhs[1]).find(is_token)
        })?;
        // It is optional by a rule of its own, or since another alternative lacks just it.
        let is_optional = |rule: &Rule, at: usize| {
            let without = || [&rule.rhs[..at], &rule.rhs[at + 1..]].concat();
            let derives = |string: &[SymbolId]| rules_of(rule.rhs[at]).any(|rhs| rhs == string);
            derives(&[]) && derives(&[separator])
                || rule.rhs[at] == separator && rules_of(rule.lhs).any(|rhs| *rhs == without())
        };
        let trails = |rule: &Rule| {
            (1..rule.rhs.len()).any(|at| rule.rhs[at - 1] == reduced.lhs && is_optional(rule, at))
        };
        (!self.explanation.is_ambiguous() && grammar.rules.iter().any(trails)).then(|| {
            format!(
                "at {0} the parser cannot tell whether `{1}` goes on or ends with a separator;\n\
                 write `separated_trailing_list({2}, ITEM)` in place of the list and the {2} after it",
                self.token,
                grammar.name(reduced.lhs),
                grammar.name(separator)
            )
        })
    }

    /// `s: IF s • | IF s • ELSE s`, or the same with an optional part.
    fn dangling_part(&self) -> Option<String> {
        let (short, long) = (&self.grammar[self.rule], &self.grammar[self.rival.rule]);
        let is_prefix = short.lhs == long.lhs && short.rhs == long.rhs[..self.rival.dot as usize];
        let ends_open = short.rhs.last().is_none_or(|&last| !self.grammar.is_token(last));
        let is_dangling = is_prefix && ends_open && short.rhs.len() != 1;
        if !is_dangling
            || !self.explanation.is_ambiguous()
            || self.provenance[short.lhs].library.is_some()
        {
            return None;
        }
        let token = self.token;
        Some(format!(
            "as with a dangling `else`, {token} can belong to an inner or an outer construct, and \
             shifting gives it to the inner;\nif that is meant, declare `%precedence SHORTER` and \
             below it `%precedence {token}`, and end `{}` with `%prec SHORTER`",
            self.grammar.show_rule(self.rule, None)
        ))
    }

    /// `e: e '+' e • | e • '*' e`
    fn missing_precedence(&self) -> Option<String> {
        let grammar = self.grammar;
        let (rule, shifting) = (&grammar[self.rule], &grammar[self.rival.rule]);
        let operand = *rule.rhs.last().filter(|&&last| !grammar.is_token(last))?;
        let is_operator = match shifting.rhs[..self.rival.dot as usize] {
            [left] => {
                left == operand && (shifting.lhs == operand || self.explanation.is_ambiguous())
            }
            // The operator has a rule of its own, or there is none: `e: e op e`, `e: e e`.
            [] => rule.rhs[0] == operand && self.explanation.is_ambiguous(),
            _ => false,
        };
        if rule.rhs.len() < 2 || !is_operator {
            return None;
        }
        let mut lacking = self.explanation.group.tokens();
        lacking.extend(rule.precedence.filter(|token| !lacking.contains(token)));
        lacking.retain(|&token| grammar[token].precedence.is_none());
        let mut steps = Vec::new();
        if !lacking.is_empty() {
            steps.push(format!(
                "give {} a precedence with `%left`, `%right` or `%nonassoc`; later lines bind tighter",
                listed(lacking.iter().map(|&token| grammar.name(token)))
            ));
        }
        if rule.precedence.is_none() {
            let rule = grammar.show_rule(self.rule, None);
            steps.push(format!(
                "`{rule}` has no token to take a precedence from: add `%prec TOKEN`, \
                 or make the rule of its operator `%inline`"
            ));
        }
        if steps.is_empty() {
            steps.push(format!(
                "`%precedence` gives {} no associativity: use `%left`, `%right` or `%nonassoc`",
                self.token
            ));
        }
        Some(steps.join(";\n"))
    }

    fn same_right_sides(&self) -> Option<String> {
        let (one, other) = (&self.grammar[self.rule], &self.grammar[self.rival.rule]);
        if one.rhs != other.rhs || !self.explanation.is_ambiguous() {
            return None;
        }
        let (one, other) = (self.grammar.name(one.lhs), self.grammar.name(other.lhs));
        Some(if one == other {
            format!("`{one}` has this alternative twice; remove one")
        } else {
            format!(
                "`{one}` and `{other}` match the same text in the same place;\nkeep it in one of \
                 them, and tell the cases apart in an action or in the scanner"
            )
        })
    }

    /// An empty rule must be reduced before what follows it has been seen.
    fn early_decision(&self) -> Option<String> {
        let mut rules = self.explanation.group.rules.iter().map(|&rule| &self.grammar[rule]);
        let symbol = rules.find(|rule| rule.rhs.is_empty())?.lhs;
        let doubt = match self.explanation.example.as_ref()?.ambiguity {
            Ambiguity::Found => return None,
            Ambiguity::NotFound => "",
            Ambiguity::Unknown => UNLESS_AMBIGUOUS,
        };
        let name = self.grammar.name(symbol);
        let remedy = match self.provenance[symbol].library {
            Some(Library::Option) => {
                "write the rule with it and without it, or use an `%inline` rule in its place"
            }
            None if self.can_be_inlined(symbol) => "mark its rule `%inline`",
            _ => "write the rule once without the list and once with a list that is not empty",
        };
        Some(format!(
            "{doubt}the parser must decide that `{name}` is empty when it sees {}, which is too early;\n\
             to put that off, {remedy}",
            self.token
        ))
    }

    /// Lists of lists, and lists or options side by side.
    fn unclear_list(&self) -> Option<String> {
        let mut symbols = self.reduced().chain([self.grammar[self.rival.rule].lhs]);
        let symbol = symbols.find(|&symbol| self.provenance[symbol].library.is_some())?;
        self.explanation.is_ambiguous().then(|| {
            format!(
                "it is unclear where `{}` begins or ends; set it off with a token, or spell it out \
                 as a rule with `%prec`",
                self.grammar.name(symbol)
            )
        })
    }

    fn in_general(&self) -> Option<String> {
        let symbol = self.grammar[self.rule].lhs;
        let mut remedy =
            "put the choice off: make both derivations use the same symbols until they differ"
                .to_owned();
        if self.can_be_inlined(symbol) {
            remedy += &format!(", as `%inline` on `{}` may", self.grammar.name(symbol));
        }
        Some(match self.explanation.example.as_ref()?.ambiguity {
            Ambiguity::Found => "the grammar is ambiguous; \
                change the rules so that only the derivation you mean is left"
                .to_owned(),
            Ambiguity::NotFound => format!(
                "no ambiguity was found, so the parser may only need to see past {};\n{remedy}",
                self.token
            ),
            Ambiguity::Unknown => format!("{UNLESS_AMBIGUOUS}{remedy}"),
        })
    }

    fn can_be_inlined(&self, symbol: SymbolId) -> bool {
        let mut rules = self.grammar.rules_of(symbol).iter();
        self.provenance[symbol].library.is_none()
            && rules.all(|&rule| !self.grammar[rule].rhs.contains(&symbol))
    }

    /// The nonterminals that can be reduced to.
    fn reduced(&self) -> impl Iterator<Item = SymbolId> {
        self.explanation.group.rules.iter().map(|&rule| self.grammar[rule].lhs)
    }
}
