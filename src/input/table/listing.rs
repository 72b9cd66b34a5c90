//! Lines in which a mark ends the node's name, and its targets follow: `a: b, c`, `a -> b c` and `a ['b', 'c']`.
//! The mark comes before the separator is guessed, since names on either side of it may have spaces and commas.

use hashbrown::HashSet;

use super::evidence::Column;
use super::records::{Comments, Separator};
use super::{ends, names};
use crate::graph::is_plain_integer;
use crate::input::text::{Origin, Sample, trim};
use crate::input::{InputFormat, ReadOptions};

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// This text, and then a blank or the end of the line.
    BeforeBlank(&'static str),
    /// This text, with the first target right after it. Names such as `GO:0008150` look the same.
    Tight(&'static str),
    /// A space, and then the bracket that opens a list.
    Bracket,
}

/// The first that fits is taken.
const MARKS: [Mark; 5] =
    [Mark::BeforeBlank(":"), Mark::BeforeBlank("->"), Mark::Bracket, Mark::Tight(":"), Mark::Tight("->")];

/// What may stand between targets besides blanks, the rarest inside names first.
pub(super) const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];

impl Mark {
    /// The node, and the text of its targets.
    fn cut(self, line: &str) -> Option<(&str, &str)> {
        // As after each entry of a dict.
        let line = trim(line).trim_end_matches(',');
        let (start, end) = match self {
            Self::BeforeBlank(text) => {
                let places = || line.match_indices(text).map(|(start, _)| (start, start + text.len()));
                let ends_a_word =
                    |&(_, end): &(usize, usize)| line[end..].chars().next().is_none_or(char::is_whitespace);
                // A title may have the mark in it too.
                let opens_a_list = |&(_, end): &(usize, usize)| line[end..].trim_start().starts_with(['[', '{']);
                let before_list = places().filter(ends_a_word).find(opens_a_list);
                before_list.or_else(|| places().find(ends_a_word))?
            }
            Self::Tight(text) => {
                let start = line.find(text).filter(|_| line.matches(text).count() == 1)?;
                (start, start + text.len())
            }
            Self::Bracket => {
                let start = [" [", " {", " set()"].iter().filter_map(|opening| line.find(opening)).min()?;
                ends::is_list(&line[start + 1..]).then_some((start, start))?
            }
        };
        let node = ends::unquoted(trim(&line[..start]).trim_end_matches(','));
        // The colon in `a b {'weight': 1}` is the dict's.
        (!node.is_empty() && !ends::leaves_a_bracket_open(node)).then(|| (node, trim(&line[end..])))
    }
}

/// The lines that need no mark are a lone node, and a header such as `node neighbours`.
fn without_a_mark(line: &str) -> Option<(&str, Vec<&str>)> {
    let words: Vec<&str> = trim(line).split([' ', '\t', ';', ',', '|']).filter(|word| !word.is_empty()).collect();
    let cells: Vec<String> = words.iter().map(|&word| word.to_owned()).collect();
    let (node, rest) = words.split_first()?;
    (rest.is_empty() || names::name_a_node_and_its_list(&cells)).then(|| (*node, rest.to_vec()))
}

#[derive(Clone, Copy)]
pub(super) struct Listing {
    mark: Mark,
    /// What stands between the targets.
    pub separator: Separator,
    /// Whether targets are in brackets. If not, `[deleted]` is a name, and no list of one.
    has_lists: bool,
}

pub(super) enum Targets<'a> {
    /// Those of a list in brackets.
    Names(Vec<&'a str>),
    /// To be split like any row.
    Fields(&'a str),
}

/// The lines of a sample that have one mark.
struct Marked<'a> {
    mark: Mark,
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
            |mark: &Mark| are_lists_given || lines.first().is_some_and(|line| mark.cut(line).is_some());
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

    /// Whether more than blanks stands between or around the targets of some line.
    pub fn is_punctuated(self, sample: &Sample) -> bool {
        let separator = self.separator.character();
        let has_the_separator =
            |line: &str| self.mark.cut(line).is_some_and(|(_, targets)| targets.contains(separator));
        self.has_lists || (!separator.is_whitespace() && sample.lines().any(has_the_separator))
    }

    /// `None` for a line that lacks the mark.
    pub fn cut(self, line: &str) -> Option<(&str, Targets<'_>)> {
        let Some((node, text)) = self.mark.cut(line) else {
            return without_a_mark(line).map(|(node, names)| (node, Targets::Names(names)));
        };
        let targets = if text.is_empty() {
            Targets::Names(Vec::new())
        } else if ends::is_dict(text) {
            Targets::Names(vec![text])
        } else if self.has_lists && ends::is_list(text) {
            Targets::Names(self.names_in(text).collect())
        } else {
            Targets::Fields(text)
        };
        Some((node, targets))
    }

    /// What every line should be.
    pub fn describe(self) -> String {
        match self.mark {
            Mark::BeforeBlank(text) | Mark::Tight(text) => format!("a node, {text:?} and its targets"),
            Mark::Bracket => "a node and a list of its targets".into(),
        }
    }

    fn names_in(self, text: &str) -> impl Iterator<Item = &str> {
        ends::names_in(text, self.separator.character(), self.has_lists).map(ends::unquoted)
    }
}

impl<'a> Marked<'a> {
    /// `None` unless most lines have the mark, of those that need one.
    fn among(lines: &[&'a str], mark: Mark) -> Option<Self> {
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
        let has_lists = ends::has_lists(&self.nodes, &filled, separator);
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
            Mark::BeforeBlank(_) => true,
            // Times such as `10:05` repeat their hours, and pad their minutes.
            Mark::Tight(_) => {
                self.nodes.never_repeats() && !first_targets.iter().any(|name| name.len() == 2 && name.starts_with('0'))
            }
            Mark::Bracket => self.has_a_sure_list(listing),
        };
        is_sure_of_the_mark && !first_targets.is_disjoint(&self.nodes.distinct)
    }

    /// Brackets show lists also where the targets are of another kind than the nodes.
    fn has_printed_lists(&self, listing: Listing) -> bool {
        let is_a_list = |text: &&str| text.is_empty() || ends::is_list(text);
        // In `a b [1, 2]` the list says something about a link.
        let may_be_links = self.mark == Mark::Bracket && self.nodes.all(|node| node.contains(' '));
        let are_all_lists = self.targets.iter().all(is_a_list) && self.has_a_sure_list(listing);
        self.starts_every_line() && are_all_lists && !may_be_links
    }

    fn has_a_sure_list(&self, listing: Listing) -> bool {
        let has_names = |text: &str| !ends::is_dict(text) && listing.names_in(text).next().is_some();
        self.targets.iter().any(|text| has_names(text) && ends::is_surely_a_list(text, listing.separator.character()))
    }

    /// In a file that is known to be an adjacency list.
    fn can_only_be_lists(&self) -> bool {
        let ends_a_name = match self.mark {
            Mark::BeforeBlank(_) => true,
            Mark::Tight(text) => text == "->" || self.nodes.all(is_plain_integer),
            Mark::Bracket => self.has_a_sure_list(self.with(',')),
        };
        self.starts_every_line() && ends_a_name && !self.has_a_late_tab
    }

    /// Whether every line has the mark, and has it in what would be its first field.
    fn starts_every_line(&self) -> bool {
        self.is_every_line && self.nodes.all(|node| !node.contains(SEPARATORS))
    }
}
