//! What a caller of the library relies on beyond right answers: kinds, advice, callbacks and parameters.

use std::ops::ControlFlow;

use snndb::{
    ClusterOptions, CountOptions, Error, Info, Input, ProblemKind, ReadOptions, Score, Setting, SqlOutput, Store,
    StoreOptions, Value, Via,
};

use crate::support::{Model, band, for_each_seed, numbered_graph};

fn store() -> Store {
    Store::temporary(numbered_graph(band(5000, 2)), &StoreOptions::default()).unwrap()
}

fn read(content: &str, options: &ReadOptions) -> snndb::Result<Input> {
    Input::from_reader("file", content.as_bytes(), options)
}

#[derive(Debug, PartialEq)]
enum Own {
    Enough,
    Library(String),
}

impl From<Error> for Own {
    fn from(error: Error) -> Self {
        Self::Library(error.to_string())
    }
}

/// One text for two types, so that it compiles only while both have these methods with these arguments.
macro_rules! answers {
    ($graph:expr, $node:expr) => {{
        let Info { nodes, edges, links, reciprocal_pairs, triangles, max_snn, mutual_links, .. } =
            $graph.info().unwrap();
        let mut answers =
            vec![format!("{:?}", (nodes, edges, links, reciprocal_pairs, triangles, max_snn, mutual_links))];
        let mut put = |answer: &dyn std::fmt::Debug| {
            answers.push(format!("{answer:?}"));
            Ok::<_, Error>(())
        };
        $graph.visit_nodes(|node| put(&node)).unwrap();
        $graph.visit_edges(|edge| put(&edge)).unwrap();
        $graph.visit_links(|source, target| put(&(source, target))).unwrap();
        put(&($graph.neighbors($node), $graph.similar($node, Via::In, None), $graph.mutual(Some(3)), $graph.check()))
            .unwrap();
        for &score in Score::ALL {
            put(&($graph.ladder($node, score), $graph.sweep(score, None), $graph.best_threshold(score))).unwrap();
            put(&$graph.clusters(&ClusterOptions::auto(score).all(true).min_size(3))).unwrap();
        }
        answers
    }};
}

#[test]
fn a_store_and_a_graph_in_memory_answer_alike_under_the_same_names() {
    for_each_seed(30, |rng| {
        let graph = Model::random(rng).graph();
        let node = graph.name(0).to_owned();
        let mut store = Store::temporary(graph.clone(), &StoreOptions::default()).unwrap();
        store.index(Score::Cosine).unwrap();
        let weighted = graph.weigh(&CountOptions::default()).unwrap();
        assert_eq!(answers!(store, &node), answers!(weighted, &node));

        let best = store.best_threshold(Score::Cosine).unwrap();
        let clustering = weighted.clusters(&ClusterOptions::auto(Score::Cosine)).unwrap();
        assert_eq!((best.threshold, best.modularity), (clustering.threshold, clustering.modularity));
    });
}

#[test]
fn an_error_has_a_kind_and_names_the_options_that_settle_it() {
    let too_long = format!("a b\nb {}\n", "x".repeat(70_000));
    for (content, kind, setting) in [
        ("2024-01-01,7,8\n2024-01-02,8,9\n", ProblemKind::Ambiguous, Setting::Source),
        ("a b\nb c\nc\n", ProblemKind::Malformed, Setting::SkipBadLines),
        (too_long.as_str(), ProblemKind::PastLimit, Setting::SkipBadLines),
        ("graph x {\nx y {\n", ProblemKind::Unsupported, Setting::Format),
    ] {
        let error = read(content, &ReadOptions::default()).unwrap_err();
        assert_eq!((error.kind(), error.advice()[0].choices[0].setting), (kind, setting), "{error}");
    }
    let error = store().sql("DELETE FROM links", |_| Ok(())).unwrap_err();
    assert_eq!((error.kind(), error.advice()[0].choices[0].setting), (ProblemKind::Usage, Setting::Write));
}

#[test]
fn following_the_advice_settles_the_error() {
    const DATED: &str = "2024-01-01,7,8\n2024-01-02,8,9\n";
    let advice = read(DATED, &ReadOptions::default()).unwrap_err().advice().remove(0);
    let [source, target] = [0, 1].map(|index| advice.choices[index].value.clone().unwrap());
    let input = read(DATED, &ReadOptions::default().source(source).target(target)).unwrap();
    assert_eq!(input.graph, numbered_graph([(7, 8), (8, 9)]));
}

