//! Files that are read, with a warning that the result is suspect; and their ordinary twins, which get none.

use fastrand::Rng;
use snndb::ReadOptions;

use super::{read, read_as};
use crate::support::Workdir;

fn lines(count: usize, mut line: impl FnMut(usize, &mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(7);
    (0..count).map(|row| line(row, &mut rng) + "\n").collect()
}

#[track_caller]
fn assert_warns(content: &str, words: &[&str]) {
    let warnings = read(content).warnings;
    assert!(warnings.len() == 1 && words.iter().all(|word| warnings[0].contains(word)), "{warnings:?}");
}

#[track_caller]
fn assert_quiet(content: &str) {
    assert_eq!(read(content).warnings, [""; 0], "{:?}", content.lines().next());
}

#[test]
fn most_rows_are_repeats() {
    assert_warns(&lines(60, |row, _| format!("{} {}", row % 5, row % 5 + 1)), &["60 gave only 5"]);
    let both_ways = lines(60, |row, _| format!("{row} {}\n{} {row}", row + 1, row + 1));
    assert!(read_as("file", both_ways, &ReadOptions::default().undirected(true)).warnings.is_empty());
}

#[test]
fn labels_merge_ids_anywhere_in_the_file() {
    let header = "Uniprot_A\tUniprot_B\tGene_A\tGene_B\n";
    let rows = lines(3000, |_, rng| {
        let [a, b] = [rng.u32(..900), rng.u32(..900)];
        format!("P{a}\tP{b}\tG{a}\tG{b}")
    });
    assert_quiet(&format!("{header}{rows}"));
    let merging = format!("{header}{rows}Q1\tP2\tG1\tG2\n");
    assert_warns(&merging, &["line 3002", "\"G1\" is both \"P1\" and \"Q1\"", "`source` to 1 and `target` to 2"]);
    let attributes = lines(300, |_, rng| format!("g{},g{},{},{}", rng.u8(..), rng.u8(..), rng.u32(..), rng.u32(..)));
    assert_quiet(&format!("gene1,gene2,start1,start2\n{attributes}"));
}

#[test]
fn two_nouns_share_numbers() {
    let rows = "1,2\n2,3\n3,1\n";
    for header in ["userId,movieId", "customer_id,product_id", "user,item", "userid,itemid", "Hotel ID,Amenity ID"] {
        assert_warns(&format!("{header}\n{rows}"), &["two kinds", "`two_mode`"]);
        assert_quiet(&format!("{header}\n1,20\n2,30\n"));
    }
    for header in [
        "user_id,friend_id",
        "home_team_id,away_team_id",
        "author,coauthor",
        "buyer,seller",
        "id_1,id_2",
        "PULocationID,DOLocationID",
        "id,parent_id",
    ] {
        assert_quiet(&format!("{header}\n{rows}"));
    }
}

#[test]
fn unnamed_sides_meet_only_by_chance() {
    let ratings = lines(20_000, |_, rng| format!("{}::{}::{}", rng.u32(1..400), rng.u32(1..900), rng.u8(1..6)));
    assert_warns(&ratings, &["up to 399", "up to 899", "`two_mode`"]);
    assert_quiet(&lines(20_000, |_, rng| format!("{} {}", rng.u32(1..900), rng.u32(1..900))));
    assert_quiet(&lines(20_000, |_, rng| {
        let source = rng.u32(1..400);
        format!("{source} {}", (source + rng.u32(1..800)) % 900)
    }));
}

#[test]
fn many_weights_are_zero_on_any_path_through_the_reader() {
    for (prefix, zero) in [("", "0"), ("n", "0.0"), ("", "0.00e+00")] {
        let weight = |row: usize| if row < 5000 { "0.5" } else { zero };
        let content = lines(10_000, |row, _| format!("{prefix}{},{prefix}{},{}", row / 100, row % 100, weight(row)));
        assert_warns(&content, &["5000 of the 10000", "`min_weight`"]);
    }
    assert_quiet(&lines(100, |row, _| format!("{row} {} 0", row + 1)));
    assert_quiet(&format!("source,target,key\n{}", lines(100, |row, _| format!("{row},{},{}", row + 1, row % 2))));
    assert_quiet(&lines(100, |row, _| format!("{row} {} 0.0{}", row + 1, row % 10)));
}

#[test]
fn a_two_sided_graph_is_pointed_to_its_pairs_but_an_update_is_not() {
    let dir = Workdir::with_store("a b\nb c\nc a\n");
    dir.write("two.txt", lines(20, |row, _| format!("u{},m{}", row % 4, row % 5)));
    for flags in ["", "--undirected"] {
        dir.run(&format!("import two.db two.txt --replace {flags}"))
            .ok()
            .says("warning: the graph has two sides")
            .says("pairs");
    }
    assert!(!dir.run("add g.db two.txt").ok().stderr.contains("two sides"));
    dir.write("path.txt", lines(20, |row, _| format!("{row} {}", row + 1)));
    assert!(!dir.run("info path.txt").ok().stderr.contains("warning"));
}

#[test]
fn a_header_in_a_comment_is_no_data() {
    assert_quiet("#ID(s) interactor A\tID(s) interactor B\tMethod\np:1\tp:2\tx\np:2\tp:3\ty\n");
}

#[test]
fn a_relation_between_two_columns_of_ids() {
    let random = lines(3000, |_, rng| format!("{} {} {}", rng.u32(..90_000), rng.u32(..18), rng.u32(..90_000)));
    let sorted = lines(9000, |row, rng| format!("{} {} {}", row / 3, rng.u32(..18), rng.u32(..3000)));
    for triples in [random, sorted] {
        assert!(read(&triples).warnings[0].contains("`source` to 1 and `target` to 3"));
    }
    assert_quiet(&lines(3000, |row, rng| {
        format!("{} {} {}", 100 + row, rng.u32(..18), rng.u32(900_000_000..1_000_000_000))
    }));
    assert_quiet(&lines(3000, |_, rng| format!("{} {} {}", rng.u32(..90_000), rng.u32(..90_000), rng.u32(..90_000))));
    assert_eq!(super::links(&read("h,r,t\n1,0,2\n2,0,3\n3,1,1\n")), super::NUMBERS);
}

#[test]
fn tables_that_are_too_small_to_tell_from_links() {
    assert_warns("5 3 2 7\n2 9 4 4\n6 1 8 3\n3 5 2 6\n", &["`format` to matrix"]);
    assert_warns(
        ",liver,lung,gut\nACT,12,30,4\nTUB,7,25,9\nMYC,9,14,2\nFOS,3,8,5\n",
        &["`format` to matrix and `two_mode`"],
    );
    assert!(read("0,1,2\n1,2,0\n").warnings.concat().contains("`transpose`"));
    let five_links =
        read("1 2 1 3 1940351880\n5 10 1 2 1875541129\n8 2 1 5 1797906446\n2 8 1 1 1457857628\n8 1 1 5 1317184751\n");
    assert!(five_links.graph.link_count() == 5 && five_links.warnings[0].contains("`format` to matrix"));
    for ordinary in ["1 2 5\n2 3 7\n3 1 9\n", "1 2 1\n2 3 1\n", "1 2 1 1999\n2 3 1 2001\n3 1 2 2001\n1 4 5 2004\n"] {
        assert_quiet(ordinary);
    }
}

#[test]
fn ids_written_as_floats_stay_text_with_a_note() {
    let input = read("1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n");
    assert!(input.notes[0].contains("\"1.0e+00\"") && input.warnings.is_empty(), "{:?}", input.remarks);
    assert_eq!(read("1.5 2.0\n2.0 3.0\n").notes, [""; 0]);
}
