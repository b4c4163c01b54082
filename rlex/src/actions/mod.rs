//! Translates actions: Rust with flex's names in it becomes plain Rust, line for line.

mod builtins;
mod conditions;
mod declarations;
mod translate;

pub use builtins::{Needs, builtin_names};
pub use declarations::Declarations;

use ryacc_spec::rust::{self, Code};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span};

use crate::error;
use crate::features::{Feature, Features};
use crate::limits::MOST_MESSAGES;
use crate::rules::Rules;
use crate::syntax::{self, Spec};
use conditions::Conditions;
use translate::{Place, Translator};

/// All the code of the rules section.
pub struct Actions {
    pub preamble: Option<Action>,
    pub pre_action: Option<Action>,
    /// For each rule of the spec, its code, if it has its own.
    pub of_rules: Vec<Option<Action>>,
    /// The variant of `StartCondition` for each start condition.
    pub variants: Vec<String>,
    /// What the options, the patterns and the actions need.
    pub features: Features,
    /// Whether any action returns a token, and whether tokens are more than `()`.
    pub returns: bool,
    pub token_has_value: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Action {
    /// Where it starts in the spec.
    pub offset: usize,
    pub rust: String,
    pub needs: Needs,
    /// Whether it uses `yyterminate`.
    pub terminates: bool,
    pub is_empty: bool,
    pub only_returns: bool,
}

/// Code, and what `syn` has found in it.
struct Parsed {
    code: Code,
    found: rust::Action,
}

impl Actions {
    pub fn translate(
        source: &Source,
        spec: &Spec,
        rules: &Rules,
        declared: &Declarations,
        report: &mut Diagnostics,
    ) -> Self {
        let (limits, copies) = (spec.options.limits, spec.rules.len());
        report.extend(spec.pre_action.and_then(|code| limits.check_pre_action(code, copies)));
        let mut parse = |spans: &[Span]| parse(source, spec, spans, report);
        let (preamble, pre_action) = (parse(&spec.preamble), parse(spec.pre_action.as_slice()));
        let of_rules: Vec<_> =
            spec.rules.iter().map(|rule| parse(rule.action.code().as_slice())).collect();
        let all = || of_rules.iter().chain([&preamble, &pre_action]).flatten();
        let names = || all().flat_map(|parsed| &parsed.found.names);

        let conditions = Conditions::new(source, spec, rules, report);
        let uses_span = names().any(|name| name.text == "yyspan");
        let mut translator =
            Translator::new(source, spec, &conditions, declared, uses_span, report);
        let mut translate =
            |parsed: &Option<Parsed>, place| parsed.as_ref().map(|it| translator.action(it, place));
        let mut actions = Self {
            preamble: translate(&preamble, Place::Preamble),
            pre_action: translate(&pre_action, Place::PreAction),
            of_rules: of_rules
                .iter()
                .zip(places(spec))
                .map(|(it, place)| translate(it, place))
                .collect(),
            variants: conditions.variants.clone(),
            features: translator.features,
            returns: translator.returns,
            token_has_value: declared.token_has_value,
        };

        // A spec that never asked for lines, and sets `yylineno`, counts for itself.
        let lines = || names().filter(|name| name.text == "yylineno");
        let reads_lines =
            lines().next().is_some() && lines().all(|it| it.role != rust::Role::Assigned);
        let (options, patterns) =
            (&spec.options, || rules.matching.iter().map(|rule| &rule.pattern));
        // Code before the first rule can return a token, which then has the last match's span.
        let revisits =
            uses_span || preamble.is_some() || actions.features.meet("KeepStart | More | Unput");
        for (feature, is_needed) in [
            (Feature::Anchors, patterns().any(|pattern| pattern.at_line_start)),
            (Feature::Bytes, rules.bytes),
            (Feature::Clone, declared.derives_clone),
            (Feature::Debug, declared.derives_debug),
            (Feature::Echo, spec.token_type.is_none() && !options.no_default),
            (Feature::ErrorType, spec.error_type.is_some()),
            (Feature::Lines, options.yylineno || options.lex_compat || reads_lines),
            (Feature::Main, options.main),
            (Feature::Positions, options.positions),
            (Feature::Revisits, revisits),
            (Feature::Send, options.send),
            (Feature::Stream, options.streaming().is_some()),
            (Feature::Trace, options.debug),
            (Feature::Trailing, patterns().any(|pattern| pattern.context.is_some())),
        ] {
            actions.features.add_if(feature, is_needed);
        }
        actions
    }
}

fn parse(source: &Source, spec: &Spec, spans: &[Span], report: &mut Diagnostics) -> Option<Parsed> {
    let first = *spans.first().filter(|_| report.error_count() < MOST_MESSAGES)?;
    if source.slice(first).starts_with('|') && spans != spec.preamble {
        report.push(spaced_alternative(source, first));
        return None;
    }
    let code = spec.statements(source, spans);
    let mut found = spec.rust(source).action(&code);
    let has_separator = spec.separator != Span::default();
    if found.is_err() && spec.pre_action == Some(first) && has_separator {
        // It may lack its last `;`, which is read in place of the `%%`.
        let mut ended = code.clone();
        ended.spans.push(spec.separator);
        ended.masks.push((spec.separator, ";"));
        found = spec.rust(source).action(&ended).or(found);
    }
    Some(Parsed { found: found.map_err(|error| report.push(*error)).ok()?, code })
}

/// The error for `a | b`, whose `| b` is taken for the action.
fn spaced_alternative(source: &Source, action: Span) -> Diagnostic {
    let (before, after) = (&source.text()[..action.start], &source.slice(action)[1..]);
    let spaced = before.trim_end().len()..action.end - after.trim_start().len();
    let help = "write alternatives without spaces, `a|b`; a `|` alone means the next rule's action";
    error(
        "space-in-pattern",
        "the pattern ends at the space before this `|`",
        action.start..action.start + 1,
    )
    .cure(help, [Edit::replace(spaced, "|")])
}

/// When the action of each rule runs. One that is shared with an `<<EOF>>` rule may have no match.
fn places(spec: &Spec) -> impl Iterator<Item = Place> {
    spec.rules.iter().scan(false, |is_shared_with_end, rule| {
        let at_end = rule.at_end || *is_shared_with_end;
        *is_shared_with_end = at_end && rule.action == syntax::Action::SameAsNext;
        Some(if at_end { Place::End } else { Place::Match })
    })
}
