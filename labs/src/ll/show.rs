//! An LL table as the textbook prints it.

use std::collections::{BTreeSet, HashMap};

use super::{Collision, CollisionKind, Strength, Table};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Symbol, Word};
use crate::trace::name_lookahead;
use crate::view::{self, Document, abridged, braced, counted, joined};

/// Every LL(1) grammar is strong, so there the word is left out.
pub fn class_name(k: usize, strength: Strength) -> String {
    format!("{}LL({k})", if k > 1 && strength == Strength::Strong { "strong " } else { "" })
}

impl Table<'_> {
    /// The lookaheads, their terminals in the order of first use, and `ε` last.
    pub fn columns(&self) -> Vec<&Word> {
        let used: BTreeSet<&Word> = self.rows.iter().flat_map(|row| row.cells.keys()).collect();
        let (empty, others): (Vec<_>, Vec<_>) = used.into_iter().partition(|it| it.is_empty());
        [others, empty].concat()
    }

    /// A full table tells the rows of one nonterminal apart by number: `A/1`, `A/2`.
    pub fn row_names(&self) -> Vec<String> {
        let mut counts: HashMap<Symbol, usize> = HashMap::new();
        let name = |row: &super::table::Row| {
            let (name, count) = (
                self.grammar.symbols.show(row.nonterminal),
                counts.entry(row.nonterminal).or_default(),
            );
            *count += 1;
            if self.strength == Strength::Full { format!("{name}/{count}") } else { name }
        };
        self.rows.iter().map(name).collect()
    }

    pub fn grid(&self, budget: &Budget) -> Result<view::Table> {
        let (columns, names) = (self.columns(), self.row_names());
        budget.spend(ENTRY * columns.len() * names.len(), || {
            format!("writing a table of {} rows and {} columns", names.len(), columns.len())
        })?;
        let header = columns.iter().map(|word| self.grammar.symbols.show_lookahead(word, self.k));
        let mut grid = view::Table::new([String::new()].into_iter().chain(header));
        for (index, row) in self.rows.iter().enumerate() {
            let mut cells = vec![names[index].clone()];
            for lookahead in &columns {
                let rules = row.cells.get(*lookahead).map_or(&[][..], Vec::as_slice);
                let entry =
                    |&rule: &usize| format!("{}, {rule}", self.expansion(index, rule, &names));
                grid.conflicts.extend((rules.len() > 1).then_some((index, cells.len())));
                let cell = joined(rules.iter().map(entry), "  /  ");
                budget.spend(cell.len() / 4, || format!("writing the row of {}", names[index]))?;
                cells.push(cell);
            }
            grid.row(cells);
        }
        Ok(grid)
    }

    /// A rule's right side, with each nonterminal under the name of its row.
    fn expansion(&self, row: usize, rule: usize, names: &[String]) -> String {
        let (symbols, right) = (&self.grammar.symbols, &self.grammar.rule(rule).right);
        let mut rows = self.rows[row].successors[&rule].iter();
        let name = |&symbol: &Symbol| match symbols.is_nonterminal(symbol).then(|| rows.next()) {
            Some(Some(&row)) => names[row].clone(),
            _ => symbols.show(symbol),
        };
        if right.is_empty() {
            symbols.show_word(right)
        } else {
            joined(right.iter().map(name), " ")
        }
    }

    pub fn explain(&self, collision: &Collision) -> String {
        let (grammar, row) = (self.grammar, &self.rows[collision.row]);
        let kind = match collision.kind {
            CollisionKind::FirstFirst => "FIRST-FIRST",
            CollisionKind::FirstFollow => "FIRST-FOLLOW",
        };
        let sorted = grammar.symbols.sorted(&collision.lookaheads);
        let lookaheads = abridged(sorted.iter().map(|word| name_lookahead(grammar, word)), "and");
        let [one, other] = collision.rules.map(|rule| grammar.cite(rule));
        let mut text = format!("{kind} collision of {one} and {other} on {lookaheads}");
        if self.strength == Strength::Full {
            let follow = grammar.symbols.show_lookaheads(&row.follow, self.k);
            text += &format!(", where {follow} follows {}", grammar.symbols.show(row.nonterminal));
        }
        text
    }

    /// The sets that the table is made from.
    pub fn working(&self) -> Document {
        let symbols = &self.grammar.symbols;
        let subscript = crate::sets::subscript(self.k);
        let mut rules =
            view::Table::new(["", "rule", &format!("FIRST{subscript} of the right side")]);
        for rule in self.grammar.rules() {
            let first = braced(symbols.show_sorted(self.first_of_rule(rule.number)));
            rules.row([rule.number.to_string(), self.grammar.show_rule(rule), first]);
        }
        let follow = self.rows.iter().zip(self.row_names()).map(|(row, name)| {
            format!("FOLLOW{subscript}({name}) = {}", symbols.show_lookaheads(&row.follow, self.k))
        });
        let mut document = Document::default();
        document.table(rules).lines(follow);
        document
    }

    /// Each pair of colliding rules, and last the number of cells with a collision.
    pub fn verdict(&self) -> Vec<String> {
        let collisions = self.collisions();
        let total = format!(
            "{}, {}",
            counted(self.rows.len(), "row"),
            counted(self.crowded_cells(), "collision")
        );
        collisions.iter().map(|collision| self.explain(collision)).chain([total]).collect()
    }

    pub fn document(&self, budget: &Budget) -> Result<Document> {
        let mut document = self.working();
        document
            .heading(format!("{} table", class_name(self.k, self.strength)))
            .table(self.grid(budget)?);
        document.lines(self.verdict());
        Ok(document)
    }
}
