//! Tables that have something other than one link on each row.

use fastrand::Rng;
use snndb::InputFormat::{AdjacencyList, Matrix, NearestNeighbors};
use snndb::{Graph, Input, InputFormat, ReadOptions, Setting};

use super::{NUMBERS, TREES, assert_all_read, assert_links, assert_refused, links, names, read, read_as, refusal};
use crate::support::for_each_seed;

fn format(format: InputFormat) -> ReadOptions {
    ReadOptions::default().format(format)
}

#[track_caller]
fn assert_all_read_with(options: &ReadOptions, contents: &[&str], expected: &str) {
    for content in contents {
        assert_links("file", content, options, expected);
    }
}

#[test]
fn a_matrix_with_names_on_both_axes_needs_no_option() {
    let contents = [
        ",ash,elm,oak\nash,0,2,0\nelm,0,0,0.5\noak,-1,0,0\n",
        "tree;ash;elm;oak\nash;;1;\nelm;;;0,5\noak;1;;\n",
        "\"ash\" \"elm\" \"oak\"\n\"ash\" NA TRUE FALSE\n\"elm\" Inf 0 1\n\"oak\" 1 0.0 0\n",
        ",oak,ash,elm\nash,0,0,1\nelm,1,0,0\noak,0,1,0\n",
        "Trees\n,ash,elm,oak,\nash,0,1,0,\nelm,0,0,1,\noak,1,0,0,\n",
    ];
    assert_all_read(&contents, TREES);
    assert_all_read(&[",1,2,3\n1,0,1,0\n2,0,0,1\n3,1,0,0\n", "id,1,2,3\n1,0,1,0\n2,0,0,1\n3,1,0,0\n"], NUMBERS);
}

#[test]
fn a_matrix_takes_its_names_from_either_axis_or_counts_from_0() {
    let named = [
        "ash,elm,oak\n0,1,0\n0,0,1\n1,0,0\n",
        "ash 0 1 0\nelm 0 0 1\noak 1 0 0\n",
        ",V1,V2,V3\nash,0,1,0\nelm,0,0,1\noak,1,0,0\n",
        ",ash,elm,oak\n0,0,1,0\n1,0,0,1\n2,1,0,0\n",
    ];
    assert_all_read_with(&format(Matrix), &named, TREES);
    let unnamed =
        ["0 1 0\n0 0 1\n1 0 0\n", ",1,\n,,1\n1,,\n", "0,1,2\n0,1,0\n0,0,1\n1,0,0\n", "0,1,0,\n0,0,1,\n1,0,0,\n"];
    assert_all_read_with(&format(Matrix), &unnamed, "0>1 1>2 2>0");
    assert_all_read_with(&format(Matrix), &[",X7,a.b\n7,0,1\na b,0,0\n"], "7>a b");
    assert_all_read_with(&format(Matrix).transpose(true), &named[..1], "ash>oak elm>ash oak>elm");
    assert_eq!(names(&read_as("file", "0 1 0\n0 0 0\n0 0 0\n", &format(Matrix))), ["0", "1", "2"]);
}

#[test]
fn a_matrix_is_filtered_by_size_or_by_distance() {
    let correlations = ",a,b,c,d\na,1,-0.9,0.1,0.2\nb,-0.9,1,0.8,0.3\nc,0.1,0.8,1,0.4\nd,0.2,0.3,0.4,1\n";
    assert!(read(correlations).warnings[0].contains("every pair"));
    let strong = ReadOptions::default().min_weight(0.5);
    assert_all_read_with(&strong, &[correlations], "b>c c>b");
    assert_all_read_with(&strong.abs_weight(true), &[correlations], "a>b b>a b>c c>b");
    assert_all_read_with(&ReadOptions::default().max_weight(0.1).abs_weight(true), &[correlations], "a>c c>a");
}

