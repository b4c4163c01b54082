//! Writes the `Token` enum, and the code that takes a token apart.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use super::quoted::{angled, doc, nested, nested_text, where_clause, word};
use crate::grammar::SymbolId;
use crate::semantics::{TypeId, TypedGrammar};

/// The traits that `Token` has if its payloads do, each with the function that writes its method.
const TRAITS: [([&str; 2], Method); 3] =
    [(["fmt", "Debug"], debug), (["clone", "Clone"], clone), (["cmp", "PartialEq"], equality)];

/// It is given each variant's name and, if that has a payload, the trait of `skeleton/payload.rs` for it.
type Method = fn(Vec<(&str, Option<TokenStream>)>) -> TokenStream;

/// Whether the payloads are sure to have those traits, so that they can be derived.
pub fn has_plain_payloads(typed: &TypedGrammar) -> bool {
    let is_plain = |key: &str| !key.starts_with('&') || key.split(' ').skip(2).eq(["str"]);
    let mut payloads =
        typed.tokens.variants.iter().filter_map(|it| Some(&typed.types[it.payload?].rust));
    payloads.all(|payload| payload.is_primitive && is_plain(&payload.key))
}

/// The alias `YyToken`, and the enum itself unless it is the user's.
pub fn items(plan: &Plan) -> TokenStream {
    let (typed, tokens) = (plan.typed, &plan.typed.tokens);
    let generics = &typed.interface.token_generics;
    let (declared, arguments) = (angled(&generics.declarations()), angled(&generics.names()));
    if let Some(own_type) = &tokens.own_type {
        let own_type = nested(&own_type.rust.text);
        return quote!(type YyToken #declared = #own_type;);
    }
    let variants = tokens.variants.iter().map(|variant| {
        let (docs, name) = (docs(plan, variant.token), word(&variant.name));
        let payload = variant.payload.map(|id| nested(&typed.types[id].rust.text)).into_iter();
        quote!(#docs #name #((#payload))*)
    });
    let (name, attributes, bounds) =
        (word(&tokens.name), nested(&tokens.attributes), where_clause(generics));
    let wanted = TRAITS.iter().filter(|(path, _)| !tokens.derived.iter().any(|it| it == path[1]));
    let (mut derived, mut traits) = (Vec::new(), Vec::new());
    for &([module, name], method) in wanted {
        match has_plain_payloads(typed) {
            true => derived.push(word(format!("::core::{module}::{name}"))),
            false => traits.push(implement(plan, [module, name], method)),
        }
    }
    let derive = (!derived.is_empty()).then(|| quote!(#[derive(#(#derived),*)]));
    quote! {
        /// A token of the grammar.
        #derive #attributes
        pub enum #name #declared #bounds {
            #(#variants,)*
            /// A token that the grammar writes as a character, such as `'+'`.
            Char(char),
        }
        type YyToken #declared = #name #arguments;
        #(#traits)*
    }
}

/// The `///` comments before the token's `%token`, or else its spelling.
fn docs(plan: &Plan, token: SymbolId) -> TokenStream {
    match plan.typed.symbols[token].written.docs {
        [] => doc(&format!("The token `{}`.", plan.grammar.name(token))),
        lines => lines.iter().map(|&line| word(plan.source.slice(line))).collect(),
    }
}

/// A bound that starts with `for<…>` may be false, and then only the impl is missing.
fn implement(plan: &Plan, [module, name]: [&str; 2], method: Method) -> TokenStream {
    let (typed, tokens) = (plan.typed, &plan.typed.tokens);
    let numbered = |id: TypeId| word(format!("yy::Is{name}::<{id}>"));
    let mut payloads: BTreeSet<TypeId> =
        tokens.variants.iter().filter_map(|it| it.payload).collect();
    // A bound on a type that holds tokens would depend on itself.
    payloads.retain(|&id| !typed.types[id].rust.local_names.contains(&tokens.name));
    let payload_bounds = payloads.into_iter().map(|id| {
        let (payload, bound) = (nested(&typed.types[id].rust.text), numbered(id));
        quote!(for<'yy> #payload: #bound)
    });
    let generics = &typed.interface.token_generics;
    let bounds = generics.bounds.iter().map(|bound| nested(bound)).chain(payload_bounds);
    let method = method(
        tokens.variants.iter().map(|it| (it.name.as_str(), it.payload.map(numbered))).collect(),
    );
    let (declared, arguments) = (angled(&generics.declarations()), angled(&generics.names()));
    let [module, name, token] = [module, name, &tokens.name].map(word);
    quote!(impl #declared ::core::#module::#name for #token #arguments where #(#bounds,)* { #method })
}

fn debug(variants: Vec<(&str, Option<TokenStream>)>) -> TokenStream {
    let arms = variants.into_iter().map(|(name, payload)| {
        let (shown, name) = (name.trim_start_matches("r#"), word(name));
        match payload {
            Some(it) => quote!(Self::#name(yyvalue) => yyout.debug_tuple(#shown).field(#it::as_debug(yyvalue)).finish()),
            None => quote!(Self::#name => yyout.write_str(#shown)),
        }
    });
    quote! {
        fn fmt(&self, yyout: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            match self {
                #(#arms,)*
                Self::Char(yyvalue) => yyout.debug_tuple("Char").field(yyvalue).finish(),
            }
        }
    }
}

fn clone(variants: Vec<(&str, Option<TokenStream>)>) -> TokenStream {
    let arms = variants.into_iter().map(|(name, payload)| match (word(name), payload) {
        (name, Some(it)) => quote!(Self::#name(yyvalue) => Self::#name(#it::cloned(yyvalue))),
        (name, None) => quote!(Self::#name => Self::#name),
    });
    quote! {
        #[inline]
        fn clone(&self) -> Self {
            match self {
                #(#arms,)*
                Self::Char(yyvalue) => Self::Char(*yyvalue),
            }
        }
    }
}

fn equality(variants: Vec<(&str, Option<TokenStream>)>) -> TokenStream {
    let arms = variants.into_iter().filter_map(|(name, payload)| {
        let (payload, name) = (payload?, word(name));
        Some(quote!((Self::#name(yyleft), Self::#name(yyright)) => #payload::equals(yyleft, yyright)))
    });
    quote! {
        fn eq(&self, yyother: &Self) -> bool {
            match (self, yyother) {
                #(#arms,)*
                (Self::Char(yyleft), Self::Char(yyright)) => yyleft == yyright,
                _ => ::core::mem::discriminant(self) == ::core::mem::discriminant(yyother),
            }
        }
    }
}

/// The functions `kind` and `character` of the trait `Values`.
///
/// A `match` from each variant to its own index compiles to nothing, where one to its kind would be a jump.
pub fn classifiers(plan: &Plan) -> TokenStream {
    let tokens = &plan.typed.tokens;
    let by_pattern = (!tokens.patterns.is_empty()).then(|| {
        let patterns = tokens.patterns.iter().map(|it| nested(&it.by_reference));
        let kinds = tokens.patterns.iter().map(|it| word(it.token));
        quote!(match *yytoken { #(#patterns => return #kinds,)* _ => {} })
    });
    let (names, indices) = (tokens.variants.iter().map(|it| word(&it.name)), (0_usize..).map(word));
    let (count, kinds) =
        (word(tokens.variants.len()), tokens.variants.iter().map(|it| word(it.token)));
    let beyond_ascii =
        tokens.characters.iter().filter(|pair| !pair.0.is_ascii()).map(|&(character, token)| {
            let kind = word(token);
            quote!(YyToken::Char(#character) => #kind,)
        });
    let has_characters = !tokens.characters.is_empty();
    let ascii =
        has_characters.then(|| quote!(YyToken::Char(yyvalue) => yy::character_kind(*yyvalue),));
    let character = match has_characters || tokens.own_type.is_none() {
        true => {
            quote!(if let YyToken::Char(yyvalue) = yytoken { yy::Some(*yyvalue) } else { yy::None })
        }
        false => quote!(yy::None),
    };
    let unknown = word(plan.unknown_kind());
    quote! {
        #[inline(always)]
        fn kind(yytoken: &Self::Token) -> usize {
            /// By variant: its kind of token.
            const YYKINDS: &[u32] = &[#(#kinds,)* #unknown];
            #by_pattern
            let yyindex: usize = match yytoken { #(YyToken::#names { .. } => #indices,)* _ => #count };
            match yytoken { #(#beyond_ascii)* #ascii _ => YYKINDS[yyindex] as usize }
        }

        fn character(yytoken: &Self::Token) -> yy::Option<char> {
            #character
        }
    }
}

/// The pattern for a token, if the token type can be it. It binds the token's value, if any, to `yyvalue`.
pub fn pattern(plan: &Plan, token: SymbolId) -> Option<String> {
    let (tokens, binds) = (&plan.typed.tokens, plan.typed.type_of(token).is_some());
    if let Ok(index) = tokens.variants.binary_search_by_key(&token, |variant| variant.token) {
        let fields = if binds { "(yyvalue)" } else { " { .. }" };
        return Some(format!("YyToken::{}{fields}", tokens.variants[index].name));
    }
    if let Some((character, _)) = tokens.characters.iter().find(|pair| pair.1 == token) {
        return Some(format!(
            "YyToken::Char({}{character:?})",
            if binds { "yyvalue @ " } else { "" }
        ));
    }
    tokens
        .patterns
        .iter()
        .find(|pattern| pattern.token == token)
        .map(|it| nested_text(&it.by_value))
}

/// What an arm with a token's pattern must check too. `%pattern`s may overlap, and then `yykind` decides.
pub fn guard(plan: &Plan, token: SymbolId) -> String {
    if plan.typed.tokens.patterns.is_empty() {
        String::new()
    } else {
        format!(" if yykind == {token}")
    }
}
