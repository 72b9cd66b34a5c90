use snndb::ReadOptions;

use super::{NUMBERS, TREES, assert_all_read, assert_refused, links, names, options, read, read_as, refusal};

#[test]
fn separators_and_blanks() {
    let contents = [
        "1 2\n2 3\n3 1",
        "1\t2\n2\t3\n3\t1\n",
        "1,2\n2,3\n3,1\n",
        "1;2\n2;3\n3;1\n",
        "1|2\n2|3\n3|1\n",
        "  1    2 \n\n2 3\n \n3  1\n",
        "1, 2\n2 , 3\n3,\t1\n",
        "1\t2\n2 3\n3\t\t1\n",
        "1\t\t2\n2\t\t3\n3\t\t1\n",
        "sep=:\n1:2\n2:3\n3:1\n",
        "1,2,\n2,3,\n3,1,\n",
        "1 2 0,5\n2 3 0,7\n3 1 1,5\n",
        "1,2,a;b\n2,3,c;d\n3,1,e;f\n",
        "1 2\r2 3\r3 1\r",
        "1 2\r\n2 3\n3 1\r\n\u{1a}",
        "# a\n% b\n1 2 # c\n2 3\n# d\n3 1\n",
        "\"1\" \"2\"\n\"2\" \"3\"\n\"3\"\t\"1\"\n",
        "1 2 {}\n2 3 {'w': 1, 'x': 'a b'}\n3 1 {'w': 2}\n",
        "1 2\n2 3 0.5\n3 1\n",
        "1 -> 2\n2 -> 3\n3 -> 1\n",
    ];
    assert_all_read(&contents, NUMBERS);
}

#[test]
fn names_keep_what_only_looks_like_a_separator() {
    assert_all_read(
        &[
            "New York,Mo i Rana\nMo i Rana,Oslo\n",
            "New York\tMo i Rana\nMo i Rana\tOslo\n",
            "\"New York\" \"Mo i Rana\"\n\"Mo i Rana\" Oslo\n",
        ],
        "Mo i Rana>Oslo New York>Mo i Rana",
    );
    assert_all_read(
        &["a, b;c, d\nc, d;e, f\n", "\"a, b\", \"c, d\"\n\"c, d\" ,\"e, f\"\n", "a, b\tc, d\nc, d\te, f\n"],
        "a, b>c, d c, d>e, f",
    );
    assert_all_read(&["sp|P1|X sp|P2|Y\nsp|P2|Y sp|P1|X\n"], "sp|P1|X>sp|P2|Y sp|P2|Y>sp|P1|X");
    assert_all_read(&["\"Al\" Y\tb\nb\tc\n", "\"\"\"Al\"\" Y\",b\nb,c\n"], "\"Al\" Y>b b>c");
    assert_all_read(&["a#1 b%\nb% 5\"\n"], "a#1>b% b%>5\"");
    assert_all_read(&["# tags\n#rust,#go\n#go,c\n"], "#go>c #rust>#go");
}

#[test]
fn numbers_are_text() {
    let input = read("007 7\n1e5 100000\n4294967297 1\n9007199254740993 9007199254740992\n-0 0\n+1 -1\n");
    assert_eq!(names(&input).join(" "), "-1 0 1 7 100000 4294967297 9007199254740992 9007199254740993 +1 -0 007 1e5");
    assert_eq!(names(&read("1 2\n2 3\n03 1\n2 4000000000\n")), ["1", "2", "3", "4000000000", "03"]);
}

#[test]
fn headers_titles_and_columns() {
    let contents = [
        "ash,elm\nelm,oak\noak,ash\n",
        "SOURCE,Target\nash,elm\nelm,oak\noak,ash\n",
        "w,to,from\n1,elm,ash\n2,oak,elm\n3,ash,oak\n",
        "gene_a\tgene_b\nash\telm\nelm\toak\noak\tash\n",
        ":START_ID(Tree),since:int,:END_ID(Tree),:TYPE\nash,1,elm,T\nelm,2,oak,T\noak,3,ash,T\n",
        "#node1\tnode2\tscore\nash\telm\t1\nelm\toak\t1\noak\tash\t1\n",
        "# target source\nelm ash\noak elm\nash oak\n",
        "buyer,seller,amount\nash,elm,5\nelm,oak,7\noak,ash,1\n",
        "Trees, 2024\n\nsrc,dst\nash,elm\n,\nelm,oak\noak,ash\n",
        "Trees;;\n;;\nash;elm;0,5\nelm;oak;1\noak;ash;2\n",
        ",0,1\n0,ash,elm\n1,elm,oak\n2,oak,ash\n",
        "0,1\nash,elm\nelm,oak\noak,ash\n",
        "0,ash,elm\n1,elm,oak\n2,oak,ash\n",
        "\"\",\"V1\",\"V2\"\n\"1\",\"ash\",\"elm\"\n\"2\",\"elm\",\"oak\"\n\"3\",\"oak\",\"ash\"\n",
        "\"from\" \"to\"\n\"1\" \"ash\" \"elm\"\n\"2\" \"elm\" \"oak\"\n\"3\" \"oak\" \"ash\"\n",
        "source interaction target\nash pp elm\nelm pp oak\noak pp ash\n",
        "source,target\nash,elm,1\nelm,oak,2\noak,ash,3\n",
    ];
    assert_all_read(&contents, TREES);
    assert_all_read(
        &[
            "buyer seller\n1 2\n2 3\n3 1\n",
            "My graph of 2024\n1 2\n2 3\n3 1\n",
            "Unnamed: 0,a,b\n5,1,2\n6,2,3\n9,3,1\n",
            "1 2 0.5\n2 3 0.7\n3 1 0.1\n",
            "1 2 1\n2 3 1\n3 1 1\n",
        ],
        NUMBERS,
    );
}

