//! Reads the directives before the first `%%`.

use ryacc_spec::{Diagnostic, Span};

use super::lexer::Kind;
use super::reader::{Read, Reader, inside};
use super::spec::{Define, Name, NameKind, Role, SymbolDeclaration};
use crate::grammar::{Associativity, Precedence};

/// For suggestions.
const DIRECTIVES: &str = "%code %debug %define %destructor %empty %expect %expect-rr %initial-action \
    %inline %left %locations %nonassoc %nterm %param %parse-param %prec %precedence %right %start \
    %token %type %union %verbose";

impl Reader<'_> {
    /// Stops at `%%`, or at a rule if the `%%` was forgotten.
    pub fn declarations(&mut self) {
        let mut in_fault = false;
        while !matches!(self.peek(), Kind::Separator | Kind::End) && !self.at_rule() {
            match self.peek() {
                Kind::Directive | Kind::Prologue => in_fault = self.declaration().is_err(),
                Kind::Punct(';') => _ = self.advance(),
                _ => {
                    if !std::mem::replace(&mut in_fault, true) {
                        self.unexpected("a directive such as `%token`, or `%%`");
                    }
                    self.advance();
                }
            }
        }
    }

    pub fn declaration(&mut self) -> Read<()> {
        if let Some(block) = self.take(&Kind::Prologue) {
            self.spec.prologues.push(inside(block, 2));
            return Ok(());
        }
        let directive = self.directive();
        let span = self.advance();
        match directive.as_str() {
            "%token" | "%term" => self.symbols(Role::Token)?,
            "%nterm" => self.symbols(Role::Nonterminal)?,
            "%type" => self.symbols(Role::Type)?,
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
                value: String::new(),
                span,
            }),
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
                let error = Diagnostic::error(format!("`{directive}` belongs in a rule"));
                return Err(self.fail(error.at(span, "")));
            }
            _ => {
                let error = Diagnostic::error(format!("unknown directive `{directive}`"));
                return Err(self.fail(error.at(span, "").suggest(directive, DIRECTIVES.split(' '))));
            }
        }
        Ok(())
    }

    fn operators(&mut self, associativity: Associativity) -> Read<()> {
        self.levels += 1;
        self.symbols(Role::Operator(Precedence { level: self.levels, associativity }))
    }

    fn symbols(&mut self, role: Role) -> Read<()> {
        let count = self.spec.symbols.len();
        let starts_faulty = *self.peek() == Kind::Faulty;
        let mut tag = None;
        loop {
            tag = self.tag().or(tag);
            let Some(name) = self.listed_name() else { break };
            let number = if matches!(role, Role::Token | Role::Operator(_)) {
                self.take_number()
            } else {
                None
            };
            let may_have_alias = role == Role::Token && !matches!(name.kind, NameKind::String(_));
            let alias = if may_have_alias { self.alias()? } else { None };
            self.spec.symbols.push(SymbolDeclaration { role, name, tag, number, alias });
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

    fn define(&mut self, directive: Span) -> Read<()> {
        let name = match self.peek() {
            Kind::String(_) => self.string()?,
            _ => self.identifier("a variable such as `lr.type`")?.text,
        };
        let value = match self.peek() {
            Kind::String(_) => self.string()?,
            Kind::Code => self.source.slice(inside(self.advance(), 1)).trim().to_owned(),
            Kind::Identifier | Kind::Number(_) if !self.at_rule() => {
                self.source.slice(self.advance()).to_owned()
            }
            _ => String::new(),
        };
        self.spec.defines.push(Define { name, value, span: directive.to(self.previous_span()) });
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
        while self.tag().is_some()
            || self.listed_name().is_some()
            || self.take(&Kind::Punct(',')).is_some()
        {}
        Ok(code)
    }
}
