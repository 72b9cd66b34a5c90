//! One sheet of an Excel workbook as CSV, with a line for each of its rows.

use std::fs::File;
use std::io::BufReader;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use hashbrown::HashMap;

use super::writer::{self, CellWriter};
use crate::base::Setting;
use crate::graph::Names;
use crate::input::bytes::{Archive, damaged, guarded, too_large_unpacked};
use crate::input::model::{Alteration, AlteredCells, Parsed, Problem, Purpose, ReadOptions, Tally, excerpt, first_few};
use crate::input::words::names::is_among;

const KIND: &str = "xlsx";
/// Excel's own limits.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;

const OF_LINKS: &str = "edge edges edgelist links interactions network";
const OF_NODES: &str = "node nodes nodelist vertices attributes";

type Workbook = Xlsx<BufReader<File>>;

/// Tells `tally` which sheet that is, and what its text does not show.
pub fn sheet_as_csv(
    archive: Archive,
    options: &ReadOptions,
    purpose: Purpose<'_>,
    tally: &mut Tally,
) -> Parsed<String> {
    let most_bytes = archive.most_unpacked_bytes;
    let file = archive.into_measured_file()?;
    guarded(KIND, || {
        let mut workbook = Xlsx::new(BufReader::new(file)).map_err(problem_of)?;
        let name = choose_sheet(&mut workbook, options.sheet.as_deref(), purpose, &mut tally.notes)?;
        let csv = cells_as_csv(&mut workbook, &name, most_bytes, tally)?;
        tally.selection.sheet = Some(name);
        Ok(csv)
    })
}

fn problem_of(error: XlsxError) -> Problem {
    damaged(KIND, &error)
}

/// The one that is named, or the only one with cells, or the only one whose name says what is wanted. A hidden sheet is
/// guessed only if no other could be meant.
fn choose_sheet(
    workbook: &mut Workbook,
    given: Option<&str>,
    purpose: Purpose<'_>,
    notes: &mut Vec<Problem>,
) -> Parsed<String> {
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let names = || sheets.iter().map(|sheet| sheet.name.as_str());
    if let Some(given) = given {
        // Excel does not tell sheets apart by case.
        let found = names().find(|name| name.to_lowercase() == given.to_lowercase()).map(str::to_owned);
        let missing = || format!("there is no sheet {}: the sheets are {}", excerpt(given), first_few(names()));
        return found.ok_or_else(|| Problem::usage(missing()));
    }
    let (mut filled, mut hidden) = (Vec::new(), Vec::new());
    for sheet in &sheets {
        if has_cells(workbook, &sheet.name)? {
            let list = if sheet.visible == SheetVisible::Visible { &mut filled } else { &mut hidden };
            list.push(sheet.name.as_str());
        }
    }
    let [wanted, unwanted] = if purpose == Purpose::Links { [OF_LINKS, OF_NODES] } else { [OF_NODES, OF_LINKS] };
    if filled.iter().all(|name| is_called(name, unwanted)) {
        filled.append(&mut hidden);
    } else if !hidden.is_empty() {
        let note = Problem::unused(format!("passed over the hidden sheet(s) {}", first_few(hidden.into_iter())));
        notes.push(note.advise("to read one of those", [Setting::Sheet.any()]));
    }
    let telling: Vec<&str> = filled.iter().copied().filter(|name| is_called(name, wanted)).collect();
    match (&filled[..], &telling[..]) {
        ([], _) => Err(Problem::malformed("the workbook has no cells, and so no edges")),
        ([name], _) | (_, [name]) => Ok((*name).to_owned()),
        _ => Err(Problem::ambiguous(format!("the workbook has several sheets, {}", first_few(filled.into_iter())))
            .advise("to choose one", [Setting::Sheet.any()])),
    }
}

fn is_called(name: &str, telling_words: &str) -> bool {
    let name = name.to_lowercase();
    let words = name.split(|character: char| !character.is_alphabetic());
    let words: Vec<&str> = words.filter(|word| !["", "list", "table", "data"].contains(word)).collect();
    !words.is_empty() && words.iter().all(|word| is_among(telling_words, word))
}

fn has_cells(workbook: &mut Workbook, sheet: &str) -> Parsed<bool> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(problem_of)?;
    while let Some(cell) = reader.next_cell().map_err(problem_of)? {
        if *cell.get_value() != DataRef::Empty {
            return Ok(true);
        }
    }
    Ok(false)
}

