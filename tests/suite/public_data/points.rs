//! What R's dbscan, Seurat and scanpy publish for their own samples.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use super::{path, table};
use crate::support::Workdir;

fn imported(name: &str, flags: &str) -> Workdir {
    let dir = Workdir::new();
    dir.run_with(&format!("import g.db --points {flags}"), &path(&format!("data/points/{name}"))).ok();
    dir
}

fn lines(name: &str) -> Vec<String> {
    fs::read_to_string(path(&format!("data/points/{name}"))).unwrap().lines().map(str::to_owned).collect()
}

fn rows(dir: &Workdir, command: &str) -> Vec<Vec<String>> {
    dir.rows(command).split(' ').map(|row| row.split(',').map(str::to_owned).collect()).collect()
}

/// The sets of two or more points that share a label, largest first.
fn groups<'a>(labelled: impl Iterator<Item = (u32, &'a str)>) -> Vec<BTreeSet<u32>> {
    let mut by_label: BTreeMap<&str, BTreeSet<u32>> = BTreeMap::new();
    for (point, label) in labelled {
        by_label.entry(label).or_default().insert(point);
    }
    let mut groups: Vec<_> = by_label.into_values().filter(|group| group.len() > 1).collect();
    groups.sort_by_key(|group| (std::cmp::Reverse(group.len()), group.first().copied()));
    groups
}

fn clusters(dir: &Workdir, flags: &str) -> Vec<BTreeSet<u32>> {
    let rows = rows(dir, &format!("clusters g.db --by jp {flags}"));
    groups(rows.iter().map(|row| (row[0].parse().unwrap(), row[1].as_str())))
}

fn published_clusters(name: &str) -> Vec<BTreeSet<u32>> {
    const NOISE: &str = "0";
    let labels = lines(&format!("reference/{name}"));
    groups((0..).zip(labels.iter().map(String::as_str)).filter(|&(_, label)| label != NOISE))
}

fn points_in_none(clusters: &[BTreeSet<u32>]) -> usize {
    8000 - clusters.iter().map(BTreeSet::len).sum::<usize>()
}

#[test]
#[ignore = "needs the public data"]
fn jp_gives_the_tables_of_jpclust() {
    let dir = imported("as-published/t4.8k.dat", "-k 20");
    for (tau, all, singletons) in [(10, 24, 18), (12, 43, 33), (14, 189, 118)] {
        let found = clusters(&dir, &format!("--tau {tau}"));
        assert_eq!((found.len(), points_in_none(&found)), (all - singletons, singletons), "{tau}");
    }
    let found = clusters(&dir, "--tau 12");
    assert_eq!(found[..3].iter().map(BTreeSet::len).collect::<Vec<_>>(), [6177, 1008, 671]);
    assert_eq!(found, published_clusters("DS3.jpclust-k20-kt12.labels"));
}

#[test]
#[ignore = "needs the public data"]
fn cores_give_the_tables_of_snnclust() {
    let dir = imported("as-published/t4.8k.dat", "-k 20");
    for (tau, count, noise) in [(5, 10, 166), (7, 10, 187), (9, 15, 213)] {
        let found = clusters(&dir, &format!("--tau {tau} --core 16"));
        assert_eq!((found.len(), points_in_none(&found)), (count, noise), "{tau}");
    }
    let found = clusters(&dir, "--tau 7 --core 16");
    assert_eq!(found.iter().map(BTreeSet::len).collect::<Vec<_>>(), [1812, 1770, 1666, 998, 740, 667, 76, 49, 20, 15]);
    assert_eq!(found, published_clusters("DS3.sNNclust-k20-eps7-minPts16.labels"));
}

type Weights = BTreeMap<[String; 2], f64>;

