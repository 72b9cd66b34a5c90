//! Guesses which columns of a table of points hold coordinates, and doubts those that may not.

use super::point_batches::take_as_imported;
use super::point_vectors;
use super::rows::{Column, Row};
use crate::base::Setting;
use crate::input::model::{Parsed, Problem, ReadOptions, is_missing_value, is_number, truth_value, whole_number};
use crate::input::plan::{ColumnKind, Columns, Spelling};
use crate::input::words::names;
use crate::points::Layout;

/// A column of this name is no coordinate, nor is one of whole numbers with such a word in its name.
const CLASS_WORDS: [&str; 16] = [
    "class", "label", "labels", "cluster", "clusters", "target", "species", "group", "type", "category", "outcome",
    "batch", "ident", "leiden", "louvain", "res",
];

pub fn is_gap(cell: &str) -> bool {
    cell == "?" || is_missing_value(cell) || cell.parse::<f64>().is_ok_and(|value| !value.is_finite())
}

/// Most cells decide, so that a bad one is reported and does not turn its column into an attribute.
pub fn holds_numbers(column: &Column<'_>) -> bool {
    let values = || column.cells.iter().filter(|cell| !is_gap(cell));
    let numbers = values().filter(|cell| is_number(cell.trim_end_matches('%'))).count();
    !column.cells.is_empty() && numbers * 2 >= values().count()
}

/// `Number` also for a column of words.
pub fn spelling_of(column: &Column<'_>) -> Spelling {
    if 2 * column.cells.iter().filter(|cell| truth_value(cell).is_some()).count() > column.cells.len() {
        return Spelling::Truth;
    }
    point_vectors::usual_length(column).map_or(Spelling::Number, Spelling::Vector)
}

fn has_fractions(data: &[Row], column: usize) -> bool {
    let column = Column::new(data, column);
    holds_numbers(&column) && !is_whole(&column)
}

fn is_whole(column: &Column<'_>) -> bool {
    column.all(|cell| is_gap(cell) || whole_number(cell).is_some())
}

/// The columns as the options, the store's import or else the first rows have them, with any doubts about a guess. The
/// first `index_columns` are known to have been the index of a data frame.
pub fn choose(
    header: Vec<String>,
    data: &[Row],
    width: usize,
    index_columns: usize,
    options: &ReadOptions,
) -> Parsed<(Columns, Vec<Problem>)> {
    let may_have_names = !options.ignore_labels;
    let spellings: Vec<Spelling> = (0..width).map(|column| spelling_of(&Column::new(data, column))).collect();
    let mut kinds = kinds(&header, data, &spellings, index_columns, may_have_names);
    let imported = options.imported_layout();
    if options.has_distances() {
        // Its columns are named for points, so their names say nothing of what they hold.
        for (column, kind) in kinds.iter_mut().enumerate().skip(1) {
            if holds_numbers(&Column::new(data, column)) {
                *kind = ColumnKind::Coordinate;
            }
        }
    } else if options.point_columns().is_none() {
        let guess = point_vectors::prefer_a_vector(&mut kinds, &spellings);
        match imported {
            Some(imported) => {
                take_as_imported(imported, &header, &mut kinds, may_have_names, |column| has_fractions(data, column))
            }
            None => guess?,
        }
    }
    let mut columns = Columns::new(header, kinds, options.points.as_ref())?;
    columns.spellings = spellings;
    let is_a_guess = options.point_columns().is_none() && imported.is_none() && !options.has_distances();
    let doubts = if is_a_guess { doubts(&columns, data) } else { Vec::new() };
    Ok((columns, doubts))
}

fn kinds(
    header: &[String],
    data: &[Row],
    spellings: &[Spelling],
    index_columns: usize,
    may_have_names: bool,
) -> Vec<ColumnKind> {
    let mut kinds = Vec::new();
    for (index, &spelling) in spellings.iter().enumerate() {
        let (column, name) = (Column::new(data, index), header.get(index).map(String::as_str));
        let is_first = kinds.iter().all(|&kind| kind == ColumnKind::Empty);
        let is_numbers = holds_numbers(&column);
        let is_index = (is_first && name == Some("")) || (index < index_columns && is_whole(&column));
        let is_an_axis = name == Some("X") && header.iter().any(|other| other == "Y");
        let is_called_id = !is_an_axis && name.is_some_and(|name| names_an_id(name, &column));
        let is_id = is_index || (is_called_id && (!is_numbers || is_whole(&column)));
        let is_unique = column.never_repeats() && column.cells.len() == data.len();
        // In PLINK's files, the family comes before the individual.
        let is_a_family = name == Some("FID") && header.iter().any(|other| other == "IID");
        let may_be_names = may_have_names && spelling == Spelling::Number && !is_a_family;
        let can_name = may_be_names && is_unique && !kinds.contains(&ColumnKind::Name);
        kinds.push(if column.cells.is_empty() && name.is_none_or(str::is_empty) {
            ColumnKind::Empty
        } else if can_name && (is_id || (is_first && !is_numbers)) {
            ColumnKind::Name
        } else if is_numbers && !is_id && !name.is_some_and(|name| names_a_class(name, &column)) {
            ColumnKind::Coordinate
        } else {
            ColumnKind::Attribute
        });
    }
    kinds
}

