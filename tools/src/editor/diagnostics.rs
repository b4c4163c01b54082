//! What the generators have to say about a spec.

use ryacc::settings::Options;
use ryacc_spec::{Diagnostic, Diagnostics, Source};

use super::{Document, Language, isolated};

impl Document {
    /// The errors and warnings of a build. That a spec's code is C is no fault here.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        isolated(|| {
            let mut report = Diagnostics::new();
            match self.language {
                Language::Lex => check_scanner(&self.source, &mut report),
                Language::Yacc => check_grammar(&self.source, &mut report),
            }
            report.into_iter().collect()
        })
    }
}

fn check_scanner(source: &Source, report: &mut Diagnostics) {
    let options = rlex::Options::default();
    match rlex::syntax::read(source, &options, &mut Diagnostics::new()).not_rust {
        Some(_) => _ = rlex::analyse(source, &options, report),
        None => _ = rlex::compile(source, &options, report),
    }
}

fn check_grammar(source: &Source, report: &mut Diagnostics) {
    let options = Options::default();
    ryacc::analyse(source, &options, report, |analysis, report| {
        report.extend(analysis.faults(&options));
        Some(())
    });
}
