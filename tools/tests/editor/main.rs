//! The language server: its analysis as plain functions, its protocol, and a real client.

mod analysis;
mod client;
mod navigation;
mod neovim;
mod prefixes;
mod protocol;

use ryacc_tools::editor::{Document, Language, Project};

const GRAMMAR: &str = r#"/// A run of digits.
%token <i64> NUMBER "number"
%token LET
%type <i64> expr term
%left '+'
%%
expr: expr[left] '+' term { $left + $term }
    | LET term            { $2 }
    ;
term: "number"
    | '(' expr ')'        { $expr }
    ;
"#;

const SCANNER: &str = r#"%option token-type="Token"
%x COMMENT
DIGIT [0-9]
%%
{DIGIT}+       { return Token::NUMBER(yytext.parse()?); /* NUMBER */ }
let            { let LET = Other::LET; return Token::LET; }
"+"            { return Token::Char('+'); }
"{DIGIT}"|"/*" BEGIN(COMMENT);
<COMMENT>"*/"  BEGIN(INITIAL);
<COMMENT>.|\n  ;
"#;

fn document(name: &str, text: &str) -> Document {
    Document::new(name, Language::of(name).unwrap(), text)
}

/// Puts a question at the `¦` in one of the `files`, which share a folder.
fn ask<T>(files: &[(&str, &str)], question: impl FnOnce(&Project, usize) -> T) -> T {
    let (with_cursor, others): (Vec<&(&str, &str)>, _) =
        files.iter().partition(|it| it.1.contains('¦'));
    let (name, text) = with_cursor[0];
    let others: Vec<Document> = others.iter().map(|(name, text)| document(name, text)).collect();
    let asked = document(name, &text.replace('¦', ""));
    question(&Project::new(&asked, &Vec::from_iter(&others)), text.find('¦').unwrap())
}

/// Puts a question about [`GRAMMAR`] and [`SCANNER`], at the `¦` of an excerpt of one of them.
fn ask_at<T>(excerpt: &str, question: impl FnOnce(&Project, usize) -> T) -> T {
    let marked = |text: &str| text.replacen(&excerpt.replace('¦', ""), excerpt, 1);
    ask(&[("sum.y", &marked(GRAMMAR)), ("sum.l", &marked(SCANNER))], question)
}
