//! The time that rlex and flex take to write a scanner.

use std::fs;
use std::path::{Path, PathBuf};

use harness::{Contestant, command, geometric_mean, heading, ours, race, root, row};

pub fn measure(folder: &Path) {
    heading("Generating scanners");
    let corpus = fs::read_dir(root().join("../shared/corpus")).into_iter().flatten().flatten();
    let specs = corpus.map(|entry| entry.path()).filter(|it| it.extension() == Some("l".as_ref()));
    let mut ratios: Vec<(f64, PathBuf)> = specs.map(|it| (ratio(folder, &it, &[]), it)).collect();
    ratios.sort_by(|one, other| one.0.total_cmp(&other.0));
    if let Some((least, spec)) = ratios.first() {
        let mean = geometric_mean(&ratios.iter().map(|(ratio, _)| *ratio).collect::<Vec<_>>());
        let name = spec.file_name().unwrap_or_default().display();
        let figures = [format!("{mean:.2}× flex"), format!("at least {least:.2}× ({name})")];
        row(&format!("the corpus's {} specs", ratios.len()), &figures);
    }

    let mut random = fastrand::Rng::with_seed(1);
    let mut word = |_| (0..10).map(|_| random.lowercase()).collect::<String>() + " ;\n";
    let words: String = (0..3800).map(&mut word).collect();
    for (title, rules) in [
        ("32,768 states from one rule", "[ab]*a[ab]{14} ;\n"),
        ("30,000 states from 3,800 words", &words),
    ] {
        let spec = folder.join("large.l");
        fs::write(&spec, format!("%%\n{rules}")).expect("a writable folder");
        // Without `-Ca`, flex refuses an NFA of more than 32,000 states.
        row(title, &[format!("{:.2}× flex", ratio(folder, &spec, &["-Ca"]))]);
    }
}

fn ratio(folder: &Path, spec: &Path, flex_flags: &[&str]) -> f64 {
    let contestant = |name, program: PathBuf, flags: &[&str]| {
        let mut generator = command(program, flags);
        generator.args(["-w", "-o", "generated"]).arg(spec).current_dir(folder);
        Contestant::whole(name, generator)
    };
    race(vec![
        contestant("rlex", ours("rlex"), &["-n"]),
        contestant("flex", "flex".into(), flex_flags),
    ])
    .ratio("flex")
}
