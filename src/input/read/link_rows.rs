//! Turns each row into a link, and checks that it still fits what was guessed from the first rows.

use super::integer_rows::{self, IntegerShape};
use super::text_rows::{self, RowShape};
use crate::base::Setting;
use crate::graph::{Key, Mark, is_plain_integer};
use crate::input::bytes::Text;
use crate::input::cells::{Fields, Records};
use crate::input::check::declared::Declared;
use crate::input::check::doubts::{Doubt, Doubts};
use crate::input::check::merged_ids::MergedIds;
use crate::input::model::{
    InputFormat, LineResult, Problem, ReadOptions, SIDES, Sink, check_name, excerpt, is_decimal, is_missing_value,
    is_number, unexpected,
};
use crate::input::plan::{Dialect, Heading, Konect, Links, Plan, Reading, Separator, Shape, UsualRow};
use crate::input::words::names::{self, starts_with_a_marked_name};
use crate::input::words::{brackets, weights};

pub struct RowReader<'a> {
    dialect: &'a Dialect,
    heading: &'a Heading,
    links: &'a Links,
    konect: Option<Konect>,
    /// As a row would repeat it.
    pub header: Vec<String>,
    /// The link that the header would be as a row, where its ends are integers like those below it.
    header_as_link: Option<[u32; 2]>,
    /// What goes in front of each end's names in a two-mode graph.
    sides: [&'a str; 2],
    weight_label: String,
    pub declared: Option<Declared>,
    pub merged_ids: Option<MergedIds>,
    pub doubts: Doubts,
    /// Whether a comment such as `# Edges` has come.
    has_heading: bool,
    /// How many rows go the general way before the fast path for texts is tried again.
    rows_to_wait: u32,
}

impl<'a> RowReader<'a> {
    /// `start` is where the file's links begin.
    pub fn new(plan: &'a Plan<Shape>, links: &'a Links, start: Mark) -> Self {
        let Plan { dialect, preamble, heading, .. } = plan;
        let [source, target] = links.ends.map(|end| heading.names.get(end).map_or("", String::as_str));
        let has_two_names = !source.is_empty() && !target.is_empty() && source != target;
        let header_as_link = source.parse().ok().zip(target.parse().ok()).filter(|_| links.usual.has_integer_ends);
        let watch = |ids| MergedIds::new(ids, Reading::Columns(ids).advice(dialect.origin, &heading.names));
        Self {
            dialect,
            heading,
            links,
            konect: preamble.konect,
            header: heading.names.clone(),
            header_as_link: header_as_link.map(<[u32; 2]>::from),
            sides: if has_two_names { [source, target] } else { SIDES },
            weight_label: links.weight.map(|column| names::describe_column(&heading.names, column)).unwrap_or_default(),
            declared: preamble.counts.map(|counts| Declared::new(counts, start)),
            merged_ids: links.ids.map(watch),
            doubts: Doubts::default(),
            has_heading: false,
            rows_to_wait: 0,
        }
    }

    /// Takes as many rows as a fast path can.
    pub fn read_plain_rows(&mut self, text: &mut Text<'_>, sink: &mut Sink<'_>) {
        let (options, ends) = (sink.options, self.links.ends);
        let changes_names = options.two_mode || options.split.is_some() || ends[0] == ends[1];
        // The first row goes the general way, which notes an ignored weight.
        if sink.tally.links == 0 || options.filters_by_weight() || changes_names || self.merged_ids.is_some() {
            return;
        }
        if self.links.usual.has_integer_ends && ends == [0, 1] {
            self.read_integer_rows(text, sink);
        } else if !self.links.usual.has_integer_ends && self.dialect.separator != Separator::Colons {
            self.read_text_rows(text, sink);
        }
    }