#[test]
fn a_matrix_of_two_modes_is_never_taken_for_one() {
    let oblong = ",x,y,z\nann,1,0,0\nbo,0,1,1\ncy,0,0,1\ndi,0,0,0\n";
    assert_refused(oblong, &["`format` to matrix and `two_mode` to true"]);
    for content in [oblong, &oblong.replace("di,0,0,0\n", "")] {
        assert!(refusal(content, &format(Matrix)).contains("`two_mode`"));
        let expected = "source:ann>target:x source:bo>target:y source:bo>target:z source:cy>target:z";
        assert_all_read_with(&format(Matrix).two_mode(true), &[content], expected);
    }
    assert!(refusal("0 1 0\n0 0\n1 0 0\n", &format(Matrix)).contains("line 2"));
    assert!(refusal(",a,b\na,0,1\nb,x,0\n", &format(Matrix)).contains("line 3"));
    assert!(refusal(",a,a\na,0,1\nb,1,0\n", &format(Matrix)).contains("two columns are named"));
}

#[test]
fn adjacency_lists() {
    let expected = "a>b a>c a>d b>c b>d c>d";
    assert_all_read(
        &["a b c d\nb c d\nc d\nd\n", "a: b c d\nb: c d\nc: d\nd:\n", "a,b,c,d\nb,c,d,\nc,d,,\nd,,,\n"],
        expected,
    );
    let spellings =
        ["# c\na b c d # note\nb c d\nc d\n", "a: b, c, d\nb: c, d\nc: d\n", "node,n1,n2,n3\na,b,c,d\nb,c,d\nc,d\n"];
    assert_all_read_with(&format(AdjacencyList), &spellings, expected);
    assert_eq!(names(&read_as("g.adjlist.gz", "lone\na b #c\n", &ReadOptions::default())), ["#c", "a", "b", "lone"]);
    assert_all_read_with(&format(AdjacencyList), &["1,2,NA\n2,3,NA\n3,1,NA\n"], NUMBERS);
    assert!(read_as("file", "a b 0.5\n", &format(AdjacencyList)).warnings[0].contains("may be a weight"));
    assert_refused("0 1 2 3\n1 2\n2 3\n", &["`format` to adjlist"]);
}

/// Each point's `k` nearest on a line, itself first or not at all.
fn nearest(rng: &mut Rng, has_self: bool) -> Vec<Vec<usize>> {
    let points: Vec<f64> = (0..rng.choice([40, 300, 2500]).unwrap()).map(|_| rng.f64()).collect();
    let k = rng.usize(3..9);
    let of_point = |point: &f64| {
        let mut others: Vec<usize> =
            (0..points.len()).filter(|&other| (points[other] - point).abs() * (points.len() as f64) < 40.0).collect();
        others.sort_by(|&a, &b| (points[a] - point).abs().total_cmp(&(points[b] - point).abs()));
        others[usize::from(!has_self)..][..k].to_vec()
    };
    points.iter().map(of_point).collect()
}

/// Reads the content with the first advice that its refusal gives.
#[track_caller]
fn read_as_advised(content: &str) -> Input {
    let error = Input::from_reader("file", content.as_bytes(), &ReadOptions::default()).map(|_| content).unwrap_err();
    let advice = error.advice();
    assert_eq!((advice.len(), advice[0].choices[0].setting), (1, Setting::Format), "{error}");
    read_as("file", content, &format(advice[0].choices[0].value.as_ref().unwrap().parse().unwrap()))
}