/// Those that Seurat keeps. The weight is in the last column.
fn pruned_weights(rows: Vec<Vec<String>>) -> Weights {
    let weighted = rows.into_iter().map(|row| {
        let mut pair = [row[0].clone(), row[1].clone()];
        pair.sort();
        (pair, row[row.len() - 1].parse::<f64>().unwrap())
    });
    weighted.filter(|&(_, jaccard)| jaccard >= 1.0 / 15.0).collect()
}

fn pairs_that_differ(a: &Weights, b: &Weights) -> BTreeSet<[String; 2]> {
    let weight = |weights: &Weights, pair: &[String; 2]| weights.get(pair).copied().unwrap_or(0.0);
    a.keys().chain(b.keys()).filter(|pair| (weight(a, pair) - weight(b, pair)).abs() > 1e-12).cloned().collect()
}

#[test]
#[ignore = "needs the public data"]
fn pairs_give_the_graph_of_seurat() {
    const EXPORT: &str = "export g.db pairs --via out --with-self";
    let published = pruned_weights(table("data/points/reference/pbmc_small.snn.tsv"));
    assert_eq!(published.len(), 3124);

    let from_its_lists = super::imported("data/points/reference/pbmc_small.knn.tsv");
    assert_eq!(pairs_that_differ(&pruned_weights(rows(&from_its_lists, EXPORT)), &published), BTreeSet::new());

    let from_points = imported("reference/pbmc_small.pca.csv", "-k 29");
    let tied = lines("reference/pbmc_small.tied-cells.txt");
    let differing = pairs_that_differ(&pruned_weights(rows(&from_points, EXPORT)), &published);
    assert!(differing.len() <= 31, "{}", differing.len());
    assert!(differing.iter().all(|pair| pair.iter().any(|cell| tied.contains(cell))), "{differing:?}");
}

#[test]
#[ignore = "needs the public data"]
fn links_are_the_neighbors_of_scanpy() {
    let pairs = |rows: Vec<Vec<String>>| rows.into_iter().map(|row| row[..2].to_vec()).collect::<BTreeSet<_>>();
    let dir = imported("reference/pbmc68k_X_pca.npy", "-k 9 --columns 1-30");
    assert_eq!(pairs(rows(&dir, "export g.db links")), pairs(table("data/points/reference/pbmc68k.knn.tsv")));
}

#[test]
#[ignore = "needs the public data"]
fn each_file_is_read_as_published() {
    for (name, flags, points, dimensions, attributes) in [
        ("t4.8k.dat", "", "8000", 2, 0),
        ("jain.data.gz", "", "373", 2, 0),
        ("pendigits.tra", "--columns 1-16", "7494", 16, 1),
        ("wine.arff", "--standardize", "178", 13, 1),
        ("dermatology.arff", "--skip-bad-lines", "358", 34, 1),
        ("pbmc_raw.txt", "--transpose", "80", 230, 0),
        ("regress_test_small.npy", "", "200", 200, 0),
    ] {
        let (dir, file) = (Workdir::new(), path(&format!("data/points/as-published/{name}")));
        let run = dir.run_with(&format!("import g.db --points {flags}"), &file).ok();
        run.says(&format!("Read {points} points")).says(&format!("in {dimensions} dimension"));
        assert_eq!(dir.sql("SELECT count(DISTINCT key) FROM attributes"), attributes.to_string(), "{name}");
    }
    let dermatology = path("data/points/as-published/dermatology.arff");
    Workdir::new().run_with("import g.db --points", &dermatology).exits(1).says("found \"?\"").says("column 34");
}

#[test]
#[ignore = "needs the public data"]
fn no_file_of_points_is_taken_for_links() {
    let mut refused = 0;
    for folder in ["as-published", "labelled"] {
        for entry in fs::read_dir(path(&format!("data/points/{folder}"))).unwrap() {
            let file = entry.unwrap().path().into_os_string().into_string().unwrap();
            if !file.ends_with(".labels") {
                Workdir::new().run_with("import g.db", &file).exits(1).says("--points");
                refused += 1;
            }
        }
    }
    assert_eq!(refused, 23);
}
