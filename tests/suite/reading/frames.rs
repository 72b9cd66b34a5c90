//! The names around a table, as R, pandas and numpy write them or make them up.

use snndb::{InputFormat, ReadOptions};

use super::binary_files::workbook;
use super::{assert_links, assert_refused, assert_warned, links, read, read_as, refusal};

fn matrix() -> ReadOptions {
    ReadOptions::default().format(InputFormat::Matrix)
}

#[test]
fn two_rows_are_found_under_the_names_that_r_makes_up() {
    let (header, sources, targets) = ("V1,V2,V3,V4,V5,V6,V7,V8,V9", "a,a,b,b,c,d,e,e,f", "b,c,c,d,d,e,a,f,a");
    let (turned, expected) = (ReadOptions::default().transpose(true), "a>b a>c b>c b>d c>d d>e e>a e>f f>a");
    for content in [
        format!("{header}\n{sources}\n{targets}\n"),
        format!(",{header}\n1,{sources}\n2,{targets}\n"),
        format!("{header}\n1,{sources}\n2,{targets}\n"),
    ] {
        assert_refused(&content, &["transpose"]);
        assert_links("file", &content, &turned, expected);
    }
    assert_links("file", "V1,V2,V3\n1,2,3\n7,8,9\n", &turned, "1>7 2>8 3>9");
    let with_row_names = read_as("file", format!("1,{sources}\n2,{targets}\n"), &turned);
    assert!(with_row_names.warnings.concat().contains("if it is a header"));
}

#[test]
fn two_links_under_made_up_names_are_read_with_a_warning() {
    assert_warned("V1,V2,V3,V4,V5,V6\n1,2,3,1,2,5\n2,3,1,4,2,3\n", "1>2 2>3", &["transpose"]);
    for header in [",V1,V2,V3,V4,V5,V6,V7", "V1,V2,V3,V4,V5,V6,V7", ",X1,X2,X3,X4,X5,X6,X7", ",0,1,2,3,4,5,6"] {
        assert_warned(&format!("{header}\n1,a,b,b,c,d,e,a\n2,b,c,d,d,e,a,c\n"), "a>b b>c", &["transpose"]);
    }
}

#[test]
fn the_row_numbers_that_a_filter_may_have_left_get_a_warning() {
    let rows = [2, 3, 5, 6, 9, 10, 12, 15, 16].iter().zip([3, 2, 6, 5, 6, 6, 9, 9, 10]);
    let rows: String = rows.map(|(number, source)| format!("{number}\t{source}\t{}\t0.5\n", number + 3)).collect();
    for header in ["a\tb\tw", "source\ttarget\tweight"] {
        let by_place = "2>3 3>2 5>6 6>5 9>6 10>6 12>9 15>9 16>10";
        assert_warned(&format!("{header}\n{rows}"), by_place, &["may be links from column 2", "one name short"]);
    }
    let weighted: String = (1..40).map(|node| format!("{}\t{}\t{}\n", node * 2, node * 7 % 80, node % 3 + 1)).collect();
    assert!(links(&read(format!("source\ttarget\n{weighted}"))).starts_with("2>7 4>14"));
}

#[test]
fn a_category_is_no_end_in_a_long_file_of_numbers_either() {
    let row = |row: usize| format!("{},{},{}\n", ["web", "lab", "book"][row % 3], row / 2, row * 37 % 5003);
    let table = format!("source,regulator,target\n{}", (0..9000).map(row).collect::<String>());
    assert!(read(table).files[0].reading.contains("source column 2"));
}

#[test]
fn numpy_names_the_columns_of_a_matrix_in_a_comment() {
    assert_links("file", "# ash,elm,oak\n0,1,0\n0,0,1\n1,0,0\n", &matrix(), "ash>elm elm>oak oak>ash");
    assert_links("file", "# A ring, directed, unweighted\n0,1,0\n0,0,1\n1,0,0\n", &matrix(), "0>1 1>2 2>0");
    for comment in ["n=3\tring\t1977", "ring\tdirected\t1977"] {
        let content = format!("# {comment}\n0\t1\t0\n0\t0\t1\n1\t0\t0\n");
        assert!(read_as("file", &content, &matrix()).warnings.concat().contains("may describe the matrix"));
        assert_links("file", &content, &matrix().header(false), "0>1 1>2 2>0");
    }
    assert_links("file", "# x.org?id=1,x.org?id=2\n0,1\n0,0\n", &matrix(), "x.org?id=1>x.org?id=2");
    assert_links("file", "# a small ring\n0 1 0\n0 0 1\n1 0 0\n", &matrix(), "0>1 1>2 2>0");
}

#[test]
fn a_symmetric_matrix_does_not_lose_its_first_row_to_names() {
    let correlations = "1 .2 .7 -.1\n.2 1 .3 .6\n.7 .3 1 .4\n-.1 .6 .4 1\n";
    assert_links("file", correlations, &matrix().min_weight(0.5), "0>2 1>3 2>0 3>1");
    let distances = "0 2 7 9\n2 0 3 6\n7 3 0 4\n9 6 4 0\n";
    assert!(read_as("file", distances, &matrix().max_weight(3.0)).warnings.concat().contains("symmetric matrix"));
    assert_links("file", distances, &matrix().max_weight(3.0).header(false), "0>1 1>0 1>2 2>1");
}

