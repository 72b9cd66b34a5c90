//! The first rows of a table, with what every rule wants to know of them.

use super::row_numbers::{self, Numbering};
use super::{MOST_COLUMNS, Reading, periods};
use crate::base::Setting;
use crate::input::problem::{Parsed, Problem, excerpt};
use crate::input::sink::Tally;
use crate::input::table::dialect::Dialect;
use crate::input::table::evidence::{Column, Row, usual_width};
use crate::input::table::header::Heading;
use crate::input::table::records::Separator;
use crate::input::table::{names, nouns};
use crate::input::text::Origin;
use crate::input::{InputFormat, ReadOptions};

pub(in crate::input::table) struct Table<'a> {
    pub heading: &'a Heading,
    /// The heading's names, with an empty one in front where R left that of its row names out.
    pub header: Option<Vec<String>>,
    /// The titles and the header too.
    pub all_rows: &'a [Row],
    /// The data.
    pub rows: &'a [Row],
    pub width: usize,
    pub separator: Separator,
    /// Whether a mark such as a colon stood after the first cell of each row.
    pub is_listing: bool,
    pub origin: Origin,
    /// Whether the file ends with these rows.
    pub is_whole: bool,
    pub options: &'a ReadOptions,
    /// The pairs of columns whose names say that they are the ends, the surest first.
    pub named_pairs: Vec<[usize; 2]>,
    pub twin_pairs: Vec<[usize; 2]>,
    /// The columns that are not empty, the weights or surely the row numbers.
    pub usable: Vec<usize>,
    /// The first two of those.
    pub first_pair: [usize; 2],
    /// The columns that surely number or name the rows.
    pub row_numbers: Vec<usize>,
    /// How likely it is that the first usable column does.
    pub numbering: Numbering,
    columns: Vec<Column<'a>>,
    no_column: Column<'a>,
}

impl<'a> Table<'a> {
    pub fn new(
        all_rows: &'a [Row],
        heading: &'a Heading,
        dialect: &Dialect,
        is_whole: bool,
        options: &'a ReadOptions,
    ) -> Self {
        let rows = &all_rows[heading.titles + usize::from(heading.takes_a_row)..];
        let width = usual_width(rows).max(heading.names.as_ref().map_or(0, Vec::len));
        // Ragged rows reach beyond the usual width.
        let columns = (0..width.clamp(MOST_COLUMNS, names::MOST_NAMES)).map(|index| Column::new(rows, index)).collect();
        let mut table = Self {
            heading,
            header: heading.names.clone(),
            all_rows,
            rows,
            width,
            separator: dialect.separator,
            is_listing: dialect.listing.is_some(),
            origin: dialect.origin,
            is_whole,
            options,
            named_pairs: Vec::new(),
            twin_pairs: Vec::new(),
            usable: Vec::new(),
            first_pair: [0, 1],
            row_numbers: Vec::new(),
            numbering: Numbering::None,
            columns,
            no_column: Column::default(),
        };
        let under_short_header = row_numbers::under_short_header(&table);
        if under_short_header == Numbering::Sure {
            table.header.get_or_insert_default().insert(0, String::new());
        }
        table.named_pairs = table.find_named_pairs();
        table.twin_pairs = names::twin_pairs(table.names());
        table.find_first_pair(under_short_header);
        table
    }

    fn find_named_pairs(&self) -> Vec<[usize; 2]> {
        let mut pairs = names::directed_pairs(self.names());
        pairs.extend(names::plain_ends(self.names()).map(|(ends, _)| ends));
        if pairs.is_empty() {
            // These names are loose, so the data has to agree.
            let are_one_kind = |&ends: &[usize; 2]| self.shared(ends) > 0 || ends.iter().all(|&end| end < 2);
            let mut matching = names::matching_pairs(self.names()).into_iter();
            pairs.extend(matching.find(|&ends| !periods::are_plainly_times(self, ends)).filter(are_one_kind));
        }
        pairs
    }

