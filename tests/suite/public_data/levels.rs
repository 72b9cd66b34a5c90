//! The levels of real data, against the peers' figures in `docs/quality.md`.

use std::collections::HashMap;
use std::fs;

use snndb::{Input, Levels, Metric, PointOptions, Points, Progress, Store};

use super::{imported, path};
use crate::support::{Workdir, adjusted_rand};

fn levels_in(dir: &Workdir) -> Levels {
    Store::open(dir.path("g.db")).unwrap().levels().unwrap()
}

pub fn text(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap()
}

/// The adjusted Rand index of the default level and of the best, over the nodes that have a known group.
fn default_and_best<'a>(found: &Levels, known: impl Fn(&str) -> Option<&'a str>) -> [f64; 2] {
    let mut numbers = HashMap::new();
    let mut number_of = |group| {
        let next = numbers.len() as u32;
        *numbers.entry(group).or_insert(next)
    };
    let known: Vec<Option<u32>> = found.nodes.iter().map(|node| known(node).map(&mut number_of)).collect();
    let [mut default, mut best] = [0.0_f64; 2];
    for level in &found.levels {
        let agreement =
            adjusted_rand(known.iter().zip(&level.labels).filter_map(|(&known, &label)| Some((known?, label))));
        best = best.max(agreement);
        if level.is_default {
            default = agreement;
        }
    }
    [default, best]
}

#[test]
#[ignore = "needs the public data"]
fn the_best_level_of_labelled_graphs_is_near_the_best_of_leiden() {
    const BEST_OF_LEIDEN: f64 = 0.63;
    let mut bests = Vec::new();
    for entry in fs::read_dir(path("data/labelled")).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let Some(name) = file.strip_suffix(".edges") else { continue };
        let labels = text(&format!("data/labelled/{name}.labels"));
        let known: HashMap<&str, &str> = labels.lines().filter_map(|line| line.split_once('\t')).collect();
        let found = levels_in(&imported(&format!("data/labelled/{file}")));
        bests.push(default_and_best(&found, |node| known.get(node).copied())[1]);
    }
    assert!(bests.len() == 10 && bests.iter().sum::<f64>() / 10.0 >= BEST_OF_LEIDEN - 0.04, "{bests:?}");
}

#[test]
#[ignore = "needs the public data"]
fn some_level_matches_as_many_complexes_as_mcl() {
    let complexes = text("data/complexes/cyc2008.txt");
    for (name, of_mcl) in [("collins", 118), ("krogan_core", 114)] {
        let found = levels_in(&imported(&format!("data/complexes/{name}.tsv")));
        let places: HashMap<&str, usize> = found.nodes.iter().map(String::as_str).zip(0..).collect();
        let matches_at = |labels: &[u32]| {
            let size_of = |label: u32| labels.iter().filter(|&&other| other == label).count();
            let is_matched = |complex: &&str| {
                let groups: Vec<u32> =
                    complex.split_whitespace().filter_map(|one| Some(labels[*places.get(one)?])).collect();
                let overlap = |label: u32| groups.iter().filter(|&&other| other == label).count();
                let matches =
                    |label: u32| size_of(label) >= 3 && 4 * overlap(label).pow(2) >= size_of(label) * groups.len();
                groups.len() >= 3 && groups.iter().any(|&label| matches(label))
            };
            complexes.lines().filter(is_matched).count()
        };
        let most = found.levels.iter().map(|level| matches_at(&level.labels)).max().unwrap();
        assert!(most >= of_mcl, "{name}: {most}");
    }
}

pub const DIMENSIONS: usize = 384;

/// From a `.npy` of 16-bit floats, none of them infinite.
pub fn embeddings(name: &str) -> Vec<f64> {
    let bytes = fs::read(path(&format!("data/texts/{name}.npy"))).unwrap();
    let start = 10 + usize::from(u16::from_le_bytes([bytes[8], bytes[9]]));
    let widen = |pair: &[u8]| {
        let bits = u32::from(u16::from_le_bytes([pair[0], pair[1]]));
        f64::from(f32::from_bits((bits & 0x8000) << 16 | (bits & 0x7fff) << 13)) * 2.0_f64.powi(112)
    };
    bytes[start..].chunks(2).map(widen).collect()
}

#[test]
#[ignore = "needs the public data"]
fn the_default_level_of_texts_keeps_up_with_evoc_and_umap() {
    for (name, of_the_better_peer) in [("banking77", 0.57), ("clinc150", 0.71)] {
        let options = PointOptions::default().metric(Metric::Cosine);
        let input =
            Input::from_points(Points::new(embeddings(name), DIMENSIONS).unwrap(), &options, &Progress::default())
                .unwrap();
        let found = input.graph.weigh(&Default::default()).unwrap().levels().unwrap();
        let labels = text(&format!("data/texts/{name}.labels"));
        let known: Vec<&str> = labels.lines().collect();
        let [default, _] = default_and_best(&found, |row| Some(known[row.parse::<usize>().unwrap()]));
        assert!(default >= of_the_better_peer, "{name}: {default}");
    }
}

#[test]
#[ignore = "needs the public data"]
fn the_rare_cd34_cells_are_a_group_at_some_level() {
    let dir = Workdir::new();
    dir.run_with("import g.db --points", &path("data/points/labelled/sc_pbmc68k_reduced.csv")).ok();
    let types = text("data/points/labelled/sc_pbmc68k_reduced.labels");
    let is_rare: Vec<bool> = types.lines().map(|name| name.starts_with("CD34")).collect();
    let first = is_rare.iter().position(|&is_rare| is_rare).unwrap();
    let has_them =
        |labels: &[u32]| labels.iter().zip(&is_rare).all(|(&label, &is_rare)| (label == labels[first]) == is_rare);
    assert!(levels_in(&dir).levels.iter().any(|level| has_them(&level.labels)));
}
