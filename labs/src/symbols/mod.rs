//! Symbol tables in the usual organisations, and the comparisons that each makes.

use std::cmp::Ordering;

use ryacc_spec::Source;

use crate::budget::{Budget, ENTRY};
use crate::failure::{Failure, Result};
use crate::reading::{generated, refusal};
use crate::view::{Block, Document, Table, Tree, counted, joined};

generated!("names");

const SHAPE: &str = "names stand between spaces, `?x` only looks `x` up, and `{ }` enclose a block";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Organisation {
    /// Searched from the first name on
    List,
    /// Kept in order, and searched by halving
    Sorted,
    /// A list with the most often met names first
    Frequency,
    /// A binary search tree
    Tree,
    /// Chains, chosen by the sum of a name's character codes
    Hash,
    /// A stack, from which the end of a block removes its names
    Blocks,
}

#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// Looks a name up, and enters it if it is missing.
    Enter(&'a str),
    Find(&'a str),
    Open,
    Close,
}

struct Entry<'a> {
    name: &'a str,
    uses: usize,
    /// In a tree, the entries to its left and right.
    children: [Option<usize>; 2],
}

pub struct SymbolTable<'a> {
    organisation: Organisation,
    buckets: usize,
    entries: Vec<Entry<'a>>,
    /// The index of the first entry of each open block.
    blocks: Vec<usize>,
    steps: Table,
    comparisons: usize,
}

impl<'a> SymbolTable<'a> {
    pub fn new(
        source: &'a Source,
        organisation: Organisation,
        buckets: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let mut events = Vec::new();
        parser::parse(scanner::Scanner::new(source.text()), &mut events)
            .map_err(refusal!(source, SHAPE))?;
        if organisation != Organisation::Blocks && events.iter().any(|it| matches!(it, Event::Open))
        {
            return Err(Failure::Impossible(
                "only the organisation `blocks` has blocks".to_owned(),
            ));
        }
        let after = match organisation {
            Organisation::Blocks => "stack, from the top",
            Organisation::Hash => "chain",
            Organisation::Tree => "names, in the order of entry",
            _ => "table",
        };
        let mut steps = Table::new(["name", "compared with", "outcome", after]);
        steps.dividers = vec![1, 2, 3];
        let mut table = Self {
            organisation,
            buckets,
            entries: Vec::new(),
            blocks: Vec::new(),
            steps,
            comparisons: 0,
        };
        for &event in &events {
            let size = table.entries.iter().map(|entry| 1 + entry.name.len()).sum::<usize>();
            budget.spend(4 * ENTRY + size, || {
                format!("tracing a table of {} names", table.entries.len())
            })?;
            let row = table.handle(event);
            table.steps.row(row);
        }
        Ok(table)
    }

    fn handle(&mut self, event: Event<'a>) -> [String; 4] {
        let (name, enters) = match event {
            Event::Enter(name) => (name, true),
            Event::Find(name) => (name, false),
            Event::Open => {
                self.blocks.push(self.entries.len());
                return [
                    "{".to_owned(),
                    String::new(),
                    format!("level {}", self.blocks.len()),
                    self.contents(""),
                ];
            }
            Event::Close => {
                let first = self.blocks.pop().expect("the grammar pairs the braces");
                let removed = counted(self.entries.drain(first..).len(), "name");
                return [
                    "}".to_owned(),
                    String::new(),
                    format!("{removed} removed"),
                    self.contents(""),
                ];
            }
        };
        let path = self.search(name, enters);
        self.comparisons += path.len();
        let compared = joined(path.iter().map(|&index| self.entries[index].name), " ");
        let outcome = match path.last().copied().filter(|&last| self.entries[last].name == name) {
            Some(_) if enters && self.organisation == Organisation::Blocks => {
                "declared twice".to_owned()
            }
            Some(index) if self.organisation == Organisation::Blocks => {
                format!("found on level {}", self.blocks.partition_point(|&first| first <= index))
            }
            Some(index) => {
                self.count_use(index);
                "found".to_owned()
            }
            None if enters => {
                self.enter(name, path.last().copied());
                "entered".to_owned()
            }
            None => "missing".to_owned(),
        };
        [format!("{}{name}", if enters { "" } else { "?" }), compared, outcome, self.contents(name)]
    }

    fn hash(&self, name: &str) -> usize {
        name.chars().map(|it| it as usize).sum::<usize>() % self.buckets
    }

