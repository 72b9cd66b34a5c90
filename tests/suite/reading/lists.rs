//! Adjacency lists as people print them, and tables of neighbours.

use snndb::{InputFormat, ReadOptions};

use super::{assert_links, assert_warned, links, read, read_as, refusal};

fn lists() -> ReadOptions {
    ReadOptions::default().format(InputFormat::AdjacencyList)
}

fn nearest() -> ReadOptions {
    ReadOptions::default().format(InputFormat::NearestNeighbors)
}

#[test]
fn a_mark_ends_the_node_whatever_the_names_and_the_brackets() {
    let notations = [
        "A: B, C\nB: C\nC: A\nD:\n",
        "A:B,C\nB:C\nC:A\nD:\n",
        "A : B; C\nB : C\nC : A\nD :\n",
        "A:\tB\tC\nB:\tC\nC:\tA\nD:\n",
        "A: 'B', 'C'\nB: 'C'\nC: 'A'\n",
        "A -> B,C\nB -> C\nC -> A\n",
        "A->B|C\nB->C\nC->A\n",
        "A: {'B', 'C'}\nB: {'C'}\nC: {'A'}\nD: set()\n",
        "A: {B, C}\nB: {C}\nC: {A}\n",
        "A: ('B', 'C')\nB: ('C',)\nC: ('A',)\nD: ()\n",
        "'A': ['B', \"C\"],\n'B': [\"C\"],\n'C': ['A'],\n",
        "A -> ['B', 'C']\nB -> ['C']\nC -> ['A']\n",
        "A ['B', 'C']\nB ['C']\nC ['A']\nD []\n",
        "A\t{'B', 'C'}\nB\t{'C'}\nC\t{'A'}\n",
    ];
    for names in [["1", "2", "3", "4"], ["ash", "elm", "oak", "yew"], ["Jo an", "Jo eo", "Jo yi", "Jo zu"]] {
        let named = |text: &str| {
            ["A", "B", "C", "D"].iter().zip(names).fold(text.to_owned(), |text, (old, new)| text.replace(old, new))
        };
        for notation in notations {
            assert_links("file", &named(notation), &lists(), &named("A>B A>C B>C C>A"));
        }
    }
    for notation in notations.iter().filter(|notation| !notation.starts_with("A\t")) {
        assert!(refusal(notation, &ReadOptions::default()).contains("adjlist"), "{notation:?}");
    }
}

#[test]
fn a_mark_inside_names_stays_there() {
    assert_links("file", "GO:1 GO:2 GO:3\nGO:2 GO:3\n", &lists(), "GO:1>GO:2 GO:1>GO:3 GO:2>GO:3");
    assert_links(
        "file",
        "Up: II: ['Up', 'Jaws']\nUp: ['Jaws']\nJaws: ['Up']\n",
        &lists(),
        "Jaws>Up Up>Jaws Up: II>Jaws Up: II>Up",
    );
    assert_links("file", "u -> x y\nv -> y\nw\n", &lists(), "u>x u>y v>y");
    assert_links(
        "file",
        "Ohio: West Ohio, Utah\nUtah: West Ohio\n",
        &lists(),
        "Ohio>Utah Ohio>West Ohio Utah>West Ohio",
    );
    assert_links("file", "node neighbours\nu -> x, y\nv -> y\n", &lists(), "u>x u>y v>y");
    assert_eq!(links(&read_as("file", "web db:80 dns:53\ndb dns:53\n", &lists())), "db>dns:53 web>db:80 web>dns:53");
    let unasked = ReadOptions::default();
    for (content, expected) in [
        ("time,source,target\n9:10,a,b\n10:15,b,c\n", "a>b b>c"),
        ("id,source,target\na -> b,a,b\nb -> c,b,c\n", "a>b b>c"),
        ("8:00,ann\n9:10,bo\n10:15,ann\n", "10:15>ann 8:00>ann 9:10>bo"),
        ("id: 1,id: 2\nid: 2,id: 3\n", "id: 1>id: 2 id: 2>id: 3"),
        ("10:30,7\n10:45,8\n30:10,7\n", "10:30>7 10:45>8 30:10>7"),
        ("1 2 [3, 4]\n2 3 [1, 2]\n", "1>2 2>3"),
        ("a b {'w': 1}\nb c {}\n", "a>b b>c"),
    ] {
        assert_eq!(links(&read_as("file", content, &unasked)), expected);
    }
}

