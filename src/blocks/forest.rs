//! A maximum spanning forest of edges that stream by, in memory that follows the nodes.
//!
//! At any threshold, the forest's passing edges join the same nodes as all passing edges do. The forest of several
//! forests is that of all their edges, so tasks can reduce them in a tree. Ties go by the names of the ends, which makes
//! the forest the same however the edges were shared out.

use std::cmp::Reverse;

use crate::graph::Interner;

/// Below this many edges, reducing them costs more than holding them.
const FEWEST_TO_REDUCE: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
struct ScoredEdge {
    score: f64,
    ends: [u32; 2],
}

/// The ends are places among the forest's [names](Forest::names).
#[derive(Debug)]
#[allow(missing_docs, reason = "they are the columns of the same names")]
pub struct ForestEdges {
    pub source: Vec<u32>,
    pub target: Vec<u32>,
    pub score: Vec<f64>,
}

/// By cluster and then in name order. A node is its place among the forest's [names](Forest::names).
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "they are the columns of the same names")]
pub struct MemberColumns {
    pub node: Vec<u32>,
    pub cluster: Vec<u32>,
    pub size: Vec<u32>,
}

/// The forest so far, and the edges that came since.
#[derive(Debug, Default)]
pub struct Forest {
    nodes: Interner,
    edges: Vec<ScoredEdge>,
}

impl Forest {
    /// Takes an edge whose score is a number.
    pub fn add(&mut self, source: &str, target: &str, score: f64) {
        let ends = [self.nodes.intern(source), self.nodes.intern(target)];
        self.edges.push(ScoredEdge { score, ends });
        if self.edges.len() >= FEWEST_TO_REDUCE.max(3 * self.nodes.names().len()) {
            self.reduce();
        }
    }

    /// Those of all nodes that were seen.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.nodes.names().iter()
    }

    /// By falling score.
    pub fn edges(&mut self) -> ForestEdges {
        self.reduce();
        let end = |which: usize| self.edges.iter().map(|edge| edge.ends[which]).collect();
        ForestEdges { source: end(0), target: end(1), score: self.edges.iter().map(|edge| edge.score).collect() }
    }

    /// The trees, numbered from 1 by falling size, and ties by their first members.
    pub fn clusters(&mut self) -> MemberColumns {
        let mut trees = self.reduce();
        let mut nodes = self.nodes.names().ids_in_name_order();
        // Each tree goes by the place of its first member in name order.
        let mut firsts = vec![u32::MAX; nodes.len()];
        let mut sizes = vec![0u32; nodes.len()];
        let mut tree_of = vec![0; nodes.len()];
        for (&node, rank) in nodes.iter().zip(0..) {
            let first = &mut firsts[trees.root(node) as usize];
            *first = rank.min(*first);
            tree_of[node as usize] = *first;
            sizes[*first as usize] += 1;
        }
        let size_of = |node: u32| sizes[tree_of[node as usize] as usize];
        nodes.retain(|&node| size_of(node) > 1);
        nodes.sort_by_key(|&node| (Reverse(size_of(node)), tree_of[node as usize]));

        let mut members = MemberColumns::default();
        for (tree, number) in nodes.chunk_by(|&a, &b| tree_of[a as usize] == tree_of[b as usize]).zip(1..) {
            members.cluster.extend(tree.iter().map(|_| number));
            members.size.extend(tree.iter().map(|_| tree.len() as u32));
        }
        members.node = nodes;
        members
    }

    /// Kruskal's pass.
    fn reduce(&mut self) -> Trees {
        let ranks = self.nodes.names().ranks();
        let ranks_of = |edge: &ScoredEdge| edge.ends.map(|end| ranks[end as usize]);
        self.edges.sort_unstable_by(|a, b| b.score.total_cmp(&a.score).then_with(|| ranks_of(a).cmp(&ranks_of(b))));
        let mut trees = Trees { parents: (0..ranks.len() as u32).collect() };
        self.edges.retain(|edge| trees.join(edge.ends));
        trees
    }
}

/// Disjoint sets, whose paths are halved as they are walked.
struct Trees {
    parents: Vec<u32>,
}

impl Trees {
    fn root(&mut self, mut node: u32) -> u32 {
        while self.parents[node as usize] != node {
            let grandparent = self.parents[self.parents[node as usize] as usize];
            self.parents[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    /// Whether the two were apart.
    fn join(&mut self, ends: [u32; 2]) -> bool {
        let [a, b] = ends.map(|end| self.root(end));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }
}
