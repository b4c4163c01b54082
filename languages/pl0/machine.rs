//! The P-machine as the course describes it, with every access checked.

use super::code::{HEADER_CELLS, Instruction, Operator};
use super::heap::Heap;
use super::listing;
use crate::integer::plain::{Flow, Machine};
use crate::integer::{Binary, Stack, frames};
use crate::shared::{Console, Fault, Memory};

pub struct PMachine<'code> {
    code: &'code [Instruction],
    /// Whether each stored value is printed.
    echo: bool,
    shows_frames: bool,
    stack: Stack,
    heap: Heap,
    /// The address of the running procedure's frame.
    base: i64,
    call_depth: usize,
    max_call_depth: usize,
    /// Variables start at 0, so a new frame is cleared. But once a program has left something above
    /// the top on purpose, such as a call's arguments, frames keep what they find, as in the course.
    clears_frames: bool,
}

impl<'code> PMachine<'code> {
    pub fn new(code: &'code [Instruction], echo: bool, shows_frames: bool, memory: Memory) -> Self {
        let mut machine = Self {
            code,
            echo,
            shows_frames,
            stack: Stack::new(memory).with_cell_zero(),
            heap: Heap::new(memory),
            base: 1,
            call_depth: 0,
            max_call_depth: memory.call_depth(),
            clears_frames: true,
        };
        // The main program has no links, and returns to address 0.
        machine.stack.store(HEADER_CELLS, 0).expect("an empty stack has room");
        machine
    }

    /// The address of a variable `level` static links away.
    #[inline(always)]
    fn address(&self, level: u32, offset: i64) -> Result<i64, Fault> {
        self.frame(level).map(|base| base.wrapping_add(offset))
    }

    #[inline(always)]
    fn frame(&self, level: u32) -> Result<i64, Fault> {
        // Links lead down the stack. Checking that keeps a damaged chain from being a circle.
        (0..level).try_fold(self.base, |base, _| match self.stack.load(base)? {
            link if (1..base).contains(&link) => Ok(link),
            _ => Err(bad_level(level.into())),
        })
    }

    /// Pops the level and the offset of `PLD` and `PST`.
    fn pop_address(&mut self) -> Result<i64, Fault> {
        let (offset, level) = (self.stack.pop()?, self.stack.pop()?);
        self.address(level.try_into().map_err(|_| bad_level(level))?, offset)
    }

    /// Pops a value into a cell of the stack.
    #[inline(always)]
    fn store(&mut self, address: i64, echo: bool, console: &mut Console<'_>) -> Result<(), Fault> {
        let value = self.stack.pop()?;
        self.stack.store(address, value)?;
        self.clears_frames &= address <= self.stack.top();
        if echo { writeln!(console, "{value}") } else { Ok(()) }
    }

    fn call(&mut self, level: u32, return_address: usize) -> Result<(), Fault> {
        if self.call_depth == self.max_call_depth {
            return Err(Fault::CallDepth(self.max_call_depth));
        }
        let base = self.stack.top() + 1;
        self.stack.store(base, self.frame(level)?)?;
        self.stack.store(base + 1, self.base)?;
        self.stack.store(base + 2, return_address as i64)?;
        self.base = base;
        self.call_depth += 1;
        Ok(())
    }

    fn leave(&mut self) -> Result<Flow, Fault> {
        let return_address = self.stack.load(self.base.saturating_add(2))?;
        self.stack.set_top(self.base - 1)?;
        self.base = self.stack.load(self.base + 1)?;
        self.call_depth = self.call_depth.saturating_sub(1);
        Ok(jump(return_address))
    }

    fn reserve(&mut self, size: i64) -> Result<(), Fault> {
        let is_new_frame = self.stack.top() + 1 == self.base;
        self.stack.set_top(self.stack.top().saturating_add(size))?;
        self.clears_frames &= size >= 0;
        if is_new_frame && self.clears_frames {
            self.stack.clear_from(self.base + HEADER_CELLS);
        }
        Ok(())
    }

    /// A real is an IEEE double in two cells, the low half first.
    fn push_real(&mut self, real: f64) -> Result<(), Fault> {
        if !real.is_finite() {
            return Err(Fault::Overflow);
        }
        self.stack.push((real.to_bits() as i32).into())?;
        self.stack.push(real.to_bits() as i64 >> 32)
    }

    fn pop_real(&mut self) -> Result<f64, Fault> {
        let (high, low) = (self.stack.pop()? as u32, self.stack.pop()? as u32);
        Ok(f64::from_bits(u64::from(high) << 32 | u64::from(low)))
    }

