//! Our parsers with `parse.recovery repair`: `with_repair WORK MODE FILE FUNCTION`, where the function
//! is `parse` or `parse_with`.

use std::convert::Infallible;

use parse::{Checksum, Job};

macro_rules! serve {
    ($tokens:expr) => {
        if std::env::args().nth(4).is_some_and(|function| function == "parse_with") {
            harness::serve(|| grammar::parse_with($tokens, |it| panic!("{it}")).unwrap().checksum());
        } else {
            harness::serve(|| grammar::parse($tokens).unwrap().checksum());
        }
    };
}

macro_rules! contest {
    ($job:ident, $name:literal) => {{
        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_repair_y.rs"));
            pub mod scanner {
                include!(concat!(env!("OUT_DIR"), "/", $name, "_l.rs"));
            }
        }
        let scan = || grammar::scanner::Scanner::new(&$job.text);
        if $job.scans {
            serve!(scan())
        } else {
            let tokens: Vec<_> = scan().map(|(token, span)| (token.unwrap(), span)).collect();
            serve!(tokens.iter().cloned().map(|(token, span)| (Ok::<_, Infallible>(token), span)))
        }
    }};
}

fn main() {
    let job = Job::from_arguments();
    match job.work.as_str() {
        "json" => contest!(job, "json"),
        "tree" => contest!(job, "tree"),
        _ => contest!(job, "expr"),
    }
}
