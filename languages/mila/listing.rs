//! Postfix code as text. Flat code is written in the simple machine's notation (`BOP 7`, `WRT`),
//! other code in the display machine's (`REL GT`, `WRITE`). Reading takes any mixture.

use ryacc_spec::{Diagnostics, Source};

use super::code::{Instruction, Passing, Program, Variable};
use crate::integer::listing::{self, Line, Mistake, name_of};
use crate::integer::{Binary, Bounds, Unary};

/// The operators of `BOP 0` to `BOP 9`.
const NUMBERED_OPERATORS: [Binary; 10] = [
    Binary::Add,
    Binary::Subtract,
    Binary::Multiply,
    Binary::Divide,
    Binary::Equal,
    Binary::NotEqual,
    Binary::Less,
    Binary::Greater,
    Binary::LessOrEqual,
    Binary::GreaterOrEqual,
];

const RELATIONS: [(&str, Binary); 6] = [
    ("LT", Binary::Less),
    ("LE", Binary::LessOrEqual),
    ("EQ", Binary::Equal),
    ("GE", Binary::GreaterOrEqual),
    ("GT", Binary::Greater),
    ("NE", Binary::NotEqual),
];

const PASSINGS: [(&str, Passing); 2] = [("CONST", Passing::Value), ("VAR", Passing::Reference)];

/// What follows a mnemonic.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Bare(Instruction),
    Constant,
    Address,
    Jump,
    JumpIfFalse,
    NumberedOperator,
    Relation,
    Call,
    Argument,
    Enter,
    Parameter,
    Index,
    Text,
}

/// Of two mnemonics for one instruction, the display machine's comes first.
const MNEMONICS: [(&str, Form); 37] = [
    ("TC", Form::Constant),
    ("TA", Form::Address),
    ("DR", Form::Bare(Instruction::Dereference)),
    ("ST", Form::Bare(Instruction::Store)),
    ("JU", Form::Jump),
    ("IFJ", Form::JumpIfFalse),
    ("BOP", Form::NumberedOperator),
    ("PLUS", Form::Bare(Instruction::Binary(Binary::Add))),
    ("MINUS", Form::Bare(Instruction::Binary(Binary::Subtract))),
    ("TIME", Form::Bare(Instruction::Binary(Binary::Multiply))),
    ("DIV", Form::Bare(Instruction::Binary(Binary::Divide))),
    ("AND", Form::Bare(Instruction::Binary(Binary::And))),
    ("OR", Form::Bare(Instruction::Binary(Binary::Or))),
    ("REL", Form::Relation),
    ("NEG", Form::Bare(Instruction::Unary(Unary::Negate))),
    ("UNM", Form::Bare(Instruction::Unary(Unary::Negate))),
    ("NOT", Form::Bare(Instruction::Unary(Unary::Not))),
    ("OD", Form::Bare(Instruction::Unary(Unary::Odd))),
    ("READ", Form::Bare(Instruction::Read)),
    ("WRITE", Form::Bare(Instruction::Write)),
    ("WRT", Form::Bare(Instruction::Write)),
    ("CSUB", Form::Call),
    ("PAR", Form::Argument),
    ("BBEG", Form::Enter),
    ("FPAR", Form::Parameter),
    ("RET", Form::Bare(Instruction::Return)),
    ("STOP", Form::Bare(Instruction::Stop)),
    ("MOD", Form::Bare(Instruction::Binary(Binary::Remainder))),
    ("BAND", Form::Bare(Instruction::Binary(Binary::BitAnd))),
    ("BOR", Form::Bare(Instruction::Binary(Binary::BitOr))),
    ("BXOR", Form::Bare(Instruction::Binary(Binary::BitXor))),
    ("RETV", Form::Bare(Instruction::ReturnValue)),
    ("IDX", Form::Index),
    ("DUP", Form::Bare(Instruction::Duplicate)),
    ("POP", Form::Bare(Instruction::Discard)),
    ("WRS", Form::Text),
    ("WRL", Form::Bare(Instruction::EndLine)),
];

pub fn read(source: &Source, report: &mut Diagnostics) -> Option<Program> {
    let mut texts = Vec::new();
    let (code, spans) = listing::read(source, report, |line| instruction(line, &mut texts));
    let is_flat = !code.iter().any(|instruction| matches!(instruction, Instruction::Enter { .. }));
    Some(Program { code, spans, texts, is_flat })
}

