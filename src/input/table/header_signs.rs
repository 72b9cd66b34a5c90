//! The signs by which a row is known to be a header.

use hashbrown::HashSet;

use super::evidence::{Column, Row, SOME_ROWS, is_date, is_decimal, is_missing_value, is_number};
use super::guess::{MOST_COLUMNS, Rule};
use super::names::normal;
use super::{names, nouns};
use crate::input::ReadOptions;

/// Whether a row is a header, given the rows below it.
pub(super) type Sign = fn(&Row, &[Row]) -> bool;

/// These are sure enough to show a header under rows of titles.
pub(super) const SIGNS_ANYWHERE: &[Rule<Sign>] = &[
    Rule {
        name: "both-ends",
        sentence: "it has known names for a source and a target",
        example: "from,to\nash,elm",
        test: |row, _| names::names_both_ends(&row.cells),
    },
    Rule {
        name: "known-pair",
        sentence: "it has a pair such as `node1` and `node2`, and the rows below do not look the same",
        example: "u,v\nash,elm",
        test: has_plain_pair,
    },
    Rule {
        name: "cytoscape",
        sentence: "it has Cytoscape's `shared name`",
        example: "interaction,shared name\npp,ash (pp) elm",
        test: |row, _| row.cells.iter().any(|cell| cell == "shared name"),
    },
];

/// These hold for the first row after the titles.
pub(super) const SIGNS_AT_THE_TOP: &[Rule<Sign>] = &[
    Rule {
        name: "matching-ends",
        sentence: "two of its names differ only by `from` and `to` or the like, and none recurs",
        example: "sender_mail,receiver_mail\nash,elm",
        test: has_matching_pair,
    },
    Rule {
        name: "empty-corner",
        sentence: "its first cell is empty over a full column, as pandas and R leave it",
        example: ",5,9\nash,1,2",
        test: |row, below| {
            let is_full = !below.is_empty() && Column::new(below, 0).cells.len() == below.len();
            // A series with two levels in its index has just the name 0.
            let has_names = row.filled().count() >= 2 || row.cells == ["", "", "0"];
            row.cell(0).is_empty() && has_names && is_full
        },
    },
    Rule {
        name: "column-numbers",
        sentence: "it counts from 0, over words or over decimal weights",
        example: "0,1\nash,elm",
        test: numbers_the_columns,
    },
    Rule {
        name: "quoted-numbers",
        sentence: "it counts from 1 in quotes, over rows with no quotes or with one cell more, as R writes a matrix",
        example: "\"1\",\"2\"\n4,5",
        test: |row, below| {
            let counts = row.cells.iter().zip(1..).all(|(cell, number)| cell.parse() == Ok(number));
            let is_unlike = |other: &Row| !other.starts_quoted || other.cells.len() == row.cells.len() + 1;
            counts && row.starts_quoted && !below.is_empty() && below.iter().all(is_unlike)
        },
    },
    Rule {
        name: "index-levels",
        sentence: "it starts with `level_0` and `level_1`, as pandas calls the parts of an index",
        example: "level_0,level_1,0\nash,elm,1",
        test: |row, _| [row.cell(0), row.cell(1)] == ["level_0", "level_1"],
    },
    Rule {
        name: "end-and-weight",
        sentence: "it is words that do not recur, and names one end and a weight",
        example: "source,ally,weight\nash,elm,high",
        test: |row, below| {
            let names_an_end = row.filled().any(|cell| names::lone_end(cell).is_some());
            let names_a_weight = names::weight_column(&row.cells, &ReadOptions::default()).is_some();
            names_an_end && names_a_weight && is_new_words(row, below)
        },
    },
    Rule {
        name: "node-and-list",
        sentence: "it is words that do not recur, such as `node` and then `neighbors` or `n1, n2, n3`",
        example: "node,neighbors\nash,elm",
        test: |row, below| {
            (names::name_a_node_and_its_list(&row.cells) || numbers_its_choices(row, below)) && is_new_words(row, below)
        },
    },
    Rule {
        name: "words-over-numbers",
        sentence: "it is words that do not recur, over a column of numbers, or of dates that it calls so",
        example: "hero,villain\n1,2",
        test: |row, below| is_new_words(row, below) && stands_over_numbers(row, below),
    },
];