#[test]
fn tables_of_nearest_neighbours_are_refused_with_the_format_that_reads_them_rightly() {
    for_each_seed(60, |rng| {
        let (has_self, style) = (rng.bool(), rng.u8(..6));
        let lists = nearest(rng, has_self);
        let first = usize::from(style >= 3);
        let name = |row: usize| if style == 5 { format!("cell{row}") } else { (row + first).to_string() };
        let columns = 0..lists[0].len();
        let mut text = match style {
            2 => columns.map(|column| format!(",{column}")).collect::<String>() + "\n",
            3.. => {
                (1..)
                    .zip(columns)
                    .map(|(number, _)| format!("V{number}"))
                    .fold(if style == 4 { vec![] } else { vec![String::new()] }, |names, name| {
                        [names, vec![name]].concat()
                    })
                    .join(",")
                    + "\n"
            }
            _ => String::new(),
        };
        for (row, list) in lists.iter().enumerate() {
            let spelled =
                |&other: &usize| if style == 1 { format!("{:.3e}", other as f64) } else { (other + first).to_string() };
            let row_name = [2, 3, 5].contains(&style).then(|| name(row));
            text += &(row_name.into_iter().chain(list.iter().map(spelled)).collect::<Vec<_>>().join(",") + "\n");
        }
        let pairs =
            lists.iter().enumerate().flat_map(|(row, list)| list.iter().map(move |&other| (name(row), name(other))));
        let input = read_as_advised(&text);
        assert!(
            input.graph == Graph::from_links(pairs).unwrap() && input.warnings.is_empty(),
            "{style}: {:?}",
            input.warnings
        );
    });
}

#[test]
fn nearest_neighbours_may_be_padded_and_must_exist() {
    let knn = format(NearestNeighbors);
    assert_all_read_with(&knn, &["2 -1\n3 NA\n1 -1\n"], NUMBERS);
    assert_all_read_with(&knn, &["0,1,2\n1,2,-1\n2,-1,-1\n0,-1,-1\n"], "0>1 0>2 1>2 2>0");
    assert!(refusal("1 2\n0 2\n0 7\n", &knn).contains("line 3: it lists row 7"));
    assert!(refusal("1 2\n0 0.5\n0 1\n", &knn).contains("line 2"));
    assert!(read_as("file", "2 2\n1 1\n1 2\n2 2\n", &knn).graph.node_count() == 4);
}

#[test]
fn two_rows_of_sources_and_targets() {
    let contents = ["1 2 3 1 2 3\n2 3 1 2 3 1\n", "source,1,2,3,1,2\ntarget,2,3,1,2,3\n"];
    for content in contents {
        assert_refused(content, &["`transpose` to true"]);
    }
    let transposed = ReadOptions::default().transpose(true);
    assert_all_read_with(&transposed, &contents, NUMBERS);
    assert!(refusal("1 2 3\n2 3\n", &transposed).contains("line 2"));
    assert!(refusal("a,b,c\nb,,a\n", &transposed).contains("column 2"));

    let row = |step: usize| (0..300_000).map(|node| (node + step).to_string()).collect::<Vec<_>>().join(" ");
    let long = format!("{}\n{}\n", row(0), row(1));
    assert_refused(&long, &["`transpose`"]);
    assert_eq!(read_as("file", &long, &transposed).graph.edge_count(), 300_000);
}

#[test]
fn several_targets_in_a_cell() {
    for (content, mark) in [
        ("node,neighbors\n1,\"2, 3\"\n2,\"3,1\"\n3,1\n", ','),
        ("1\t2|3\n2\t3|1\n3\t1\n", '|'),
        ("from,to\n1,\"['2', '3']\"\n2,\"['3', '1']\"\n3,['1']\n", ','),
        ("1,[2 3]\n2,[3 1]\n3,[1]\n", ' '),
        ("1,2 3\n2,3 1\n3,1\n", ' '),
    ] {
        assert!(read(content).warnings.join("").contains(&format!("`split` to {mark}")), "{content}");
        assert_all_read_with(&ReadOptions::default().split(mark), &[content], "1>2 1>3 2>1 2>3 3>1");
    }
    assert_eq!(names(&read_as("file", "a,b;c\nlone,\n", &ReadOptions::default().split(';'))), ["a", "b", "c", "lone"]);
}

