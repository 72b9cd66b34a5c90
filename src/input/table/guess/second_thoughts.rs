//! Signs of another reading that are too weak to refuse a file for. Its first two columns are read, with a warning.

use super::{Reading, Rule, Table, list_shapes, matrix_shapes, pairs, point_shapes, row_numbers, shapes};
use crate::input::problem::Problem;

/// Gives the other reading, if the sign is there.
type Sign = fn(&Table<'_>) -> Option<Reading>;

/// The first that holds is told.
pub(super) const SIGNS: &[Rule<Sign>] = &[
    Rule {
        name: "small-square",
        sentence: "it is a square of numbers that is symmetric, or has four like columns, or has more and nothing that marks the first two as ids",
        example: "9 4 2\n4 7 3\n2 3 8",
        test: |table| matrix_shapes::is_a_small_square(table).then_some(Reading::Matrix),
    },
    Rule {
        name: "two-by-two",
        sentence: "it has two rows of two numbers, and the same two names beside and above them",
        example: "node,ash,elm\nash,0,4\nelm,3,0",
        test: |table| matrix_shapes::has_two_names_on_both_axes(table).then_some(Reading::Matrix),
    },
    Rule {
        name: "narrow-block",
        sentence: "it has a few columns of like numbers beside the names of its rows",
        example: "gene,liver,lung\nACT,12,30\nTUB,7,25\nMYC,9,14",
        test: |table| matrix_shapes::is_a_narrow_block(table).then_some(Reading::Matrix),
    },
    Rule {
        name: "many-measures",
        sentence: "it starts with eight or more columns of numbers, and nothing marks the first two as ids",
        example: "2 160 70 31 0 30.5 0.6 44\n1 95 61 22 80 24.1 0.4 29\n7 171 66 0 0 27.9 0.7 38\n\
            1 82 58 25 90 21.3 0.2 23\n0 120 75 33 150 36.4 1.3 35",
        test: |table| point_shapes::may_hold_points(table).then_some(Reading::Points),
    },
    Rule {
        name: "two-short-rows",
        sentence: "it is two rows of integers that have two or more in common",
        example: "0 1 1 2\n1 0 2 1",
        test: |table| shapes::has_two_short_rows(table).then_some(Reading::TwoRows),
    },
    Rule {
        name: "two-rows-under-numbers",
        sentence: "it has two like rows under names such as `V1` to `V6`",
        example: "V1,V2,V3,V4,V5,V6\na,a,b,b,c,d\nb,c,c,d,d,a",
        test: |table| shapes::has_two_rows_of_ends(table).then_some(Reading::TwoRows),
    },
    Rule {
        name: "two-neighbours",
        sentence: "it has three columns and no header, and the last two hold only names from the first",
        example: "a,b,c\nb,c,d\nc,d,e\nd,e,a\ne,a,b",
        test: |table| list_shapes::may_list_two_neighbors(table).then_some(Reading::Lists),
    },
    Rule {
        name: "rising-under-short-header",
        sentence: "its header is one name short, and its first numbers rise as those of filtered rows do",
        example: "from to\n2 3 15\n3 5 11\n5 9 14\n6 2 17\n9 12 19\n12 6 13\n16 9 18\n20 16 10",
        test: |table| row_numbers::rises_under_short_header(table).then_some(Reading::Columns([1, 2])),
    },
    Rule {
        name: "quantity-as-end",
        sentence: "the header calls one of the first two a time, a rank or the like, and two others are words or share ids",
        example: "rank,user,film\n1,ann,Up\n1,bo,Jaws\n2,ann,Jaws\n2,bo,Heat\n3,ann,Heat",
        test: |table| pairs::pair_without_quantities(table).map(Reading::Columns),
    },
    Rule {
        name: "measure-as-end",
        sentence: "just one of the first two holds fractions or dates, and a later column could take its place",
        example: "Up,8.3,Ann\nJaws,8.1,Bo\nHeat,7.9,Ann",
        test: |table| pairs::pair_without_a_measure(table).map(Reading::Columns),
    },
    Rule {
        name: "later-twins",
        sentence: "the first two are mostly repeats, and two columns with twin names and values in common are not",
        example: "pact,state_1,name_1,state_2\n7,20,ash,31\n7,20,ash,45\n7,31,elm,45\n7,31,elm,20\n8,20,ash,52\n8,20,ash,63\n8,31,elm,52\n8,31,elm,63",
        test: |table| pairs::later_twins(table).map(Reading::Columns),
    },
    Rule {
        name: "later-reference",
        sentence: "a later column with a name such as `parent` or `manager_id` holds ids from the first",
        example: "id,name,age,manager_id\n7,Ann,50,\n4,Bo,40,7\n9,Cy,30,7",
        test: |table| shapes::column_of_references(table).map(|column| Reading::Columns([0, column])),
    },
    Rule {
        name: "skipped-ids",
        sentence: "it starts with `id`, and the next column makes a tree of the rows and is not named as one of a pair",
        example: "id,manager_id,dept_id\n2,1,2\n3,1,3\n4,2,1\n5,3,2\n6,3,1",
        test: |table| shapes::parents_of_skipped_ids(table).map(|column| Reading::Columns([0, column])),
    },
    Rule {
        name: "later-tree",
        sentence: "the second column has few values, and a later one makes a tree of the rows, as in SWC",
        example: "1 1 0.5 -1\n2 3 0.4 1\n3 3 0.4 2\n4 3 0.3 3\n5 3 0.3 4\n6 3 0.2 5\n7 3 0.2 4\n8 3 0.1 7\n9 3 0.1 8\n\
            10 2 0.4 1\n11 2 0.4 10\n12 2 0.3 11\n13 2 0.3 12\n14 2 0.2 13\n15 2 0.2 14\n16 2 0.2 12\n17 2 0.1 16\n\
            18 2 0.1 17\n19 2 0.1 18\n20 2 0.1 19",
        test: |table| shapes::later_column_of_a_tree(table).map(|column| Reading::Columns([table.usable[0], column])),
    },
    Rule {
        name: "link-ids-first",
        sentence: "its first column never repeats, under a name such as `id` or as rising numbers before words, and the next two could be ends",
        example: "id,plant,pollinator\n1,504,1624\n2,418,1090\n3,504,1298",
        test: |table| pairs::pair_after_link_ids(table).map(Reading::Columns),
    },
    Rule {
        name: "hub-first",
        sentence: "it is a star of 20 or more integers, which are largely in the next column too",
        example: "1 2 16\n1 3 6\n1 4 13\n1 5 3\n1 6 10\n1 7 17\n1 8 7\n1 9 14\n1 10 4\n1 11 11\n1 12 18\n1 13 8\n\
            1 14 15\n1 15 5\n1 16 12\n1 17 2\n1 18 9\n1 19 16\n1 20 6\n1 21 13",
        test: |table| pairs::pair_after_a_hub(table).map(Reading::Columns),
    },
    Rule {
        name: "relation-in-between",
        sentence: "of its three columns of integers the second has few and small ones, and the third is like the first",
        example: "60 0 91\n61 1 12\n62 0 73\n63 1 44\n64 0 35\n65 1 86\n66 0 27\n67 1 18\n68 0 59\n69 1 30\n\
            60 1 81\n61 0 22\n62 1 93\n63 0 54\n64 1 45\n65 0 76\n66 1 37\n67 0 28\n68 1 49\n69 0 20",
        test: |table| {
            shapes::has_a_relation_between_the_ends(table).then(|| Reading::Columns([table.usable[0], table.usable[2]]))
        },
    },
];

/// For a table whose links run between `ends`.
pub(in crate::input::table) fn second_thought(table: &Table<'_>, ends: [usize; 2]) -> Option<Problem> {
    if !table.leaves_shape_open(ends) {
        return None;
    }
    let (sign, other) = SIGNS.iter().find_map(|sign| Some((sign, (sign.test)(table)?)))?;
    let [taken, possible] = [Reading::Columns(ends), other].map(|reading| table.describe(reading));
    let finding = format!("it was read as {taken}, and may be {possible}, since {}", sign.sentence);
    Some(Problem { advice: other.advice(table), ..Problem::ambiguous(finding) })
}