/// These hold for that row too, and rest on its words alone. So its names are watched for among the nodes.
pub(super) const SIGNS_IN_WORDS: &[Rule<Sign>] = &[
    Rule {
        name: "two-nouns",
        sentence: "it is words that do not recur, and starts with two such as `winner`, `drug` or `user_id` over three or more rows of other names",
        example: "winner,loser\nash,elm\nelm,oak\noak,ash",
        test: |row, below| starts_with_two_nouns(row, below) && stands_apart(row, below),
    },
    Rule {
        name: "twins",
        sentence: "it is words that do not recur, and has two such as `school_1` and `school_2` over three or more rows of names without such an ending",
        example: "school_1,school_2\nash,elm\nelm,oak\noak,ash",
        test: |row, below| has_twins(row, below) && stands_apart(row, below),
    },
    Rule {
        name: "plain-over-marked",
        sentence: "it is words that do not recur, and starts with two in lower case over eight or more rows of names with a digit, a capital or a dot",
        example: "hero,villain\nA,B\nA,C\nA,D\nA,E\nB,C\nB,D\nB,E\nC,D",
        test: |row, below| is_spelled_otherwise(row, below) && is_new_words(row, below),
    },
];

/// Whether one of the row's first two cells, or a later word in it, stands in a later, different row.
pub(super) fn recurs(row: &Row, below: &[Row]) -> bool {
    let words: HashSet<&str> = row
        .filled()
        .enumerate()
        .filter(|&(column, cell)| column < 2 || !is_number(cell))
        .map(|(_, cell)| cell)
        .collect();
    below
        .iter()
        .filter(|other| other.cells != row.cells)
        .any(|other| other.cells.iter().any(|cell| words.contains(cell.as_str())))
}

fn is_new_words(row: &Row, below: &[Row]) -> bool {
    !row.filled().any(is_number) && !recurs(row, below)
}

/// Over one or two rows, any link is as likely not to recur.
fn stands_apart(row: &Row, below: &[Row]) -> bool {
    const FEWEST_ROWS: usize = 3;
    below.len() >= FEWEST_ROWS && is_new_words(row, below)
}

/// `node1, node2` is a header over `ash, elm`, and a link over `node3, node4`.
fn has_plain_pair(row: &Row, below: &[Row]) -> bool {
    let Some((ends, stem)) = names::plain_ends(&row.cells) else { return false };
    let pair = ends.map(|end| row.cell(end));
    let is_alike = |cell: &str| match (stem, pair[0].len()) {
        ("", 1) => cell.len() == 1 && !is_number(cell),
        ("", _) => pair.contains(&cell),
        _ => normal(cell).strip_prefix(stem).is_some_and(|rest| rest.len() == 1 || is_number(rest)),
    };
    let data: Vec<&Row> = below.iter().filter(|other| other.cells != row.cells).collect();
    !data.is_empty() && !data.iter().any(|other| ends.iter().any(|&end| is_alike(other.cell(end))))
}

/// `to_address, from_address` is a header, and `source1, target1` is not.
fn has_matching_pair(row: &Row, below: &[Row]) -> bool {
    let has_digits = row.cells.concat().contains(|character: char| character.is_ascii_digit());
    !has_digits && !names::matching_pairs(&row.cells).is_empty() && !recurs(row, below)
}

