//! Whether the first column numbers or names the rows, rather than holding the sources. Sources can count up too.

use super::{Rule, Table, chance};
use crate::graph::is_plain_integer;
use crate::input::table::evidence::{Column, SOME_ROWS, is_number};
use crate::input::table::{names, nouns};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input::table) enum Numbering {
    None,
    /// It may, in a table too small to tell.
    Faint,
    /// It may as well as not.
    Possible,
    /// The same, and the header lacks a name.
    UnderShortHeader,
    Sure,
}

/// The first three usable columns.
pub(super) struct Start<'a> {
    table: &'a Table<'a>,
    places: [usize; 3],
    first: &'a Column<'a>,
    second: &'a Column<'a>,
    third: &'a Column<'a>,
}

type Sign = (Numbering, fn(&Start<'_>) -> bool);

/// The first that holds decides.
pub(super) const SIGNS: &[Rule<Sign>] = &[
    Rule {
        name: "unnamed",
        sentence: "it alone has an empty name, and no word in it repeats",
        example: ",a,b\nx,1,2\ny,2,3",
        test: (Numbering::Sure, |start| {
            // Two unnamed columns are the two levels of an index, and so the ends.
            let is_only_unnamed = start.table.header.is_some() && start.name(0).is_empty() && !start.name(1).is_empty();
            is_only_unnamed && (start.first.never_repeats() || !start.first.is_words())
        }),
    },
    Rule {
        name: "called-index",
        sentence: "it holds integers under a name such as `index` or `Unnamed: 0`",
        example: "index,a,b\n5,1,2\n9,2,3",
        test: (Numbering::Sure, |start| {
            !start.name(0).is_empty() && names::is_row_number(start.name(0)) && start.first.all(is_plain_integer)
        }),
    },
    Rule {
        name: "counts-apart",
        sentence: "it counts the rows, and the next two are words, or share numbers with each other and not with it",
        example: "0,ash,elm\n1,elm,oak",
        test: (Numbering::Sure, |start| {
            let are_words = start.second.is_words() && start.third.is_words();
            let stand_apart = start.others_meet() && start.first.shared_with(start.second) == 0;
            start.is_unique() && start.first.counts_rows() && (are_words || stand_apart)
        }),
    },
    Rule {
        name: "called-id",
        sentence: "it is called `id` and never repeats, and the next two have twin names, or largely the same values and are no `parent_id` and its attribute",
        example: "id,team_1,team_2\n4,1,7\n9,2,8",
        test: (Numbering::Sure, |start| {
            let are_twins = start.table.twin_pairs.contains(&[start.places[1], start.places[2]]);
            // As `id,parent_id,size`.
            let refers_to_rows = names::normal(start.name(1)) == "parentid" && !nouns::is_a_thing(start.name(2));
            let are_ends = are_twins || (start.others_match() && !refers_to_rows);
            start.is_unique() && names::normal(start.name(0)) == "id" && are_ends
        }),
    },
    Rule {
        name: "before-sorted-sources",
        sentence: "it counts eight rows or more, the next column is sorted and makes no tree of them, and the third has many integers",
        example: "0 0 50\n1 0 61\n2 1 72\n3 1 83\n4 1 94\n5 2 55\n6 2 66\n7 3 77",
        test: (Numbering::Possible, |start| start.counts_before_sorted_ids() && !start.starts_with_a_forest()),
    },
    Rule {
        name: "before-like-columns",
        sentence: "it never repeats in eight rows or more, and the next two are integers of one range",
        example: "0,3,4\n1,4,5\n2,5,3\n3,3,5\n4,4,3\n5,5,4\n6,3,6\n7,6,4",
        test: (Numbering::Possible, |start| {
            let is_telling = start.others_match() || start.first.ascends();
            start.has_enough_rows() && start.others_could_be_ends() && !start.is_chain() && is_telling
        }),
    },
    Rule {
        name: "before-sorted-parents",
        sentence: "it is as in `before-sorted-sources`, but the next column makes a tree of the rows",
        example: "1 0 50\n2 1 61\n3 1 72\n4 2 83\n5 2 94\n6 3 55\n7 3 66\n8 4 77",
        test: (Numbering::Faint, |start| start.counts_before_sorted_ids()),
    },
    Rule {
        name: "too-few-to-tell",
        sentence: "it never repeats, and the next two have largely the same integers, in fewer rows or in a ring",
        example: "1 2 3\n2 3 1\n3 1 2",
        test: (Numbering::Faint, |start| {
            start.others_could_be_ends() && start.others_match() && (start.first.counts_rows() || !start.is_chain())
        }),
    },
];

const ANOTHER_SCALE: u64 = 20;

pub(super) fn sign_in_first_column(table: &Table<'_>) -> Option<&'static Rule<Sign>> {
    let [first, second, third, ..] = table.usable[..] else { return None };
    let places = [first, second, third];
    let [first, second, third] = places.map(|column| table.column(column));
    let start = Start { table, places, first, second, third };
    SIGNS.iter().find(|sign| (sign.test.1)(&start))
}

/// A table on its side has the numbers of its columns there, before two columns of ids. Sources that count up would
/// come before targets and a few weights.
pub(super) fn was_a_header(table: &Table<'_>) -> bool {
    const MORE_THAN_A_SCALE_OF_WEIGHTS: usize = 10;
    let [first, second, third, ..] = table.usable[..] else { return false };
    let [first, second, third] = [first, second, third].map(|column| table.column(column));
    let has_sorted_sources = second.ascends() && !second.never_repeats() && second.shared_with(third) > 0;
    let are_varied = third.distinct.len() > MORE_THAN_A_SCALE_OF_WEIGHTS;
    let holds_ids = third.is_integers() && (are_varied || second.largely_equals(third) || has_sorted_sources);
    let is_made_up_by_r = first.is_words() && names::are_counted(&first.cells) && first.shared_with(second) == 0;
    table.options.transpose && (is_made_up_by_r || (first.counts_rows() && holds_ids))
}

impl Start<'_> {
    fn name(&self, index: usize) -> &str {
        self.table.name(self.places[index])
    }

    /// Integers that never repeat, before a third column that is not always the same.
    fn is_unique(&self) -> bool {
        self.first.all(is_plain_integer) && self.first.never_repeats() && self.third.distinct.len() > 1
    }

    fn has_enough_rows(&self) -> bool {
        self.table.rows.len() >= SOME_ROWS
    }

    fn counts_before_sorted_ids(&self) -> bool {
        let is_sorted = self.second.is_integers() && self.second.ascends() && !self.second.never_repeats();
        // Times are many integers too, but far larger than the ids.
        let third_could_be_ids = self.third.is_integers() && self.third.is_of_scale(self.first, ANOTHER_SCALE);
        self.has_enough_rows() && self.first.counts_rows() && is_sorted && third_could_be_ids && self.third_is_varied()
    }

    fn starts_with_a_forest(&self) -> bool {
        chance::is_a_forest(self.table, [self.places[0], self.places[1]])
    }

    fn others_meet(&self) -> bool {
        self.second.shared_with(self.third) > 0
    }

    fn others_match(&self) -> bool {
        self.second.largely_equals(self.third)
    }

    fn third_is_varied(&self) -> bool {
        self.third.distinct.len() * 2 > self.table.rows.len()
    }

    fn others_could_be_ends(&self) -> bool {
        let are_of_one_range = self.third.is_integers() && self.third.is_of_scale(self.second, 2);
        self.is_unique() && are_of_one_range && (self.others_meet() || self.third_is_varied())
    }

    /// In a ring or a path the sources count up too, and nearly all of them are targets.
    fn is_chain(&self) -> bool {
        self.first.shared_with(self.second) + 1 >= self.table.rows.len()
    }
}

/// R's `write.table` gives its column of row names no name, so its header is one cell short. So is a header that
/// leaves the last column out.
pub(super) fn under_short_header(table: &Table<'_>) -> Numbering {
    if !may_have_unnamed_row_names(table) {
        return Numbering::None;
    }
    let [first, second, third] = [0, 1, 2].map(|column| table.column(column));

    // R quotes its row names. Without quotes, the columns have to tell.
    let is_quoted_number = first.is_integers() && table.rows.iter().all(|row| row.starts_quoted);
    let fits_shifted = could_be_shifted_ends(second, third);
    let fits_only_shifted = is_alike(second, third) && !is_alike(first, second);
    let counts_beside_links = fits_shifted && first.counts_rows() && second.shared_with(third) > 0;
    if is_quoted_number || fits_only_shifted || counts_beside_links {
        return Numbering::Sure;
    }
    let shifted_is_no_worse = fits_shifted && second.shared_with(third) >= first.shared_with(second);
    let counts_apart = first.counts_rows() && first.shared_with(second) == 0 && !third.all(is_number);
    if shifted_is_no_worse || counts_apart { Numbering::UnderShortHeader } else { Numbering::None }
}

/// The rows that a filter has left keep their numbers. The children of a sorted tree rise in the same way.
pub(super) fn rises_under_short_header(table: &Table<'_>) -> bool {
    if !may_have_unnamed_row_names(table) {
        return false;
    }
    let [first, second, third] = [0, 1, 2].map(|column| table.column(column));
    let rises = table.rows.len() >= SOME_ROWS && first.is_integers() && first.ascends();
    // Sorted sources have not come far in the first rows.
    let are_of_one_range = !table.is_whole || third.is_of_scale(second, 2);
    rises && could_be_shifted_ends(second, third) && are_of_one_range
}

fn may_have_unnamed_row_names(table: &Table<'_>) -> bool {
    let last = table.names().len();
    // A separator at the end of each line adds a cell too, which is never filled or quoted.
    let has_a_last_column = table.rows.iter().all(|row| row.cells.len() > last)
        && table.rows.iter().any(|row| !row.cell(last).is_empty() || row.ends_quoted);
    table.has_a_short_header() && table.column(0).distinct.len() == table.rows.len() && has_a_last_column
}

fn could_be_shifted_ends(second: &Column<'_>, third: &Column<'_>) -> bool {
    is_alike(second, third) && third.distinct.len() > 1
}

fn is_alike(a: &Column<'_>, b: &Column<'_>) -> bool {
    a.is_integers() == b.is_integers() && a.all(is_number) == b.all(is_number)
}
