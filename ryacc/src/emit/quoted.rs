//! The user's types as tokens for `quote!`, as the module `grammar` must name them.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect};
use ryacc_spec::rust::{self, Edits};

use crate::semantics::{Generics, TypedGrammar};

/// The types that many items name.
pub struct Names {
    /// `<'input, B: Build>` and `where 'input: 'a`, for an `impl` of `values`.
    pub generics: TokenStream,
    pub bounds: TokenStream,
    /// `YyValues<'input, B>`
    pub values: TokenStream,
    pub token: TokenStream,
    pub position: TokenStream,
    pub failure: TokenStream,
    /// The skeleton's `Stack`, `Span` and `Control` for those.
    pub stack: TokenStream,
    pub span: TokenStream,
    pub control: TokenStream,
    /// The tuple in which the `%parse-param`s travel.
    pub parameters: TokenStream,
}

impl Names {
    pub fn new(typed: &TypedGrammar) -> Self {
        let interface = &typed.interface;
        let [position, failure] = [&interface.position_type, &interface.error_type]
            .map(|written| written.as_ref().map(|it| it.rust.text.as_str()));
        let (at, with) = (angled(position.as_slice()), angled(failure.as_slice()));
        let (values, token) =
            (angled(&interface.generics.names()), angled(&interface.token_generics.names()));
        let parameters = interface.parameters.iter().map(|it| nested(&it.passed_type()));
        Self {
            generics: angled(&interface.generics.declarations()),
            bounds: where_clause(&interface.generics),
            values: quote!(YyValues #values),
            token: quote!(YyToken #token),
            position: nested(position.unwrap_or("usize")),
            failure: nested(failure.unwrap_or("yy::Failure")),
            stack: quote!(yy::Stack #at),
            span: quote!(yy::Span #at),
            control: quote!(yy::Control #with),
            parameters: quote!((#(#parameters,)*)),
        }
    }
}

/// The user's code, which was written two modules further out.
pub fn nested(text: &str) -> TokenStream {
    rust::tokens(&nested_text(text))
}

pub fn nested_text(text: &str) -> String {
    let (whole, mut edits) = (Span::new(0, text.len()), Edits::default());
    if text.contains("self") || text.contains("super") {
        let tokens: Vec<_> = code::significant(text, whole, Dialect::Rust).collect();
        let is_path_sign = |at: usize| {
            (at..at.saturating_add(2))
                .all(|it| tokens.get(it).is_some_and(|it| it.text(text) == ":"))
        };
        for (at, token) in tokens.iter().enumerate() {
            let starts_path = is_path_sign(at + 1) && (at < 2 || !is_path_sign(at - 2));
            match token.text(text) {
                "self" if starts_path => edits.replace(token.span, "super::super"),
                "super" if starts_path => edits.replace(token.span, "super::super::super"),
                _ => {}
            }
        }
    }
    edits.apply(text, whole)
}

/// `<a, b>`, or nothing.
pub fn angled(items: &[&str]) -> TokenStream {
    let quoted = items.iter().map(|item| nested(item));
    if items.is_empty() { quote!() } else { quote!(<#(#quoted),*>) }
}

pub fn where_clause(generics: &Generics) -> TokenStream {
    let bounds = generics.bounds.iter().map(|bound| nested(bound));
    if generics.bounds.is_empty() { quote!() } else { quote!(where #(#bounds),*) }
}

/// A name or a number of ours.
pub fn word(text: impl ToString) -> TokenStream {
    rust::tokens(&text.to_string())
}

/// The head of a function or an `impl`, laid out, up to its `{`.
pub fn head(item: TokenStream) -> String {
    rust::lay_out(quote!(#item {})).trim_end().trim_end_matches('}').to_owned()
}

/// A `///` comment.
pub fn doc(text: &str) -> TokenStream {
    let line = format!(" {}", in_comment(text));
    quote!(#[doc = #line])
}

/// Text from the spec, without what could end a comment or that rustc refuses in one.
pub fn in_comment(text: &str) -> String {
    let is_direction_mark = |it| matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|it: char| it.is_control() || is_direction_mark(it), "?")
}
