use super::{assert_all_read, assert_refused, links, names, options, read, read_as};

const PATH: &str = "1>2 2>1 2>3 3>2";

#[test]
fn matrix_market() {
    let symmetric = [
        "%%MatrixMarket matrix coordinate pattern symmetric\n% c\n\n4 4 2\n2 1\n3 2\n",
        "%MatrixMarket MATRIX Coordinate complex Hermitian \n3 3 2\n2 1 0 1\n3 2 1 0\n",
    ];
    assert_all_read(&symmetric, PATH);
    assert_eq!(names(&read(symmetric[0])), ["1", "2", "3", "4"]);
    assert_all_read(&["%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 2 1\n"], "1>2");
    assert_eq!(links(&read_as("bare.mtx.gz", "3 3 1\n1 2\n", &options(|_| {}))), "1>2");
    assert_refused("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 3 1\n", &["line 2", "not square"]);
    assert_refused("%%MatrixMarket matrix array real general\n1 1\n1\n", &["array"]);
    assert_refused("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", &["cut short"]);
    assert_refused("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n0 2\n", &["line 3", "from 1 to 3"]);
}

#[test]
fn pajek() {
    let contents = [
        "*Vertices 3\n*Edges\n1 2\n2 3 0.5 c Red\n",
        "% c\n*network x\n*vertices 3\n*arcs :1 \"r\"\n1 2\n2 1\n*EdgesList\n2 3\n",
        "*Vertices 3\n*Arcslist\n2 1 3\n1 2\n3 2\n",
        "*Vertices 3\n*Matrix\n0 1 0\n1 0\n2 0 1 0\n*Partition p\n*Vertices 3\n1\n1\n2\n",
    ];
    assert_all_read(&contents, PATH);
    assert_all_read(&["*Vertices 3 1\n*Matrix\n0 1\n"], "1>3");
    assert_eq!(
        names(&read("*Vertices 4\n1 \"Mo i Rana\" 0.1 0.2\n3 Oslo\n*Arcs\n1 2\n")),
        ["2", "4", "Mo i Rana", "Oslo"]
    );
    assert_refused("*Vertices 2\n*Edges\n1 3\n", &["line 3", "from 1 to 2"]);
    assert_refused("*Vertices 2\n*Matrix\n0 1\n", &["cut short"]);
    assert_refused("*Vertices 2\n*Edges\n1 2\n*Vertices 2\n", &["second network"]);
}

#[test]
fn metis() {
    assert_all_read(
        &[
            "% c\n3 2\n2\n1 3\n2\n",
            "3 2 1\n2 9\n1 9 3 8\n2 8\n",
            "3 2 111 2\n1 5 5 2 9\n1 5 5 1 9 3 8\n1 5 5 2 8\n",
            "4 2\n2\n1 3\n2\n\n",
        ],
        PATH,
    );
    assert_eq!(names(&read("3 1\n3\n\n1\n")), ["1", "2", "3"]);
    // A ring has two numbers on every line, as an edge list does.
    assert_eq!(read("4 4\n2 4\n1 3\n2 4\n1 3\n").graph.link_count(), 8);
    assert_eq!(links(&read_as("list.graph", "3 1\n1 2\n2 3\n", &options(|_| {}))), super::NUMBERS);
    assert_refused("5 5\n2 3 4\n1\n1 5\n", &["cut short"]);
    let error = snndb::Input::from_reader(
        "g.graph",
        &b"3 1\n2\n3\n\n"[..],
        &options(|options| options.format = Some(snndb::InputFormat::Metis)),
    );
    assert!(error.unwrap_err().to_string().contains("one end only"));
}

#[test]
fn dimacs() {
    assert_all_read(
        &[
            "c a graph\np edge 3 2\nn 1 5\ne 1 2\ne 3 2\n",
            "p sp 3 4\na 1 2 7\na 2 1 7\na 2 3 1\na 3 2 1\n",
            "p tw 3 2\n1 2\n2 3\n",
        ],
        PATH,
    );
    assert!(read("p col 9 2\ne 1 2\n").warnings[0].contains("cut short"));
    assert_refused("p edge 2 1\ne 1\n", &["line 2"]);
}

