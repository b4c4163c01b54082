//! The table of names: what the declarations and the rules' left sides say each name is.

use std::collections::HashMap;

use ryacc_spec::{Diagnostic, Diagnostics, Source, error};

use super::{BnfId, BnfSymbol, SymbolKind};
use crate::syntax::{ElementKind, Name, NameKind, Role, Spec, SymbolDeclaration};
use crate::warnings::Category;

pub struct SymbolTable<'a> {
    /// In the order of first appearance, which is the order of tokens in messages.
    pub symbols: Vec<BnfSymbol<'a>>,
    by_name: HashMap<&'a str, BnfId>,
    /// From an alias to the name of its token.
    aliased: HashMap<&'a str, &'a Name>,
}

pub fn declare<'a>(source: &Source, spec: &'a Spec, report: &mut Diagnostics) -> SymbolTable<'a> {
    let mut table = SymbolTable::predefined();
    // Aliases and the name of the end hold in the whole spec, also before their declarations.
    spec.symbols.iter().for_each(|declaration| table.add_other_names(declaration, report));
    table.free_yyeof(spec);
    for declaration in &spec.symbols {
        table.apply(source, declaration, report);
    }
    for definition in &spec.definitions {
        let kind = if definition.parameters.is_empty() {
            SymbolKind::Nonterminal
        } else {
            SymbolKind::Template
        };
        table.define(&definition.name, kind, definition.inline, report);
        for alternative in &definition.alternatives {
            for element in &alternative.elements {
                if let ElementKind::Term(term) = &element.kind {
                    term.for_each_name(&mut |name| {
                        if name.kind != NameKind::Identifier {
                            table.id_of(name);
                        }
                    });
                }
            }
        }
    }
    table
}

impl<'a> std::ops::Index<BnfId> for SymbolTable<'a> {
    type Output = BnfSymbol<'a>;

    fn index(&self, symbol: BnfId) -> &BnfSymbol<'a> {
        &self.symbols[symbol.index()]
    }
}

impl<'a> SymbolTable<'a> {
    fn predefined() -> Self {
        let symbol =
            |shown: &str, kind| BnfSymbol { shown: shown.to_owned(), kind, ..BnfSymbol::default() };
        let names = [("YYEOF", BnfId::END), ("error", BnfId::ERROR), ("YYerror", BnfId::ERROR)];
        Self {
            symbols: vec![
                symbol("$end", SymbolKind::Token),
                symbol("error", SymbolKind::Token),
                symbol("$accept", SymbolKind::Nonterminal),
            ],
            by_name: names.into(),
            aliased: HashMap::new(),
        }
    }

    pub fn add(&mut self, symbol: BnfSymbol<'a>) -> BnfId {
        self.symbols.push(symbol);
        BnfId::new(self.symbols.len() - 1)
    }

    pub fn find(&self, name: &Name) -> Option<BnfId> {
        let name = self.aliased.get(name.text.as_str()).copied().unwrap_or(name);
        self.by_name.get(name.text.as_str()).copied()
    }

    /// The symbol of a name, which is made if there is none.
    pub fn id_of(&mut self, name: &'a Name) -> BnfId {
        if let Some(symbol) = self.find(name) {
            return symbol;
        }
        let name = self.aliased.get(name.text.as_str()).copied().unwrap_or(name);
        let is_token = name.kind != NameKind::Identifier || name.text == "YYUNDEF";
        let symbol = self.add(BnfSymbol {
            shown: name.text.clone(),
            name: Some(name),
            kind: if is_token { SymbolKind::Token } else { SymbolKind::Undefined },
            span: name.span,
            ..BnfSymbol::default()
        });
        self.by_name.insert(&name.text, symbol);
        symbol
    }

    /// The error for a name that is no symbol.
    pub fn undefined(&self, name: &Name, may_suggest: bool) -> Diagnostic {
        let Name { text, span, .. } = name;
        let defined = self
            .symbols
            .iter()
            .take_while(|_| may_suggest)
            .filter(|symbol| !matches!(symbol.kind, SymbolKind::Undefined));
        let known = defined.filter_map(|symbol| symbol.name).map(|name| name.text.as_str());
        let error = error("undefined-symbol", format!("`{text}` is not a token and has no rules"));
        match error.at(*span, "").suggest_at(*span, text, known) {
            error if error.fixes.is_empty() => {
                error.help(format!("declare it with `%token {text}`, or add a rule `{text}: …`"))
            }
            error => error,
        }
    }

