//! The rules by which readings are weighed. A refusal quotes the first that holds, so the most telling come first.

use super::{
    Reading, Rule, Table, any_ends, list_shapes, matrix_shapes, objections, pairs, periods, point_shapes, shapes,
    splits,
};
use crate::base::Setting;
use crate::input::problem::Problem;

pub(super) enum Effect {
    /// Gives points, and lets the reading be taken unasked.
    Settles(i32),
    /// Gives points. With nothing that settles it, a reading is only ever suggested.
    Supports(i32),
    /// Gives no points, but has a refusal offer the reading however far behind it is.
    Offers,
    /// Takes points, and keeps the reading from being suggested.
    Opposes(i32),
    /// The reading is neither taken nor suggested. The function adds the remedy to the refusal.
    RulesOut(fn(Problem) -> Problem),
}

impl Effect {
    pub fn points(&self) -> i32 {
        match *self {
            Self::Settles(points) | Self::Supports(points) => points,
            Self::Opposes(points) => -points,
            Self::Offers | Self::RulesOut(_) => 0,
        }
    }
}

enum Subject {
    Columns(fn(&Table<'_>, [usize; 2]) -> bool),
    Shape(Reading, fn(&Table<'_>) -> bool),
    Interactions,
}

pub(super) struct Evidence {
    pub effect: Effect,
    subject: Subject,
}

impl Evidence {
    pub fn holds(&self, table: &Table<'_>, reading: Reading) -> bool {
        match (&self.subject, reading) {
            (Subject::Columns(test), Reading::Columns(ends)) => test(table, ends),
            (Subject::Shape(shape, test), _) => *shape == reading && test(table),
            (Subject::Interactions, Reading::Interactions(_)) => true,
            _ => false,
        }
    }
}

const fn of_columns(effect: Effect, test: fn(&Table<'_>, [usize; 2]) -> bool) -> Evidence {
    Evidence { effect, subject: Subject::Columns(test) }
}

const fn of_shape(shape: Reading, effect: Effect, test: fn(&Table<'_>) -> bool) -> Evidence {
    Evidence { effect, subject: Subject::Shape(shape, test) }
}

fn remedy(mut problem: Problem, remedy: &str) -> Problem {
    problem.finding += &format!("; {remedy}");
    problem
}

fn quote_the_names(problem: Problem) -> Problem {
    remedy(problem, "quote the names, or save the file with tabs between them")
}

pub(super) fn choose_the_columns(problem: Problem) -> Problem {
    problem.advise("to choose the columns yourself", any_ends())
}

fn save_as_edges(problem: Problem) -> Problem {
    remedy(problem, "save it with one edge on each line")
}

/// What two columns get for nothing but coming first.
pub(super) const BY_PLACE: i32 = 4;
/// A shape outweighs all that two columns can have, since any table has two columns.
const SHAPE: i32 = 28;

pub(super) static RULES: &[Rule<Evidence>] = &[
    Rule {
        name: "named-ends",
        sentence: "the header calls them source and target, or the surest such names that it has",
        example: "kind,to,from\nx,elm,ash\ny,oak,fir",
        test: of_columns(Effect::Settles(12), pairs::has_the_surest_names),
    },
    Rule {
        name: "other-named-ends",
        sentence: "the header has other known names for them",
        example: "source,regulator,target\nweb,ash,elm\nweb,elm,oak\nweb,oak,ash",
        test: of_columns(Effect::Settles(3), pairs::has_other_known_names),
    },
    Rule {
        name: "after-row-numbers",
        sentence: "the column before them never repeats, and may hold row numbers",
        example: "0,3,4\n1,4,5\n2,5,3\n3,3,5\n4,4,3\n5,5,4\n6,3,6\n7,6,4",
        test: of_columns(Effect::Supports(7), pairs::may_follow_row_numbers),
    },
    Rule {
        name: "first-two",
        sentence: "they come first, apart from empty columns, weights and row numbers",
        example: "ash,elm\noak,fir",
        test: of_columns(Effect::Settles(BY_PLACE), pairs::comes_first),
    },
    Rule {
        name: "first-but-unnamed",
        sentence: "they come first, though the header names others and they have no names in common",
        example: "firm_1,firm_2,from,to\nash,elm,1,2\noak,fir,3,4",
        test: of_columns(Effect::Supports(BY_PLACE), pairs::only_comes_first),
    },
    Rule {
        name: "shared-names",
        sentence: "they have names in common",
        example: "monday,ash,elm\ntuesday,elm,oak",
        test: of_columns(Effect::Supports(3), pairs::shares_names),
    },
    Rule {
        name: "twin-names",
        sentence: "their names differ only by 1 and 2, or A and B",
        example: "firm_1,firm_2,from,to\nash,elm,1,2\nelm,oak,2,3",
        test: of_columns(Effect::Supports(1), pairs::has_twin_names),
    },
    Rule {
        name: "links-and-attributes",
        sentence: "they come first and form a graph, and the table has 5 to 12 rows or looks like measurements, as links with attributes can",
        example: "1 2 3 4\n0 2 4 5\n1 0 5 3\n4 5 0 2\n3 5 1 0\n4 3 2 1",
        test: of_columns(Effect::Offers, shapes::may_be_links_in_another_shape),
    },
    Rule {
        name: "times",
        sentence: "under `from` and `to` they hold years, dates or times, or ranges of numbers after a graph of names",
        example: "buyer,seller,from,to\nash,elm,1992,1995\nelm,oak,1995,1999",
        test: of_columns(Effect::Opposes(20), periods::holds_a_period),
    },
    Rule {
        name: "category",
        sentence: "one of them holds a few words that are never at the other end, another column would do better, and it is called `source` or the pair is not the first",
        example: "gene,target,source\nash,elm,web\nelm,oak,web\noak,ash,web",
        test: of_columns(Effect::Opposes(12), objections::has_a_category_as_an_end),
    },
    Rule {
        name: "source-after-target",
        sentence: "`source` comes after the target and shares no name with it, and the column before the target could hold nodes",
        example: "drug,target,source\nd1,p1,web\nd1,p2,lab\nd2,p1,book",
        test: of_columns(Effect::Opposes(8), objections::has_its_source_last),
    },
    Rule {
        name: "quantity",
        sentence: "the header calls one of them a time, a rank, a score or the like, and two other columns have largely the same values",
        example: "year,winner,loser\n2020,1,2\n2021,2,3",
        test: of_columns(Effect::Opposes(8), objections::has_a_quantity_as_an_end),
    },
    Rule {
        name: "late-from-and-to",
        sentence: "`from` and `to` after another pair are as often a period or a journey",
        example: "person1,person2,from,to\nann,bo,Oslo,Rome\nbo,cy,Rome,Bern",
        test: of_columns(Effect::Opposes(6), objections::follows_a_named_pair),
    },
    Rule {
        name: "two-kinds",
        sentence: "just one of them holds decimals or dates, or the second is always the same word",
        example: "2024-01-01,7,8\n2024-01-02,8,9",
        test: of_columns(Effect::Opposes(2), objections::has_ends_of_two_kinds),
    },
    Rule {
        name: "name-and-id",
        sentence: "each value of one always comes with the same value of the other",
        example: "BA,1,ash,elm\nBA,1,elm,oak\nLH,2,oak,fir\nLH,2,fir,ash",
        test: of_columns(Effect::Opposes(2), objections::has_a_name_and_its_id),
    },
    Rule {
        name: "one-end-named",
        sentence: "the header names one end and not the other",
        example: "source,weight\nash,1\nelm,2",
        test: of_columns(Effect::RulesOut(choose_the_columns), objections::lacks_the_named_end),
    },
    Rule {
        name: "id-and-quantity",
        sentence: "the first is an `id` that never repeats, the second is called a time, a rank or the like and makes no tree of the rows, and there are more columns",
        example: "id,stars,client,worker\n2,5,ann,bo\n4,3,cy,dee",
        test: of_columns(Effect::RulesOut(choose_the_columns), objections::has_an_id_and_a_quantity),
    },
    Rule {
        name: "id-spaces",
        sentence: "they are in different Neo4j id spaces and share ids, so different nodes would merge",
        example: ":START_ID(Person),:END_ID(Film)\n1,1\n1,2",
        test: of_columns(
            Effect::RulesOut(|problem| problem.advise("to keep them apart", [Setting::TwoMode.to(true)])),
            objections::merges_id_spaces,
        ),
    },
    Rule {
        name: "punctuation",
        sentence: "they match only without the punctuation around their names",
        example: "(1, 2)\n(2, 3)",
        test: of_columns(
            Effect::RulesOut(|problem| {
                remedy(problem, "remove it").advise("if it separates the fields", [Setting::Delimiter.any()])
            }),
            splits::match_without_punctuation,
        ),
    },
    Rule {
        name: "open-brackets",
        sentence: "their brackets do not close, so the separator is inside the names",
        example: "(a, b, c) (d, e, f)\n(g, h, i) (j, k, l)",
        test: of_columns(Effect::RulesOut(quote_the_names), splits::have_open_brackets),
    },
    Rule {
        name: "cut-at-spaces",
        sentence: "the names seem to have spaces in them, and spaces separate the fields",
        example: "Ann Lee E1 {}\nBo Kim E1 {}",
        test: of_columns(Effect::RulesOut(quote_the_names), splits::are_cut_at_spaces),
    },
    Rule {
        name: "cut-at-commas",
        sentence: "the names seem to have commas in them, and the middle field holds halves of two",
        example: "Lee, Ann Ray, Bob\nRay, Bob Tam, Cy",
        test: of_columns(Effect::RulesOut(quote_the_names), splits::are_cut_at_commas),
    },
    Rule {
        name: "dict-as-target",
        sentence: "a dict stands in the place of a target, as in a multi-line adjacency list",
        example: "0 2\n1 {}\n2 {}",
        test: of_columns(Effect::RulesOut(save_as_edges), splits::have_a_dict_as_target),
    },
    Rule {
        name: "interactions",
        sentence: "a column called `name` or `shared name` has both ends, as in `A (pp) B`",
        example: "interaction,shared name\npp,ash (pp) elm",
        test: Evidence { effect: Effect::Settles(SHAPE), subject: Subject::Interactions },
    },
    Rule {
        name: "names-on-both-axes",
        sentence: "its rows and its columns have the same names",
        example: ",ash,elm,oak\nash,0,2,0\nelm,0,0,5\noak,1,0,0",
        test: of_shape(Reading::Matrix, Effect::Settles(SHAPE), matrix_shapes::has_names_on_both_axes),
    },
    Rule {
        name: "matrix-cells",
        sentence: "its cells are ones and zeros, or a square of numbers with a plain diagonal or mostly zeros",
        example: "0,1,1\n1,0,1\n1,1,0",
        test: of_shape(Reading::Matrix, Effect::Supports(SHAPE), matrix_shapes::has_cells_of_a_matrix),
    },
    Rule {
        name: "block-of-numbers",
        sentence: "it has five or more columns of nothing but numbers, in a square or beside the names of its rows",
        example: "site,ash,elm,oak,fir,yew\nhill,2,5,5,1,7\nvale,5,1,4,4,2",
        test: of_shape(Reading::Matrix, Effect::Supports(SHAPE), |table| {
            matrix_shapes::is_a_block_of_numbers(table) && !matrix_shapes::has_cells_of_a_matrix(table)
        }),
    },
    Rule {
        name: "measurements",
        sentence: "it starts with two columns of fractions, or has many columns of numbers that are alike or give no links, or names such as `PC1` and `PC2`",
        example: "0.5 1.25\n2.5 0.75\n3.1 4.2\n0.1 9.9\n7.5 6.25",
        test: of_shape(Reading::Points, Effect::Supports(SHAPE), point_shapes::holds_points),
    },
    Rule {
        name: "two-long-rows",
        sentence: "it has only a few long rows, two of which hold the same kind of names",
        example: "0 0 1 1 2 3\n1 2 2 3 3 4",
        test: of_shape(Reading::TwoRows, Effect::Supports(SHAPE), shapes::has_two_long_rows),
    },
    Rule {
        name: "marked-lists",
        sentence: "a colon, an arrow or a list in brackets follows the first name of each row",
        example: "Ann Lee: {'Bo Kim', 'Cy Ray'}\nBo Kim: {'Cy Ray'}",
        test: of_shape(Reading::Lists, Effect::Supports(SHAPE), |table| table.is_listing),
    },
    Rule {
        name: "ragged-rows",
        sentence: "its rows have many lengths, and nodes in their later cells",
        example: "1 2 3 4 5\n1 3 4 5\n3 4 5\n4 5",
        test: of_shape(Reading::Lists, Effect::Supports(SHAPE), list_shapes::has_ragged_rows),
    },
    Rule {
        name: "a-row-for-each-node",
        sentence: "each of its ragged rows starts with another node, and all its targets have rows too",
        example: "0 1 2 3\n1 2 3\n2 3\n3",
        test: of_shape(Reading::Lists, Effect::Settles(1), list_shapes::has_a_row_for_each_node),
    },
    Rule {
        name: "counted-lists",
        sentence: "the second cell of each row counts the cells after it",
        example: "0 3 1 2 4\n1 2 3 4\n2 1 3\n3 0\n4 0",
        test: of_shape(Reading::Lists, Effect::RulesOut(save_as_edges), list_shapes::counts_its_targets),
    },
    Rule {
        name: "triangle",
        sentence: "its rows of numbers grow or shrink by one, as in half of a matrix",
        example: "0\n1 0\n1 1 0\n0 1 1 0\n0 0 1 1 0",
        test: of_shape(
            Reading::Lists,
            Effect::RulesOut(|problem| remedy(problem, "save the whole square")),
            list_shapes::is_a_triangle,
        ),
    },
    Rule {
        name: "node-and-neighbours",
        sentence: "each row starts with its own node, and all its other cells are different nodes",
        example: "0 1 2 3\n1 0 2 4\n2 1 0 5\n3 4 5 0\n4 3 5 1\n5 4 3 2",
        test: of_shape(Reading::Lists, Effect::Supports(SHAPE), |table| {
            list_shapes::table_of_neighbors(table).is_some()
        }),
    },
    Rule {
        name: "row-numbers-as-neighbours",
        sentence: "all its cells are numbers of rows, in many like columns or in rows that list each other",
        example: "1 2 3 4\n0 2 4 5\n1 0 5 3\n4 5 0 2\n3 5 1 0\n4 3 2 1",
        test: of_shape(Reading::Nearest, Effect::Supports(SHAPE), |table| {
            list_shapes::table_of_neighbors(table).is_some()
        }),
    },
    Rule {
        name: "ragged-row-numbers",
        sentence: "its ragged rows start with no node of their own, and list each other by number",
        example: "5 6\n5\n5 6 7\n5 6 7 4\n5 3\n0 1 2 3 4\n0 2 3\n2 3",
        test: of_shape(Reading::Nearest, Effect::Supports(SHAPE), list_shapes::has_ragged_lists_by_place),
    },
    Rule {
        name: "neighbours-and-distances",
        sentence: "half of its columns are numbers of rows, and the others are their distances",
        example: "1 2 3 .1 .2 .3\n0 2 4 .1 .4 .5\n0 1 3 .2 .4 .6\n4 0 2 .2 .3 .6\n3 1 0 .2 .5 .7",
        test: of_shape(Reading::Nearest, Effect::Supports(SHAPE), |table| {
            list_shapes::neighbors_with_distances(table).is_some()
        }),
    },
    Rule {
        name: "node-and-distances",
        sentence: "each row starts with its own node, and then has other nodes with a distance or a similarity each",
        example: "a b .9 c .8\nb a .9 d .5\nc a .8 e .3\nd b .5 e .4\ne d .4 c .3",
        test: of_shape(Reading::Lists, Effect::Supports(SHAPE), |table| {
            list_shapes::neighbors_with_distances(table).is_some()
        }),
    },
];
