//! Sheets that are hidden, and names that a spreadsheet has changed.

use snndb::{Input, PointOptions, ReadOptions};

use super::binary_files::Values::{Reals, Texts};
use super::binary_files::{parquet, workbook};
use super::{assert_all_read, assert_refused, assert_warned, links, read, read_as};

#[track_caller]
fn assert_one_warning(input: &Input, words: &str) {
    assert!(matches!(&input.warnings[..], [warning] if warning.contains(words)), "{:?}", input.warnings);
}

#[test]
fn a_hidden_sheet_is_read_only_by_name_or_for_want_of_another() {
    let both = workbook(&[("(edges)", "old|older"), ("Sheet1", "a|b")]);
    let input = read(&both);
    assert_eq!(links(&input), "a>b");
    assert!(input.notes[0].contains("hidden sheet(s) \"edges\""), "{:?}", input.notes);
    assert_eq!(links(&read_as("file", &both, &ReadOptions::default().sheet("edges"))), "old>older");
    assert_eq!(links(&read(workbook(&[("Sheet1", ""), ("(data)", "a|b")]))), "a>b");
    assert_eq!(links(&read(workbook(&[("nodes", "id|label\na|A"), ("(edges)", "a|b")]))), "a>b");
    assert_refused(workbook(&[("(edges)", "a|b"), ("One", "c|d"), ("Two", "e|f")]), &["sheets, \"One\", \"Two\""]);
}

#[test]
fn a_date_among_names_draws_a_warning_with_its_line() {
    let genes = workbook(&[("S", "source|target\nTP53|EGFR\n@45352|TP53\nEGFR|@45537\nKRAS|@45352")]);
    let input = read(&genes);
    assert_eq!(links(&input), "2024-03-01>TP53 EGFR>2024-09-02 KRAS>2024-03-01 TP53>EGFR");
    let words = "2 name(s) are dates among other cells, such as \"2024-03-01\" on line 3";
    assert_one_warning(&input, words);
    assert_one_warning(&read_as("file", &genes, &ReadOptions::default().two_mode(true)), "on line 3");
    let mostly_dates = workbook(&[("S", "source|target\na|EGFR\nb|@45352\nc|@45352\nd|@45537")]);
    assert_one_warning(&read(mostly_dates), "on line 3");
    let points = workbook(&[("S", "gene|x\nTP53|0.5\n@45352|1.5\nKRAS|9.5")]);
    let as_points = ReadOptions::default().points(PointOptions::default().k(1));
    assert_one_warning(&read_as("file", points, &as_points), "\"2024-03-01\" on line 3");
}

#[test]
fn a_column_of_dates_or_a_date_that_is_no_node_draws_none() {
    for sheet in ["source|target\nann|@45352\nbo|@45352\nbo|@45353", "source|target|note\na|b|@45352\nb|c|later"] {
        assert_eq!(read(workbook(&[("S", sheet)])).warnings, [""; 0], "{sheet}");
    }
}

#[test]
fn ids_that_were_rounded_draw_a_warning_in_any_format() {
    let words = ["1 name(s) are rounded numbers", "may have merged"];
    assert_warned("a,1.23457E+11\nb,1.23457E+11\n", "a>1.23457E+11 b>1.23457E+11", &words);
    assert_warned("a;1,23457E+11\nb;a\n", "a>1,23457E+11 b>a", &words);
    assert_warned("a 1E+12\nb a\n", "a>1E+12 b>a", &words);
    assert_warned(r#"[{"source": "a", "target": "1.2e+18"}]"#, "a>1.2e+18", &words);
    let two_modes = read_as("file", "user,card\na,1.23457E+11\n", &ReadOptions::default().two_mode(true).header(true));
    assert_one_warning(&two_modes, words[0]);

    let tweets = parquet(&[("source", Texts(vec![Some("a")])), ("target", Reals(vec![Some(1.234_567_890_123e18)]))]);
    assert_one_warning(&read(tweets), words[0]);
    assert_one_warning(&read(workbook(&[("S", "a|1.23456789012345E+18")])), words[0]);
    assert_one_warning(&read(workbook(&[("S", "a|b\nb|4111111111111110")])), "\"4111111111111110\" on line 2");
}

#[test]
fn names_that_only_look_so_draw_none() {
    assert_all_read(&["4E10,2310009E13\n"], "4E10>2310009E13");
    assert_all_read(&["a,1.25e+02\n"], "a>1.25e+02");
    assert_all_read(&["source,target,weight\na,b,1.23457E+11\n"], "a>b");
    assert_eq!(read(workbook(&[("S", "a|123456789012340")])).warnings, [""; 0]);
}

#[test]
fn a_cell_of_many_lines_is_part_of_its_row() {
    let tall = "line&#10;".repeat(2500);
    let sheet = format!("source|target|note\na|b|{tall}\nb|c|x");
    assert_eq!(links(&read(workbook(&[("S", &sheet)]))), "a>b b>c");
    assert_refused(workbook(&[("S", &format!("{sheet}\nc"))]), &["line 4"]);
}