#[test]
fn a_data_row_is_not_taken_for_a_header() {
    assert_all_read(&["node1,node2\nnode2,node3\n"], "node1>node2 node2>node3");
    assert_all_read(&["u v\nv w\n"], "u>v v>w");
    assert_all_read(&["a 1\n1 2\n2 3\n"], "1>2 2>3 a>1");
    assert_all_read(&["a,b\nb,source\nsource,target\n"], "a>b b>source source>target");
}

#[test]
fn what_may_be_misread_gets_a_warning_with_its_line() {
    let cases = [
        ("buyer,seller\nash,elm\nelm,oak\n", "line 1 was read as an edge"),
        ("a b\n#b c\nc a\n", "line 2: \"#b c\" was skipped as a comment"),
        ("from,to\na,b\nfrom,to\nb,c\n", "line 3: \"from,to\" repeats the header"),
        ("1 2 5\n2 3 5\n3 1\n", "line 3: \"3 1\" has fewer fields"),
        ("a,b\nb,NA\n", "line 2: \"NA\""),
        ("a,b\nb,\"c\nd\"\n", "line break"),
        ("1,2.0\n2,1.0\n", "\"1\" and \"1.0\" are two nodes"),
        ("1 2 3\n2 3 1\n3 1 2\n", "may hold row numbers"),
        ("0,1\n10,20\n20,30\n", "if it is a header"),
        ("4 3\n0 1\n1 2\n2 3\n", "numbers of nodes and edges"),
        ("source sink\nsource a\na sink\n", "its names are nodes too"),
        ("a,b\n% fat,b\nb,c\n", "line 2: \"% fat,b\" was skipped"),
    ];
    for (content, warning) in cases {
        let warnings = read(content).warnings.join("\n");
        assert!(warnings.contains(warning), "{content:?} gave {warnings:?}");
    }
    assert!(read(format!("{}Total,9\n", "1,2\n".repeat(20))).warnings[0].contains("line 21: \"Total\""));
}

#[test]
fn malformed_and_ambiguous_files_are_refused() {
    assert_refused("1 2\n2 3\n3", &["file, line 3", "found \"3\"", "expected a source and a target"]);
    assert_refused("from,to\r\na,b\r\n\"x\ny\",c\r\nb,\r\n", &["line 5"]);
    assert_refused("a,b\n\"b,c\nc,d\nd,a\n", &["line 2", "quote to be closed"]);
    assert_refused("a,b\n\"b\"x,c\nc,a\n", &["line 2", "closing quote"]);
    assert_refused("a,b\nSmith, J,b\nb,c\n", &["line 2", "3 fields", "expected 2"]);
    assert_refused("0 1 2 3\n1 2\n2 3\n", &["line 1", "4 fields"]);
    assert_refused("2024-01-01,7,8\n2024-01-02,8,9\n", &["`source` to 2 and `target` to 3"]);
    assert_refused("Ann Lee Bo Kim\nBo Kim Cy Wu\n", &["spaces in them"]);
    assert_refused("source,weight\na,1\nb,2\n", &["one end", "`target`"]);
    assert_refused(
        (0..20).map(|row| format!("{row},{},{}\n", row % 7, row % 5)).collect::<String>(),
        &["row numbers", "`source`"],
    );
    assert_refused("0,1,1\n1,0,1\n1,1,0\n", &["adjacency matrix"]);
    assert_refused("% bip unweighted\n1 1\n1 2\n", &["bipartite"]);
    ["", "\n\n", "# nothing\n", "source,target\n"]
        .into_iter()
        .for_each(|content| assert_refused(content, &["no edges"]));
}

#[test]
fn options_settle_what_is_guessed() {
    let content = "buyer:when:seller\nash:now:elm\nelm:then:oak\noak:now:ash\n";
    let by_name = options(|options| {
        (options.delimiter, options.source, options.target) = (Some(':'), Some("BUYER".into()), Some("3".into()))
    });
    assert_eq!(links(&read_as("file", content, &by_name)), TREES);
    assert_eq!(links(&read_as("file", "from to\n", &options(|options| options.header = Some(false)))), "from>to");
    assert_eq!(links(&read_as("file", "a b\nb c\n", &options(|options| options.header = Some(true)))), "b>c");
    assert_eq!(links(&read_as("file", "#a b\n", &options(|options| options.comment = Some(String::new())))), "#a>b");
    assert_eq!(links(&read_as("file", "a b\n", &options(|options| options.undirected = true))), "a>b b>a");
    assert_eq!(links(&read("% sym unweighted\n1 2\n")), "1>2 2>1");

    let skipping = read_as("file", "a,b\n\"b,c\nc\nc,a\n", &options(|options| options.skip_bad_lines = true));
    assert_eq!((links(&skipping).as_str(), skipping.bad_lines), ("a>b c>a", 2));
}

