//! The table of names: what the declarations and the rules' left sides say each name is.

use std::collections::HashMap;

use ryacc_spec::{Diagnostic, Diagnostics, Source};

use super::{Class, Entry, EntryId};
use crate::syntax::{ElementKind, Name, NameKind, Role, Spec, SymbolDeclaration, Term};
use crate::warnings::Category;

pub struct Symbols<'a> {
    /// In the order of first appearance, which is the order of tokens in messages.
    pub entries: Vec<Entry<'a>>,
    by_name: HashMap<&'a str, EntryId>,
    /// From an alias to the name of its token.
    aliased: HashMap<&'a str, &'a Name>,
}

pub fn declare<'a>(source: &Source, spec: &'a Spec, report: &mut Diagnostics) -> Symbols<'a> {
    let mut symbols = Symbols::predefined();
    // Aliases and the name of the end hold in the whole spec, also before their declarations.
    spec.symbols.iter().for_each(|declaration| symbols.add_other_names(declaration, report));
    for declaration in &spec.symbols {
        symbols.apply(source, declaration, report);
    }
    for definition in &spec.definitions {
        let class =
            if definition.parameters.is_empty() { Class::Nonterminal } else { Class::Template };
        symbols.define(&definition.name, class, definition.inline, report);
        for alternative in &definition.alternatives {
            for element in &alternative.elements {
                if let ElementKind::Term(term) = &element.kind {
                    symbols.add_literals(term);
                }
            }
        }
    }
    symbols
}

impl<'a> std::ops::Index<EntryId> for Symbols<'a> {
    type Output = Entry<'a>;

    fn index(&self, entry: EntryId) -> &Entry<'a> {
        &self.entries[entry.index()]
    }
}

impl<'a> Symbols<'a> {
    fn predefined() -> Self {
        let entry =
            |shown: &str, class| Entry { shown: shown.to_owned(), class, ..Entry::default() };
        let names =
            [("YYEOF", EntryId::END), ("error", EntryId::ERROR), ("YYerror", EntryId::ERROR)];
        Self {
            entries: vec![
                entry("$end", Class::Token),
                entry("error", Class::Token),
                entry("$accept", Class::Nonterminal),
            ],
            by_name: names.into(),
            aliased: HashMap::new(),
        }
    }

    pub fn add(&mut self, entry: Entry<'a>) -> EntryId {
        self.entries.push(entry);
        EntryId::new(self.entries.len() - 1)
    }

    /// The entry of a name, which is made if there is none.
    pub fn entry_of(&mut self, name: &'a Name) -> EntryId {
        let name = self.aliased.get(name.text.as_str()).copied().unwrap_or(name);
        if let Some(&entry) = self.by_name.get(name.text.as_str()) {
            return entry;
        }
        let is_token = name.kind != NameKind::Identifier || name.text == "YYUNDEF";
        let entry = self.add(Entry {
            shown: name.text.clone(),
            name: Some(name),
            class: if is_token { Class::Token } else { Class::Undefined },
            span: name.span,
            ..Entry::default()
        });
        self.by_name.insert(&name.text, entry);
        entry
    }

    /// The names that a misspelt one may have meant.
    pub fn defined_names(&self) -> impl Iterator<Item = &'a str> {
        let defined = self.entries.iter().filter(|entry| !matches!(entry.class, Class::Undefined));
        defined.filter_map(|entry| entry.name).map(|name| name.text.as_str())
    }

    fn add_other_names(&mut self, declaration: &'a SymbolDeclaration, report: &mut Diagnostics) {
        let name = &declaration.name;
        if declaration.number == Some(0) && name.kind == NameKind::Identifier {
            self.by_name.insert(&name.text, EntryId::END);
            let end = &mut self.entries[EntryId::END.index()];
            (end.name, end.shown, end.span) = (Some(name), name.text.clone(), name.span);
        }
        let Some(alias) = &declaration.alias else { return };
        let owner = *self.aliased.entry(&alias.text).or_insert(name);
        if owner.text != name.text {
            let warning = Category::Other.warning(
                "alias-taken",
                format!("{} is already the alias of `{}`", alias.text, owner.text),
            );
            report.push(warning.at(alias.span, "").at(owner.span, "it stands for this token"));
        }
    }

    fn apply(
        &mut self,
        source: &Source,
        declaration: &'a SymbolDeclaration,
        report: &mut Diagnostics,
    ) {
        let SymbolDeclaration { role, name, tag, number, alias } = declaration;
        let id = self.entry_of(name);
        let owns = |alias: &&Name| self.aliased[alias.text.as_str()].text == name.text;
        let alias = alias.as_ref().filter(owns);
        let entry = &mut self.entries[id.index()];
        let first_span = entry.span;
        let mut redeclared = |what: &str| {
            let error = Diagnostic::error(format!("`{}` {what}", name.text)).at(name.span, "");
            report.push(if id.0 > EntryId::ACCEPT.0 {
                error.at(first_span, "first named here")
            } else {
                error
            });
        };
        match (role, &entry.class) {
            (Role::Type, _) => {}
            (Role::Nonterminal, Class::Token) => {
                redeclared("is a token, so it cannot be a nonterminal")
            }
            (Role::Nonterminal, _) => entry.class = Class::Nonterminal,
            (_, Class::Nonterminal) => redeclared("is a nonterminal, so it cannot be a token"),
            _ => entry.class = Class::Token,
        }
        entry.is_declared_token |= *role == Role::Token;
        if let Role::Operator(precedence) = role
            && entry.precedence.replace(*precedence).is_some()
        {
            redeclared("already has a precedence");
        }
        if number.is_some() && entry.number.is_some() && entry.number != *number {
            redeclared("already has another number");
        }
        entry.number = entry.number.or(*number);
        let spelling = |tag| source.slice(tag).replace(char::is_whitespace, "");
        if entry.tag.zip(*tag).is_some_and(|(old, new)| spelling(old) != spelling(new)) {
            redeclared("already has another type");
        }
        entry.tag = entry.tag.or(*tag);
        if let Some(alias) = alias.filter(|_| entry.alias.is_none()) {
            (entry.alias, entry.shown) = (Some(alias), alias.text.clone());
        }
    }

    fn define(&mut self, name: &'a Name, class: Class<'a>, inline: bool, report: &mut Diagnostics) {
        let id = self.entry_of(name);
        let entry = &mut self.entries[id.index()];
        if entry.is_token() {
            let error =
                Diagnostic::error(format!("`{}` is a token, so it cannot have rules", name.text));
            let error = error.at(name.span, "");
            report.push(if entry.name.is_some() {
                error.at(entry.span, "declared here")
            } else {
                error
            });
            return;
        }
        if matches!(entry.class, Class::Undefined) {
            entry.span = name.span;
        }
        if !matches!(entry.class, Class::Template) {
            entry.class = class;
        }
        entry.is_inline |= inline;
    }

    fn add_literals(&mut self, term: &'a Term) {
        if term.name.kind != NameKind::Identifier {
            self.entry_of(&term.name);
        }
        for argument in &term.arguments {
            self.add_literals(argument);
        }
    }
}
