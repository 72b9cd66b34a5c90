//! All that is needed to read the rows of an edge list, worked out from its first ones.

use hashbrown::HashSet;

use super::evidence::{Column, Row, is_number};
use super::guess::{MOST_COLUMNS, Numbering, Reading, Table};
use super::records::Separator;
use super::{ends, guess, names, nouns};
use crate::base::Setting;
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::{SIDES, Tally};
use crate::input::text::Origin;

pub(super) struct Layout {
    pub separator: Separator,
    pub header: Option<Vec<String>>,
    /// The link that the header would be as a row, where its ends are integers like those below it.
    pub header_as_link: Option<[u32; 2]>,
    /// The line of a header that is written as a comment.
    pub header_comment: Option<u64>,
    /// Rows that start before this line are titles or the header.
    pub first_data_line: u64,
    /// The line of the first row, if no header was found and so that row may be one.
    pub possible_header_line: Option<u64>,
    /// The same column twice, where one cell spells out the link.
    pub ends: [usize; 2],
    /// The column that says which of the brackets in such a cell hold the relation.
    pub relation: Option<usize>,
    /// What goes in front of each end's names in a two-mode graph.
    pub sides: [String; 2],
    /// The weight's column, and what to call it.
    pub weight: Option<(usize, String)>,
    pub width: usize,
    pub has_integer_ends: bool,
    /// The columns after the first two that hold nothing but numbers.
    pub later_numbers: Vec<usize>,
    /// Whether blanks separate fields and words follow the ends, so that they may be parts of names.
    pub may_split_names: bool,
    /// The ends of the first rows that have the usual width.
    pub known_names: HashSet<String>,
    pub sources_repeat: bool,
    /// What seems to stand between several targets in a cell that is not being split.
    pub list_mark: Option<char>,
    /// Whether the cells that are being split are lists in brackets.
    pub has_lists: bool,
}

impl Layout {
    /// Also tells what was decided, and warns of what the first rows leave in doubt.
    pub fn new(table: &Table<'_>, reading: Reading, tally: &mut Tally) -> Parsed<Self> {
        let options = table.options;
        let ends = match reading {
            Reading::Interactions(column) => [column; 2],
            _ => reading.ends().unwrap_or(table.first_pair),
        };
        let weight = weight_column(table, ends)?;
        if weight.is_none() && options.filters_by_weight() && !table.rows.is_empty() {
            let problem = Problem::usage("there is no column of weights to filter by");
            return Err(problem.advise("to name one", [Setting::Weight.any()]));
        }
        let first_data_line = table.report_heading(table.heading, tally);
        report_columns(table, ends, weight, tally);
        if ends[0] != ends[1] {
            doubt_ends(table, ends, tally);
            if options.header.is_none() && table.origin != Origin::NamedColumns {
                doubt_header(table, ends, tally);
            }
        }

        let [source_name, target_name] = ends.map(|end| table.name(end));
        let has_two_names = !source_name.is_empty() && !target_name.is_empty() && source_name != target_name;
        let sides = if has_two_names { [source_name, target_name] } else { SIDES };
        let usual_rows = table.rows.iter().filter(|row| row.cells.len() == table.width);
        let is_word = |cell: &&str| !is_number(cell) && !cell.starts_with('{');
        let has_integer_ends = ends.iter().all(|&end| table.column(end).is_integers());
        let header_as_link = source_name.parse().ok().zip(target_name.parse().ok()).map(<[u32; 2]>::from);
        Ok(Self {
            separator: table.separator,
            header: table.header.clone(),
            header_as_link: header_as_link.filter(|_| has_integer_ends),
            header_comment: table.heading.line.filter(|_| !table.heading.takes_a_row),
            first_data_line,
            possible_header_line: table.rows.first().filter(|_| table.header.is_none()).map(|row| row.line),
            ends,
            relation: table.names().iter().position(|name| name.ends_with("interaction")),
            sides: sides.map(str::to_owned),
            weight: weight.map(|column| (column, table.describe_column(column))),
            width: table.width,
            has_integer_ends,
            later_numbers: (2..table.width).filter(|&column| table.column(column).all(is_number)).collect(),
            may_split_names: table.separator == Separator::Blanks && table.column(2).cells.iter().any(is_word),
            known_names: usual_rows.flat_map(|row| ends.map(|end| row.cell(end).to_owned())).collect(),
            list_mark: list_mark(table, ends),
            has_lists: options
                .split
                .is_some_and(|mark| ends::has_lists(table.column(ends[0]), table.column(ends[1]), mark)),
            sources_repeat: !table.column(ends[0]).never_repeats(),
        })
    }

    #[inline]
    pub fn weight_column(&self) -> Option<usize> {
        self.weight.as_ref().map(|&(column, _)| column)
    }
}

