//! The numbers that are kept from each kind of file.

use snndb::{Input, InputFormat, ReadOptions, StrengthRule};

use super::read_as;
use crate::support::for_each_seed;

fn by(rule: StrengthRule) -> ReadOptions {
    ReadOptions::default().strength(rule)
}

fn strengths(input: Input) -> String {
    let weighted = input.graph.weigh(&Default::default()).unwrap();
    let edges = weighted.edges().map(|edge| format!("{}-{}:{}", edge.source, edge.target, edge.strength().unwrap()));
    edges.collect::<Vec<_>>().join(" ")
}

fn refusal(name: &str, content: &str, options: &ReadOptions) -> String {
    Input::from_reader(name, content.as_bytes(), options).unwrap_err().to_string()
}

#[test]
fn every_format_with_weights_gives_them() {
    let xml_edges = |edge: fn(u8, u8, f32) -> String| [edge(1, 2, 0.5), edge(2, 1, 2.0), edge(2, 3, 4.0)].concat();
    let graphml = format!(
        "<graphml><key id='w' for='edge' attr.name='weight'/><graph><node id='1'/><node id='2'/><node id='3'/>{}</graph></graphml>",
        xml_edges(|a, b, weight| format!("<edge source='{a}' target='{b}'><data key='w'>{weight}</data></edge>"))
    );
    let gexf = format!(
        "<gexf><graph><nodes><node id='1'/><node id='2'/><node id='3'/></nodes><edges>{}</edges></graph></gexf>",
        xml_edges(|a, b, weight| format!("<edge source='{a}' target='{b}' weight='{weight}'/>"))
    );
    let gml = format!(
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] {} ]",
        xml_edges(|a, b, weight| format!("edge [ source {a} target {b} value {weight} ] "))
    );
    let json = xml_edges(|a, b, weight| format!("{{\"source\": {a}, \"target\": {b}, \"weight\": {weight}}}\n"));
    let files = [
        (InputFormat::EdgeList, "1 2 0.5\n2 1 2\n2 3 4\n3 3 9\n"),
        (InputFormat::EdgeList, "Score;Target;Source\n0,5;2;1\n\n2;1;2\n4;3;2\n"),
        (InputFormat::EdgeList, "1 2 {'weight': 0.5}\n2 1 {'weight': 2}\n2 3 {'weight': 4}\n"),
        (InputFormat::AdjacencyList, "1 2:0.5\n2 1:2 3:4\n"),
        (InputFormat::Matrix, ",1,2,3\n1,0,0.5,0\n2,2,0,4\n3,0,0,0\n"),
        (InputFormat::MatrixMarket, "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 0.5\n2 1 2\n2 3 4\n"),
        (InputFormat::Pajek, "*Vertices 3\n*Arcs\n1 2 0.5\n2 1 2\n*Edges\n2 3 4\n"),
        (InputFormat::Dimacs, "p sp 3 3\na 1 2 0.5\na 2 1 2\na 2 3 4\n"),
        (InputFormat::GraphMl, &graphml),
        (InputFormat::Gexf, &gexf),
        (InputFormat::Gml, &gml),
        (InputFormat::Json, &json),
    ];
    for (format, content) in files {
        let found = StrengthRule::ALL.iter().map(|&rule| strengths(read_as("g", content, &by(rule).format(format))));
        assert_eq!(Vec::from_iter(found), ["1-2:2 2-3:4", "1-2:2.5 2-3:4", "1-2:2 2-3:1"], "{content}");
    }
}

#[test]
fn an_edge_that_its_format_spells_out_both_ways_counts_once() {
    let sum = by(StrengthRule::Sum);
    assert_eq!(strengths(read_as("g.graph", "3 2 1\n2 5\n1 5 3 7\n2 7\n", &sum)), "1-2:5 2-3:7");
    let symmetric = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 7\n";
    assert_eq!(strengths(read_as("g.mtx", symmetric, &sum)), "1-2:5 2-3:7");
    assert_eq!(strengths(read_as("g", "1 2 5\n2 3 7\n", &sum.undirected(true))), "1-2:5 2-3:7");
}

#[test]
fn a_weight_that_a_format_implies_is_1() {
    let sum = by(StrengthRule::Sum);
    assert_eq!(strengths(read_as("g.net", "*Vertices 3\n*Edges\n1 2\n2 3 7\n", &sum)), "1-2:1 2-3:7");
    assert_eq!(strengths(read_as("g", ",a,b,c\na,0,1,0\nb,0,0,7\nc,0,0,0\n", &sum)), "a-b:1 b-c:7");
}

