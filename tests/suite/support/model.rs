use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use snndb::{Graph, Score, StrengthRule};

/// Runs `test` once for each seed, and names the seed if it fails.
pub fn for_each_seed(seeds: u64, test: impl Fn(&mut Rng)) {
    struct NameOnPanic(u64);
    impl Drop for NameOnPanic {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in 0..seeds {
        let _guard = NameOnPanic(seed);
        test(&mut Rng::with_seed(seed));
    }
}

/// Names of every kind, listed in name order, so that the model needs no sorting rule of its own.
const NAMES: [&str; 26] = [
    "-100000000000000000000",
    "-12",
    "-10",
    "-9",
    "0",
    "1",
    "2",
    "7",
    "9",
    "10",
    "11",
    "100",
    "2147483647",
    "2147483648",
    "18446744073709551616",
    "100000000000000000000",
    "+1",
    "-0",
    "007",
    "1e5",
    "B",
    "a",
    "a b",
    "it's",
    "z,\"z\"",
    "é",
];

/// A graph as plain sets, with every definition written out the slow way. Nodes index `NAMES`.
#[derive(Clone, Default)]
pub struct Model {
    pub nodes: BTreeSet<usize>,
    pub links: BTreeSet<(usize, usize)>,
    pub rule: Option<StrengthRule>,
    /// By the smaller end and the larger, for the edges that have one.
    pub strengths: BTreeMap<(usize, usize), f64>,
}

impl Model {
    /// Pairs among a random choice of names, with self-links and repeats.
    pub fn random_pairs(rng: &mut Rng, most: usize) -> Vec<(usize, usize)> {
        let count = rng.usize(2..=NAMES.len());
        let nodes = rng.choose_multiple(0..NAMES.len(), count);
        (0..rng.usize(1..=most)).map(|_| (nodes[rng.usize(..count)], nodes[rng.usize(..count)])).collect()
    }

    pub fn random(rng: &mut Rng) -> Self {
        let mut model = Self::default();
        model.add(&Self::random_pairs(rng, 110));
        model
    }

    pub fn name(node: usize) -> &'static str {
        NAMES[node]
    }

    pub fn graph_of(pairs: impl IntoIterator<Item = (usize, usize)>) -> Graph {
        Graph::from_links(pairs.into_iter().map(|(source, target)| (NAMES[source], NAMES[target]))).unwrap()
    }

    pub fn graph(&self) -> Graph {
        Self::graph_of(self.links.iter().copied().chain(self.nodes.iter().map(|&node| (node, node))))
    }

    pub fn add(&mut self, pairs: &[(usize, usize)]) {
        self.nodes.extend(pairs.iter().flat_map(|&(source, target)| [source, target]));
        self.links.extend(pairs.iter().filter(|(source, target)| source != target));
    }

    /// Adds the pairs with random weights, and returns them as a batch for a store. Quarters add up exactly.
    pub fn add_rows(&mut self, rng: &mut Rng, pairs: &[(usize, usize)]) -> Graph {
        self.add(pairs);
        let Some(rule) = self.rule else { return Self::graph_of(pairs.iter().copied()) };
        let rows: Vec<_> = pairs.iter().map(|&(a, b)| (a, b, f64::from(rng.i16(..) >> rng.u8(..16)) / 4.0)).collect();
        for &(a, b, weight) in rows.iter().filter(|(a, b, _)| a != b) {
            let earlier = self.strengths.get(&(a.min(b), a.max(b)));
            let strength = match rule {
                StrengthRule::Max => earlier.map_or(weight, |earlier| earlier.max(weight)),
                StrengthRule::Sum => earlier.unwrap_or(&0.0) + weight,
                _ => earlier.unwrap_or(&0.0) + 1.0,
            };
            self.strengths.insert((a.min(b), a.max(b)), strength);
        }
        Graph::from_rows(rows.into_iter().map(|(a, b, weight)| (NAMES[a], NAMES[b], weight)), rule).unwrap()
    }

    /// Of the edges that are gone.
    pub fn forget_strengths(&mut self) {
        let edges = self.edges();
        self.strengths.retain(|edge, _| edges.contains(edge));
    }

    pub fn links_to(&self, source: usize, target: usize) -> bool {
        self.links.contains(&(source, target))
    }

    pub fn joins(&self, a: usize, b: usize) -> bool {
        self.links_to(a, b) || self.links_to(b, a)
    }

    pub fn count(&self, test: impl Fn(usize) -> bool) -> u32 {
        self.nodes.iter().filter(|&&node| test(node)).count() as u32
    }

    pub fn degree(&self, node: usize) -> u32 {
        self.count(|other| self.joins(node, other))
    }

    pub fn edges(&self) -> Vec<(usize, usize)> {
        self.links.iter().map(|&(a, b)| (a.min(b), a.max(b))).collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn score(&self, a: usize, b: usize, score: Score) -> f64 {
        let [t, du, dv] =
            [self.count(|third| self.joins(a, third) && self.joins(b, third)), self.degree(a), self.degree(b)]
                .map(f64::from);
        match score {
            Score::Count => t,
            Score::Jp if !self.links_to(a, b) || !self.links_to(b, a) => 0.0,
            Score::Jp => 1.0 + f64::from(self.count(|third| self.links_to(a, third) && self.links_to(b, third))),
            Score::Jaccard => t / (du + dv - t),
            _ => (t + 2.0) / ((du + 1.0) * (dv + 1.0)).sqrt(),
        }
    }

    /// Zero, each edge's score, and the next number above each.
    pub fn thresholds(&self, score: Score) -> Vec<f64> {
        let above = |tau: f64| if score.is_whole() { tau + 1.0 } else { tau.next_up().min(1.0) };
        let mut taus: Vec<f64> = self
            .edges()
            .into_iter()
            .map(|(a, b)| self.score(a, b, score))
            .flat_map(|tau| [tau, above(tau)])
            .chain([0.0])
            .collect();
        taus.sort_by(f64::total_cmp);
        taus.dedup();
        taus
    }

    /// By falling size, ties by first member.
    pub fn clusters(&self, score: Score, tau: f64) -> Vec<Vec<&'static str>> {
        let mut groups: Vec<BTreeSet<usize>> = Vec::new();
        for (a, b) in self.edges().into_iter().filter(|&(a, b)| self.score(a, b, score) >= tau) {
            let touched: Vec<_> = groups.extract_if(.., |group| group.contains(&a) || group.contains(&b)).collect();
            groups.push(touched.into_iter().flatten().chain([a, b]).collect());
        }
        groups.sort_by_key(|group| (std::cmp::Reverse(group.len()), group.first().copied()));
        groups.into_iter().map(|group| group.into_iter().map(Self::name).collect()).collect()
    }

    /// Newman's sum over all ordered pairs of nodes.
    pub fn modularity(&self, clusters: &[Vec<&str>]) -> f64 {
        let ends = 2.0 * self.edges().len() as f64;
        let degrees: Vec<f64> = (0..NAMES.len()).map(|node| self.degree(node).into()).collect();
        let together = |a: usize, b: usize| {
            a == b || clusters.iter().any(|cluster| cluster.contains(&NAMES[a]) && cluster.contains(&NAMES[b]))
        };
        let pairs =
            self.nodes.iter().flat_map(|&a| self.nodes.iter().map(move |&b| (a, b))).filter(|&(a, b)| together(a, b));
        let sum: f64 = pairs.map(|(a, b)| f64::from(u8::from(self.joins(a, b))) - degrees[a] * degrees[b] / ends).sum();
        if ends == 0.0 { 0.0 } else { sum / ends }
    }
}