#[test]
fn cytoscapes_edge_table() {
    let table = "interaction,name,selected,shared name\npp,ash (pp) elm,false,x\npd,elm (pd) oak,false,y\nbinds to,oak (binds to) ash,true,z\n";
    assert_all_read(&[table], TREES);
    assert_all_read(&["interaction,shared name\npp,a (x) (pp) b (y) c\n"], "a (x)>b (y) c");
    assert_refused("SUID,shared name\n1,a (pp) b\n2,a (x) (pp) b (y) c\n", &["line 3", "one relation"]);
}

#[test]
fn two_modes_are_kept_apart_by_their_columns_names() {
    let two_mode = ReadOptions::default().two_mode(true);
    assert_all_read_with(&two_mode, &["userId,movieId\n1,1\n1,2\n"], "userId:1>movieId:1 userId:1>movieId:2");
    let unnamed = [
        "1 1\n1 2\n",
        "% bip unweighted\n1 1\n1 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
    ];
    assert_all_read_with(&two_mode, &unnamed, "source:1>target:1 source:1>target:2");
    assert_refused(unnamed[1], &["`two_mode`"]);
    assert!(refusal("*Vertices 2\n*Edges\n1 2\n", &two_mode).contains("it is Pajek"));
}

#[test]
fn double_colons_separate_fields_unless_they_are_inside_names() {
    assert_all_read(
        &["1::2::5::978300760\n2::3::3::978302109\n3::1::4::978301968\n", "from::to\n1::2\n\"2\"::3\n3::1\n"],
        NUMBERS,
    );
    assert_all_read(
        &["std::a std::b\nstd::b std::c\n", "std::a,std::b\nstd::b,std::c\n"],
        "std::a>std::b std::b>std::c",
    );
    assert_all_read_with(&ReadOptions::default().double_colons(true), &["a: b::c d\n"], "a: b>c d");
}

#[test]
fn the_data_overrules_a_header() {
    let contents = [
        "regulator,target,source\nash,elm,web\nelm,oak,web\noak,ash,web\n",
        "source,target,regulator\nweb,elm,ash\nweb,oak,elm\nweb,ash,oak\n",
        "left,right,source,n\nash,elm,web,1\nelm,oak,web,2\noak,ash,web,3\n",
        "firm_1,firm_2,from,to\nash,elm,1992,1995\nelm,oak,1995,1999\noak,ash,1991,present\n",
        "p,q,from,to\nash,elm,2020-01-01,2020-02-01\nelm,oak,2020-02-01,2021-01-01\noak,ash,2020-01-01,2021-01-01\n",
    ];
    assert_all_read(&contents, TREES);
    assert_refused(
        "drug,target,source\nd1,p1,web\nd1,p2,web\nd2,p1,lab\nd3,p3,lab\n",
        &["`source` to 1 and `target` to 2"],
    );
    // With no better pair, the header stands.
    assert_all_read(&["from,to\n1992,1995\n1995,1999\n"], "1992>1995 1995>1999");
    let stars =
        ["n,source,target\n7,hub,a\n8,hub,b\n9,hub,c\n", "id,flag,source,target\n0,1,hub,a\n1,1,hub,b\n2,0,hub,c\n"];
    assert_all_read(&stars, "hub>a hub>b hub>c");
}

#[test]
fn a_refusal_suggests_nothing_that_fails_on_the_first_lines() {
    let suggested = |content: &str| {
        let error = Input::from_reader("file", content.as_bytes(), &ReadOptions::default()).unwrap_err();
        let choices = error.advice().into_iter().flat_map(|advice| advice.choices);
        choices.map(|choice| choice.setting).collect::<Vec<_>>()
    };
    assert_eq!(suggested("a b\nb c\nc\n"), [Setting::SkipBadLines]);
    assert_eq!(suggested("from,to\na,b\nb,\nc,\nd,\n"), []);
    assert_eq!(suggested("a,b\nSmith, J,b\nb,c\n"), [Setting::SkipBadLines]);
    assert_eq!(suggested("(0, 0) (1, 0) 2.5\n(0, 0) (0, 1) 2.5\n(1, 0) (0, 1) 2.5\n"), []);
    let routes = "BA,1,A,5,B,6\nBA,1,B,6,C,7\nLH,2,C,7,D,8\nLH,2,D,8,A,5\n";
    assert_eq!(suggested(routes), [Setting::Source, Setting::Target]);
    assert_eq!(suggested("digraph\n{\n}\n"), []);
}

