//! Files with a point on each row.

use snndb::{Input, PointOptions, ReadOptions};

use super::binary_files::{Values, parquet, workbook, zip};
use super::{assert_refused, links, names, options, read_as, refusal};
use crate::support::for_each_seed;

/// Four points whose nearest others change if either column is dropped, or a third is taken in.
const ROWS: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 9.0], [3.0, 1.0], [7.0, 8.0]];
pub const NUMBERED: &str = "0>2 1>3 2>0 3>1";
pub const NAMED: &str = "a>c b>d c>a d>b";

pub fn nearest(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut nearest = options(|options| options.points = Some(PointOptions::default().k(1)));
    set(&mut nearest);
    nearest
}

pub fn columns(list: &str) -> ReadOptions {
    options(|options| options.points = Some(PointOptions::default().k(1).columns(list)))
}

#[track_caller]
pub fn points(content: impl AsRef<[u8]>) -> Input {
    read_as("file", content, &nearest(|_| ()))
}

pub fn attributes(input: &Input) -> String {
    let mut all: Vec<String> = input.attributes.iter().map(|(node, key, _)| format!("{node}.{key}")).collect();
    all.sort();
    all.join(" ")
}

pub fn npy(kind: &str, is_by_columns: bool, shape: &str, values: &[u8]) -> Vec<u8> {
    let order = if is_by_columns { "True" } else { "False" };
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), values].concat()
}

fn bytes_of<const N: usize>(values: &[f64], encode: fn(f64) -> [u8; N]) -> Vec<u8> {
    values.iter().copied().flat_map(encode).collect()
}

#[test]
fn text_is_read_with_or_without_a_header_and_row_names() {
    for (content, expected) in [
        ("0 0\n1 9\n3 1\n7 8\n", NUMBERED),
        ("  0,  0\n  1,  9\n  3,  1\n  7,  8\n", NUMBERED),
        ("x,y\r\n0,0\r\n1,9\r\n3,1\r\n7,8\r\n", NUMBERED),
        ("x,y,\n0,0,\n1,9,\n3,1,\n7,8,\n", NUMBERED),
        ("# x y\n0e0 0e0\n1e0 9e0\n3e0 1e0\n7e0 8e0\n", NUMBERED),
        ("x;y\n0,0;0,0\n1,0;9,0\n3,0;1,0\n7,0;8,0\n", NUMBERED),
        ("0,1\n0.0,0.0\n1.0,9.0\n3.0,1.0\n7.0,8.0\n", NUMBERED),
        (",0,1\n0,0,0\n1,1,9\n2,3,1\n3,7,8\n", NUMBERED),
        ("a\t0\t0\nb\t1\t9\nc\t3\t1\nd\t7\t8\n", NAMED),
        ("cell,x,y\na,0,0\nb,1,9\nc,3,1\nd,7,8\n", NAMED),
        ("\"\",\"x\",\"y\"\n\"a\",0,0\n\"b\",1,9\n\"c\",3,1\n\"d\",7,8\n", NAMED),
        ("\"x\" \"y\"\n\"a\" 0 0\n\"b\" 1 9\n\"c\" 3 1\n\"d\" 7 8\n", NAMED),
        ("x y\n100 0 0\n200 1 9\n300 3 1\n400 7 8\n", "100>300 200>400 300>100 400>200"),
        ("x;y\n0,125;0,000\n1,000;9,000\n3,000;1,000\n7,000;8,000\n", NUMBERED),
        ("x,name,y\n0,a,0\n1,b,9\n3,c,1\n7,d,8\n", NAMED),
        ("barcode,0,1\na,0.0,0.0\nb,1.0,9.0\nc,3.0,1.0\nd,7.0,8.0\n", NAMED),
        ("\"\",\"2001\",\"2007\"\na,0,0\nb,1,9\nc,3,1\nd,7,8\n", NAMED),
        ("4 2\na 0 0\nb 1 9\nc 3 1\nd 7 8\n", NAMED),
        ("0,1,label\n0,0,0\n1,9,0\n3,1,50\n7,8,50\n", NUMBERED),
        ("X,Y\n0,0\n1,9\n2,1\n3,8\n", NUMBERED),
        (",10,57\n400,0,0\n100,1,9\n300,3,1\n200,7,8\n", "100>200 200>100 300>400 400>300"),
        ("Index,y\n0.1,0\n1.1,9\n3.1,1\n7.1,8\n", NUMBERED),
        (",x,y\n0,0,0\n50,1,9\n50,3,1\n0,7,8\n", NUMBERED),
        (",,\n,x,y\n,0,0\n,1,9\n,3,1\n,7,8\n", NUMBERED),
        ("x,y,seurat_clusters,user_id\n0,0,0,0\n1,9,0,0\n3,1,50,50\n7,8,50,50\n", NUMBERED),
        ("CustomerID,x,y\n100,0,0\n200,1,9\n300,3,1\n400,7,8\n", "100>300 200>400 300>100 400>200"),
        ("id,x,y\n100,0,0\n200,1,9\n300,3,1\n400,7,8\n", "100>300 200>400 300>100 400>200"),
    ] {
        let input = points(content);
        assert_eq!((links(&input).as_str(), &input.warnings[..]), (expected, &[][..]), "{content:?}");
    }
}

