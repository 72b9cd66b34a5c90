use crate::support::{FIVE_NODES, Workdir};

const ALL: &str = "SELECT node, key, quote(value) FROM attributes ORDER BY node, key";

#[track_caller]
fn annotated(flags: &str, content: impl AsRef<[u8]>) -> String {
    let dir = Workdir::with_store(FIVE_NODES);
    let run = dir.write("table", content).run(&format!("annotate g.db table {flags}")).ok();
    assert!(!run.stderr.contains("warning"), "{run:?}");
    dir.sql(ALL)
}

#[test]
fn reads_a_table_as_people_have_it() {
    let utf16: Vec<u8> = "\u{FEFF}id\tteam\r\n0\tå b\r\n1\tc\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let contents: [(&str, &[u8]); 13] = [
        ("", "id,team\n0,å b,\n1,c,\n".as_bytes()),
        ("--key team", "0,å b,\n1,c,\n".as_bytes()),
        ("", "id,team\n0,å b\n1,c\n".as_bytes()),
        ("", &utf16),
        ("", b"sep=;\nid;team\n0;\xE5 b\n\n1;c\n1;c\n"),
        ("", "Teams\n\nid , team\n 0 , å b\n1,c,\n".as_bytes()),
        ("", "\"team\"\n\"0\" \"å b\"\n\"1\" \"c\"\n".as_bytes()),
        ("", ",team\n0,å b\n1,c\n".as_bytes()),
        ("", "#id\tteam\n0\tå b\n1\tc\n".as_bytes()),
        ("--key team", "0\tå b\n1\tc\n".as_bytes()),
        ("--key team --header", "id,x\n0,å b\n1,c\n".as_bytes()),
        ("--node id", "team,id\nå b,0\nc,1\n".as_bytes()),
        ("--node 2 --key team", "å b|0\nc|1\n".as_bytes()),
    ];
    for (flags, content) in contents {
        assert_eq!(annotated(flags, content), "0,team,'å b' 1,team,'c'", "{:?}", String::from_utf8_lossy(content));
    }
}

#[test]
fn numbers_are_numbers_unless_that_would_lose_something() {
    let value_of = |cells: [&str; 3]| {
        let table = format!("id;x\n0;{}\n1;{}\n2;{}\n", cells[0], cells[1], cells[2]);
        annotated("", table).replace("x,", "")
    };
    assert_eq!(value_of(["9", "10", "007"]), "0,9 1,10 2,'007'");
    assert_eq!(value_of(["1e3", "0,50", "NA"]), "0,1000.0 1,0.5");
    assert_eq!(value_of(["2310009E13", "1.10", "Actb"]), "0,'2310009E13' 1,'1.10' 2,'Actb'");
    assert_eq!(value_of(["NA", "NO", "0.5"]), "0,'NA' 1,'NO' 2,0.5");
    assert_eq!(value_of(["18446744073709551616", "+47", ""]), "0,'18446744073709551616' 1,'+47'");
}

#[test]
fn text_that_looks_as_if_it_were_to_compare_as_a_number_gets_a_warning() {
    for (table, word, values) in [
        ("id,x\n0,1e-05\n1,0.50\n2,Inf\n", "\"Inf\"", "real real text"),
        ("id\tx\n0\t3,10\n1\t3,1\n", "\"3,10\"", "text text"),
    ] {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.pipe("annotate g.db -", table).ok().says(word).says("was kept as text");
        assert_eq!(dir.sql("SELECT typeof(value) FROM attributes ORDER BY node"), values);
    }
}

#[test]
fn graphml_has_truth_values_and_empty_ones() {
    let dir = Workdir::with_store(
        r#"<graphml><key id="ok" for="node" attr.type="boolean"><default>False</default></key><graph>
        <node id="a"><data key="ok">True</data></node><node id="b"><data key="ok">1</data></node><node id="c"/>
        <node id="d"><data key="ok"/></node><edge source="a" target="b"/></graph></graphml>"#,
    );
    assert_eq!(dir.sql(ALL), "a,ok,1 b,ok,1 c,ok,0");
}

