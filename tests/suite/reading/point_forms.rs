//! Points in other forms than a column for each coordinate.

use snndb::{Input, Metric, PointOptions, ReadOptions};

use super::points::{NAMED, NUMBERED, attributes, columns, nearest, npy, points};
use super::{links, names, read_as};

/// Those of `points.rs`, with a third coordinate that changes nothing.
const VECTORS: [(&str, [&str; 3]); 4] = [
    ("a", ["0.0", "0.0", "0.5"]),
    ("b", ["1.0", "9.0", "0.5"]),
    ("c", ["3.0", "1.0", "0.5"]),
    ("d", ["7.0", "8.0", "0.5"]),
];

fn lines(line: impl Fn(&str, [&str; 3]) -> String) -> String {
    VECTORS.iter().map(|&(name, vector)| line(name, vector) + "\n").collect()
}

fn linked(set: impl FnOnce(PointOptions) -> PointOptions) -> ReadOptions {
    ReadOptions::default().points(set(PointOptions::default().k(1)))
}

#[track_caller]
fn error(content: &str, options: &ReadOptions) -> String {
    Input::from_reader("file", content.as_bytes(), options).map(|input| links(&input)).unwrap_err().to_string()
}

#[test]
fn a_vector_in_one_cell_is_read_in_any_usual_spelling() {
    let spellings = [
        "[X, Y, Z]",
        "[X,Y,Z]",
        "[ X  Y\n Z]",
        "(X, Y, Z)",
        "{X,Y,Z}",
        "c(X, Y, Z)",
        "X,Y,Z",
        "X Y Z",
        "['X', 'Y', 'Z']",
    ];
    let printed = ["[np.float32(X), np.float32(Y), np.float32(Z)]", "array([X, Y, Z], dtype=float32)", "[[X, Y, Z]]"];
    for spelling in spellings.into_iter().chain(printed) {
        let cell = |[x, y, z]: [&str; 3]| spelling.replace('X', x).replace('Y', y).replace('Z', z);
        let rows = lines(|name, vector| format!("{name},\"{}\"", cell(vector)));
        for (content, expected) in [
            (format!("id,embedding\n{rows}"), NAMED),
            (rows.clone(), NAMED),
            ("embedding\n".to_owned() + &lines(|_, vector| format!("\"{}\"", cell(vector))), NUMBERED),
        ] {
            let input = points(&content);
            assert_eq!((links(&input).as_str(), &input.warnings[..]), (expected, &[][..]), "{content}");
        }
    }
    let json = lines(|name, vector| format!("{{\"id\": \"{name}\", \"vector\": [{}]}}", vector.join(", ")));
    assert_eq!(links(&points(json)), NAMED);
}

#[test]
fn a_vector_beside_other_numbers_is_never_passed_over_in_silence() {
    let with_year = "id\tyear\tvector\n".to_owned()
        + &lines(|name, [x, y, z]| format!("{name}\t{}\t{x},{y},{z}", name.as_bytes()[0] as u32 * 20));
    let input = points(&with_year);
    assert_eq!((links(&input).as_str(), attributes(&input).as_str()), (NAMED, "a.year b.year c.year d.year"));
    assert!(input.notes[0].contains("\"year\"") && input.notes[0].contains("columns"), "{:?}", input.notes);
    assert_eq!(links(&read_as("file", &with_year, &columns("year,vector"))), "a>b b>c c>d d>c");

    for (list, kind) in [
        ("\"[1, 2]\"", "lists of numbers,"),
        ("\"[1, 2, ID]\"", "of different lengths"),
        ("\"{'v': [1, 2, 3, 4]}\"", "amid other text"),
    ] {
        let list_of = |name: &str| list.replace("ID", &vec!["5"; (name.as_bytes()[0] - b'a' + 1).into()].join(","));
        let input = points(
            "id,x,y,z,box\n".to_owned()
                + &lines(|name, vector| format!("{name},{},{}", vector.join(","), list_of(name))),
        );
        assert!(links(&input) == NAMED && input.warnings[0].contains(kind), "{:?}", input.warnings);
    }
    let two =
        "id,title,body\n".to_owned() + &lines(|name, vector| format!("{name},\"[1, 1]\",\"[{}]\"", vector.join(",")));
    assert!(error(&two, &nearest(|_| ())).contains("columns 2 and 3 both hold vectors"));
    assert_eq!(links(&read_as("file", &two, &columns("body"))), NAMED);
}

