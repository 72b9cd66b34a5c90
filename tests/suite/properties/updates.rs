use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;
use snndb::{
    ClusterMethod, ClusterOptions, Graph, ImportOptions, Info, Result, Score, SqlOutput, Store, StoreOptions,
    StrengthRule, Threshold, Value, Via,
};

use crate::support::{Model, for_each_seed};

/// Every answer that a store gives, as text.
fn all_answers(store: &Store, model: &Model) -> Result<String> {
    let mut text = String::new();
    let mut put = |answer: &dyn std::fmt::Debug| -> Result<()> {
        Ok(writeln!(text, "{answer:?}").map_err(std::io::Error::other)?)
    };
    let Info { nodes, edges, links, reciprocal_pairs, triangles, max_snn, mutual_links, .. } = store.info()?;
    put(&(nodes, edges, links, reciprocal_pairs, triangles, max_snn, mutual_links))?;
    put(&(store.weighted_graph()?, store.mutual(None)?, store.mutual(Some(3))?))?;
    store.visit_nodes(|node| put(&node))?;
    store.visit_edges(|edge| put(&edge))?;
    store.visit_links(|source, target| put(&(source, target)))?;
    for view in ["nodes", "edges", "neighbors", "links", "scores", "backlinks", "histogram", "strengths"] {
        store.sql(&format!("SELECT * FROM {view} ORDER BY 1, 2"), |output| put(&output))?;
    }
    for (score, tau) in [(Score::Count, 1.0), (Score::Cosine, 0.6)] {
        let threshold = Threshold::new(score, tau)?;
        let mut options = ClusterOptions::at(threshold);
        options.all = true;
        put(&(store.sweep(score, None)?, store.clusters(&options)?))?;
        for name in model.nodes.iter().step_by(3).copied().map(Model::name) {
            put(&(store.ladder(name, score)?, store.neighbors(name)?))?;
            ClusterMethod::ALL.iter().try_for_each(|&method| put(&store.cluster(name, threshold, method)?))?;
            Via::ALL.iter().try_for_each(|&via| put(&store.similar(name, via, Some(4))?))?;
        }
    }
    Ok(text)
}

fn literal(node: usize) -> String {
    format!("'{}'", Model::name(node).replace('\'', "''"))
}

fn edit_by_sql(store: &mut Store, template: &str, pairs: &[(usize, usize)]) {
    let statements: String = pairs
        .iter()
        .map(|&(source, target)| template.replace("?1", &literal(source)).replace("?2", &literal(target)))
        .collect();
    store.sql_write(&statements, |_| Ok(())).unwrap();
}

fn rows_of(store: &Store, query: &str) -> BTreeSet<Vec<String>> {
    let mut rows = BTreeSet::new();
    let collect = |output: SqlOutput<'_>| {
        if let SqlOutput::Row(values) = output {
            let text = |value: &Value<'_>| {
                if let Value::Text(text) = value { (*text).to_owned() } else { format!("{value:?}") }
            };
            assert!(rows.insert(values.iter().map(text).collect()), "{query} has a row twice");
        }
        Ok(())
    };
    store.sql(query, collect).unwrap();
    rows
}

/// What the views show of the graph itself, which must be right even while the weights are outdated.
fn assert_views_show(store: &Store, model: &Model) {
    let named = |pairs: Vec<(usize, usize)>| -> BTreeSet<Vec<String>> {
        pairs.into_iter().map(|(a, b)| vec![Model::name(a).to_owned(), Model::name(b).to_owned()]).collect()
    };
    let links = named(model.links.iter().copied().collect());
    assert_eq!(rows_of(store, "SELECT source, target FROM edges"), named(model.edges()));
    assert_eq!(rows_of(store, "SELECT source, target FROM links"), links);
    assert_eq!(rows_of(store, "SELECT source, target FROM backlinks"), links);
    let strength_of = |(&(a, b), &strength)| {
        vec![Model::name(a).into(), Model::name(b).into(), format!("{:?}", Value::Real(strength))]
    };
    let strengths = rows_of(store, "SELECT source, target, strength FROM strengths WHERE strength NOT NULL");
    assert_eq!(strengths, model.strengths.iter().map(strength_of).collect());
    let expected = if model.rule.is_some() { fresh_store(model).graph().unwrap() } else { model.graph() };
    assert_eq!(store.graph().unwrap(), expected);
}

