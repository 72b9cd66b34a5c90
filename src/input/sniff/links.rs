//! The plan for an edge list, and what its first rows leave in doubt.

use std::ops::Range;

use super::ids::ids_beside;
use super::list_cells;
use super::rows::{Column, MOST_COLUMNS, Row};
use super::second_thoughts::second_thought;
use super::table::{Numbering, Table};
use crate::base::Setting;
use crate::graph::StrengthRule;
use crate::input::check::doubts::Doubt;
use crate::input::model::{Inherited, Parsed, Problem, Tally, is_number};
use crate::input::plan::{Ends, Links, Origin, Preamble, Reading, Separator, UsualRow};
use crate::input::words::{names, nouns, weights};

/// `ends` is one column twice where its cells spell out the links.
pub fn plan(table: &Table<'_>, ends: Ends, preamble: &Preamble, tally: &mut Tally) -> Parsed<Links> {
    let options = table.options;
    let weight = weight_column(table, ends)?;
    if weight.is_none() && options.needs_weights() && !table.rows.is_empty() {
        let purpose = if options.filters_by_weight() { "filter by" } else { "make strengths of" };
        let imported = match (&options.inherited.weight_name, options.inherited.weight_column) {
            (Some(name), _) => Some(format!("{name:?}")),
            (None, column) => column.map(|column| format!("column {}", column + 1)),
        };
        let comparison = imported.as_ref().map_or(String::new(), |column| format!(" like the import's {column}"));
        let mut problem = Problem::usage(format!("there is no column of weights{comparison} to {purpose}"));
        problem = problem.advise("to name one", [Setting::Weight.any()]);
        if !options.filters_by_weight() && imported.is_none() {
            problem = problem.advise("to count each edge's rows", [Setting::Strength.to(StrengthRule::Count)]);
        }
        return Err(problem);
    }
    let (has_two_columns, is_by_place) = (ends[0] != ends[1], table.is_by_place(ends));
    let links = Links {
        ends,
        relation: table.names().iter().position(|name| name.ends_with("interaction")).filter(|_| !has_two_columns),
        weight,
        row_numbers: if is_by_place { table.row_numbers.clone() } else { Vec::new() },
        // Whoever names the columns has seen the others.
        ids: (has_two_columns && !table.has_given_ends()).then(|| ids_beside(table, ends)).flatten(),
        has_lists: options
            .split
            .is_some_and(|mark| list_cells::has_lists(table.column(ends[0]), table.column(ends[1]), mark)),
        is_by_looks: table.leaves_shape_open(ends),
        usual: usual_row(table, ends, weight),
    };
    tally.selection.has_ends_by_place = is_by_place && table.width > 2;
    note_direction(table, preamble, tally);
    if has_two_columns {
        doubt_ends(table, &links, tally);
        doubt_modes(table, &links, preamble, tally);
        if options.header.is_none()
            && options.inherited.header_line.is_none()
            && table.dialect.origin != Origin::NamedColumns
        {
            doubt_header(table, ends, tally);
        }
    }
    Ok(links)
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
    // A batch cannot be taken out of the strengths again, so its column is not guessed.
    let Inherited { weight_name, weight_column, .. } = &table.options.inherited;
    if weight_name.is_some() && table.has_header() {
        return Ok(named.filter(|&column| weights::is_as_imported(table.name(column), table.options)));
    } else if let Some(column) = weight_column {
        return Ok(named.or(Some(*column).filter(|column| *column < table.width && !ends.contains(column))));
    }
    let has_no_rival = later.len() == 1 || (!table.has_header() && !later.is_empty());
    let unnamed = (has_no_rival && table.column(next).mostly(is_number)).then_some(next);
    Ok(named.or(unnamed).or_else(|| only_column_left(table, later).filter(|_| table.options.needs_weights())))
}

/// Where there have to be weights, a few cells that are no numbers are bad lines, and an empty column is no rival.
fn only_column_left(table: &Table<'_>, later: Range<usize>) -> Option<usize> {
    let filled: Vec<usize> = later.filter(|&column| !table.column(column).cells.is_empty()).collect();
    let [column] = filled[..] else { return None };
    let cells = &table.column(column).cells;
    (2 * cells.iter().filter(|cell| is_number(cell)).count() > cells.len()).then_some(column)
}

fn usual_row(table: &Table<'_>, ends: Ends, weight: Option<usize>) -> UsualRow {
    let [sources, targets] = ends.map(|end| table.column(end));
    let usual_rows = table.rows.iter().filter(|row| row.cells.len() == table.width);
    let is_word = |cell: &&str| !is_number(cell) && !cell.starts_with('{');
    // CAIDA tells peers from customers by 0 and -1.
    let holds_codes =
        |column| names::is_code(table.name(column)) || table.column(column).distinct == ["0", "-1"].into();
    let may_have_lists = table.options.split.is_none() && ends[0] != ends[1];
    UsualRow {
        width: table.width,
        has_integer_ends: sources.is_integers() && targets.is_integers(),
        later_numbers: (2..table.width).filter(|&column| table.column(column).all(is_number)).collect(),
        has_codes_as_weights: weight.is_some_and(holds_codes),
        may_split_names: table.dialect.separator == Separator::Blanks && table.column(2).cells.iter().any(is_word),
        known_names: usual_rows.flat_map(|row| ends.map(|end| row.cell(end).to_owned())).collect(),
        sources_repeat: !sources.never_repeats(),
        list_mark: may_have_lists.then(|| list_cells::likely_list_mark(sources, targets)).flatten(),
        possible_header_line: table.rows.first().filter(|_| !table.has_header()).map(|row| row.line),
    }
}

