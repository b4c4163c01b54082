//! Writes what users call: `parse`, `parse_with`, and the push parser.

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use super::quoted::{Names, angled, doc, nested, word};
use super::reductions::pass;
use crate::grammar::SymbolId;

const EXPORT_LINTS: &str =
    "#[allow(unused_imports, unreachable_pub, clippy::pub_use, clippy::module_name_repetitions)]";

/// Brings the public names out to where the user's code is.
pub fn exports(plan: &Plan) -> String {
    let is_in_skeleton = |name: &&str| {
        matches!(*name, "ParseError" | "Edit") && *name != plan.typed.tokens.name
            || plan.typed.builds_tree && matches!(*name, "Kind" | "Node" | "Tree")
    };
    let exports = plan.typed.interface.exports.iter();
    let (fixed, typed): (Vec<_>, Vec<_>) = exports.map(String::as_str).partition(is_in_skeleton);
    let fixed: String = fixed.iter().map(|name| format!("{name}, ")).collect();
    format!(
        "{EXPORT_LINTS}\npub use self::yyparser::{{{fixed}grammar::{{{}}}}};\n",
        typed.join(", ")
    )
}

pub fn items(plan: &Plan) -> TokenStream {
    let (api, mut items) = (Api::new(plan), TokenStream::new());
    for entry in &plan.typed.interface.entry_points {
        items.extend(api.functions(entry.start, &entry.function));
        items.extend(entry.push_parser.as_ref().map(|name| api.push_parser(entry.start, name)));
    }
    items.extend(api.runner("yyrun", "parse", "The function that the entry points call."));
    if plan.settings.repairs {
        items.extend(api.runner("yyrepair", "repair", "The same for those that repair."));
    }
    items
}

/// The pieces that the signatures share.
struct Api<'a> {
    plan: &'a Plan<'a>,
    /// `<'input, B: Build, YyE>`, where `YyE` is the scanner's error.
    generics: TokenStream,
    driver: TokenStream,
    /// A token with its span.
    item: TokenStream,
    error: TokenStream,
    /// `, name: Type` for each `%parse-param`.
    inputs: TokenStream,
    /// The parameter for the closure.
    handler: TokenStream,
    /// The last arguments of `yyrun`, without and with the closure.
    stopping: TokenStream,
    recovering: TokenStream,
}

