//! P-code as text: `index MNEMONIC level argument`.

use ryacc_spec::{Diagnostics, Source};

use super::code::{Instruction, OPERATORS, Operator, Program};
use crate::integer::listing::{self, Line, Mistake};
use crate::integer::{Binary, Unary};

/// How to read what follows a mnemonic.
#[derive(Clone, Copy)]
enum Form {
    /// Both operands are ignored, and may be left out.
    Bare(Instruction),
    Argument(fn(i64) -> Instruction),
    LevelAndArgument(fn(u32, i64) -> Instruction),
    Operator,
    RealOperator,
}

const MNEMONICS: [(&str, Form); 23] = [
    ("LIT", Form::Argument(Instruction::Literal)),
    ("OPR", Form::Operator),
    ("LOD", Form::LevelAndArgument(|level, offset| Instruction::Load { level, offset })),
    ("STO", Form::LevelAndArgument(|level, offset| Instruction::Store { level, offset })),
    ("CAL", Form::LevelAndArgument(|level, target| Instruction::Call { level, target })),
    ("RET", Form::Bare(Instruction::Return)),
    ("INT", Form::Argument(Instruction::Reserve)),
    ("ING", Form::Argument(Instruction::Reserve)),
    ("JMP", Form::Argument(Instruction::Jump)),
    ("JMC", Form::Argument(Instruction::JumpIfZero)),
    ("JPC", Form::Argument(Instruction::JumpIfZero)),
    ("REA", Form::Bare(Instruction::Read)),
    ("WRN", Form::Bare(Instruction::WriteNumber)),
    ("WRI", Form::Bare(Instruction::WriteCharacter)),
    ("NEW", Form::Bare(Instruction::New)),
    ("DEL", Form::Bare(Instruction::Delete)),
    ("LDA", Form::Bare(Instruction::LoadAbsolute)),
    ("STA", Form::Bare(Instruction::StoreAbsolute)),
    ("PLD", Form::Bare(Instruction::LoadComputed)),
    ("PST", Form::Bare(Instruction::StoreComputed)),
    ("ITR", Form::Bare(Instruction::IntegerToReal)),
    ("RTI", Form::Bare(Instruction::RealToInteger)),
    ("OPF", Form::RealOperator),
];

pub fn read(source: &Source, report: &mut Diagnostics) -> Option<Program> {
    let (code, spans) = listing::read(source, report, instruction);
    Some(Program { code, spans, symbols: Vec::new() })
}

fn instruction(line: &mut Line<'_>) -> Result<Instruction, Mistake> {
    Ok(match line.word("an instruction", &MNEMONICS)? {
        Form::Bare(instruction) => {
            if line.has_number() {
                argument(line)?;
            }
            instruction
        }
        Form::Argument(make) => make(argument(line)?),
        Form::LevelAndArgument(make) => make(line.count("a level")?, line.number("an address")?),
        Form::Operator => operator(line)?.map_or(Instruction::Return, Instruction::Operate),
        Form::RealOperator => match operator(line)? {
            None | Some(Operator::Unary(Unary::Odd) | Operator::Binary(Binary::Remainder)) => {
                return Err(line.wrong("reals have the operators 1 to 5 and 8 to 13"));
            }
            Some(operator) => Instruction::OperateOnReals(operator),
        },
    })
}

/// Skips a level that means nothing.
fn argument(line: &mut Line<'_>) -> Result<i64, Mistake> {
    line.number("a level")?;
    line.number("an argument")
}

/// `None` for 0, which returns.
fn operator(line: &mut Line<'_>) -> Result<Option<Operator>, Mistake> {
    match argument(line)? {
        0 => Ok(None),
        number @ 1..=13 => Ok(Some(OPERATORS[number as usize - 1])),
        _ => Err(line.wrong("operators have the numbers 0 to 13")),
    }
}

pub fn write(code: &[Instruction]) -> String {
    (0..code.len()).map(|index| show(code, index) + "\n").collect()
}

pub fn show(code: &[Instruction], index: usize) -> String {
    let number = |operator| (1..).zip(OPERATORS).find(|&(_, known)| known == operator);
    let number = |operator| number(operator).expect("PL/0 has only these operators").0;
    let (mnemonic, level, argument) = match code[index] {
        Instruction::Literal(value) => ("LIT", 0, value),
        Instruction::Operate(operator) => ("OPR", 0, number(operator)),
        Instruction::OperateOnReals(operator) => ("OPF", 0, number(operator)),
        Instruction::Load { level, offset } => ("LOD", level, offset),
        Instruction::Store { level, offset } => ("STO", level, offset),
        Instruction::Call { level, target } => ("CAL", level, target),
        Instruction::Reserve(size) => ("INT", 0, size),
        Instruction::Jump(target) => ("JMP", 0, target),
        Instruction::JumpIfZero(target) => ("JMC", 0, target),
        bare => {
            let entry = MNEMONICS
                .iter()
                .find(|(_, form)| matches!(*form, Form::Bare(known) if known == bare));
            (entry.expect("every instruction has a mnemonic").0, 0, 0)
        }
    };
    format!("{index:>4} {mnemonic} {level:>2} {argument:>4}")
}
