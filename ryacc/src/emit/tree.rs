//! Writes what `--tree` has in place of actions.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_spec::rust;

use super::dispatch::reduce_signature;
use super::quoted::{doc, word};
use super::{Plan, token};
use crate::grammar::SymbolId;
use crate::lower::SymbolKind;
use crate::semantics::variants;

pub fn items(plan: &Plan) -> TokenStream {
    let (tokens, classifiers, reduce) =
        (&plan.typed.tokens, token::classifiers(plan), reduce_signature(plan));
    let named = tokens.variants.iter().map(|variant| (variant.token, word(&variant.name)));
    let characters =
        tokens.characters.iter().map(|&(character, token)| (token, quote!(Char(#character))));
    let mut arms = TokenStream::new();
    for (token, variant) in named.chain(characters) {
        let written = plan.typed.symbols[token].written;
        let spellings = written.name.iter().chain(&written.alias).map(|name| &name.text);
        arms.extend(quote!(#(#spellings => Self::#variant,)*));
    }
    let discard = plan.flag("recovers").then(|| {
        quote!(
            fn discard(&mut self, _: usize) {
                self.discard()
            }
        )
    });
    let repair = plan.flag("repair").then(|| {
        quote! {
            fn skip(&mut self, yykind: usize, yyspan: yy::Span) {
                self.skip(yykind, yyspan);
            }

            fn offset(yyposition: usize) -> yy::Option<usize> {
                yy::Some(yyposition)
            }
        }
    });
    quote! {
        impl YyToken {
            /// The token that the grammar writes like this: `NUMBER`, `'+'` or `"<="`, quotes included.
            pub fn from_name(yyname: &str) -> yy::Option<Self> {
                yy::Some(match yyname { #arms _ => return yy::None })
            }
        }

        pub type YyPosition = usize;
        pub type YyValues = yy::Builder;

        impl yy::Values for YyValues {
            type Token = YyToken;
            type Position = usize;
            type Failure = yy::Failure;

            fn new() -> Self {
                Self::default()
            }

            #classifiers

            #[inline]
            fn shift(&mut self, yytoken: yy::Option<YyToken>, yykind: usize, yyspan: yy::Span) {
                self.shift(yykind, yyspan, yytoken.is_some());
            }

            #discard
            #repair

            fn is_after(yyone: usize, yyother: usize) -> bool {
                yyone > yyother
            }
        }

        impl YyValues {
            #reduce {
                self.reduce(yystack, yycontrol, yycode, yystate)
            }
        }
    }
}

/// The symbols that have a kind of node, in order, each with its variant of `Kind`.
pub fn kinds(plan: &Plan) -> Vec<(SymbolId, String)> {
    let written = |symbol: SymbolId| plan.typed.symbols[symbol].written;
    let has_node = |&symbol: &SymbolId| {
        symbol != plan.grammar.accept() && !matches!(written(symbol).kind, SymbolKind::MidRule(_))
    };
    let symbols: Vec<_> = SymbolId::below(plan.grammar.symbols.len()).filter(has_node).collect();
    let names =
        variants(&symbols.iter().map(|&symbol| written(symbol)).collect::<Vec<_>>(), "", &[]);
    symbols.into_iter().zip(names).collect()
}

pub fn kind_enum(plan: &Plan, kinds: &[(SymbolId, String)]) -> String {
    let docs = kinds.iter().map(|kind| doc(&format!("`{}`", plan.grammar.name(kind.0))));
    let names = kinds.iter().map(|kind| word(&kind.1));
    rust::lay_out(quote! {
        /// The symbols of the grammar.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Kind { #(#docs #names,)* }
    })
}
