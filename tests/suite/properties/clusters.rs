use std::collections::BTreeMap;

use snndb::{ClusterMethod, ClusterOptions, CountOptions, Score, SqlOutput, Store, StoreOptions, Threshold, Value};

use crate::support::{Model, for_each_seed};

fn indexed_store(model: &Model) -> Store {
    let mut store = Store::temporary(model.graph(), &StoreOptions::default()).unwrap();
    Score::ALL.iter().for_each(|&score| store.index(score).unwrap());
    store
}

#[test]
fn index_bfs_and_cte_equal_the_definition_for_every_node_and_tau() {
    for_each_seed(16, |rng| {
        let model = Model::random(rng);
        let (store, weighted) = (indexed_store(&model), model.graph().weigh(&CountOptions::default()).unwrap());
        for &score in Score::ALL {
            for tau in model.thresholds(score) {
                let (threshold, expected) = (Threshold::new(score, tau).unwrap(), model.clusters(score, tau));
                assert_eq!(store.clusters(&ClusterOptions::at(threshold)).unwrap().clusters, expected);
                assert_eq!(weighted.clusters(&ClusterOptions::at(threshold)).unwrap().clusters, expected);
                for name in model.nodes.iter().copied().map(Model::name) {
                    let own = expected.iter().find(|cluster| cluster.contains(&name)).cloned().unwrap_or_default();
                    assert_eq!(weighted.cluster(name, threshold).unwrap(), own);
                    for &method in ClusterMethod::ALL {
                        assert_eq!(
                            store.cluster(name, threshold, method).unwrap(),
                            own,
                            "{name} by {method} at {threshold:?}"
                        );
                    }
                    let ladder = store.ladder(name, score).unwrap();
                    let sizes = ladder
                        .iter()
                        .filter(|rung| (rung.tau_min..=rung.tau_max).contains(&tau))
                        .map(|rung| rung.size as usize);
                    assert_eq!(sizes.sum::<usize>(), own.len());
                }
            }
        }
    });
}

#[test]
fn the_sweep_equals_brute_force() {
    for_each_seed(30, |rng| {
        let model = Model::random(rng);
        let (store, weighted) = (indexed_store(&model), model.graph().weigh(&CountOptions::default()).unwrap());
        for &score in Score::ALL {
            let sweep = store.sweep(score, None).unwrap();
            assert_eq!(sweep, weighted.sweep(score, None).unwrap());
            let largest = model.edges().into_iter().map(|(a, b)| model.score(a, b, score) as usize).max().unwrap_or(0);
            assert_eq!(sweep.len(), if score.is_whole() { largest + 1 } else { 21 });
            for row in sweep {
                let clusters = model.clusters(score, row.tau);
                let expected =
                    [clusters.len(), clusters.iter().map(Vec::len).sum(), clusters.first().map_or(0, Vec::len)];
                assert_eq!([row.clusters, row.clustered, row.largest].map(|count| count as usize), expected);
                assert!((row.modularity - model.modularity(&clusters)).abs() < 1e-12, "{row:?}");
            }
        }
    });
}

#[test]
fn automatic_tau_has_the_highest_modularity() {
    for_each_seed(20, |rng| {
        let model = Model::random(rng);
        let store = indexed_store(&model);
        for &score in Score::ALL {
            let chosen = store.clusters(&ClusterOptions::auto(score)).unwrap();
            assert_eq!(chosen.clusters, model.clusters(score, chosen.threshold.tau()));
            let modularity = |tau| model.modularity(&model.clusters(score, tau));
            assert!(
                model
                    .thresholds(score)
                    .into_iter()
                    .all(|tau| modularity(tau) <= modularity(chosen.threshold.tau()) + 1e-12)
            );
        }
    });
}

#[test]
fn the_views_agree_with_the_definition_to_the_bit() {
    for_each_seed(20, |rng| {
        let model = Model::random(rng);
        let store = indexed_store(&model);
        let numbers = |query: &str| {
            let mut numbers = Vec::new();
            let collect = |output: SqlOutput<'_>| {
                match output {
                    SqlOutput::Row(&[Value::Real(number)]) => numbers.push(number),
                    SqlOutput::Row(&[Value::Integer(number)]) => numbers.push(number as f64),
                    _ => {}
                }
                Ok(())
            };
            store.sql(query, collect).unwrap();
            numbers
        };
        for (score, column) in [(Score::Count, "snn"), (Score::Jaccard, "jaccard"), (Score::Cosine, "cosine")] {
            let mut expected: Vec<f64> = model.edges().into_iter().map(|(a, b)| model.score(a, b, score)).collect();
            expected.sort_by(f64::total_cmp);
            assert_eq!(numbers(&format!("SELECT {column} FROM scores ORDER BY 1")), expected);
            let tau = rng.choice(model.thresholds(score)).unwrap();
            let sizes: Vec<f64> = model.clusters(score, tau).iter().map(|cluster| cluster.len() as f64).collect();
            for view in ["cluster_members", "node_clusters"] {
                let query = format!(
                    "SELECT count(*) FROM {view} WHERE score = '{score}' AND {tau:e} BETWEEN tau_min AND tau_max GROUP BY cluster ORDER BY 1 DESC"
                );
                assert_eq!(numbers(&query), sizes, "{query}");
            }
        }
    });
}

#[test]
fn clusters_around_cores_equal_the_definition() {
    for_each_seed(150, |rng| {
        let (model, score, least) = (Model::random(rng), *rng.choice(Score::ALL).unwrap(), rng.u32(1..7));
        let tau = rng.choice(model.thresholds(score)).unwrap();
        let passes = |a: usize, b: usize| model.joins(a, b) && model.score(a, b, score) >= tau;
        let is_core = |node: usize| model.count(|other| passes(node, other)) + 1 >= least;
        // Each core takes the first core that it can reach.
        let mut first: BTreeMap<usize, usize> =
            model.nodes.iter().filter(|&&node| is_core(node)).map(|&node| (node, node)).collect();
        let first_beside = |node: usize, first: &BTreeMap<usize, usize>| {
            first.iter().filter(|&(&core, _)| core == node || passes(node, core)).map(|(_, &first)| first).min()
        };
        for _ in 0..first.len() {
            first = first.keys().map(|&core| (core, first_beside(core, &first).unwrap())).collect();
        }
        let mut members: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &node in &model.nodes {
            if let Some(cluster) = first_beside(node, &first) {
                members.entry(cluster).or_default().push(node);
            }
        }
        let mut expected: Vec<Vec<usize>> = members.into_values().filter(|nodes| nodes.len() > 1).collect();
        expected.sort_by_key(|nodes| (std::cmp::Reverse(nodes.len()), nodes[0]));
        let expected: Vec<Vec<&str>> =
            expected.into_iter().map(|nodes| nodes.into_iter().map(Model::name).collect()).collect();

        let options = ClusterOptions::at(Threshold::new(score, tau).unwrap()).core(least);
        assert_eq!(indexed_store(&model).clusters(&options).unwrap().clusters, expected);
    });
}
