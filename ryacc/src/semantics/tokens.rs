//! Which values of the token type are which tokens of the grammar.

use ryacc_spec::rust::{self, Code, Edits};
use ryacc_spec::{Diagnostic, Diagnostics, Span, code, error};

use super::types::{read_text, read_type};
use super::{Input, TypeId, TypedSymbol, Written, names, or_report};
use crate::grammar::SymbolId;
use crate::settings::at;
use crate::syntax::{Action, NameKind};

#[derive(Default)]
pub struct Tokens {
    /// `api.token.type`. Without one, an enum is generated, with this name and these attributes.
    pub own_type: Option<Written>,
    pub name: String,
    pub attributes: String,
    /// The words in the `derive`s among the attributes.
    pub derived: Vec<String>,
    /// The tokens that are told by a `%pattern`, in the order in which those are tried.
    pub patterns: Vec<Pattern>,
    /// Those that are a variant of their own, in order, and those that are a `Char`.
    pub variants: Vec<Variant>,
    pub characters: Vec<(char, SymbolId)>,
    /// `YYUNDEF`, which stands for any other token, if a rule has it.
    pub undefined: Option<SymbolId>,
}

pub struct Variant {
    pub name: String,
    pub token: SymbolId,
    pub payload: Option<TypeId>,
}

pub struct Pattern {
    pub token: SymbolId,
    pub span: Span,
    /// With `yyvalue` for `$$`, and with `ref yyvalue`.
    pub by_value: String,
    pub by_reference: String,
}

impl Tokens {
    /// Unless `has_types`, the spec's types and patterns are ignored.
    pub(super) fn new(
        input: Input,
        symbols: &[TypedSymbol],
        has_types: bool,
        report: &mut Diagnostics,
    ) -> Self {
        let (grammar, mut tokens) = (&input.lowered.grammar, Self::default());
        let own_type = input.settings.token_type.as_ref().filter(|_| has_types);
        tokens.own_type = own_type.map(|define| {
            or_report(read_type(input, &define.value, define.span), report).unwrap_or_default()
        });
        tokens.read_defines(input, report);

        let mut is_used = vec![false; symbols.len()];
        grammar.rules.iter().flat_map(|rule| &rule.rhs).for_each(|&symbol| is_used[symbol] = true);
        let mut named = Vec::new();
        for token in grammar.tokens() {
            let symbol = &symbols[token];
            if let Some(written) = symbol.written.pattern.filter(|_| has_types) {
                tokens.patterns.extend(or_report(pattern(input, token, symbol, written), report));
                continue;
            }
            match symbol.written.name.map(|name| &name.kind) {
                Some(&NameKind::Character(character)) => tokens.characters.push((character, token)),
                // A name that only lends its precedence is no token that a scanner could give.
                Some(_) if symbol.written.is_declared_token || is_used[token] => named.push(token),
                _ => {}
            }
            if symbol.written.shown == "YYUNDEF" && is_used[token] {
                tokens.undefined = Some(token);
            }
        }
        tokens.patterns.sort_by_key(|pattern| pattern.span);
        // A type of the user's has no variant for what it does not know.
        named.retain(|&token| tokens.own_type.is_none() || tokens.undefined != Some(token));
        let written: Vec<_> = named.iter().map(|&token| symbols[token].written).collect();
        let names = names::variants(&written, &input.settings.token_prefix, &["Char"]);
        let variant = |(token, name): (SymbolId, _)| Variant {
            name,
            token,
            payload: symbols[token].value_type,
        };
        tokens.variants = named.into_iter().zip(names).map(variant).collect();
        tokens
    }

    fn read_defines(&mut self, input: Input, report: &mut Diagnostics) {
        let (name, attributes) = (&input.settings.token_name, &input.settings.token_attributes);
        self.name = name.as_ref().map_or("Token", |define| &define.value).to_owned();
        let is_valid = !self.name.is_empty()
            && names::identifier(&self.name) == self.name
            && !code::is_keyword(&self.name)
            && !self.name.to_lowercase().starts_with("yy");
        if let Some(define) = name.as_ref().filter(|_| !is_valid) {
            let message = format!("the token enum cannot be named `{}`", define.value);
            report.push(at(error("invalid-value", message), define.span));
        }
        if let Some(define) = attributes {
            let read =
                read_text(input, &define.value, define.span, |rust, span| rust.derives(span));
            self.derived = or_report(read, report).unwrap_or_default();
            self.attributes = define.value.clone();
        }
        for define in name.iter().chain(attributes).filter(|_| self.own_type.is_some()) {
            let message = format!(
                "`{}` is for the generated enum, which `api.token.type` replaces",
                define.name
            );
            report.push(at(error("conflicting-defines", message), define.span));
        }
    }
}

fn pattern(
    input: Input,
    token: SymbolId,
    symbol: &TypedSymbol,
    written: &Action,
) -> Result<Pattern, Box<Diagnostic>> {
    let (span, name) =
        (Span::new(written.span.start + 1, written.span.end - 1), &symbol.written.shown);
    let fault = |message: String| error("bad-pattern", message).at(written.span, "");
    if input.settings.token_type.is_none() {
        let fault = fault("a `%pattern` needs a token type of your own".to_owned());
        return Err(fault.help("add `%define api.token.type {T}`").into());
    }
    let results: Vec<Span> =
        written.references.iter().filter(|it| it.is_result()).map(|it| it.span).collect();
    input.rust().pattern(&Code {
        spans: vec![span],
        masks: results.iter().map(|&it| (it, " y")).collect(),
    })?;
    match (symbol.value_type, results.is_empty()) {
        _ if rust::on_one_line(input.source.text(), span).contains('\n') => {
            Err(fault("a string in a pattern must be on one line".to_owned())
                .help("write `\\n`")
                .into())
        }
        (Some(_), true) => {
            Err(fault(format!("`{name}` has a value, so its pattern needs a `$$`")).into())
        }
        (None, false) => {
            let fault = fault(format!("this pattern has a `$$`, but `{name}` has no value"));
            Err(fault.help(format!("give it a type: `%token <T> {name}`")).into())
        }
        _ => {
            let binding = |binder: &str| {
                let mut edits = Edits::default();
                results.iter().for_each(|&result| edits.replace(result, binder));
                let text = edits.apply(input.source.text(), span);
                rust::on_one_line(&text, Span::new(0, text.len()))
            };
            Ok(Pattern {
                token,
                span,
                by_value: binding("yyvalue"),
                by_reference: binding("ref yyvalue"),
            })
        }
    }
}
