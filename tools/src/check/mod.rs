//! Gives rustc's messages about generated code, and the generators' own, their places in the specs.
//!
//! A message is in the JSON form that rustc gives it, before and after.

mod align;
mod lexemes;
mod message;
mod notes;
mod origin;
mod render;

use std::collections::HashSet;

use serde_json::Value;

pub use message::Lookup;
use message::Moved;
pub use notes::Generation;
pub use origin::{Origin, Origins};
pub use render::{Style, render};

/// Moves the messages to their specs, and sets `rendered` to null in each that has changed.
///
/// A type or an action can stand many times in generated code, so what repeats becomes null as a whole.
pub fn to_specs(messages: &mut [&mut Value], lookup: Lookup) {
    let moves: Vec<Moved> = messages.iter_mut().map(|it| message::to_spec(it, lookup)).collect();
    let words = |message: &Value| message["message"].to_string();
    let exact = messages.iter().zip(&moves).filter(|it| *it.1 == Moved::Exactly);
    let (exact, mut seen): (HashSet<_>, HashSet<_>) =
        (exact.map(|it| words(it.0)).collect(), HashSet::new());
    for (message, moved) in messages.iter_mut().zip(moves).filter(|it| it.1 != Moved::Not) {
        let spans = message["spans"].as_array().into_iter().flatten();
        let places: Vec<_> =
            spans.filter(|it| it["is_primary"] == true).map(Value::to_string).collect();
        // "Mismatched types" says too little to be the echo of another.
        let is_echo = moved == Moved::Roughly
            && words(message).contains('`')
            && exact.contains(&words(message));
        if is_echo || !seen.insert((words(message), places)) {
            **message = Value::Null;
        } else {
            message["rendered"] = Value::Null;
        }
    }
}
