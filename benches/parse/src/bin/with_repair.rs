//! Our parsers with `parse.recovery repair`: `with_repair WORK MODE FILE FUNCTION`, where the function
//! is `parse` or `parse_with`.

use std::convert::Infallible;

use parse::{Checksum, Job};

/// Each function has a scanner of its own, since rustc inlines one only where it has a single caller.
macro_rules! contest {
    ($job:ident, $name:literal, $function:ident $(, $handler:expr)?) => {{
        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_repair_y.rs"));
            pub mod scanner {
                include!(concat!(env!("OUT_DIR"), "/", $name, "_l.rs"));
            }
        }
        let scan = || grammar::scanner::Scanner::new(&$job.text);
        if $job.scans {
            harness::serve(|| grammar::$function(scan() $(, $handler)?).unwrap().checksum());
        } else {
            let tokens: Vec<_> = scan().map(|(token, span)| (token.unwrap(), span)).collect();
            let ready =
                || tokens.iter().cloned().map(|(token, span)| (Ok::<_, Infallible>(token), span));
            harness::serve(|| grammar::$function(ready() $(, $handler)?).unwrap().checksum());
        }
    }};
}

fn main() {
    let job = Job::from_arguments();
    let repairs = std::env::args().nth(4).is_some_and(|function| function == "parse_with");
    match (job.work.as_str(), repairs) {
        ("json", false) => contest!(job, "json", parse),
        ("tree", false) => contest!(job, "tree", parse),
        (_, false) => contest!(job, "expr", parse),
        ("json", true) => contest!(job, "json", parse_with, |error| panic!("{error}")),
        ("tree", true) => contest!(job, "tree", parse_with, |error| panic!("{error}")),
        (_, true) => contest!(job, "expr", parse_with, |error| panic!("{error}")),
    }
}