#[test]
fn names_that_match_no_node_are_reported() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("annotate g.db -", "id,age\n0,9\n00,3\n1,10\nx,4\n").ok().says("2 values").says("\"00\", \"x\"");
    assert_eq!(dir.sql("SELECT node FROM attributes WHERE value > 9"), "1");
    dir.pipe("annotate g.db -", "id,age\ny,30\n").exits(1).says("none of the 1 names");
}

#[test]
fn a_later_table_replaces_only_the_values_that_it_has() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("annotate g.db -", "id,a,b\n0,1,2\n1,3,4\n").ok();
    dir.pipe("annotate g.db -", "id,a,b\n0,5,\n").ok();
    assert_eq!(dir.sql(ALL), "0,a,5 0,b,2 1,a,3 1,b,4");
}

#[test]
fn what_is_unclear_is_refused_and_changes_nothing() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (flags, content, words) in [
        ("", "0 7\n1 8\n", "pass --key"),
        ("", "gone,red\n0,blue\n1,red\n", "pass --key"),
        ("--key a", "0,7,7\n1,8,8\n", "there are 2"),
        ("", ",id,age\n0,3,30\n1,4,40\n", "pass --node 2"),
        ("", "age,id\n30,3\n40,4\n", "pass --node 2"),
        ("", "id,a,a\n0,1,2\n", "two columns are named"),
        ("", "id,a\n0,1\n1,1\n0,2\n", "line 4: the node \"0\" has an earlier row"),
        ("", "id,a\n0,1\n1,2\n2,x,y\n3,1\n", "line 4: found 3 fields"),
        ("--node name", "id,a\n0,1\n", "no column \"name\""),
        ("", "", "found no row"),
        ("", "B cell\nDendritic\nT cell\nDendritic\n", "no nodes for them"),
        ("--key type", "Dendritic\nCD4+ T reg\nB cell\nDendritic\n", "no nodes for them"),
        ("--key type", "1\n1\n2\n0\n", "no nodes for them"),
    ] {
        dir.pipe(&format!("annotate g.db - {flags}"), content).exits(1).says(words);
    }
    assert_eq!(dir.sql(ALL), "");
}

#[test]
fn gml_and_graphml_bring_their_attributes() {
    let gml =
        "graph [ node [ id 1 label \"a\" Value 7 code \"007\" graphics [ x 1 ] ] node [ id 2 label \"b\" Value 0.5 ]
        edge [ source 1 target 2 ] ]";
    let graphml = r#"<graphml><key id="l" for="node" attr.name="label"/><key id="c" for="node" attr.name="code"/>
        <key id="v" for="node" attr.name="Value" attr.type="double"><default>0.5</default></key><graph>
        <node id="1"><data key="l">a</data><data key="v">7</data><data key="c">007</data></node>
        <node id="2"><data key="l">b</data></node><edge source="1" target="2"/></graph></graphml>"#;
    for content in [gml, graphml] {
        let dir = Workdir::with_store(content);
        assert_eq!(dir.sql(ALL), "a,Value,7 a,code,'007' b,Value,0.5");
        dir.run("import ids.db g.txt --ignore-labels").ok();
        let labels = dir.run_with("sql ids.db", "SELECT node, value FROM attributes WHERE key = 'label'");
        assert_eq!(labels.ok().rows(), "1,a 2,b");
    }
    let dir = Workdir::with_store(FIVE_NODES);
    dir.pipe("add g.db -", gml).ok();
    assert_eq!(dir.sql("SELECT count(*) FROM attributes"), "3");
}

