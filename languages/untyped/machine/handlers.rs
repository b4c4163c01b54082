//! What each threaded instruction does on its fast path.
//!
//! A handler that takes an operator as a constant is compiled once for each operator.

use std::hint::cold_path;

use super::threaded::{Caller, Frame, Handler, Pause, Threaded, ThreadedMachine, WINDOW};
use crate::untyped::operator::{Comparison, power, remainder};
use crate::untyped::value::Value;

pub const ADD: u8 = 1;
pub const SUBTRACT: u8 = 2;
pub const MULTIPLY: u8 = 3;
pub const DIVIDE: u8 = 4;
pub const REMAINDER: u8 = 5;
pub const POWER: u8 = 6;

/// A handler's arguments, gathered so that helpers can take them as one.
struct Context<'call, 'run> {
    machine: &'call mut ThreadedMachine<'run>,
    frame: Frame<'run>,
    /// From the current instruction to the end.
    code: &'run [Threaded],
    fuel: u32,
}

/// Defines a [`Handler`], whose body gets its [`Context`] and the first instructions of the code. The
/// arguments stay apart in the signature, to travel in registers.
macro_rules! handler {
    ($(#[$doc:meta])* fn $name:ident $(<$(const $constant:ident: $type:ty),+>)?
        ($context:ident, $($instruction:pat),+) $body:block) => {
        $(#[$doc])*
        #[inline(never)]
        pub fn $name<'run $($(, const $constant: $type)+)?>(
            machine: &mut ThreadedMachine<'run>,
            frame: Frame<'run>,
            code: &'run [Threaded],
            fuel: u32,
        ) -> Pause {
            let $context = Context { machine, frame, code, fuel };
            // One check covers the instruction that follows too. Only the last has none: it halts.
            let [$($instruction,)+ _, ..] = code else { return $context.take_slow_path() };
            $body
        }
    };
}

impl<'run> Context<'_, 'run> {
    #[inline(always)]
    fn run(self, code: &'run [Threaded]) -> Pause {
        if let ([first, ..], fuel @ 1..) = (code, self.fuel - 1) {
            return (first.handler)(self.machine, self.frame, code, fuel);
        }
        cold_path();
        Pause::OutOfFuel(code.len())
    }

    #[inline(always)]
    fn next(self) -> Pause {
        let rest = &self.code[1..];
        self.run(rest)
    }

    #[inline(always)]
    fn jump(self, address: u32) -> Pause {
        let (code, address) = (self.machine.instructions, address as usize);
        if address < code.len() { self.run(&code[address..]) } else { self.take_slow_path() }
    }

    #[inline(always)]
    fn jump_if(self, condition: bool, address: u32) -> Pause {
        if condition { self.jump(address) } else { self.next() }
    }

    /// Leaves the current instruction to another handler.
    #[inline(always)]
    fn hand_over(self, handler: Handler) -> Pause {
        handler(self.machine, self.frame, self.code, self.fuel)
    }

    /// Leaves the current instruction to `step`.
    #[inline(always)]
    fn take_slow_path(self) -> Pause {
        cold_path();
        Pause::SlowPath(self.code.len())
    }

    /// Ends an instruction that sets a slot, unless it found no value.
    #[inline(always)]
    fn store(self, slot: u16, value: Option<Value>) -> Pause {
        let Some(value) = value else { return self.take_slow_path() };
        self.frame.set(slot, value);
        self.next()
    }

    /// For a handler of two instructions, when it has done the first.
    #[inline(always)]
    fn second(self) -> Self {
        Self { code: &self.code[1..], ..self }
    }

    #[inline(always)]
    fn values(&self, instruction: &Threaded) -> (Value, Value) {
        (self.frame.get(instruction.left), self.frame.get(instruction.right))
    }

    /// NaN stands for a value that is no number.
    #[inline(always)]
    fn floats(&self, instruction: &Threaded) -> (f64, f64) {
        let (left, right) = self.values(instruction);
        (left.float(), right.float())
    }
}

/// Text among the operands, division by zero and overflow all give a result that is not finite,
/// so one test finds them all.
#[inline(always)]
fn compute<const OPERATOR: u8>((left, right): (f64, f64)) -> Option<Value> {
    let result = match OPERATOR {
        ADD => left + right,
        SUBTRACT => left - right,
        MULTIPLY => left * right,
        DIVIDE => left / right,
        REMAINDER => remainder(left, right),
        // NaN does not spread through `1 ^ x` and `x ^ 0`.
        _ if left.is_nan() || right.is_nan() => f64::NAN,
        _ => power(left, right),
    };
    // Infinity times zero is NaN. This is `is_finite` in half the instructions.
    (!(result * 0.0).is_nan()).then(|| result.into())
}

#[inline(always)]
fn compare<const COMPARISON: u8>((left, right): (f64, f64)) -> Option<bool> {
    if left.is_nan() || right.is_nan() {
        cold_path();
        return None;
    }
    Some(match Comparison::from_bits(COMPARISON) {
        Comparison::Less => left < right,
        Comparison::Equal => left == right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::NotEqual => left != right,
        Comparison::GreaterOrEqual => left >= right,
    })
}

handler! {
    fn slow_path(context, _) { context.take_slow_path() }
}

handler! {
    /// `target` ← `left`
    fn copy(context, this) {
        let value = context.frame.get(this.left);
        context.store(this.target as u16, value.if_set())
    }
}

handler! {
    /// `left` ← the constant numbered `target`
    fn constant(context, this) {
        let value = context.machine.constants.get(this.target as usize).copied();
        context.store(this.left, value)
    }
}

handler! {
    /// `left` ← the global `target`
    fn global(context, this) {
        let slot = context.machine.stack.get(this.target as usize);
        context.store(this.left, slot.and_then(|slot| slot.get().if_set()))
    }
}

