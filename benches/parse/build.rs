//! Generates our parsers and those of the peers in Rust, each as its own documentation advises.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=lalrpop");
    println!("cargo::rerun-if-changed=grmtools");
    for (grammar, tokens) in [("json", "json"), ("tree", "json"), ("expr", "expr")] {
        rlex::Builder::new(format!("ours/{tokens}.l")).output(format!("{grammar}_l.rs")).build()?;
        ryacc::build(format!("ours/{grammar}.y"))?;
        ryacc::Builder::new(format!("ours/{grammar}.y"))
            .define("parse.recovery", "repair")
            .output(format!("{grammar}_repair_y.rs"))
            .build()?;

        let text = fs::read_to_string(format!("lalrpop/{grammar}.lalrpop"))?
            + &fs::read_to_string(format!("lalrpop/{tokens}.tokens"))?;
        for (back_end, attribute) in
            [("table", "#[table_driven]"), ("ascent", "#[recursive_ascent]")]
        {
            let file = out.join(format!("{grammar}_{back_end}.lalrpop"));
            fs::write(&file, text.replace("\ngrammar", &format!("\n{attribute} grammar")))?;
        }

        lrlex::CTLexerBuilder::new()
            .lrpar_config({
                let output = out.join(format!("{grammar}_grmtools_y.rs"));
                move |parser| {
                    parser
                        .grammar_path(format!("grmtools/{grammar}.y"))
                        .output_path(&output)
                        .mod_name("grammar")
                }
            })
            .lexer_path(format!("grmtools/{tokens}.l"))
            .output_path(out.join(format!("{grammar}_grmtools_l.rs")))
            .mod_name("lexer")
            .build()?;
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out)
}
