//! Rust or C as trees of tokens, and the macros and functions that a scanner's spec defines.

use std::collections::HashMap;

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect, Kind};

/// Brackets that nest deeper than this stay plain tokens, so nothing here recurses without bound.
const MAX_DEPTH: usize = 40;
/// A piece of code may grow by so many tokens as its macros are expanded.
const MAX_EXPANSION: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Token(String),
    /// The opening bracket, and what stands within.
    Group(char, Vec<Tree>),
}

impl Tree {
    /// A group has none.
    pub fn text(&self) -> &str {
        if let Tree::Token(text) = self { text } else { "" }
    }

    pub fn within(&self, bracket: char) -> Option<&[Tree]> {
        match self {
            Tree::Group(open, trees) if *open == bracket => Some(trees),
            _ => None,
        }
    }

    pub fn is_word(&self) -> bool {
        let is_letter = |it: char| it.is_alphanumeric() || it == '_';
        !self.text().is_empty() && self.text().chars().all(is_letter)
    }
}

pub fn trees(text: &str, dialect: Dialect) -> Vec<Tree> {
    let (mut open, mut trees) = (Vec::new(), Vec::new());
    for token in code::significant(text, Span::new(0, text.len()), dialect) {
        match token.kind {
            Kind::Punct(bracket @ ('(' | '[' | '{')) if open.len() < MAX_DEPTH => {
                open.push((bracket, std::mem::take(&mut trees)));
            }
            Kind::Punct(')' | ']' | '}') if let Some((bracket, outer)) = open.pop() => {
                let group = Tree::Group(bracket, std::mem::replace(&mut trees, outer));
                trees.push(group);
            }
            _ => trees.push(Tree::Token(token.text(text).to_owned())),
        }
    }
    open.into_iter().flat_map(|(_, outer)| outer).chain(trees).collect()
}

/// Without any white space, for comparing.
pub fn flat(trees: &[Tree]) -> String {
    let one = |tree: &Tree| match tree {
        Tree::Token(text) => text.clone(),
        Tree::Group('(', inner) => format!("({})", flat(inner)),
        Tree::Group('[', inner) => format!("[{}]", flat(inner)),
        Tree::Group(_, inner) => format!("{{{}}}", flat(inner)),
    };
    trees.iter().map(one).collect()
}

/// Whether a token at any depth passes the test.
pub fn any_token(trees: &[Tree], test: &dyn Fn(&str) -> bool) -> bool {
    trees.iter().any(|tree| match tree {
        Tree::Token(text) => test(text),
        Tree::Group(_, inner) => any_token(inner, test),
    })
}

/// A macro or a function.
pub struct Definition {
    /// A macro without parentheses has none.
    parameters: Option<Vec<String>>,
    pub body: Vec<Tree>,
}

impl Definition {
    /// The body, with the arguments in place of the parameters.
    pub fn applied(&self, arguments: &[Tree]) -> Vec<Tree> {
        let names = self.parameters.iter().flatten().map(String::as_str);
        substitute(&self.body, &names.zip(arguments.split(|it| it.text() == ",")).collect())
    }
}

fn substitute(trees: &[Tree], values: &HashMap<&str, &[Tree]>) -> Vec<Tree> {
    let mut result: Vec<Tree> = Vec::new();
    for tree in trees {
        let at = result.len();
        match (tree, values.get(tree.text())) {
            (Tree::Group(open, inner), _) => {
                result.push(Tree::Group(*open, substitute(inner, values)))
            }
            (_, Some(value)) => result.extend_from_slice(value),
            (_, None) => result.push(tree.clone()),
        }
        // C's `a ## b` makes one word of two.
        if at >= 3 && at < result.len() && flat(&result[at - 2..at]) == "##" {
            let word = format!("{}{}", result[at - 3].text(), result[at].text());
            result.splice(at - 3..=at, [Tree::Token(word)]);
        }
    }
    result
}