    fn real_to_integer(&mut self) -> Result<(), Fault> {
        let real = self.pop_real()?;
        let fits = (i64::MIN as f64..i64::MAX as f64).contains(&real);
        if fits { self.stack.push(real as i64) } else { Err(Fault::Overflow) }
    }

    fn operate_on_reals(&mut self, operator: Operator) -> Result<(), Fault> {
        let right = self.pop_real()?;
        let Operator::Binary(operator) = operator else { return self.push_real(-right) };
        let left = self.pop_real()?;
        let holds = match operator {
            Binary::Add => return self.push_real(left + right),
            Binary::Subtract => return self.push_real(left - right),
            Binary::Multiply => return self.push_real(left * right),
            Binary::Divide if right == 0.0 => return Err(Fault::DivisionByZero),
            Binary::Divide => return self.push_real(left / right),
            Binary::Equal => left == right,
            Binary::NotEqual => left != right,
            Binary::Less => left < right,
            Binary::Greater => left > right,
            Binary::LessOrEqual => left <= right,
            Binary::GreaterOrEqual => left >= right,
            _ => unreachable!("the listing's reader takes no other operator for reals"),
        };
        self.stack.push(holds.into())
    }
}

impl Machine for PMachine<'_> {
    #[inline(always)]
    fn execute(&mut self, at: usize, console: &mut Console<'_>) -> Result<Flow, Fault> {
        match self.code[at] {
            Instruction::Literal(value) => self.stack.push(value)?,
            Instruction::Operate(Operator::Unary(operator)) => self.stack.unary(operator)?,
            Instruction::Operate(Operator::Binary(operator)) => self.stack.binary(operator)?,
            Instruction::Load { level, offset } => {
                self.stack.push(self.stack.load(self.address(level, offset)?)?)?;
            }
            Instruction::Store { level, offset } => {
                self.store(self.address(level, offset)?, self.echo, console)?;
            }
            Instruction::Call { level, target } => {
                return self.call(level, at + 1).map(|()| jump(target));
            }
            Instruction::Return => return self.leave(),
            Instruction::Reserve(size) => self.reserve(size)?,
            Instruction::Jump(target) => return Ok(jump(target)),
            Instruction::JumpIfZero(target) => {
                if self.stack.pop()? == 0 {
                    return Ok(jump(target));
                }
            }
            Instruction::Read => self.stack.push(console.read_integer()?)?,
            Instruction::WriteNumber => writeln!(console, "{}", self.stack.pop()?)?,
            Instruction::WriteCharacter => console.write_character(self.stack.pop()?)?,
            Instruction::New => self.stack.push(self.heap.allocate()?)?,
            Instruction::Delete => self.heap.free(self.stack.pop()?)?,
            Instruction::LoadAbsolute => {
                let address = self.stack.pop()?;
                let on_heap = self.heap.cell(address).map(|cell| Ok(*cell));
                self.stack.push(on_heap.unwrap_or_else(|| self.stack.load(address))?)?;
            }
            Instruction::StoreAbsolute => {
                let address = self.stack.pop()?;
                match self.heap.cell(address) {
                    Some(cell) => *cell = self.stack.pop()?,
                    None => self.store(address, false, console)?,
                }
            }
            Instruction::LoadComputed => {
                let address = self.pop_address()?;
                self.stack.push(self.stack.load(address)?)?;
            }
            Instruction::StoreComputed => {
                let address = self.pop_address()?;
                self.store(address, self.echo, console)?;
            }
            Instruction::IntegerToReal => {
                let integer = self.stack.pop()?;
                self.push_real(integer as f64)?;
            }
            Instruction::RealToInteger => self.real_to_integer()?,
            Instruction::OperateOnReals(operator) => self.operate_on_reals(operator)?,
        }
        Ok(Flow::Next)
    }

    fn show(&self, at: usize) -> String {
        listing::show(self.code, at)
    }

    fn stack(&self) -> &[i64] {
        self.stack.in_use()
    }

    fn frames(&self, at: usize) -> Vec<String> {
        let opens = matches!(self.code[at], Instruction::Reserve(size) if self.stack.top() - size + 1 == self.base);
        if !(self.shows_frames && opens) {
            return Vec::new();
        }
        let [statics, dynamic] = [0, 1].map(|link| {
            frames::chain(self.base, |frame| {
                self.stack.load(frame + link).ok().filter(|&it| it > 0)
            })
        });
        frames::show(&self.stack, &["static link", "dynamic link", "return to"], &dynamic, &statics)
    }
}

/// A run ends when the program counter returns to 0.
fn jump(target: i64) -> Flow {
    if target == 0 { Flow::Stop } else { Flow::Jump(target) }
}

#[cold]
fn bad_level(level: i64) -> Fault {
    Fault::Other(format!("bad address: the static links lead to no frame at level {level}"))
}
