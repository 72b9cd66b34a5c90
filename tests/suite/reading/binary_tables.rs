//! Zip archives, workbooks and Parquet files.

use snndb::{InputFormat, ReadOptions};

use super::binary_files::Values::{Integers, Reals, Texts};
use super::binary_files::{parquet, workbook, workbook_parts, zip, zip_of_parts, zip_with};
use super::{NUMBERS, TREES, assert_refused, links, read, read_as, refusal};
use crate::support::Workdir;

const RING: &[u8] = b"1 2\n2 3\n3 1\n";

#[test]
fn a_zip_gives_its_one_graph_whatever_paperwork_is_beside_it() {
    let paperwork: [(&str, &[u8]); 4] =
        [("data/README.txt", b"a b"), ("LICENSE", b"c d"), ("__MACOSX/._g.txt", b"\0"), ("notes.md", b"e f")];
    let input = read(zip(&[&paperwork[..], &[("data/g.txt", RING)]].concat()));
    assert_eq!(links(&input), NUMBERS);
    assert!(input.files[0].reading.contains("zip, file \"data/g.txt\""), "{}", input.files[0].reading);
    let gml = b"graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]";
    assert_eq!(links(&read(zip(&[("g.txt", b"About this graph"), ("g.gml", gml)]))), "1>2");
    // The name inside is the hint.
    assert_eq!(links(&read(zip(&[("g.adjlist", b"1 2 3\n")]))), "1>2 1>3");
    assert_eq!(links(&read(zip(&[("inner.zip", &zip(&[("g", RING)]))]))), NUMBERS);
}

#[test]
fn a_zip_with_no_graph_or_several_or_damage_is_refused() {
    assert_refused(zip(&[("edges.txt", RING), ("nodes.csv", RING)]), &["2 files", "\"edges.txt\", \"nodes.csv\""]);
    assert_refused(zip(&[("readme", RING)]), &["no file that could be a graph"]);
    assert_refused(zip(&[("[Content_Types].xml", b""), ("word/document.xml", b"")]), &["Office"]);
    let mut stored = zip_with(zip::CompressionMethod::Stored, &[("g", RING)]);
    assert_refused(&stored[..stored.len() - 9], &["cut short"]);
    let place = stored.windows(RING.len()).position(|bytes| bytes == RING).unwrap();
    stored[place] = b'7';
    assert_refused(stored, &["damaged"]);
    let nested = (0..4).fold(RING.to_vec(), |inner, _| zip(&[("g", &inner)]));
    assert_refused(nested, &["more than 3 times"]);
}

#[test]
fn a_small_zip_cannot_unpack_to_any_size() {
    let blanks = vec![b' '; (256 << 20) + 1];
    for name in ["g.txt", "xl/workbook.xml"] {
        assert_refused(zip(&[(name, &blanks)]), &["limit of 256 MiB"]);
    }
}

#[test]
fn a_sheet_is_a_table_whose_whole_numbers_stay_integers() {
    assert_eq!(links(&read(workbook(&[("S", "1.0|2\n2|3.0\n3E0|1")]))), NUMBERS);
    let input =
        read(workbook(&[("Empty", ""), ("S", "Trees\n\n|from|to|note\n|ash|elm|a, \"b\"\n|elm|oak\n|oak|ash")]));
    assert_eq!((links(&input).as_str(), &input.warnings[..]), (TREES, &[][..]));
    assert_eq!(links(&read(workbook(&[("S", "#a|b, c\nb, c|{d}")]))), "#a>b, c b, c>{d}");
    assert_eq!(links(&read(workbook(&[("S", "|ash|elm|oak\nash||1\nelm|||1\noak|1")]))), TREES);
    assert_refused(workbook(&[("S", "from|to\n\na|b\nc")]), &["line 4"]);
}

#[test]
fn of_several_sheets_the_name_decides_or_the_user() {
    assert_eq!(links(&read(workbook(&[("Nodes", "a|x"), ("Edge list", "a|b")]))), "a>b");
    let years = workbook(&[("2023", "a|b"), ("Later", "c|d")]);
    assert_refused(&years, &["\"2023\", \"Later\"", "`sheet`"]);
    assert_eq!(links(&read_as("file", &years, &ReadOptions::default().sheet("later"))), "c>d");
    assert!(refusal(&years, &ReadOptions::default().sheet("x")).contains("no sheet \"x\""));

    let dir = Workdir::new();
    dir.write("g.xlsx", workbook(&[("edges", "from|to\na|b"), ("nodes", "name|age\na|31\nb|7.0")]));
    dir.run("import g.db g.xlsx").ok().says("xlsx sheet \"edges\"");
    dir.run("annotate g.db g.xlsx").ok();
    assert_eq!(dir.sql("SELECT node, value, typeof(value) FROM attributes"), "a,31,integer b,7,integer");
    dir.run("sweep g.db --sheet nodes").exits(2);
}

