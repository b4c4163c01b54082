//! Each switch of `%option` is a flag too, as in flex. Of `--debug` and `--nodebug` the last wins.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, parser::ValueSource};
use rlex::Options;

/// The switches that `--help` shows, and their letters.
const SHOWN: &[(&str, Option<char>, &str)] = &[
    ("stdout", Some('t'), "Write the scanner to standard output"),
    ("verbose", Some('v'), "Print statistics"),
    ("nowarn", Some('w'), "Give no warnings"),
    ("case-insensitive", Some('i'), "Ignore case in patterns"),
    ("nodefault", Some('s'), "Make unmatched text an error, not something to echo"),
    ("debug", Some('d'), "Trace each match on standard error"),
    ("yylineno", None, "Count lines"),
    ("positions", None, "Give spans lines and columns"),
    ("stream", None, "Read any BufRead"),
    ("send", None, "Read any BufRead that is Send, and be Send"),
    ("main", None, "Add a `main` that scans standard input or the named files"),
    ("bytes", None, "Match bytes, not characters"),
    ("table-driven", None, "Write no state as code: the scanner is slower, and smaller"),
    ("lex-compat", Some('l'), "Read patterns as AT&T lex does"),
    ("posix-compat", Some('X'), "Read `ab{2}` as `(ab){2}`, as POSIX lex does"),
];

/// The switches of the command line, in their order.
pub struct Switches(Vec<String>);

impl Switches {
    pub fn apply(&self, options: &mut Options) {
        self.0.iter().for_each(|name| _ = options.switch(name));
    }
}

impl Args for Switches {
    fn augment_args(command: Command) -> Command {
        let flag = |name: String| Arg::new(&name).long(name).action(ArgAction::SetTrue);
        let shown = SHOWN.iter().map(|&(name, letter, help)| {
            flag(name.into()).short(letter).help(help).help_heading("Switches")
        });
        // All the hidden ones would take longer to set up than a small spec takes to generate.
        let words: Vec<String> = std::env::args_os()
            .filter_map(|it| Some(it.to_str()?.strip_prefix("--")?.into()))
            .collect();
        let mut hidden = Options::switches();
        hidden.retain(|name| {
            words.iter().any(|it| name.starts_with(it)) && SHOWN.iter().all(|it| it.0 != name)
        });
        command.args(shown).args(hidden.into_iter().map(|name| flag(name).hide(true)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Switches {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let is_given = |name: &String| matches.value_source(name) == Some(ValueSource::CommandLine);
        let mut given: Vec<String> =
            matches.ids().map(|id| id.to_string()).filter(is_given).collect();
        given.retain(|name| Options::default().switch(name));
        given.sort_by_key(|name| matches.index_of(name));
        Ok(Self(given))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|switches| *self = switches)
    }
}
