//! The slots of fields and methods under inheritance.
//!
//! A member must have the same slot in every class that inherits it, and two that share a class
//! must differ. That is the colouring of a graph. Each member takes the least free slot in the order
//! of declaration, so under single inheritance a parent's slots are a prefix of its child's.

use std::collections::{BTreeMap, BTreeSet};

use ryacc_spec::Source;

use super::{Field, Member, Name, fail};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::view::{Document, Graph, Shape, Table, joined};

struct Class<'a> {
    name: &'a str,
    /// Itself included.
    ancestors: BTreeSet<usize>,
    fields: BTreeSet<usize>,
    /// For each of its methods, the class whose body it runs.
    methods: BTreeMap<usize, usize>,
}

#[derive(Default)]
pub struct Hierarchy<'a> {
    classes: Vec<Class<'a>>,
    /// Each with the class that declares it.
    fields: Vec<(Field<'a>, usize)>,
    /// A method that overrides another is the same one here.
    methods: Vec<&'a str>,
    statics: Vec<String>,
    is_multiple: bool,
}

impl<'a> Hierarchy<'a> {
    /// Gives the class's fields, the inherited ones first.
    pub fn add(
        &mut self,
        source: &Source,
        (name, span): Name<'a>,
        parents: &[Name],
        members: &[Member<'a>],
        budget: &Budget,
    ) -> Result<Vec<Field<'a>>> {
        let own = self.classes.len();
        let find = |name: &str| self.classes.iter().find(|class| class.name == name);
        if find(name).is_some() {
            return Err(fail(source, format!("`{name}` is declared twice"), span));
        }
        let mut class = Class {
            name,
            ancestors: [own].into(),
            fields: BTreeSet::new(),
            methods: BTreeMap::new(),
        };
        // The body for each name. That of the first parent wins, unless a later one overrides it.
        let mut bodies: BTreeMap<&str, usize> = BTreeMap::new();
        for &(parent, span) in parents {
            let parent = find(parent).ok_or_else(|| {
                fail(source, format!("no class `{parent}` is declared before this"), span)
            })?;
            budget.spend(ENTRY * (own + parent.fields.len() + parent.methods.len()), || {
                format!("inheriting into {name}")
            })?;
            class.ancestors.extend(&parent.ancestors);
            class.fields.extend(&parent.fields);
            class.methods.extend(&parent.methods);
            for (&method, &body) in &parent.methods {
                let known = bodies.entry(self.methods[method]).or_insert(body);
                if self.classes[body].ancestors.contains(known) {
                    *known = body;
                }
            }
        }
        for member in members {
            match *member {
                Member::Field(field) => {
                    class.fields.insert(self.fields.len());
                    self.fields.push((field, own));
                }
                Member::Method((method, _)) if bodies.insert(method, own).is_none() => {
                    class.methods.insert(self.methods.len(), own);
                    self.methods.push(method);
                }
                Member::Method(_) => {}
                Member::Static((member, _)) => self.statics.push(format!("{name}_{member}")),
            }
        }
        budget.spend(own, || format!("inheriting into {name}"))?;
        class.methods.iter_mut().for_each(|(&method, body)| *body = bodies[self.methods[method]]);
        self.is_multiple |= parents.len() > 1;
        let fields = class.fields.iter().map(|&field| self.fields[field].0).collect();
        self.classes.push(class);
        Ok(fields)
    }

    pub fn show(&self, budget: &Budget) -> Result<(Document, Graph)> {
        let fields: Vec<Vec<usize>> =
            self.classes.iter().map(|it| it.fields.iter().copied().collect()).collect();
        let methods: Vec<Vec<usize>> =
            self.classes.iter().map(|it| it.methods.keys().copied().collect()).collect();
        let (field_slots, neighbours) = color(self.fields.len(), &fields, budget)?;
        let (method_slots, _) = color(self.methods.len(), &methods, budget)?;
        let field_name = |field: usize| self.fields[field].0.name.0.to_owned();

        let mut document = Document::default();
        if !self.fields.is_empty() {
            let title =
                if self.is_multiple { "Objects, with slots found by colouring" } else { "Objects" };
            document
                .heading(title)
                .table(self.grid(&fields, &field_slots, |_, field| field_name(field)));
        }
        if self.is_multiple && !self.fields.is_empty() {
            let packed = |class: usize, field| {
                format!(
                    "{} {}",
                    field_name(field),
                    1 + fields[class].partition_point(|&it| it < field)
                )
            };
            let title = "Descriptors, with each field's place in an object without gaps";
            document.heading(title).table(self.grid(&fields, &field_slots, packed));
        }
        if !self.methods.is_empty() {
            let body = |class: usize, method| {
                format!(
                    "{}_{}",
                    self.classes[self.classes[class].methods[&method]].name, self.methods[method]
                )
            };
            document.heading("Method tables").table(self.grid(&methods, &method_slots, body));
        }
        if !self.statics.is_empty() {
            document.line(format!(
                "static, so in no object and no table: {}",
                joined(&self.statics, ", ")
            ));
        }

        let mut graph = Graph { undirected: true, ..Graph::default() };
        for (field, &slot) in field_slots.iter().enumerate() {
            let class = self.classes[self.fields[field].1].name;
            graph.node(format!("{class}.{}: {slot}", field_name(field)), Shape::Circle);
            graph.nodes[field].color = Some(slot);
            neighbours[field].iter().for_each(|&other| graph.edge(other, field, ""));
        }
        Ok((document, graph))
    }

    /// A column for each class, and a row for each slot. `-` is a gap.
    fn grid(
        &self,
        members: &[Vec<usize>],
        slots: &[usize],
        cell: impl Fn(usize, usize) -> String,
    ) -> Table {
        let mut table =
            Table::new(["slot"].into_iter().chain(self.classes.iter().map(|it| it.name)));
        for slot in 0..=slots.iter().copied().max().unwrap_or(0) {
            let cells = members.iter().enumerate().map(|(class, members)| {
                match members.iter().find(|&&member| slots[member] == slot) {
                    Some(&member) => cell(class, member),
                    None if members.iter().any(|&member| slots[member] > slot) => "-".to_owned(),
                    None => String::new(),
                }
            });
            table.row([slot.to_string()].into_iter().chain(cells));
        }
        table
    }
}

/// The slot of each member, and the earlier members that share a class with it.
fn color(
    count: usize,
    classes: &[Vec<usize>],
    budget: &Budget,
) -> Result<(Vec<usize>, Vec<BTreeSet<usize>>)> {
    let mut earlier = vec![BTreeSet::new(); count];
    for members in classes {
        budget.spend(ENTRY * (count + members.len() * members.len()), || {
            format!("colouring {count} members")
        })?;
        members.iter().enumerate().for_each(|(at, &member)| earlier[member].extend(&members[..at]));
    }
    let mut slots: Vec<usize> = Vec::new();
    for neighbours in &earlier {
        let taken: BTreeSet<usize> = neighbours.iter().map(|&other: &usize| slots[other]).collect();
        slots.extend((0..).find(|slot| !taken.contains(slot)));
    }
    Ok((slots, earlier))
}