    /// Once the end has another name, a spec may declare a symbol `YYEOF` of its own.
    fn free_yyeof(&mut self, spec: &Spec) {
        const YYEOF: &str = "YYEOF";
        let mut declarations = spec.symbols.iter().filter(|it| it.name.text == YYEOF);
        let is_declared = declarations.clone().next().is_some()
            || spec.definitions.iter().any(|it| it.name.text == YYEOF);
        if is_declared
            && self[BnfId::END].name.is_some()
            && declarations.all(|it| it.number != Some(0))
        {
            self.by_name.remove(YYEOF);
        }
    }

    fn add_other_names(&mut self, declaration: &'a SymbolDeclaration, report: &mut Diagnostics) {
        let name = &declaration.name;
        if declaration.number == Some(0) && name.kind == NameKind::Identifier {
            self.by_name.insert(&name.text, BnfId::END);
            let end = &mut self.symbols[BnfId::END.index()];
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
        let SymbolDeclaration { role, name, tag, number, alias, docs } = declaration;
        let id = self.id_of(name);
        let owns = |alias: &&Name| self.aliased[alias.text.as_str()].text == name.text;
        let alias = alias.as_ref().filter(owns);
        let symbol = &mut self.symbols[id.index()];
        let first_span = symbol.span;
        let mut redeclared = |what: &str| {
            let error =
                error("redeclared-symbol", format!("`{}` {what}", name.text)).at(name.span, "");
            report.push(if id.0 > BnfId::ACCEPT.0 {
                error.at(first_span, "first named here")
            } else {
                error
            });
        };
        match (role, &symbol.kind) {
            (Role::Type, _) => {}
            (Role::Nonterminal, SymbolKind::Token) => {
                redeclared("is a token, so it cannot be a nonterminal")
            }
            (Role::Nonterminal, _) => symbol.kind = SymbolKind::Nonterminal,
            (_, SymbolKind::Nonterminal) => redeclared("is a nonterminal, so it cannot be a token"),
            _ => symbol.kind = SymbolKind::Token,
        }
        if *role == Role::Token && symbol.docs.is_empty() {
            symbol.docs = docs;
        }
        symbol.is_declared_token |= *role == Role::Token;
        if let Role::Operator(precedence) = role
            && symbol.precedence.replace(*precedence).is_some()
        {
            redeclared("already has a precedence");
        }
        if number.is_some() && symbol.number.is_some() && symbol.number != *number {
            redeclared("already has another number");
        }
        symbol.number = symbol.number.or(*number);
        let spelling = |tag| source.slice(tag).replace(char::is_whitespace, "");
        if symbol.tag.zip(*tag).is_some_and(|(old, new)| spelling(old) != spelling(new)) {
            redeclared("already has another type");
        }
        symbol.tag = symbol.tag.or(*tag);
        if let Some(alias) = alias.filter(|_| symbol.alias.is_none()) {
            (symbol.alias, symbol.shown) = (Some(alias), alias.text.clone());
        }
    }

    fn define(
        &mut self,
        name: &'a Name,
        kind: SymbolKind<'a>,
        inline: bool,
        report: &mut Diagnostics,
    ) {
        let id = self.id_of(name);
        let symbol = &mut self.symbols[id.index()];
        if symbol.is_token() {
            let error = error(
                "token-with-rules",
                format!("`{}` is a token, so it cannot have rules", name.text),
            );
            let error = error.at(name.span, "");
            report.push(if symbol.name.is_some() {
                error.at(symbol.span, "declared here")
            } else {
                error
            });
            return;
        }
        if matches!(symbol.kind, SymbolKind::Undefined) {
            symbol.span = name.span;
        }
        if !matches!(symbol.kind, SymbolKind::Template) {
            symbol.kind = kind;
        }
        symbol.is_inline |= inline;
    }
}
