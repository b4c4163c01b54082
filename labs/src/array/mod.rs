//! The mapping function of an array: where in memory an element lies.

use ryacc_spec::{Diagnostic, Source, Span};

use crate::failure::{Failure, Result};
use crate::reading::syntax_error;
use crate::view::{Document, Table, joined};

crate::reading::generated!("bounds");

/// Leaves room in an `i128` for the constant part, the indexes' part and the start.
const LARGEST_SUM: i128 = 1 << 125;

/// What stands between a pair of brackets or commas: `2..3`, or one number.
#[derive(Clone, Copy)]
pub struct Subscript {
    from: Option<i64>,
    number: i64,
    span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    /// The last index changes fastest
    Rows,
    /// The first index changes fastest
    Columns,
}

pub struct Array {
    name: String,
    /// The lowest and the highest value of each index.
    bounds: Vec<(i128, i128)>,
    element_size: i128,
    start: i128,
}

/// An element's address is the constant plus each index times its coefficient.
struct Mapping {
    coefficients: Vec<i128>,
    constant: i128,
}

fn read_subscripts(source: &Source) -> Result<(Option<&str>, Vec<Subscript>)> {
    // A minus sign is only part of a number.
    let scans = |text: &str| scanner::Scanner::new(&format!("{text}1")).all(|it| it.0.is_ok());
    parser::parse(scanner::Scanner::new(source.text())).map_err(|error| {
        let error = syntax_error(source, error.span(), error.found(), &error, scans);
        Failure::at(source, error.note("bounds are written `a[1..3][-2..2]`, and an element `2,0`"))
    })
}

impl Array {
    /// Reads `a[2..3][1..5]` or `2..3, 1..5`. A lone number is a length, counted from 0 as in C.
    pub fn read(source: &Source, element_size: u64, start: i64) -> Result<Self> {
        let (name, subscripts) = read_subscripts(source)?;
        let mut bounds = Vec::new();
        let mut size = i128::from(element_size);
        // No index times its coefficient is more than its bound times the size.
        let mut sum_of_bounds = 1;
        for Subscript { from, number, span } in subscripts {
            let (low, high) = match from {
                Some(from) => (from.into(), number.into()),
                None => (0, i128::from(number) - 1),
            };
            let fail = |message| Err(Failure::at(source, Diagnostic::error(message).at(span, "")));
            if low > high {
                return fail("no index lies within these bounds");
            }
            size = size.saturating_mul(high - low + 1);
            sum_of_bounds += i128::max(low.abs(), high.abs());
            if size.saturating_mul(sum_of_bounds) > LARGEST_SUM {
                return fail("with these bounds, addresses are too large to work out in 128 bits");
            }
            bounds.push((low, high));
        }
        let name = name.unwrap_or("a").to_owned();
        Ok(Self { name, bounds, element_size: element_size.into(), start: start.into() })
    }

    /// Reads `2,2` or `a[2][2]`.
    pub fn read_element(&self, source: &Source) -> Result<Vec<i128>> {
        let (_, subscripts) = read_subscripts(source)?;
        let fail =
            |message, span: Span| Failure::at(source, Diagnostic::error(message).at(span, ""));
        if subscripts.len() != self.bounds.len() {
            let counts = format!("{}, not {}", self.bounds.len(), subscripts.len());
            return Err(fail(format!("the number of indexes is {counts}"), source.line_span(1)));
        }
        let index = |(subscript, &(low, high)): (&Subscript, &(i128, i128))| {
            let index = i128::from(subscript.number);
            let inside = subscript.from.is_none() && (low..=high).contains(&index);
            let outside =
                || fail(format!("this index must be a number in {low}..{high}"), subscript.span);
            inside.then_some(index).ok_or_else(outside)
        };
        subscripts.iter().zip(&self.bounds).map(index).collect()
    }

    /// The fastest index steps by one element, and each other by all that the faster ones span.
    fn mapping(&self, order: Order) -> Mapping {
        let mut fastest_first: Vec<usize> = (0..self.bounds.len()).collect();
        if order == Order::Rows {
            fastest_first.reverse();
        }
        let mut mapping =
            Mapping { coefficients: vec![0; self.bounds.len()], constant: self.start };
        let mut step = self.element_size;
        for index in fastest_first {
            let (low, high) = self.bounds[index];
            mapping.coefficients[index] = step;
            mapping.constant -= low * step;
            step *= high - low + 1;
        }
        mapping
    }

