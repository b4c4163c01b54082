//! The course's two stack machines in one, with every access checked.

use super::code::{HEADER_CELLS, Instruction, Passing, Program, Variable};
use super::listing;
use crate::integer::plain::{Flow, Machine};
use crate::integer::{Binary, Stack, frames};
use crate::shared::{Console, Fault, Memory};

// The offsets in a frame's header.
const RETURN_ADDRESS: i64 = 0;
const DYNAMIC_LINK: i64 = 1;
const OLD_DISPLAY: i64 = 2;
const LEVEL: i64 = 3;

/// The display's entry for a level that has no frame.
const NO_FRAME: i64 = -1;

pub struct DisplayMachine<'code> {
    program: &'code Program,
    shows_frames: bool,
    stack: Stack,
    /// The variables of flat code. It grows as they are set.
    variables: Vec<i64>,
    /// For each level, the address of its latest frame.
    display: Vec<i64>,
    /// The address of the running routine's frame.
    base: i64,
    /// The offset of the first parameter that has no value yet.
    next_parameter: i64,
    /// How many arguments a call has put into the frame that is about to be opened.
    pushed: i64,
    call_depth: usize,
    max_call_depth: usize,
}

impl<'code> DisplayMachine<'code> {
    pub fn new(program: &'code Program, shows_frames: bool, memory: Memory) -> Self {
        Self {
            program,
            shows_frames,
            stack: Stack::new(memory),
            variables: Vec::new(),
            display: Vec::new(),
            base: 0,
            next_parameter: HEADER_CELLS,
            pushed: 0,
            call_depth: 0,
            max_call_depth: memory.call_depth(),
        }
    }

    #[inline(always)]
    fn address(&self, Variable { level, offset }: Variable) -> Result<i64, Fault> {
        within(self.display.get(level as usize).copied().unwrap_or(NO_FRAME), level, offset)
    }

    #[inline(always)]
    fn load(&self, address: i64) -> Result<i64, Fault> {
        if !self.program.is_flat {
            return self.stack.load(address);
        }
        Ok(self.variables.get(flat_index(address)?).copied().unwrap_or(0))
    }

    #[inline(always)]
    fn store(&mut self, address: i64, value: i64) -> Result<(), Fault> {
        if !self.program.is_flat {
            return self.stack.store(address, value);
        }
        let index = flat_index(address)?;
        if index >= self.variables.len() {
            self.stack.lend(index + 1)?;
            self.variables.resize(index + 1, 0);
        }
        self.variables[index] = value;
        Ok(())
    }

    /// Pushes the return address, and moves the pushed arguments to where parameters lie.
    fn call(&mut self, pushed: i64, return_address: usize) -> Result<(), Fault> {
        if self.call_depth == self.max_call_depth {
            return Err(Fault::CallDepth(self.max_call_depth));
        }
        let base = self.stack.top() - pushed + 1;
        for argument in (base..base + pushed).rev() {
            self.stack.store(argument + HEADER_CELLS, self.stack.load(argument)?)?;
        }
        self.stack.set_top(base - 1)?;
        self.pushed = pushed;
        self.call_depth += 1;
        self.stack.push(return_address as i64)
    }

    fn enter(&mut self, level: u32, size: i64) -> Result<(), Fault> {
        let entry = self.display_entry(level.into())?;
        let base = self.stack.top();
        self.stack.store(base + DYNAMIC_LINK, self.base)?;
        self.stack.store(base + OLD_DISPLAY, self.display[entry])?;
        self.stack.store(base + LEVEL, level.into())?;
        (self.base, self.display[entry]) = (base, base);
        self.stack.set_top(base.saturating_add(size))?;
        self.next_parameter = HEADER_CELLS + std::mem::take(&mut self.pushed);
        self.stack.clear_from(base + self.next_parameter);
        Ok(())
    }

    /// Takes the argument that the return address points at, and moves that address past it.
    fn take_argument(&mut self, passing: Passing) -> Result<(), Fault> {
        let at = self.header(RETURN_ADDRESS)?;
        let Some(&Instruction::Argument(variable)) = self.program.code.get(at as usize) else {
            return Err(Fault::Other("the call has no `PAR` for this parameter".to_owned()));
        };
        // The argument is named as the caller saw it, before this frame entered the display.
        let address = if self.header(LEVEL)? == i64::from(variable.level) {
            within(self.header(OLD_DISPLAY)?, variable.level, variable.offset)?
        } else {
            self.address(variable)?
        };
        let value = if passing == Passing::Value { self.stack.load(address)? } else { address };
        self.stack.store(self.base + self.next_parameter, value)?;
        self.next_parameter += 1;
        self.stack.store(self.base + RETURN_ADDRESS, at + 1)
    }

