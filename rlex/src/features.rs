//! The parts of a scanner that are there only if its spec needs them.

use std::collections::BTreeSet;

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature { $($(#[$doc])* $name,)* }

        impl Feature {
            /// The skeletons' `//@if` lines use the names of the variants.
            fn named(name: &str) -> Self {
                match name {
                    $(stringify!($name) => Self::$name,)*
                    _ => unreachable!("a skeleton asks for the feature `{name}`"),
                }
            }
        }
    };
}

features! {
    // What options ask for.
    Bytes, Clone, Debug, ErrorType, Lines, Main, Positions, Send, Stream, Trace,
    // What actions use.
    Buffers, Echo, Input, KeepStart, Less, LineStart, More, Reject, Revisits, Stack, Unput,
    // What patterns, and the code for their states, use.
    Anchors, Direct, Keywords, RunUntil, RunWithin, Trailing, WideCharacters,
}

#[derive(Clone, Debug, Default)]
pub struct Features(BTreeSet<Feature>);

impl Features {
    pub fn has(&self, feature: Feature) -> bool {
        self.0.contains(&feature)
    }

    pub fn add(&mut self, feature: Feature) {
        self.0.insert(feature);
    }

    pub fn add_if(&mut self, feature: Feature, is_needed: bool) {
        self.0.extend(is_needed.then_some(feature));
    }

    /// Whether a skeleton's condition holds: `Stream`, `!Stream`, or `Stream | Echo`.
    pub fn meet(&self, condition: &str) -> bool {
        let holds =
            |it: &str| self.has(Feature::named(it.trim_start_matches('!'))) != it.starts_with('!');
        condition.split(" | ").any(holds)
    }
}
