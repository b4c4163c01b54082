//! The index of a `.l` file.

use std::collections::HashMap;

use rlex::syntax::{self, PieceKind, Spec};
use rlex::{Options, pattern};
use ryacc_spec::{Diagnostics, Source};

use super::{Colour, Entity, Form, Heading, Index, on_one_line, words};

pub fn index(source: &Source) -> Index {
    let reading = syntax::read(source, &Options::default(), &mut Diagnostics::new());
    let mut index = Index { is_c: reading.not_rust.is_some(), ..Index::default() };
    declarations(source, &reading.spec, &mut index);
    pieces(source, &reading.spec, &mut index);
    rules(source, &reading.spec, &mut index);
    index.words = words::find(source.text(), &index.code, index.is_c);
    conditions_in_code(source, &reading.spec, &mut index);
    index
}

fn declarations(source: &Source, spec: &Spec, index: &mut Index) {
    let initial = "INITIAL  /* the start condition in which scanning begins */";
    index.summaries.insert(Entity::Condition("INITIAL".into()), initial.into());
    for definition in &spec.definitions {
        let (name, whole) = (definition.name, definition.name.to(definition.pattern));
        let title = source.slice(name).to_owned();
        let entity = Entity::Pattern(title.clone());
        let summary = format!("{title}  {}", source.slice(definition.pattern));
        index.summaries.insert(entity.clone(), summary);
        index.mention(name, entity, Form::Definition);
        index.outline.push(Heading { title, kind: Colour::Macro, name, whole });
    }
    for condition in &spec.conditions {
        let (name, title) = (condition.name, source.slice(condition.name).to_owned());
        let entity = Entity::Condition(title.clone());
        let summary = match condition.exclusive {
            true => format!("%x {title}  /* exclusive: only its own rules match */"),
            false => format!("%s {title}  /* inclusive: rules without a condition match too */"),
        };
        index.summaries.insert(entity.clone(), summary);
        index.mention(name, entity, Form::Definition);
        index.outline.push(Heading { title, kind: Colour::Condition, name, whole: name });
    }
}

fn pieces(source: &Source, spec: &Spec, index: &mut Index) {
    index.code.extend(spec.pre_action);
    for piece in &spec.pieces {
        let (span, text) = (piece.span, source.slice(piece.span));
        match piece.kind {
            PieceKind::Comment => index.colours.push((span, Colour::Comment)),
            PieceKind::Separator | PieceKind::Directive => {
                index.colours.push((span, Colour::Directive));
            }
            PieceKind::OptionName => index.colours.push((span, Colour::Option)),
            PieceKind::OptionValue => index.colours.push((span, Colour::String)),
            PieceKind::Condition if text != "*" => {
                index.mention(span, Entity::Condition(text.into()), Form::Name);
            }
            PieceKind::Pattern => {
                index.colours.push((span, Colour::Pattern));
                for name in pattern::names_in(source, span) {
                    index.mention(name, Entity::Pattern(source.slice(name).into()), Form::Name);
                }
            }
            PieceKind::Code => index.code.push(span),
            // An action that is not closed yet.
            PieceKind::Faulty if text.trim_start().starts_with('{') => index.code.push(span),
            _ => {}
        }
    }
}

fn rules(source: &Source, spec: &Spec, index: &mut Index) {
    for rule in &spec.rules {
        let scopes = std::iter::successors(rule.scope, |&scope| spec.scopes[scope].parent);
        let names = scopes.flat_map(|scope| &spec.scopes[scope].names);
        let names: Vec<&str> = names.map(|&name| source.slice(name)).collect();
        let scope = if names.is_empty() { String::new() } else { format!("<{}>", names.join(",")) };
        let title = scope + &on_one_line(source.slice(rule.pattern));
        let whole = rule.action.code().map_or(rule.pattern, |code| rule.pattern.to(code));
        index.outline.push(Heading { title, kind: Colour::Pattern, name: rule.pattern, whole });
    }
}

/// In C a start condition is a macro. In Rust only the rules' code has it as a bare name, and one in
/// lower case could as well be a variable.
fn conditions_in_code(source: &Source, spec: &Spec, index: &mut Index) {
    let rules = spec.separator.end..spec.user_code.map_or(usize::MAX, |code| code.start);
    let by_spelling: HashMap<String, Entity> = (index.summaries.keys())
        .filter_map(|entity| match entity {
            Entity::Condition(name) => Some((name.replace('-', "_"), entity.clone())),
            _ => None,
        })
        .collect();
    for word in index.words.clone() {
        let text = source.slice(word.span);
        let is_constant =
            index.is_c || rules.contains(&word.span.start) && !text.contains(char::is_lowercase);
        if let Some(entity) = by_spelling.get(text)
            && (word.is_condition || word.qualifier.is_none() && is_constant)
        {
            index.mention(word.span, entity.clone(), Form::Code);
        }
    }
}
