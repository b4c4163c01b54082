//! Tells the parser's steps on standard error, as the environment variable `YYDEBUG` decides.

extern crate std;

use core::fmt;
use std::io::Write;
use std::sync::LazyLock;

use super::tables::*;

static IS_ON: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("YYDEBUG").map_or(TRACES_UNASKED, |value| value != "0"));

fn say(line: fmt::Arguments<'_>) {
    if *IS_ON {
        let _ = core::writeln!(std::io::stderr(), "{line}");
    }
}

pub fn token(verb: &str, kind: usize) {
    say(core::format_args!("{verb} {}", TOKEN_NAMES[kind]));
}

pub fn shift(kind: usize, state: usize) {
    say(core::format_args!("State {}: shifting {}", STATE_NUMBER.at(state), TOKEN_NAMES[kind]));
}

pub fn reduce(code: usize, state: usize) {
    say(core::format_args!("State {}: {}", STATE_NUMBER.at(state), RULES[code]));
}

pub fn pop(state: usize) {
    say(core::format_args!("State {}: popped", STATE_NUMBER.at(state)));
}
