//! The Rust outside the rules section: the user's items, and the types and traits that options name.

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::rust::{Items, Type};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span};

use crate::syntax::Spec;
use crate::{error, warning};

pub struct Declarations {
    pub items: Items,
    /// Whether a `return` needs a value.
    pub token_has_value: bool,
    /// Whether the error type uses `'input`.
    pub error_borrows: bool,
    pub derives_clone: bool,
    pub derives_debug: bool,
}

impl Declarations {
    /// `not_rust` is the reader's error for a spec whose code is C.
    pub fn read(
        source: &Source,
        spec: &Spec,
        not_rust: Option<Diagnostic>,
        report: &mut Diagnostics,
    ) -> Option<Self> {
        if let Some(error) = not_rust {
            report.push(error.help(
                "write the actions in Rust; a spec with C actions can be analysed with `--check`, \
                 and its automaton run with `--scan`",
            ));
            return None;
        }
        report.extend(spec.ignored.iter().cloned());
        let rust = spec.rust(source);
        let items =
            rust.items(&spec.items()).map_err(|error| report.push(*error)).unwrap_or_default();
        report.extend(hidden("Scanner", source, spec, &items));
        report.extend(hidden("Position", source, spec, &items).filter(|_| spec.options.positions));

        let [token, extra, error] = [spec.token_type, spec.extra_type, spec.error_type]
            .map(|span| rust.rust_type(span?).map_err(|error| report.push(*error)).ok());
        let borrows =
            |it: &Option<Type>| it.iter().any(|it| it.lifetimes.contains(&"'input".into()));
        // Tokens can still borrow what `yyextra` does.
        if let Some(option) = spec.options.streaming().filter(|_| !borrows(&extra)) {
            for (what, found, span) in
                [("tokens", &token, spec.token_type), ("errors", &error, spec.error_type)]
            {
                report.extend(
                    span.filter(|_| borrows(found))
                        .map(|it| borrowing_from_stream(source, what, it, option)),
                );
            }
        }
        let token_has_value = token.is_some_and(|it| it.key != "( )");
        let mut declared = Self {
            items,
            token_has_value,
            error_borrows: borrows(&error),
            derives_clone: false,
            derives_debug: false,
        };
        spec.derives.iter().for_each(|&list| declared.derive(source, spec, list, report));
        Some(declared)
    }

    /// Notes each trait of a list such as `Clone, std::fmt::Debug`.
    fn derive(&mut self, source: &Source, spec: &Spec, list: Span, report: &mut Diagnostics) {
        let tokens: Vec<_> = code::significant(source.text(), list, Dialect::Rust).collect();
        for last in tokens.split(|it| it.text(source.text()) == ",").filter_map(<[_]>::last) {
            match (last.text(source.text()), spec.options.streaming()) {
                ("Debug", _) => self.derives_debug = true,
                ("Clone", None) => self.derives_clone = true,
                ("Clone", Some(option)) => report.push(
                    error("cannot-derive", "a scanner of a stream cannot be cloned", last.span)
                        .note("two scanners would take each other's text from the one reader")
                        .help(read_all_first(option)),
                ),
                (name, _) => report.push(
                    error("cannot-derive", format!("a scanner cannot derive `{name}`"), last.span)
                        .suggest_at(last.span, name, ["Clone", "Debug"])
                        .help("it can derive `Clone` and `Debug`; implement any other trait in the spec's code"),
                ),
            }
        }
    }
}

/// A warning if an item of the user's hides the generated `name`, and the spec never names that by
/// its path. The program could not reach it then.
fn hidden(name: &str, source: &Source, spec: &Spec, items: &Items) -> Option<Diagnostic> {
    let own = items.type_named(name)?;
    let tokens =
        spec.items().into_iter().flat_map(|it| code::significant(source.text(), it, Dialect::Rust));
    if tokens.map(|it| it.text(source.text())).any(|word| word == "yy_scanner") {
        return None;
    }
    let export = format!("pub use yy_scanner::public::{name} as Lex{name};");
    let warning = warning(
        "hidden-name",
        format!("this `{name}` hides the one that rlex generates"),
        own.span,
    )
    .help(format!("rename it, or give the generated one another name: `{export}`"));
    Some(warning.fix(
        format!("add `{export}`"),
        [Edit::insert(spec.separator.start, format!("%{{ {export} %}}\n"))],
    ))
}

/// A stream has no text that lives as long as the `'input` in `rust_type`.
fn borrowing_from_stream(source: &Source, what: &str, rust_type: Span, option: &str) -> Diagnostic {
    let mut tokens = code::significant(source.text(), rust_type, Dialect::Rust);
    let lifetime =
        tokens.find(|it| it.text(source.text()) == "'input").map_or(rust_type, |it| it.span);
    warning("stream-borrowed", format!("the {what} of a stream cannot borrow `yytext`"), lifetime)
        .note(format!(
            "with `{option}`, `yytext` lies in a buffer that the next match may overwrite"
        ))
        .help(format!(
            "let {what} own their text: `yytext.to_owned()`; for a lifetime, write `'static`"
        ))
        .help(format!("or {}", read_all_first(option)))
}

fn read_all_first(option: &str) -> String {
    format!("leave out `{option}`, read all the text first, and call `Scanner::new`")
}