/// The column that is given, or networkx's dict, or a column with a known name, or the number after the ends.
fn weight_column(table: &Table<'_>, ends: [usize; 2]) -> Parsed<Option<usize>> {
    let next = ends[0].max(ends[1]) + 1;
    let later = next..table.width.min(MOST_COLUMNS);
    let has_dicts = !later.is_empty() && table.column(next).all(|cell| cell.starts_with('{'));
    match table.options.weight.as_ref().map(|given| table.resolve(given)) {
        Some(Ok(column)) => return Ok(Some(column)),
        // A name that no column has may be a key.
        _ if has_dicts => return Ok(Some(next)),
        Some(Err(problem)) => return Err(problem),
        None => {}
    }
    let named = names::weight_column(table.names(), table.options).filter(|column| !ends.contains(column));
    let has_no_rival = later.len() == 1 || (table.header.is_none() && !later.is_empty());
    Ok(named.or((has_no_rival && table.column(next).mostly(is_number)).then_some(next)))
}

fn report_columns(table: &Table<'_>, ends: [usize; 2], weight: Option<usize>, tally: &mut Tally) {
    if table.is_by_place(ends) {
        tally.details.extend(table.row_numbers.iter().map(|column| format!("row numbers in column {}", column + 1)));
    }
    let [source, target] = ends.map(|end| table.describe_column(end));
    tally.details.push(if ends[0] == ends[1] {
        format!("both ends in {source}")
    } else {
        format!("source {source}, target {target}")
    });
    if let Some(column) = weight.filter(|_| table.options.filters_by_weight()) {
        tally.details.push(format!("weight {}", table.describe_column(column)));
    }

    let spellings =
        |column: usize| [(column + 1).to_string()].into_iter().chain(table.names().get(column).cloned()).collect();
    tally.selection.source = spellings(ends[0]);
    tally.selection.target = spellings(ends[1]);
    tally.selection.weight = weight.map(spellings).unwrap_or_default();

    let is_undirected = |row: &Row| row.cells.iter().any(|cell| cell == "Undirected");
    if table.names().iter().any(|name| name == "Type") && table.rows.iter().any(is_undirected) {
        tally.selection.says_undirected = true;
        if !table.options.undirected {
            let note = Problem::unused("its Type column says Undirected, and links are kept as listed");
            let purpose = "to keep them both ways, which changes only the mutual links";
            tally.notes.push(note.advise(purpose, [Setting::Undirected.to(true)]));
        }
    }
}

fn list_mark(table: &Table<'_>, [source, target]: [usize; 2]) -> Option<char> {
    let is_open = table.options.split.is_none() && source != target;
    is_open.then(|| ends::likely_list_mark(table.column(source), table.column(target)))?
}

fn doubt_ends(table: &Table<'_>, ends: [usize; 2], tally: &mut Tally) {
    if table.numbering == Numbering::Faint && table.is_by_place(ends) {
        let finding = "no number in the first column repeats, so it may hold row numbers; it was read as sources";
        let advice = Reading::Columns([table.usable[1], table.usable[2]]).advice(table);
        tally.warnings.push(Problem { advice, ..Problem::ambiguous(finding) });
    }
    tally.warnings.extend(guess::second_thought(table, ends));
    let [sources, targets] = ends.map(|end| table.column(end));
    let are_numbers = sources.is_integers() && targets.is_integers();
    if are_numbers && !table.options.two_mode && !table.named_pairs.contains(&ends) {
        tally.two_nouns = nouns::are_two_nouns(table.name(ends[0]), table.name(ends[1]))
            .then(|| ends.map(|end| table.name(end).to_owned()));
    }
    if let Some(mark) = list_mark(table, ends) {
        let finding = format!(
            "{} seems to hold several targets in a cell, and each cell was read as one name",
            table.describe_column(ends[1])
        );
        tally.warnings.push(Problem::ambiguous(finding).advise("to take them apart", [Setting::Split.to(mark)]));
    }
}

/// Warns where the first row could as well have been read the other way.
fn doubt_header(table: &Table<'_>, ends: [usize; 2], tally: &mut Tally) {
    let Some((first, below)) = table.rows.split_first() else { return };
    if let Some(line) = table.heading.line {
        let data = table.rows.iter().filter(|row| row.cells != table.names());
        let is_a_node =
            |name: &str| !name.is_empty() && data.clone().any(|row| ends.iter().any(|&end| row.cell(end) == name));
        // No link has an empty corner.
        if !table.name(0).is_empty() && ends.iter().all(|&end| is_a_node(table.name(end))) {
            let warning = Problem::ambiguous(format!("line {line} was read as a header, but its names are nodes too"));
            tally.warnings.push(warning.at(line).advise("if it is an edge", [Setting::Header.to(false)]));
        }
        return;
    }
    let pair = ends.map(|end| first.cell(end).to_owned());
    if let [Ok(nodes), Ok(edges)] = pair.clone().map(|cell| cell.parse::<usize>()) {
        let mut ids = ends.into_iter().flat_map(|end| Column::new(below, end).cells);
        let fits = edges > 2 && ids.all(|id| id.parse().is_ok_and(|id: usize| id <= nodes));
        if fits && (edges == below.len() || !table.is_whole) {
            tally.possible_counts = Some((first.line, edges as u64));
        }
    }
    // pandas calls unnamed columns 0 and 1.
    let may_be_made_up = pair == ["0", "1"] && table.separator != Separator::Blanks;
    // R numbers its rows from 1.
    let may_be_row_names = pair == ["1", "2"] && table.options.transpose;
    if pair.iter().all(|name| !is_number(name)) || may_be_made_up || may_be_row_names {
        tally.possible_header = Some((first.line, pair));
    }
}
