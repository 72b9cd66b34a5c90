//! Data that looks like a format's punctuation, and the reverse; and rows that are known by their places.

use snndb::{AnnotateOptions, Annotations, Input, InputFormat, Metric, PointOptions, Points, ReadOptions};

use super::{assert_links, links, names, read, read_as, refusal};

fn given() -> ReadOptions {
    ReadOptions::default()
}

#[test]
fn names_that_count_are_matched_where_both_axes_have_them() {
    for stem in ["V", "X", "W", ""] {
        let matrix = ",_1,_2,_3\n_2,0,0,1\n_1,0,1,0\n_3,1,0,0\n".replace('_', stem);
        assert_links("file", &matrix, &given().format(InputFormat::Matrix), &"_1>_2 _2>_3 _3>_1".replace('_', stem));
    }
}

#[test]
fn a_column_of_weights_that_is_given_comes_before_a_dict() {
    let table = "source,target,attrs,score\na,b,\"{'score': 1, 'w': 1}\",9\nb,c,\"{'score': 9, 'w': 9}\",1\n";
    for (weight, expected) in [("4", "a>b"), ("score", "a>b"), ("w", "b>c")] {
        assert_links("file", table, &given().weight(weight).min_weight(5.0), expected);
    }
}

#[test]
fn edges_that_differ_in_what_their_weight_is_called_get_a_warning() {
    let gexf = r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="count"/></attributes>
        <nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges>
        <edge source="1" target="2"><attvalues><attvalue for="0" value="9"/></attvalues></edge>
        <edge source="2" target="3" weight="8"><attvalues><attvalue for="0" value="1"/></attvalues></edge></edges></graph></gexf>"#;
    let gml = "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ]
        edge [ source 1 target 2 count 9 ] edge [ source 2 target 3 weight 1 count 1 ] ]";
    let json =
        r#"{"links": [{"source": 1, "target": 2, "count": 9}, {"source": 2, "target": 3, "weight": 8, "count": 1}]}"#;
    for content in [gexf, gml, json] {
        let warnings = read_as("file", content, &given().min_weight(5.0)).warnings;
        assert!(warnings.concat().contains("as \"count\" and a later one as \"weight\""), "{warnings:?}");
        assert_links("file", content, &given().min_weight(5.0).weight("count"), "1>2");
    }
    assert_links("file", gexf, &given().min_weight(5.0).weight("weight"), "2>3");
}

#[test]
fn sif_has_the_same_comments_when_it_is_told_and_when_it_is_read() {
    for file in ["file.sif", "file"] {
        assert_links(file, "% made by\ta tool\na pp b\nb pp c\n", &given(), "a>b b>c");
    }
    assert_links("file.sif", "%41 pp b\nb pp c\n", &given(), "%41>b b>c");
    assert_links("file.sif", "a\tpp\tb\n% fat\tpp\tb\n", &given(), "% fat>b a>b");
    assert_links("file.sif", "! made by a tool\na pp b\n# pp c\n", &given().comment("!"), "#>c a>b");
}

#[test]
fn brackets_stay_where_they_are_parts_of_names() {
    assert_links("file.adjlist", "ann [gone] bo\nbo [gone]\n", &given(), "ann>[gone] ann>bo bo>[gone]");
    assert_links("file.adjlist", "ann: [gone]\n[gone]: bo\n", &given(), "[gone]>bo ann>[gone]");
    assert_links("file.adjlist", "ann: [bo]\nbo: [ann, cy]\n", &given(), "ann>bo bo>ann bo>cy");
    assert_links("file.adjlist", "{A} {B} {C} {D}\n{B} {C}\n", &given(), "{A}>{B} {A}>{C} {A}>{D} {B}>{C}");
    for printed in [
        "a: ['b', '[gone]', 'c']\n[gone]: ['a']\nc: []\n",
        "a: [b, [gone], c],\n[gone]: [a],\n",
        "a\t['b', '[gone]', 'c']\n[gone]\t['a']\n",
    ] {
        assert_links("file.adjlist", printed, &given(), "[gone]>a a>[gone] a>b a>c");
    }
    assert_links(
        "file",
        "source,target\n[gone],[]\na,\"[b, [gone]]\"\nb,[a]\n",
        &given().split(','),
        "a>[gone] a>b b>a",
    );
    assert_links(
        "file",
        "source,target\na,\"[b, :], c]\"\n",
        &given().split(',').source("1").target("2"),
        "a>:] a>b a>c",
    );
    assert_links(
        "file",
        "source,target\na,b;c\nb,[gone]\nc,(none)\n",
        &given().split(';'),
        "a>b a>c b>[gone] c>(none)",
    );
    let ions = "source,target\nx,[Ca2+];[Na+]\ny,[Na+]\n";
    assert_links("file", ions, &given().split(';'), "x>[Ca2+] x>[Na+] y>[Na+]");
    assert_links("file", "source,target\nx,\"['a,', 'b]']\"\ny,\"['x']\"\n", &given().split(','), "x>a, x>b] y>x");
}