/// No import leaves an edge without a strength, so those are set afterwards.
fn fresh_store(model: &Model) -> Store {
    let Some(rule) = model.rule else { return Store::temporary(model.graph(), &StoreOptions::default()).unwrap() };
    let pairs = model.links.iter().copied().chain(model.nodes.iter().map(|&node| (node, node)));
    let graph = Graph::from_rows(pairs.map(|(a, b)| (Model::name(a), Model::name(b), 0.0)), rule).unwrap();
    let mut store = Store::temporary(graph, &StoreOptions::default()).unwrap();
    let cases: String = model
        .strengths
        .iter()
        .map(|(&(a, b), strength)| format!("WHEN source = {} AND target = {} THEN {strength} ", literal(a), literal(b)))
        .collect();
    store.sql_write(&format!("UPDATE strengths SET strength = CASE {cases} WHEN 1 THEN NULL END"), |_| Ok(())).unwrap();
    store
}

/// Inserts, deletes or renames one node. Each node that has an attribute has its own name as the value.
fn edit_nodes(rng: &mut Rng, store: &mut Store, model: &mut Model) {
    let (node, other) = Model::random_pairs(rng, 1)[0];
    let edit = if !model.nodes.contains(&node) {
        model.nodes.insert(node);
        "INSERT INTO nodes (node) VALUES (?1); INSERT INTO attributes VALUES (?1, 'self', ?1);"
    } else if !model.nodes.contains(&other) {
        let renamed = |end| if end == node { other } else { end };
        model.nodes = model.nodes.iter().copied().map(renamed).collect();
        model.links = model.links.iter().map(|&(source, target)| (renamed(source), renamed(target))).collect();
        let of_renamed = |(&(a, b), &strength): (&(usize, usize), &f64)| {
            ((renamed(a).min(renamed(b)), renamed(a).max(renamed(b))), strength)
        };
        model.strengths = model.strengths.iter().map(of_renamed).collect();
        "UPDATE attributes SET value = ?2 WHERE node = ?1; UPDATE nodes SET node = ?2 WHERE node = ?1;"
    } else {
        model.nodes.remove(&node);
        model.links.retain(|&(source, target)| source != node && target != node);
        "DELETE FROM nodes WHERE node = ?1;"
    };
    model.forget_strengths();
    edit_by_sql(store, edit, &[(node, other)]);
    assert_has_no_strays(store);
}

fn assert_has_no_strays(store: &Store) {
    let strays = "SELECT node FROM attributes WHERE node <> value OR node NOT IN (SELECT node FROM nodes)
        UNION SELECT node FROM memberships WHERE node NOT IN (SELECT node FROM nodes)";
    assert_eq!(rows_of(store, strays), BTreeSet::new());
}

/// A store in one of the states that change how an update or a view works. Only one in a file is written and read by
/// pages.
fn random_store(rng: &mut Rng, graph: Graph, folder: &Path) -> Store {
    let options = StoreOptions::default().index(rng.u8(..4) == 0);
    let mut store = if rng.bool() {
        Store::import(folder.join("g.db"), graph, &ImportOptions::default().store(options)).unwrap()
    } else {
        Store::temporary(graph, &options).unwrap()
    };
    if rng.bool() {
        store.index_weights().unwrap();
    }
    if rng.bool() {
        store.index_names().unwrap();
    }
    store.save_clusters("first", &ClusterOptions::at(Threshold::count(0))).unwrap();
    store.sql_write("INSERT INTO attributes SELECT node, 'self', node FROM nodes", |_| Ok(())).unwrap();
    store
}

