//! What the caller asks for, and what `%define` makes of it.

use std::ops::RangeInclusive;

use ryacc_spec::{Diagnostic, Diagnostics, Severity, Span, error};

use crate::automaton::Algorithm;
use crate::errors::{DEFAULT_WINDOW, MAX_WINDOW};
use crate::limits::Limits;
use crate::syntax::{Define, Spec};
use crate::table::DefaultReductions;
use crate::warnings::{Category, Warnings};

/// What the command line and the `Builder` can say.
#[derive(Clone, Debug)]
pub struct Options {
    /// `-D`: a `%define` of the same variable must agree.
    pub defines: Vec<(String, String)>,
    /// `-F`: these override the spec.
    pub forced_defines: Vec<(String, String)>,
    pub warnings: Warnings,
    /// Generate a parser that builds a syntax tree, and ignore the spec's code and types.
    pub tree: bool,
    pub trace: bool,
    pub limits: Limits,
    /// For tests: gives a small grammar the tables and the code of a larger one.
    pub least_size: Size,
}

/// The forms that a generated parser takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    /// Its states are code.
    Tiny,
    /// Dense tables, and one `match` for the actions.
    Small,
    /// Dense tables, and a function for each action.
    Medium,
    /// Sparse tables, and a function for each action.
    Large,
}

impl Options {
    /// `-D`, or `-F` if it `is_forced`. Of several for one variable, the last counts.
    pub fn define(&mut self, name: &str, value: &str, is_forced: bool) {
        self.defines.retain(|define| define.0 != name);
        self.forced_defines.retain(|define| define.0 != name);
        let list = if is_forced { &mut self.forced_defines } else { &mut self.defines };
        list.push((name.to_owned(), value.to_owned()));
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            defines: Vec::new(),
            forced_defines: Vec::new(),
            warnings: Warnings::default(),
            tree: false,
            trace: false,
            limits: Limits::DEFAULT,
            least_size: Size::Tiny,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trace {
    #[default]
    Never,
    /// When the environment asks for it.
    OnRequest,
    /// Unless the environment declines it.
    Always,
}

/// The values of the `%define` variables.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub algorithm: Algorithm,
    chosen_default_reductions: Option<DefaultReductions>,
    pub keeps_unreachable_states: bool,
    pub value_type: Option<Define>,
    pub error_type: Option<Define>,
    pub position_type: Option<Define>,
    /// It has no effect, and is kept to say so.
    pub location_type: Option<Define>,
    pub generics: Option<Define>,
    pub token_type: Option<Define>,
    pub token_name: Option<Define>,
    pub token_attributes: Option<Define>,
    /// What `api.token.prefix` puts before the names of `Token`'s variants.
    pub token_prefix: String,
    pub push_parser: bool,
    /// `parse.lac`: check each token before reducing on it.
    pub checks_lookahead: bool,
    pub max_depth: Option<u32>,
    asks_for_helpful_errors: bool,
    pub repairs: bool,
    chosen_window: Option<usize>,
    pub trace: Trace,
}

pub const VARIABLES: &str = "api.error.type api.generics api.position.type api.push-pull \
    api.token.attributes api.token.name api.token.prefix api.token.type api.value.type \
    lr.default-reduction lr.keep-unreachable-state lr.type parse.error parse.lac parse.max-depth \
    parse.recovery parse.repair.window parse.trace";

/// These shape C, C++, D or Java code, or ask for what a parser here always does.
const VARIABLES_FOR_C: &str = "abstract annotations api.filename.type api.header.include api.location.file \
    api.location.include api.namespace api.package api.parser.abstract api.parser.annotations \
    api.parser.class api.parser.extends api.parser.final api.parser.implements api.parser.public \
    api.parser.strictfp api.prefix api.pure api.symbol.prefix api.token.constructor \
    api.token.raw api.value.automove api.value.union.name cex.timeout extends filename_type final implements \
    init_throws lex_throws locations namespace \
    package parse.assert parse.lac.es-capacity-initial parse.lac.memory-trace parser_class_name public \
    strictfp throws variant";

impl Settings {
    pub fn new(spec: &Spec, options: &Options, report: &mut Diagnostics) -> Self {
        let mut settings = Self::default();
        for define in merge(spec, options, report) {
            report.extend(settings.set(define, options.limits).err().map(|error| *error));
        }
        if options.trace {
            settings.trace = Trace::Always;
        }
        settings
    }

