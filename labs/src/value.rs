//! What expressions evaluate to: a number, or else the expression itself.

use std::fmt;

use crate::failure::{Failure, Result};
use crate::translate::Operator;

/// Binds tighter than any operator.
const OPERAND: u8 = u8::MAX;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Integer(i64),
    Real(f64),
    /// With how tightly its outermost operator binds.
    Symbolic(String, u8),
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(out, "{number}"),
            Self::Real(number) => write!(out, "{number:?}"),
            Self::Symbolic(text, _) => write!(out, "{text}"),
        }
    }
}

impl Value {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Symbolic(text.into(), OPERAND)
    }

    /// A number if the text is one that fits.
    pub fn read(text: &str) -> Self {
        let is_real = text.contains('.') && !text.contains(char::is_alphabetic);
        let real = text.parse().ok().filter(|it: &f64| is_real && it.is_finite()).map(Self::Real);
        text.parse().ok().map(Self::Integer).or(real).unwrap_or_else(|| Self::text(text))
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Real(number) => Some(number),
            Self::Symbolic(..) => None,
        }
    }

    /// What it costs to keep.
    pub fn size(&self) -> usize {
        if let Self::Symbolic(text, _) = self { 1 + text.len() } else { 1 }
    }

    /// A quotient is an integer only if it is exact. Comparisons give 1 or 0.
    pub fn apply(operator: Operator, operands: &[Self]) -> Result<Self> {
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        let numbers = first.number().zip(last.number()).filter(|_| operator.is_arithmetic());
        let Some((left, right)) = numbers else { return Ok(Self::written(operator, first, last)) };
        let fail = |what: &str| {
            Failure::Impossible(format!("`{}` {what}", Self::written(operator, first, last)))
        };
        if matches!(operator, Operator::Divide | Operator::Modulo) && right == 0.0 {
            return Err(fail("divides by zero"));
        }
        if let (&Self::Integer(left), &Self::Integer(right)) = (first, last) {
            let is_fraction = operator == Operator::Divide && left.wrapping_rem(right) != 0
                || operator == Operator::Power && right < 0;
            if !is_fraction {
                return operator
                    .on_integers(left, right)
                    .map(Self::Integer)
                    .ok_or_else(|| fail("overflows"));
            }
        }
        let real = match operator {
            Operator::Plus => left + right,
            Operator::Minus => left - right,
            Operator::Times => left * right,
            Operator::Divide => left / right,
            Operator::Modulo => left % right,
            Operator::Power => left.powf(right),
            Operator::Negate => -right,
            _ => return Ok(Self::Integer(operator.holds(left, right, 0.0).into())),
        };
        if real.is_finite() { Ok(Self::Real(real)) } else { Err(fail("has no finite value")) }
    }

    /// With the parentheses that keep its tree.
    fn written(operator: Operator, first: &Self, last: &Self) -> Self {
        let (symbol, binding) = (operator.names().symbol, operator.binding());
        let to_the_right = u8::from(operator == Operator::Power);
        let chains = binding != Operator::Equal.binding();
        let left = first.at_least(binding + to_the_right.max(u8::from(!chains)));
        let right = last.at_least(binding + 1 - to_the_right);
        let text = match operator {
            Operator::Negate => format!("-{right}"),
            Operator::Not => format!("not {right}"),
            Operator::Index | Operator::Element => format!("{left}[{last}]"),
            _ => format!("{left} {symbol} {right}"),
        };
        Self::Symbolic(text, binding)
    }

    fn at_least(&self, wanted: u8) -> String {
        let binding = match self {
            Self::Symbolic(_, binding) => *binding,
            _ if self.number() < Some(0.0) => Operator::Negate.binding(),
            _ => OPERAND,
        };
        if binding < wanted { format!("({self})") } else { self.to_string() }
    }
}
