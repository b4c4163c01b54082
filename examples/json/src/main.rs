//! Prints the tree of the file that is named, or of standard input.

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let (name, text) = match std::env::args().nth(1) {
        Some(name) => (name.clone(), std::fs::read_to_string(name)?),
        None => ("<stdin>".to_owned(), io::read_to_string(io::stdin())?),
    };
    match json_example::parse(&text) {
        Ok(tree) => writeln!(io::stdout(), "{tree:#?}").map(|()| ExitCode::SUCCESS),
        Err(error) => {
            eprintln!("{}", error.render(&name, &text));
            Ok(ExitCode::FAILURE)
        }
    }
}