    pub fn default_reductions(&self) -> DefaultReductions {
        self.chosen_default_reductions.unwrap_or(match self.algorithm {
            // Canonical tables are chosen to find an error before any reduction on the bad token.
            Algorithm::Canonical => DefaultReductions::Consistent,
            Algorithm::Lalr | Algorithm::Ielr => DefaultReductions::Most,
        })
    }

    pub fn is_helpful(&self) -> bool {
        self.asks_for_helpful_errors || self.repairs
    }

    /// How many tokens before an error an edit may lie, if the parser repairs.
    pub fn window(&self) -> Option<usize> {
        self.repairs.then(|| self.chosen_window.unwrap_or(DEFAULT_WINDOW))
    }

    fn set(&mut self, define: Define, limits: Limits) -> Result<(), Box<Diagnostic>> {
        use Algorithm::{Canonical, Ielr, Lalr};
        use DefaultReductions::{Accepting, Consistent, Most};
        match define.name.as_str() {
            "lr.type" => {
                let values = [("lalr", Lalr), ("ielr", Ielr), ("canonical-lr", Canonical)];
                self.algorithm = choose(&define, &values)?;
            }
            "lr.default-reduction" | "lr.default-reductions" => {
                let values = [("most", Most), ("consistent", Consistent), ("accepting", Accepting)];
                self.chosen_default_reductions = Some(choose(&define, &values)?);
            }
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
                let values = [("true", true), ("false", false), ("", true)];
                self.keeps_unreachable_states = choose(&define, &values)?;
            }
            "api.push-pull" | "api.push_pull" => {
                let values = [("pull", false), ("push", true), ("both", true)];
                self.push_parser = choose(&define, &values)?;
            }
            "parse.lac" => {
                self.checks_lookahead = choose(&define, &[("none", false), ("full", true)])?;
            }
            "parse.trace" => {
                let on = choose(&define, &[("true", true), ("false", false), ("", true)])?;
                self.trace = if on { Trace::OnRequest } else { Trace::Never };
            }
            "parse.error" => {
                // Bison's values are all answered by the one detailed message.
                let of_bison =
                    ["simple", "detailed", "verbose", "custom"].map(|name| (name, false));
                // Another value is only warned of, since specs that have one have always worked.
                let chosen = choose(&define, &[&[("helpful", true)], &of_bison[..]].concat());
                self.asks_for_helpful_errors =
                    chosen.map_err(|fault| Diagnostic { severity: Severity::Warning, ..*fault })?;
            }
            "parse.recovery" => {
                self.repairs = choose(&define, &[("rules", false), ("repair", true)])?
            }
            "parse.repair.window" => {
                self.chosen_window = Some(number(&define, 0..=MAX_WINDOW)? as usize)
            }
            "parse.max-depth" => self.max_depth = Some(number(&define, 1..=u32::MAX)?),
            name if VARIABLES.split(' ').any(|it| it == name)
                && define.value.len() > limits.length =>
            {
                let error = limits.too_long(&format!("the value of `{}`", define.name), "bytes");
                return Err(at(error, define.span).into());
            }
            "api.value.type" => self.value_type = Some(define),
            "api.error.type" => self.error_type = Some(define),
            "api.position.type" => self.position_type = Some(define),
            "api.location.type" | "location_type" => self.location_type = Some(define),
            "api.generics" => self.generics = Some(define),
            "api.token.type" => self.token_type = Some(define),
            "api.token.name" => self.token_name = Some(define),
            "api.token.attributes" => self.token_attributes = Some(define),
            "api.token.prefix" => self.token_prefix = define.value,
            name if VARIABLES_FOR_C.split(' ').any(|known| known == name) => {}
            name => {
                let warning = Category::Other
                    .warning("unknown-variable", format!("unknown `%define` variable `{name}`"));
                return Err(suggest(
                    at(warning, define.span),
                    define.name_span,
                    name,
                    VARIABLES.split(' '),
                )
                .into());
            }
        }
        Ok(())
    }
}

