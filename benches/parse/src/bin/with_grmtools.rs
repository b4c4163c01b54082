//! The contestant for grmtools: `with_grmtools WORK MODE FILE`.

use lrlex::DefaultLexeme;
use lrpar::Lexeme;
use parse::{Checksum, Job};

fn length(lexeme: Result<DefaultLexeme, DefaultLexeme>) -> u64 {
    lexeme.map_or(0, |lexeme| lexeme.span().len() as u64)
}

macro_rules! contest {
    ($job:ident, $name:literal) => {{
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_grmtools_l.rs"));
            include!(concat!(env!("OUT_DIR"), "/", $name, "_grmtools_y.rs"));

            pub fn contest(job: &parse::Job) {
                use crate::Checksum;
                let definition = lexer::lexerdef();
                // Its lexer finds all tokens when it is made.
                let ready = definition.lexer(&job.text);
                harness::serve(|| {
                    let scanned = job.scans.then(|| definition.lexer(&job.text));
                    grammar::parse(scanned.as_ref().unwrap_or(&ready)).0.unwrap().checksum()
                });
            }
        }
        generated::contest(&$job)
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