    pub fn document(&self, orders: &[Order], element: Option<&[i128]>) -> Document {
        let elements: i128 = self.bounds.iter().map(|(low, high)| high - low + 1).product();
        let (size, start) = (elements * self.element_size, self.start);
        let mut document = Document::default();
        document.line(format!(
            "size = {elements} × {} = {size}, from {start} to {}",
            self.element_size,
            start + size - 1
        ));
        for &order in orders {
            document.heading(if order == Order::Rows { "By rows" } else { "By columns" });
            document.append(self.working(&self.mapping(order), element));
        }
        document
    }

    fn working(&self, mapping: &Mapping, element: Option<&[i128]>) -> Document {
        let Mapping { coefficients, constant } = mapping;
        let mut table = Table::new(["index", "bounds", "coefficient"]);
        let names: Vec<String> = (1..=self.bounds.len()).map(|it| format!("i{it}")).collect();
        for ((name, (low, high)), coefficient) in names.iter().zip(&self.bounds).zip(coefficients) {
            table.row([name.clone(), format!("{low}..{high}"), coefficient.to_string()]);
        }
        let sum = |indexes: &[String]| {
            joined(indexes.iter().zip(coefficients).map(|(it, by)| format!("{it} × {by}")), " + ")
        };
        let address = |indexes: &[String]| {
            let sign = if *constant < 0 { '-' } else { '+' };
            format!(
                "{}[{}] = {} {sign} {}",
                self.name,
                indexes.join("]["),
                sum(indexes),
                constant.abs()
            )
        };
        let lows: Vec<String> = self.bounds.iter().map(|(low, _)| low.to_string()).collect();
        let mut lines = vec![
            format!("constant part = {} - ({}) = {constant}", self.start, sum(&lows)),
            format!("address of {}", address(&names)),
        ];
        if let Some(element) = element {
            let indexes: Vec<String> = element.iter().map(i128::to_string).collect();
            lines.push(format!("address of {} = {}", address(&indexes), mapping.address(element)));
        }
        let mut document = Document::default();
        document.table(table).lines(lines);
        document
    }
}

impl Mapping {
    fn address(&self, element: &[i128]) -> i128 {
        let terms = element.iter().zip(&self.coefficients).map(|(index, by)| index * by);
        terms.fold(self.constant, |sum, term| sum + term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn address(bounds: &str, element: &str, order: Order) -> Result<i128> {
        let array = Array::read(&Source::new("bounds", bounds), 10, 100)?;
        Ok(array.mapping(order).address(&array.read_element(&Source::new("element", element))?))
    }

    #[test]
    fn rows_and_columns_put_an_element_in_different_places() {
        assert_eq!(address("a[2..3][1..5]", "2,2", Order::Rows).unwrap(), 110);
        assert_eq!(address("a[2..3][1..5]", "a[2][2]", Order::Columns).unwrap(), 120);
    }

    #[test]
    fn elements_lie_one_after_another() {
        for (at, element) in ["-1,0,5", "-1,0,6", "-1,1,5", "-1,1,6", "0,0,5"].iter().enumerate() {
            assert_eq!(
                address("[-1..0, 2, 5..6]", element, Order::Rows).unwrap(),
                100 + 10 * at as i128
            );
        }
    }

    #[test]
    fn impossible_bounds_and_indexes_are_errors() {
        let huge = "0..9223372036854775807";
        for (bounds, element) in [
            ("3..2", "2"),
            ("1..2", "3"),
            ("1..2", "1,1"),
            (huge, "0"),
            ("99999999999999999999", "0"),
        ] {
            assert!(address(bounds, element, Order::Rows).is_err(), "{bounds} {element}");
        }
    }

    #[test]
    fn many_large_bounds_give_the_address_or_an_error() {
        let read = |indexes, size| {
            let bounds = vec![format!("{0}..{0}", i64::MAX); indexes].join(",");
            Array::read(&Source::new("bounds", &bounds), size, 7)
        };
        assert!(read(6, 1 << 62).is_err());
        let mapping = read(100, 1 << 50).unwrap().mapping(Order::Rows);
        assert_eq!(mapping.address(&[i64::MAX.into(); 100]), 7);
    }
}
