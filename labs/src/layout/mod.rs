//! Where the fields of records and objects lie, and what the method tables hold.

mod objects;

use std::collections::{HashMap, HashSet};

use ryacc_spec::{Diagnostic, Source, Span};

use crate::budget::{Budget, ENTRY};
use crate::failure::{Failure, Result};
use crate::reading::{generated, refusal};
use crate::view::{Document, Graph, Table};
use objects::Hierarchy;

generated!("classes");

const SHAPE: &str =
    "write `struct R { int a; char b[8] }` or `class B extends A { int x; method f() }`";

/// In bytes. An object of a class is a pointer too.
const POINTER: u128 = 8;
const SIZES: [(u128, &[&str]); 4] = [
    (1, &["char", "byte", "bool", "boolean"]),
    (2, &["short"]),
    (4, &["int", "integer", "float"]),
    (8, &["long", "double", "real", "pointer", "string"]),
];

pub type Name<'a> = (&'a str, Span);

pub enum Declaration<'a> {
    /// With its size.
    Type(Name<'a>, u128),
    Record(Name<'a>, Vec<Member<'a>>),
    /// With its parents.
    Class(Name<'a>, Vec<Name<'a>>, Vec<Member<'a>>),
}

pub enum Member<'a> {
    Field(Field<'a>),
    Method(Name<'a>),
    /// The compiler knows its address, so no object and no table holds it.
    Static(Name<'a>),
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    name: Name<'a>,
    kind: Name<'a>,
    is_pointer: bool,
    /// Of an array's elements.
    count: u128,
}

#[derive(Clone, Copy)]
struct Extent {
    size: u128,
    alignment: u128,
}

struct Types<'a> {
    source: &'a Source,
    extents: HashMap<&'a str, Extent>,
    aligns: bool,
}

fn fail(source: &Source, message: String, span: Span) -> Failure {
    Failure::at(source, Diagnostic::error(message).at(span, ""))
}

impl<'a> Types<'a> {
    fn define(&mut self, name: &'a str, size: u128) {
        self.extents.insert(name, Extent { size, alignment: 1 << size.trailing_zeros().min(3) });
    }

    /// Each field's offset is the sum of the sizes before it, rounded up if fields are aligned.
    fn place(&self, fields: &[Field]) -> Result<(Table, Extent)> {
        let mut table = Table::new(["field", "type", "size", "offset"]);
        let mut whole = Extent { size: 0, alignment: 1 };
        for &Field { name, kind: (kind, span), is_pointer, count } in fields {
            let known = self.extents.get(if is_pointer { "pointer" } else { kind });
            let Extent { size, alignment } = *known.ok_or_else(|| {
                let error = Diagnostic::error(format!("the size of `{kind}` is not known here"))
                    .at(span, "");
                Failure::at(
                    self.source,
                    error.help(format!("declare it earlier, or give its bytes: `type {kind}: 4`")),
                )
            })?;
            let (size, alignment) =
                (size.saturating_mul(count), if self.aligns { alignment } else { 1 });
            let offset = whole.size.next_multiple_of(alignment);
            whole = Extent {
                size: offset.saturating_add(size),
                alignment: whole.alignment.max(alignment),
            };
            if whole.size > u64::MAX.into() {
                return Err(fail(
                    self.source,
                    "this field ends beyond 2^64 bytes".to_owned(),
                    name.1,
                ));
            }
            let elements = if count == 1 { String::new() } else { format!("[{count}]") };
            let kind = format!("{kind}{}{elements}", if is_pointer { "*" } else { "" });
            table.row([name.0.to_owned(), kind, size.to_string(), offset.to_string()]);
        }
        Ok((table, Extent { size: whole.size.next_multiple_of(whole.alignment), ..whole }))
    }
}

/// The document, and the coloured graph of the fields that share an object.
pub fn layout(source: &Source, aligns: bool, budget: &Budget) -> Result<(Document, Graph)> {
    let declarations =
        parser::parse(scanner::Scanner::new(source.text())).map_err(refusal!(source, SHAPE))?;
    let mut types = Types { source, extents: HashMap::new(), aligns };
    SIZES.iter().for_each(|&(size, names)| names.iter().for_each(|name| types.define(name, size)));
    for declaration in &declarations {
        if let Declaration::Class((name, _), ..) = declaration {
            types.define(name, POINTER);
        }
    }
    let (mut document, mut hierarchy) = (Document::default(), Hierarchy::default());
    for declaration in &declarations {
        let (title, fields) = match declaration {
            Declaration::Type((name, _), size) => {
                types.define(name, *size);
                continue;
            }
            Declaration::Record((name, _), members) => {
                check_names(source, members)?;
                let field = |member: &Member<'_>| match *member {
                    Member::Field(_) => Ok(()),
                    Member::Method((_, span)) | Member::Static((_, span)) => Err(fail(
                        source,
                        "only a class has methods and static members".to_owned(),
                        span,
                    )),
                };
                members.iter().try_for_each(field)?;
                (format!("Record {name}"), members.iter().filter_map(Member::field).collect())
            }
            Declaration::Class(name, parents, members) => {
                check_names(source, members)?;
                (
                    format!("Class {}", name.0),
                    hierarchy.add(source, *name, parents, members, budget)?,
                )
            }
        };
        budget.spend(8 * ENTRY * fields.len(), || format!("laying out the fields of {title}"))?;
        let (table, extent) = types.place(&fields)?;
        if let Declaration::Record((name, _), _) = declaration {
            types.extents.insert(name, extent);
        }
        document.heading(format!("{title}, of size {}", extent.size)).table(table);
    }
    if document.blocks.is_empty() {
        return Err(Failure::at(
            source,
            Diagnostic::error("there is no record or class").at(0..0, "").help(SHAPE),
        ));
    }
    let (tables, graph) = hierarchy.show(budget)?;
    document.append(tables);
    Ok((document, graph))
}

impl<'a> Member<'a> {
    fn field(&self) -> Option<Field<'a>> {
        if let Self::Field(field) = self { Some(*field) } else { None }
    }
}

fn check_names(source: &Source, members: &[Member]) -> Result<()> {
    let mut seen = HashSet::new();
    for member in members {
        let (Member::Field(Field { name, .. }) | Member::Method(name) | Member::Static(name)) =
            member;
        if !seen.insert((name.0, member.field().is_some())) {
            return Err(fail(source, format!("`{}` is declared twice", name.0), name.1));
        }
    }
    Ok(())
}
