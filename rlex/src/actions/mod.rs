//! Translates actions: Rust with flex's names in it becomes plain Rust, line for line.

mod builtins;
mod translate;

pub use builtins::Feature;

use std::collections::{BTreeMap, BTreeSet};

use ryacc_spec::code::is_keyword;
use ryacc_spec::{Diagnostics, Source};

use crate::rules::Rules;
use crate::syntax::Spec;
use translate::{Place, Translator};

/// All the code of the rules section.
pub struct Actions {
    pub preamble: Vec<Action>,
    pub pre_action: Option<Action>,
    /// For each rule of the spec, its code, if it has its own.
    pub of_rules: Vec<Option<Action>>,
    /// The variant of `StartCondition` for each start condition.
    pub condition_names: Vec<String>,
    pub features: BTreeSet<Feature>,
    /// Whether any action returns a token.
    pub returns: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Action {
    /// Where it starts in the spec.
    pub offset: usize,
    pub rust: String,
    /// Whether it needs `yytext` or `yyleng`.
    pub reads_text: bool,
    /// Whether it may move the text of a stream.
    pub moves_text: bool,
    /// Whether it mentions `yyterminate`.
    pub terminates: bool,
    pub is_empty: bool,
    pub only_returns: bool,
}

impl Actions {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn translate(
        source: &Source,
        spec: &Spec,
        rules: &Rules,
        report: &mut Diagnostics,
    ) -> Self {
        let condition_names = variant_names(rules);
        let written = rules.conditions.iter().map(|condition| condition.name.as_str());
        let names = condition_names.iter().map(String::as_str);
        let conditions: BTreeMap<&str, &str> =
            names.clone().zip(names.clone()).chain(written.zip(names)).collect();
        let mut translator = Translator::new(source, spec, conditions, report);

        let preamble =
            spec.preamble.iter().map(|&it| translator.action(it, Place::Preamble)).collect();
        let pre_action = spec.pre_action.map(|code| translator.action(code, Place::PreAction));
        let mut of_rules = Vec::new();
        let mut place = Place::Match;
        for rule in &spec.rules {
            place = if rule.at_end { Place::End } else { place };
            of_rules.push(rule.action.code().map(|code| translator.action(code, place)));
            if rule.action != crate::syntax::Action::SameAsNext {
                place = Place::Match;
            }
        }

        let options = &spec.options;
        let Translator { mut features, returns, reads_line, assigns_line, .. } = translator;
        let asked = [
            (Feature::Anchors, rules.matching.iter().any(|rule| rule.pattern.at_line_start)),
            (Feature::Bytes, rules.bytes),
            (Feature::Echo, spec.token_type.is_none() && !options.no_default),
            // A spec that never asked for it, and sets `yylineno`, counts for itself.
            (Feature::Lines, options.yylineno || options.lex_compat || reads_line && !assigns_line),
            (Feature::Main, options.main),
            (Feature::Stream, options.stream || options.main),
            (Feature::Trace, options.debug),
        ];
        features.extend(asked.into_iter().filter_map(|(feature, on)| on.then_some(feature)));
        Self { preamble, pre_action, of_rules, condition_names, features, returns }
    }
}

/// The start conditions' names as identifiers: `-` becomes `_`, and a keyword gets a `_` after it.
fn variant_names(rules: &Rules) -> Vec<String> {
    let mut taken: BTreeSet<String> = rules.conditions.iter().map(|it| it.name.clone()).collect();
    let is_reserved = |name: &str| name == "_" || is_keyword(name);
    let variant = |written: &String| {
        let mut name = written.replace('-', "_");
        while is_reserved(&name) || name != *written && !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    rules.conditions.iter().map(|condition| &condition.name).map(variant).collect()
}