#[test]
fn points_may_lie_in_columns() {
    let input = read_as("file", "a b c d\nx 0 1 3 7\ny 0 9 1 8\n", &nearest(|options| options.transpose = true));
    assert_eq!(links(&input), NAMED);
}

#[test]
fn every_table_format_holds_points() {
    let reals = |column: usize| Values::Reals(ROWS.iter().map(|row| Some(row[column])).collect());
    let records = r#"[{"x":0,"y":0},{"x":1,"y":9},{"x":3,"y":1},{"x":7,"y":8}]"#;
    assert_eq!(links(&points(parquet(&[("x", reals(0)), ("y", reals(1))]))), NUMBERED);
    assert_eq!(links(&points(workbook(&[("Sheet1", "cell|x|y\na|0|0\nb|1|9\nc|3|1\nd|7|8")]))), NAMED);
    assert_eq!(links(&points(zip(&[("points.csv", b"0,0\n1,9\n3,1\n7,8\n")]))), NUMBERED);
    assert_eq!(links(&points(records)), NUMBERED);
    assert_eq!(links(&points("[[0,0],[1,9],[3,1],[7,8]]")), NUMBERED);
}

#[test]
fn flawed_json_is_refused() {
    for (content, words) in [
        ("[\n{\"x\":0},\n\n{\"x\":null},{\"x\":2}]", "line 4: found \"NaN\""),
        ("{\"x\":0}\n{\"x\":1,\"y\":2}\n", "line 2: found the key \"y\""),
        ("[[0,1],{\"x\":1}]", "an object for every point"),
        ("{\"x\":{\"0\":1,\"1\":2}}", "orient='records'"),
    ] {
        let message = refusal(content, &nearest(|_| ()));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn text_and_classes_become_attributes() {
    let input = points("x,kind,y,class\n0,p,0,100\n1,p,9,100\n3,,1,200\n7,q,8,200\n");
    assert_eq!(links(&input), NUMBERED);
    assert_eq!(attributes(&input), "0.class 0.kind 1.class 1.kind 2.class 3.class 3.kind");
}

#[test]
fn columns_are_chosen_by_name_number_and_range() {
    let content = "far,PC-1,PC-2,age\n0,0,0,90\n0,1,9,0\n90,3,1,0\n90,7,8,90\n";
    for list in ["PC-1,PC-2", "2,3", "2-3", "PC-1-PC-2", "3, PC-1"] {
        let input = read_as("file", content, &columns(list));
        assert_eq!(links(&input), NUMBERED, "{list}");
        assert!(attributes(&input).starts_with("0.age 0.far"), "{list}");
    }
    assert_eq!(links(&read_as("file", content, &columns("3-"))), "0>3 1>2 2>1 3>0");
    for (list, words) in [("3-2", "backwards"), ("2,,3", "empty"), ("2-9", "2-9"), ("height", "height")] {
        let message = refusal(content, &columns(list));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_gap_is_an_error_with_its_row_and_column_or_a_counted_skip() {
    for gap in ["", "NA", "NaN", "nan", "inf", "-Inf", "?", "1e999", "1e200", "tall"] {
        let content = format!("x,y\n0,0\n1,9\n5,{gap}\n3,1\n7,8\n");
        let message = refusal(&content, &nearest(|_| ()));
        assert!(message.contains("line 4") && message.contains("column 2 \"y\""), "{message}");
        let input = read_as("file", &content, &nearest(|options| options.skip_bad_lines = true));
        // The points after it keep the numbers of their rows.
        assert_eq!((links(&input).as_str(), input.bad_lines), ("0>3 1>4 3>0 4>1", 1), "{gap}");
    }
    assert!(refusal("x,y\n0,0\n1\n3,1\n7,8\n", &nearest(|_| ())).contains("found 1 fields, expected 2"));
    assert!(refusal("x,y\n1%,0\n2%,1\n", &nearest(|_| ())).contains("found \"1%\""));
}

#[test]
fn a_name_that_repeats_far_down_is_refused_with_a_way_out() {
    let rows: String = (0..3000).map(|row| format!("p{},{row}\n", row % 2999)).collect();
    let message = refusal(&rows, &nearest(|_| ()));
    assert!(message.contains("is named \"p0\" too") && message.contains("ignore_labels"), "{message}");
    assert_eq!(read_as("file", rows, &nearest(|options| options.ignore_labels = true)).graph.node_count(), 3000);
}

/// Thirty rows of three fractions, each between what `before` and `after` give for its number.
fn fractions(before: fn(u32) -> String, after: fn(u32) -> String) -> String {
    let cells = |row: u32| format!("{}.5,{}.25,{}.75", row * 7 % 31, row * 11 % 31, row * 17 % 31);
    (0..30).map(|row| format!("{}{}{}\n", before(row), cells(row), after(row))).collect()
}

#[test]
fn years_and_wavelengths_name_columns_and_a_note_says_so() {
    let rows = fractions(|row| format!("c{row},"), |_| String::new());
    for header in [
        "country,2001,2002,2003",
        "sample,400.5,401.0,401.5",
        "gene,1,2,3",
        "country,1990,2000,2015",
        "sample,4000,3996,3992",
    ] {
        let input = points(format!("{header}\n{rows}"));
        assert_eq!(input.graph.node_count(), 30, "{header}");
        assert!(input.notes[0].contains("read as a header"), "{header}");
    }
    for point in ["origin,0,0,0", "p,3,1,2", "p,1.5,2.5,3.5"] {
        assert_eq!(points(format!("{point}\n{rows}")).graph.node_count(), 31, "{point}");
    }
}

#[test]
fn a_flawed_first_point_is_no_header() {
    let rows = fractions(|_| String::new(), |_| String::new());
    let named_rows = fractions(|row| format!("c{row},"), |_| String::new());
    for content in
        [format!("0.6,-0.7\n{rows}"), "oops,0.4\n1.5,2.5\n3.5,0.5\n".into(), format!(",0.3,0.9,0.1\n{named_rows}")]
    {
        match Input::from_reader("file", content.as_bytes(), &nearest(|_| ())) {
            Ok(input) => assert_eq!(input.graph.node_count(), content.lines().count(), "{content}"),
            Err(error) => assert!(error.to_string().contains("line 1: found"), "{error}"),
        }
    }
}

#[test]
fn a_column_that_starts_far_down_is_not_dropped() {
    let rows: String = (0..3000).map(|row| format!("{row}.5,1.5,{}\n", if row < 2500 { "" } else { "7" })).collect();
    assert!(refusal(rows, &nearest(|_| ())).contains("line 2501: found \"7\", expected nothing in column 3"));
}

#[test]
fn a_coordinate_that_may_be_an_id_or_a_class_draws_a_warning() {
    let nothing = |_| String::new();
    for (content, words) in [
        (fractions(|row| format!("{},", row + 1), nothing), "column 1 was taken as a coordinate, but may number"),
        (fractions(|row| format!("{},", row * 13 % 31), nothing), "column 1 was taken as a coordinate, but may number"),
        (fractions(nothing, |row| format!(",{}", row % 3)), "column 4 was taken as a coordinate, but has few values"),
    ] {
        assert!(points(&content).warnings[0].contains(words), "{content}");
        assert!(read_as("file", &content, &columns("1-4")).warnings.is_empty());
    }
    assert!(points(fractions(nothing, nothing)).warnings.is_empty());
}

#[test]
fn arff_declares_which_columns_are_numbers() {
    let header =
        "% four\n@RELATION r\n@attribute 'the x' REAL\n@attribute y {0, 1, 8, 9}\n@attribute kind{1,90}\n@data\n";
    let input = points(format!("{header}0,0,1\n% between\n1, 9, 1\n3,1,'90'\n7,8,?\n"));
    assert_eq!((links(&input).as_str(), attributes(&input).as_str()), (NUMBERED, "0.kind 1.kind 2.kind"));
    for (rows, words) in [("0,?,1\n", "line 7"), ("{0 1}\n", "sparse"), ("0,0\n", "found 2 values"), ("", "no points")]
    {
        let message = refusal(format!("{header}{rows}"), &nearest(|_| ()));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn numpy_arrays_are_read_in_each_type_and_order() {
    let (by_rows, by_columns) = (ROWS.as_flattened(), [0.0, 1.0, 3.0, 7.0, 0.0, 9.0, 1.0, 8.0]);
    for array in [
        npy("<f8", false, "4, 2", &bytes_of(by_rows, f64::to_le_bytes)),
        npy("<f8", true, "4, 2", &bytes_of(&by_columns, f64::to_le_bytes)),
        npy(">f8", false, "4, 2", &bytes_of(by_rows, f64::to_be_bytes)),
        npy("<f4", false, "4, 2", &bytes_of(by_rows, |value| (value as f32).to_le_bytes())),
        npy("<i8", false, "4, 2", &bytes_of(by_rows, |value| (value as i64 - 2).to_le_bytes())),
        npy(">i4", true, "4, 2", &bytes_of(&by_columns, |value| (value as i32 - 2).to_be_bytes())),
        npy("<i2", false, "4, 2", &bytes_of(by_rows, |value| (value as i16 - 2).to_le_bytes())),
        npy("|u1", false, "4, 2", &bytes_of(by_rows, |value| [value as u8 + 126])),
    ] {
        assert_eq!(links(&points(&array)), NUMBERED, "{}", String::from_utf8_lossy(&array));
    }
    let lying = npy("<f8", false, "2, 4", &bytes_of(&by_columns, f64::to_le_bytes));
    assert_eq!(links(&read_as("file", lying, &nearest(|options| options.transpose = true))), NUMBERED);
}

#[test]
fn a_flawed_array_is_refused() {
    let values = bytes_of(ROWS.as_flattened(), f64::to_le_bytes);
    let with_nan = npy("<f8", false, "4, 1", &bytes_of(&[0.0, f64::NAN, 2.0, 3.0], f64::to_le_bytes));
    for (array, words) in [
        (npy("<f8", false, "5, 2", &values), "cut short"),
        (npy("<f8", true, "999999999999999999, 2", &values), "cut short"),
        (npy("<f8", false, "3, 2", &values), "more follows"),
        (npy("<f8", false, "2, 2, 2", &values), "reshape"),
        (npy("<c16", false, "4, 1", &values), "astype"),
        (with_nan.clone(), "column 1, in the row of the point \"1\""),
    ] {
        let message = refusal(array, &nearest(|_| ()));
        assert!(message.contains(words), "{message}");
    }
    let input = read_as("file", with_nan, &nearest(|options| options.skip_bad_lines = true));
    assert_eq!((names(&input), input.bad_lines), (vec!["0", "2", "3"], 1));
}

#[test]
fn points_are_not_taken_for_links() {
    let hint = ["points"];
    assert_refused("0.5 1.25\n2.5 3.75\n4.5 0.25\n6.5 7.75\n8.5 9.25\n", &hint);
    assert_refused("x,y,z\n1,2,3\n4,5,6\n7,8,9\n1,5,9\n3,5,7\n", &hint);
    assert_refused(",PC_1,PC_2\na,0.5,1.5\nb,2.5,3.5\nc,4.5,0.1\nd,6.5,7.5\ne,8.5,9.5\n", &hint);
    assert_refused("@relation r\n@attribute x real\n@attribute y real\n@data\n1,2\n", &hint);
    assert_refused(npy("<f8", false, "4, 2", &bytes_of(ROWS.as_flattened(), f64::to_le_bytes)), &hint);
}

#[test]
fn mangled_files_never_panic() {
    let samples = [
        b"x,kind,y\n0,p,0\n1,p,9\n3,q,1\n7,q,8\n".to_vec(),
        br#"[{"x":0,"k":"a"},{"x":1,"k":"b"},{"x":3,"k":null}]"#.to_vec(),
        b"x y\na 0 0\nb 1 9\nc 3 1\nd 7 8\n".to_vec(),
        b"@relation r\n@attribute 'x' real\n@attribute k {a,b}\n@data\n0,a\n1,'b'\n3,a\n".to_vec(),
        npy("<f4", true, "4, 2", &bytes_of(ROWS.as_flattened(), |value| (value as f32).to_le_bytes())),
    ];
    let were_read = std::cell::Cell::new(0);
    for_each_seed(3000, |rng| {
        let mut bytes = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..bytes.len());
            let end = bytes.len().min(start + rng.usize(..4));
            bytes.splice(start..end, [*rng.choice(b"\n\t ,;'\"\\{}%#@()-09e.\xFF\0").unwrap()]);
        }
        let mut options =
            if rng.u8(..4) == 0 { columns(rng.choice(["1-", "2", "x"]).unwrap()) } else { nearest(|_| ()) };
        (options.skip_bad_lines, options.transpose) = (rng.bool(), rng.u8(..4) == 0);
        were_read.update(|count| count + u32::from(Input::from_reader("file", &bytes[..], &options).is_ok()));
    });
    assert!((300..2700).contains(&were_read.get()), "both outcomes must be common: {were_read:?}");
}
