//! Finds a listing's routines, how they nest, and the cells of their variables.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::code::{Cell, Code, GROUP, OwnCells, Routine, SINK, groups};
use super::step::{Frame, Step};

/// Finding a frame walks the enclosing routines, so deeper nesting would take quadratic time.
const MAX_NESTING: u32 = 256;

/// A call reaches its routine through at most so many jumps.
const MAX_JUMPS: usize = 4;

/// Frames up to this size meet the limit on depth before that on memory, so they go uncounted.
const MAX_SMALL_SIZE: usize = 32;

/// The main program is routine 0.
pub const MAIN: usize = 0;

#[derive(Default)]
pub struct Layout {
    /// The first instruction after the routine's heading.
    pub body: usize,
    pub has_result: bool,
    /// How many arguments a call names and how many it pushes; one of them is 0.
    pub named: usize,
    pub pushed: usize,
    /// Becomes the routine's description in the code.
    pub routine: Routine,
    /// The cell for each depth of the operand stack, and whether a call has to save it.
    pub temporaries: Vec<(Cell, bool)>,
    /// The cells that each call has for itself.
    cells: Vec<Cell>,
    parent: Option<usize>,
    level: u32,
    variables: Range<i64>,
    scalars: BTreeMap<i64, Cell>,
    arrays: Vec<Range<i64>>,
}

pub struct Routines<'a> {
    steps: &'a [Step<'a>],
    pub layouts: Vec<Layout>,
    by_entry: HashMap<usize, usize>,
}

impl<'a> Routines<'a> {
    /// A listing without frames gives the number of its variables as `flat`.
    pub fn new(steps: &'a [Step<'a>], flat: Option<i64>) -> Option<Self> {
        let mut routines = Self { steps, layouts: Vec::new(), by_entry: HashMap::new() };
        let main = match flat {
            Some(count) => Layout { variables: 0..count, ..Layout::default() },
            None => {
                let entry = routines.entry(0)?;
                routines.by_entry.insert(entry, MAIN);
                routines.heading(entry, None, 0).filter(|main| main.named == 0)?
            }
        };
        routines.add(main)?;
        Some(routines)
    }

    /// The routine that a call goes to. All calls must agree on its parent and its arguments.
    pub fn callee(
        &mut self,
        caller: usize,
        target: i64,
        parent: Option<Frame>,
        pushed: usize,
        code: &mut Code<'_>,
    ) -> Option<usize> {
        let entry = self.entry(target)?;
        let parent = match (parent, &self.steps[entry]) {
            (Some(frame), _) => frame,
            (None, Step::Enter { level, .. }) => Frame::Level((*level)?.checked_sub(1)?),
            (None, _) => return None,
        };
        let parent = Some(self.owner(caller, parent)?);
        if let Some(&known) = self.by_entry.get(&entry) {
            let layout = &self.layouts[known];
            return (layout.parent == parent && layout.pushed == pushed).then_some(known);
        }
        let callee = self.add(self.heading(entry, parent, pushed)?)?;
        self.by_entry.insert(entry, callee);
        let layout = &mut self.layouts[callee];
        layout.routine.parameters = layout.named + pushed;
        for offset in (layout.variables.start..).take(layout.routine.parameters) {
            layout.scalar(offset, code)?;
        }
        Some(callee)
    }

    /// The routine that owns a frame, as seen from `routine`.
    pub fn owner(&self, routine: usize, frame: Frame) -> Option<usize> {
        let distance = match frame {
            Frame::Outward(distance) => distance,
            Frame::Level(level) => self.layouts[routine].level.checked_sub(level)?,
        };
        (0..distance).try_fold(routine, |inner, _| self.layouts[inner].parent)
    }

    /// The routines as the machine needs them, unless some variable lies inside an array.
    pub fn finish(self) -> Option<Vec<Routine>> {
        let finish = |Layout { routine, cells, scalars, arrays, .. }| {
            let (first, more) = groups(&cells, SINK);
            let is_large =
                cells.len() > GROUP || routine.base.is_some() || routine.size > MAX_SMALL_SIZE;
            let frame = OwnCells { first, count: cells.len().min(GROUP) as u8, is_large };
            let array_cells = arrays.iter().map(|array| array.end as usize).max().unwrap_or(0);
            let size = routine.size.max(array_cells + cells.len());
            let is_apart = arrays.into_iter().all(|array| scalars.range(array).next().is_none());
            is_apart.then(|| Routine { frame, more: more.collect(), size, array_cells, ..routine })
        };
        self.layouts.into_iter().map(finish).collect()
    }

    fn add(&mut self, mut layout: Layout) -> Option<usize> {
        layout.routine.size = u32::try_from(layout.variables.end).ok()? as usize;
        self.layouts.push(layout);
        Some(self.layouts.len() - 1)
    }

    /// Follows the jumps over nested routines.
    fn entry(&self, mut target: i64) -> Option<usize> {
        for _ in 0..=MAX_JUMPS {
            match self.steps.get(usize::try_from(target).ok()?)? {
                Step::Jump(next) => target = *next,
                _ => return Some(target as usize),
            }
        }
        None
    }

    fn heading(&self, entry: usize, parent: Option<usize>, pushed: usize) -> Option<Layout> {
        let (Step::Enter { level, variables }, rest) = self.steps[entry..].split_first()? else {
            return None;
        };
        let named = rest.iter().take_while(|step| matches!(step, Step::Parameter)).count();
        let end = rest.iter().find(|step| matches!(step, Step::Return { .. } | Step::Enter { .. }));
        let level = level.unwrap_or(parent.map_or(0, |parent| self.layouts[parent].level + 1));
        let has_header = variables.start <= variables.end;
        (has_header && level <= MAX_NESTING && named.min(pushed) == 0).then(|| Layout {
            body: entry + 1 + named,
            has_result: matches!(end, Some(Step::Return { with_value: true })),
            named,
            pushed,
            parent,
            level,
            variables: variables.clone(),
            ..Layout::default()
        })
    }
}

impl Layout {
    /// The cell of the variable at `offset`.
    pub fn scalar(&mut self, offset: i64, code: &mut Code<'_>) -> Option<Cell> {
        if let Some(&cell) = self.scalars.get(&offset) {
            return Some(cell);
        }
        self.variables.contains(&offset).then_some(())?;
        let cell = code.new_cell(0)?;
        self.scalars.insert(offset, cell);
        self.cells.push(cell);
        Some(cell)
    }

    /// Notes an array at `offset`, and gives the cell that such offsets count from.
    pub fn array(&mut self, offset: i64, cells: u32, code: &mut Code<'_>) -> Option<Cell> {
        let array = offset..offset.checked_add(cells.into())?;
        (self.variables.start <= array.start && array.end <= self.variables.end).then_some(())?;
        self.arrays.push(array);
        if self.routine.base.is_none() {
            self.routine.base = Some(code.new_cell(0)?);
        }
        self.routine.base
    }

    pub fn temporary(&mut self, depth: usize, code: &mut Code<'_>) -> Option<Cell> {
        while self.temporaries.len() <= depth {
            self.temporaries.push((code.new_cell(0)?, false));
        }
        Some(self.temporaries[depth].0)
    }

    /// Makes each call have its own copy of a temporary, since it is in use during a call.
    pub fn preserve(&mut self, depth: usize) {
        if let Some((cell, is_saved @ false)) = self.temporaries.get_mut(depth) {
            *is_saved = true;
            self.cells.push(*cell);
            self.routine.size += 1;
        }
    }
}