/// Makes one random change to both. Returns whether it was an update that recounted everything.
fn change(rng: &mut Rng, store: &mut Store, model: &mut Model) -> Option<bool> {
    let most = rng.choice([2, 6, 120]).unwrap();
    let mut pairs = Model::random_pairs(rng, most);
    pairs.extend(
        rng.choose_multiple(model.links.iter(), 2)
            .into_iter()
            .flat_map(|&(a, b)| [(a, b), (b, a)])
            .filter(|_| rng.bool()),
    );
    let (batch, before) = (Model::graph_of(pairs.clone()), model.clone());
    let changes = match rng.u8(..if model.rule.is_some() { 13 } else { 12 }) {
        0..=2 => store.add(model.add_rows(rng, &pairs)),
        12 => {
            let edges = rng.choose_multiple(model.edges(), 3);
            model.strengths.extend(edges.iter().map(|&edge| (edge, 1e10)));
            edit_by_sql(store, "UPDATE strengths SET strength = 1e10 WHERE source = ?1 AND target = ?2; ", &edges);
            return None;
        }
        3 => {
            model.links.retain(|&(a, b)| !pairs.contains(&(a, b)) && !pairs.contains(&(b, a)));
            store.remove(batch)
        }
        4 => {
            model.links.retain(|link| !pairs.contains(link));
            store.remove_links(batch)
        }
        11 => {
            let (node, other) = pairs[0];
            model.nodes.retain(|&kept| kept != node && kept != other);
            model.links.retain(|(a, b)| model.nodes.contains(a) && model.nodes.contains(b));
            let removed = store.remove_nodes([node, other].map(Model::name)).unwrap();
            assert_eq!(removed.changes.nodes + removed.changes.unchanged, if node == other { 1 } else { 2 });
            assert_has_no_strays(store);
            Ok(removed.changes)
        }
        5 => {
            store.index(*rng.choice(Score::ALL).unwrap()).unwrap();
            return None;
        }
        8..=10 => {
            edit_nodes(rng, store, model);
            assert_views_show(store, model);
            store.compute().unwrap();
            return None;
        }
        kind => {
            if kind == 6 {
                model.add(&pairs);
                edit_by_sql(store, "INSERT INTO links VALUES (?1, ?2);", &pairs);
            } else {
                model.links.retain(|link| !pairs.contains(link));
                edit_by_sql(store, "DELETE FROM links WHERE source = ?1 AND target = ?2;", &pairs);
            }
            model.forget_strengths();
            assert_views_show(store, model);
            store.compute().unwrap();
            return None;
        }
    };
    let changes = changes.unwrap();
    model.forget_strengths();
    let sizes = |model: &Model| [model.nodes.len(), model.edges().len(), model.links.len()];
    assert_eq!(
        [changes.nodes, changes.edges, changes.links],
        [0, 1, 2].map(|index| sizes(&before)[index].abs_diff(sizes(model)[index]) as u64)
    );
    Some(changes.recounted)
}

#[test]
fn after_any_changes_every_answer_equals_that_of_a_fresh_import() {
    let (patched, recounted) = (Cell::new(0), Cell::new(0));
    for_each_seed(60, |rng| {
        let mut model =
            Model { rule: rng.choice(StrengthRule::ALL).copied().filter(|_| rng.bool()), ..Model::default() };
        let pairs = Model::random_pairs(rng, 110);
        let graph = model.add_rows(rng, &pairs);
        let folder = tempfile::tempdir().unwrap();
        let mut store = random_store(rng, graph, folder.path());
        for _ in 0..12 {
            match change(rng, &mut store, &mut model) {
                Some(true) => recounted.update(|count| count + 1),
                Some(false) => patched.update(|count| count + 1),
                None => {}
            }
            assert_views_show(&store, &model);
            store.check().unwrap();
            let fresh = fresh_store(&model);
            assert_eq!(all_answers(&store, &model).unwrap(), all_answers(&fresh, &model).unwrap());
        }
    });
    assert!(patched.get() > 100 && recounted.get() > 10, "both ways must be tested: {patched:?}, {recounted:?}");
}
