//! Columns that form a simple graph or a tree, and others that only have such values.

use fastrand::Rng;

use super::{assert_refused, read};

/// What is said of a table with these first cells and six measurements after them.
fn warnings_with_measurements(pairs: &[[usize; 2]]) -> String {
    let mut rng = Rng::with_seed(3);
    let mut row = |[first, second]: &[usize; 2]| {
        let measures = [900, 30, 60, 40, 5000, 70].map(|range| rng.usize(1..range).to_string());
        format!("{first},{second},{}\n", measures.join(","))
    };
    read(pairs.iter().map(&mut row).collect::<String>()).warnings.concat()
}

fn random_pairs(count: usize, values: usize) -> Vec<[usize; 2]> {
    let mut rng = Rng::with_seed(11);
    (0..count).map(|_| [rng.usize(..values), rng.usize(..values)]).collect()
}

fn warnings_of(header: &str, rows: usize, row: impl Fn(usize) -> String) -> String {
    read(header.to_owned() + &(1..=rows).map(|id| row(id) + "\n").collect::<String>()).warnings.concat()
}

#[test]
fn many_measurements_are_doubted_unless_they_follow_a_graph_that_chance_would_not_give() {
    let two_scores = random_pairs(300, 50);
    assert!(warnings_with_measurements(&two_scores).contains("table of points"));

    let mut scores_without_ties = two_scores;
    scores_without_ties.retain(|[home, away]| home != away);
    assert!(warnings_with_measurements(&scores_without_ties).contains("table of points"));

    let mut each_link_once = scores_without_ties;
    each_link_once.sort_unstable();
    each_link_once.dedup();
    assert_eq!(warnings_with_measurements(&each_link_once), "");
}

/// An earlier row, though not in order.
fn parent_of(child: usize) -> usize {
    if child.is_multiple_of(5) { child / 2 } else { child - 1 }
}

#[test]
fn a_tree_is_told_from_an_age_a_running_total_and_the_end_of_an_interval() {
    let beside_ids =
        |second: fn(usize) -> usize| warnings_with_measurements(&Vec::from_iter((2..=100).map(|id| [id, second(id)])));
    assert_eq!(beside_ids(parent_of), "");
    for second in [|id| 20 + id * 7 % 61, |day| day / 2, |start| start + 1] {
        assert!(beside_ids(second).contains("table of points"));
    }
}

#[test]
fn a_few_numbered_relations_are_not_the_same_values_as_their_heads() {
    let triple = |row: usize| format!("{},{},{}", 10 + row / 3, 10 + (row / 3 + row % 3 + 1) % 7, row * 37 % 100);
    let warnings = warnings_of("", 270, triple);
    assert!(warnings.contains("may be links from column 1 to column 3"), "{warnings}");
}

#[test]
fn the_parents_of_a_neurons_points_are_told() {
    let point = |id: usize, parent: &str| format!("{id} {} {id}.5 7.25 3.0 0.4 {parent}", 1 + id % 3);
    let neuron = |id: usize| point(id, &if id == 1 { "-1".to_owned() } else { parent_of(id).to_string() });
    assert!(warnings_of("", 60, neuron).contains("may be links from column 1 to column 7"));
    let with_a_cycle = |id: usize| if id == 2 { point(id, "3") } else { neuron(id) };
    let with_a_counter = |id: usize| point(id, &(id - 1).to_string());
    for warnings in [warnings_of("", 60, with_a_cycle), warnings_of("", 60, with_a_counter)] {
        assert!(!warnings.contains("makes a tree"), "{warnings}");
    }
}

#[test]
fn ids_that_were_skipped_are_told_if_their_managers_make_a_tree() {
    for header in ["id,manager_id,dept_id\n", "id,reports_to,level\n"] {
        let staff = |row: usize| format!("{},{},{}", row + 1, row.div_ceil(2), 1 + row * 5 % 6);
        assert!(warnings_of(header, 12, staff).contains("may be links from column 1"), "{header}");
    }
    let case = |id: usize| format!("{id},{},{}", parent_of(id), 1 + id * 7 % 61);
    assert!(warnings_of("id,infector,age\n", 60, case).contains("may be links from column 1"));
    let follows = |id: usize| format!("{id},{},{}", 1 + id % 6, 1 + (id + 1 + id / 7) % 6);
    assert_eq!(warnings_of("id,follower_id,user_id\n", 12, follows), "");
}

#[test]
fn being_among_the_numbers_of_the_rows_does_not_make_a_column_refer_to_them() {
    let visit = |id: usize| format!("{id},{},{}", 1 + id * 7 % 30, 1000 + id * 11 % 17);
    assert!(warnings_of("id,plant,pollinator\n", 90, visit).contains("may be links from column 2"));
    let case = |id: usize| format!("{id},{},{}", id / 2, 1000 + id * 11 % 17);
    let with_many_roots = |id: usize| if id < 20 { format!("{id},0,{}", 1000 + id) } else { case(id) };
    assert!(!warnings_of("id,infector,ward\n", 90, with_many_roots).contains("may be links"));
    assert!(!warnings_of("id,infector,ward\n", 90, case).contains("may be links"));
    let purchase = |row: usize| format!("{},u{},item{}", 500 + row, row % 5, row % 7);
    assert!(warnings_of("", 20, purchase).contains("may be links from column 2 to column 3"));
}

#[test]
fn a_tree_that_is_numbered_level_by_level_is_read_with_a_warning() {
    let branch = |child: usize| format!("{child},{},{}", child / 2, 100 + child * 37 % 800);
    assert!(warnings_of("", 100, branch).contains("may hold row numbers; it was read as sources"));
    let numbered_link = |row: usize| format!("{row},{},{}\n", row / 2, 100 + row * 37 % 800);
    assert_refused((0..100).map(numbered_link).collect::<String>(), &["`source` to 2 and `target` to 3"]);
}

#[test]
fn a_star_is_read_though_its_next_column_could_hold_ids() {
    let from_the_hub = |leaf: usize| format!("0,{leaf},{}", 1 + leaf * 37 % 90);
    assert!(warnings_of("", 100, from_the_hub).contains("may be links from column 2 to column 3"));
    let to_the_hub = |leaf: usize| format!("{leaf},0,{}", 200 + leaf * 37 % 90);
    assert!(warnings_of("", 100, to_the_hub).contains("may hold row numbers"));
    let pipe = |leaf: usize| format!("{},1,{}", leaf + 1, 500 * (1 + leaf % 3));
    assert!(!warnings_of("id,parent,capacity\n", 100, pipe).contains("may be links"));
}
