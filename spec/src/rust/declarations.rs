//! The small pieces of Rust that declarations hold: fields, generics, patterns and attributes.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::visit::Visit;
use syn::{Attribute, GenericParam, Meta, Pat, Token};

use super::types::{Walk, on_one_line};
use super::{Code, Places, Reader, Type};
use crate::{Diagnostic, Span};

/// A `name: Type`.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub name: Span,
    pub type_span: Span,
}

/// A lifetime, type or const parameter.
#[derive(Clone, Debug)]
pub struct Generic {
    pub name: String,
    pub is_const: bool,
    /// All of `name: Bounds`, with the lifetimes and names that it uses.
    pub declaration: Type,
}

type Read<T> = Result<T, Box<Diagnostic>>;

impl Reader<'_> {
    /// Reads a list of `name: Type`. A name may be a keyword.
    pub fn fields(&self, span: Span) -> Read<Vec<Field>> {
        self.parse(&self.without_comments(span.into()), "list of `name: Type`", |input, places| {
            list(input, || {
                let name = places.of(input.call(syn::Ident::parse_any)?.span());
                input.parse::<Token![:]>()?;
                let (_, type_span) = with_span::<syn::Type>(input, places, span)?;
                Ok(Field { name, type_span })
            })
        })
    }

    /// Reads what stands between the `<` and the `>` of a generic function.
    pub fn generics(&self, span: Span) -> Read<Vec<Generic>> {
        self.parse(
            &self.without_comments(span.into()),
            "list of generic parameters",
            |input, places| {
                list(input, || {
                    let (start, mut walk) = (input.span(), Walk::new(places));
                    let (parameter, place) = with_span(input, places, span)?;
                    let (name, has_default) = match &parameter {
                        GenericParam::Lifetime(it) => {
                            [&it.lifetime]
                                .into_iter()
                                .chain(&it.bounds)
                                .for_each(|it| walk.visit_lifetime(it));
                            (it.lifetime.to_string(), false)
                        }
                        GenericParam::Type(it) => (it.ident.to_string(), it.default.is_some()),
                        GenericParam::Const(it) => (it.ident.to_string(), it.default.is_some()),
                    };
                    if has_default {
                        return Err(syn::Error::new(
                            start,
                            "a function's parameter has no default",
                        ));
                    }
                    walk.visit_generic_param(&parameter);
                    let text = on_one_line(self.source.text(), place);
                    let declaration = Type { text, ..walk.finish(start, self.max_nesting)? };
                    Ok(Generic {
                        name,
                        is_const: matches!(parameter, GenericParam::Const(_)),
                        declaration,
                    })
                })
            },
        )
    }

    /// Checks that `code` is a pattern.
    pub fn pattern(&self, code: &Code) -> Read<()> {
        self.parse(&self.without_comments(code.clone()), "pattern", |input, places| {
            let (start, mut walk) = (input.span(), Walk::new(places));
            walk.visit_pat(&Pat::parse_multi(input)?);
            walk.finish(start, self.max_nesting).map(drop)
        })
    }

    /// Reads outer attributes, and gives the words in their `derive`s.
    pub fn derives(&self, span: Span) -> Read<Vec<String>> {
        self.parse(&span.into(), "list of attributes", |input, places| {
            let (start, mut walk, mut words) = (input.span(), Walk::new(places), Vec::new());
            for attribute in input.call(Attribute::parse_outer)? {
                walk.visit_attribute(&attribute);
                if let Meta::List(list) = attribute.meta
                    && list.path.is_ident("derive")
                {
                    let names =
                        list.tokens.into_iter().filter(|it| matches!(it, TokenTree::Ident(_)));
                    words.extend(names.map(|name| name.to_string()));
                }
            }
            walk.finish(start, self.max_nesting).map(|_| words)
        })
    }
}

/// One or more items with a `,` between them and perhaps after them, or a `;` as in C.
fn list<T>(input: ParseStream, item: impl Fn() -> syn::Result<T>) -> syn::Result<Vec<T>> {
    let mut items = vec![item()?];
    while !input.is_empty() {
        if input.parse::<Option<Token![;]>>()?.is_none() {
            input.parse::<Token![,]>()?;
        }
        items.extend((!input.is_empty()).then(&item).transpose()?);
    }
    Ok(items)
}

/// Parses a `T`, which reaches to the next token or to the end of the `whole`.
fn with_span<T: syn::parse::Parse>(
    input: ParseStream,
    places: &Places,
    whole: Span,
) -> syn::Result<(T, Span)> {
    let (start, parsed) = (places.of(input.span()).start, input.parse()?);
    let end = if input.is_empty() { whole.end } else { places.of(input.span()).start };
    Ok((parsed, Span::new(start, end)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;

    #[test]
    fn fields_end_at_commas_outside_their_types() {
        let list = |text: &'static str| {
            let reader = Reader { source: &Source::new("f", text), max_nesting: 100 };
            let fields = reader.fields(Span::new(0, text.len())).ok()?;
            Some(fields.iter().map(|it| &text[it.type_span.range()]).collect::<Vec<_>>())
        };
        let types = list("a: Map<u8, fn() -> u8>, b: [u8; 1 << 2]; /** A. */ c: u8,").unwrap();
        assert_eq!(types, ["Map<u8, fn() -> u8>", "[u8; 1 << 2]", "u8"]);
        assert_eq!(["int n;", "std::string s", "a", ""].map(list), [None, None, None, None]);
    }
}