fn names_an_id(name: &str, column: &Column<'_>) -> bool {
    let ends_as_one =
        names::words(name).last().is_some_and(|last| ["id", "name", "barcode", "fid", "iid"].contains(&last.as_str()));
    // `X` is R's name for row names and everyone else's for a coordinate, and `NO` is a gas.
    let is_doubtful = ["X", "NO", ""].contains(&name);
    ends_as_one || (names::is_row_number(name) && (!is_doubtful || column.counts_rows()))
}

fn names_a_class(name: &str, column: &Column<'_>) -> bool {
    let has_such_a_word = names::words(name).iter().any(|word| CLASS_WORDS.contains(&word.as_str()));
    CLASS_WORDS.contains(&names::normal(name).as_str()) || (has_such_a_word && is_whole(column))
}

fn doubts(columns: &Columns, data: &[Row]) -> Vec<Problem> {
    let mut doubts = doubt_ids_and_classes(columns, data);
    doubts.extend(point_vectors::doubt(columns, data));
    let truths =
        columns.of_kind(ColumnKind::Attribute).filter(|&column| columns.spellings[column] == Spelling::Truth).count();
    let numbers = columns.column_of_each_dimension().len();
    if truths > numbers {
        let finding = format!("{truths} columns of true and false were left out, and only {numbers} of numbers taken");
        doubts.push(Problem::ambiguous(finding).advise("to take them too", [Setting::Columns.any()]));
    }
    doubts
}

/// Ids come first and classes last, and nothing but their values may show what they are.
fn doubt_ids_and_classes(columns: &Columns, data: &[Row]) -> Vec<Problem> {
    const FEWEST_ROWS: usize = 20;
    /// A class has so many times fewer values than any coordinate.
    const FEWER_VALUES: usize = 4;
    let places: Vec<usize> = columns.of_kind(ColumnKind::Coordinate).collect();
    let coordinates: Vec<Column<'_>> = places.iter().map(|&place| Column::new(data, place)).collect();
    if data.len() < FEWEST_ROWS || places.len() < 3 {
        return Vec::new();
    }
    let doubt_at = |index: usize| {
        let column = &coordinates[index];
        let others = || coordinates[..index].iter().chain(&coordinates[index + 1..]);
        // As PLINK's family and individual do, a second id may follow.
        let is_only_unique = index == 0
            && coordinates[..2].iter().any(|id| is_whole(id) && id.never_repeats())
            && !coordinates[2..].iter().any(is_whole);
        if !is_whole(column) {
            None
        } else if column.counts_rows() || is_only_unique {
            Some("may number the rows")
        } else {
            let has_few_values = others().all(|other| other.distinct.len() >= FEWER_VALUES * column.distinct.len());
            (column.distinct.len() > 1 && has_few_values).then_some("has few values and may be a class")
        }
    };
    let doubted = [0, places.len() - 1].into_iter().filter_map(|index| Some((places[index], doubt_at(index)?)));
    let warning = |(place, doubt)| {
        let finding = format!("{} was taken as a coordinate, but {doubt}", columns.title(place));
        let warning = Problem::ambiguous(finding).advise("to name the coordinates", [Setting::Columns.any()]);
        let may_name_them = place == places[0] && columns.of_kind(ColumnKind::Name).next().is_none();
        if may_name_them { warning.advise("to name the points by a column", [Setting::Node.any()]) } else { warning }
    };
    doubted.map(warning).collect()
}

/// Whether a comma in some number cannot be a thousands mark, so that `1,304` has a decimal comma too.
pub fn has_decimal_commas(data: &[Row]) -> bool {
    let is_plain = |(whole, rest): (&str, &str)| rest.len() != 3 || whole.trim_start_matches('-') == "0";
    data.iter().flat_map(Row::filled).any(|cell| is_number(cell) && cell.split_once(',').is_some_and(is_plain))
}

/// The same guess for a data frame, from its labels and its first rows as text.
pub fn of_a_frame(
    header: Vec<String>,
    cells: Vec<Vec<String>>,
    may_have_names: bool,
    imported: Option<&Layout>,
) -> Parsed<(Columns, Vec<Problem>)> {
    let rows: Vec<Row> =
        (1..).zip(cells).map(|(line, cells)| Row { line, cells, starts_quoted: false, ends_quoted: false }).collect();
    let mut options = ReadOptions::default().ignore_labels(!may_have_names);
    options.inherited.points = imported.cloned();
    choose(header.clone(), &rows, header.len(), 0, &options)
}
