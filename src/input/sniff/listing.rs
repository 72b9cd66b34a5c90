//! Lines in which a mark ends the node's name, and its targets follow: `a: b, c`, `a -> b c` and `a ['b', 'c']`.
//! The mark comes before the separator is guessed, since names on either side of it may have spaces and commas.

use hashbrown::HashSet;

use super::list_cells;
use super::rows::Column;
use crate::graph::is_plain_integer;
use crate::input::bytes::Sample;
use crate::input::cells::without_a_mark;
use crate::input::model::{InputFormat, ReadOptions, trim};
use crate::input::plan::{Comments, ListMark, Listing, Origin, Separator};
use crate::input::words::brackets::{self, SEPARATORS};

/// The first that fits is taken.
const MARKS: [ListMark; 5] = [
    ListMark::BeforeBlank(":"),
    ListMark::BeforeBlank("->"),
    ListMark::Bracket,
    ListMark::Tight(":"),
    ListMark::Tight("->"),
];

/// The lines of a sample that have one mark.
struct Marked<'a> {
    mark: ListMark,
    nodes: Column<'a>,
    /// For each node, what follows the mark.
    targets: Vec<&'a str>,
    is_every_line: bool,
    /// Whether the first tab of some line comes after its first target, as it would after a title with a colon in it.
    has_a_late_tab: bool,
}

impl Listing {
    /// `are_lists_given` is whether the options or the file's name say that it is an adjacency list.
    pub fn find(sample: &Sample, comments: &Comments, are_lists_given: bool, options: &ReadOptions) -> Option<Self> {
        let are_links_given =
            options.format == Some(InputFormat::EdgeList) || (options.asks_for_two_columns() && !are_lists_given);
        if sample.origin != Origin::File || options.double_colons || are_links_given {
            return None;
        }
        let lines: Vec<&str> =
            sample.lines().filter(|line| !trim(line).is_empty() && !comments.is_comment(line)).collect();
        // A first line without the mark may be the header of an edge list.
        let may_be_the_mark =
            |mark: &ListMark| are_lists_given || lines.first().is_some_and(|line| mark.cut(line).is_some());
        MARKS.into_iter().filter(may_be_the_mark).find_map(|mark| {
            let marked = Marked::among(&lines, mark)?;
            let listing = match options.delimiter.or(options.split.filter(char::is_ascii)) {
                Some(given) => marked.with(given),
                None => marked.with_likeliest_separator(),
            };
            let is_shown = marked.lists_its_nodes(listing) || marked.has_printed_lists(listing);
            (is_shown || (are_lists_given && marked.can_only_be_lists())).then_some(listing)
        })
    }
}

/// Whether its lines are like `a -> b, c`, with more than blanks between or around the targets.
pub fn has_punctuated_lists(sample: &Sample, comments: &Comments) -> bool {
    let Some(listing) = Listing::find(sample, comments, false, &ReadOptions::default()) else { return false };
    let separator = listing.separator.character();
    let has_the_separator = |line: &str| listing.mark.cut(line).is_some_and(|(_, targets)| targets.contains(separator));
    listing.has_lists || (!separator.is_whitespace() && sample.lines().any(has_the_separator))
}

