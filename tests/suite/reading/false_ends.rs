//! Tables with times, places or ids under names that would suit the ends.

use super::{TREES, assert_all_read, assert_refused, assert_warned, links, read};

const RING: [&str; 3] = ["ash,elm", "elm,oak", "oak,ash"];

fn table(header: &str, row: impl Fn(usize, &str) -> String) -> String {
    RING.iter().enumerate().fold(format!("{header}\n"), |table, (place, link)| table + &row(place, link) + "\n")
}

#[test]
fn times_under_any_spelling_of_from_and_to_are_not_the_ends() {
    for period in ["valid_from,valid_to", "started,ended", "started_at,ended_at"] {
        let header = format!("buyer,supplier,{period}");
        let dates = table(&header, |day, link| format!("{link},2020-01-0{},2020-01-0{}", day + 1, day + 2));
        let years = table(&header, |year, link| format!("{link},{},{}", 2001 + year, 2010 + year));
        assert_all_read(&[&dates, &years], TREES);
    }
}

#[test]
fn the_stations_of_a_ride_are_its_ends_and_not_its_times() {
    let header = "ride,started_at,ended_at,start_station,end_station";
    let ride = |n: usize, link: &str| format!("r{n},2024-05-01 09:0{n},2024-05-01 09:0{},{link}", n + 1);
    assert_all_read(&[&table(header, ride)], TREES);
    let lesson = |n: usize, link: &str| format!("{link},{n},{},town{n},town{}", n + 20, n + 1);
    assert_all_read(&[&table("teacher,pupil,start_age,end_age,start_town,end_town", lesson)], TREES);
}

#[test]
fn versions_and_ids_are_no_times() {
    assert_all_read(&["tool,from_version,to_version\nx,1.0.0,1.1.0\nx,1.1.0,2.0.0\n"], "1.0.0>1.1.0 1.1.0>2.0.0");
    assert_all_read(&["line,from_bus,to_bus\nx,1901,1902\nx,1902,1903\n"], "1901>1902 1902>1903");
    assert_all_read(&["patient,from_code,to_code\nx,427.31,599.1\ny,599.1,427.31\n"], "427.31>599.1 599.1>427.31");
    assert_all_read(&["id,next_step,label\n1,2,mix\n2,3,bake\n"], "1>2 2>3");
}

#[test]
fn ranges_after_a_graph_of_names_are_not_the_ends_but_its_ids_are() {
    let rows = |ends: fn(usize) -> [usize; 2]| -> String {
        let row = |row: usize| format!("n{}x,n{}x,{},{}\n", row / 2, row / 2 + 1 + row % 2, ends(row)[0], ends(row)[1]);
        "animal,partner,from,to\n".to_owned() + &(0..10).map(row).collect::<String>()
    };
    assert!(links(&read(rows(|row| [3 * row, 3 * row + 40]))).starts_with("n0x>n1x n0x>n2x"));
    assert!(links(&read(rows(|row| [row / 2, row / 2 + 1 + row % 2]))).starts_with("0>1 0>2"));
}

#[test]
fn names_that_merge_ids_are_told_under_any_words_for_the_ends() {
    for header in ["start_name,start_key,end_name,end_key", "Origin,OriginAirportID,Dest,DestAirportID"] {
        let rows = "ash,1,elm,2\nelm,2,oak,3\noak,3,ash,1\nash,4,elm,2\n";
        assert_warned(&format!("{header}\n{rows}"), TREES, &["\"ash\" is both \"1\" and \"4\""]);
    }
}

#[test]
fn a_name_and_its_alias_are_no_silent_ends() {
    let table = |aliases: usize| -> String {
        let row = |row: usize| format!("g{row},{}{row},d{}\n", if row < aliases { "old" } else { "g" }, row % 7);
        (0..20).map(row).collect()
    };
    assert!(read(table(9)).warnings.concat().contains("11 of the 20 rows link a node to itself"));
    assert!(!read(table(10)).warnings.concat().contains("itself"));
}

#[test]
fn the_names_of_a_person_are_no_silent_ends_before_connections() {
    let table = "Number,First name,Last name,Connection 1\n1,Ann,Lee,2\n2,Bo,Kim,3\n3,Cy,Ray,1\n";
    assert_warned(table, "Ann>Lee Bo>Kim Cy>Ray", &["column 4"]);
}

#[test]
fn symbols_are_no_ids_of_accessions() {
    let rows = "ash,elm,A,E\nelm,oak,E,O\noak,ash,O,A\nash,elm,A2,E\n";
    assert_all_read(&[&format!("source,target,source_genesymbol,target_genesymbol\n{rows}")], TREES);
}

#[test]
fn a_measure_or_a_label_of_the_rows_is_no_silent_end() {
    assert_warned("Up,8.3,fun\nJaws,8.1,fear\n", "Jaws>8.1 Up>8.3", &["from column 1 to column 3"]);
    assert_refused(
        "id,date,buyer,seller\n7,2020-01-01,ash,elm\n9,2020-01-02,elm,ash\n",
        &["`source` to 3 and `target` to 4"],
    );
    let pacts = "pact,code1,name1,code2\n7,20,ash,31\n7,20,ash,45\n7,31,elm,45\n7,31,elm,20\n8,20,ash,52\n8,20,ash,63\n8,31,elm,52\n8,31,elm,63\n";
    assert_warned(pacts, "7>20 7>31 8>20 8>31", &["column 4"]);
    assert_all_read(&["pupil,subject,exam1,exam2\nann,art,1,2\nbo,art,2,3\ncy,law,3,1\n"], "ann>art bo>art cy>law");
    assert_all_read(&["id,qid1,qid2,is_duplicate\n0,1,2,0\n1,2,3,1\n2,3,1,0\n"], "1>2 2>3 3>1");
}

#[test]
fn a_refusal_offers_first_the_columns_that_share_names_and_never_halves_of_names() {
    assert_refused(
        "ash,likes,elm\nelm,fears,oak\noak,knows,ash\n",
        &["\"elm\". It may be links from column 1 to column 3"],
    );
    let refusal = super::refusal("Ann Lee Bo Kim\nBo Kim Cy Ray\nCy Ray Ann Lee\n", &snndb::ReadOptions::default());
    assert!(refusal.contains("quote the names") && !refusal.contains("It may be"), "{refusal}");
}