#[test]
fn a_warning_has_a_kind_a_place_and_advice() {
    let input = read("left right\na b\nb c\n", &ReadOptions::default()).unwrap();
    let [warning] = &input.remarks[..] else { panic!("{:?}", input.remarks) };
    assert_eq!((warning.is_warning, warning.kind, warning.line), (true, ProblemKind::Ambiguous, Some(1)));
    assert_eq!(warning.advice[0].choices[0].setting, Setting::Header);
    assert_eq!(input.warnings, [warning.to_string()]);
}

#[test]
fn a_stream_stops_when_told_and_returns_the_callers_own_error() {
    let store = store();
    let mut calls = 0;
    let mut stop_at_each_third = || {
        calls += 1;
        Ok::<_, Own>(if calls % 3 == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    };
    store.visit_nodes(|_| stop_at_each_third()).unwrap();
    store.visit_edges(|_| stop_at_each_third()).unwrap();
    store.visit_links(|_, _| stop_at_each_third()).unwrap();
    store.sql_with("SELECT * FROM edges", &[], |_| stop_at_each_third()).unwrap();
    store.weighted_graph().unwrap().visit_edges(|_| stop_at_each_third()).unwrap();
    assert_eq!(calls, 15);

    assert_eq!(store.visit_edges(|_| Err::<(), _>(Own::Enough)), Err(Own::Enough));
    assert_eq!(store.sql_with("SELECT 1", &[], |_| Err::<(), _>(Own::Enough)), Err(Own::Enough));
    assert!(matches!(store.sql_with("wrong", &[], |_| Ok(())), Err(Own::Library(_))));
}

#[test]
fn parameters_are_values_and_never_sql() {
    const NAME: &str = "x'); DROP VIEW edges; --";
    let mut store = store();
    let script = "INSERT INTO links VALUES (?, ?); SELECT count(*) FROM nodes WHERE node IN (:name, :number)";
    let mut counts = Vec::new();
    let collect = |output: SqlOutput<'_>| {
        if let SqlOutput::Row([Value::Integer(count)]) = output {
            counts.push(*count);
        }
        Ok::<_, Error>(())
    };
    store.sql_write_with(script, &[NAME.into(), 7.into(), NAME.into(), 7.into()], collect).unwrap();
    assert_eq!(counts, [2]);

    for values in [&[1.into()][..], &[1.into(), "y".into(), 3.into()]] {
        let result = store.sql_write_with("INSERT INTO links VALUES (?, ?)", values, |_| Ok(()));
        assert!(matches!(result, Err(Error::Sql(_))));
    }
    assert_eq!(store.info().unwrap().nodes, 5001);
}

#[test]
fn a_change_is_made_even_if_its_rows_are_not_wanted() {
    let mut store = store();
    let script = "CREATE TABLE mine (x); INSERT INTO mine VALUES (1), (2) RETURNING x";
    store.sql_write_with(script, &[], |_| Ok::<_, Error>(ControlFlow::Break(()))).unwrap();
    let mut pieces = 0;
    let count = |_: SqlOutput<'_>| {
        pieces += 1;
        Ok(())
    };
    store.sql("SELECT * FROM mine", count).unwrap();
    assert_eq!(pieces, 3);
}

#[test]
#[allow(deprecated)]
fn the_deprecated_methods_still_work() {
    let store = store();
    let mut rows = 0;
    let mut count = || {
        rows += 1;
        Ok(())
    };
    store.for_each_node(|_| count()).unwrap();
    store.for_each_edge(|_| count()).unwrap();
    store.for_each_link(|_, _| count()).unwrap();
    assert_eq!((rows, store.weights().unwrap()), (5000 + 2 * 9997, snndb::Weights::Current));
}

#[cfg(feature = "serde")]
#[test]
fn results_serialize() {
    use serde_json::{json, to_value};

    let weighted = numbered_graph([(1, 2), (2, 3), (3, 1)]).weigh(&CountOptions::default()).unwrap();
    let clustering = weighted.clusters(&ClusterOptions::auto(Score::Count)).unwrap();
    let expected = json!({"threshold": {"score": "count", "tau": 0.0}, "clusters": [["1", "2", "3"]], "unclustered": [], "modularity": 0.0});
    assert_eq!(to_value(clustering).unwrap(), expected);
    assert_eq!(to_value(weighted.edges().next()).unwrap(), json!({"source": "1", "target": "2", "snn": 1}));
    assert_eq!(to_value(weighted.info().unwrap()).unwrap()["weights"], "current");
    assert_eq!(to_value([Value::Null, Value::Text("a"), Value::Integer(1)]).unwrap(), json!([null, "a", 1]));
}

#[test]
fn rows_of_json_need_a_header() {
    use snndb::output::{Format, RowOptions, RowWriter};
    let mut rows = RowWriter::new(Vec::new(), &RowOptions::default().format(Format::Json));
    assert!(matches!(rows.row(&[1.into()]), Err(Error::InvalidArgument(_))));
}
