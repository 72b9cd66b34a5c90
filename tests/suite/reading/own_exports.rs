//! Every export that snndb can read gives back the graph that was exported.

use std::collections::BTreeSet;

use fastrand::Rng;
use snndb::{Graph, ImportOptions, Input, Progress, ReadOptions, Store};

use crate::support::{Workdir, for_each_seed};

/// What means something to one of the readers.
const PIECES: &str =
    "#|%|# |//|,|;|\t|\"|'|\n|\r|\u{FEFF}|\u{2003}|{|}|[|]|<|&|*|=|-|@|:|.|0|7|1.5|a|é|a b|pp|graph|NA|sep=";

/// Spaces around a name are never part of it, so none are made.
fn random_name(rng: &mut Rng) -> String {
    let pieces: Vec<&str> = PIECES.split('|').chain(["|"]).collect();
    let name: String = (0..rng.usize(1..4)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    name.trim_matches(' ').to_owned()
}

fn random_graph(rng: &mut Rng) -> Graph {
    let names: Vec<String> = (0..rng.usize(2..12)).map(|_| random_name(rng)).chain(["x".into()]).collect();
    let mut links = vec![("x", "y")];
    for _ in 0..rng.usize(..25) {
        links.push((&names[rng.usize(..names.len())], &names[rng.usize(..names.len())]));
    }
    Graph::from_links(links).unwrap()
}

fn links(graph: &Graph) -> BTreeSet<(&str, &str)> {
    graph.links().map(|(source, target)| (graph.name(source), graph.name(target))).collect()
}

fn edges(graph: &Graph) -> BTreeSet<(&str, &str)> {
    links(graph).into_iter().map(|(a, b)| (a.min(b), a.max(b))).collect()
}

#[test]
fn any_names_survive_an_export_and_an_import() {
    let seeds = std::env::var("SNNDB_FUZZ_SEEDS").map_or(120, |seeds| seeds.parse().unwrap());
    for_each_seed(seeds, |rng| {
        let (dir, graph) = (Workdir::new(), random_graph(rng));
        Store::import(dir.path("g.db"), graph.clone(), &ImportOptions::default()).unwrap();
        let read_back = |what: &str, name: &str| {
            dir.run(&format!("export g.db {what} --raw -o {name}")).ok();
            let input = Input::read(&[dir.path(name)], &ReadOptions::default(), &Progress::default());
            input.unwrap_or_else(|error| panic!("{error} in {:?}", dir.text(name))).graph
        };
        for name in ["out.csv", "out.tsv"] {
            assert_eq!(links(&read_back("links", name)), links(&graph), "{:?}", dir.text(name));
            assert_eq!(edges(&read_back("edges", name)), edges(&graph), "{:?}", dir.text(name));
        }
        let from_graphml = read_back("graphml", "out.graphml");
        assert_eq!((edges(&from_graphml), from_graphml.node_count()), (edges(&graph), graph.node_count()));
        // A matrix has numbers in place of names, in the same order.
        let from_matrix = read_back("mtx", "out.mtx");
        assert_eq!((from_matrix.row_ptr(), from_matrix.col_idx()), (graph.row_ptr(), graph.col_idx()));
    });
}

#[test]
fn a_name_that_starts_like_a_comment_is_quoted() {
    let dir = Workdir::with_store("source,target\n\"#a\",b\n\"%c\",b\n");
    assert_eq!(dir.rows("export g.db links --raw"), "\"#a\",b \"%c\",b");
}

#[test]
fn names_that_look_like_another_format_or_separator_do_not_outweigh_the_header() {
    super::assert_all_read(&["source,target\n:,a\ngraph[b,:\n", "source\ttarget\n:\ta\ngraph[b\t:\n"], ":>a graph[b>:");
    let with_tabs = super::read("source,target\n\"\t\r\t\",x\nx,\"\t\r\t\"\nx,y\n");
    assert_eq!(super::links(&with_tabs), "\t\r\t>x x>\t\r\t x>y");
}
