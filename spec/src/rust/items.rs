//! What a generator needs to know of the items in a spec's prologue and epilogue.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Attribute, Item, UseTree};

use super::{Code, Places, Reader};
use crate::{Diagnostic, Span};

#[derive(Clone, Debug, Default)]
pub struct Items {
    /// The names that the items define or import, unless under a `#[cfg]`.
    pub definitions: Vec<Definition>,
    /// The end of the last inner attribute, before which no item can stand; 0 if there is none.
    pub end_of_inner_attributes: usize,
    pub exports_macro: bool,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub span: Span,
    /// Rust keeps the names of types and of values apart. An import may be either.
    pub may_be_type: bool,
    pub may_be_value: bool,
}

impl Items {
    pub fn type_named(&self, name: &str) -> Option<&Definition> {
        self.definitions.iter().find(|it| it.may_be_type && it.name == name)
    }

    pub fn value_named(&self, name: &str) -> Option<&Definition> {
        self.definitions.iter().find(|it| it.may_be_value && it.name == name)
    }

    /// A generated `file` with these items in it, on the same lines, in a form that rustfmt leaves alone.
    ///
    /// rustfmt skips a whole file only for an inner attribute, which `include!` does not allow.
    /// So the file becomes one item: a call of a macro that gives back what it is given.
    pub fn shield_from_rustfmt(&self, file: &str) -> String {
        if self.end_of_inner_attributes > 0 {
            format!("#![cfg_attr(rustfmt, rustfmt::skip)] {file}")
        } else if self.exports_macro {
            // Its own crate could not name a macro that another macro has exported.
            file.to_owned()
        } else {
            format!("#[rustfmt::skip] cfg_select! {{ _ => {{ {file}}}}}\n")
        }
    }

    fn define(&mut self, name: &Ident, may_be_type: bool, may_be_value: bool, places: &Places) {
        let (span, name) = (places.of(name.span()), name.unraw().to_string());
        self.definitions.push(Definition { name, span, may_be_type, may_be_value });
    }

    fn add(&mut self, item: &Item, places: &Places) {
        let has =
            |attributes: &[Attribute], name| attributes.iter().any(|it| it.path().is_ident(name));
        let (attributes, name, is_type) = match item {
            Item::Enum(it) => (&it.attrs, &it.ident, true),
            Item::Mod(it) => (&it.attrs, &it.ident, true),
            Item::Struct(it) => (&it.attrs, &it.ident, true),
            Item::Trait(it) => (&it.attrs, &it.ident, true),
            Item::Type(it) => (&it.attrs, &it.ident, true),
            Item::Union(it) => (&it.attrs, &it.ident, true),
            Item::Const(it) => (&it.attrs, &it.ident, false),
            Item::Fn(it) => (&it.attrs, &it.sig.ident, false),
            Item::Static(it) => (&it.attrs, &it.ident, false),
            Item::Use(it) if !has(&it.attrs, "cfg") => return self.import(&it.tree, places),
            Item::Macro(it) => return self.exports_macro |= has(&it.attrs, "macro_export"),
            _ => return,
        };
        if !has(attributes, "cfg") {
            self.define(name, is_type, !is_type, places);
        }
    }

    fn import(&mut self, tree: &UseTree, places: &Places) {
        match tree {
            UseTree::Path(path) => self.import(&path.tree, places),
            UseTree::Group(group) => group.items.iter().for_each(|it| self.import(it, places)),
            UseTree::Name(it) => self.define(&it.ident, true, true, places),
            UseTree::Rename(it) => self.define(&it.rename, true, true, places),
            UseTree::Glob(_) => {}
        }
    }
}

impl Reader<'_> {
    /// Reads all the blocks of code that stand outside actions, as one file.
    pub fn items(&self, blocks: &[Span]) -> Result<Items, Box<Diagnostic>> {
        if blocks.is_empty() {
            return Ok(Items::default());
        }
        self.parse(&Code { spans: blocks.to_vec(), masks: Vec::new() }, "code", |input, places| {
            let (file, mut items) = (input.parse::<syn::File>()?, Items::default());
            if let Some(last) = file.attrs.last() {
                items.end_of_inner_attributes = places.of(last.bracket_token.span.join()).end;
            }
            file.items.iter().for_each(|item| items.add(item, places));
            Ok(items)
        })
    }
}