#[test]
fn what_is_no_list_of_names_is_told() {
    assert!(refusal("a: b\nb: c\nc a\nc: a\n", &lists()).contains("line 3"));
    assert!(refusal("a: {'b': 1}\nb: {'a': 2}\n", &lists()).contains("no attributes"));
    for content in [
        "u -> x y\nv w\n",
        "Lee, A: x, y\nKim, B: y\n",
        "Up: II\tx\ty\nJaws: IV\tx\n",
        "a: [('b', 1), ('c', 2)]\nb: [('c', 1)]\n",
        "(0, 1) (1, 1)\n(1, 1) (0, 1) (1, 2)\n",
    ] {
        assert!(read_as("file", content, &lists()).warnings.concat().contains("split wrongly"), "{content:?}");
    }
}

#[test]
fn most_rows_of_a_list_may_be_a_lone_node() {
    for separator in [",", ";", "|", "\t", " "] {
        assert_links("file", &"1,2,3,4\n2,5\n3\n4\n5\n".replace(',', separator), &lists(), "1>2 1>3 1>4 2>5");
    }
    assert_links("file", "Al Bo\tCy Do\tEd Fu\nCy Do\nEd Fu\n", &lists(), "Al Bo>Cy Do Al Bo>Ed Fu");
    assert_links("file", "a x::b\nx::b\nc\nd\ne\n", &lists(), "a>x::b");
}

#[test]
fn a_list_that_mixes_its_separators_gets_a_warning() {
    for (content, name) in [
        ("a: b, c\nb: c d\n", "c d"),
        ("a: b c\nb: a c\nc: a,b\n", "a,b"),
        ("a,b,c\nb,a,c\nc,a;b\n", "a;b"),
        ("a|b|c\nb|a|c\nc|a b\n", "a b"),
    ] {
        let warnings = read_as("file", content, &lists()).warnings.concat();
        assert!(warnings.contains(&format!("{name:?} was read as one node")), "{content:?}: {warnings}");
    }
    assert_links(
        "file",
        "Ohio: Ohio State, Utah\nOhio State: Utah\n",
        &lists(),
        "Ohio>Ohio State Ohio>Utah Ohio State>Utah",
    );
}

#[test]
fn distances_are_found_before_the_neighbours_and_before_a_last_separator() {
    let expected = "0>1 0>2 1>0 1>2 2>1 2>3 3>1 3>2";
    let itself_first = "0,.1,.2,0,1,2\n0,.1,.3,1,0,2\n0,.3,.4,2,1,3\n0,.4,.5,3,2,1\n";
    assert_links("file", itself_first, &lists(), expected);
    assert_links("file", "0,1,2,.1,.2,\n1,0,2,.1,.3,\n2,1,3,.3,.4,\n3,2,1,.4,.5,\n", &lists(), expected);

    let without_itself = ".1,.2,1,2\n.1,.3,0,2\n.3,.4,1,3\n.4,.5,2,1\n";
    assert!(refusal(without_itself, &lists()).contains("knn"));
    assert_links("file", without_itself, &nearest(), expected);
    assert!(read_as("file", "0.5 1 2\n0.7 2\n", &lists()).warnings.concat().contains("may be a weight"));
}

#[test]
fn a_weight_may_follow_each_target() {
    for content in ["1\t2,5\t3,70\n2\t3,90\n3\t1,4\n", "1 2:5 3:70\n2 3:90\n3 1:4\n", "1: 2,5 3,70\n2: 3,90\n3: 1,4\n"]
    {
        assert_links("file", content, &lists(), "1>2 1>3 2>3 3>1");
        assert_links("file", content, &lists().min_weight(10.0), "1>3 2>3");
    }
    assert!(
        refusal("1\t2,5\t3,70\n2\t3,90\n3\t1,4\n", &ReadOptions::default().split(','))
            .contains("line 1: found 3 fields")
    );
}