fn instruction(line: &mut Line<'_>, texts: &mut Vec<String>) -> Result<Instruction, Mistake> {
    Ok(match line.word("an instruction", &MNEMONICS)? {
        Form::Bare(instruction) => instruction,
        Form::Constant => Instruction::Constant(line.number("a value")?),
        Form::Address => match line.number("an address")? {
            address if !line.has_number() => Instruction::FlatAddress(address),
            level => Instruction::Address(Variable {
                level: line.natural("a level", level)?,
                offset: line.number("an offset")?,
            }),
        },
        Form::Jump => Instruction::Jump(line.number("an address")?),
        Form::JumpIfFalse => Instruction::JumpIfFalse(line.number("an address")?),
        Form::NumberedOperator => match line.number("an operator's number")? {
            number @ 0..=9 => Instruction::Binary(NUMBERED_OPERATORS[number as usize]),
            _ => return Err(line.wrong("operators have the numbers 0 to 9")),
        },
        Form::Relation => Instruction::Binary(line.word("LT, LE, EQ, GE, GT or NE", &RELATIONS)?),
        Form::Call => Instruction::Call {
            target: line.number("an address")?,
            pushed: if line.has_number() { line.count("a number of arguments")? } else { 0 },
        },
        Form::Argument => Instruction::Argument(Variable {
            level: line.count("a level")?,
            offset: line.number("an offset")?,
        }),
        Form::Enter => {
            Instruction::Enter { level: line.count("a level")?, size: line.number("a size")? }
        }
        Form::Parameter => Instruction::Parameter(line.word("CONST or VAR", &PASSINGS)?),
        Form::Index => Instruction::Index(Bounds {
            low: line.number("a lower bound")?,
            high: line.number("an upper bound")?,
            stride: line.count("an element's size")?,
        }),
        Form::Text => {
            texts.push(line.text()?);
            Instruction::WriteText(texts.len() - 1)
        }
    })
}

pub fn write(program: &Program) -> String {
    (0..program.code.len()).map(|index| show(program, index) + "\n").collect()
}

pub fn show(program: &Program, index: usize) -> String {
    let instruction = program.code[index];
    let simple = program.is_flat.then(|| simple_notation(instruction)).flatten();
    let text = simple.unwrap_or_else(|| display_notation(instruction, &program.texts));
    format!("{index:>4}: {text}")
}

/// The simple machine's spelling, where it has one of its own.
fn simple_notation(instruction: Instruction) -> Option<String> {
    Some(match instruction {
        Instruction::Binary(operator) => {
            format!("BOP {}", NUMBERED_OPERATORS.iter().position(|&known| known == operator)?)
        }
        Instruction::Unary(Unary::Negate) => "UNM".to_owned(),
        Instruction::Write => "WRT".to_owned(),
        _ => return None,
    })
}

fn display_notation(instruction: Instruction, texts: &[String]) -> String {
    const NAMED: &str = "the tables name everything";
    match instruction {
        Instruction::Constant(value) => format!("TC {value}"),
        Instruction::FlatAddress(address) => format!("TA {address}"),
        Instruction::Address(Variable { level, offset }) => format!("TA {level},{offset}"),
        Instruction::Jump(target) => format!("JU {target}"),
        Instruction::JumpIfFalse(target) => format!("IFJ {target}"),
        Instruction::Binary(operator) if let Some(relation) = name_of(&RELATIONS, &operator) => {
            format!("REL {relation}")
        }
        Instruction::Call { target, pushed: 0 } => format!("CSUB {target}"),
        Instruction::Call { target, pushed } => format!("CSUB {target},{pushed}"),
        Instruction::Argument(Variable { level, offset }) => format!("PAR {level},{offset}"),
        Instruction::Enter { level, size } => format!("BBEG {level},{size}"),
        Instruction::Parameter(how) => format!("FPAR {}", name_of(&PASSINGS, &how).expect(NAMED)),
        Instruction::Index(Bounds { low, high, stride }) => format!("IDX {low},{high},{stride}"),
        Instruction::WriteText(text) => format!("WRS '{}'", texts[text].replace('\'', "''")),
        bare => name_of(&MNEMONICS, &Form::Bare(bare)).expect(NAMED).to_owned(),
    }
}
