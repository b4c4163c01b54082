//! From a stretch of a spec to `syn`'s tree, and from the tree's places back to the spec's.

use syn::parse::{ParseStream, Parser};

use super::depth;
use crate::limits::{Limit, on_stack};
use crate::{Diagnostic, Source, Span, code, error};

/// Code in a spec.
#[derive(Clone, Debug, Default)]
pub struct Code {
    /// Stretches that are read as one text, in order.
    pub spans: Vec<Span>,
    /// What is not Rust, such as `$1`, each with Rust to read in its place that is no longer.
    pub masks: Vec<(Span, &'static str)>,
}

impl From<Span> for Code {
    fn from(span: Span) -> Self {
        Self { spans: vec![span], masks: Vec::new() }
    }
}

/// Parses the Rust of one spec.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub source: &'a Source,
    pub max_nesting: usize,
}

/// Where the text that `syn` is given lies in the spec.
pub struct Places {
    /// For each stretch: its start in that text, and in the spec.
    starts: Vec<(usize, usize)>,
}

impl Places {
    pub fn of(&self, span: proc_macro2::Span) -> Span {
        let range = span.byte_range();
        Span::new(self.offset(range.start), self.offset(range.end))
    }

    fn offset(&self, offset: usize) -> usize {
        let (in_text, in_spec) = self.starts[self.starts.partition_point(|it| it.0 <= offset) - 1];
        offset - in_text + in_spec
    }
}

impl Reader<'_> {
    /// Parses `code` with `read`, which must keep nothing of `syn`'s: it may run on another thread.
    /// `what` names the kind of code in the error.
    pub fn parse<T: Send>(
        &self,
        code: &Code,
        what: &str,
        read: impl Fn(ParseStream, &Places) -> syn::Result<T> + Sync,
    ) -> Result<T, Box<Diagnostic>> {
        let mut result = None;
        self.parse_with(code, what, &mut |input, places| {
            result = Some(read(input, places)?);
            Ok(())
        })?;
        Ok(result.expect("a parse that ends well has read something"))
    }

    /// For code that is copied without its comments, so that a `///` in it is no attribute.
    pub(super) fn without_comments(&self, mut code: Code) -> Code {
        for &span in &code.spans {
            let tokens = code::tokens(self.source.text(), span, code::Dialect::Rust);
            code.masks
                .extend(tokens.filter(|it| it.kind == code::Kind::Comment).map(|it| (it.span, "")));
        }
        code
    }

    /// Not generic, so that it is compiled once.
    fn parse_with(
        &self,
        code: &Code,
        what: &str,
        read: &mut (dyn FnMut(ParseStream, &Places) -> syn::Result<()> + Send),
    ) -> Result<(), Box<Diagnostic>> {
        let stray = code.spans.iter().find_map(|&span| code::stray_character(self.source, span));
        if let Some(error) = stray {
            return Err(error.into());
        }
        let (text, places) = self.masked(code);
        let depth = depth::bound(&text);
        if depth > self.max_nesting.saturating_mul(depth::STEPS_PER_LEVEL) {
            let start = code.spans[0].start;
            let error = Limit::Nesting.exceeded(format!("this {what} nests too deeply"));
            return Err(error.at(start..start + 1, "").into());
        }
        let mut outcome = Ok(());
        let mut work = || {
            let parser = |input: ParseStream| read(input, &places);
            outcome = match text.parse::<proc_macro2::TokenStream>() {
                Ok(tokens) => parser.parse2(tokens).map_err(|it| (it.span(), it.to_string())),
                Err(it) => Err((it.span(), "a bracket has no partner, or a token is bad".into())),
            }
            .map_err(|(span, reason)| refusal(code, what, places.of(span), &reason).into());
        };
        if depth <= depth::SHALLOW {
            work();
        } else {
            on_stack(depth * depth::BYTES_PER_STEP, &mut work)?;
        }
        outcome
    }

    fn masked(&self, code: &Code) -> (String, Places) {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for &span in &code.spans {
            let start = text.len();
            starts.push((start, span.start));
            text += self.source.slice(span);
            for &(mask, rust) in &code.masks {
                if span.start <= mask.start && mask.end <= span.end {
                    let (at, length) = (start + mask.start - span.start, mask.range().len());
                    text.replace_range(
                        at..at + length,
                        &(rust.to_owned() + &" ".repeat(length - rust.len())),
                    );
                }
            }
            text.push('\n');
        }
        (text, Places { starts })
    }
}

/// `syn` gives the end of the text no place of its own, but an empty one at the start.
fn refusal(code: &Code, what: &str, span: Span, reason: &str) -> Diagnostic {
    let (start, end) = (code.spans[0].start, code.spans[code.spans.len() - 1].end);
    let span = if span == Span::new(start, start) { Span::new(end, end) } else { span };
    error("invalid-rust", format!("this {what} is not valid Rust")).at(span, reason)
}
