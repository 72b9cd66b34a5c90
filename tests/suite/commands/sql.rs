use crate::support::{FIVE_NODES, Workdir};

#[test]
fn the_views_have_their_columns_and_rows() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (view, columns, rows) in [
        ("nodes", "node,degree,triangles,involvements", 5),
        ("edges", "source,target,snn", 8),
        ("neighbors", "node,neighbor,snn", 16),
        ("links", "source,target", 8),
    ] {
        let output = dir.run_with("sql g.db", &format!("SELECT * FROM {view}")).ok().stdout;
        assert_eq!((output.lines().next(), output.lines().count() - 1), (Some(columns), rows));
    }
    assert_eq!(dir.sql("SELECT typeof(node), degree FROM nodes WHERE node = 4"), "text,2");
}

#[test]
fn one_node_is_found_without_a_scan() {
    let dir = Workdir::with_store(FIVE_NODES);
    // That table has one row at most.
    let plan = dir.sql("EXPLAIN QUERY PLAN SELECT * FROM neighbors WHERE node = '2'").replace("SCAN snn_figures", "");
    assert!(!plan.contains("SCAN"), "{plan}");
    let plan =
        dir.sql("EXPLAIN QUERY PLAN SELECT * FROM node_clusters WHERE node = '2' AND 2 BETWEEN tau_min AND tau_max");
    assert!(plan.contains("snn_node_by_name") && !plan.contains("snn_cluster_by_tau"), "{plan}");
}

#[test]
fn nothing_is_written_without_write() {
    let dir = Workdir::with_store(FIVE_NODES);
    let before = dir.read("g.db");
    for statement in [
        "DELETE FROM links",
        "SELECT 1; DROP VIEW edges",
        "VACUUM INTO 'copy.db'",
        "PRAGMA journal_mode = WAL",
        "PRAGMA user_version = 7",
    ] {
        dir.run_with("sql g.db", statement).exits(1).says("--write");
    }
    dir.run_with("sql g.db", "ATTACH 'new.db' AS new").exits(1);
    dir.run_with("sql g.txt --write", "DELETE FROM links").exits(1).says("not a snndb store");
    assert_eq!((dir.read("g.db"), dir.files().len()), (before, 2));
}

#[test]
fn statements_are_one_transaction() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run_with("sql g.db --write", "DELETE FROM links; SELECT * FROM nowhere")
        .exits(1)
        .says("SQL error: no such table: nowhere");
    dir.run_with("sql g.db --write", "BEGIN; DELETE FROM links").exits(1).says("undone");
    dir.run_with("sql g.db --write", "DELETE FROM links; /* now */ COMMIT; wrong")
        .exits(1)
        .says("one transaction already");
    dir.run_with("sql g.db --write", "-- mine\nBEGIN; DELETE FROM links; ROLLBACK").ok();
    dir.run_with("sql g.db --write", "VACUUM").ok();
    assert_eq!(dir.info("g.db")["triangles"], 5);
}

#[test]
fn the_guard_holds_however_a_statement_is_spelled() {
    let dir = Workdir::with_store(FIVE_NODES);
    let before = dir.read("g.db");
    for statements in [
        "/*/ */ COMMIT; SELECT * FROM pragma_optimize(0x10002)",
        "SELECT * FROM pragma_optimize(0x10002)",
        "PRAGMA Query_Only = off; SELECT * FROM pragma_optimize(0x10002)",
    ] {
        dir.run_with("sql g.db", statements).exits(1).says("--write");
    }
    dir.run_with("sql g.db --write", "DELETE FROM links; /*/ */ END; wrong").exits(1).says("one transaction already");
    for statement in ["ATTACH 'typo.db' AS other", "ATTACH 'file:typo.db?mode=rwc' AS other"] {
        dir.run_with("sql g.txt", statement).exits(1);
        dir.run_with("sql g.db", statement).exits(1);
    }
    assert_eq!((dir.read("g.db"), dir.files().len()), (before, 2));
    dir.run_with("sql g.db --write", "/*/ */ BEGIN; CREATE TABLE mine (x); COMMIT").ok();
}

#[test]
fn with_write_attach_makes_a_file_and_dropped_views_come_back() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (file, script) in [("a.db", "COPY"), ("b.db", "BEGIN; COPY; COMMIT")] {
        dir.client().execute_batch("DROP VIEW edges").unwrap();
        let copy = format!("ATTACH '{file}' AS copy; CREATE TABLE copy.pairs AS SELECT * FROM edges");
        dir.run_with("sql g.db --write", &script.replace("COPY", &copy)).ok();
        assert_eq!(dir.sql(&format!("ATTACH '{file}' AS copy; SELECT count(*) FROM pairs")), "8");
        dir.run("check g.db").ok();
    }
}

#[test]
fn with_write_an_altered_table_can_be_mended() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.client().execute_batch("ALTER TABLE snn_node ADD COLUMN label").unwrap();
    dir.run_with("sql g.db --write", "ALTER TABLE snn_node DROP COLUMN label").ok();
    dir.run("compute g.db").ok();
}

#[test]
fn the_advised_repair_runs_whatever_the_column_is_called() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.client().execute_batch(r#"ALTER TABLE snn_node ADD COLUMN "a""b\c""#).unwrap();
    let error = snndb::Store::open(dir.path("g.db")).unwrap().compute().unwrap_err();
    let snndb::Error::NeedsRepair { sql, .. } = error else { panic!("{error}") };
    dir.run_with("sql g.db --write", &sql).ok();
    dir.run("compute g.db").ok();
}