#[test]
fn a_table_of_counts_may_lack_the_rows_of_nodes_that_are_only_targets() {
    let counts = "source,bay,elm,fir,oak\nash,1,0,0,0\nelm,0,0,1,1\noak,0,1,0,0\n";
    let message = refusal(counts, &ReadOptions::default());
    assert!(message.contains("matrix") && !message.contains("two_mode"), "{message}");
    let input = read_as("file", counts, &matrix());
    assert_eq!(links(&input), "ash>bay elm>fir elm>oak oak>elm");
    assert!(input.warnings.concat().contains("\"ash\", are on one axis only"));
    let with_totals = read_as("file", ",a,b,All\na,0,2,2\nb,1,0,1\nAll,1,2,3\n", &matrix());
    assert!(with_totals.warnings.concat().contains("\"All\" was read as a node"));
    assert!(refusal(",a,b,c,d\na,0,1,0,0\nb,0,0,1,0\nc,0,0,0,1\n", &matrix()).contains("not square"));
}

#[test]
fn an_empty_row_of_a_sheet_is_only_spacing() {
    let nearest = ReadOptions::default().format(InputFormat::NearestNeighbors);
    assert_eq!(
        links(&read_as("file", workbook(&[("S", "V1|V2\n\n2|3\n1|3\n1|2")]), &nearest)),
        "1>2 1>3 2>1 2>3 3>1 3>2"
    );
}

#[test]
fn a_section_above_the_links_is_told() {
    assert!(read("# Nodes\n1 7\n2 8\n# Edges\n1 2\n").warnings.concat().contains("line 4: \"# Edges\" seems to start"));
    assert_links("file", "# Edges\n1 2\n2 3\n# Edges\n3 1\n", &ReadOptions::default(), "1>2 2>3 3>1");
    for (file, name) in [("layers.mpx", "multinet"), ("sets.gmt", "GMT"), ("towns.gal", "GAL")] {
        let error = snndb::Input::from_reader(file, &b"a\tb\tc\n"[..], &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(name), "{error}");
    }
}

#[test]
fn keys_are_suggested_only_for_json_that_has_records() {
    assert!(refusal(r#"[{"who": "a", "whom": "b"}]"#, &ReadOptions::default()).contains("if each record is a link"));
    assert!(!refusal(r#"{"a": ["b"], "b": ["c"]}"#, &ReadOptions::default()).contains("if each record is a link"));
}

#[test]
fn a_header_may_number_the_choices_in_any_words() {
    let lists = ReadOptions::default().format(InputFormat::AdjacencyList);
    assert_links("file", "Pupil,Friend 1,Friend 2\nann,bo,cy\nbo,cy,\n", &lists, "ann>bo ann>cy bo>cy");
    assert_links("file", "u,n1,n2\nn1,n2\n", &lists, "n1>n2 u>n1 u>n2");
    assert!(read("source -> target\na -> b\nb -> c\n").warnings.concat().contains("are in no other"));
}

#[test]
fn a_column_with_the_name_of_a_quantity_is_an_end_where_no_other_would_do() {
    assert_eq!(links(&read("step,depends_on,owner\n2,1,ann\n3,2,bo\n4,2,ann\n")), "2>1 3>2 4>2");
    assert_eq!(links(&read("author,year,papers\nann,2020,3\nbo,2021,4\n")), "ann>2020 bo>2021");
    let plays: String = (0..3000).map(|row| format!("u{},{},{}\n", row / 9, row * 7 % 901, row % 400 + 1)).collect();
    assert!(read(format!("user,artist,plays\n{plays}")).files[0].reading.contains("source column 1"));
}

#[test]
fn a_quantity_as_an_end_is_refused_only_where_two_other_columns_are_plainly_a_graph() {
    assert_refused("round,home,away\n1,1,2\n1,3,4\n2,2,3\n2,4,1\n9,1,3\n8,2,4\n7,4,2\n", &["hardly", "a rank"]);
    let papers = "author,year,journal\nann,2020,Cell\nbo,2021,Gut\nann,2021,Cell\ncy,2020,Gut\ncy,2022,Eye\n";
    assert_warned(papers, "ann>2020 ann>2021 bo>2021 cy>2020 cy>2022", &["may be links from column 1", "column 3"]);
}

#[test]
fn ratings_and_codes_are_known_without_a_header() {
    let ratings = "1::2::5::978300760\n1::3::3::978302109\n2::3::4::978301968\n3::9::1::978300275\n";
    assert!(read(ratings).warnings.concat().contains("may be users and items"));
    assert_eq!(read(format!("% asym weighted\n{}", ratings.replace("::", " "))).warnings, [""; 0]);
    let peers: String = (1..30).map(|node| format!("{node}|{}|0\n{node}|{}|-1\n", node + 1, node + 2)).collect();
    assert_eq!(read(peers).warnings, [""; 0]);
}