    fn read_text_rows(&mut self, text: &mut Text<'_>, sink: &mut Sink<'_>) {
        /// A try that takes fewer rows than this costs more than it saves.
        const ROWS_WORTH_A_TRY: u32 = 256;
        let is_weight_ignored = self.links.weight.is_some() && !sink.options.needs_weights();
        let has_unnoted_weight = is_weight_ignored && sink.tally.ignored_weight.is_none();
        if self.declared.is_some() || has_unnoted_weight || self.rows_to_wait > 0 {
            self.rows_to_wait = self.rows_to_wait.saturating_sub(1);
            return;
        }
        let source_name = self.header.get(self.links.ends[0]).map(String::as_str);
        let shape = RowShape {
            dialect: self.dialect,
            links: self.links,
            source_name,
            needs_weights: sink.options.needs_weights(),
        };
        let (mut bytes, mut lines) = (0, 0);
        for rows in text_rows::plain_rows(text.unread(), shape, sink.builder) {
            let ends = rows.names.as_chunks::<2>().0.iter().zip(rows.keys.as_chunks::<2>().0);
            for ((names, keys), &weight) in ends.zip(&rows.weights) {
                let [source, target] = [0, 1].map(|end| keys[end].unwrap_or_else(|| sink.builder.key(names[end])));
                sink.link(source, target, self.konect == Some(Konect::Symmetric), sink.options.as_used(weight));
                lines += 1;
            }
            bytes += rows.bytes;
        }
        text.consume(bytes, lines);
        if lines < ROWS_WORTH_A_TRY.into() {
            self.rows_to_wait = ROWS_WORTH_A_TRY;
        }
    }

    fn read_integer_rows(&mut self, text: &mut Text<'_>, sink: &mut Sink<'_>) {
        let shape = IntegerShape {
            separator: self.dialect.separator,
            width: self.links.usual.width,
            weight: self.links.weight,
            needs_weights: sink.options.needs_weights(),
        };
        let limit = self
            .declared
            .as_ref()
            .filter(|_| sink.options.strict_ids)
            .map_or(u64::MAX, |declared| declared.counts.nodes);
        let mut largest = 0;
        let (bytes, lines) = integer_rows::read_lines(
            text.unread_bytes(),
            shape,
            limit,
            self.header_as_link,
            |[source, target], weight| {
                largest = largest.max(source).max(target);
                let is_symmetric = self.konect == Some(Konect::Symmetric);
                sink.link(Key::integer(source), Key::integer(target), is_symmetric, sink.options.as_used(weight));
            },
        );
        text.consume(bytes, lines);
        if let Some(declared) = &mut self.declared {
            declared.note_largest(largest);
        }
    }

    pub fn read_row(&mut self, line: u64, fields: &Fields, sink: &mut Sink<'_>) -> LineResult<()> {
        let separator = self.dialect.separator;
        let row = || fields.iter().collect::<Vec<_>>().join(&separator.text());
        if fields.iter().eq(&self.header) {
            if self.header_as_link.is_none() {
                self.doubts.add(Doubt::REPEATED_HEADER, line, &row());
                return Ok(());
            }
            // Right under pandas' `0,1`, the same again is the commonest first link. Later, files may have been joined.
            if line > self.heading.first_data_line {
                self.doubts.add(Doubt::LINK_LIKE_HEADER, line, &row());
            }
        }
        let [source, target] = self.ends_of(fields)?;
        // A list of targets may be empty.
        if source.is_empty() || (target.is_empty() && sink.options.split.is_none()) {
            let [first, second] = self.links.ends.map(|end| end + 1);
            let expected = format!("a source and a target in columns {first} and {second}, {}", separator.describe());
            let mut problem = unexpected(&row(), &expected);
            if let Some(mark) = self.links.usual.list_mark.filter(|_| !source.is_empty()) {
                return Err(problem.advise("if the cells are lists of targets", [Setting::Split.to(mark)]));
            }
            if sink.tally.links == 0 {
                problem = problem.advise("if every row is like this", [Setting::Delimiter.any()]);
            }
            return Err(problem);
        }
        let are_ends_given = sink.options.source.is_some() && sink.options.target.is_some();
        let may_vary = self.konect.is_some() || (are_ends_given && self.links.ends.iter().all(|&end| end < 2));
        if fields.len() != self.links.usual.width && !may_vary && !target.is_empty() {
            self.check_width(line, fields, &row(), sink.options)?;
        }
        if let Some(merged_ids) = &mut self.merged_ids {
            merged_ids.see(line, [source, target], merged_ids.ids.map(|column| fields.get(column)));
        }
        let Some(mark) = sink.options.split else { return self.read_link(line, [source, target], fields, sink) };
        let mut targets = brackets::names_in(target, mark, self.links.has_lists).peekable();
        if targets.peek().is_none() {
            let node = sink.key_on_side(self.sides[0], source)?;
            sink.builder.add_node(node);
        }
        targets.try_for_each(|target| self.read_link(line, [source, target], fields, sink))
    }