impl<'a> Marked<'a> {
    /// `None` unless most lines have the mark, of those that need one.
    fn among(lines: &[&'a str], mark: ListMark) -> Option<Self> {
        let (mut nodes, mut targets, mut others) = (Vec::new(), Vec::new(), 0);
        for line in lines {
            if let Some((node, text)) = mark.cut(line) {
                nodes.push(node);
                targets.push(text);
            } else if without_a_mark(line).is_none() {
                others += 1;
            }
        }
        let is_every_line = others == 0;
        let is_late =
            |(before_tab, _): (&str, &str)| mark.cut(before_tab).is_some_and(|(_, target)| !target.is_empty());
        let has_a_late_tab = lines.iter().filter_map(|line| line.split_once('\t')).any(is_late);
        (nodes.len() > others).then(|| Self { mark, nodes: Column::of(nodes), targets, is_every_line, has_a_late_tab })
    }

    fn with(&self, separator: char) -> Listing {
        let filled = Column::of(self.targets.iter().copied().filter(|text| !text.is_empty()).collect());
        let has_lists = list_cells::has_lists(&self.nodes, &filled, separator);
        let separator = if separator == ' ' { Separator::Blanks } else { Separator::Byte(separator as u8) };
        Listing { mark: self.mark, separator, has_lists }
    }

    /// The one that makes most targets nodes. Of equals it is the one that is rarer inside names.
    fn with_likeliest_separator(&self) -> Listing {
        let mut candidates = SEPARATORS.to_vec();
        candidates.retain(|&candidate| self.targets.iter().any(|text| text.contains(candidate)));
        let names_have_spaces = self.nodes.cells.iter().any(|node| node.contains(' '));
        candidates.extend(if names_have_spaces { [',', ' '] } else { [' ', ','] });
        // Blanks would leave the punctuation on the names.
        if self.targets.iter().any(|text| text.contains(", ") || text.contains("; ")) {
            candidates.retain(|&candidate| candidate != ' ');
        }

        let nodes_among_targets = |listing: &Listing| {
            let targets = self.targets.iter().flat_map(|text| listing.names_in(text));
            let without_weight = |name: &'a str| name.rsplit_once(',').map_or(name, |(target, _)| target);
            let is_node = |name: &str| self.nodes.distinct.contains(name);
            targets.filter(|name| is_node(name) || is_node(without_weight(name))).count()
        };
        // The last of equals is the greatest.
        let listings = candidates.into_iter().rev().map(|candidate| self.with(candidate));
        listings.max_by_key(nodes_among_targets).expect("the comma is always a candidate")
    }

    /// Whether what stands right after a mark also stands before another, which the two halves of a name seldom do.
    fn lists_its_nodes(&self, listing: Listing) -> bool {
        let mut first_targets = HashSet::new();
        for (&node, text) in self.nodes.cells.iter().zip(&self.targets) {
            first_targets.extend(listing.names_in(text).find(|&name| name != node));
        }
        let is_sure_of_the_mark = match self.mark {
            ListMark::BeforeBlank(_) => true,
            // Times such as `10:05` repeat their hours, and pad their minutes.
            ListMark::Tight(_) => {
                self.nodes.never_repeats() && !first_targets.iter().any(|name| name.len() == 2 && name.starts_with('0'))
            }
            ListMark::Bracket => self.has_a_sure_list(listing),
        };
        is_sure_of_the_mark && !first_targets.is_disjoint(&self.nodes.distinct)
    }

    /// Brackets show lists also where the targets are of another kind than the nodes.
    fn has_printed_lists(&self, listing: Listing) -> bool {
        let is_a_list = |text: &&str| text.is_empty() || brackets::is_list(text);
        // In `a b [1, 2]` the list says something about a link.
        let may_be_links = self.mark == ListMark::Bracket && self.nodes.all(|node| node.contains(' '));
        let are_all_lists = self.targets.iter().all(is_a_list) && self.has_a_sure_list(listing);
        self.starts_every_line() && are_all_lists && !may_be_links
    }

    fn has_a_sure_list(&self, listing: Listing) -> bool {
        let has_names = |text: &str| !brackets::is_dict(text) && listing.names_in(text).next().is_some();
        self.targets
            .iter()
            .any(|text| has_names(text) && brackets::is_surely_a_list(text, listing.separator.character()))
    }

    /// In a file that is known to be an adjacency list.
    fn can_only_be_lists(&self) -> bool {
        let ends_a_name = match self.mark {
            ListMark::BeforeBlank(_) => true,
            ListMark::Tight(text) => text == "->" || self.nodes.all(is_plain_integer),
            ListMark::Bracket => self.has_a_sure_list(self.with(',')),
        };
        self.starts_every_line() && ends_a_name && !self.has_a_late_tab
    }

    /// Whether every line has the mark, and has it in what would be its first field.
    fn starts_every_line(&self) -> bool {
        self.is_every_line && self.nodes.all(|node| !node.contains(SEPARATORS))
    }
}