#[test]
fn a_remark_may_follow_a_lone_node() {
    let input = read_as("file.adjlist", "a b #c\nb a\nd # alone\n", &given());
    assert_eq!((links(&input).as_str(), names(&input)), ("a>#c a>b b>a", vec!["#c", "a", "b", "d"]));
}

#[test]
fn a_link_may_be_the_same_as_the_header_that_pandas_makes_up() {
    assert_links("file", "0,1\n0,1\n0,2\n1,2\n", &given().header(true), "0>1 0>2 1>2");
    let joined = read_as("file", "0,1\n0,2\n1,2\n0,1\n2,3\n", &given().header(true));
    assert_eq!(joined.warnings.len(), 1);
    assert!(joined.warnings[0].contains("line 4: \"0,1\" was read as a link, though it may repeat the header"));
}

#[test]
fn a_row_that_is_skipped_for_the_first_character_of_its_name_gets_a_warning() {
    let matrix = given().format(InputFormat::Matrix).two_mode(true);
    for (file, content, options, line, skipped) in [
        ("file.adjlist", "a b c\n%_x a b\nb c\n", given(), 2, "%_x>a"),
        ("file.adjlist", "#x a b\na b c\nb c\n", given(), 1, "#x>a"),
        ("file.adjlist", "# a b\na b #\nb c\n", given(), 1, "#>a"),
        ("file.adjlist", "a,b,% fat\n% fat,b\nb,c\n", given(), 2, "% fat>b"),
        ("file", "a b\n#-1 a\nb c\nc a\n", given(), 2, "#-1>a"),
        ("file", "a % 1\n% b 2\nb a 3\n", given(), 2, "%>b"),
        ("file", "source,target\na,b;c\n%_x,a;b\nb,c\n", given().split(';'), 3, "%_x>a"),
        ("file", "#x,0,1\na,1,1\nb,1,0\n", matrix, 1, "source:#x>target:1"),
        ("file.sif", "a pp b\n#_x pp a\nb pp c\nc pp a\n", given(), 2, "#_x>a"),
    ] {
        let warnings = read_as(file, content, &options).warnings;
        let is_told = |warning: &String| warning.contains(&format!("line {line}")) && warning.contains("as a comment");
        assert!(warnings.iter().any(is_told), "{content:?}: {warnings:?}");
        let all_links = links(&read_as(file, content, &options.comment("")));
        assert!(all_links.contains(skipped), "{content:?}: {all_links}");
    }
}

#[test]
fn rulers_headers_and_prose_are_comments_beyond_doubt() {
    let rows = "a b c\n#______\n#-- more\n##part two\n# b and c\nb c\n";
    for above in ["#draw.py 7 a\n# GMT Mon\n# \n", "#node neighbours\n", "%%%%\n", "#version 1\n"] {
        assert_links("file.adjlist", &format!("{above}{rows}"), &given(), "a>b a>c b>c");
    }
    for content in ["#(source target)\na b\nb c\n", "#left right count\na b 1\nb c 2\n"] {
        assert_links("file", content, &given(), "a>b b>c");
    }
}

#[test]
fn a_bad_row_gives_no_link_and_keeps_its_place() {
    for (format, content, expected) in [
        (InputFormat::NearestNeighbors, "1,2\n\"0\"x,2\n0,3\n0,x\n0,1\n", "0>1 0>2 2>0 2>3 4>0 4>1"),
        (InputFormat::Matrix, "0,1,1,0\n1,0,x,0\n\"0\"x,1,0,0\n0,1,0,0\n", "0>1 0>2 3>1"),
    ] {
        let input = read_as("file", content, &given().format(format).header(false).skip_bad_lines(true));
        assert_eq!((links(&input).as_str(), input.bad_lines), (expected, 2));
    }
}