#[test]
fn every_line_end_is_sampled_as_deeply() {
    let rows: String = (0..1900).map(|row| format!("a{row},b{row},c{}\n", row % 1000)).collect();
    let with_late_evidence = rows + "c1,x,y\n";
    for line_end in ["\n", "\r\n", "\r"] {
        assert_refused(with_late_evidence.replace('\n', line_end), &["`source` to 1 and `target` to 3"]);
    }
}

#[test]
fn a_matrix_need_have_no_zero_and_may_have_any_names_or_its_size_above_it() {
    let row =
        |row: usize| (0..6).map(|column| (row * 7 + column * 3 + 2).to_string()).collect::<Vec<_>>().join(" ") + "\n";
    let counts: String = (0..6).map(row).collect();
    for content in [counts.clone(), format!("6\n{counts}"), format!("z0 z1 z2 z3 z4 z5\n{counts}")] {
        assert_eq!(read_as_advised(&content).graph.link_count(), 30);
    }
    assert_all_read(&[",the,from,to\nthe,0,5,0\nfrom,0,0,9\nto,0,0,0\n"], "from>to the>from");
    let crosstab = "user,2,3,4\n1,1,0,0\n2,0,1,0\n3,0,0,1\n";
    assert_refused(crosstab, &["`format` to matrix and `two_mode` to true"]);
    assert_all_read_with(
        &format(Matrix).two_mode(true),
        &[crosstab],
        "source:1>target:2 source:2>target:3 source:3>target:4",
    );
}

#[test]
fn the_marks_of_a_list_are_no_nodes() {
    let contents = [
        "1 : 2 3 4\n2 : 3 4\n3 : 4\n4 :\n",
        "1 2 3 4 -1\n2 3 4 -1\n3 4 -1\n4 -1\n",
        "1: [2, 3, 4]\n2: [3, 4]\n3: [4]\n4: []\n",
        "1:2,3,4\n2:3,4\n3:4\n4:\n",
        ",0,1,2\n1,2,3.0,4.0\n2,3,4.0,\n3,4,,\n4,,,\n",
    ];
    assert_all_read_with(&format(AdjacencyList), &contents, "1>2 1>3 1>4 2>3 2>4 3>4");
    for (content, words) in
        [("person,knows\na,b,c,d\nb,c,d\nc,d\nd\n", "header"), ("5 6\n1 2 3 4\n2 3 4\n3 4\n4\n", "numbers of nodes")]
    {
        assert!(read_as_advised(content).warnings[0].contains(words), "{content}");
    }
    assert!(refusal("a b c\n", &format(AdjacencyList).source("2")).contains("no column of sources"));
}

#[test]
fn neighbours_whose_rows_are_in_any_order_go_by_their_own_numbers() {
    for_each_seed(10, |rng| {
        let points = 50;
        let mut rows: Vec<Vec<usize>> =
            (0..points).map(|point| (0..5).map(|step| (point + step) % points).collect()).collect();
        rng.shuffle(&mut rows);
        let line = |row: &Vec<usize>| row.iter().map(usize::to_string).collect::<Vec<_>>().join(",") + "\n";
        let pairs = rows.iter().flat_map(|row| row.iter().map(|other| (row[0].to_string(), other.to_string())));
        let expected = Graph::from_links(pairs).unwrap();
        for header in ["", ",0,1,2,3\n"] {
            assert!(
                read_as_advised(&(header.to_owned() + &rows.iter().map(line).collect::<String>())).graph == expected
            );
        }
    });
}

