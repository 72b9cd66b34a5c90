//! Edge lists whose further columns make them look like something else.

use snndb::ReadOptions;

use super::{assert_links, assert_refused, assert_warned, links, read};

/// A binary tree of so many rows, each with these further cells. Also gives its links.
fn tree(header: &str, prefix: &str, rows: usize, attributes: impl Fn(usize) -> String) -> (String, String) {
    let (mut table, mut bare) = (header.to_owned(), "source,target\n".to_owned());
    for child in 2..rows + 2 {
        let link = format!("{prefix}{child},{prefix}{}", child / 2);
        table += &format!("{link},{}\n", attributes(child));
        bare += &format!("{link}\n");
    }
    (table, links(&read(bare)))
}

#[test]
fn attributes_that_happen_to_be_in_order_are_no_distances() {
    let staff = |row: usize| format!("{},{},{}.5", ["IT", "HR", "Sales"][row % 3], 20 + row % 41, row % 4);
    let branches = |row: usize| format!("0.{row},{},{}", 50 + row % 50, 2 + row % 40);
    for rows in [12, 3000] {
        for (table, expected) in [
            tree("employee,manager,dept,age,rating\n", "e", rows, staff),
            tree("node,ancestor,length,support,tips\n", "U", rows, branches),
        ] {
            assert_links("file", &table, &ReadOptions::default(), &expected);
        }
    }
    let (table, expected) = tree("buyer,seller,weight,similarity\n", "", 9, |row| format!("1,0.{row}"));
    assert_eq!(links(&read(table)), expected);
}

#[test]
fn a_few_hubs_may_be_the_neighbours_of_all() {
    let row = |row: usize| format!("g{row},g{},0.1{row},g{},0.5{row}\n", row % 2, 2 + row % 3);
    assert_refused((0..40).map(row).collect::<String>(), &["adjlist"]);
}

#[test]
fn many_attributes_do_not_make_links_points() {
    let attributes =
        |row: usize| format!("{},{},{},0.{row},{},{}", 1990 + row % 30, row % 17, row * 7, row % 9, row % 23);
    let (table, expected) = tree("init_node,term_node,year,lanes,capacity,toll,kind,speed\n", "", 30, attributes);
    assert_links("file", &table, &ReadOptions::default(), &expected);
    let rows: String =
        (0..30).map(|row| format!("{},{},{}\n", 500 + row / 2, 900 + row % 7, attributes(row))).collect();
    assert_eq!(read(format!("caller,callee,year,lanes,capacity,toll,kind,speed\n{rows}")).warnings, [""; 0]);
    for header in [
        "",
        "father_age,mother_age,year,visits,weeks,share,age,rank\n",
        "math,reading,year,absences,credits,share,age,rank\n",
    ] {
        assert_warned(&tree(header, "", 30, attributes).0, &expected, &["table of points"]);
    }

    let (alike, _) = tree("", "", 30, |row| [3, 7, 11, 13, 17, 19].map(|step| (row * step % 31).to_string()).join(","));
    assert_refused(alike, &["table of points", "`source` to 1 and `target` to 2"]);
    let cells = |row: usize| [row / 2, 15 + row % 16, 3 * row, 7 * row, 11 * row, 13 * row, 17 * row, 19 * row];
    let rows: String = (0..62).map(|row| cells(row).map(|cell| (cell % 31).to_string()).join(",") + "\n").collect();
    assert_refused(format!("math,reading,likes,posts,tags,chats,calls,gifts\n{rows}"), &["table of points"]);
    let friends = read(format!("user_id,friend_id,likes,posts,tags,chats,calls,gifts\n{rows}"));
    assert_eq!(friends.graph.link_count() as u64 + friends.self_links, 62);
    assert!(friends.warnings[0].contains("table of points"));
}

#[test]
fn a_square_of_links_and_attributes_is_read_with_a_warning_unless_fractions_or_names_tell() {
    assert_warned("1 2 7 3 4\n1 3 1 4 1\n1 4 1 7 5\n2 5 9 1 6\n2 6 9 8 2\n", "1>2 1>3 1>4 2>5 2>6", &["matrix"]);
    let (table, expected) = tree("", "", 9, |row| format!("0.{row},1.{row},8,{row},316,42.{row},8.5"));
    assert_links("file", &table, &ReadOptions::default(), &expected);
    let counts = |row: usize| format!("{},{},{},{}", 20 + row, 31 - row, 7 * row, 500 + row);
    let (table, expected) = tree("lender,borrower,loans,days,calls,fee\n", "", 6, counts);
    assert_links("file", &table, &ReadOptions::default(), &expected);
    assert_warned(&tree("team1,team2,team3,team4,team5,team6\n", "", 6, counts).0, &expected, &["matrix"]);
}