    fn find_first_pair(&mut self, under_short_header: Numbering) {
        let are_names_in_place = under_short_header != Numbering::UnderShortHeader;
        let weight = names::weight_column(self.names(), self.options).filter(|_| self.width > 2 && are_names_in_place);
        let is_usable = |&column: &usize| Some(column) != weight && !self.column(column).cells.is_empty();
        self.usable = (0..self.width.min(MOST_COLUMNS)).filter(is_usable).collect();
        if under_short_header == Numbering::UnderShortHeader && self.usable.len() > 2 {
            self.numbering = under_short_header;
        }
        // Each round trip through pandas can add another column of row numbers.
        while self.numbering == Numbering::None {
            if row_numbers::was_a_header(self) {
                self.row_numbers.push(self.usable.remove(0));
            }
            let Some(sign) = row_numbers::sign_in_first_column(self) else { break };
            match sign.test.0 {
                Numbering::Sure => self.row_numbers.push(self.usable.remove(0)),
                _ if !self.row_numbers.is_empty() => break,
                doubt => self.numbering = doubt,
            }
        }
        if let [first, second, ..] = self.usable[..] {
            let is_reversed =
                names::lone_end(self.name(first)) == Some(1) || names::lone_end(self.name(second)) == Some(0);
            self.first_pair = if is_reversed { [second, first] } else { [first, second] };
        }
    }

    pub fn has_given_ends(&self) -> bool {
        self.options.source.is_some() && self.options.target.is_some()
    }

    /// `V1` and `V2` are no pair where `V3` and more follow.
    pub fn names_a_pair(&self) -> bool {
        !self.named_pairs.is_empty() && !names::are_serial(self.names())
    }

    /// Whether the first two names are like `user_id,friend_id`, `team1,team2` or `init_node,term_node`. Records start
    /// like `patient,site`, and a matrix like `team1,team2,team3`.
    pub fn starts_with_names_of_nodes(&self) -> bool {
        let [source, target] = self.first_pair.map(|end| self.name(end));
        let are_things = nouns::is_a_thing(source) && nouns::is_a_thing(target);
        let are_tied = nouns::is_role(source) || nouns::is_role(target) || self.twin_pairs.contains(&self.first_pair);
        let are_called_nodes = [source, target].iter().all(|name| names::normal(name).contains("node"));
        let start_a_series = self.usable.get(2).is_some_and(|&third| names::have_one_stem(target, self.name(third)));
        ((are_things && are_tied) || are_called_nodes) && !start_a_series
    }

    /// Whether the ends were taken for coming first, and neither the header nor the options named them.
    pub fn is_by_place(&self, ends: [usize; 2]) -> bool {
        ends == self.first_pair && self.named_pairs.is_empty() && !self.has_given_ends()
    }

    /// Whether the rows have one cell more than the header, so that its names may belong to the next columns.
    pub fn has_a_short_header(&self) -> bool {
        self.heading.takes_a_row && self.names().len() + 1 == usual_width(self.rows)
    }

    /// Whether nothing but its looks says that the table has a link on each row, between these ends.
    pub fn leaves_shape_open(&self, ends: [usize; 2]) -> bool {
        let options = self.options;
        let is_told = options.format.is_some() || options.source.is_some() || options.target.is_some();
        // R calls any columns `V1`, `V2` and so on, or `X1`, `X2`.
        let has_made_up_names = matches!(ends.map(|end| self.name(end)), ["V1", "V2"] | ["X1", "X2"]);
        let may_have_shifted_names = ends == self.first_pair && self.has_a_short_header();
        let is_unnamed = self.is_by_place(ends) || has_made_up_names || may_have_shifted_names;
        is_unnamed && !is_told && !options.two_mode && !options.transpose
    }

    /// Empty where there is no header.
    pub fn names(&self) -> &[String] {
        self.header.as_deref().unwrap_or_default()
    }

    pub fn name(&self, column: usize) -> &str {
        self.names().get(column).map_or("", String::as_str)
    }

