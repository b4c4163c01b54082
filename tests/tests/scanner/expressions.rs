//! Random Rust expressions have the same value in an action as in a plain function.

use fastrand::Rng;
use rlex::Options;
use ryacc_tests::Project;
use ryacc_tests::random_rust::{SUPPORT, block};

#[test]
fn an_action_means_what_a_function_does() {
    const COUNT: usize = 150;
    let mut random = Rng::with_seed(1);
    let (mut rules, mut functions) = (String::new(), String::new());
    for index in 0..COUNT {
        let code = block(&mut random);
        let with = |input, question| code.replace("INPUT", input).replace("TRY", question);
        rules += &format!("{index}:-?[0-9]+ return {};\n", with("number(yytext)", "?"));
        functions += &format!("|text: &str| -> i64 {{ {} }},\n", with("number(text)", ".unwrap()"));
    }
    let spec = format!(
        "%option token-type=\"i64\"\n%{{\n#![allow(warnings)]{SUPPORT}%}}\n%%\n{rules}%%
fn number(text: &str) -> i64 {{ text.split_once(':').unwrap().1.parse().unwrap() }}
fn main() {{
    let functions: [fn(&str) -> i64; {COUNT}] = [{functions}];
    for (index, function) in functions.iter().enumerate() {{
        for text in (-3..9).map(|input| format!(\"{{index}}:{{input}}\")) {{
            assert_eq!(Scanner::new(&text).next().unwrap().0, Ok(function(&text)), \"{{text}}\");
        }}
        println!();
    }}
}}"
    );
    let project = Project::new();
    project.write("main.rs", crate::generate("a.l", &spec, &Options::default()));
    assert_eq!(project.build("main.rs").run(&[], "").len(), COUNT);
}