#[test]
fn the_distances_beside_nearest_neighbours_are_their_weights() {
    let table = "nn1,nn2,dist1,dist2\n1,2,0.5,1.5\n0,2,0.5,2.5\n0,1,1.5,2.5\n";
    let options = by(StrengthRule::Max).format(InputFormat::NearestNeighbors).max_weight(2.0);
    assert_eq!(strengths(read_as("g", table, &options)), "0-1:0.5 0-2:1.5");
}

#[test]
fn strengths_see_the_weights_as_the_bounds_do() {
    let rows = "source,target,p,r\na,b,9,-3\nb,a,9,0.5\na,b,9,2\nb,c,9,0.1\n";
    let of_r = |rule| by(rule).weight("r");
    assert_eq!(strengths(read_as("g", rows, &of_r(StrengthRule::Sum))), "a-b:-0.5 b-c:0.1");
    assert_eq!(strengths(read_as("g", rows, &of_r(StrengthRule::Max).abs_weight(true))), "a-b:3 b-c:0.1");
    assert_eq!(strengths(read_as("g", rows, &of_r(StrengthRule::Sum).min_weight(0.5))), "a-b:2.5");
    assert_eq!(strengths(read_as("g", rows, &of_r(StrengthRule::Count).abs_weight(true).min_weight(1.0))), "a-b:2");
}

#[test]
fn a_weight_that_is_missing_or_no_number_is_an_error_with_its_line() {
    for name in ["", "n"] {
        for bad in ["", "high", "NA", "nan", "inf", "1e999", "1-2"] {
            // Far enough down for the fast paths to meet it.
            let row = |row: u32| format!("{name}{row},{name}{},{}\n", row + 1, if row == 3000 { bad } else { "2" });
            let text = "source,target,weight\n".to_owned() + &(0..4000).map(row).collect::<String>();
            for rule in [StrengthRule::Max, StrengthRule::Sum] {
                let message = refusal("g.csv", &text, &by(rule));
                assert!(message.starts_with("g.csv, line 3002: found ") && message.contains("weight"), "{message}");
            }
            assert_eq!(read_as("g.csv", &text, &by(StrengthRule::Sum).skip_bad_lines(true)).bad_lines, 1);
            assert_eq!(read_as("g.csv", &text, &by(StrengthRule::Count)).graph.edge_count(), 4000);
        }
    }
    let max = by(StrengthRule::Max);
    assert!(refusal("g", "a,b\nb,c\n", &max).contains("no column of weights"));
    assert!(refusal("g.sif", "a pp b\n", &max).contains("line 1: found no weight"));
    assert!(refusal("g", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", &max).contains("line 3"));
}

#[test]
fn sums_do_not_depend_on_the_order_of_the_lines_or_on_the_path_that_reads_them() {
    for_each_seed(6, |rng| {
        let name = rng.choice(["", "n"]).unwrap();
        let mut row = |_| {
            format!(
                "{name}{},{name}{},{:e}",
                rng.u8(..30),
                rng.u8(..30),
                (rng.f64() - 0.3) * 10f64.powi(rng.i32(-9..9))
            )
        };
        let mut lines: Vec<String> = (0..6000).map(&mut row).collect();
        // The fast paths look for LF.
        let [first, second] = ["\n", "\r"].map(|end| {
            rng.shuffle(&mut lines);
            strengths(read_as("g", format!("from,to,weight{end}{}{end}", lines.join(end)), &by(StrengthRule::Sum)))
        });
        assert_eq!(first, second);
    });
}

#[test]
fn a_column_that_is_given_as_the_weight_is_no_end() {
    let input = read_as("g.csv", "n,p,q\n5,1,2\n5,2,3\n7,3,1\n", &by(StrengthRule::Sum).weight("n"));
    assert_eq!(strengths(input), "1-2:5 1-3:7 2-3:5");
}

#[test]
fn the_only_column_after_the_ends_has_the_weights_despite_an_empty_one_or_a_bad_cell() {
    let sum = by(StrengthRule::Sum);
    assert_eq!(strengths(read_as("g.csv", "from,to,minutes,\na,b,3,\nb,c,4,\n", &sum)), "a-b:3 b-c:4");
    let message = refusal("g.csv", "from,to,minutes\na,b,3\nb,c,n/a\nc,d,5\n", &sum);
    assert!(message.contains("line 3") && message.contains("n/a"), "{message}");
}
