//! Rust in an action means what it means in a function.

use fastrand::Rng;
use ryacc::settings::Options;
use ryacc_tests::{Project, random_rust};

use crate::generate;

#[test]
fn a_random_expression_has_the_same_value_as_in_a_function() {
    const COUNT: usize = 120;
    let mut rng = Rng::with_seed(1);
    let (mut rules, mut functions, mut checks) = (Vec::new(), String::new(), String::new());
    for number in 0..COUNT {
        let (block, key) =
            (random_rust::block(&mut rng), char::from_u32(0x100 + number as u32).unwrap());
        rules.push(format!("'{key}' N {}", block.replace("INPUT", "$2").replace("TRY", "?")));
        let body = block.replace("INPUT", "given").replace("TRY", ".unwrap()");
        functions += &format!("fn plain{number}(given: i64) -> i64 {body}\n");
        checks += &format!("('{key}', plain{number} as fn(i64) -> i64), ");
    }
    let spec = format!(
        "%{{ #![allow(warnings)] {} %}}\n%token <i64> N\n%type <i64> s\n%%\ns: {};\n%%\n{functions}
        fn main() {{
            for (key, plain) in [{checks}] {{
                for given in -3..12 {{
                    let tokens = [Token::Char(key), Token::N(given)].map(|token| (Ok::<_, String>(token), 0..0));
                    assert_eq!(parse(tokens).unwrap(), plain(given), \"rule {{key}} on {{given}}\");
                }}
                print!(\".\");
            }}
        }}",
        random_rust::SUPPORT,
        rules.join("\n | "),
    );
    let project = Project::new();
    let program = project.write("g.rs", generate(&spec, &Options::default())).build("g.rs");
    assert_eq!(program.run(&[], "").len(), COUNT);
}
