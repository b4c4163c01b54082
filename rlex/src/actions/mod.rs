//! Translates actions: Rust with flex's names in it becomes plain Rust, line for line.

mod builtins;
mod translate;

pub use builtins::Feature;

use std::collections::{BTreeMap, BTreeSet};

use ryacc_spec::code::{self, Dialect, is_keyword};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::rules::Rules;
use crate::syntax::{self, Spec};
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
        report.extend(borrowing_from_stream(source, spec));
        let (limits, copies) = (spec.options.limits, spec.rules.len());
        report.extend(spec.pre_action.and_then(|code| limits.check_pre_action(code, copies)));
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
            if rule.action != syntax::Action::SameAsNext {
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
            (Feature::Stream, options.is_stream()),
            (Feature::Trace, options.debug),
        ];
        features.extend(asked.into_iter().filter_map(|(feature, on)| on.then_some(feature)));
        Self { preamble, pre_action, of_rules, condition_names, features, returns }
    }
}

/// A warning if the token type has `'input`, though a stream has no text that lives so long.
fn borrowing_from_stream(source: &Source, spec: &Spec) -> Option<Diagnostic> {
    let lifetime = |rust_type: Option<Span>| {
        let mut tokens = code::significant(source.text(), rust_type?, Dialect::Rust);
        tokens.find(|token| token.text(source.text()) == "'input")
    };
    // Tokens can still borrow what `yyextra` does.
    if !spec.options.is_stream() || lifetime(spec.extra_type).is_some() {
        return None;
    }
    let option = if spec.options.main { "main" } else { "stream" };
    let warning = Diagnostic::warning("the tokens of a stream cannot borrow `yytext`")
        .at(lifetime(spec.token_type)?.span, "")
        .note(format!(
            "with `{option}`, `yytext` lies in a buffer that the next match may overwrite"
        ))
        .help("let tokens own their text: `yytext.to_owned()`; for a lifetime, write `'static`")
        .help(format!("or leave out `{option}`, read all the text first, and call `Scanner::new`"));
    Some(warning)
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