#[test]
fn lists_as_python_prints_them() {
    let content = "from,to\na,\"['Lee, K', \"\"O'Neil\"\"]\"\nb,\"(np.int64(1), np.int64(2))\"\nc,set()\nd,{'a'}\n";
    assert_all_read_with(&ReadOptions::default().split(','), &[content], "a>Lee, K a>O'Neil b>1 b>2 d>a");
    assert!(read("from,to\na,['b']\nb,['c']\n").warnings[0].contains("`split`"));
    assert_refused("from,to\na,b;c\nb,a;c\nc,\n", &["`split` to ;"]);
}

#[test]
fn what_pandas_puts_before_the_ends() {
    assert_all_read(&[",index,user,friend\n0,0,1,2\n1,1,2,3\n2,2,3,1\n", ",0,1\n0,1,2\n1,2,3\n2,3,1\n"], NUMBERS);
    assert_all_read(&[",,0\nash,elm,0.5\nelm,oak,0.1\noak,ash,0.2\n"], TREES);
    assert_all_read(&["source_type,target_type,from,to\nx,y,ash,elm\ny,x,elm,oak\nx,x,oak,ash\n"], TREES);
    assert_all_read(&["1,2,9,9,5\n2,3,9,8,5\n3,1,8,8,7\n"], NUMBERS);
}

#[test]
fn times_are_not_the_ends_even_for_want_of_others() {
    assert_refused("name,from,to\nann,1990,1995\nbo,1992,1999\ncy,1995,2001\n", &["years"]);
    assert_refused(
        "from,to,caller,callee\n09:00,10:00,a,b\n10:00,11:00,b,c\n09:00,11:00,c,a\n",
        &["`source` to 3 and `target` to 4"],
    );
    assert_all_read(
        &["p,q,from,to\nash,elm,Jan 2020,Jun 2021\nelm,oak,Jun 2021,present\noak,ash,2020-Q1,2021-Q2\n"],
        TREES,
    );
}

#[test]
fn a_flaw_in_a_matrix_does_not_make_it_an_edge_list() {
    let matrix = ",a,b,c,d\na,0,2,3,1\nb,2,0,1,5\nc,3,1,0,2\nd,1,5,2,0\n";
    assert_refused(matrix.replace("b,2,0", "b,two,0"), &["line 3", "a number in column 2"]);
    assert_refused(matrix.replace("d,1,5,2,0\n", ""), &["not square"]);
    assert_refused(matrix.replace('\n', ",note\n"), &["line 2", "a number in column 6"]);
    assert_refused(format!("{matrix}Total,6,8,6,8\n"), &["not square"]);
    assert_refused("0,1,1,0\n1,0,?,1\n1,1,0,0\n0,1,0,0\n", &["adjacency matrix"]);
}

fn graph_of_lists(lists: &[Vec<usize>], neighbors: usize) -> Graph {
    let links =
        lists.iter().enumerate().flat_map(|(row, list)| list[..neighbors].iter().map(move |&other| (row, other)));
    Graph::from_links(links.map(|(row, other)| (row.to_string(), other.to_string()))).unwrap()
}

#[test]
fn distances_beside_nearest_neighbours_are_their_weights() {
    for_each_seed(24, |rng| {
        let (has_self, has_ids, style) = (rng.bool(), rng.bool(), rng.u8(..3));
        let lists = nearest(rng, has_self);
        let mut text = String::new();
        for (row, list) in lists.iter().enumerate() {
            let neighbors: Vec<String> = list.iter().map(usize::to_string).collect();
            let distances: Vec<String> = (0..list.len()).map(|rank| format!("{rank}.{}", rng.u8(1..10))).collect();
            let cells = match style {
                0 => [neighbors, distances].concat(),
                1 => [distances, neighbors].concat(),
                _ => neighbors.into_iter().zip(distances).flat_map(<[String; 2]>::from).collect(),
            };
            text += &format!("{}{}\n", if has_ids { format!("{row},") } else { String::new() }, cells.join(","));
        }
        assert!(read_as_advised(&text).graph == graph_of_lists(&lists, lists[0].len()));
        assert!(read_as("file", &text, &format(NearestNeighbors).max_weight(2.0)).graph == graph_of_lists(&lists, 2));
    });
}