#[test]
fn a_vector_that_is_cut_short_or_has_a_gap_is_a_bad_line() {
    for bad in ["[1.0, 2.0]", "[1.0, 2.0, 3.0, 4.0]", "[1.0 ... 3.0]", "[1.0, nan, 3.0]", ""] {
        let content =
            format!("id,v\nz,\"{bad}\"\n") + &lines(|name, vector| format!("{name},\"[{}]\"", vector.join(",")));
        let message = error(&content, &nearest(|_| ()));
        let expected = if bad.contains("...") { "NumPy's abbreviation" } else { "a list of 3 finite numbers" };
        assert!(message.contains("line 2") && message.contains(expected), "{message}");
        assert_eq!(links(&read_as("file", content, &nearest(|options| options.skip_bad_lines = true))), NAMED);
    }
}

#[test]
fn the_token_of_a_word_vector_may_be_a_number_or_any_mark() {
    for (counts, tokens) in [
        ("4 3\n", ["10", "20", "30", "40"]),
        ("4 3\n", ["\"", "#", "%", "\u{A0}"]),
        ("", ["\"", "#", "%", ","]),
        ("", ["#", "#tag", "%s", ". . ."]),
    ] {
        for end in ["", " ", " \r"] {
            let rows = lines(|name, vector| {
                format!("{} {}{end}", tokens[usize::from(name.as_bytes()[0] - b'a')], vector.join(" "))
            });
            let input = points(format!("{counts}{rows}"));
            let mut expected = tokens;
            expected.sort_unstable();
            assert_eq!((names(&input), &input.warnings[..]), (expected.to_vec(), &[][..]), "{rows}");
            assert!(links(&input).contains(&format!("{}>{}", tokens[1], tokens[3])));
        }
    }
    let rows = lines(|name, vector| format!("{name} {}", vector.join(" ")));
    assert!(points(format!("9 3\n{rows}")).warnings[0].contains("declares 9 points and it has 4"));
    for bad in ["e 1.0 2.0", "e 1.0 2.0 3.0 4.0"] {
        assert!(error(&format!("5 3\n{rows}{bad}\n"), &nearest(|_| ())).contains("line 6"), "{bad}");
    }
}

#[test]
fn a_column_of_numbers_can_name_the_points() {
    let rows = lines(|name, vector| format!("7 {} {}", u32::from(name.as_bytes()[0]) * 100, vector.join(" ")));
    let expected = "9700>9900 9800>10000 9900>9700 10000>9800";
    assert_eq!(links(&points(format!("#FID IID PC1 PC2 PC3\n{rows}"))), expected);
    assert_eq!(links(&read_as("file", &rows, &linked(|options| options.node("2")))), expected);
    assert!(error(&rows, &linked(|options| options.node("1"))).contains("an earlier point is named \"7\" too"));

    let families: String =
        (0..30).map(|row| format!("{0} {0} 0.{row} 0.{1}\n", 1000 + row * 37 % 101, row * 7)).collect();
    assert!(points(families).warnings.iter().any(|warning| warning.contains("node")));
}

#[test]
fn floats_of_16_bits_and_truth_values_are_coordinates() {
    // 0, 0, 1, 9, 3, 1, 7 and 8.
    let halves: [u16; 8] = [0, 0, 0x3C00, 0x4880, 0x4200, 0x3C00, 0x4700, 0x4800];
    assert_eq!(links(&points(npy("<f2", false, "4, 2", halves.map(u16::to_le_bytes).as_flattened()))), NUMBERED);
    assert_eq!(links(&points(npy(">f2", false, "4, 2", halves.map(u16::to_be_bytes).as_flattened()))), NUMBERED);

    let table = "name,x,p,q\na,0.0,True,FALSE\nb,0.1,False,TRUE\nc,0.3,True,FALSE\nd,0.4,False,TRUE\n";
    assert!(points(table).warnings[0].contains("2 columns of true and false were left out"));
    for list in ["2-", "p,q"] {
        assert_eq!(links(&read_as("file", table, &columns(list))), NAMED);
    }
    assert!(error(&format!("{table}e,0.5,maybe,TRUE\n"), &columns("2-")).contains("line 6"));
}

