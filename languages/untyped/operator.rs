//! The binary operators, and what they do to numbers.

use std::cmp::Ordering;

use crate::shared::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    And,
    Or,
    Compare(Comparison),
}

impl Operator {
    /// The operator's value for two numbers. It is never infinite, and never NaN.
    pub fn apply(self, left: f64, right: f64) -> Result<f64, Fault> {
        let result = match self {
            Self::Divide | Self::Remainder if right == 0.0 => return Err(Fault::DivisionByZero),
            Self::Power if left == 0.0 && right < 0.0 => return Err(Fault::DivisionByZero),
            Self::Power if left < 0.0 && right.fract() != 0.0 => {
                return Err(Fault::Other("a negative number has no fractional power".into()));
            }
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Remainder => remainder(left, right),
            Self::Power => power(left, right),
            Self::And => f64::from(left != 0.0 && right != 0.0),
            Self::Or => f64::from(left != 0.0 || right != 0.0),
            Self::Compare(comparison) => {
                f64::from(left.partial_cmp(&right).is_some_and(|order| comparison.holds(order)))
            }
        };
        if result.is_finite() { Ok(result) } else { Err(Fault::Overflow) }
    }
}

/// `left % right`, without the library's slow loop when both are small natural numbers.
#[inline]
pub fn remainder(left: f64, right: f64) -> f64 {
    // From 2^52 on every float is whole, so adding that and taking it away rounds.
    const WHOLE: f64 = (1u64 << 52) as f64;
    let round = |number: f64| (number + WHOLE) - WHOLE;
    if !((0.0..WHOLE).contains(&left) && (1.0..WHOLE).contains(&right) && round(right) == right) {
        std::hint::cold_path();
        return left % right;
    }
    // The quotient is right or one too large, and every step after the division is exact.
    let rest = left - round(left / right) * right;
    rest + if rest < 0.0 { right } else { 0.0 }
}

#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { base.powf(exponent) }
}

/// A comparison's bits are the orderings for which it holds: less, equal and greater, from the
/// lowest bit up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less = 0b001,
    Equal = 0b010,
    LessOrEqual = 0b011,
    Greater = 0b100,
    NotEqual = 0b101,
    GreaterOrEqual = 0b110,
}

impl Comparison {
    #[inline]
    pub const fn from_bits(bits: u8) -> Self {
        use Comparison::*;
        [Less, Equal, LessOrEqual, Greater, NotEqual, GreaterOrEqual][bits as usize - 1]
    }

    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        (self as u8 >> (order as i8 + 1)) & 1 == 1
    }

    /// The comparison that holds exactly when this one does not.
    pub fn opposite(self) -> Self {
        Self::from_bits(self as u8 ^ 0b111)
    }
}

#[cfg(test)]
mod tests {
    use super::remainder;

    #[test]
    fn the_quick_remainder_is_the_librarys() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut number = || {
            let bits = random.u32(1..56);
            let whole = random.u64(..1 << bits) as f64;
            whole / [1.0, 1.0, 1.0, 2.0, 10.0, -1.0][random.usize(..6)]
        };
        for _ in 0..200_000 {
            let (left, right) = (number(), number());
            if right != 0.0 {
                assert_eq!(remainder(left, right), left % right, "{left} % {right}");
            }
        }
    }
}
