//! The rules with parameters that every spec has: options and lists.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Option,
    List,
    NonemptyList,
    SeparatedList,
    SeparatedNonemptyList,
}

/// The action of a library rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    None,
    Some,
    EmptyList,
    ListOfOne,
    /// Pushes the last value on the first.
    Append,
}

/// A symbol on the right side of a library rule.
#[derive(Clone, Copy)]
pub enum Part {
    Argument(usize),
    /// A library rule applied to the same arguments.
    Applied(Library),
}

impl Library {
    pub const NAMES: [(&str, Self); 8] = [
        ("?", Self::Option),
        ("*", Self::List),
        ("+", Self::NonemptyList),
        ("option", Self::Option),
        ("list", Self::List),
        ("nonempty_list", Self::NonemptyList),
        ("separated_list", Self::SeparatedList),
        ("separated_nonempty_list", Self::SeparatedNonemptyList),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|entry| entry.1 == self).expect("every rule has a name").0
    }

    /// The last argument is the element; one before it is the separator.
    pub fn parameter_count(self) -> usize {
        match self {
            Self::Option | Self::List | Self::NonemptyList => 1,
            Self::SeparatedList | Self::SeparatedNonemptyList => 2,
        }
    }

    /// Lists are left-recursive, so they keep the stack flat and append in order.
    pub fn alternatives(self) -> [(Vec<Part>, Option<Builtin>); 2] {
        use Part::{Applied, Argument};
        let append = |parts| (parts, Some(Builtin::Append));
        let empty = (vec![], Some(Builtin::EmptyList));
        let one = (vec![Argument(self.parameter_count() - 1)], Some(Builtin::ListOfOne));
        match self {
            Self::Option => {
                [(vec![], Some(Builtin::None)), (vec![Argument(0)], Some(Builtin::Some))]
            }
            Self::List => [empty, append(vec![Applied(self), Argument(0)])],
            Self::NonemptyList => [one, append(vec![Applied(self), Argument(0)])],
            Self::SeparatedList => [empty, (vec![Applied(Self::SeparatedNonemptyList)], None)],
            Self::SeparatedNonemptyList => {
                [one, append(vec![Applied(self), Argument(0), Argument(1)])]
            }
        }
    }
}