#[test]
fn the_rows_of_a_matrix_market_file_are_its_points() {
    let sparse = "%%MatrixMarket matrix coordinate real general\n% note\n4 2 7\n2 1 1\n2 2 4\n4 2 8\n3 1 3\n3 2 1\n4 1 7\n2 2 5\n";
    let turned = "%%MatrixMarket matrix coordinate integer general\n2 4 6\n1 2 1\n2 2 9\n1 3 3\n2 3 1\n1 4 7\n2 4 8\n";
    assert_eq!(links(&points(sparse)), NUMBERED);
    assert_eq!(links(&read_as("file", turned, &nearest(|options| options.transpose = true))), NUMBERED);
    assert_eq!(links(&points("%%MatrixMarket matrix array real general\n4 2\n0\n1\n3\n7\n0\n9\n1\n8\n")), NUMBERED);
    let pattern = "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 5\n1 1\n3 1\n3 3\n4 2\n4 4\n";
    assert_eq!(links(&points(pattern)), NUMBERED);

    let options = nearest(|_| ());
    assert!(error(&sparse.replace("4 2 7", "4 2 8"), &options).contains("cut short"));
    assert!(error(&sparse.replace("4 2 7", "100000 30000 7"), &options).contains("the limit is 250000000"));
    assert!(error(pattern, &linked(|options| options.metric(Metric::Precomputed))).contains("leaves out some pairs"));
}

#[test]
fn a_table_of_distances_is_read_as_such_or_draws_a_warning() {
    let precomputed = linked(|options| options.metric(Metric::Precomputed));
    let table = ",a,b,c,d\na,0,9,3,11\nb,9,0,8,6\nc,3,8,0,8\nd,11,6,8,0\n";
    let shuffled = "site,d,a,c,b\nb,6,9,8,0\na,11,0,3,9\nd,0,11,8,6\nc,8,3,0,8\n";
    let with_a_header_alone = "a,b,c,d\n0,9,3,11\n9,0,8,6\n3,8,0,8\n11,6,8,0\n";
    for content in [table, shuffled, with_a_header_alone] {
        let input = read_as("file", content, &precomputed);
        assert_eq!((links(&input).as_str(), &input.warnings[..]), (NAMED, &[][..]), "{content}");
    }
    assert_eq!(read_as("file", table.replace('c', "class"), &precomputed).graph.node_count(), 4);
    assert!(points(table).warnings[0].contains("precomputed"));
    assert!(error(&table.replace(",0", ",1"), &precomputed).contains("similarities"));
    assert!(error(&table.replace(",3", ",-3"), &precomputed).contains("from \"a\" to \"c\" is -3"));
    assert!(error(",a,b,c\na,0,0,0\nb,9,0,0\nc,3,8,0\n", &precomputed).contains("one side of its diagonal"));
    assert!(error("x,y\n0,0\n1,9\n3,1\n", &precomputed).contains("3 rows and 2 columns"));
}

#[test]
fn a_k_that_does_not_suit_the_points_draws_a_warning() {
    let warnings = |copies: usize, k: u32| {
        let rows: String = (0..60).map(|row: usize| format!("{}.5\n", row.saturating_sub(copies - 1))).collect();
        read_as("file", rows, &linked(|options| options.k(k))).warnings
    };
    assert!(warnings(1, 20).is_empty() && warnings(10, 10).is_empty());
    assert!(warnings(1, 21)[0].contains("each of the 60 points links to 21 others"));
    assert!(warnings(12, 10)[0].contains("12 points are equal, among them \"0\""));
}