#[test]
fn graphml_carries_attributes_and_a_kept_result_out_and_in_again() {
    let dir = Workdir::with_store("AT&T,b\nb,c\nc,AT&T\nc,d\n");
    dir.pipe("annotate g.db -", "id,degree,a <b>,year\nAT&T,PhD,x & y,1885\nd,,007,2.5\n").ok();
    dir.run("clusters g.db --tau 1 --save strong").ok();
    dir.run("export g.db graphml --saved strong -o g.graphml").ok();
    assert!(dir.text("g.graphml").contains("<data key=\"name\">AT&#38;T</data>"));
    let query = "SELECT node, key, quote(value) FROM attributes WHERE node IN ('AT&T', 'd') ORDER BY node, key";
    assert_eq!(
        dir.run_with("sql g.graphml", query).ok().rows(),
        "AT&T,a <b>,'x & y' AT&T,attribute_degree,'PhD' AT&T,cluster,1 AT&T,degree,2 AT&T,year,1885 \
         d,a <b>,'007' d,degree,1 d,year,2.5"
    );
}

#[test]
fn a_key_renames_a_column_that_plainly_has_a_header() {
    let dir = Workdir::with_store(crate::support::FIVE_NODES);
    let run =
        dir.write("labels.txt", "node label\n0 1\n1 1\n2 7\n").run("annotate g.db labels.txt --key department").ok();
    assert!(!run.says("header on line 1").stderr.contains("warning"));
    assert_eq!(dir.sql("SELECT key, sum(value) FROM attributes"), "department,9");
}

#[test]
fn labels_that_may_be_out_of_line_with_numbered_points_get_a_warning() {
    let dir = Workdir::new();
    dir.write("p.csv", "x,y\n0.5,0.5\n0.6,0.6\n9.5,9.5\n9.6,9.6\n");
    let assert_quiet = |stderr: String| assert!(!stderr.contains("warning"), "{stderr}");
    assert_quiet(dir.run("import g.db p.csv --points -k 1").ok().stderr);
    assert_quiet(dir.run("import g.db p.csv --points -k 1 --replace").ok().stderr);
    assert_quiet(dir.pipe("annotate g.db - --key type", "0,a\n1,a\n2,b\n3,b\n").ok().stderr);
    dir.pipe("annotate g.db - --key type", "1,a\n2,a\n3,b\n4,b\n").ok().says("no row for 1 of the 4 points");
    dir.pipe("annotate g.db -", "code,type\n0,a\n0,a\n1,b\n1,b\n1,b\n").ok().says("may hold classes");
    dir.run("import g.db p.csv --points -k 1 --replace").ok().says("[\"type\"] of its earlier graph");
}

#[test]
fn a_default_never_replaces_a_value_under_the_same_name() {
    let dir = Workdir::with_store(
        r#"<graphml><key id="i" for="node" attr.name="age" attr.type="long"><default>1</default></key>
        <key id="d" for="node" attr.name="age" attr.type="double"><default>1</default></key><graph>
        <node id="a"><data key="i">7</data></node><node id="b"><data key="d">2.5</data></node><node id="c"/>
        <edge source="a" target="b"/></graph></graphml>"#,
    );
    assert_eq!(dir.sql(ALL), "a,age,7 b,age,2.5 c,age,1");
}

#[test]
fn graphml_has_no_two_columns_that_differ_only_in_case_and_spells_infinity_as_xml_schema_does() {
    let dir = Workdir::with_store(FIVE_NODES);
    let keys = ["Name", "CLUSTER", "Kind", "kind", "attribute_name", "Été", "été"];
    for key in keys {
        dir.run_with("sql g.db --write", &format!("INSERT INTO attributes VALUES (0, '{key}', '{key}')")).ok();
    }
    dir.run_with("sql g.db --write", "INSERT INTO attributes VALUES (0, 'x', 9e999), (1, 'x', -9e999)").ok();
    let text = dir.run("export g.db graphml --tau 1").ok().stdout;
    let of_nodes = text.split("for=\"node\" attr.name=\"").skip(1);
    let names: Vec<&str> = of_nodes.map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(
        names.join(" "),
        "name degree cluster attribute_CLUSTER Kind attribute_attribute_Name attribute_name attribute_kind x Été \
         attribute_été"
    );
    assert!(text.contains(">INF<") && text.contains(">-INF<"), "{text}");
}