    /// With no call in progress, this ends the run.
    fn leave(&mut self, result: Option<i64>) -> Result<Flow, Fault> {
        let Some(call_depth) = self.call_depth.checked_sub(1) else { return Ok(Flow::Stop) };
        self.call_depth = call_depth;
        let entry = self.display_entry(self.header(LEVEL)?)?;
        self.display[entry] = self.header(OLD_DISPLAY)?;
        let return_address = self.header(RETURN_ADDRESS)?;
        self.stack.set_top(self.base - 1)?;
        self.base = self.header(DYNAMIC_LINK)?;
        result.map_or(Ok(()), |value| self.stack.push(value))?;
        Ok(Flow::Jump(return_address))
    }

    fn header(&self, offset: i64) -> Result<i64, Fault> {
        self.stack.load(self.base.saturating_add(offset))
    }

    /// Makes room in the display. A level needs a call for each level below it, hence the limit.
    fn display_entry(&mut self, level: i64) -> Result<usize, Fault> {
        let entry = level as usize;
        if entry > self.max_call_depth + 1 {
            return Err(Fault::Other(format!("the display has no level {level}")));
        }
        self.display.resize(self.display.len().max(entry + 1), NO_FRAME);
        Ok(entry)
    }
}

impl Machine for DisplayMachine<'_> {
    #[inline(always)]
    fn execute(&mut self, at: usize, console: &mut Console<'_>) -> Result<Flow, Fault> {
        match self.program.code[at] {
            Instruction::Constant(value) | Instruction::FlatAddress(value) => {
                self.stack.push(value)?;
            }
            Instruction::Address(variable) => self.stack.push(self.address(variable)?)?,
            Instruction::Dereference => {
                let address = self.stack.pop()?;
                self.stack.push(self.load(address)?)?;
            }
            Instruction::Store => {
                let (value, address) = (self.stack.pop()?, self.stack.pop()?);
                self.store(address, value)?;
            }
            Instruction::Unary(operator) => self.stack.unary(operator)?,
            Instruction::Binary(operator) => self.stack.binary(operator)?,
            Instruction::Jump(target) => return Ok(Flow::Jump(target)),
            Instruction::JumpIfFalse(target) => {
                if self.stack.pop()? == 0 {
                    return Ok(Flow::Jump(target));
                }
            }
            Instruction::Read => {
                let address = self.stack.pop()?;
                self.store(address, console.read_integer()?)?;
            }
            Instruction::Write => writeln!(console, "{}", self.stack.pop()?)?,
            Instruction::Call { target, pushed } => {
                return self.call(pushed.into(), at + 1).map(|()| Flow::Jump(target));
            }
            Instruction::Argument(_) => {}
            Instruction::Enter { level, size } => self.enter(level, size)?,
            Instruction::Parameter(passing) => self.take_argument(passing)?,
            Instruction::Return => return self.leave(None),
            Instruction::ReturnValue => {
                let result = self.stack.pop()?;
                return self.leave(Some(result));
            }
            Instruction::Stop => return Ok(Flow::Stop),
            Instruction::Index(bounds) => {
                let offset = bounds.offset(self.stack.pop()?)?;
                self.stack.push(offset)?;
                self.stack.binary(Binary::Add)?;
            }
            Instruction::Duplicate => {
                let value = self.stack.pop()?;
                self.stack.push(value)?;
                self.stack.push(value)?;
            }
            Instruction::Discard => _ = self.stack.pop()?,
            Instruction::WriteText(text) => console.write(&self.program.texts[text])?,
            Instruction::EndLine => console.write("\n")?,
        }
        Ok(Flow::Next)
    }

    fn show(&self, at: usize) -> String {
        listing::show(self.program, at)
    }

    fn stack(&self) -> &[i64] {
        self.stack.in_use()
    }

    /// This machine has no static links. The display's entries up to the frame's level are the chain.
    fn frames(&self, at: usize) -> Vec<String> {
        let (Instruction::Enter { level, .. }, true) = (self.program.code[at], self.shows_frames)
        else {
            return Vec::new();
        };
        let dynamic = frames::chain(self.base, |frame| self.stack.load(frame + DYNAMIC_LINK).ok());
        let entries = self.display[..=level as usize].iter().rev().copied();
        let statics: Vec<i64> = entries.filter(|&frame| frame != NO_FRAME).collect();
        frames::show(
            &self.stack,
            &["return to", "dynamic link", "old display", "level"],
            &dynamic,
            &statics,
        )
    }
}

/// The address at `offset` in the frame that the display has for `level`.
#[inline(always)]
fn within(frame: i64, level: u32, offset: i64) -> Result<i64, Fault> {
    if frame == NO_FRAME {
        return Err(no_frame(level));
    }
    Ok(frame.wrapping_add(offset))
}

#[cold]
fn no_frame(level: u32) -> Fault {
    Fault::Other(format!("bad address: no frame is open at level {level}"))
}

#[inline(always)]
fn flat_index(address: i64) -> Result<usize, Fault> {
    u32::try_from(address).map(|index| index as usize).map_err(|_| Stack::bad_address(address))
}