    pub fn column(&self, index: usize) -> &Column<'a> {
        self.columns.get(index).unwrap_or(&self.no_column)
    }

    /// How many different values the two columns share.
    pub fn shared(&self, [first, second]: [usize; 2]) -> usize {
        self.column(first).shared_with(self.column(second))
    }

    /// The column that an option names, or numbers from 1.
    pub fn resolve(&self, given: &str) -> Parsed<usize> {
        names::find_column(self.names(), self.width, given)
    }

    pub fn describe_column(&self, column: usize) -> String {
        match self.names().get(column) {
            Some(name) => format!("column {} {}", column + 1, excerpt(name)),
            None => format!("column {}", column + 1),
        }
    }

    pub fn describe(&self, reading: Reading) -> String {
        match reading {
            Reading::Columns([source, target]) => {
                format!("links from {} to {}", self.describe_column(source), self.describe_column(target))
            }
            Reading::Interactions(column) => format!("links spelled out in {}", self.describe_column(column)),
            Reading::TwoRows => "a row of sources over a row of targets".into(),
            Reading::Lists => "an adjacency list".into(),
            Reading::Nearest => "a table of nearest neighbours".into(),
            Reading::Points => "a table of points".into(),
            Reading::Matrix => "an adjacency matrix".into(),
        }
    }

    /// For a table of numbers, in which a first row of `0, 1, 2, ...` may be the header that pandas makes up.
    pub fn heading_or_column_numbers(&self) -> Heading {
        const ROWS_PER_EXCEPTION: usize = 10;
        let counts_columns = |row: &Row| row.cells.iter().zip(0..).all(|(cell, number)| cell.parse() == Ok(number));
        let may_be_a_link = self.width <= 2 && self.options.format != Some(InputFormat::NearestNeighbors);
        let is_open = self.header.is_none() && self.options.header.is_none() && !may_be_a_link;
        // Row 0 may list itself and then rows 1 and 2. In that case the other rows start with themselves too.
        let others = self.rows.iter().zip(0..).filter(|(row, number)| row.cell(0).parse() != Ok(*number)).count();
        let rows_start_with_themselves = others * ROWS_PER_EXCEPTION <= self.rows.len();
        if is_open && self.rows.first().is_some_and(counts_columns) && !rows_start_with_themselves {
            return Heading::at(self.all_rows, self.heading.titles);
        }
        self.heading.clone()
    }

    /// The rows below that heading.
    pub fn rows_under_column_numbers(&self) -> &'a [Row] {
        let heading = self.heading_or_column_numbers();
        &self.all_rows[heading.titles + usize::from(heading.takes_a_row)..]
    }

    /// Tells of the titles and the header, and returns the line that the data may start on.
    pub fn report_heading(&self, heading: &Heading, tally: &mut Tally) -> u64 {
        tally.details.push(heading.line.map_or("no header".into(), |line| format!("header on line {line}")));
        // A header in a comment takes no row from the data, whatever the option says.
        tally.selection.has_header = (heading.takes_a_row || heading.names.is_none()).then_some(heading.takes_a_row);
        if let Some(first) = self.all_rows[..heading.titles].first() {
            let title = excerpt(&first.filled().collect::<Vec<_>>().join(" "));
            let finding = format!("skipped {} title row(s) from line {}, {title}", heading.titles, first.line);
            let note = Problem::unused(finding).at(first.line);
            tally.notes.push(note.advise("to read every row as data", [Setting::Header.to(false)]));
        }
        if let Some(line) = heading.line.filter(|_| heading.rests_on_words) {
            let note = Problem::unused(format!("line {line} was taken for a header by its words alone")).at(line);
            tally.notes.push(note.advise("to read it as data", [Setting::Header.to(false)]));
        }
        let above = &self.all_rows[..heading.titles + usize::from(heading.takes_a_row)];
        above.last().map_or(0, |row| row.line + 1)
    }
}