#[test]
fn sif() {
    assert_all_read(&["a pp b c\nb pd c\nlone\n", "a\tbinds to\tb\tc\nb\tbinds to\tc\n"], "a>b a>c b>c");
    let named = read_as("net.SIF", "a b\t1\tc d\nlone one\n", &options(|_| {}));
    assert_eq!(names(&named), ["a b", "c d", "lone one"]);
}

#[test]
fn gml() {
    let content = "Creator \"x\"\n# c\ngraph\n[ edge [ target 1 source 0 graphics [ id 7 ] ]\nnode [ id 0 label \"R&D &amp; caf&eacute; &#91;1]\" ] node [ id 1 ] node [ id 2 name \"lone\" ] directed 1 ]";
    let input = read(content);
    assert_eq!((links(&input).as_str(), input.graph.node_count()), ("R&D & café [1]>1", 3));
    assert_all_read(&["graph[node[id 1]node[id 2]edge[source 1 target 2]]"], "1>2 2>1");
    assert_refused("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", &["line 3", "\"2\""]);
    assert_refused("graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", &["line 3", "twice"]);
    assert_refused("graph [ node [ id 1 ] edge [ source 1 target 1 ]", &["cut short"]);
}

#[test]
fn graphml() {
    let document = |body: &str| {
        format!(
            "<?xml version='1.0'?>\n<graphml><key id='d' for='node' attr.name='label'/>\n<graph edgedefault='directed'>\n{body}</graph></graphml>"
        )
    };
    let nested = "<edge source='a' target='b&amp;'/><node id='a'><data key='d'>A &lt;<![CDATA[&]]>&#233;</data><graph edgedefault='undirected'><node id='b&amp;'/></graph></node>
        <node id='c'><data key='g'><y:ShapeNode><y:NodeLabel>drawn</y:NodeLabel></y:ShapeNode></data></node><edge source='c' target='b&amp;' directed='false'/>";
    assert_all_read(&[&document(nested)], "A <&é>b& b&>drawn drawn>b&");
    assert_refused(document("<node id='a'/>\n<hyperedge/>"), &["line 5", "hyperedge"]);
    assert_refused(document("<node id='a'/><edge source='a'/>"), &["no target"]);
    assert_refused(document("<node id='a'/><edge source='a' target='a'/>").replace("</graphml>", ""), &["cut short"]);
    let entities = "<!DOCTYPE g [<!ENTITY a 'aaaa'><!ENTITY b SYSTEM 'secret.txt'>]>\n<graphml>";
    for body in ["<node id='&a;'/>", "<node id='n'><data key='d'>&b;</data></node>"] {
        assert_refused(document(body).replace("<graphml>", entities), &["not expanded"]);
    }
}

#[test]
fn duplicate_labels_never_merge_nodes() {
    let content = "*Vertices 5\n1 x\n2 x\n3 \"x (1)\"\n4 5\n*Arcs\n1 2\n3 4\n";
    assert_eq!(names(&read(content)), ["5", "5 (4)", "x (1)", "x (1) (1)", "x (2)"]);
    assert_eq!(links(&read_as("file", content, &options(|options| options.ignore_labels = true))), "1>2 3>4");
    assert_eq!(links(&read("*Vertices 2\n1 kind\n2 kind\n*Arcs\n1 2\n")), "1>2");
}

#[test]
fn min_weight_works_in_every_format_with_weights() {
    let contents = [
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 1\n", "*Vertices 3\n*Edges\n1 2 5\n2 3\n", "3 2 1\n2 5\n1 5 3 1\n2 1\n", "p edge 3 2\ne 1 2 5\ne 2 3 1\n",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 weight 1 ] ]",
        "<graphml><key id='w' for='edge' attr.name='weight'><default>5</default></key><graph><node id='1'/><node id='2'/><node id='3'/>
         <edge source='1' target='2'/><edge source='2' target='3'><data key='w'>1</data></edge></graph></graphml>",
    ];
    for content in contents {
        let input = read_as("file", content, &options(|options| options.min_weight = Some(2.0)));
        assert_eq!((links(&input).as_str(), input.graph.node_count()), ("1>2 2>1", 3), "{content}");
    }
}