#[derive(Default)]
pub struct Definitions {
    /// A name that is defined in several ways, under `#if`, has none.
    macros: HashMap<String, Option<Definition>>,
    pub functions: HashMap<String, Definition>,
}

impl Definitions {
    /// Reads C. Rust needs none of this, since only its actions can steer the scanner.
    pub fn read(&mut self, text: &str) {
        let mut rest = String::new();
        for line in text.replace("\\\n", " ").split_inclusive('\n') {
            match line.trim_start().strip_prefix('#') {
                Some(directive) => self.read_directive(directive.trim_start()),
                None => rest += line,
            }
        }
        self.read_functions(&trees(&rest, Dialect::C));
    }

    fn read_directive(&mut self, directive: &str) {
        let Some(text) = directive.strip_prefix("define").map(str::trim_start) else { return };
        let all = trees(text, Dialect::C);
        let [Tree::Token(name), rest @ ..] = &all[..] else { return };
        let definition = match rest {
            [Tree::Group('(', list), body @ ..]
                if text.strip_prefix(name).is_some_and(|it| it.starts_with('(')) =>
            {
                Definition { parameters: Some(parameters(list)), body: body.to_vec() }
            }
            _ => Definition { parameters: None, body: rest.to_vec() },
        };
        let agrees = |known: &Option<Definition>| {
            known.as_ref().is_some_and(|it| it.body == definition.body)
        };
        let is_sure = self.macros.get(name).is_none_or(agrees);
        self.macros.insert(name.clone(), is_sure.then_some(definition));
    }

    fn read_functions(&mut self, trees: &[Tree]) {
        for window in trees.windows(3) {
            if let [Tree::Token(name), Tree::Group('(', list), Tree::Group('{', body)] = window {
                let parameters = Some(parameters(list));
                self.functions.insert(name.clone(), Definition { parameters, body: body.clone() });
            }
        }
    }

    /// The code with its macros expanded, but for the names to `keep`. Nothing if it grows too large.
    pub fn expand(&self, trees: &[Tree], keep: &dyn Fn(&str) -> bool) -> Option<Vec<Tree>> {
        self.expand_within(trees, keep, &mut Vec::new(), &mut (MAX_EXPANSION + flat(trees).len()))
    }

    /// `active` has an entry for each level: the macro that is being expanded, or none for a bracket.
    fn expand_within(
        &self,
        mut trees: &[Tree],
        keep: &dyn Fn(&str) -> bool,
        active: &mut Vec<String>,
        room: &mut usize,
    ) -> Option<Vec<Tree>> {
        let mut result = Vec::new();
        while let [tree, rest @ ..] = trees {
            (trees, *room) = (rest, room.checked_sub(1).filter(|_| active.len() < 2 * MAX_DEPTH)?);
            let name = tree.text().to_owned();
            let known = self.macros.get(&name).and_then(Option::as_ref);
            let definition = known.filter(|_| !keep(&name) && !active.contains(&name));
            let inner = match (tree, definition, rest) {
                (Tree::Group(_, inner), ..) => inner.clone(),
                (_, Some(Definition { parameters: None, body }), _) => body.clone(),
                (_, Some(definition), [Tree::Group('(', arguments), after @ ..]) => {
                    trees = after;
                    let applied = definition.applied(arguments);
                    *room = room.checked_sub(flat(&applied).len() / 8)?;
                    applied
                }
                _ => {
                    result.push(tree.clone());
                    continue;
                }
            };
            active.push(name);
            let inner = self.expand_within(&inner, keep, active, room)?;
            active.pop();
            match tree {
                Tree::Group(open, _) => result.push(Tree::Group(*open, inner)),
                Tree::Token(_) => result.extend(inner),
            }
        }
        Some(result)
    }
}

/// In C a parameter's name is its last word.
fn parameters(list: &[Tree]) -> Vec<String> {
    let name = |one: &[Tree]| one.iter().rfind(|it| it.is_word()).map_or("", Tree::text).to_owned();
    list.split(|it| it.text() == ",").map(name).collect()
}