    fn ends_of<'row>(&self, fields: &'row Fields) -> LineResult<[&'row str; 2]> {
        let [source, target] = self.links.ends;
        if source != target {
            return Ok([fields.get(source), fields.get(target)]);
        }
        let (cell, relation) = (fields.get(source), self.links.relation.map_or("", |column| fields.get(column)));
        brackets::in_interaction(cell, relation)
            .ok_or_else(|| unexpected(cell, "a source, one relation in brackets and a target"))
    }

    fn read_link(&mut self, line: u64, ends: [&str; 2], fields: &Fields, sink: &mut Sink<'_>) -> LineResult<()> {
        ends.into_iter().try_for_each(check_name)?;
        if let Some(declared) = &mut self.declared
            && ends.map(|name| declared.admits(name)).contains(&false)
            && sink.options.strict_ids
        {
            sink.tally.outside_links += 1;
            return Ok(());
        }
        let weight = self.links.weight.and_then(|column| weight_in(fields.get(column), sink.options));
        if let Some(strength) = sink.admit(weight, &self.weight_label)? {
            for name in ends {
                self.doubt_name(line, name);
            }
            let source = sink.key_on_side(self.sides[0], ends[0])?;
            let target = sink.key_on_side(self.sides[1], ends[1])?;
            sink.link(source, target, self.konect == Some(Konect::Symmetric), strength);
        }
        Ok(())
    }

    /// A row of another width may hold a name with the separator in it, or be a list of neighbours.
    fn check_width(&mut self, line: u64, fields: &Fields, row: &str, options: &ReadOptions) -> LineResult<()> {
        let (width, ends) = (self.links.usual.width, self.links.ends);
        let is_harmless = if fields.len() < width {
            let is_first = self.links.usual.possible_header_line == Some(line);
            self.doubts.add(if is_first { Doubt::SHORT_FIRST_ROW } else { Doubt::SHORT_ROW }, line, row);
            !self.links.usual.may_split_names
        } else {
            let (extra, integer_ends) =
                (fields.get(width), ends.iter().filter(|&&end| is_plain_integer(fields.get(end))).count());
            // A word after two integers is no part of a name; nor is a number after two words, unless blanks split them.
            let is_other_kind = if is_plain_integer(extra) {
                integer_ends == 0 && self.dialect.separator != Separator::Blanks
            } else {
                integer_ends == 2
            };
            let is_a_list = options.split.is_some_and(|mark| extra.contains(mark));
            let is_no_name = extra.starts_with('{')
                || (extra.starts_with('#') && self.dialect.comments.marks.contains(&'#'))
                || ((is_decimal(extra) || is_other_kind) && !is_a_list);
            fields.iter().skip(width).all(str::is_empty) || (width == 2 && is_no_name)
        };
        if is_harmless {
            return Ok(());
        }
        let finding = format!(
            "found {} fields in {}, expected {width} as in the other rows; quote a name that holds the separator",
            fields.len(),
            excerpt(row)
        );
        Err(self.advise_on_width(Problem::malformed(finding), line, fields))
    }

    /// Goes by which of the row's fields are nodes in other rows.
    fn advise_on_width(&self, problem: Problem, line: u64, fields: &Fields) -> Problem {
        let Links { ends, usual: UsualRow { known_names, sources_repeat, .. }, .. } = self.links;
        let is_node = |column: usize| known_names.contains(fields.get(column));
        let holds_nodes = (1..fields.len()).filter(|&column| is_node(column)).count() * 2 > fields.len();
        if *ends == [0, 1] && !sources_repeat && (holds_nodes || fields.iter().all(is_plain_integer)) {
            problem.advise("for a node and its targets on each row", [Setting::Format.to(InputFormat::AdjacencyList)])
        } else if self.links.usual.possible_header_line == Some(line) && !ends.iter().all(|&end| is_node(end)) {
            // As the counts and names above GeoDa's weights, which would otherwise become a link.
            problem.advise("if it is a header", [Setting::Header.to(true)])
        } else if *ends == [0, 1] && ends.iter().all(|&end| is_node(end) || is_plain_integer(fields.get(end))) {
            problem.advise("to ignore the other fields", [Setting::Source.to(1), Setting::Target.to(2)])
        } else {
            problem
        }
    }

    fn doubt_name(&mut self, line: u64, name: &str) {
        if is_missing_value(name) {
            self.doubts.add(Doubt::MISSING_VALUE, line, name);
        } else if self.links.usual.has_integer_ends && !is_plain_integer(name) {
            self.doubts.add(Doubt::WORD_AMONG_NUMBERS, line, name);
        } else if name.bytes().any(|byte| matches!(byte, b'\n' | b'\r')) {
            self.doubts.add(Doubt::LINE_BREAK_IN_NAME, line, name);
        }
    }

    pub fn doubt_comment(&mut self, line: u64, comment: &str, records: &mut Records, sink: &Sink<'_>) {
        // As under a section of nodes. Files that were joined have the same heading at the top.
        if ["edges", "links", "arcs", "edgelist"].contains(&names::normal(comment).as_str()) {
            if sink.tally.listed_links() > 0 && !self.has_heading {
                self.doubts.add(Doubt::LATE_HEADING, line, comment);
            }
            self.has_heading = true;
        }
        let cells = records.cells_of(comment).unwrap_or_default();
        if Some(line) == self.heading.line || cells.len() != self.links.usual.width {
            return;
        }
        let has_a_word_over_numbers = self.links.usual.later_numbers.iter().any(|&column| !is_number(&cells[column]));
        if sink.tally.listed_links() == 0 && (has_a_word_over_numbers || names::names_both_ends(&names::words(comment)))
        {
            return;
        }
        // Prose has a space after its commas.
        let separator = self.dialect.separator.character();
        let is_tight = separator != ' ' && comment.contains(separator) && !comment.contains(&format!("{separator} "));
        if starts_with_a_marked_name(comment) || is_tight {
            self.doubts.add(Doubt::COMMENT_LIKE_DATA, line, comment);
        } else {
            self.doubts.watch(Doubt::COMMENT_LIKE_DATA, line, comment, &cells[0]);
        }
    }
}

/// The weight in a cell, which may be a networkx dict such as `{'weight': 0.5}`.
fn weight_in<'a>(cell: &'a str, options: &ReadOptions) -> Option<&'a str> {
    if !cell.starts_with('{') {
        return Some(cell).filter(|cell| !cell.is_empty());
    }
    let entries = cell.trim_matches(['{', '}']).split(',').filter_map(|entry| entry.split_once(':'));
    let mut entries = entries.map(|(name, value)| (name.trim().trim_matches(['\'', '"']), value.trim()));
    let value = match options.weight.as_deref() {
        // The number of the dict's own column.
        Some(given) if given.parse::<usize>().is_ok() => entries.find(|&(name, _)| name == "weight")?.1,
        _ => weights::among(entries, options)?,
    };
    // NumPy 2 prints a number as np.float64(0.5).
    Some(value.split_once('(').map_or(value, |(_, inner)| inner.trim_end_matches(')')))
}
