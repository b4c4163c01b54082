//! What the command line, a [`Builder`](crate::Builder) and `%option` can set.

use crate::{Limits, Warnings};

/// A spec's `%option` lines are applied on top of the caller's options, as in flex.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub case_insensitive: bool,
    pub bytes: bool,
    pub lex_compat: bool,
    pub posix_compat: bool,
    /// Unmatched text is an error, and is not echoed.
    pub no_default: bool,
    pub warnings: Warnings,
    /// The scanner traces its matches.
    pub debug: bool,
    pub yylineno: bool,
    pub stream: bool,
    pub main: bool,
    /// The scanner reads a stream, and is `Send`.
    pub send: bool,
    /// Spans have lines and columns.
    pub positions: bool,
    /// No state is written as code.
    pub table_driven: bool,
    /// `input` and `unput` are ordinary names.
    pub no_input: bool,
    pub no_unput: bool,
    /// For the command line: write the scanner to standard output, and print statistics.
    pub stdout: bool,
    pub verbose: bool,
    pub limits: Limits,
}

type Switch = fn(&mut Options, bool);

/// Each is an `%option` and a flag, and a `no` before it turns it round.
const SWITCHES: &[(&str, Switch)] = &[
    ("bytes", |options, on| options.bytes = on),
    ("case-insensitive", |options, on| options.case_insensitive = on),
    ("caseless", |options, on| options.case_insensitive = on),
    ("case-sensitive", |options, on| options.case_insensitive = !on),
    ("caseful", |options, on| options.case_insensitive = !on),
    ("debug", |options, on| options.debug = on),
    ("default", |options, on| options.no_default = !on),
    ("input", |options, on| options.no_input = !on),
    ("lex-compat", |options, on| options.lex_compat = on),
    ("main", |options, on| options.main = on),
    ("positions", |options, on| options.positions = on),
    ("posix", |options, on| options.posix_compat = on),
    ("posix-compat", |options, on| options.posix_compat = on),
    ("send", |options, on| options.send = on),
    ("stdout", |options, on| options.stdout = on),
    ("stream", |options, on| options.stream = on),
    ("table-driven", |options, on| options.table_driven = on),
    ("unput", |options, on| options.no_unput = !on),
    ("verbose", |options, on| options.verbose = on),
    ("warn", |options, on| options.warnings.hidden = !on),
    ("yylineno", |options, on| options.yylineno = on),
];

/// Switches that tune flex's tables, its reports or its C, or that ask for what rlex sees in the
/// actions.
const NEEDLESS_SWITCHES: &str = "7bit 8bit align always-interactive ansi-definitions \
    ansi-prototypes array backup batch bison-bridge bison-locations c++ ecs fast full hex \
    interactive line meta-ecs never-interactive perf-report pointer read reentrant reject stack \
    stdinit tables-verify trace unistd yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes \
    yy_scan_string yy_top_state yyalloc yyfree yyget_column yyget_debug yyget_extra yyget_in \
    yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text yyinput yymore yypanic \
    yyread yyrealloc yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc \
    yyset_lval yyset_out yyunput yywrap";

impl Options {
    /// The default limit on the size of a spec, in MiB.
    pub const MAX_SIZE: usize = 4;

    /// The name of every switch, with and without `no`.
    pub fn switches() -> Vec<String> {
        let names = SWITCHES.iter().map(|(name, _)| *name).chain(NEEDLESS_SWITCHES.split(' '));
        names.clone().map(String::from).chain(names.map(|name| format!("no{name}"))).collect()
    }

    /// Applies a switch such as `yylineno` or `nodefault`, and tells whether there is such a one.
    pub fn switch(&mut self, written: &str) -> bool {
        let name = written.trim_start_matches("no");
        let on = (written.len() - name.len()).is_multiple_of("nono".len());
        let switch = SWITCHES.iter().find(|(known, _)| *known == name);
        switch.map(|(_, set)| set(self, on)).is_some()
            || NEEDLESS_SWITCHES.split(' ').any(|known| known == name)
    }

    /// The option that makes the scanner read a stream, if one does.
    pub(crate) fn streaming(&self) -> Option<&'static str> {
        let options = [("main", self.main), ("send", self.send), ("stream", self.stream)];
        options.into_iter().find_map(|(name, on)| on.then_some(name))
    }
}