#[test]
fn a_few_hubs_are_no_category_where_names_and_places_agree() {
    let table = "from,to,referee\nann,hub,bo\nbo,hub,cy\ncy,hub,dee\ndee,hub,ann\n";
    assert_eq!(links(&read(table)), "ann>hub bo>hub cy>hub dee>hub");
}

#[test]
fn the_coordinates_of_the_ends_are_not_the_ends() {
    for header in ["u,v", "junction,next"] {
        let table = format!("{header},x1,y1,x2,y2\n0,1,13.06,52.03,13.07,52.07\n1,2,13.07,52.07,13.03,52.02\n");
        assert_links("file", &table, &ReadOptions::default(), "0>1 1>2");
    }
    assert_refused(tree("x1,y1,x2,y2\n", "", 9, |row| format!("{},{}", row + 40, row + 70)).0, &["table of points"]);
    assert_links("file", "kind,x1,x2\nroad,ash,elm\nrail,elm,oak\n", &ReadOptions::default(), "ash>elm elm>oak");
}

#[test]
fn a_first_column_of_ids_is_doubted_unless_the_next_refers_to_it() {
    assert_warned("link_id,winner,loser\n1,7,9\n2,8,5\n", "1>7 2>8", &["may be links from column 2"]);
    assert_warned(
        "id,buyer,product\n51,ann,tea\n52,bo,jam\n53,ann,jam\n54,cy,tea\n55,bo,tea\n",
        "51>ann 52>bo 53>ann 54>cy 55>bo",
        &["column 3"],
    );
    for header in ["id,parent_id,size", "id,manager,floor", "id,infector,age"] {
        let table = format!("{header}\n2,1,7\n3,2,8\n4,2,9\n");
        assert_links("file", &table, &ReadOptions::default(), "2>1 3>2 4>2");
    }
    assert_eq!(links(&read("id,parent_id,size\n2,1,1\n3,2,2\n4,2,1\n")), "2>1 3>2 4>2");
    assert_eq!(links(&read("id,winner_id,beaten\n2,1,3\n3,3,2\n4,2,1\n")), "1>3 2>1 3>2");
}

#[test]
fn a_later_column_of_parents_is_told_unless_the_second_refers_to_the_rows_too() {
    assert_warned("n,type,radius,parent\n11,3,0.5,10\n12,3,0.4,11\n13,4,0.2,12\n", "11>3 12>3 13>4", &["column 4"]);
    let staff = "employee,manager,mentor\n11,13,12\n12,11,13\n13,12,11\n14,11,11\n";
    assert!(!read(staff).warnings.concat().contains("later column"));
}

#[test]
fn a_flag_of_zero_is_no_weight() {
    let (table, expected) = tree("lender,borrower,mutual\n", "", 40, |row| (row % 2).to_string());
    assert_links("file", &table, &ReadOptions::default(), &expected);
}

#[test]
fn columns_with_unrelated_names_are_not_the_distances_of_two_neighbours() {
    let with_names =
        |names: &str| tree(&format!("student,advisor,{names}\n"), "u", 30, |row| format!("1.0,u{},0.{row}", row + 1));
    for names in ["weight,mentor,similarity", "km,mentor,minutes"] {
        let (table, expected) = with_names(names);
        assert_links("file", &table, &ReadOptions::default(), &expected);
    }
    for names in ["distance,other,dist2", "score,other,similarity", "km1,other,km2", "first_km,other,second_km"] {
        assert_refused(with_names(names).0, &["adjlist"]);
    }
}

#[test]
fn a_square_that_starts_with_a_graph_is_read_with_a_warning() {
    let rows = "3 1 7 5 2\n2 4 5 7 3\n1 5 5 4 4\n4 2 5 2 2\n";
    assert_warned(&format!("{rows}3 4 1 5 4\n"), "1>5 2>4 3>1 3>4 4>2", &["matrix"]);
    for last_row in ["3 3 1 5 4\n", "2 4 1 5 4\n"] {
        assert_warned(&format!("{rows}{last_row}"), "1>5 2>4 3>1 4>2", &["matrix"]);
    }
    assert_refused("9 2 3 0 1\n1 8 2 2 0\n3 1 7 1 2\n0 4 1 9 3\n2 0 1 1 8\n", &["matrix"]);
    assert_refused("7 2 3 3 5\n2 9 5 6 7\n3 5 8 1 2\n3 6 1 7 3\n5 7 2 3 9\n", &["matrix"]);
}

#[test]
fn a_layer_after_each_numbered_node_is_not_taken_for_the_target() {
    let row =
        |row: usize| format!("{} {layer} {} {layer} 1\n", row % 23, row * 7 % 29, layer = ["work", "lunch"][row % 2]);
    assert_refused((0..80).map(row).collect::<String>(), &["`source` to 1 and `target` to 3"]);
}