fn cells_as_csv(workbook: &mut Workbook, sheet: &str, most_bytes: u64, tally: &mut Tally) -> Parsed<String> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(problem_of)?;
    // The row and the column of each filled cell, and its place among the texts.
    let (mut cells, mut texts, mut bytes) = (Vec::new(), Names::default(), 0);
    let (mut formulas, mut formulas_of_zero) = (0, 0);
    let mut watch = AlterationWatch::default();
    while let Some(cell) = reader.next_cell_with_formula().map_err(problem_of)? {
        let (text, (row, column)) = (spelled(&cell.value), cell.pos);
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            let finding = format!(
                "the formula in column {} has no value; open the workbook in a spreadsheet and save it",
                column + 1
            );
            return Err(Problem::malformed(finding).at(u64::from(row) + 1));
        }
        formulas += u64::from(cell.formula.is_some());
        formulas_of_zero += u64::from(cell.formula.is_some() && text == "0");
        if text.is_empty() {
            continue;
        }
        if row >= MOST_ROWS || column >= MOST_COLUMNS {
            return Err(damaged(KIND, &"a cell lies outside the sheet"));
        }
        watch.see(&cell.value, &text, cell.pos);
        cells.push((row, column, texts.len() as u32));
        texts.push(&text);
        bytes += text.len() as u64;
        if bytes > most_bytes {
            return Err(too_large_unpacked(most_bytes));
        }
    }
    // XlsxWriter and its like cannot calculate, and save 0 for every formula.
    if formulas > 0 && formulas_of_zero == formulas {
        tally.warnings.push(Problem::ambiguous(
            "every formula has the saved value 0, so they may never have been calculated; open the workbook in a \
             spreadsheet and save it",
        ));
    }
    tally.altered_cells = watch.finish();
    cells.sort_by_key(|&(row, ..)| row);
    rows_as_csv(&cells, &texts, most_bytes)
}

/// A sheet leaves out empty cells, and a row that lacks its last ones is not cut short.
fn rows_as_csv(cells: &[(u32, u32, u32)], texts: &Names, most_bytes: u64) -> Parsed<String> {
    let width = cells.iter().map(|&(_, column, _)| column + 1).max().unwrap_or(0);
    let (mut csv, mut next_row) = (CellWriter::default(), 0);
    for row in cells.chunk_by(|one, other| one.0 == other.0) {
        (next_row..row[0].0).for_each(|_| csv.end_row());
        next_row = row[0].0 + 1;
        let mut filled = row.iter().peekable();
        csv.row((0..width).map(|column| filled.next_if(|cell| cell.1 == column).map_or("", |cell| texts.get(cell.2))));
        if filled.next().is_some() {
            return Err(damaged(KIND, &"the cells of a row are out of order"));
        }
        if csv.bytes_so_far() as u64 > most_bytes {
            return Err(too_large_unpacked(most_bytes));
        }
    }
    Ok(csv.finish())
}

/// Looks among the cells, from the top down, for those that the spreadsheet may have changed.
#[derive(Default)]
struct AlterationWatch {
    altered: AlteredCells,
    columns: HashMap<u32, ColumnOfCells>,
}

#[derive(Default)]
struct ColumnOfCells {
    /// Each with its line.
    dates: Vec<(String, u64)>,
    others: usize,
    has_another_cell_below_a_date: bool,
}

impl AlterationWatch {
    fn see(&mut self, value: &DataRef<'_>, text: &str, (row, column): (u32, u32)) {
        let line = u64::from(row) + 1;
        let column = self.columns.entry(column).or_default();
        if matches!(value, DataRef::DateTime(_) | DataRef::DateTimeIso(_)) {
            column.dates.push((text.to_owned(), line));
            return;
        }
        column.others += 1;
        column.has_another_cell_below_a_date |= !column.dates.is_empty();
        // A larger number is spelled with an exponent, which shows by itself that it was rounded.
        if matches!(value, DataRef::Float(number) if (1e15..1e16).contains(&number.abs()) && number % 10.0 == 0.0) {
            self.altered.entry(text.to_owned()).or_insert((Alteration::Rounded, line));
        }
    }

    /// A column of dates under its header is meant to be one.
    fn finish(mut self) -> AlteredCells {
        for column in self.columns.into_values() {
            if column.has_another_cell_below_a_date || column.dates.len() <= column.others || column.others > 1 {
                for (text, line) in column.dates {
                    let (_, first_line) = self.altered.entry(text).or_insert((Alteration::Date, line));
                    *first_line = line.min(*first_line);
                }
            }
        }
        self.altered
    }
}

fn spelled(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => writer::spelled(*number),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(time) if time.is_duration() => writer::spelled(time.as_f64()),
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
    }
}
