//! What the `$1` and `$name` in a grammar's actions stand for.

use ryacc::syntax::{Alternative, Definition, Element, ElementKind, Name, NameKind};
use ryacc::syntax::{Reference, Referent, TermKind};
use ryacc_spec::Span;

use super::grammar::Indexer;
use super::{Action, Colour, Entity, Form, Hint, on_one_line};

/// A value that an action can name.
struct Value<'a> {
    /// What may follow the `$`, besides its number.
    name: Option<&'a str>,
    entity: Option<Entity>,
    shown: String,
}

impl Indexer<'_> {
    pub fn actions(&mut self, definition: &Definition, alternative: &Alternative) {
        let parameters = &definition.parameters;
        let values: Vec<Value> = (alternative.elements.iter())
            .map(|it| self.value(it.label.as_ref(), plain_name(it), self.shown(it), parameters))
            .collect();
        let Definition { name, label, .. } = definition;
        let of_rule = self.value(label.as_ref(), Some(name), name.text.clone(), &[]);
        for (count, element) in alternative.elements.iter().enumerate() {
            let Some(action) = element.action() else { continue };
            let result = if count + 1 == values.len() { &of_rule } else { &values[count] };
            let before = &values[..count];
            for reference in action.references.iter().filter(|it| !it.may_bind) {
                self.reference(reference, before, result);
            }
            let values = spellings(before, result);
            self.index.actions.push(Action { span: action.span, values });
        }
    }

    pub fn shown(&self, element: &Element) -> String {
        match &element.kind {
            ElementKind::Term(term) => on_one_line(self.source.slice(term.span)),
            ElementKind::Action(_) => "{…}".to_owned(),
        }
    }

    /// A label hides the name of its symbol.
    fn value<'a>(
        &self,
        label: Option<&'a Name>,
        symbol: Option<&'a Name>,
        shown: String,
        parameters: &[Name],
    ) -> Value<'a> {
        let name = label.or(symbol).filter(|name| name.kind == NameKind::Identifier);
        let entity = label.map(|label| Entity::Local(label.span));
        let entity = entity.or(symbol.map(|symbol| self.entity(symbol, parameters)));
        Value { name: name.map(|name| &*name.text), entity, shown }
    }

    fn reference(&mut self, reference: &Reference, before: &[Value], result: &Value) {
        let (mut span, mut form) = (reference.span, Form::Indirect);
        self.index.colours.push((span, Colour::Local));
        let value = match &reference.referent {
            Referent::Result => Some(result),
            Referent::Position(position) => {
                let value = usize::try_from(position - 1).ok().and_then(|at| before.get(at));
                let text = value.map(|value| value.name.unwrap_or(&value.shown).to_owned());
                self.index.hints.extend(text.map(|text| Hint { offset: span.end, text }));
                value
            }
            Referent::Name(name) => {
                let end = span.end - usize::from(self.source.slice(span).ends_with(']'));
                (span, form) = (Span::new(end - name.len(), end), Form::Reference);
                before.iter().chain([result]).find(|value| value.name == Some(name))
            }
        };
        if let Some(entity) = value.and_then(|value| value.entity.clone()) {
            self.index.mention(span, entity, form);
        }
    }
}

fn plain_name(element: &Element) -> Option<&Name> {
    let ElementKind::Term(term) = &element.kind else { return None };
    match &term.kind {
        TermKind::Named { name, arguments } if arguments.is_empty() => Some(name),
        _ => None,
    }
}

/// Each number, and each name that is not ambiguous. Of a very long rule only the start is offered.
fn spellings(before: &[Value], result: &Value) -> Vec<(String, String)> {
    const MOST_OFFERED: usize = 64;
    let offered = before.iter().take(MOST_OFFERED);
    let mut found = vec![("$".to_owned(), result.shown.clone())];
    for (value, number) in offered.clone().zip(1..) {
        found.push((number.to_string(), value.shown.clone()));
        let rivals = offered.clone().chain([result]).filter(|other| other.name == value.name);
        if let Some(name) = value.name.filter(|_| rivals.count() == 1) {
            let is_plain = !name.contains(['.', '-']);
            found.push((
                if is_plain { name.into() } else { format!("[{name}]") },
                value.shown.clone(),
            ));
        }
    }
    found
}
