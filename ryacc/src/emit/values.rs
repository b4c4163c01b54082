//! Writes `YyValues`, which has one stack for each type, and its impl of `Values`.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::quoted::{Names, nested, word};
use super::{Plan, token};
use crate::semantics::{Generics, Missing, TypeId};

pub fn items(plan: &Plan) -> TokenStream {
    let (typed, Names { generics, bounds, values, token, position, failure, span, .. }) =
        (plan.typed, &plan.names);
    let stacks: Vec<_> =
        TypeId::below(typed.types.len()).map(|id| word(format!("stack{id}"))).collect();
    let types = typed.types.iter().map(|written| nested(&written.rust.text));
    let accepted: Vec<_> =
        plan.uses.accept.then(|| nested(plan.result_type(0))).into_iter().collect();
    let nothing_accepted = plan.uses.accept.then(|| quote!(accepted: yy::Accepted(yy::None),));
    let (markers, classifiers, pushes) =
        (markers(&typed.interface.generics), token::classifiers(plan), pushes(plan));
    let numbers = (1_usize..).map(word);
    let discard = plan.flag("recovers").then(|| {
        quote! {
            fn discard(&mut self, yystack: usize) {
                match yystack { #(#numbers => _ = self.#stacks.pop(),)* _ => {} }
            }
        }
    });
    let own_position = typed.interface.position_type.as_ref().map(|written| &written.rust);
    let is_after = match own_position {
        Some(_) => quote! {
            use super::Unordered as _;
            yy::Order::<#position>::is_after(yyone, yyother)
        },
        None => quote!(yyone > yyother),
    };
    let offset = plan.flag("repair").then(|| {
        let body = match own_position {
            Some(_) => quote! {
                use super::Unnumbered as _;
                yy::Order::<#position>::offset(yyposition)
            },
            None => quote!(yy::Some(yyposition)),
        };
        quote!(fn offset(yyposition: #position) -> yy::Option<usize> { #body })
    });
    let insertions = insertions(plan);
    let is_generic = |it: &ryacc_spec::rust::Type| {
        !Generics::of(&[it], &typed.interface.generics.parameters).names().is_empty()
    };
    let usual_position =
        if own_position.is_some_and(is_generic) { &quote!(usize) } else { position };
    quote! {
        /// The positions of a `ParseError` whose type does not name them.
        pub type YyPosition = #usual_position;

        /// The values of the symbols on the parser's stack, with one stack for each type.
        pub struct YyValues #generics #bounds {
            #(#stacks: yy::Vec<#types>,)*
            #(accepted: yy::Accepted<#accepted>,)*
            generics: yy::PhantomData<#markers>,
        }

        impl #generics yy::Values for #values #bounds {
            type Token = #token;
            type Position = #position;
            type Failure = #failure;

            fn new() -> Self {
                Self { #(#stacks: yy::Vec::new(),)* #nothing_accepted generics: yy::PhantomData }
            }

            #classifiers

            #[inline(always)]
            fn shift(&mut self, yytoken: yy::Option<Self::Token>, yykind: usize, _: #span) {
                match yytoken { #pushes #insertions _ => {} }
            }

            #discard
            #offset

            #[inline(always)]
            fn is_after(yyone: #position, yyother: #position) -> bool {
                #is_after
            }
        }
    }
}

/// A type that uses each lifetime and type parameter, which perhaps no stack does.
fn markers(generics: &Generics) -> TokenStream {
    let lifetimes = generics.lifetimes.iter().map(word);
    let types = generics.parameters.iter().filter(|it| !it.is_const).map(|it| word(&it.name));
    quote!((#(&#lifetimes (),)* #(fn() -> yy::PhantomData<#types>,)*))
}

/// The arms that put a token's value on its stack. Tokens of one type share an arm if they can.
fn pushes(plan: &Plan) -> TokenStream {
    let mut arms: BTreeMap<(TypeId, String), Vec<TokenStream>> = BTreeMap::new();
    for token in plan.grammar.tokens() {
        if let Some(id) = plan.typed.type_of(token) {
            let pattern = token::pattern(plan, token).map(word);
            pattern
                .into_iter()
                .for_each(|it| arms.entry((id, token::guard(plan, token))).or_default().push(it));
        }
    }
    let arm = |((id, guard), patterns): ((TypeId, String), Vec<TokenStream>)| {
        let (stack, guard) = (word(format!("stack{id}")), word(guard));
        quote!(yy::Some(#(#patterns)|*) #guard => yy::push(&mut self.#stack, yyvalue),)
    };
    arms.into_iter().map(arm).collect()
}

/// The arms that give a value to a token that repair inserts.
fn insertions(plan: &Plan) -> TokenStream {
    let arm = |missing: &Missing| {
        let (kind, stack) = (word(missing.token), word(format!("stack{}", missing.value_type)));
        let function = word(missing.function());
        quote!(yy::None if yykind == #kind => yy::push(&mut self.#stack, Self::#function()),)
    };
    plan.typed.missing.iter().map(arm).collect()
}
