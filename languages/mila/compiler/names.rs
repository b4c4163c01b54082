//! Uses of names: values, targets, array elements and calls.

use ryacc_spec::Span;

use super::declarations::{Dimension, Kind, Routine, Symbol};
use super::{Compiler, Constant, Shape};
use crate::mila::code::{Instruction, Variable};
use crate::shared::Name;

/// A name and the indices read so far. If it is a variable, its address has been emitted.
#[derive(Clone, Copy)]
pub struct Designator<'input> {
    name: Name<'input>,
    /// `None` after an error, so that one mistake is reported once.
    symbol: Option<Symbol>,
}

impl<'input> Compiler<'input> {
    pub fn designator(&mut self, name: Name<'input>) -> Designator<'input> {
        let mut symbol = self.find(name);
        if let Some(Symbol { kind, .. }) = &mut symbol {
            if let Kind::Routine(routine) = *kind
                && let Some(result) = self.routines[routine].result
            {
                *kind = Kind::Variable(result, Shape::Integer);
            }
            if let Kind::Variable(variable, _) = *kind {
                self.emit(Instruction::Address(variable), name.span);
            }
        }
        Designator { name, symbol }
    }

    /// After the code of an index.
    pub fn index(
        &mut self,
        array: Designator<'input>,
        span: impl Into<Span>,
    ) -> Designator<'input> {
        let symbol = array.symbol.and_then(|symbol| match symbol.kind {
            Kind::Variable(variable, Shape::Array(dimension)) => {
                let Dimension { bounds, element } = self.dimensions[dimension];
                self.emit(Instruction::Index(bounds), span);
                Some(Symbol { kind: Kind::Variable(variable, element), ..symbol })
            }
            Kind::Variable(..) => self.refuse(array.name, symbol, "has too many indices"),
            _ => self.misused(array.name, symbol, "not an array"),
        });
        Designator { symbol, ..array }
    }

    /// The designator stands in an expression.
    pub fn value(&mut self, Designator { name, symbol }: Designator<'input>) {
        match symbol.map(|symbol| symbol.kind) {
            Some(Kind::Constant(value)) => {
                self.emit(Instruction::Constant(value.unwrap_or(0)), name.span);
            }
            Some(Kind::Routine(_)) => self.call_function(name, 0),
            _ => {
                self.target(Designator { name, symbol });
                self.emit(Instruction::Dereference, name.span);
            }
        }
    }

    /// The designator is to be stored into.
    pub fn target(&mut self, Designator { name, symbol }: Designator<'input>) -> Option<Variable> {
        match symbol?.kind {
            Kind::Variable(variable, Shape::Integer) => Some(variable),
            Kind::Variable(..) => self.refuse(name, symbol?, "is an array and needs an index here"),
            _ => self.misused(name, symbol?, "not a variable"),
        }
    }

    pub fn constant(&mut self, name: Name<'input>) -> Constant {
        let symbol = self.find(name)?;
        match symbol.kind {
            Kind::Constant(value) => value,
            _ => self.misused(name, symbol, "not a constant"),
        }
    }

    pub fn call_function(&mut self, name: Name<'input>, arguments: usize) {
        if let Some((symbol, false)) = self.call(name, arguments) {
            self.misused::<()>(name, symbol, "has no value");
        }
    }

    /// A function may be called like a procedure. Its result is dropped.
    pub fn call_procedure(&mut self, name: Name<'input>, arguments: usize) {
        if let Some((_, true)) = self.call(name, arguments) {
            self.emit(Instruction::Discard, name.span);
        }
    }

    /// After the code of the arguments. Also tells whether the routine is a function.
    fn call(&mut self, name: Name<'input>, arguments: usize) -> Option<(Symbol, bool)> {
        let symbol = self.find(name)?;
        let Kind::Routine(routine) = symbol.kind else {
            return self.misused(name, symbol, "cannot be called");
        };
        let Routine { parameters, is_function, .. } = self.routines[routine];
        if arguments != parameters {
            let plural = if parameters == 1 { "" } else { "s" };
            let complaint = format!("takes {parameters} argument{plural}, not {arguments}");
            return self.refuse(name, symbol, &complaint);
        }
        self.emit(
            Instruction::Call { target: routine as i64, pushed: arguments as u32 },
            name.span,
        );
        Some((symbol, is_function))
    }

    fn find(&mut self, name: Name<'input>) -> Option<Symbol> {
        let symbol = self.scopes.find(name.text);
        if symbol.is_none() {
            self.scopes.miss(name);
        }
        symbol
    }

    fn misused<T>(&mut self, name: Name<'input>, symbol: Symbol, complaint: &str) -> Option<T> {
        let kind = match symbol.kind {
            Kind::Constant(_) => "a constant",
            Kind::Variable(..) => "a variable",
            Kind::Routine(routine) if self.routines[routine].is_function => "a function",
            Kind::Routine(_) => "a procedure",
        };
        self.report.push(name.misused(kind, complaint, symbol.span));
        None
    }

    fn refuse<T>(&mut self, name: Name<'input>, symbol: Symbol, predicate: &str) -> Option<T> {
        self.report.push(name.error(predicate).at(symbol.span, "declared here"));
        None
    }
}
