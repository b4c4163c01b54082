//! The index of a `.y` file.

use std::collections::{HashMap, HashSet};

use ryacc::limits::Limits;
use ryacc::lower::{self, BnfSymbol, LIBRARY, SymbolKind};
use ryacc::settings::{Options, Settings};
use ryacc::syntax::{self, Definition, ElementKind, ItemKind, Kind, Name, NameKind};
use ryacc::syntax::{Role, Spec, Term, TermKind, directive_of};
use ryacc_spec::code::{self, Dialect};
use ryacc_spec::{Diagnostics, Source, Span, rust};

use super::{Colour, Entity, Form, Heading, Index, Symbol, on_one_line, words};

pub struct Indexer<'a> {
    pub source: &'a Source,
    spec: &'a Spec,
    /// From an alias to the name of its token.
    aliases: HashMap<&'a str, &'a str>,
    /// The rules that have parameters.
    templates: HashMap<&'a str, &'a Definition>,
    pub index: Index,
}

pub fn index(source: &Source) -> Index {
    let reading = syntax::read(source, Limits::DEFAULT, &mut Diagnostics::new());
    let spec = &reading.spec;
    let aliases =
        spec.symbols.iter().filter_map(|it| Some((&*it.alias.as_ref()?.text, &*it.name.text)));
    let templates = spec.definitions.iter().filter(|it| !it.parameters.is_empty());
    let mut indexer = Indexer {
        source,
        spec,
        aliases: aliases.collect(),
        templates: templates.map(|it| (&*it.name.text, it)).collect(),
        index: Index { is_c: reading.not_rust.is_some(), ..Index::default() },
    };
    indexer.tokens();
    indexer.symbols();
    indexer.declarations();
    for item in &spec.items {
        if let ItemKind::Definition(number) = item.kind {
            indexer.definition(&spec.definitions[number], item.span);
        }
    }
    let mut index = indexer.index;
    index.words = words::find(source.text(), &index.code, index.is_c);
    index
}

/// What code calls a token of this name.
pub fn variant_of(name: &str, prefix: &str) -> String {
    let name = Name { text: name.into(), kind: NameKind::Identifier, span: Span::default() };
    let symbol = BnfSymbol { name: Some(&name), ..BnfSymbol::default() };
    ryacc::variants(&[&symbol], prefix, &["Char"]).concat()
}

