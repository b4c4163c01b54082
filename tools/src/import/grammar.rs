//! Writes our `.y` file, as edits of the one for lrpar.

use std::collections::HashMap;

use ryacc_spec::{Diagnostics, Edit, Span};

use super::action::{TEXT, Translation, Value};
use super::lrpar::{Declaration, Grammar, Symbol};
use super::names::{Names, quoted};
use super::needs_a_person;

const SKELETON: &str = include_str!("skeleton.rs");
const UNIT: &str = "()";
const WIDTH: usize = 100;

pub fn write(old: &Grammar, names: &Names, report: &mut Diagnostics) -> String {
    let source = old.source;
    let mut new =
        Translation { source, edits: Vec::new(), report, needs_skeleton: false, needs_text: false };
    new.edits.push(Edit::delete(old.header.span));
    for declaration in &old.declarations {
        new.declaration(declaration, names);
    }
    let types = new.types(old);
    new.rules(old, names, &types);
    if let Some(epilogue) = old.epilogue {
        let edits = new.names(epilogue);
        new.edits.extend(edits);
    }

    // The text must be the first parameter, and aliases must be declared before they are used.
    let first = old.declarations.first().map_or(old.separator, |first| first.span);
    new.edits.push(Edit::insert(first.start, new.opening(old, names)));
    new.edits.push(Edit::insert(old.separator.start, type_declarations(old, names, &types)));
    let mut text = source.edited(&new.edits);
    if new.needs_skeleton {
        let message =
            "`Span` and `Lexeme` now come from a module `grmtools` at the end of this grammar";
        let help = "if your other files name them, import them from there";
        new.report.push(needs_a_person(message, old.separator, help));
        text += if old.epilogue.is_some() { "\n" } else { "\n%%\n" };
        text += if new.needs_text { "\nuse grmtools::Lexer as _;\n\n" } else { "\n" };
        text += SKELETON;
    }
    // The old file's line ends are mixed with ours by now.
    text.replace("\r\n", "\n")
}

impl Translation<'_> {
    fn opening(&self, old: &Grammar, names: &Names) -> String {
        // lrpar builds Pager's tables, which accept what those of LR(1) do.
        let mut text = String::from("%define lr.type ielr\n");
        if old.header.value("recoverer").is_none_or(|kind| !kind.eq_ignore_ascii_case("none")) {
            text += "%define parse.recovery repair\n";
        }
        if self.needs_text {
            text += &format!("%parse-param {{ {TEXT}: &'input str }}\n");
        }
        text + "\n" + &wrapped("%token", names.declarations()) + "\n"
    }

    fn declaration(&mut self, old: &Declaration, names: &Names) {
        let Declaration { directive, span, ref symbols, argument } = *old;
        let mut warn =
            |message: &str, help: &str| self.report.push(needs_a_person(message, span, help));
        let new = match directive {
            "%start" | "%left" | "%right" | "%nonassoc" => return self.symbols(symbols, names),
            "%expect" | "%expect-rr" => return,
            "%epp" => {
                let inside = argument.get(1..argument.len() - 1).unwrap_or(argument);
                let text = inside.replace("\\\"", "\"").replace("\\'", "'");
                format!("%describe {} {}", quoted(&text), names.in_grammar(&symbols[0]))
            }
            "%parse-generics" => format!("%define api.generics {{{argument}}}"),
            "%parse-param" => {
                if !argument.split_once(':').is_some_and(|(_, it)| it.trim_start().starts_with('&'))
                {
                    let help = "unless its type is `Copy`, make it a reference";
                    warn("actions get this parameter by copying it, not by cloning it", help);
                }
                format!("%parse-param {{ {argument} }}")
            }
            "%avoid_insert" => {
                let help = "an action still gets an `Err` for a token that was inserted";
                warn("repairs may now insert these tokens as readily as others", help);
                String::new()
            }
            "%expect-unused" => {
                let help = "delete what is unused; a rule for unmatched text is needless, as that is an error anyway";
                warn("ryacc will warn of unused rules", help);
                String::new()
            }
            "%implicit_tokens" => {
                warn("these tokens are no longer allowed everywhere", "let the scanner skip them");
                String::new()
            }
            // Tokens and types are declared anew.
            _ => String::new(),
        };
        self.edits.push(Edit::replace(span, new));
    }

    fn symbols<'a>(
        &mut self,
        symbols: impl IntoIterator<Item = &'a Symbol<'a>>,
        names: &Names<'a>,
    ) {
        let renamed = |symbol: &Symbol<'a>| Edit::replace(symbol.span, names.in_grammar(symbol));
        self.edits.extend(symbols.into_iter().map(renamed));
    }

    /// The type of each rule that has one.
    fn types<'a>(&mut self, old: &Grammar<'a>) -> HashMap<&'a str, String> {
        let common = old.declarations.iter().find(|it| it.directive == "%actiontype");
        let common = common
            .map(|it| self.type_text(Span::new(it.span.end - it.argument.len(), it.span.end)));
        let mut types = HashMap::new();
        for rule in &old.rules {
            let own = rule.result.map(|result| {
                self.edits.push(Edit::delete(rule.name.span.end..result.end));
                self.type_text(result)
            });
            types.extend(own.or(common.clone()).map(|result| (rule.name.name, result)));
        }
        if types.is_empty() {
            let help = "for a syntax tree, build the parser with `--tree`, or `Builder::tree`";
            let message =
                "the grammar has no types, so its parser gives no value and runs no actions";
            self.report.push(needs_a_person(message, old.separator, help));
        }
        types
    }

    fn rules<'a>(
        &mut self,
        old: &'a Grammar<'a>,
        names: &Names<'a>,
        types: &HashMap<&str, String>,
    ) {
        let value = |symbol: &Symbol| match types.get(symbol.name) {
            _ if symbol.is_token => Value::Lexeme,
            Some(result) if result == UNIT => Value::Unit,
            _ => Value::Typed,
        };
        for rule in &old.rules {
            self.symbols([&rule.name], names);
            for alternative in &rule.alternatives {
                self.symbols(alternative.symbols.iter().chain(&alternative.precedence), names);
                let values: Vec<Value> = alternative.symbols.iter().map(value).collect();
                match (alternative.action, types.get(rule.name.name)) {
                    (Some(action), Some(result)) => self.action(action, &values, result),
                    (Some(action), None) => self.edits.push(Edit::delete(action)),
                    (None, _) => {}
                }
            }
        }
    }
}

/// A `%type` for each type, in the order of the rules.
fn type_declarations(old: &Grammar, names: &Names, types: &HashMap<&str, String>) -> String {
    let mut unlisted: HashMap<&str, &String> = types.iter().map(|(name, it)| (*name, it)).collect();
    let (mut order, mut lists) = (Vec::new(), HashMap::<_, Vec<String>>::new());
    for rule in &old.rules {
        if let Some(result) = unlisted.remove(rule.name.name).filter(|result| *result != UNIT) {
            order.extend((!lists.contains_key(result)).then_some(result));
            lists.entry(result).or_default().push(names.in_grammar(&rule.name).to_owned());
        }
    }
    let declaration = |result| wrapped(&format!("%type <{result}>"), lists[result].iter().cloned());
    "\n".to_owned() + &order.into_iter().map(declaration).collect::<String>()
}

/// Lines that each start with `directive`, and hold as many of the `items` as fit.
fn wrapped(directive: &str, items: impl Iterator<Item = String>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.len() + item.len() < WIDTH) {
            Some(line) => *line += &format!(" {item}"),
            None => lines.push(format!("{directive} {item}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
