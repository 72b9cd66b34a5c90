//! Separators, braces and remarks; headers that disagree with their rows; and what is skipped.

use snndb::{InputFormat, ReadOptions};

use super::{TREES, assert_all_read, assert_links, assert_warned, links, read, read_as};
use crate::support::Workdir;

#[test]
fn a_separator_inside_the_names_does_not_win() {
    assert_all_read(&["1\t12 Quay Road\n2\t40 Mill Lane\n"], "1>12 Quay Road 2>40 Mill Lane");
    assert_eq!(links(&read("Lee, A.\tFen\t1\nKim, B.\tBog\t2\nRay, C.\tFen\n")), "Kim, B.>Bog Lee, A.>Fen Ray, C.>Fen");
    let kinds = "Point Point Link,a,b\nPoint Point Link,b,c\n";
    assert_links("file", kinds, &ReadOptions::default().source("2").target("3"), "a>b b>c");
    assert_all_read(
        &["note,gene_a,gene_b\nso old,1,2\nold,2,3\nold so,3,1\n", "1 2\t0.5\n2 3\t1\n3 1\t2\n"],
        "1>2 2>3 3>1",
    );
}

#[test]
fn a_title_of_two_words_does_not_choose_the_separator() {
    assert_all_read(&["My graph\nwinner\tloser\tn\n1\t2\t1\n2\t3\t1\n3\t1\t1\n"], "1>2 2>3 3>1");
}

#[test]
fn the_row_of_a_node_that_touches_all_others_is_no_header_of_a_matrix() {
    let (content, lists) =
        ("ann bo cy di ed\nbo cy di\ncy di\ndi ed\ned\n", ReadOptions::default().format(InputFormat::AdjacencyList));
    assert_eq!(links(&read(content)), links(&read_as("file", content, &lists)));
}

#[test]
fn a_brace_that_closes_within_its_field_is_text() {
    let guids = "fid,kind,source,target\n1,clay,{A-1},{B-2}\n2,iron,{B-2},{C-3}\n3,clay,{C-3},{A-1}\n";
    assert_all_read(&[guids], "{A-1}>{B-2} {B-2}>{C-3} {C-3}>{A-1}");
    assert_all_read(&["ash,elm,{'a': {'b': 1}, 'c': 2}\nelm,oak,{}\noak,ash,{'a': 1}\n"], TREES);
}

#[test]
fn no_remark_follows_the_fields_unless_its_mark_starts_comments() {
    let options = ReadOptions::default().source("2").target("3");
    assert_links("file", "x a #b\nx #b c\n", &options.comment(""), "#b>c a>#b");
    assert_all_read(&["ash elm #old\nelm oak # very old\noak ash\n"], TREES);
}

#[test]
fn a_header_that_disagrees_with_its_rows_draws_a_warning() {
    let rows: String = (0..20).map(|row| format!("{},n{},n{}\n", row % 10, row % 7, row % 5 + 7)).collect();
    for content in [format!("source,target\n{rows}"), "weight,source,target\n9\t1\t2\n8\t2\t3\n".to_owned()] {
        assert!(read(&content).warnings.concat().contains("`source` to 2 and `target` to 3"), "{content}");
    }
    assert_all_read(&["source,target\nash\telm\nelm\toak\noak\tash\n"], TREES);
}

#[test]
fn a_list_among_the_targets_is_found_wherever_it_is() {
    let rows: String = (0..2500).map(|row| format!("n{row},n{}\n", row + 1)).collect();
    for list in ["\"['x', 'y']\"", "\"n7, n9\"", "n7;n9"] {
        assert!(read(format!("{rows}n3,{list}\n")).warnings.concat().contains("`split`"), "{list}");
    }
    assert_eq!(read(format!("{rows}n3,\"n7, Texas\"\n")).warnings, [""; 0]);
    let references = "paper,references\nivy,\"['fir', 'elm']\"\nfir,['elm']\nelm,['ivy']\n";
    assert!(read(references).warnings.concat().contains("`split` to ,"));
    assert_links(
        "file",
        references,
        &ReadOptions::default().split(',').header(true),
        "elm>ivy fir>elm ivy>elm ivy>fir",
    );
}

#[test]
fn whatever_is_skipped_is_counted() {
    let words = "salt,pepper\nbread,butter\nhead,tail\nash,elm\nelm,oak\noak,ash\n";
    assert_warned(words, TREES, &["skipped 2 title row(s)", "`header` to false"]);
    assert_eq!(read_as("file", words, &ReadOptions::default().header(false)).graph.link_count(), 6);
    Workdir::new().pipe("import g.db -", words).ok().says("dropped 2 skipped rows");
    assert_eq!(read("Trees\nfrom,to\nash,elm\nfrom,to\n#elm,oak\n# a comment\n").skipped_rows, 3);
}

#[test]
fn ends_by_place_that_give_no_triangle_are_doubted() {
    let rows = |more: &str| -> String { (0..20).map(|row| format!("u{},f{}{more}\n", row % 5, row % 7)).collect() };
    for (content, is_doubted) in [(rows(",x"), true), (rows(""), false), (format!("from,to,n\n{}", rows(",x")), false)]
    {
        let run = Workdir::new().pipe("import g.db -", &content).ok().says("no triangle");
        assert_eq!(run.stderr.contains("pass --source and --target"), is_doubted, "{content}");
    }
}