impl Indexer<'_> {
    fn tokens(&mut self) {
        let (spec, index) = (self.spec, &mut self.index);
        index.colours.extend(spec.comments.iter().map(|&span| (span, Colour::Comment)));
        let variables = spec.defines.iter().filter_map(|define| define.name_span);
        index.colours.extend(variables.map(|span| (span, Colour::Option)));
        for token in &spec.tokens {
            let colour = match token.kind {
                Kind::Directive | Kind::Separator => Colour::Directive,
                Kind::Character(_) | Kind::String(_) => Colour::String,
                Kind::Number(_) => Colour::Number,
                Kind::Tag => Colour::Type,
                Kind::Code | Kind::Predicate | Kind::Prologue | Kind::Epilogue => {
                    index.code.push(token.span);
                    continue;
                }
                // An action that is not closed yet.
                Kind::Faulty if self.source.slice(token.span).starts_with('{') => {
                    index.code.push(token.span);
                    continue;
                }
                _ => continue,
            };
            index.colours.push((token.span, colour));
        }
    }

    fn symbols(&mut self) {
        let (source, spec, unheard) = (self.source, self.spec, &mut Diagnostics::new());
        let settings = Settings::new(spec, &Options::default(), unheard);
        let own_type = settings.token_type.as_ref().or(settings.token_name.as_ref());
        let path = own_type.and_then(|define| define.value.split('<').next());
        let name = path.and_then(|path| path.rsplit(':').next()).unwrap_or("Token");
        self.index.token_enum = name.trim().to_owned();
        self.index.token_prefix = settings.token_prefix.clone();

        let rust = rust::Reader { source, max_nesting: Limits::DEFAULT.nesting };
        let fields = spec.unions.iter().flat_map(|&union| rust.fields(union).unwrap_or_default());
        let fields: HashMap<&str, Span> =
            fields.map(|field| (source.slice(field.name), field.type_span)).collect();
        let of_tag =
            |tag| on_one_line(source.slice(*fields.get(source.slice(tag)).unwrap_or(&tag)));
        let default = settings.value_type.map(|define| define.value);
        let default =
            default.filter(|it| !matches!(&**it, "union" | "union-directive" | "variant"));

        for symbol in lower::to_bnf(source, spec, Limits::DEFAULT, unheard).symbols {
            let is_defined = !matches!(symbol.kind, SymbolKind::Undefined);
            let Some(name) = symbol.name.filter(|_| is_defined) else { continue };
            let is_character = matches!(name.kind, NameKind::Character(_));
            let has_variant = symbol.is_token() && !is_character && symbol.pattern.is_none();
            let takes_default = !symbol.is_token() || symbol.is_declared_token && !is_character;
            let docs =
                symbol.docs.iter().map(|&line| source.slice(line).trim_start_matches('/').trim());
            let described = Symbol {
                is_token: symbol.is_token(),
                value_type: symbol.tag.map(of_tag).or(default.clone().filter(|_| takes_default)),
                alias: symbol.alias.map(|alias| alias.text.clone()),
                precedence: symbol.precedence.map(|it| (directive_of(it.associativity), it.level)),
                docs: docs.collect::<Vec<_>>().join("\n"),
                variant: has_variant.then(|| {
                    ryacc::variants(&[&symbol], &settings.token_prefix, &["Char"]).concat()
                }),
            };
            self.index.symbols.insert(name.text.clone(), described);
        }
    }

    fn declarations(&mut self) {
        let spec = self.spec;
        let declared = spec.symbols.iter().filter(|it| it.role == Role::Token);
        let declared: HashSet<&str> = declared.map(|it| &*it.name.text).collect();
        for declaration in &spec.symbols {
            let name = &declaration.name;
            let is_definition = match declaration.role {
                Role::Token => true,
                Role::Operator(_) => !declared.contains(self.unaliased(name)),
                Role::Nonterminal | Role::Type => false,
            };
            if is_definition {
                self.index.mention(name.span, self.entity(name, &[]), Form::Definition);
                let (title, name) = (name.text.clone(), name.span);
                self.index.outline.push(Heading { title, kind: Colour::Token, name, whole: name });
            }
            for name in declaration.alias.iter().chain([name]) {
                self.name(name, &[]);
            }
            if let Some((tag, template)) = declaration.tag.zip(self.templates.get(&*name.text)) {
                self.parameters_in_type(tag, &template.parameters);
            }
        }
        let described = spec.descriptions.iter().flat_map(|description| &description.symbols);
        let with_pattern = spec.patterns.iter().map(|(name, _)| name);
        let with_value = spec.missing_values.iter().map(|(name, _)| name);
        let others = spec.starts.iter().chain(&spec.mentions).chain(described);
        others.chain(with_pattern).chain(with_value).for_each(|name| self.name(name, &[]));
    }

    /// The `X` in `%type <Vec<X>> many`.
    fn parameters_in_type(&mut self, tag: Span, parameters: &[Name]) {
        for word in code::significant(self.source.text(), tag, Dialect::Rust) {
            if let Some(named) =
                parameters.iter().find(|it| it.text == self.source.slice(word.span))
            {
                self.index.mention(word.span, Entity::Local(named.span), Form::Name);
            }
        }
    }

    fn definition(&mut self, definition: &Definition, whole: Span) {
        let Definition { name, parameters, .. } = definition;
        self.index.mention(name.span, self.entity(name, &[]), Form::Definition);
        let (title, kind) = (name.text.clone(), Colour::Nonterminal);
        self.index.outline.push(Heading {
            title,
            kind,
            name: name.span,
            whole: whole.to(name.span),
        });
        for parameter in parameters {
            self.local(parameter, format!("{}({})", name.text, parameter.text));
        }
        if let Some(label) = &definition.label {
            self.local(label, format!("{}[{}]", name.text, label.text));
        }
        for alternative in &definition.alternatives {
            for element in &alternative.elements {
                if let ElementKind::Term(term) = &element.kind {
                    self.term(term, parameters);
                }
                if let Some(label) = &element.label {
                    self.local(label, format!("{}[{}]", self.shown(element), label.text));
                }
            }
            alternative.precedence.iter().for_each(|token| self.name(token, parameters));
            self.actions(definition, alternative);
        }
    }

    fn term(&mut self, term: &Term, parameters: &[Name]) {
        let inner = match &term.kind {
            TermKind::Group(alternatives) => alternatives.iter().flatten().collect(),
            TermKind::Named { name, arguments } => {
                let is_library = !arguments.is_empty()
                    && !self.templates.contains_key(&*name.text)
                    && LIBRARY.iter().any(|rule| rule.0 == name.text);
                if !is_library {
                    self.name(name, parameters);
                } else if name.text.starts_with(char::is_alphabetic) {
                    let entity = Entity::Library(name.text.clone());
                    let summary = format!("{}  /* a rule of ryacc's library */", name.text);
                    self.index.summaries.insert(entity.clone(), summary);
                    self.index.mention(name.span, entity, Form::Name);
                }
                Vec::from_iter(arguments)
            }
        };
        inner.into_iter().for_each(|term| self.term(term, parameters));
    }

    fn local(&mut self, name: &Name, summary: String) {
        self.index.summaries.insert(Entity::Local(name.span), summary);
        self.index.mention(name.span, Entity::Local(name.span), Form::Definition);
    }

    fn name(&mut self, name: &Name, parameters: &[Name]) {
        let form = if name.kind == NameKind::Identifier { Form::Name } else { Form::Indirect };
        self.index.mention(name.span, self.entity(name, parameters), form);
    }

    pub fn entity(&self, name: &Name, parameters: &[Name]) -> Entity {
        match parameters.iter().find(|parameter| parameter.text == name.text) {
            Some(parameter) => Entity::Local(parameter.span),
            None => Entity::Symbol(self.unaliased(name).to_owned()),
        }
    }

    fn unaliased<'a>(&'a self, name: &'a Name) -> &'a str {
        self.aliases.get(&*name.text).copied().unwrap_or(&name.text)
    }
}