#[test]
fn a_score_is_a_weight_in_gml_and_graphml() {
    let contents = [
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 score 5 ] edge [ source 2 target 2 score 1 ] ]",
        "<graphml><key id='c' for='edge' attr.name='count'/><key id='s' for='edge' attr.name='Score'/><graph><node id='1'/><node id='2'/>
         <edge source='1' target='2'><data key='s'>5</data><data key='c'>0</data></edge><edge source='2' target='2'><data key='s'>1</data></edge></graph></graphml>",
    ];
    for content in contents {
        let input = read_as("file", content, &options(|options| options.min_weight = Some(2.0)));
        assert_eq!((links(&input).as_str(), input.weak_links), ("1>2 2>1", 1), "{content}");
    }
}

#[test]
fn a_comment_is_no_banner() {
    for comment in
        ["%MatrixMarket export", "% MatrixMarket file from an array", "%%MatrixMarket matrix array real general"]
    {
        assert_all_read(
            &[&format!("%%MatrixMarket matrix coordinate pattern symmetric\n{comment}\n3 3 2\n2 1\n3 2\n")],
            PATH,
        );
    }
    assert_all_read(&["% MatrixMarket was the source\n1 2\n2 1\n2 3\n3 2\n"], PATH);
}

#[test]
fn pajeks_dialects_and_labels() {
    let contents = [
        "*Network n\n*Description \"d\"\n*Date \"1/2/2003\"\n*Vertices 3\n*Edges\n1 2\n2 3\n",
        "*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n*Vertices 3\n*Edges\n1 2\n2 3\n",
        "*Vertices 3\n*Bipartite 2\n1 2\n2 1\n*Links\n2 3\n3 2\n",
    ];
    assert_all_read(&contents, PATH);
    let labels = "*Vertices 4\n1 \"a &#34;b&#34; &amp;\"\n2 山田\u{3000}太郎 0.1\n3 'c d' 0.1\n4 'tis\n*Arcs\n1 2\n";
    assert_eq!(names(&read(labels)), ["'tis", "a \"b\" &amp;", "c d", "山田\u{3000}太郎"]);
}

#[test]
fn metis_whose_first_lists_name_only_later_nodes() {
    let half = 2500;
    let line = |node: usize| {
        let (other_side, step) = if node < half { (half, 1) } else { (0, half - 1) };
        format!("{} {}\n", other_side + node % half + 1, other_side + (node + step) % half + 1)
    };
    let input = read(format!("5000 5000\n{}", (0..2 * half).map(line).collect::<String>()));
    assert_eq!((input.graph.node_count(), input.graph.link_count()), (5000, 10_000));
}

#[test]
fn sif_names_may_be_hashtags() {
    assert_all_read(&["#a b\tpp\tc\n# note\nc\tpp\t#a b\n"], "#a b>c c>#a b");
    assert!(read("a pp b\n#c pp b\n").warnings[0].contains("line 2 was skipped"));
}

#[test]
fn gml_by_its_own_rules() {
    let contents = [
        "meta [ a 1 graph [ b 2 ] ]\ngraph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 01 target +2 ] ]",
        "graph [ node [ id 7 name \"1\" label \"x\" ] node [ id 8 name \"2\" label \"x\" ] edge [ source 7 target 8 ] ]",
    ];
    assert_all_read(&contents, "1>2 2>1");
}

#[test]
fn xml_is_decoded_once_whatever_it_declares() {
    let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xE9'/><node id='a'/><edge source='a' target='\xE9'/></graph></graphml>";
    assert_eq!(names(&read(latin)), ["a", "é"]);
}

#[test]
fn formats_that_are_not_read_are_named_also_after_a_comment() {
    let cases = [
        ("dl\nN=3\nformat=edgelist1\ndata:\n1 2\n", "UCINET"),
        ("% c\nDL n = 3\ndata:\n0 1 0\n", "UCINET"),
        ("/* a\nb */\ngraph {\n1 -- 2;\n}", "DOT"),
        ("// c\nstrict digraph \"a b\"\n{ node [shape=box]; a -> b }", "DOT"),
        ("<!-- c -->\n<graph xmlns='http://www.cs.rpi.edu/XGMML'>\n<node id='1'/>", "XGMML"),
        ("# cmd: mcxload\n(mclheader\nmcltype matrix\n)", "MCL"),
    ];
    for (content, kind) in cases {
        assert_refused(content, &[kind]);
    }
    assert_all_read(&["graph x {}\nx dl {}\n"], "graph>x x>dl");
    assert_all_read(&["dl n\nn m\n"], "dl>n n>m");
}