/// As `Student, Friend 1, Friend 2`, over names that are not made that way.
fn numbers_its_choices(row: &Row, below: &[Row]) -> bool {
    let Some(stem) = row.cell(1).strip_suffix('1').filter(|stem| !stem.is_empty()) else { return false };
    let counts = row.cells[1..].iter().zip(1..).all(|(cell, number)| *cell == format!("{stem}{number}"));
    let is_alike = |other: &Row| other.filled().any(|cell| cell.starts_with(stem));
    row.cells.len() > 2 && counts && !below.is_empty() && !below.iter().any(is_alike)
}

/// In a graph of words, or of the tables of a database, the rows below have such nouns too.
fn starts_with_two_nouns(row: &Row, below: &[Row]) -> bool {
    const NAMES_PER_NOUN: usize = 20;
    let is_over_other_names = |column: usize| {
        let names = Column::new(below, column).distinct;
        names.iter().filter(|name| nouns::is_a_thing(name)).count() * NAMES_PER_NOUN < names.len()
    };
    (0..2).all(|column| nouns::is_a_thing(row.cell(column))) && (0..2).all(is_over_other_names)
}

/// `school_a, school_b` is a header over `ash, elm`, and a link over `school_c, school_d` or `town_a, town_b`.
fn has_twins(row: &Row, below: &[Row]) -> bool {
    let is_a_header = |&ends: &[usize; 2]| {
        let [first, second] = ends.map(|end| names::words(row.cell(end)));
        let stem: Vec<&String> = first.iter().filter(|word| second.contains(word)).collect();
        let is_alike = |cell: &str| {
            let words = names::words(cell);
            stem.iter().all(|word| words.contains(word)) || names::has_a_twin_word(&words)
        };
        // `tsc1`, `mes-1` and `Terminal 1` are names.
        let is_spelled_as_a_column = |name: &str| name.contains('_') && !name.contains(char::is_uppercase);
        is_spelled_as_a_column(row.cell(ends[0]))
            && !below.iter().any(|other| ends.iter().any(|&end| is_alike(other.cell(end))))
    };
    names::twin_pairs(&row.cells).iter().any(is_a_header)
}

/// As `page,link` over URLs, or `hero,villain` over `Ann Lee`.
fn is_spelled_otherwise(row: &Row, below: &[Row]) -> bool {
    let is_mark = |character: char| character.is_numeric() || character.is_uppercase() || character == '.';
    let is_plain = |name: &str| name.starts_with(char::is_lowercase) && !name.contains(is_mark);
    let is_plain_over_marked =
        |column: usize| is_plain(row.cell(column)) && below.iter().all(|other| other.cell(column).contains(is_mark));
    below.len() >= SOME_ROWS && (0..2).all(is_plain_over_marked)
}

/// pandas calls unnamed columns 0, 1 and 2.
fn numbers_the_columns(row: &Row, below: &[Row]) -> bool {
    let counts = row.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number));
    let is_over_words = (0..2).all(|column| Column::new(below, column).is_words());
    let is_over_weights = row.cells.len() == 3 && below.len() > 1 && Column::new(below, 2).all(is_decimal);
    counts && (is_over_words || (is_over_weights && !recurs(row, below)))
}

fn stands_over_numbers(row: &Row, below: &[Row]) -> bool {
    /// In a smaller graph of mixed names, one end alone can be all numbers by chance.
    const ROWS_FOR_ONE_END: usize = 5;
    let holds_numbers = |column: usize| {
        let calls_it_a_time = names::is_quantity(row.cell(column));
        Column::new(below, column).mostly(|cell| is_number(cell) || (calls_it_a_time && is_date(cell)))
    };
    let is_named = |column: usize| !row.cell(column).is_empty() && !is_missing_value(row.cell(column));
    let width = row.cells.len().min(2 * MOST_COLUMNS);
    let first_that_tells = if below.len() >= ROWS_FOR_ONE_END { 0 } else { 2 };
    (0..width.min(2)).all(holds_numbers)
        || (first_that_tells..width).any(|column| is_named(column) && holds_numbers(column))
}