#[test]
fn parquet_keeps_every_digit_and_its_names_are_the_header() {
    let large = Integers(vec![Some(9_007_199_254_740_993), Some(9_007_199_254_740_992)]);
    let file = parquet(&[("left", large), ("right", Reals(vec![Some(7.0), Some(-2.0)]))]);
    assert_eq!(links(&read(&file)), "9007199254740992>-2 9007199254740993>7");
    assert_eq!(links(&read(zip(&[("g.parquet", &file)]))), links(&read(&file)));
    assert_refused(&file[..file.len() - 1], &["Parquet", "cut short"]);

    let texts = |texts: [&'static str; 2]| Texts(texts.map(Some).into());
    let weights = Reals(vec![Some(0.25), Some(1e-300)]);
    let file = parquet(&[("p", texts(["#a", "b,\"c\""])), ("q", texts(["x", "y"])), ("evalue", weights)]);
    assert_eq!(links(&read(&file)), "#a>x b,\"c\">y");
    assert_eq!(links(&read_as("file", &file, &ReadOptions::default().max_weight(1e-9))), "b,\"c\">y");
    let with_null = parquet(&[("src", Integers(vec![Some(1), None])), ("dst", Integers(vec![Some(2), Some(3)]))]);
    assert_refused(with_null, &["line 3", "a source and a target"]);
}

#[test]
fn a_binary_format_that_is_named_has_to_be_there() {
    let named = |format| ReadOptions::default().format(format);
    assert!(refusal(RING, &named(InputFormat::Parquet)).contains("is not parquet"));
    let sheet = workbook(&[("S", "1|2|3")]);
    assert!(refusal(&sheet, &named(InputFormat::Gml)).contains("is xlsx"));
    assert_eq!(links(&read_as("file", &sheet, &named(InputFormat::Xlsx))), "1>2");
    assert_eq!(links(&read_as("file", &sheet, &named(InputFormat::AdjacencyList))), "1>2 1>3");
}

#[test]
fn the_index_of_a_data_frame_comes_first() {
    let cells = |cells: [i64; 3]| Integers(cells.map(Some).into());
    let index = Texts(["ash", "elm", "oak"].map(Some).into());
    let matrix =
        [("ash", cells([0, 0, 1])), ("elm", cells([1, 0, 0])), ("oak", cells([0, 1, 0])), ("__index_level_0__", index)];
    assert_eq!(links(&read(parquet(&matrix))), TREES);
}

#[test]
fn a_name_has_to_say_what_a_sheet_or_a_file_is_and_not_just_hold_the_word() {
    for other in ["Acknowledgements", "Useful links"] {
        assert_refused(workbook(&[(other, "a|b"), ("Data", "c|d")]), &["`sheet`"]);
        assert_eq!(links(&read(workbook(&[(other, "a|b"), ("Network", "c|d")]))), "c>d");
    }
    assert_refused(zip(&[("license_transfers.csv", RING), ("nodes.csv", RING)]), &["2 files"]);
}

#[test]
fn a_formula_needs_its_value() {
    let mut parts = workbook_parts(&[("S", "1|2\n2|777")]);
    parts[0].1 = parts[0].1.replace("<v>777</v>", "<f>A1</f>");
    assert_refused(zip_of_parts(&parts), &["line 2", "formula in column 2"]);
}

#[test]
fn formulas_that_all_give_0_may_never_have_been_calculated() {
    let warnings = |value: &str| {
        let mut parts = workbook_parts(&[("S", "1|2\n2|777")]);
        parts[0].1 = parts[0].1.replace("<v>777</v>", &format!("<f>A1</f><v>{value}</v>"));
        read(zip_of_parts(&parts)).warnings
    };
    assert!(warnings("0")[0].contains("every formula"));
    assert_eq!(warnings("1"), [""; 0]);
}