handler! {
    /// `target` ← `left` OPERATOR `right`
    fn arithmetic<const OPERATOR: u8>(context, this) {
        let value = compute::<OPERATOR>(context.floats(this));
        context.store(this.target as u16, value)
    }
}

handler! {
    /// `target` ← `left` COMPARISON `right`
    fn comparison<const COMPARISON: u8>(context, this) {
        let truth = compare::<COMPARISON>(context.floats(this));
        context.store(this.target as u16, truth.map(Value::from))
    }
}

handler! {
    /// `target` ← whether from LEAST to MOST of `left` and `right` are true
    fn logic<const LEAST: u8, const MOST: u8>(context, this) {
        let (left, right) = context.floats(this);
        let count = u8::from(left != 0.0) + u8::from(right != 0.0);
        let truth = (!left.is_nan() && !right.is_nan()).then_some((LEAST..=MOST).contains(&count));
        context.store(this.target as u16, truth.map(Value::from))
    }
}

handler! {
    fn jump(context, this) { context.jump(this.target) }
}

handler! {
    /// Jumps to `target` if `left` has this truth.
    fn jump_on<const TRUTH: bool>(context, this) {
        let number = context.frame.get(this.left).float();
        if number.is_nan() {
            return context.take_slow_path();
        }
        context.jump_if((number != 0.0) == TRUTH, this.target)
    }
}

handler! {
    /// Jumps to `target` if `left` COMPARISON `right`.
    fn branch<const COMPARISON: u8>(context, this) {
        match compare::<COMPARISON>(context.floats(this)) {
            Some(holds) => context.jump_if(holds, this.target),
            None => context.hand_over(branch_on_text::<COMPARISON>),
        }
    }
}

handler! {
    /// The same, where one of the two is text.
    fn branch_on_text<const COMPARISON: u8>(context, this) {
        let (left, right) = context.values(this);
        let are_equal = context.machine.texts.are_plainly_equal(left, right);
        match (Comparison::from_bits(COMPARISON), are_equal) {
            (Comparison::Equal, Some(are_equal)) => context.jump_if(are_equal, this.target),
            (Comparison::NotEqual, Some(are_equal)) => context.jump_if(!are_equal, this.target),
            _ => context.hand_over(branch_after_reading::<COMPARISON>),
        }
    }
}

handler! {
    /// The same, where the text must be read. It stands apart because its call makes it save
    /// registers, which the handlers above need not.
    fn branch_after_reading<const COMPARISON: u8>(context, this) {
        let (left, right) = context.values(this);
        let order = context.machine.texts.compare(left, right);
        context.jump_if(Comparison::from_bits(COMPARISON).holds(order), this.target)
    }
}

handler! {
    /// Arithmetic, and a branch whose left operand is its result. That saves a dispatch, and the
    /// wait for the result to come back from memory.
    fn arithmetic_and_branch<const OPERATOR: u8, const COMPARISON: u8>(context, first, second) {
        let Some(result) = compute::<OPERATOR>(context.floats(first)) else { return context.take_slow_path() };
        context.frame.set(first.target as u16, result);
        let context = context.second();
        match compare::<COMPARISON>((result.float(), context.frame.get(second.right).float())) {
            Some(holds) => context.jump_if(holds, second.target),
            None => context.hand_over(branch_on_text::<COMPARISON>),
        }
    }
}

handler! {
    /// Two operations, of which the second takes the result of the first, on its left or right.
    fn chain<const ON_LEFT: bool, const FIRST: u8, const SECOND: u8>(context, first, second) {
        let Some(result) = compute::<FIRST>(context.floats(first)) else { return context.take_slow_path() };
        context.frame.set(first.target as u16, result);
        let (left, right) = context.floats(second);
        let operands = if ON_LEFT { (result.float(), right) } else { (left, result.float()) };
        context.second().store(second.target as u16, compute::<SECOND>(operands))
    }
}

handler! {
    /// Calls the function numbered `target`, whose arguments start at `left`. If its result is
    /// wanted, it goes to `right`.
    fn call<const WANTS_RESULT: bool>(context, this) {
        let ThreadedMachine { stack, callers, callees, .. } = context.machine;
        let base = context.machine.base + usize::from(this.left);
        let Some(callee) = callees.get(this.target as usize) else { return context.take_slow_path() };
        let Some(frame) = Frame::at(stack, base) else { return context.take_slow_path() };
        // Only `step` makes the stacks grow, and so only it needs to know their limits.
        if stack.len() < base + callee.frame_size + WINDOW || callers.len() == callers.capacity() {
            return context.take_slow_path();
        }
        callers.push(Caller {
            address: (context.machine.instructions.len() - context.code.len()) as u32,
            base: context.machine.base as u32,
            target: WANTS_RESULT.then_some(this.right.into()),
        });
        frame.fill(&callee.first_chunk);
        callee.more_chunks.iter().for_each(|chunk| frame.fill(chunk));
        context.machine.base = base;
        Context { frame, ..context }.jump(callee.entry)
    }
}

handler! {
    /// Returns `left`.
    fn leave(context, this) {
        let value = context.frame.get(this.left);
        let Some(&caller) = context.machine.callers.last() else { return context.take_slow_path() };
        let frame = Frame::at(context.machine.stack, caller.base as usize);
        let Some(frame) = frame else { return context.take_slow_path() };
        if let Some(target) = caller.target {
            match u16::try_from(target) {
                Ok(target) if value.is_set() => frame.set(target, value),
                _ => return context.take_slow_path(),
            }
        }
        context.machine.callers.pop();
        context.machine.base = caller.base as usize;
        Context { frame, ..context }.jump(caller.address + 1)
    }
}