#[test]
fn two_nearest_neighbours_are_told_from_links_by_the_whole_file() {
    for_each_seed(12, |rng| {
        let lists = nearest(rng, false);
        let rows: String = lists.iter().map(|list| format!("{},{}\n", list[0], list[1])).collect();
        for (header, options) in [("", format(NearestNeighbors)), ("0,1\n", format(NearestNeighbors).header(true))] {
            let text = header.to_owned() + &rows;
            assert!(read(&text).warnings.concat().contains("`format` to knn"), "{text}");
            assert!(read_as("file", &text, &options).graph == graph_of_lists(&lists, 2));
        }
        let floats: String =
            lists.iter().map(|list| format!("{:.4e} {:.4e}\n", list[0] as f64, list[1] as f64)).collect();
        assert!(read(floats).warnings.concat().contains("`format` to knn"));
        let links: String = lists.iter().enumerate().map(|(row, list)| format!("{row},{}\n", list[0])).collect();
        assert_eq!(read(links).warnings, [""; 0]);
    });
}

#[test]
fn named_neighbours_and_named_distances() {
    let ring = |name: fn(usize) -> String, distances: [&str; 2]| -> String {
        let row = |node| {
            format!(
                "{},{},{},{},{}\n",
                name(node),
                name((node + 1) % 6),
                distances[0],
                name((node + 2) % 6),
                distances[1]
            )
        };
        (0..6).map(row).collect()
    };
    let header = "id,match1,dist1,match2,dist2\n";
    let lists: Vec<Vec<usize>> = (0..6).map(|node| vec![(node + 1) % 6, (node + 2) % 6]).collect();
    let by_row = header.to_owned() + &ring(|node| node.to_string(), ["3", "4"]);
    assert!(read_as_advised(&by_row).graph == graph_of_lists(&lists, 2));
    for content in [
        ring(|node| format!("n{node}"), ["0.9", "0.5"]),
        header.to_owned() + &ring(|node| (100 - node * node).to_string(), ["9", "0"]),
    ] {
        let input = read_as_advised(&content);
        assert_eq!((input.graph.node_count(), input.graph.link_count(), input.warnings.len()), (6, 12, 0));
        assert_eq!(read_as("file", &content, &format(AdjacencyList).min_weight(0.7)).graph.link_count(), 6);
    }
    let bounds: String = (0..40).map(|node| format!("{node},{},0.{node:02},1.5\n", node ^ 1)).collect();
    assert_eq!(read(bounds).graph.link_count(), 40);
}

#[test]
fn the_headers_that_r_and_pandas_make_up_for_a_table_of_numbers() {
    assert_all_read_with(&format(NearestNeighbors), &["\"1\",\"2\"\n2,NA\n3,NA\n1,NA\n"], NUMBERS);
    let row =
        |cell: fn(usize) -> usize| (0..3000).map(|link| cell(link).to_string()).collect::<Vec<_>>().join(",") + "\n";
    let edge_index = row(|link| link) + &row(|link| link / 100) + &row(|link| link + 1);
    assert!(links(&read_as("file", edge_index, &ReadOptions::default().transpose(true))).starts_with("0>1 0>2 0>3 "));
}

#[test]
fn a_matrix_of_two_nodes_is_not_misread_in_silence() {
    for content in ["x,a,b\na,0,4\nb,3,0\n", ",2,5\n2,0,4\n5,4,0\n", "x,2,5\n2,0,4\n5,4,0\n"] {
        assert!(read(content).warnings.concat().contains("`format` to matrix"), "{content}");
    }
    assert_all_read_with(&format(Matrix), &["x,a,b\na,0,4\nb,3,0\n", ",a,b\na,0,4\nb,3,0\n"], "a>b b>a");
}
