//! Reads the directives before the first `%%`.

use ryacc_spec::{Span, error};

use super::lexer::Kind;
use super::reader::{Read, Reader, inside};
use super::spec::{Define, Description, ItemKind, Name, NameKind, Role, SymbolDeclaration};
use crate::grammar::{Associativity, Precedence};

/// For suggestions and completion.
pub const DIRECTIVES: &str = "%code %debug %define %describe %destructor %empty %expect %expect-rr \
    %initial-action %inline %left %locations %missing %nonassoc %nterm %param %parse-param %pattern %prec \
    %precedence %right %start %token %type %union %verbose";

impl Reader<'_> {
    /// Stops at `%%`, or at a rule if the `%%` was forgotten.
    pub fn declarations(&mut self) {
        while !self.at_rule_or_end() {
            let start = self.span();
            let read = match self.peek() {
                Kind::Directive | Kind::Prologue | Kind::Punct(';') => self.declaration(),
                _ => Err(self.unexpected("a directive such as `%token`, or `%%`")),
            };
            while read.is_err()
                && !matches!(self.peek(), Kind::Directive | Kind::Prologue)
                && !self.at_rule_or_end()
            {
                self.advance();
            }
            self.add_item(start, read.map_or(ItemKind::Faulty, |()| ItemKind::Declaration));
        }
    }

    pub fn at_rule_or_end(&self) -> bool {
        matches!(self.peek(), Kind::Separator | Kind::End) || self.at_rule()
    }

    pub fn declaration(&mut self) -> Read<()> {
        if let Some(block) = self.take(&Kind::Prologue) {
            self.spec.prologues.push(inside(block, 2));
            return Ok(());
        }
        let (directive, docs) = (self.directive(), self.docs());
        let span = self.advance();
        match directive.as_str() {
            ";" => {}
            "%token" | "%term" => self.symbols(Role::Token, docs)?,
            "%nterm" => self.symbols(Role::Nonterminal, docs)?,
            "%type" => self.symbols(Role::Type, docs)?,
            "%left" => self.operators(Associativity::Left)?,
            "%right" => self.operators(Associativity::Right)?,
            "%nonassoc" | "%binary" => self.operators(Associativity::Forbidden)?,
            "%precedence" => self.operators(Associativity::Unspecified)?,
            "%default-prec" => self.spec.explicit_precedence_only = false,
            "%no-default-prec" => self.spec.explicit_precedence_only = true,
            "%start" => self.starts()?,
            "%expect" => self.spec.expected.shift_reduce = Some(self.expectation(span)?),
            "%expect-rr" => self.spec.expected.reduce_reduce = Some(self.expectation(span)?),
            "%define" => self.define(span)?,
            "%debug" => self.spec.defines.push(Define {
                name: "parse.trace".into(),
                span,
                ..Define::default()
            }),
            "%describe" => self.description(span)?,
            "%pattern" => {
                let pattern = (self.symbol("a token")?, self.action(None)?);
                self.spec.patterns.push(pattern);
            }
            "%missing" => {
                let value = (self.symbol("a token")?, self.code()?);
                self.spec.missing_values.push(value);
            }
            "%glr-parser" => self.spec.glr = Some(span),
            "%verbose" => self.spec.files.verbose = true,
            "%output" => self.spec.files.output = Some(self.string()?),
            "%file-prefix" => self.spec.files.prefix = Some(self.string()?),
            "%code" => {
                let code = self.named_block()?;
                self.spec.prologues.push(code);
            }
            "%union" => {
                let fields = self.named_block()?;
                self.spec.unions.push(fields);
            }
            "%parse-param" | "%param" => {
                let blocks = self.blocks()?;
                self.spec.parameters.extend(blocks);
            }
            "%initial-action" => {
                let action = self.action(None)?;
                self.spec.initial_actions.push(action);
            }
            "%destructor" => {
                let code = self.code_for_symbols()?;
                self.spec.destructors.push(code);
            }
            _ => self.directive_for_c(&directive, span)?,
        }
        Ok(())
    }

    /// Passes over a directive that means nothing to a Rust parser.
    fn directive_for_c(&mut self, directive: &str, span: Span) -> Read<()> {
        match directive {
            "%printer" => _ = self.code_for_symbols()?,
            "%lex-param" => _ = self.blocks()?,
            "%name-prefix" | "%require" | "%skeleton" | "%language" | "%ident" => {
                _ = self.string()?
            }
            "%defines" | "%header" if matches!(self.peek(), Kind::String(_)) => _ = self.advance(),
            "%defines"
            | "%header"
            | "%locations"
            | "%pure-parser"
            | "%error-verbose"
            | "%token-table"
            | "%no-lines"
            | "%yacc"
            | "%fixed-output-files"
            | "%nondeterministic-parser" => {}
            "%prec" | "%empty" | "%inline" | "%dprec" | "%merge" => {
                let error =
                    error("misplaced-directive", format!("`{directive}` belongs in a rule"));
                return Err(self.fail(error.at(span, "")));
            }
            "%include" | "%import" => {
                let error = error(
                    "unsupported",
                    format!("`{directive}` is not supported: a spec is one file"),
                );
                let help = "for Rust code, use `mod` or `include!` in `%{ %}`; for rules, let `build.rs` join the files";
                return Err(self.fail(error.at(span, "").help(help)));
            }
            _ => {
                let error = error("unknown-directive", format!("unknown directive `{directive}`"));
                return Err(self.fail(error.at(span, "").suggest_at(
                    span,
                    directive,
                    DIRECTIVES.split(' '),
                )));
            }
        }
        Ok(())
    }

    fn operators(&mut self, associativity: Associativity) -> Read<()> {
        self.levels += 1;
        self.symbols(Role::Operator(Precedence { level: self.levels, associativity }), Vec::new())
    }

    /// `docs` are for each symbol that has none of its own.
    fn symbols(&mut self, role: Role, mut docs: Vec<Span>) -> Read<()> {
        let count = self.spec.symbols.len();
        let starts_faulty = *self.peek() == Kind::Faulty;
        let mut tag = None;
        loop {
            let mut own_docs = self.docs();
            tag = self.tag().or(tag);
            let Some(name) = self.listed_name() else { break };
            if own_docs.is_empty() {
                // What is repeated for each use has a limit.
                let length: usize = docs.iter().map(|line| line.range().len()).sum();
                own_docs = if length > self.limits.length {
                    std::mem::take(&mut docs)
                } else {
                    docs.clone()
                };
            }
            let number = if matches!(role, Role::Token | Role::Operator(_)) {
                self.take_number()
            } else {
                None
            };
            let may_have_alias = role == Role::Token && !matches!(name.kind, NameKind::String(_));
            let alias = if may_have_alias { self.alias()? } else { None };
            self.spec.symbols.push(SymbolDeclaration {
                role,
                name,
                tag,
                number,
                alias,
                docs: own_docs,
            });
            self.take(&Kind::Punct(','));
        }
        if self.spec.symbols.len() == count && !starts_faulty {
            Err(self.unexpected("a symbol"))
        } else {
            Ok(())
        }
    }

    /// The next name of a list, which ends where a rule begins.
    fn listed_name(&mut self) -> Option<Name> {
        // The names after a faulty one are still declared, so that they cause no further errors.
        while self.take(&Kind::Faulty).is_some() {}
        if self.at_rule() { None } else { self.name() }
    }

    /// The names of a list, without its commas and tags.
    fn listed_names(&mut self) -> Vec<Name> {
        let mut names = Vec::new();
        loop {
            while self.tag().or_else(|| self.take(&Kind::Punct(','))).is_some() {}
            let Some(name) = self.listed_name() else { return names };
            names.push(name);
        }
    }

    /// `"text"`, or `_("text")`, which marks it for translation in C.
    fn alias(&mut self) -> Read<Option<Name>> {
        let translated = self.text() == "_" && *self.peek_at(1) == Kind::Punct('(');
        if translated {
            self.advance();
            self.advance();
        }
        let alias = if matches!(self.peek(), Kind::String(_)) { self.name() } else { None };
        if translated {
            self.expect(&Kind::Punct(')'), "a string and `)`")?;
        }
        Ok(alias)
    }

    fn starts(&mut self) -> Read<()> {
        let first = self.identifier("a nonterminal")?;
        self.spec.starts.push(first);
        while let Some(name) = self.listed_name() {
            self.spec.starts.push(name);
        }
        Ok(())
    }

    fn description(&mut self, directive: Span) -> Read<()> {
        let text = self.string()?;
        let symbols = self.listed_names();
        if symbols.is_empty() {
            return Err(self.unexpected("a symbol"));
        }
        self.spec.descriptions.push(Description {
            text,
            symbols,
            span: directive.to(self.previous_span()),
        });
        Ok(())
    }

    fn define(&mut self, directive: Span) -> Read<()> {
        let (name, name_span) = match self.peek() {
            Kind::String(_) => (self.string()?, None),
            _ => self
                .identifier("a variable such as `lr.type`")
                .map(|name| (name.text, Some(name.span)))?,
        };
        let value_span = match self.peek() {
            Kind::Code => {
                let inside = inside(self.advance(), 1);
                let text = self.source.slice(inside);
                let start = inside.end - text.trim_start().len();
                Some(Span::new(start, start + text.trim().len()))
            }
            Kind::Identifier | Kind::Number(_) if !self.at_rule() => Some(self.advance()),
            _ => None,
        };
        let value = match value_span {
            Some(span) => self.source.slice(span).to_owned(),
            None if matches!(self.peek(), Kind::String(_)) => self.string()?,
            None => String::new(),
        };
        let span = directive.to(self.previous_span());
        self.spec.defines.push(Define { name, value, span, name_span, value_span });
        Ok(())
    }

    /// A string, after the `=` that older specs have.
    fn string(&mut self) -> Read<String> {
        self.take(&Kind::Punct('='));
        let Kind::String(value) = self.peek().clone() else {
            return Err(self.unexpected("a string"));
        };
        self.advance();
        Ok(value)
    }

    /// The inside of a `{…}`, after a name that only C needs.
    fn named_block(&mut self) -> Read<Span> {
        self.take(&Kind::Identifier);
        Ok(inside(self.code()?, 1))
    }

    /// The insides of one or more `{…}`.
    fn blocks(&mut self) -> Read<Vec<Span>> {
        let mut blocks = vec![inside(self.code()?, 1)];
        while let Some(block) = self.take(&Kind::Code) {
            blocks.push(inside(block, 1));
        }
        Ok(blocks)
    }

    /// `{…}` and the symbols and tags that it is for.
    fn code_for_symbols(&mut self) -> Read<Span> {
        let code = self.code()?;
        let names = self.listed_names();
        self.spec.mentions.extend(names);
        Ok(code)
    }
}
