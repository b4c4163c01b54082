//! The activation records that `--frames` adds to a trace.

use super::Stack;

/// So many frames are shown from the top, and so many cells of each.
const MAX_SHOWN: usize = 24;

// The flag of a language whose machine has frames.
#[derive(clap::Args, Clone, Copy, Default)]
pub struct FrameFlags {
    /// With --trace: print the frames, their links and the display whenever one is opened
    #[arg(long, requires = "trace")]
    pub frames: bool,
}

/// The address of a frame and those that its links lead to: that one first, and the outermost last.
///
/// Links lead down the stack. Stopping at one that does not keeps a damaged chain from being a circle.
pub fn chain(base: i64, link: impl Fn(i64) -> Option<i64>) -> Vec<i64> {
    let next = |&frame: &i64| link(frame).filter(|next| (0..frame).contains(next));
    std::iter::successors(Some(base), next).take(MAX_SHOWN + 1).collect()
}

/// A line for each frame of the `dynamic` chain, whose first cells `header` names. Then both
/// chains, and the display, which is the static chain by levels.
pub fn show(stack: &Stack, header: &[&str], dynamic: &[i64], statics: &[i64]) -> Vec<String> {
    let list = |numbers: &[i64], gap: &str| {
        let more = (numbers.len() > MAX_SHOWN).then(|| "…".to_owned());
        Vec::from_iter(numbers.iter().take(MAX_SHOWN).map(i64::to_string).chain(more)).join(gap)
    };
    let (mut lines, mut rest) = (Vec::new(), stack.up_to_top());
    for &base in dynamic.iter().take(MAX_SHOWN) {
        let Some((below, cells)) = rest.split_at_checked(base as usize) else {
            break;
        };
        let links = header.iter().zip(cells).map(|(name, cell)| format!("{name} {cell}"));
        let variables = list(cells.get(header.len()..).unwrap_or_default(), " ");
        let line = format!("frame at {base}: {} | {variables}", Vec::from_iter(links).join(", "));
        lines.push(line.trim_end().to_owned());
        rest = below;
    }
    lines.push(format!("dynamic chain: {}", list(dynamic, " → ")));
    lines.push(format!("static chain: {}", list(statics, " → ")));
    lines.push(format!("display: {}", list(&Vec::from_iter(statics.iter().rev().copied()), " ")));
    lines
}
