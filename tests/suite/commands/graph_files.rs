//! A reading command answers a graph file from memory, and a store from its tables.

use crate::support::{Workdir, band, clique, for_each_seed, lines_of};

const QUESTIONS: [&str; 19] = [
    "sweep G",
    "sweep G --by cosine",
    "cluster G 3",
    "cluster G 3 --tau 2",
    "cluster G 3 --tau auto --by jaccard --method cte",
    "clusters G --tau 2 --all",
    "clusters G --tau auto --by cosine --summary",
    "communities G",
    "neighbors G 3",
    "similar G 3 --via out",
    "mutual G",
    "mutual G --method dense --top 3",
    "export G edges --tau 2",
    "export G nodes",
    "export G links",
    "export G crs",
    "export G graphml --tau auto",
    "report G --title t",
    "compare G kind attribute:age",
];

fn gml() -> String {
    let node = |id: u32| format!("node [ id {id} kind \"k{}\" age {} ]\n", id / 6, id % 4);
    let edge = |(source, target)| format!("edge [ source {source} target {target} ]\n");
    let edges = band(12, 2).chain(clique(0..6)).chain(clique(12..18)).chain([(13, 3), (3, 13)]);
    format!(
        "graph [ directed 1\n{}{}]\n",
        (0..19).rev().map(node).collect::<String>(),
        edges.map(edge).collect::<String>()
    )
}

#[test]
fn both_give_the_same_answers() {
    let dir = Workdir::new();
    dir.write("g.gml", gml()).run("import g.db g.gml").ok();
    for question in QUESTIONS {
        let [of_file, of_store] = ["g.gml", "g.db"].map(|graph| dir.run(&question.replace('G', graph)).ok().stdout);
        assert!(of_file == of_store && of_file.lines().count() > 1, "{question}");
    }
    let [of_file, of_store] = ["g.gml", "g.db"].map(|graph| {
        let mut info = dir.info(graph);
        assert_eq!(info["sources"][0]["time"].take().as_str().unwrap().len(), "2000-01-01T00:00:00Z".len());
        info
    });
    assert_eq!(of_file, of_store);
}

#[test]
fn a_file_needs_no_store_and_keeps_no_result() {
    let dir = Workdir::new();
    dir.write("g.gml", gml());
    assert!(!dir.run("clusters g.gml --tau 2 --timings").ok().stderr.contains("write"));
    dir.run("clusters g.gml --saved x").exits(2).says("only a store keeps results");
    dir.run("compare g.gml kind x").exits(1).says("\"age\"");
    dir.run("check g.gml").ok().says("match a recount");
}

/// High thresholds leave few nodes, whose rows a store searches for; after an `add`, its ids are out of name order.
#[test]
fn the_edges_at_every_threshold_are_the_same_however_a_store_finds_them() {
    for_each_seed(2, |rng| {
        let noise: Vec<(u32, u32)> = (0..900).map(|_| (rng.u32(1..600), rng.u32(1..600))).collect();
        let links = lines_of(noise.into_iter().chain(clique(1..9)).chain(clique(95..101)).chain(band(20, 3).skip(3)));
        let more = lines_of((1..7).map(|node| (0, node)));
        let dir = Workdir::with_store(&links);
        dir.run("index g.db --by cosine").ok();
        for all in [links.clone(), links.clone() + &more] {
            dir.write("all.txt", &all).run("add g.db all.txt --index").ok();
            for flags in ["--tau 0", "--tau 1", "--tau 4", "--tau 6", "--tau 99", "--by cosine --tau 0.75"] {
                let expected = dir.rows(&format!("export all.txt edges {flags}"));
                assert_eq!(dir.rows(&format!("export g.db edges {flags}")), expected);
                assert_eq!(expected.is_empty(), flags == "--tau 99");
            }
        }
    });
}
