//! The operators of expressions: their names, their precedence and their meaning.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
    Power,
    Negate,
    Not,
    And,
    Or,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// The value of an array's element.
    Index,
    /// Its address.
    Element,
}

/// What an operator is called in notation, by the stack machine, and by the accumulator machine.
pub struct Names {
    pub symbol: &'static str,
    pub stack: &'static str,
    pub accumulator: &'static str,
}

impl Operator {
    pub fn names(self) -> Names {
        let (symbol, stack, accumulator) = match self {
            Self::Plus => ("+", "PLUS", "ADD"),
            Self::Minus => ("-", "MINUS", "SUB"),
            Self::Times => ("*", "TIME", "MUL"),
            Self::Divide => ("/", "DIV", "DIV"),
            Self::Modulo => ("%", "MOD", "MOD"),
            Self::Power => ("^", "POW", "POW"),
            Self::Negate => ("@", "NEG", "CH"),
            Self::Not => ("not", "NOT", "NOT"),
            Self::And => ("and", "AND", "AND"),
            Self::Or => ("or", "OR", "OR"),
            Self::Equal => ("==", "REL EQ", "EQ"),
            Self::Unequal => ("<>", "REL NE", "NE"),
            Self::Less => ("<", "REL LT", "LT"),
            Self::AtMost => ("<=", "REL LE", "LE"),
            Self::Greater => (">", "REL GT", "GT"),
            Self::AtLeast => (">=", "REL GE", "GE"),
            Self::Index => ("[]", "INDEX", "INDEX"),
            Self::Element => ("&[]", "INDEX", "ADDR"),
        };
        Names { symbol, stack, accumulator }
    }

    pub fn is_unary(self) -> bool {
        matches!(self, Self::Negate | Self::Not)
    }

    pub fn commutes(self) -> bool {
        matches!(
            self,
            Self::Plus | Self::Times | Self::And | Self::Or | Self::Equal | Self::Unequal
        )
    }

    /// Whether it computes a number from numbers.
    pub fn is_arithmetic(self) -> bool {
        !matches!(self, Self::Index | Self::Element)
    }

    /// A higher one binds tighter.
    pub fn binding(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::And => 2,
            Self::Not => 3,
            Self::Equal
            | Self::Unequal
            | Self::Less
            | Self::AtMost
            | Self::Greater
            | Self::AtLeast => 4,
            Self::Plus | Self::Minus => 5,
            Self::Times | Self::Divide | Self::Modulo => 6,
            Self::Negate => 7,
            Self::Power => 8,
            Self::Index | Self::Element => 9,
        }
    }

    /// None on overflow or division by zero. A unary operator takes the `right` operand.
    pub fn on_integers(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Plus => left.checked_add(right),
            Self::Minus => left.checked_sub(right),
            Self::Times => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Modulo => left.checked_rem(right),
            Self::Power => left.checked_pow(right.try_into().ok()?),
            Self::Negate => right.checked_neg(),
            _ => Some(self.holds(left, right, 0).into()),
        }
    }

    /// The truth of a comparison or a logical operation, for which only `zero` is false.
    pub fn holds<T: PartialOrd>(self, left: T, right: T, zero: T) -> bool {
        match self {
            Self::Not => right == zero,
            Self::And => left != zero && right != zero,
            Self::Or => left != zero || right != zero,
            Self::Equal => left == right,
            Self::Unequal => left != right,
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Greater => left > right,
            Self::AtLeast => left >= right,
            _ => unreachable!("{self:?} gives no truth value"),
        }
    }

    /// The operator with this symbol, in our spelling or a usual other one.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.to_lowercase().as_str() {
            "+" => Self::Plus,
            "-" => Self::Minus,
            "*" | "×" => Self::Times,
            "/" | "div" => Self::Divide,
            "%" | "mod" => Self::Modulo,
            "^" | "**" | "↑" => Self::Power,
            "@" | "~" | "neg" | "minus" | "uminus" => Self::Negate,
            "not" | "!" => Self::Not,
            "and" | "&&" => Self::And,
            "or" | "||" => Self::Or,
            "==" => Self::Equal,
            "<>" | "!=" | "≠" => Self::Unequal,
            "<" => Self::Less,
            "<=" | "≤" => Self::AtMost,
            ">" => Self::Greater,
            ">=" | "≥" => Self::AtLeast,
            "[]" | "=[]" => Self::Index,
            "&[]" => Self::Element,
            _ => return None,
        })
    }
}