#[test]
fn weights_are_ignored_with_one_note_or_filter_the_links() {
    assert_eq!(read("a b 1\nb c 2\n").notes.iter().filter(|note| note.contains("ignored")).count(), 1);
    let strong = |content, column: Option<&str>| {
        let input = read_as(
            "file",
            content,
            &options(|options| (options.min_weight, options.weight) = (Some(0.7), column.map(String::from))),
        );
        assert_eq!((links(&input).as_str(), input.weak_links), ("b>c", 1), "{content}");
    };
    strong("a b {'score': 0.5}\nb c {'score': 0.9}\n", None);
    strong("a b 0.2\nb c 0.7\n", None);
    strong("from;to;n;weight\na;b;9;0,2\nb;c;0;0,9\n", None);
    strong("from,to,weight,p\na,b,9,0.1\nb,c,0,1e0\n", Some("p"));
    strong("a b {'weight': 0.5}\nb c {'x': 0, 'weight': np.float64(2.0)}\n", None);
}

#[test]
fn ids_and_row_names_before_the_ends_are_not_sources() {
    let contents = [
        "id,user_id,friend_id\n1,1,2\n2,2,3\n4,3,1\n",
        "trip,start_station,end_station\n91,1,2\n92,2,3\n93,3,1\n",
        "to_address,from_address\n2,1\n3,2\n1,3\n",
        "source,from,to\nweb,1,2\nweb,2,3\napp,3,1\n",
        "% asym positive\n1 2 1 100\n2 3 1\n3 1\n",
        "My friends network\n1 2\n2 3\n3 1\n",
    ];
    assert_all_read(&contents, NUMBERS);
    assert_all_read(&["id,team_1,team_2\n1,1,7\n2,2,8\n"], "1>7 2>8");
    assert_all_read(&["\"from\" \"to\"\n\"1\" 1 2\n\"2\" 1 3\n"], "1>2 1>3");
    assert_all_read(&["head\trelation\ttail\nash\tby\telm\nelm\tby\toak\noak\tby\tash\n"], TREES);
    assert_all_read(&["from,to,genres\nu,m,A;B\nv,m,A;C\n"], "u>m v>m");
    assert_eq!(links(&read("a,m,A;B\nb,m,A;B;C\nc,n,D\n")), "a>m b>m c>n");
}

#[test]
fn tables_that_only_look_like_edge_lists_are_refused() {
    assert_refused("31220 7 8\n31220 8 9\n31240 9 7\n", &["`source` to 2 and `target` to 3"]);
    assert_refused("1,knows,2\n2,knows,3\n", &["`source` to 1 and `target` to 3"]);
    assert_refused("0,1,2\n0,1,1\n1,0,1\n1,1,0\n", &["adjacency matrix"]);
    assert_refused("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,1\n\"2\",1,0,1\n\"3\",1,1,0\n", &["adjacency matrix"]);
    assert_refused("0 1 2 3 4\n0 2 3 4\n2 3 4\n3 4\n", &["adjacency list"]);
    assert_refused("(1, 2)\n(2, 3)\n", &["punctuation", "\"(1\""]);
    assert_refused("Ann Lee E1 {}\nBo Kim E1 {}\n", &["spaces in them"]);
    assert_refused("person1,person2,from,to\na,b,3,5\n", &["\"person1\"", "\"from\""]);
    assert_refused(":START_ID(P),:END_ID(M)\n1,1\n1,2\n", &["id spaces"]);
}

#[test]
fn weights_may_be_bounded_from_above_and_without_their_sign() {
    let content = "from,to,score,evalue,cor\na,b,9,1e-9,-0.9\nb,c,1,0.5,0.1\nc,d,5,1e-3,0.8\n";
    let kept = |options: ReadOptions| links(&read_as("file", content, &options));
    assert_eq!(kept(ReadOptions::default().max_weight(1e-5)), "a>b");
    assert_eq!(kept(ReadOptions::default().min_weight(0.5).abs_weight(true)), "a>b c>d");
    assert_eq!(kept(ReadOptions::default().min_weight(1.0).max_weight(5.0)), "b>c c>d");
    let idle = read_as("file", content, &ReadOptions::default().max_weight(10.0).weight("score"));
    assert!(idle.warnings[0].contains("the greatest weight 10 dropped nothing"));
    assert!(refusal(content, &ReadOptions::default().min_weight(2.0).max_weight(1.0)).contains("above the greatest"));
}
