//! Checked arithmetic on 64-bit integers. Comparisons give 1 or 0.

use crate::shared::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Odd,
    Not,
}

impl Unary {
    #[inline]
    pub fn apply(self, value: i64) -> Result<i64, Fault> {
        match self {
            Self::Negate => Binary::Subtract.apply(0, value),
            Self::Odd => Ok(value & 1),
            Self::Not => Ok((value == 0).into()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    BitAnd,
    BitOr,
    BitXor,
    /// The display machine's `AND`, which the course defines as a product.
    And,
    /// The display machine's `OR`: whether either operand is exactly 1.
    Or,
}

impl Binary {
    #[inline(always)]
    pub fn apply(self, left: i64, right: i64) -> Result<i64, Fault> {
        match self.checked(left, right) {
            Some(value) => Ok(value),
            None => Err(self.fault(right)),
        }
    }

    #[inline(always)]
    pub fn checked(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply | Self::And => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => (right != 0).then(|| left.wrapping_rem(right)),
            Self::Equal => Some((left == right).into()),
            Self::NotEqual => Some((left != right).into()),
            Self::Less => Some((left < right).into()),
            Self::Greater => Some((left > right).into()),
            Self::LessOrEqual => Some((left <= right).into()),
            Self::GreaterOrEqual => Some((left >= right).into()),
            Self::BitAnd => Some(left & right),
            Self::BitOr => Some(left | right),
            Self::BitXor => Some(left ^ right),
            Self::Or => Some((left == 1 || right == 1).into()),
        }
    }

    /// Why the operator had no result.
    #[cold]
    pub fn fault(self, right: i64) -> Fault {
        match self {
            Self::Divide | Self::Remainder if right == 0 => Fault::DivisionByZero,
            _ => Fault::Overflow,
        }
    }
}

/// One dimension of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub low: i64,
    pub high: i64,
    /// The cells that one element takes.
    pub stride: u32,
}

impl Bounds {
    /// The cells that all elements take, unless there are none or absurdly many.
    pub fn cells(self) -> Option<u32> {
        let last = u32::try_from(self.high.checked_sub(self.low)?).ok()?;
        last.checked_add(1)?.checked_mul(self.stride).filter(|&cells| cells > 0)
    }

    /// How far the element lies from the first one.
    #[inline]
    pub fn offset(self, index: i64) -> Result<i64, Fault> {
        if !(self.low..=self.high).contains(&index) {
            return Err(self.violated_by(index));
        }
        Binary::Multiply.apply(Binary::Subtract.apply(index, self.low)?, self.stride.into())
    }

    #[cold]
    pub fn violated_by(self, index: i64) -> Fault {
        Fault::Other(format!("index {index} is out of bounds {} .. {}", self.low, self.high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_truncates_and_the_remainder_follows_it() {
        assert_eq!(Binary::Divide.apply(-7, 2), Ok(-3));
        assert_eq!(Binary::Remainder.apply(-7, 2), Ok(-1));
        assert_eq!(Binary::Remainder.apply(7, 0), Err(Fault::DivisionByZero));
    }

    #[test]
    fn the_least_integer_has_no_opposite() {
        assert_eq!(Unary::Negate.apply(i64::MIN), Err(Fault::Overflow));
        assert_eq!(Binary::Divide.apply(i64::MIN, -1), Err(Fault::Overflow));
        assert_eq!(Binary::Remainder.apply(i64::MIN, -1), Ok(0));
    }
}
