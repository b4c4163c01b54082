//! Runs a program step by step and at full speed, and compares the two.

use ryacc_languages::shared::{Console, Fault, Language, RunError, RunOptions};

use crate::Case;

const MAX_STEPS: u64 = 3000;
/// A line of the trace can show the whole stack.
const MAX_TRACED_STEPS: u64 = 40;

/// A run that ends by itself within the limit must end the same way without the limit.
pub fn run<L: Language<RunFlags: Default>>(case: &mut Case, program: &L::Program) {
    let usual = RunOptions::default();
    if case.flag() {
        let traced = RunOptions { trace: true, max_steps: Some(MAX_TRACED_STEPS), ..usual };
        run_with::<L>(case, program, traced);
    }
    let watched = RunOptions { max_steps: Some(MAX_STEPS), ..usual };
    let watched = run_with::<L>(case, program, watched);
    if !matches!(watched.1, Some(RunError { fault: Fault::StepLimit(_), .. })) {
        assert_eq!(watched, run_with::<L>(case, program, usual));
    }
}

/// The output, and the error that ended the run.
fn run_with<L: Language<RunFlags: Default>>(
    case: &Case,
    program: &L::Program,
    options: RunOptions,
) -> (String, Option<RunError>) {
    // Output past this is an error of the run, so that printing long texts stays quick.
    let mut output = vec![0; 1 << 16];
    let (mut input, mut unwritten, mut trace) = (case.text, &mut output[..], std::io::sink());
    let mut console = Console::new(&mut input, &mut unwritten, &mut trace);
    let error = L::run(program, &Default::default(), options, &mut console).err();
    console.flush().ok();
    let unwritten = unwritten.len();
    output.truncate(output.len() - unwritten);
    if let Some(error) = &error {
        error.diagnostic().render(&case.source, false);
    }
    (String::from_utf8_lossy(&output).into_owned(), error)
}
