//! Which columns of a table of points hold coordinates, names and attributes.

use super::table::Plan;
use crate::base::Setting;
use crate::input::model::{Parsed, Problem, excerpt};
use crate::input::words::names::find_column;
use crate::points::{Layout, PointOptions};

const MOST_NUMBERS_KEPT: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum ColumnKind {
    Coordinate,
    /// The points' names.
    Name,
    Attribute,
    /// Numbers that were not chosen.
    LeftOut,
    /// As after a separator at the end of each line.
    Empty,
}

/// How the cells of a column give coordinates, if it is taken for those.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Number,
    /// True is 1, and false 0.
    Truth,
    /// So many in each cell.
    Vector(usize),
}

pub struct Columns {
    /// Empty where the file gives none.
    pub names: Vec<String>,
    pub kinds: Vec<ColumnKind>,
    pub spellings: Vec<Spelling>,
    /// Whether `1,304` is known to be a little over 1.
    pub has_decimal_commas: bool,
    /// For points that have no names.
    pub row_numbers: RowNumbers,
    /// The coordinates in the order in which they were listed, if they were.
    chosen: Vec<usize>,
}

/// How rows that have no names are numbered.
#[derive(Clone, Copy, PartialEq)]
pub struct RowNumbers {
    pub first: i64,
    pub step: i64,
}

impl Default for RowNumbers {
    fn default() -> Self {
        Self { first: 0, step: 1 }
    }
}

impl RowNumbers {
    /// The number of the row at a place from 0.
    pub fn of(self, place: u64) -> i128 {
        i128::from(self.first) + i128::from(self.step) * i128::from(place)
    }
}

impl Columns {
    /// `kinds` is a guess, which the options overrule with a column of names, or a list such as `x,4-9` or `PC_1-PC_30`.
    pub fn new(names: Vec<String>, mut kinds: Vec<ColumnKind>, options: Option<&PointOptions>) -> Parsed<Self> {
        let mut chosen = Vec::new();
        if let Some(list) = options.and_then(|options| options.columns.as_ref()) {
            for kind in kinds.iter_mut().filter(|kind| **kind == ColumnKind::Coordinate) {
                *kind = ColumnKind::LeftOut;
            }
            for item in list.split(',').map(str::trim) {
                if item.is_empty() {
                    return Err(Problem::usage("the list of columns has an empty item"));
                }
                let [first, last] = range_of(item, &names, kinds.len())?;
                chosen.extend((first..=last).filter(|&column| kinds[column] != ColumnKind::Coordinate));
                kinds[first..=last].fill(ColumnKind::Coordinate);
            }
        }
        if let Some(node) = options.and_then(|options| options.node.as_ref()) {
            let column = find_column(&names, kinds.len(), node)?;
            kinds.iter_mut().filter(|kind| **kind == ColumnKind::Name).for_each(|kind| *kind = ColumnKind::Attribute);
            kinds[column] = ColumnKind::Name;
            chosen.retain(|&listed| listed != column);
        }
        // A few columns of numbers beside the coordinates are classes. More are further components.
        if kinds.iter().filter(|&&kind| kind == ColumnKind::LeftOut).count() <= MOST_NUMBERS_KEPT {
            kinds
                .iter_mut()
                .filter(|kind| **kind == ColumnKind::LeftOut)
                .for_each(|kind| *kind = ColumnKind::Attribute);
        }
        if !kinds.contains(&ColumnKind::Coordinate) {
            let finding = "found no column of numbers, expected the coordinates of a point on each row";
            return Err(
                Problem::malformed(finding).advise("to take columns of true and false", [Setting::Columns.any()])
            );
        }
        let spellings = vec![Spelling::Number; kinds.len()];
        Ok(Self { names, kinds, spellings, has_decimal_commas: false, row_numbers: RowNumbers::default(), chosen })
    }

    pub fn layout(&self) -> Layout {
        Layout {
            header: self.names.clone(),
            width: self.kinds.iter().rposition(|&kind| kind != ColumnKind::Empty).map_or(0, |last| last + 1),
            coordinates: self.column_of_each_dimension(),
            names: self.of_kind(ColumnKind::Name).next(),
            chosen: self.chosen.clone(),
        }
    }

    pub fn column_of_each_dimension(&self) -> Vec<usize> {
        let dimensions_in =
            |column: usize| if let Spelling::Vector(length) = self.spellings[column] { length } else { 1 };
        self.of_kind(ColumnKind::Coordinate).flat_map(|column| vec![column; dimensions_in(column)]).collect()
    }

    pub fn of_kind(&self, kind: ColumnKind) -> impl Iterator<Item = usize> {
        (0..self.kinds.len()).filter(move |&column| self.kinds[column] == kind)
    }

    pub fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// For messages.
    pub fn title(&self, column: usize) -> String {
        let name = self.name(column).map(|name| format!(" {}", excerpt(name)));
        format!("column {}{}", column + 1, name.unwrap_or_default())
    }

    /// For an attribute. A column with no name of its own goes by its number.
    pub fn key(&self, column: usize) -> String {
        let is_own = |name: &&str| !self.names[..column].iter().any(|earlier| earlier == name);
        self.name(column).filter(is_own).map_or_else(|| format!("column{}", column + 1), str::to_owned)
    }
}

/// One column, or two around a hyphen. Names may have hyphens too, and an open end stands for the last column.
fn range_of(item: &str, names: &[String], width: usize) -> Parsed<[usize; 2]> {
    let find = |given: &str| find_column(names, width, given);
    let around = |(hyphen, _): (usize, &str)| {
        let (first, last) = (&item[..hyphen], &item[hyphen + 1..]);
        Some([find(first).ok()?, if last.is_empty() { width - 1 } else { find(last).ok()? }])
    };
    let [first, last] = match find(item) {
        Ok(column) => [column; 2],
        Err(problem) => item.match_indices('-').find_map(around).ok_or(problem)?,
    };
    if first > last {
        return Err(Problem::usage(format!("the range of columns {} runs backwards", excerpt(item))));
    }
    Ok([first, last])
}

impl Plan<Columns> {
    /// What follows the dialect in the account of a file.
    pub fn words(&self) -> Vec<String> {
        let header = if self.heading.takes_a_row { self.heading.words() } else { "no header row".into() };
        let names = self.shape.of_kind(ColumnKind::Name).map(|column| format!("names in column {}", column + 1));
        [header].into_iter().chain(names).collect()
    }
}
