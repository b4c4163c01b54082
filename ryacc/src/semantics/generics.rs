//! The lifetimes, and the type and const parameters, that an item needs for the types that it holds.

use std::collections::BTreeSet;

use ryacc_spec::rust::{Generic, Type};

#[derive(Clone, Default)]
pub struct Generics {
    /// `'input` comes first, and the others in alphabetical order.
    pub lifetimes: Vec<String>,
    /// Those of `api.generics`, in their order, without the lifetimes.
    pub parameters: Vec<Generic>,
    /// What must outlive what: `'b: 'a`.
    pub bounds: Vec<String>,
}

impl Generics {
    /// All that is `declared`, and the lifetimes that the `types` use.
    pub fn all<'t>(types: &[&'t Type], declared: &'t [Generic]) -> Self {
        Self::with(types, declared, vec![true; declared.len()])
    }

    /// Only what the `types` use, and what the bounds of that use.
    pub fn of(types: &[&Type], declared: &[Generic]) -> Self {
        let (mut is_used, mut pending) = (vec![false; declared.len()], types.to_vec());
        while let Some(user) = pending.pop() {
            for (generic, is_used) in declared.iter().zip(&mut is_used) {
                if !*is_used && user.roots.iter().any(|root| root.0 == generic.name) {
                    *is_used = true;
                    pending.push(&generic.declaration);
                }
            }
        }
        Self::with(types, declared, is_used)
    }

    fn with(types: &[&Type], declared: &[Generic], is_used: Vec<bool>) -> Self {
        let used = declared.iter().zip(is_used).filter(|pair| pair.1).map(|pair| pair.0);
        let (own_lifetimes, parameters): (Vec<_>, Vec<_>) =
            used.cloned().partition(|generic| generic.name.starts_with('\''));
        let declarations = own_lifetimes.iter().chain(&parameters).map(|it| &it.declaration);
        let (mut lifetimes, mut bounds) = (BTreeSet::new(), BTreeSet::new());
        for used in types.iter().copied().chain(declarations) {
            lifetimes.extend(used.lifetimes.iter().cloned());
            for (longer, shorter) in &used.outlives {
                let is_type = |generic: &Generic| generic.name == *longer && !generic.is_const;
                if longer.starts_with('\'') || parameters.iter().any(is_type) {
                    bounds.insert(format!("{longer}: {shorter}"));
                }
            }
        }
        let with_bounds = own_lifetimes.iter().filter(|it| it.declaration.text != it.name);
        bounds.extend(with_bounds.map(|lifetime| lifetime.declaration.text.clone()));
        let lifetimes = lifetimes.take("'input").into_iter().chain(lifetimes).collect();
        Self { lifetimes, parameters, bounds: bounds.into_iter().collect() }
    }

    /// As after `impl`: `'a`, `B: Build`.
    pub fn declarations(&self) -> Vec<&str> {
        let parameters = self.parameters.iter().map(|it| it.declaration.text.as_str());
        self.lifetimes.iter().map(String::as_str).chain(parameters).collect()
    }

    /// As after the name of a type: `'a`, `B`.
    pub fn names(&self) -> Vec<&str> {
        let parameters = self.parameters.iter().map(|it| it.name.as_str());
        self.lifetimes.iter().map(String::as_str).chain(parameters).collect()
    }
}
