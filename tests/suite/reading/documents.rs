//! JSON and GEXF.

use snndb::{ReadOptions, Value};

use super::{TREES, assert_all_read, assert_refused, links, names, read, read_as};

#[test]
fn json_as_each_tool_writes_it() {
    let ring =
        r#"{"source": "ash", "target": "elm"}, {"source": "elm", "target": "oak"}, {"source": "oak", "target": "ash"}"#;
    let by_place = r#"{"source": 0, "target": 1}, {"source": 1, "target": 2}, {"source": 2, "target": 0}"#;
    let with = |key: &str| ["ash", "elm", "oak"].map(|name| format!(r#"{{"{key}": "{name}", "x": NaN}}"#)).join(",");
    let wrapped = |items: &str| items.replace('{', r#"{"data": {"#).replace('}', "}}");
    let numbered = r#"{"id": "0", "name": "ash"}, {"id": "1", "name": "elm"}, {"id": "2", "name": "oak"}"#;
    let contents = [
        format!(r#"{{"directed": true, "graph": {{"a": [1]}}, "nodes": [{}], "edges": [{ring}]}}"#, with("id")),
        format!(r#"{{"links": [{ring}], "nodes": [{}]}}"#, with("name")),
        format!(r#"{{"nodes": [{}], "links": [{by_place}]}}"#, with("name")),
        format!(r#"{{"nodes": [{}], "links": [{by_place}]}}"#, with("id")),
        format!(r#"{{"elements": {{"nodes": [{}], "edges": [{}]}}}}"#, wrapped(numbered), wrapped(by_place)),
        format!(r#"{{"elements": [{}, {}]}}"#, wrapped(numbered), wrapped(by_place)),
        format!("[{ring}]"),
        ring.replace("}, ", "}\n").replace("source", "from").replace("target", "to"),
        r#"{"nodes": ["ash", "elm", "oak"], "edges": [["ash", "elm"], ["elm", "oak", 2], ["oak", "ash"]]}"#.to_owned(),
    ];
    assert_all_read(&contents.each_ref().map(String::as_str), TREES);
    let tuples =
        r#"{"links": [{"source": [0, 1], "target": 7}], "nodes": [{"id": [0, 1]}, {"id": 7}], "directed": false}"#;
    assert_all_read(&[tuples], "7>[0,1] [0,1]>7");
}

#[test]
fn json_keeps_long_ids_attributes_and_lone_nodes() {
    let input = read(r#"[{"source": 123456789012345678901234567890, "target": 123456789012345678901234567891}]"#);
    assert_eq!(links(&input), "123456789012345678901234567890>123456789012345678901234567891");
    let input = read(
        r#"{"nodes": [{"id": "a\"]", "age": 7, "tags": []}, {"id": "b"}, {"id": "c"}], "links": [{"source": "b", "target": "c"}]}"#,
    );
    assert_eq!(names(&input), ["a\"]", "b", "c"]);
    assert_eq!(input.attributes.iter().collect::<Vec<_>>(), [("a\"]", "age", Value::Integer(7))]);
    let scored = r#"[{"a": 1, "b": 2, "value": 9}, {"a": 2, "b": 3, "value": 1}]"#;
    assert_eq!(links(&read_as("file", scored, &ReadOptions::default().source("a").target("b").min_weight(5.0))), "1>2");
}

#[test]
fn json_larger_than_a_buffer_is_read_whole() {
    let items: Vec<String> = (0..60_000).map(|node| format!(r#"{{"source": "é{node}", "target": {node}}}"#)).collect();
    assert_eq!(read(format!("[{}]", items.join(",\n"))).graph.node_count(), 120_000);
    assert_refused(format!("[{},\n{{}}, 7]", items.join(",\n")), &["line 60001"]);
}

#[test]
fn bad_json_is_refused_with_its_line() {
    assert_refused("{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 1}]}", &["line 3", "lacks"]);
    assert_refused("{\"links\": [\n{\"source\": 1,\n\"target\" 2}]}", &["line 3", "malformed"]);
    assert_refused(r#"{"links": [{"source": 1, "target": 2}"#, &["cut short"]);
    assert_refused(
        r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}"#,
        &["\"0\", which no node has"],
    );
    assert_refused(r#"[{"source": null, "target": 1}]"#, &["null"]);
    assert_refused(r#"[{"source": "a\u0000", "target": 1}]"#, &["NUL"]);
    assert_refused("[[0, 1], [1, 0]]", &["JSON", "as an object"]);
    assert_refused(r#"{"a": ["b"]}"#, &["JSON has no edges"]);
    assert_refused(r#"{"links": [[1, 2]]} {"links": [[3, 4]]}"#, &["second graph"]);
    assert_refused(format!(r#"{{"a": {}"#, "[".repeat(1000)), &["nested too deeply"]);
}

#[test]
fn json_is_not_bent_to_fit() {
    assert_refused(r#"{"source": ["a", "b"], "target": ["b", "c"]}"#, &["found a list"]);
    assert_refused(r#"{"nodes": ["1", "2"], "links": [{"source": "0", "target": "1"}]}"#, &["which no node has"]);
    assert_refused(r#"{"elements": [{"group": "edges", "data": {"id": "e", "source": "a"}}]}"#, &["lacks"]);
    let two_weights = r#"[{"source": 1, "target": 2, "weight": 5}, {"source": 2, "target": 3, "value": 5}]"#;
    assert!(super::refusal(two_weights, &ReadOptions::default().min_weight(1.0)).contains("no weight"));

    let (ratings, by_keys) =
        (r#"[{"userId": 1, "movieId": 1}]"#, ReadOptions::default().source("userId").target("movieId"));
    assert!(read_as("file", ratings, &by_keys).warnings[0].contains("`two_mode`"));
    assert_eq!(links(&read_as("file", ratings, &by_keys.two_mode(true))), "userId:1>movieId:1");
}

fn gexf(graph: &str, edges: &str) -> String {
    format!(
        "<?xml version='1.0'?><!-- c --><gexf xmlns:viz='v'><graph {graph}>
        <attributes class='node'><attribute id='0' title='age' type='integer'><default>9</default></attribute></attributes>
        <attributes class='edge'><attribute id='0' title='p' type='double'/></attributes>
        <nodes><node id='a' label='A &amp; B'><attvalues><attvalue for='0' value='7'/></attvalues><viz:size value='1'/>
        <nodes><node id='b'/></nodes></node><node id='c'/></nodes>\n<edges>{edges}</edges></graph></gexf>"
    )
}

#[test]
fn gexf_has_directions_attributes_and_weights() {
    let edges = "<edge source='a' target='b' weight='3'/><edge source='b' target='c' type='mutual'/>";
    let input = read(gexf("defaultedgetype='directed'", edges));
    assert_eq!(links(&input), "A & B>b b>c c>b");
    let mut ages: Vec<_> = input.attributes.iter().map(|(node, _, value)| (node, value)).collect();
    ages.sort_by_key(|&(node, _)| node);
    assert_eq!(ages, [("A & B", Value::Integer(7)), ("b", Value::Integer(9)), ("c", Value::Integer(9))]);
    assert_eq!(links(&read_as("file", gexf("", edges), &ReadOptions::default().min_weight(2.0))), "A & B>b b>A & B");

    let edge = |target, p| {
        format!(
            "<edge source='b' target='{target}' type='directed'><attvalues><attvalue for='0' value='{p}'/></attvalues></edge>"
        )
    };
    let by_attribute = ReadOptions::default().max_weight(0.1).weight("p");
    assert_eq!(links(&read_as("file", gexf("", &(edge("a", 0.5) + &edge("c", 0.01))), &by_attribute)), "b>c");
    assert_refused(gexf("", "<edge source='a' target='z'/>"), &["line 6", "\"z\""]);
    assert_refused(gexf("", "<edge source='a'/>"), &["no target"]);
    assert_refused(gexf("", edges).replace("</gexf>", ""), &["cut short"]);
}

#[test]
fn the_values_of_json_records_overrule_their_keys() {
    let records = |keys: [&str; 3], rows: &[[&str; 3]]| -> Vec<String> {
        let entries =
            |row: &[&str; 3]| [0, 1, 2].map(|index| format!("{:?}: {:?}", keys[index], row[index])).join(", ");
        rows.iter().map(|row| format!("{{{}}}", entries(row))).collect()
    };
    let rows = [["ash", "elm", "web"], ["elm", "oak", "web"], ["oak", "ash", "web"]];
    for keys in [["regulator", "target", "source"], ["source", "target", "kind"]] {
        let records = records(keys, &rows);
        assert_all_read(&[&records.join("\n"), &format!("[{}]", records.join(","))], TREES);
    }
    let years =
        records(["name", "from", "to"], &[["ann", "1990", "1995"], ["bo", "1992", "1999"], ["cy", "1995", "2001"]]);
    assert_refused(years.join("\n"), &["years"]);
    assert_eq!(
        read_as("file", years.join("\n"), &ReadOptions::default().source("from").target("to")).graph.link_count(),
        3
    );
    let drugs = [["d1", "p1", "web"], ["d1", "p2", "web"], ["d2", "p1", "lab"], ["d3", "p3", "lab"]];
    assert_refused(
        records(["drug", "target", "source"], &drugs).join("\n"),
        &["`source` to drug and `target` to target"],
    );
}

#[test]
fn json_records_have_the_known_names_and_the_warnings_of_a_table() {
    assert_all_read(
        &[
            r#"{"sender": "ash", "receiver": "elm", "source": "mail"} {"sender": "elm", "receiver": "oak", "source": "mail"}"#,
        ],
        "ash>elm elm>oak",
    );
    let payments: String = (0..40)
        .map(|row| format!(r#"{{"payer": {row}, "payee": {}, "from": "EUR", "to": "GBP"}}"#, row + 50))
        .collect();
    assert!(read(payments).warnings[0].contains("most rows are repeats"));
    assert_refused(r#"[{"a": 1, "b": 2}]"#, &["`source` and `target`"]);
}

#[test]
fn json_records_with_unknown_keys_are_refused_with_those_keys() {
    assert_refused(r#"[{"home": "ash", "away": "elm"}]"#, &["its records have", "\"home\"", "\"away\"", "`source`"]);
}

#[test]
fn json_may_call_its_links_arcs_unless_it_is_a_map() {
    assert_all_read(
        &[r#"{"nodes": ["ash", "elm", "oak"], "arcs": [["ash", "elm"], ["elm", "oak"], ["oak", "ash"]]}"#],
        TREES,
    );
    assert_refused(r#"{"type": "Topology", "arcs": [[[0, 0], [1, 1]]]}"#, &["no edges"]);
    assert_refused("<gxl>\n<graph id=\"G\">\n", &["GXL"]);
}