fn note_direction(table: &Table<'_>, preamble: &Preamble, tally: &mut Tally) {
    let is_undirected = |row: &Row| row.cells.iter().any(|cell| cell == "Undirected");
    let gephi_says_so = table.names().iter().any(|name| name == "Type") && table.rows.iter().any(is_undirected);
    tally.selection.says_undirected = preamble.says_undirected || gephi_says_so;
    if gephi_says_so && !table.options.undirected {
        let note = Problem::unused("its Type column says Undirected, and links are kept as listed");
        let purpose = "to keep them both ways, which changes only the mutual links";
        tally.notes.push(note.advise(purpose, [Setting::Undirected.to(true)]));
    }
}

fn doubt_ends(table: &Table<'_>, links: &Links, tally: &mut Tally) {
    if table.numbering == Numbering::Faint && table.is_by_place(links.ends) {
        let finding = "no number in the first column repeats, so it may hold row numbers; it was read as sources";
        tally
            .warnings
            .push(table.advise(Problem::ambiguous(finding), Reading::Columns([table.usable[1], table.usable[2]])));
    }
    tally.warnings.extend(second_thought(table, links.ends));
    tally.leads.may_have_lists = table.options.split.is_none() && links.usual.list_mark.is_none();
    if let Some(mark) = links.usual.list_mark {
        let column = names::describe_column(table.names(), links.ends[1]);
        let finding = format!("{column} seems to hold several targets in a cell, and each cell was read as one name");
        tally.warnings.push(Problem::ambiguous(finding).advise("to take them apart", [Setting::Split.to(mark)]));
    }
}

/// Sources and targets may be two kinds of thing that are numbered alike.
fn doubt_modes(table: &Table<'_>, links: &Links, preamble: &Preamble, tally: &mut Tally) {
    let [source, target] = links.ends.map(|end| table.name(end));
    let is_open = links.usual.has_integer_ends && !table.options.two_mode && !table.named_pairs.contains(&links.ends);
    tally.leads.two_nouns =
        (is_open && nouns::are_two_nouns(source, target)).then(|| [source, target].map(str::to_owned));
    // KONECT says how many modes there are.
    if preamble.konect.is_none() && links.is_by_looks && has_ratings(table) {
        let finding = "its last columns are like ratings and their times, so the first two may be users and items; those \
            with the same number were read as one node";
        tally.warnings.push(Problem::ambiguous(finding).advise("to keep them apart", [Setting::TwoMode.to(true)]));
    } else {
        tally.leads.may_have_two_modes = true;
    }
}

/// As MovieLens has them with no header: a user, an item, up to five stars, and the time.
fn has_ratings(table: &Table<'_>) -> bool {
    const STARS: std::ops::RangeInclusive<f64> = 0.5..=5.0;
    const FEWEST_KINDS_OF_RATING: usize = 4;
    const FIRST_SECOND: u64 = 100_000_000;
    let [ratings, times] = [2, 3].map(|column| table.column(column));
    let are_stars =
        ratings.all(|cell| cell.parse().is_ok_and(|stars: f64| STARS.contains(&stars) && (2.0 * stars).fract() == 0.0));
    let are_times = times.all(|cell| cell.parse().is_ok_and(|second: u64| second >= FIRST_SECOND));
    let share_numbers = table.column(0).is_integers() && table.column(1).is_integers() && table.shared([0, 1]) > 0;
    !table.has_header()
        && share_numbers
        && table.width == 4
        && are_stars
        && ratings.distinct.len() >= FEWEST_KINDS_OF_RATING
        && are_times
}

/// The first row could as well have been read the other way.
fn doubt_header(table: &Table<'_>, ends: Ends, tally: &mut Tally) {
    let Some((first, below)) = table.rows.split_first() else { return };
    if let Some(line) = table.heading.line {
        let (pair, rests_on_words) = (ends.map(|end| table.name(end).to_owned()), table.heading.rests_on_words);
        let is_plain = |name: &str| name.chars().all(char::is_lowercase);
        let is_all_plain = table.names().iter().all(|name| is_plain(name))
            && ends.iter().all(|&end| table.column(end).mostly(is_plain));
        if rests_on_words && is_all_plain {
            tally.warnings.push(Doubt::HEADER_LIKE_A_LINK.at(line, &pair.join(" "), 1));
        }
        // No link has an empty corner.
        tally.leads.possible_link = (!table.name(0).is_empty()).then_some((line, pair, rests_on_words));
        return;
    }
    let pair = ends.map(|end| first.cell(end).to_owned());
    if let [Ok(nodes), Ok(edges)] = pair.clone().map(|cell| cell.parse::<usize>()) {
        let mut ids = ends.into_iter().flat_map(|end| Column::new(below, end).cells);
        let fits = edges > 2 && ids.all(|id| id.parse().is_ok_and(|id: usize| id <= nodes));
        if fits && (edges == below.len() || !table.is_whole) {
            tally.leads.possible_counts = Some((first.line, edges as u64));
        }
    }
    // pandas calls unnamed columns 0 and 1.
    let may_be_made_up = pair == ["0", "1"] && table.dialect.separator != Separator::Blanks;
    // R numbers its rows from 1.
    let may_be_row_names = pair == ["1", "2"] && table.options.transpose;
    if pair.iter().all(|name| !is_number(name)) || may_be_made_up || may_be_row_names {
        tally.leads.possible_header = Some((first.line, pair));
    }
}
