//! What the targets share: how an input is taken apart, and what is asked of every report.

#[cfg(feature = "ryacc-languages")]
pub mod machines;
mod mutation;

use ryacc_spec::{Diagnostics, Source};

pub use mutation::mutate;

/// Stands between a file and the text that is fed to what it describes. UTF-8 never has this byte.
const SEPARATOR: u8 = 0xfd;

/// An input of the fuzzer: two bytes of choices, a file, and after a separator a text.
pub struct Case<'a> {
    choices: usize,
    pub file: &'a [u8],
    pub source: Source,
    pub text: &'a [u8],
}

impl<'a> Case<'a> {
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        let (&choices, rest) = bytes.split_first_chunk()?;
        let mut parts = rest.splitn(2, |&byte| byte == SEPARATOR);
        let (file, text) = (parts.next()?, parts.next().unwrap_or_default());
        let source = Source::decode("input", file, None).expect("no encoding is named");
        Some(Self { choices: u16::from_le_bytes(choices).into(), file, source, text })
    }

    /// One of the `options`, by the next digit of the choices.
    pub fn choose<T: Copy>(&mut self, options: &[T]) -> T {
        let chosen = options[self.choices % options.len()];
        self.choices /= options.len();
        chosen
    }

    pub fn flag(&mut self) -> bool {
        self.choose(&[false, true])
    }

    /// Runs a reader and renders its report. A reader that gives up must say why.
    pub fn read<T>(
        &self,
        reader: impl FnOnce(&Source, &mut Diagnostics) -> Option<T>,
    ) -> Option<T> {
        let mut report = Diagnostics::new();
        let result = reader(&self.source, &mut report);
        assert_eq!(report.render(&self.source, false).is_empty(), report.is_empty());
        assert!(result.is_some() || report.has_errors(), "refused without an error");
        result.filter(|_| !report.has_errors())
    }
}
