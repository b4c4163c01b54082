//! Reads the command line as bison does, where clap would read it otherwise.

use std::ffi::OsString;
use std::path::Path;

use ryacc::Error;
use ryacc::warnings::Warnings;
use ryacc_spec::error;

/// The short flags without a value, and those whose value is optional.
const PLAIN: &str = "dkltvy";
const OPTIONAL: &str = "fgH";

/// Bison's flags that ryacc cannot honour, and why.
const REFUSED: [(&str, Option<char>, &str); 4] = [
    ("--xml", Some('x'), "there is no XML report; `--json` writes the same data"),
    (
        "--update",
        Some('u'),
        "ryacc never changes a spec; `--message-format json` gives its fixes as edits",
    ),
    ("--print-datadir", None, "the skeletons are built in, so there is no such folder"),
    ("--print-localedir", None, "messages are not translated, so there is no such folder"),
];

/// Writes `-gFILE` as `-g=FILE`, and a bare `-W` as `-W=all`.
pub fn normalize(mut words: Vec<OsString>) -> Result<Vec<OsString>, Error> {
    for index in 1..words.len() {
        let Some(word) = words[index].to_str() else { continue };
        if word == "--" {
            break;
        }
        // In a cluster of short flags, the first that can take a value ends it.
        let last_flag =
            word.strip_prefix('-').unwrap_or("").trim_start_matches(|flag| PLAIN.contains(flag));
        let mut after = last_flag.chars();
        let (flag, value) = (after.next(), after.as_str());
        let is_meant = |(long, short, _): &&(&str, _, _)| {
            word.split('=').next() == Some(long) || flag.is_some() && flag == *short
        };
        if let Some((name, _, reason)) = REFUSED.iter().find(is_meant) {
            return Err(error("unsupported", format!("`{name}` is not supported: {reason}")).into());
        }
        let is_cluster = value.chars().all(|next| PLAIN.contains(next) || OPTIONAL.contains(next));
        if flag.is_some_and(|flag| OPTIONAL.contains(flag))
            && !is_cluster
            && !value.starts_with('=')
        {
            words[index] = format!("{}={value}", &word[..word.len() - value.len()]).into();
        } else if (last_flag == "W" || word == "--warnings")
            && !words.get(index + 1).is_some_and(is_list_of_warnings)
        {
            words[index].push("=all");
        }
    }
    Ok(words)
}

/// Whether the word after a `-W` is its list, be it misspelt, and not a flag or the spec.
fn is_list_of_warnings(word: &OsString) -> bool {
    word.to_str().is_some_and(|word| {
        Warnings::default().set(word).is_ok()
            || !(word.starts_with('-') || word.contains('.') || Path::new(word).exists())
    })
}

/// The error for a `surplus` file after the spec. One of the two may have been meant for a flag.
pub fn second_spec(words: &[OsString], spec: &Path, surplus: &Path) -> Error {
    let takes_equals = |flag: &OsString| {
        let flag = flag.to_string_lossy();
        let cluster = flag
            .strip_prefix('-')
            .map(|flags| flags.trim_start_matches(|flag| PLAIN.contains(flag)));
        matches!(
            cluster,
            Some(
                "g" | "H"
                    | "f"
                    | "-graph"
                    | "-html"
                    | "-json"
                    | "-header"
                    | "-defines"
                    | "-color"
                    | "-feature"
            )
        )
    };
    let is_value = |word: &OsString| {
        (word == spec || word == surplus)
            && Path::new(word).extension().is_none_or(|it| it != "y" && it != "yy")
    };
    let message = match words.windows(2).find(|pair| takes_equals(&pair[0]) && is_value(&pair[1])) {
        Some([flag, value]) => {
            format!(
                "the value of `{0}` is optional, so it needs `=`: write `{0}={1}`",
                flag.display(),
                value.display()
            )
        }
        _ => format!(
            "ryacc takes one spec, and was given {} and {}",
            spec.display(),
            surplus.display()
        ),
    };
    error("wrong-command-line", message).into()
}