    /// A new name goes to the head of its chain.
    fn chain(&self, bucket: usize) -> impl Iterator<Item = usize> {
        (0..self.entries.len()).rev().filter(move |&it| self.hash(self.entries[it].name) == bucket)
    }

    /// The entries that `name` is compared with. It is the last of them, if it is there.
    fn search(&self, name: &str, enters: bool) -> Vec<usize> {
        let count = self.entries.len();
        let side =
            |index: usize| usize::from(name.cmp(self.entries[index].name) == Ordering::Greater);
        let mut path: Vec<usize> = match self.organisation {
            Organisation::List | Organisation::Frequency => (0..count).collect(),
            Organisation::Hash => self.chain(self.hash(name)).collect(),
            // A declaration only has to be new in its own block.
            Organisation::Blocks => {
                (self.blocks.last().copied().filter(|_| enters).unwrap_or(0)..count).rev().collect()
            }
            Organisation::Tree => {
                let below = |&index: &usize| self.entries[index].children[side(index)];
                std::iter::successors((count > 0).then_some(0), below).collect()
            }
            Organisation::Sorted => {
                let (mut rest, mut path) = (0..count, Vec::new());
                while !rest.is_empty() {
                    let middle = rest.start.midpoint(rest.end - 1);
                    rest =
                        if side(middle) == 0 { rest.start..middle } else { middle + 1..rest.end };
                    path.push(middle);
                }
                path
            }
        };
        let found = path.iter().position(|&index| self.entries[index].name == name);
        path.truncate(found.map_or(path.len(), |at| at + 1));
        path
    }

    fn enter(&mut self, name: &'a str, last_compared: Option<usize>) {
        let mut place = self.entries.len();
        if let Some(last) = last_compared {
            let side = usize::from(name > self.entries[last].name);
            match self.organisation {
                Organisation::Sorted => place = last + side,
                Organisation::Tree => self.entries[last].children[side] = Some(place),
                _ => {}
            }
        }
        self.entries.insert(place, Entry { name, uses: 1, children: [None; 2] });
    }

    fn count_use(&mut self, index: usize) {
        self.entries[index].uses += 1;
        if self.organisation == Organisation::Frequency {
            let place =
                self.entries[..index].partition_point(|it| it.uses >= self.entries[index].uses);
            self.entries[place..=index].rotate_right(1);
        }
    }

    /// The table; of a hash table, only the chain of `name`.
    fn contents(&self, name: &str) -> String {
        let names = self.entries.iter().map(|entry| entry.name);
        match self.organisation {
            Organisation::Blocks => joined(names.rev(), " "),
            Organisation::Hash => self.show_chain(self.hash(name)),
            Organisation::Frequency => {
                joined(self.entries.iter().map(|it| format!("{}({})", it.name, it.uses)), " ")
            }
            _ => joined(names, " "),
        }
    }

    fn show_chain(&self, bucket: usize) -> String {
        format!("{bucket}: {}", joined(self.chain(bucket).map(|it| self.entries[it].name), " "))
    }

    /// A lone child has `·` for its sibling, so that its side shows.
    pub fn tree(&self) -> Option<Tree> {
        let mut tree = Tree::default();
        self.entries.iter().for_each(|entry| _ = tree.branch(entry.name, Vec::new()));
        for (index, entry) in
            self.entries.iter().enumerate().filter(|(_, it)| it.children != [None; 2])
        {
            tree.nodes[index].children =
                entry.children.map(|it| it.unwrap_or_else(|| tree.leaf("·"))).into();
        }
        tree.roots.extend((!self.entries.is_empty()).then_some(0));
        (self.organisation == Organisation::Tree).then_some(tree)
    }

    pub fn document(&self) -> Document {
        let mut document = Document::default();
        document.table(self.steps.clone());
        if let Some(tree) = self.tree() {
            document.heading("Tree").push(Block::Tree(tree));
        } else if self.organisation == Organisation::Hash {
            let used = std::collections::BTreeSet::from_iter(
                self.entries.iter().map(|it| self.hash(it.name)),
            );
            let title =
                format!("Chains, by the sum of the character codes modulo {}", self.buckets);
            document.heading(title).lines(used.into_iter().map(|bucket| self.show_chain(bucket)));
        }
        document.line(counted(self.comparisons, "comparison"));
        document
    }
}
