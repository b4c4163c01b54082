//! What a generator needs to know of a type: its lifetimes, its names, and when two are one.

use syn::Token;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};

use super::{Edits, Places, Reader};
use crate::code::{self, Dialect, Kind};
use crate::{Diagnostic, Span};

#[derive(Clone, Debug, Default)]
pub struct Type {
    /// As it is written, but on one line and without comments.
    pub text: String,
    /// The same for all ways to spell the type with these paths: `(u8, u8)` and `(u8,u8,)`.
    pub key: String,
    /// The named lifetimes that it takes from outside.
    pub lifetimes: Vec<String>,
    /// The names that its paths start with, and where each stands in the text that was read.
    pub roots: Vec<(String, Span)>,
    /// What must outlive which lifetime: `&'a Node<'b>` gives `(Node, 'a)` and `('b, 'a)`.
    pub outlives: Vec<(String, String)>,
    /// The last names of the paths that may lead to the spec's own module, outside `dyn`.
    pub local_names: Vec<String>,
    /// Whether a lifetime is left out, where no function type allows that.
    pub has_elided_lifetime: bool,
    /// Whether it uses `impl Trait`.
    pub is_opaque: bool,
    /// Whether it is `Copy` whatever the user has defined.
    pub is_primitive: bool,
    /// `T`, if this is `&mut T` or `&'a mut T`.
    pub mutable_referent: Option<String>,
}

const PRIMITIVES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

impl Reader<'_> {
    pub fn rust_type(&self, span: Span) -> Result<Type, Box<Diagnostic>> {
        let text = self.source.text();
        self.parse(&self.without_comments(span.into()), "type", |input, places| {
            let (start, mut walk) = (input.span(), Walk::new(places));
            let written = input.parse()?;
            walk.visit_type(&written);
            let plain = std::mem::take(&mut walk.respelling).apply(text, span);
            let words = code::significant(&plain, Span::new(0, plain.len()), Dialect::Rust);
            let mut found = walk.finish(start, self.max_nesting)?;
            found.text = on_one_line(text, span);
            found.key = words.map(|word| word.text(&plain)).collect::<Vec<_>>().join(" ");
            found.is_primitive = PRIMITIVES.split(' ').any(|name| name == found.key);
            if let syn::Type::Reference(reference) = written {
                let rest = |word: Token![mut]| Span::new(places.of(word.span).end, span.end);
                found.is_primitive = reference.mutability.is_none();
                found.mutable_referent = reference.mutability.map(|it| on_one_line(text, rest(it)));
            }
            Ok(found)
        })
    }
}

/// The code with one space for each run of white space and comments.
pub fn on_one_line(text: &str, span: Span) -> String {
    let mut line = String::new();
    for token in code::tokens(text, span, Dialect::Rust) {
        match token.kind {
            Kind::Space | Kind::Comment if line.ends_with(' ') => {}
            Kind::Space | Kind::Comment => line.push(' '),
            _ => line += token.text(text),
        }
    }
    line.trim().to_owned()
}

/// The walk over a type, or over any other code that is to be quoted.
pub struct Walk<'a> {
    places: &'a Places,
    found: Type,
    /// Takes out the commas, parentheses and `::` that change nothing.
    respelling: Edits,
    /// The lifetimes of each `for<…>` so far, and those of the references around this place.
    bound: Vec<String>,
    borrowed_for: Vec<String>,
    /// How many function types, `dyn`s and types of any kind are around this place.
    functions: usize,
    objects: usize,
    depth: usize,
    deepest: usize,
    is_stable: bool,
}

impl<'a> Walk<'a> {
    pub fn new(places: &'a Places) -> Self {
        Self {
            places,
            found: Type::default(),
            respelling: Edits::default(),
            bound: Vec::new(),
            borrowed_for: Vec::new(),
            functions: 0,
            objects: 0,
            depth: 0,
            deepest: 0,
            is_stable: true,
        }
    }

    /// Refuses what could not be quoted and laid out.
    pub fn finish(self, start: proc_macro2::Span, max_nesting: usize) -> syn::Result<Type> {
        let reason = match self.deepest {
            _ if !self.is_stable => "this is not stable Rust".to_owned(),
            depth if depth > max_nesting.saturating_mul(2) => {
                format!("this is {depth} levels deep")
            }
            _ => return Ok(self.found),
        };
        Err(syn::Error::new(start, reason))
    }

    fn deeper(&mut self) {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
    }

    fn drop_sign(&mut self, span: proc_macro2::Span) {
        self.respelling.replace(self.places.of(span), " ");
    }

    fn drop_last_comma<T>(&mut self, list: &Punctuated<T, Token![,]>) {
        if let Some(comma) = list.pairs().next_back().and_then(|last| last.into_tuple().1) {
            self.drop_sign(comma.span);
        }
    }

    fn must_outlive_references(&mut self, name: &str) {
        let shorter = self.borrowed_for.iter().filter(|lifetime| *lifetime != name);
        self.found.outlives.extend(shorter.map(|lifetime| (name.to_owned(), lifetime.clone())));
    }

    fn is_free(&self, lifetime: &str) -> bool {
        !matches!(lifetime, "'static" | "'_") && !self.bound.iter().any(|it| it == lifetime)
    }
}

