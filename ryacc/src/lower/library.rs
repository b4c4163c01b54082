//! The rules with parameters that every spec has: options, lists, and a symbol between others.

/// A rule of the library that is a nonterminal of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Option,
    List,
    NonemptyList,
    SeparatedList,
    SeparatedNonemptyList,
    SeparatedTrailingList,
}

/// The action of a library rule, or of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    None,
    Some,
    EmptyList,
    ListOfOne,
    /// Pushes the last value on the first.
    Append,
    /// The values of those symbols that have one: a single value, or a tuple of several.
    Tuple,
    /// The value of the symbol at this index.
    Keep(usize),
}

/// A symbol on the right side of a library rule.
#[derive(Clone, Copy)]
pub enum Part {
    Argument(usize),
    /// A library rule applied to the same arguments.
    Applied(Library),
}

/// What a name of the library stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Rule(Library),
    /// The group of its arguments, with the value of only one.
    Group {
        kept: usize,
    },
}

/// Each name, with the number of its parameters. In a list, the last is the element.
pub const NAMES: [(&str, usize, Meaning); 12] = [
    ("?", 1, Meaning::Rule(Library::Option)),
    ("*", 1, Meaning::Rule(Library::List)),
    ("+", 1, Meaning::Rule(Library::NonemptyList)),
    ("option", 1, Meaning::Rule(Library::Option)),
    ("list", 1, Meaning::Rule(Library::List)),
    ("nonempty_list", 1, Meaning::Rule(Library::NonemptyList)),
    ("separated_list", 2, Meaning::Rule(Library::SeparatedList)),
    ("separated_nonempty_list", 2, Meaning::Rule(Library::SeparatedNonemptyList)),
    ("separated_trailing_list", 2, Meaning::Rule(Library::SeparatedTrailingList)),
    ("preceded", 2, Meaning::Group { kept: 1 }),
    ("terminated", 2, Meaning::Group { kept: 0 }),
    ("delimited", 3, Meaning::Group { kept: 1 }),
];

pub fn named(name: &str) -> Option<(usize, Meaning)> {
    NAMES.iter().find(|entry| entry.0 == name).map(|entry| (entry.1, entry.2))
}

impl Library {
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|entry| entry.2 == Meaning::Rule(self)).expect("every rule has a name").0
    }

    /// Lists are left-recursive, so they keep the stack flat and append in order.
    pub fn alternatives(self) -> Vec<(Vec<Part>, Option<Builtin>)> {
        use Part::{Applied, Argument};
        let append = |parts| (parts, Some(Builtin::Append));
        let empty = (vec![], Some(Builtin::EmptyList));
        let one = |element| (vec![Argument(element)], Some(Builtin::ListOfOne));
        let separated = Applied(Self::SeparatedNonemptyList);
        match self {
            Self::Option => {
                vec![(vec![], Some(Builtin::None)), (vec![Argument(0)], Some(Builtin::Some))]
            }
            Self::List => vec![empty, append(vec![Applied(self), Argument(0)])],
            Self::NonemptyList => vec![one(0), append(vec![Applied(self), Argument(0)])],
            Self::SeparatedList => vec![empty, (vec![separated], None)],
            Self::SeparatedNonemptyList => {
                vec![one(1), append(vec![separated, Argument(0), Argument(1)])]
            }
            Self::SeparatedTrailingList => {
                vec![empty, (vec![separated], None), (vec![separated, Argument(0)], None)]
            }
        }
    }
}
