//! A symbol table for nested blocks, in which finding a name takes constant time.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use ryacc_spec::{Diagnostic, Source, Span, closest};

use crate::shared::Name;

/// Each search for a similar name reads the whole table, so only the first few are made.
const MAX_SEARCHES: usize = 20;

struct Entry<'input, Meaning> {
    name: Cow<'input, str>,
    meaning: Meaning,
    /// The entry of the same name that this one hides.
    hidden: Option<usize>,
}

pub struct Scopes<'input, Meaning> {
    entries: Vec<Entry<'input, Meaning>>,
    visible: HashMap<Cow<'input, str>, usize>,
    /// Where the entries of each open block start, the outermost block aside.
    starts: Vec<usize>,
    /// The uses of names that were not found, each with a similar name if there was one.
    undeclared: Vec<(Name<'input>, Option<String>)>,
    /// Declarations that the parser skipped after a syntax error.
    skipped: Vec<Span>,
}

impl<Meaning> Default for Scopes<'_, Meaning> {
    fn default() -> Self {
        let (entries, visible, starts, undeclared, skipped) = Default::default();
        Self { entries, visible, starts, undeclared, skipped }
    }
}

impl<'input, Meaning: Copy> Scopes<'input, Meaning> {
    pub fn open(&mut self) {
        self.starts.push(self.entries.len());
    }

    /// Forgets the innermost block's names, and uncovers those that they hid.
    pub fn close(&mut self) {
        let start = self.starts.pop().unwrap_or(0);
        for Entry { name, hidden, .. } in self.entries.drain(start..).rev() {
            match hidden {
                Some(index) => self.visible.insert(name, index),
                None => self.visible.remove(&name),
            };
        }
    }

    pub fn declare(&mut self, name: impl Into<Cow<'input, str>>, meaning: Meaning) {
        let name = name.into();
        let hidden = self.visible.insert(name.clone(), self.entries.len());
        self.entries.push(Entry { name, meaning, hidden });
    }

    pub fn find(&self, name: &str) -> Option<Meaning> {
        self.visible.get(name).map(|&index| self.entries[index].meaning)
    }

    pub fn find_in_innermost(&self, name: &str) -> Option<Meaning> {
        let start = self.starts.last().copied().unwrap_or(0);
        let index = self.visible.get(name).filter(|&&index| index >= start)?;
        Some(self.entries[*index].meaning)
    }

    /// Notes the use of a name that was not found.
    pub fn miss(&mut self, name: Name<'input>) {
        let entries = if self.undeclared.len() < MAX_SEARCHES { &self.entries[..] } else { &[] };
        let names = entries.iter().rev().map(|entry| &*entry.name);
        self.undeclared.push((name, closest(name.text, names).map(str::to_owned)));
    }

    pub fn skip(&mut self, declarations: Span) {
        // A span may enclose earlier ones, which then need not be read.
        while self
            .skipped
            .pop_if(|inner| inner.start >= declarations.start && inner.end <= declarations.end)
            .is_some()
        {}
        self.skipped.push(declarations);
    }

    pub fn has_skipped(&self) -> bool {
        !self.skipped.is_empty()
    }

    /// The errors for undeclared names, but not for those that skipped text may have declared.
    pub fn into_errors(self, source: &Source) -> impl Iterator<Item = Diagnostic> {
        let words = |&span| source.slice(span).split(|c: char| !c.is_alphanumeric() && c != '_');
        let excused: HashSet<&str> = self.skipped.iter().flat_map(words).collect();
        self.undeclared.into_iter().filter(move |(name, _)| !excused.contains(name.text)).map(
            |(name, similar)| name.error("is not declared").suggest(name.text, similar.as_deref()),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::Scopes;

    #[test]
    fn an_inner_name_hides_an_outer_one_until_its_block_ends() {
        let mut scopes = Scopes::default();
        scopes.declare("x", 1);
        scopes.open();
        assert_eq!((scopes.find("x"), scopes.find_in_innermost("x")), (Some(1), None));
        scopes.declare("x", 2);
        scopes.declare("y", 3);
        assert_eq!(scopes.find("x"), Some(2));
        scopes.close();
        assert_eq!((scopes.find("x"), scopes.find("y")), (Some(1), None));
    }
}