#[cfg(target_os = "linux")] // It needs /dev/full.
#[test]
fn a_failure_says_truly_whether_the_change_was_made() {
    const MANY_ROWS: &str = "SELECT * FROM nodes a, nodes b, nodes c, nodes d, nodes e, nodes f";
    const CHANGE: &str = "DELETE FROM links WHERE source = 3";
    for (script, words, links) in [
        (format!("{CHANGE}; {MANY_ROWS}"), "the change was undone", "8"),
        (format!("BEGIN; {CHANGE}; {MANY_ROWS}; COMMIT"), "the change was undone", "8"),
        (format!("{CHANGE}; SELECT 1"), "the change was made", "7"),
        (format!("BEGIN; {CHANGE}; COMMIT; {MANY_ROWS}"), "stays in the store", "7"),
        (format!("BEGIN; {CHANGE}; COMMIT; wrong"), "stays in the store", "7"),
        (format!("BEGIN; {CHANGE}; COMMIT; BEGIN; DELETE FROM links"), "stays in the store", "7"),
    ] {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.shell(&format!("snndb sql g.db --write '{script}' >/dev/full")).exits(1).says(words);
        assert_eq!(dir.sql("SELECT count(*) FROM links"), links, "{script}");
    }
}

#[test]
fn the_maths_functions_are_there() {
    let dir = Workdir::with_store(FIVE_NODES);
    let query = "SELECT log2(8), log(100), log(2, 32), floor(-1.5), ceil(7), pow('2', 3), mod(7, 4), ln(0), sqrt('x')";
    assert_eq!(dir.sql(query), "3.0,2.0,5.0,-2.0,7,8.0,3.0,,");
}

#[cfg(unix)] // It needs sh.
#[test]
#[ignore = "needs the sqlite3 command"]
fn the_maths_functions_agree_with_stock_sqlite() {
    const UNARY: &str = "ceil ceiling floor trunc ln log log10 log2 exp sqrt sin cos tan asin acos atan sinh cosh tanh \
        asinh acosh atanh radians degrees";
    let mut calls: Vec<String> = UNARY.split(' ').map(|name| format!("{name}(x)")).collect();
    calls.extend(["pow(x, 2)", "power(2, x)", "mod(x, 0.4)", "atan2(x, 2)", "log(2, 8)", "pi()"].map(String::from));
    let dir = Workdir::with_store(FIVE_NODES);
    for call in calls {
        let query = format!(
            "WITH t (x) AS (VALUES (0), (0.5), (-2.5), (3), (' 4'), ('1.5'), ('inf'), (NULL), (x'31'))
            SELECT typeof({call}) || printf(':%.10g', {call}) AS result FROM t;"
        );
        let stock = dir.write("query.sql", &query).shell("sqlite3 -bail -header < query.sql").ok().rows();
        assert_eq!(dir.sql(&query), stock, "{call}");
    }
}

#[test]
fn a_query_on_a_hierarchy_that_is_not_there_gets_a_note() {
    let dir = Workdir::with_store(FIVE_NODES);
    let note = |query| dir.run_with("sql g.db", query).ok().stderr;
    assert_eq!(note("SELECT count(*) FROM cluster_members") + &note("SELECT 'cosine' FROM edges"), "");
    assert!(note("SELECT * FROM hierarchy WHERE score = 'cosine'").contains("index DB --by cosine"));
    assert_eq!(dir.sql("SELECT * FROM status"), "weights,current count,current jaccard,absent cosine,absent jp,absent");
    dir.pipe("add g.db - --no-index", "0 4\n").ok();
    for query in ["SELECT count(*) FROM cluster_members", "SELECT 1 FROM hierarchy", "SELECT node FROM node_clusters"] {
        assert!(note(query).contains("the hierarchy by count is not there"), "{query}");
    }
}

#[test]
fn names_of_any_length_show_in_the_views() {
    let long = "x".repeat(40);
    let dir = Workdir::with_store(&format!("a {long}\n{long} b\nb {long}\n107 a\n"));
    assert_eq!(dir.sql("SELECT source, length(target) FROM edges ORDER BY 1"), "107,1 a,40 b,40");
    assert_eq!(dir.sql(&format!("SELECT source FROM backlinks WHERE target = '{long}' ORDER BY 1")), "a b");
    assert_eq!(dir.sql("SELECT node FROM neighbors WHERE neighbor = 107"), "a");
    assert_eq!(dir.sql("SELECT * FROM histogram"), "0,3");
}

#[test]
fn a_dash_reads_the_statements_from_stdin() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert_eq!(dir.pipe("sql g.db -", "\u{feff}-- all of them\nSELECT count(*) FROM edges;\n").ok().rows(), "8");
    dir.pipe("sql g.db - --write", "CREATE TABLE t (a);\nINSERT INTO t VALUES ('-');").ok();
    dir.pipe("sql g.db - --write", "DELETE FROM t\0 WHERE a = 'other'").exits(1).says("NUL");
    assert_eq!(dir.sql("SELECT count(*) FROM t"), "1");
    dir.run("sql - -").exits(2).says("not both");
}

#[test]
fn a_begin_can_be_explained() {
    let dir = Workdir::with_store(FIVE_NODES);
    assert!(dir.run_with("sql g.db --write", "EXPLAIN BEGIN").ok().rows().contains("AutoCommit"));
}

/// SQLite goes one call deeper for each `%`. That takes more stack than Windows gives a program's first thread.
#[test]
fn a_pattern_near_sqlites_limit_has_stack_enough() {
    let query = "SELECT text LIKE replace(text, 'a', '%a') FROM (SELECT printf('%.24000c', 'a') AS text)";
    assert_eq!(Workdir::with_store(FIVE_NODES).sql(query), "1");
}