/// One definition a variable. Those of the command line have no span.
fn merge(spec: &Spec, options: &Options, report: &mut Diagnostics) -> Vec<Define> {
    let mut all: Vec<Define> = options.defines.iter().map(from_caller).collect();
    all.extend_from_slice(&spec.defines);
    all.extend(options.forced_defines.iter().map(from_caller));
    let mut in_order: Vec<&Define> = all.iter().collect();
    in_order.sort_by_key(|&define| &define.name);
    let mut merged = Vec::new();
    for same in in_order.chunk_by(|a, b| a.name == b.name) {
        let last = same[same.len() - 1];
        // If the caller has the last word, the spec has none or is overridden.
        if last.span != Span::default() {
            for pair in same.windows(2) {
                report.extend(redefinition(pair[0], pair[1]));
            }
        }
        merged.push(last.clone());
    }
    merged
}

fn from_caller((name, value): &(String, String)) -> Define {
    let bare = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let bare = bare.or_else(|| value.strip_prefix('"')?.strip_suffix('"'));
    Define { name: name.clone(), value: bare.unwrap_or(value).to_owned(), ..Define::default() }
}

/// The error for a `%define` that does not agree with an earlier definition.
fn redefinition(earlier: &Define, later: &Define) -> Option<Diagnostic> {
    // A variable without a value is switched on.
    let are_both_on = [earlier, later].iter().all(|it| matches!(it.value.as_str(), "" | "true"));
    if later.span == Span::default() || earlier.value == later.value || are_both_on {
        return None;
    }
    let message = format!("`{}` is already defined as `{}`", later.name, earlier.value);
    let error = error("redefined-variable", message).at(later.span, "");
    Some(if earlier.span == Span::default() {
        error.help("`-D` defined it; `-F` would override the spec")
    } else {
        error.at(earlier.span, "defined here")
    })
}

/// Places a diagnostic at a definition, unless that came from the command line.
pub fn at(diagnostic: Diagnostic, span: Span) -> Diagnostic {
    if span == Span::default() { diagnostic } else { diagnostic.at(span, "") }
}

/// Adds "did you mean", with a fix if the `word` has a place.
fn suggest<'a>(
    diagnostic: Diagnostic,
    place: Option<Span>,
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    match place {
        Some(span) => diagnostic.suggest_at(span, word, known),
        None => diagnostic.suggest(word, known),
    }
}

fn number(define: &Define, range: RangeInclusive<u32>) -> Result<u32, Box<Diagnostic>> {
    define.value.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let message =
            format!("`{}` takes a number from {} to {}", define.name, range.start(), range.end());
        at(ryacc_spec::error("invalid-value", message), define.span).into()
    })
}

fn choose<T: Copy>(define: &Define, values: &[(&str, T)]) -> Result<T, Box<Diagnostic>> {
    let chosen = values.iter().find(|(name, _)| *name == define.value);
    chosen.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<&str> =
            values.iter().map(|&(name, _)| name).filter(|name| !name.is_empty()).collect();
        let error =
            error("invalid-value", format!("`{}` cannot be `{}`", define.name, define.value));
        let error = at(error, define.span).help(format!("its values are: {}", names.join(", ")));
        suggest(error, define.value_span, &define.value, names).into()
    })
}