#[test]
fn a_row_of_points_with_no_values_keeps_its_number() {
    let points = given().points(PointOptions::default().k(1));
    for row in [",", "\"1\"x,2"] {
        let content = format!("x,y\n0.5,0.5\n{row}\n0.6,0.6\n9.5,9.5\n9.6,9.6\n");
        assert!(refusal(&content, &points).contains("line 3"));
        assert_eq!(links(&read_as("file", content, &points.clone().skip_bad_lines(true))), "0>2 2>0 3>4 4>3");
    }
    let headless = ",\n0.5,0.5\n0.6,0.6\n";
    assert!(refusal(headless, &points).contains("line 1"));
    assert_eq!(links(&read_as("file", headless, &points.clone().skip_bad_lines(true))), "1>2 2>1");
    assert!(refusal("x\n0.5\n1.5\n\"\"\n5.5\n", &points).contains("line 4"));
    assert_links("file", "x,y\n0.5,0.5\n\n0.6,0.6\n,\n,\n", &points, "0>1 1>0");
    assert_links("file", "name,x,y\na,0.5,0.5\n,,\nb,0.6,0.6\n", &points, "a>b b>a");
}

#[test]
fn a_banner_counts_under_a_comment() {
    let entries = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n";
    for mark in ['%', '#'] {
        assert_links("file", &format!("{mark} from a tool\n{entries}"), &given(), "1>2 1>3 2>1 3>1");
    }
    let quoting = "% made from\n%%MatrixMarket matrix coordinate real general\n1 1 5\n1 2 3\n2 3 4\n";
    assert_eq!(links(&read(quoting)), "1>2 2>3");
}

#[test]
fn json_says_its_direction_in_any_way_and_loses_no_first_record() {
    let graph = |directed: &str| format!(r#"{{"directed": {directed}, "links": [{{"source": "a", "target": "b"}}]}}"#);
    for (directed, expected) in [("0", "a>b b>a"), ("\"False\"", "a>b b>a"), ("1", "a>b"), ("null", "a>b")] {
        assert_eq!(links(&read(graph(directed))), expected);
    }
    let with_attribute = r#"{"directed": false, "graph": {"directed": "?"}, "links": [{"source": "a", "target": "b", "directed": true}]}"#;
    assert_eq!(links(&read(with_attribute)), "a>b b>a");
    assert!(refusal(graph("\"partly\""), &given()).contains("true or false"));
    let mixed =
        "{\"from\": \"a\", \"to\": \"b\", \"directed\": true}\n{\"from\": \"b\", \"to\": \"c\", \"directed\": false}\n";
    assert_eq!(links(&read(mixed)), "a>b b>c c>b");
    assert!(refusal("{\"from\": \"a\"}\n{\"from\": \"b\", \"to\": \"c\"}\n", &given()).contains("line 1"));
}

#[test]
fn options_that_could_only_be_ignored_are_refused() {
    for (options, words) in [
        (given().delimiter(',').double_colons(true), "either"),
        (given().abs_weight(true), "no effect"),
        (given().two_mode(true).strict_ids(true), "two kinds"),
        (given().weight("w").points(PointOptions::default()), "do not go with them"),
    ] {
        assert!(refusal("a b\n", &options).contains(words), "{options:?}");
    }
    let error = Annotations::read("none", &AnnotateOptions::default().reading(given().transpose(true)), |_| true);
    assert!(error.unwrap_err().to_string().contains("table of attributes"));
}

#[test]
fn points_in_memory_take_no_columns_and_no_values_too_small_to_square() {
    let link = |values: [f64; 3], options: PointOptions| {
        let input = Input::from_points(Points::new(values.to_vec(), 1).unwrap(), &options.k(1), &Default::default());
        input.map_or_else(|error| error.to_string(), |input| links(&input))
    };
    let tiny = [0.0, 3e-200, 4e-200];
    assert!(link(tiny, PointOptions::default()).contains("too small"));
    assert_eq!(link(tiny, PointOptions::default().metric(Metric::Manhattan)), "0>1 1>2 2>1");
    assert!(link([0.0, 3.0, 4.0], PointOptions::default().columns("1")).contains("in a file"));
}
