//! The plan for a list of nodes: a name on each line, or in one column of a table.

use super::dialects;
use super::rows::{Column, MOST_COLUMNS, MOST_TITLES, Row, lacks_the_corner, rows_of, usual_width};
use crate::base::Setting;
use crate::input::bytes::Sample;
use crate::input::model::{Parsed, Problem, ReadOptions, Tally, is_number};
use crate::input::plan::{Comments, Dialect, Heading, NodeColumn, Origin, Plan, Preamble, Separator};
use crate::input::words::names;

/// Each try may be a query of the store.
const ROWS_TRIED: usize = 200;
/// Where there is no tab, this leaves each line whole.
const WHOLE_LINES: Separator = Separator::Byte(b'\t');

pub struct NameClues<'a> {
    pub node: Option<&'a str>,
    pub options: &'a ReadOptions,
    pub is_node: &'a dyn Fn(&str) -> bool,
}

impl NameClues<'_> {
    /// `comments` are those that the options give. By default there are none, since names may be hashtags.
    pub fn plan(
        &self,
        sample: &Sample,
        comments: &Comments,
        preamble: Preamble,
        tally: &mut Tally,
    ) -> Parsed<Plan<NodeColumn>> {
        let dialect = Dialect::plain(sample.origin, self.separator(sample, comments, &preamble)?, comments);
        let rows = self.rows_of(sample, &dialect);
        let mut heading = match self.header_among(&rows, sample.origin) {
            Some(place) => Heading::at(&rows, place),
            None => Heading::default(),
        };
        if heading.titles > 0 {
            let note = tally.skip_titles(heading.titles, rows[0].line, rows[0].cell(0));
            tally.notes.push(note);
        }
        let data = &rows[heading.rows()..];
        if heading.takes_a_row && lacks_the_corner(heading.names.len(), data, usual_width(data)) {
            heading.names.insert(0, String::new());
        }
        let width = data.iter().map(|row| row.cells.len()).fold(heading.names.len(), usize::max);
        let column = match self.node {
            Some(given) if width > 0 => names::find_column(&heading.names, width, given)?,
            _ => self.guess_column(&heading.names, data, width)?,
        };
        tally.details.extend(dialect.words().filter(|_| width > 1));
        Ok(Plan { dialect, preamble, heading, shape: NodeColumn(column) })
    }

    /// Whether a row that starts with this cell is a remark.
    pub fn is_remark(&self, first_cell: &str) -> bool {
        let after_a_mark = first_cell.strip_prefix(['#', '%']).filter(|_| self.options.comment.is_none());
        after_a_mark.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric)) && !(self.is_node)(first_cell)
    }

    fn rows_of(&self, sample: &Sample, dialect: &Dialect) -> Vec<Row> {
        let (mut rows, _) = rows_of(sample, dialect);
        rows.retain(|row| !self.is_remark(row.cell(0)));
        rows
    }

    fn count_nodes(&self, rows: &[Row], column: usize) -> usize {
        rows.iter().take(ROWS_TRIED).filter(|row| (self.is_node)(row.cell(column))).count()
    }

    /// A name may hold blanks and commas, and its first part may be another node.
    fn separator(&self, sample: &Sample, comments: &Comments, preamble: &Preamble) -> Parsed<Separator> {
        let usual_comments = dialects::comments_above_attributes(sample.origin, self.options);
        let guess = dialects::separator_of(sample, &usual_comments, preamble, false, self.options);
        let is_given = self.options.delimiter.is_some() || self.options.double_colons || preamble.separator.is_some();
        if is_given
            || sample.origin != Origin::File
            || self.node.is_some_and(|node| node != "1") && guess != Separator::Blanks
        {
            return Ok(guess);
        }
        let [whole, split] = [WHOLE_LINES, guess]
            .map(|separator| self.rows_of(sample, &Dialect::plain(Origin::File, separator, comments)));
        let (as_whole, as_split) = (self.count_nodes(&whole, 0), self.count_nodes(&split, 0));
        if as_whole > 0 && as_whole >= as_split {
            return Ok(WHOLE_LINES);
        }
        // Names are seldom made of a number and more, and a table seldom has a blank after each separator.
        let are_numbers = Column::new(&split, 0).mostly(is_number);
        let is_like_prose = guess == Separator::Blanks
            || (guess == Separator::Byte(b',')
                && sample.lines().all(|line| !line.contains(',') || line.contains(", ")));
        let is_a_table = are_numbers || self.node.is_some() || !is_like_prose;
        if as_whole == 0 && is_a_table {
            Ok(guess)
        } else if as_split == 0 {
            Ok(WHOLE_LINES)
        } else {
            let separator = if guess == Separator::Blanks { "space".to_owned() } else { guess.text() };
            Err(Problem::ambiguous("some lines start with the name of a node, and may as a whole be that of another")
                .advise("if their first parts are meant", [Setting::Delimiter.to(separator)])
                .advise("if the whole lines are", [Setting::Delimiter.to("tab")]))
        }
    }

    /// A mistake either way removes no node, since only rows above the first node are taken for it.
    fn header_among(&self, rows: &[Row], origin: Origin) -> Option<usize> {
        let is_header = |place: usize| {
            let (row, below) = (&rows[place], &rows[place + 1..]);
            let is_given_name =
                |cell: &str| self.node.is_some_and(|node| !is_number(node) && node.eq_ignore_ascii_case(cell));
            let is_word_over_numbers =
                !is_number(row.cell(0)) && !below.is_empty() && Column::new(below, 0).all(is_number);
            row.cell(0).is_empty()
                || is_word_over_numbers
                || row.filled().any(|cell| is_given_name(cell) || names::names_nodes(cell))
        };
        let mut above_the_nodes =
            (0..rows.len().min(MOST_TITLES)).take_while(|&place| !(self.is_node)(rows[place].cell(0)));
        let first = (!rows.is_empty()).then_some(0);
        match self.options.header.or((origin == Origin::NamedColumns).then_some(true)) {
            Some(false) => None,
            Some(true) if origin == Origin::NamedColumns => first,
            Some(true) => above_the_nodes.find(|&place| is_header(place)).or(first),
            None => above_the_nodes.find(|&place| is_header(place)),
        }
    }

    /// The first, unless that only numbers the rows, as a data frame's index does.
    fn guess_column(&self, header: &[String], rows: &[Row], width: usize) -> Parsed<usize> {
        let has_an_index = width > 1
            && header.first().is_some_and(|name| names::is_row_number(name))
            && Column::new(rows, 0).is_integers();
        let is_called_nodes = |name: &String| names::names_nodes(name) && !names::names_both_ends(header);
        if let Some(column) = header.iter().position(is_called_nodes).filter(|&column| column == 0 || has_an_index) {
            return Ok(column);
        }
        let in_the_first = self.count_nodes(rows, 0);
        let is_a_rival = |&column: &usize| {
            let nodes = self.count_nodes(rows, column);
            nodes > 0 && (nodes >= in_the_first || has_an_index || header.get(column).is_some_and(is_called_nodes))
        };
        // The index may be nodes by chance, also where none of the real names is.
        let Some(rival) = (1..width.min(MOST_COLUMNS)).find(is_a_rival).or(has_an_index.then_some(1)) else {
            return Ok(0);
        };
        let counts_a_series = width == 2 && Column::new(rows, 0).counts_rows();
        if has_an_index && (in_the_first == 0 || counts_a_series) {
            return Ok(rival);
        }
        Err(Problem::ambiguous(format!(
            "expected one name on each row, and column {} may hold them as well as column 1",
            rival + 1
        ))
        .advise("if that is meant", [Setting::Node.to((rival + 1).to_string())])
        .advise("if the first is", [Setting::Node.to("1")]))
    }
}
