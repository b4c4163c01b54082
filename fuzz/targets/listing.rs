//! Listings of P-code and of Mila's code, read and run.

#![no_main]

use fuzz::{Case, machines};
use ryacc_languages::shared::Language;
use ryacc_languages::{mila::Mila, pl0::Pl0};

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, max_length: usize, seed: u32| {
    fuzz::mutate(bytes, length, max_length, seed)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(mut case) = Case::new(bytes) else { return };
    case.choose(&[execute::<Pl0>, execute::<Mila>])(&mut case);
});

fn execute<L: Language<RunFlags: Default>>(case: &mut Case) {
    if let Some(program) = case.read(L::READ_LISTING.expect("the language has listings")) {
        machines::run::<L>(case, &program);
    }
}