impl Visit<'_> for Walk<'_> {
    fn visit_type(&mut self, written: &syn::Type) {
        use syn::Type::{FnPtr, ImplTrait, Paren, Reference, TraitObject, Tuple};
        let outer = (self.functions, self.objects, self.depth, self.borrowed_for.len());
        self.deeper();
        match written {
            Tuple(tuple) if tuple.elems.len() > 1 => self.drop_last_comma(&tuple.elems),
            Paren(it) if !matches!(&*it.elem, TraitObject(object) if object.bounds.len() > 1) => {
                self.drop_sign(it.paren_token.span.open());
                self.drop_sign(it.paren_token.span.close());
            }
            FnPtr(function) => {
                self.drop_last_comma(&function.inputs);
                self.functions += 1;
            }
            Reference(reference) => match reference.lifetime.as_ref().map(ToString::to_string) {
                Some(lifetime) if self.is_free(&lifetime) => self.borrowed_for.push(lifetime),
                Some(_) => {}
                None => self.found.has_elided_lifetime |= self.functions == 0,
            },
            TraitObject(_) => self.objects += 1,
            ImplTrait(_) => self.found.is_opaque = true,
            _ => {}
        }
        visit::visit_type(self, written);
        (self.functions, self.objects, self.depth) = (outer.0, outer.1, outer.2);
        self.borrowed_for.truncate(outer.3);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let (first, last) =
            (&path.segments[0].ident, &path.segments[path.segments.len() - 1].ident);
        let is_near =
            path.segments.len() == 1 || ["crate", "self", "super"].iter().any(|it| first == it);
        if path.leading_colon.is_none() {
            self.found.roots.push((first.to_string(), self.places.of(first.span())));
            self.must_outlive_references(&first.to_string());
            self.found.local_names.extend((is_near && self.objects == 0).then(|| last.to_string()));
        }
        for segment in &path.segments {
            match &segment.arguments {
                syn::PathArguments::AngleBracketed(list) => {
                    self.drop_last_comma(&list.args);
                    list.colon2_token
                        .iter()
                        .flat_map(|it| it.spans)
                        .for_each(|it| self.drop_sign(it));
                    list.args.iter().for_each(|argument| self.visit_generic_argument(argument));
                }
                syn::PathArguments::Parenthesized(list) => {
                    self.drop_last_comma(&list.inputs);
                    self.functions += 1;
                    self.visit_parenthesized_generic_arguments(list);
                    self.functions -= 1;
                }
                syn::PathArguments::None => {}
            }
        }
    }

    fn visit_lifetime_param(&mut self, parameter: &syn::LifetimeParam) {
        self.bound.push(parameter.lifetime.to_string());
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        let name = lifetime.to_string();
        self.found.has_elided_lifetime |= name == "'_" && self.functions == 0;
        if self.is_free(&name) {
            self.must_outlive_references(&name);
            self.found.lifetimes.push(name);
        }
    }

    /// A constant, as in `[T; N]`. It may name a parameter, and its types may leave lifetimes out.
    fn visit_expr(&mut self, constant: &syn::Expr) {
        self.functions += 1;
        self.deeper();
        visit::visit_expr(self, constant);
        (self.functions, self.depth) = (self.functions - 1, self.depth - 1);
    }

    /// What a macro makes of its tokens is unknown, but the lifetimes among them are needed.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let text = call.tokens.to_string();
        for token in code::tokens(&text, Span::new(0, text.len()), Dialect::Rust) {
            if token.kind == Kind::Lifetime && self.is_free(token.text(&text)) {
                self.found.lifetimes.push(token.text(&text).to_owned());
            }
        }
    }

    fn visit_pat(&mut self, pattern: &syn::Pat) {
        self.deeper();
        visit::visit_pat(self, pattern);
        self.depth -= 1;
    }

    fn visit_meta_list(&mut self, _: &syn::MetaList) {}

    /// `syn` keeps as tokens what is not yet Rust, and that cannot be laid out.
    fn visit_token_stream(&mut self, tokens: &proc_macro2::TokenStream) {
        self.is_stable &= tokens.is_empty();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;

    fn read(text: &str) -> Type {
        let reader = Reader { source: &Source::new("f", text), max_nesting: 100 };
        reader.rust_type(Span::new(0, text.len())).unwrap()
    }

    #[test]
    fn lifetimes_are_those_that_come_from_outside() {
        let written = read("(&'a [&'b u8], &'static str, for<'c> fn(&'c u8) -> m!('d))");
        assert_eq!(written.lifetimes, ["'a", "'b", "'d"]);
        assert_eq!(written.outlives[0], ("'b".to_owned(), "'a".to_owned()));
    }

    #[test]
    fn a_lifetime_may_be_left_out_only_in_a_function_type() {
        for fine in ["([u8; A[0] & B], Flag<{ A && B }>)", "fn(&u8)", "Box<dyn Fn(A<'_>) -> &u8>"] {
            assert!(!read(fine).has_elided_lifetime, "{fine}");
        }
        assert!(read("(fn(), &u8)").has_elided_lifetime && read("A<'_>").has_elided_lifetime);
    }

    #[test]
    fn spelling_does_not_tell_types_apart() {
        assert_eq!(read(" Vec::<(u8, (u8),), /* bytes */\n>").key, read("Vec<(u8,u8)>").key);
        assert_ne!(read("(u8,)").key, read("(u8)").key);
    }

    #[test]
    fn a_path_counts_by_where_it_starts() {
        assert_eq!(read("(A<crate::b::C>, syn::D, &'a dyn E)").local_names, ["A", "C"]);
    }
}
