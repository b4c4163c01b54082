//! The items that depend on the user's names and types.

use quote::{format_ident, quote};
use ryacc_spec::rust;

use crate::actions::Declarations;
use crate::features::{Feature, Features};
use crate::rules::Rules;

pub fn items(
    rules: &Rules,
    variants: &[String],
    declared: &Declarations,
    features: &Features,
) -> String {
    let only_if = |feature, tokens| features.has(feature).then_some(tokens);
    let std = features.meet("Stream | Echo | Trace").then(|| {
        quote!(
            extern crate std;
        )
    });
    let error_type = only_if(Feature::ErrorType, quote!(, YyLexError));
    let position = only_if(Feature::Positions, quote!(, Position));
    let main = only_if(Feature::Main, quote!(, program::main));
    let about = quote!(#[doc = " Text that no rule matches, an action's error, or a failure to read or write."]);
    let error = match (features.has(Feature::ErrorType), declared.error_borrows) {
        (false, _) => quote!(
            pub use super::LexError;
        ),
        (true, false) => quote!(#about pub type LexError = super::ScanError<'static>;),
        (true, true) => quote!(#about pub type LexError<'input> = super::ScanError<'input>;),
    };
    let exports = quote! {
        extern crate alloc;
        extern crate core;
        #std
        use super::{YyExtra, YyLexToken #error_type};
        #[doc = " What the user's program sees."]
        pub mod public {
            pub use super::{Scanner, StartCondition #position #main};
            #error
        }
    };

    let variants = variants.iter().map(|name| format_ident!("{name}"));
    let about = rules.conditions.iter().map(|it| format!(" The start condition `{}`.", it.name));
    let conditions = quote! {
        #[doc = " The start conditions of the spec."]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum StartCondition {
            #[default]
            #(#[doc = #about] #variants,)*
        }
    };
    format!("{}\n{}", rust::lay_out(exports), rust::lay_out(conditions))
}
