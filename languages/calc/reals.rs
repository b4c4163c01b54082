//! What the calculator's actions call, and how its results are printed.

use std::collections::BTreeMap;

use ryacc_spec::closest;

use crate::shared::Fault;

/// The significant digits of C's `%g`.
const DIGITS: i32 = 6;

/// Only so many variables are searched for a misspelled one.
const MAX_CANDIDATES: usize = 1000;

type Function = fn(f64) -> f64;

const FUNCTIONS: [(&str, Function); 6] = [
    ("sqrt", f64::sqrt),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("abs", f64::abs),
];

#[derive(Default)]
pub struct Variables(BTreeMap<String, f64>);

impl Variables {
    pub fn set(&mut self, name: &str, value: f64) {
        self.0.insert(name.to_owned(), value);
    }

    pub fn get(&self, name: &str) -> Result<f64, Fault> {
        let names = self.0.keys().map(String::as_str).take(MAX_CANDIDATES);
        self.0.get(name).copied().ok_or_else(|| unknown(name, "was never set", names))
    }
}

pub fn call(name: &str, argument: f64) -> Result<f64, Fault> {
    let Some((_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
        return Err(unknown(name, "is not a function", FUNCTIONS.iter().map(|&(name, _)| name)));
    };
    match function(argument) {
        value if value.is_nan() || value == f64::NEG_INFINITY => {
            Err(Fault::Other(format!("`{name}` is not defined for {}", format(argument))))
        }
        value => finite(value),
    }
}

pub fn divide(dividend: f64, divisor: f64) -> Result<f64, Fault> {
    if divisor == 0.0 { Err(Fault::DivisionByZero) } else { finite(dividend / divisor) }
}

pub fn power(base: f64, exponent: f64) -> Result<f64, Fault> {
    match base.powf(exponent) {
        _ if base == 0.0 && exponent < 0.0 => Err(Fault::DivisionByZero),
        value if value.is_nan() => {
            Err(Fault::Other("a negative number has no fractional power".to_owned()))
        }
        value => finite(value),
    }
}

pub fn finite(value: f64) -> Result<f64, Fault> {
    if value.is_finite() { Ok(value) } else { Err(Fault::Overflow) }
}

fn unknown<'a>(name: &str, complaint: &str, known: impl Iterator<Item = &'a str>) -> Fault {
    let hint = closest(name, known).map(|near| format!("; did you mean `{near}`?"));
    Fault::Other(format!("`{name}` {complaint}{}", hint.unwrap_or_default()))
}

/// A finite number as C's `%g` prints it.
pub fn format(value: f64) -> String {
    let scientific = format!("{value:.*e}", DIGITS as usize - 1);
    let (mantissa, exponent) = scientific.split_once('e').expect("the number is finite");
    let exponent: i32 = exponent.parse().expect("an exponent is an integer");
    if (-4..DIGITS).contains(&exponent) {
        trim_fraction(&format!("{value:.*}", (DIGITS - 1 - exponent) as usize)).to_owned()
    } else {
        format!("{}e{exponent:+03}", trim_fraction(mantissa))
    }
}

fn trim_fraction(number: &str) -> &str {
    if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { number }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_print_as_in_c() {
        let cases = [
            (0.0, "0"),
            (100_000.0, "100000"),
            (999_999.5, "1e+06"),
            (1_234_567.0, "1.23457e+06"),
            (0.0001, "0.0001"),
            (0.000_099_999_99, "0.0001"),
            (0.000_012_5, "1.25e-05"),
            (-2.5e100, "-2.5e+100"),
        ];
        for (value, text) in cases {
            assert_eq!(super::format(value), text);
        }
    }
}