/// The two nearest of nine points in three groups, by the `names` or the numbers that `spelled` gives for their places.
fn two_nearest(names: [&str; 9], spelled: impl Fn(usize) -> String) -> (String, Vec<String>) {
    let (mut table, mut expected) = ("\"\",\"V1\",\"V2\"\n".to_owned(), Vec::new());
    for (place, name) in names.iter().enumerate() {
        let others = [1, 2].map(|step| place / 3 * 3 + (place + step) % 3);
        table += &format!("\"{name}\",{},{}\n", spelled(others[0]), spelled(others[1]));
        expected.extend(others.map(|other| format!("{name}>{}", names[other])));
    }
    expected.sort();
    (table, expected)
}

#[test]
fn rows_with_names_of_their_own_may_list_each_other_by_name_or_by_place() {
    let words = ["ash", "bay", "elm", "fig", "fir", "oak", "pea", "rye", "yew"];
    for names in [words, ["71", "15", "93", "28", "64", "37", "82", "49", "56"]] {
        let (by_name, expected) = two_nearest(names, |place| names[place].into());
        assert!(refusal(&by_name, &ReadOptions::default()).contains("adjlist"), "{by_name}");
        assert_links("file", &by_name, &lists(), &expected.join(" "));
    }
    let (by_place, expected) = two_nearest(words, |place| (place + 1).to_string());
    assert!(refusal(&by_place, &ReadOptions::default()).contains("knn"));
    assert_links("file", &by_place, &nearest(), &expected.join(" "));
}

#[test]
fn a_link_and_a_third_node_are_read_as_the_link_with_a_warning() {
    assert_warned("a,b,c\nb,c,d\nc,d,e\nd,e,a\ne,a,b\n", "a>b b>c c>d d>e e>a", &["adjacency list", "adjlist"]);
}

#[test]
fn row_names_that_are_numbers_are_not_taken_for_the_places_of_the_neighbours() {
    for first_name in [0, 500] {
        let mut table = ",V1,V2,V3\n".to_owned();
        for place in 0..3000 {
            let [a, b, c] = [1, 2, 3].map(|step| place / 4 * 4 + (place + step) % 4 + 1);
            table += &format!("{},{a},{b},{c}\n", first_name + place);
        }
        let message = refusal(&table, &ReadOptions::default());
        assert!(message.contains("knn") && !message.contains("adjlist"), "{message}");
    }
}

#[test]
fn pandas_numbers_the_columns_of_two_neighbours_too() {
    assert_links("file", "0,1\n1,2\n2,0\n1,0\n", &nearest(), "0>1 0>2 1>0 1>2 2>0 2>1");
}

#[test]
fn a_frame_of_lists_has_floats_in_its_columns_with_gaps() {
    let table = ",0,1,2,3\n0,1,,,\n1,0,3.0,4.0,11.0\n2,11,,,\n3,6,,,\n4,1,,,\n5,8,6.0,,\n6,7,4.0,,\n7,3,11.0,,\n\
        8,5,3.0,,\n9,8,6.0,,\n10,9,,,\n11,6,7.0,1.0,\n";
    assert!(links(&read_as("file", table, &ReadOptions::default())).starts_with("0>1 1>0 1>3 1>4 1>11 2>11"));
}

#[test]
fn commas_before_weights_separate_no_fields() {
    let (table, options) = ("1 2,2 3,3\n2 1,2 3,1\n3 1,3 2,1 4,5\n4 3,5\n", lists());
    assert_eq!(links(&read_as("file", table, &options)), "1>2 1>3 2>1 2>3 3>1 3>2 3>4 4>3");
    assert_eq!(links(&read_as("file", table, &options.min_weight(3.0))), "1>3 3>1 3>4 4>3");
    assert_eq!(links(&read("Ann Lee,7\nLee Ann,8\n")), "Ann Lee>7 Lee Ann>8");
}