impl<'a> Api<'a> {
    fn new(plan: &'a Plan) -> Self {
        let Names { values, token, position, failure, .. } = &plan.names;
        let interface = &plan.typed.interface;
        let names: Vec<_> = interface.parameters.iter().map(|it| word(&it.name)).collect();
        let types: Vec<_> =
            interface.parameters.iter().map(|it| nested(&it.passed_type())).collect();
        let passed =
            interface.parameters.iter().enumerate().map(|(index, it)| word(pass(index, it)));
        let error = match (&interface.error_type, &interface.position_type) {
            (None, None) => quote!(yy::ParseError<YyE>),
            (_, None) => quote!(yy::ParseError<YyE, #failure>),
            (_, Some(_)) => quote!(yy::ParseError<YyE, #failure, #position>),
        };
        Self {
            plan,
            generics: angled(&[interface.generics.declarations(), vec!["YyE"]].concat()),
            driver: quote!(yy::Driver<#values, YyE>),
            item: quote!((yy::Result<#token, YyE>, yy::Range<#position>)),
            inputs: quote!(#(, #names: #types)*),
            handler: quote!(mut yyerror: impl ::core::ops::FnMut(#error #(, #types)*)),
            stopping: quote!(&mut (#(#names,)*), |yyfault, _| yy::Err(yyfault)),
            recovering: quote! {
                &mut (#(#names,)*),
                |yyfault, yyparameters| yy::hand_over(yyfault, |yyfault| yyerror(yyfault #(, #passed)*))
            },
            error,
        }
    }

    fn runner(&self, name: &str, method: &str, summary: &str) -> TokenStream {
        let Self { plan, generics, driver, item, error, .. } = self;
        let (Names { values, bounds, parameters, .. }, typed) = (&plan.names, plan.typed);
        let initial_actions = typed.initial_actions.iter().map(|&id| {
            let (name, named) = (word(&typed.actions[id].name), &typed.actions[id].parameters);
            let arguments =
                named.iter().map(|&index| word(pass(index, &typed.interface.parameters[index])));
            quote!(<#values>::#name(#(#arguments),*);)
        });
        let begin = (!typed.initial_actions.is_empty()).then(|| {
            quote!(if !::core::mem::replace(&mut yydriver.has_begun, true) { #(#initial_actions)* })
        });
        // A rule that has the end of the input in it reads on after the end.
        let fuse = plan.is_in_a_rule(SymbolId::END).then(|| quote!(.fuse()));
        // rustc would not inline through the shim that makes an `Fn` of a function.
        let reduce = quote! {
            #[inline(always)] |yyvalues, yystack, yycontrol, yycode, yystate, yyparameters| {
                yyvalues.yyreduce(yystack, yycontrol, yycode, yystate, yyparameters)
            },
        };
        let shift = plan.is_direct.then(|| {
            quote! {
                #[inline(always)] |yyvalues, yystack, yyrow, yytoken, yyspan, yyparameters| {
                    yyvalues.yyshift(yystack, yyrow, yytoken, yyspan, yyparameters)
                },
            }
        });
        let (name, method, summary) = (word(name), word(method), doc(summary));
        quote! {
            #summary
            fn #name #generics(
                yydriver: &mut #driver,
                yytokens: impl yy::IntoIterator<Item = #item>,
                yyparameters: &mut #parameters,
                yyhandler: impl ::core::ops::FnMut(#error, &mut #parameters) -> yy::Result<(), #error>,
            ) -> yy::Outcome<#error> #bounds {
                #begin
                yydriver.#method(yytokens.into_iter() #fuse, yyparameters, #reduce #shift yyhandler)
            }
        }
    }

    /// The runner of the functions that go on after an error, and how they do.
    fn recovery(&self) -> (TokenStream, &str) {
        match self.plan.settings.repairs {
            true => (quote!(yyrepair), "repairs the input"),
            false => (quote!(yyrun), "recovers by the grammar's `error` rules"),
        }
    }

    /// An expression for the value of a parse that `yydriver` has accepted.
    fn result(&self, start: usize) -> TokenStream {
        let (plan, typed) = (self.plan, self.plan.typed);
        match typed.type_of(plan.start_symbol(start)).map(|id| word(format!("stack{id}"))) {
            _ if typed.builds_tree => quote!(yydriver.values.finish()),
            Some(stack) if plan.uses.accept => quote! {
                yydriver.values.accepted.0.take().unwrap_or_else(|| yy::pop(&mut yydriver.values.#stack))
            },
            Some(stack) => quote!(yy::pop(&mut yydriver.values.#stack)),
            None => quote!(()),
        }
    }

    fn functions(&self, start: usize, name: &str) -> TokenStream {
        let Self { plan, generics, driver, item, error, inputs, handler, stopping, recovering } =
            self;
        let (name, name_with, bounds) =
            (word(name), word(format!("{name}_with")), &plan.names.bounds);
        let (value, result) = (nested(plan.result_type(start)), self.result(start));
        let (target, (recover, how)) = (word(plan.packed.starts[start]), self.recovery());
        let summary = doc(&format!("Parses the tokens, hands each error to `yyerror`, and {how}."));
        quote! {
            /// Parses the tokens, and stops at the first error.
            pub fn #name #generics(yytokens: impl yy::IntoIterator<Item = #item> #inputs) -> yy::Result<#value, #error> #bounds {
                let mut yydriver = <#driver>::new(#target, true);
                yyrun(&mut yydriver, yytokens, #stopping).into_result().map(|()| #result)
            }

            #summary
            pub fn #name_with #generics(yytokens: impl yy::IntoIterator<Item = #item> #inputs, #handler) -> yy::Option<#value> #bounds {
                let mut yydriver = <#driver>::new(#target, true);
                #recover(&mut yydriver, yytokens, #recovering).is_accepted().then(|| #result)
            }
        }
    }

    fn push_parser(&self, start: usize, name: &str) -> TokenStream {
        let Self { plan, generics, driver, item, error, inputs, handler, stopping, recovering } =
            self;
        let (name, bounds, target) =
            (word(name), &plan.names.bounds, word(plan.packed.starts[start]));
        let arguments = angled(&[plan.typed.interface.generics.names(), vec!["YyE"]].concat());
        let (value, result) = (nested(plan.result_type(start)), self.result(start));
        let (recover, _) = self.recovery();
        let (pushed, rest) = match plan.settings.repairs {
            true => (
                quote!(::core::iter::Iterator::chain(self.0.take_held(), [yytoken])),
                quote!(yydriver.take_held()),
            ),
            false => (quote!(yy::Some(yytoken)), quote!(yy::None)),
        };
        quote! {
            /// A parser that is given one token at a time. When a parse has ended, it is ready for the next.
            pub struct #name #generics(#driver) #bounds;

            impl #generics yy::Default for #name #arguments #bounds {
                fn default() -> Self {
                    Self::new()
                }
            }

            impl #generics #name #arguments #bounds {
                /// A parser at the start of its input.
                pub fn new() -> Self {
                    Self(yy::Driver::new(#target, false))
                }

                /// Takes a token, and stops at the first error. Gives a value only if the token ended the parse.
                pub fn push(&mut self, yytoken: #item #inputs) -> yy::Result<yy::Option<#value>, #error> {
                    let yytokens = #pushed;
                    let yyoutcome = yyrun(&mut self.0, yytokens, #stopping);
                    if yyoutcome.is_pending() {
                        return yy::Ok(yy::None);
                    }
                    let mut yydriver = ::core::mem::take(self).0;
                    yyoutcome.into_result().map(|()| yy::Some(#result))
                }

                /// Takes a token, hands each error to `yyerror`, and recovers. Is ready if the parse has ended.
                pub fn push_with(&mut self, yytoken: #item #inputs, #handler) -> ::core::task::Poll<yy::Option<#value>> {
                    let yyoutcome = #recover(&mut self.0, yy::Some(yytoken), #recovering);
                    if yyoutcome.is_pending() {
                        return ::core::task::Poll::Pending;
                    }
                    let mut yydriver = ::core::mem::take(self).0;
                    ::core::task::Poll::Ready(yyoutcome.is_accepted().then(|| #result))
                }

                /// Whether the tokens so far are a whole sentence.
                pub fn can_finish(&self) -> bool {
                    self.0.can_finish()
                }

                /// Ends the input, and stops at the first error.
                pub fn finish(&mut self #inputs) -> yy::Result<#value, #error> {
                    let mut yydriver = ::core::mem::take(self).0;
                    yydriver.is_last = true;
                    let yytokens = #rest;
                    yyrun(&mut yydriver, yytokens, #stopping).into_result().map(|()| #result)
                }

                /// Ends the input, hands each error to `yyerror`, and recovers.
                pub fn finish_with(&mut self #inputs, #handler) -> yy::Option<#value> {
                    let mut yydriver = ::core::mem::take(self).0;
                    yydriver.is_last = true;
                    #recover(&mut yydriver, yy::None, #recovering).is_accepted().then(|| #result)
                }
            }
        }
    }
}
