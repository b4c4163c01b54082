//! Our contestant: `with_ryacc WORK MODE FILE`.

use std::convert::Infallible;

use parse::{Checksum, Job};

macro_rules! contest {
    ($job:ident, $name:literal) => {{
        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_y.rs"));
            pub mod scanner {
                include!(concat!(env!("OUT_DIR"), "/", $name, "_l.rs"));
            }
        }
        let scan = || grammar::scanner::Scanner::new(&$job.text);
        if $job.scans {
            harness::serve(|| grammar::parse(scan()).unwrap().checksum());
        } else {
            let tokens: Vec<_> = scan().map(|(token, span)| (token.unwrap(), span)).collect();
            let ready =
                || tokens.iter().cloned().map(|(token, span)| (Ok::<_, Infallible>(token), span));
            harness::serve(|| grammar::parse(ready()).unwrap().checksum());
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
