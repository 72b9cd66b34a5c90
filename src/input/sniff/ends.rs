//! Chooses the two columns of an edge list.
//!
//! The obvious pair is the one that the header names, or else the first two. It is taken unless one of the
//! [`OBJECTIONS`] holds for it, or it only comes first and has a rival.

use super::pairs::{is_same_pair, shares_names};
use super::refusal::{Reasoned, Remedy, refusal};
use super::rivals::{rivals_of_first_pair, unfitness};
use super::table::{Numbering, Table};
use super::{objections, periods, splits};
use crate::input::model::Parsed;
use crate::input::plan::{Ends, Reading};

struct Objection {
    holds: fn(&Table<'_>, Ends) -> bool,
    since: &'static str,
    remedy: Remedy,
}

const QUOTE_THE_NAMES: Remedy = Remedy::Mend("quote the names, or save the file with tabs between them");

/// The first that holds is told. Those about how the lines were split come before those about what a column holds.
const OBJECTIONS: &[Objection] = &[
    Objection {
        holds: splits::match_without_punctuation,
        since: "they match only without the punctuation around their names",
        remedy: Remedy::Punctuation,
    },
    Objection {
        holds: splits::are_cut_in_two,
        since: "the names seem to have commas or spaces in them",
        remedy: QUOTE_THE_NAMES,
    },
    Objection {
        holds: splits::have_a_dict_as_target,
        since: "a dict stands in the place of a target, as in a multi-line adjacency list",
        remedy: Remedy::Mend("save it with one edge on each line"),
    },
    Objection {
        holds: objections::merges_id_spaces,
        since: "they are in different Neo4j id spaces and share ids, so different nodes would merge",
        remedy: Remedy::TwoMode,
    },
    Objection {
        holds: objections::lacks_the_named_end,
        since: "the header names one end and not the other",
        remedy: Remedy::Other,
    },
    Objection {
        holds: periods::holds_a_period,
        since: "under `from` and `to` they hold years, dates or times, or ranges of numbers after a graph of names",
        remedy: Remedy::Other,
    },
    Objection {
        holds: objections::have_names_of_two_meanings,
        since: "their names may also say where a row is from or what it spans, and other columns could hold the nodes",
        remedy: Remedy::Other,
    },
    Objection {
        holds: objections::has_a_quantity_as_an_end,
        since: "the header calls one of them a time, a rank, a score or the like",
        remedy: Remedy::Other,
    },
    Objection {
        holds: |table, ends| unfitness(table, ends) == 2,
        since: "they are of two kinds, and each value of one always comes with the same value of the other",
        remedy: Remedy::Other,
    },
];

const ARE_NAMED: &str = "the header has known names for them";
pub const COME_FIRST: &str = "they come first, apart from empty columns, weights and row numbers";

pub fn choose(table: &Table<'_>) -> Parsed<Ends> {
    let named = table.named_pairs.first().filter(|_| table.numbering != Numbering::UnderShortHeader);
    let obvious = named.copied().unwrap_or(table.first_pair);
    let Some(objection) = objection_to(table, obvious) else {
        return if named.is_some() || !has_a_rival(table) {
            Ok(obvious)
        } else {
            Err(refusal(table, None, &offers(table)))
        };
    };
    if let (Some(_), Remedy::Other) = (named, objection.remedy)
        && let Some(ends) = in_place_of_named(table, obvious)
    {
        return Ok(ends);
    }
    Err(refusal(table, Some(((Reading::Columns(obvious), objection.since), objection.remedy)), &offers(table)))
}

fn objection_to(table: &Table<'_>, ends: Ends) -> Option<&'static Objection> {
    OBJECTIONS.iter().find(|objection| (objection.holds)(table, ends))
}

/// Whether the first column may number the rows, or the first two share no names where two others do.
fn has_a_rival(table: &Table<'_>) -> bool {
    let are_a_pair = shares_names(table, table.first_pair) || table.twin_pairs.contains(&table.first_pair);
    let is_sound = |ends: Ends| objection_to(table, ends).is_none();
    after_row_numbers(table).is_some() || (!are_a_pair && rivals_of_first_pair(table).into_iter().any(is_sound))
}

fn after_row_numbers(table: &Table<'_>) -> Option<Ends> {
    let is_open = matches!(table.numbering, Numbering::Possible | Numbering::UnderShortHeader);
    is_open.then(|| [table.usable[1], table.usable[2]])
}

/// The data overrules the header where the named pair is a period or shares no names, and another is plainly a graph.
fn in_place_of_named(table: &Table<'_>, named: Ends) -> Option<Ends> {
    let is_a_period = periods::holds_a_period(table, named);
    let is_plain = |ends: Ends| shares_names(table, ends) || (is_a_period && table.named_pairs.contains(&ends));
    let by_place = after_row_numbers(table).is_none().then_some(table.first_pair);
    let mut others = table.named_pairs.iter().copied().chain(by_place);
    let other =
        others.find(|&ends| !is_same_pair(ends, named) && is_plain(ends) && objection_to(table, ends).is_none());
    other.filter(|_| is_a_period || !shares_names(table, named))
}

/// The pairs that nothing speaks against, the likeliest first.
fn offers(table: &Table<'_>) -> Vec<Reasoned> {
    let mut pairs = Vec::from_iter(
        after_row_numbers(table).map(|ends| (ends, "the column before them never repeats, and may hold row numbers")),
    );
    if table.numbering != Numbering::UnderShortHeader {
        pairs.extend(table.named_pairs.iter().map(|&ends| (ends, ARE_NAMED)));
    }
    let first_pair = (unfitness(table, table.first_pair) == 0).then_some((table.first_pair, COME_FIRST));
    let mut rivals = rivals_of_first_pair(table).into_iter().map(|ends| (ends, "they have names in common"));
    // Most users try the first, and once a table is in doubt its cells say more than the order of its columns.
    if pairs.is_empty() && !shares_names(table, table.first_pair) {
        pairs.extend(rivals.next());
    }
    pairs.extend(first_pair.into_iter().chain(rivals));

    let mut offers = Vec::new();
    for (place, &(ends, reason)) in pairs.iter().enumerate() {
        let is_new = !pairs[..place].iter().any(|&(earlier, _)| is_same_pair(earlier, ends));
        if is_new && objection_to(table, ends).is_none() {
            offers.push((Reading::Columns(ends), reason));
        }
    }
    offers
}
