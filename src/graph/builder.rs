//! Collects named links in any order and turns them into a [`Graph`].

use std::borrow::Cow;

use rayon::prelude::*;

use super::key_set::KeySet;
use super::strengths::Share;
use super::{
    Crs, Graph, Interner, MAX_NODES, Names, Strength, StrengthRule, Strengths, is_plain_integer, name_order,
    require_name,
};
use crate::base::{Error, Result};
use crate::system::cpu::room_for_random_access;
use crate::system::memory;

/// Marks a key that numbers an interned text. Any other key is the value of a plain integer name.
const TEXT: u32 = 1 << 31;

/// A node while the graph is being collected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key(u32);

impl Key {
    /// The node whose name is `value` in decimal. Costs no hashing.
    pub fn integer(value: u32) -> Self {
        debug_assert!(value < TEXT);
        Self(value)
    }

    fn of_integer_name(name: &str) -> Option<Self> {
        if name.len() > 10 || !is_plain_integer(name) {
            return None;
        }
        name.parse().ok().filter(|&value| value < TEXT).map(Self)
    }
}

#[derive(Default)]
pub(crate) struct GraphBuilder {
    texts: Interner,
    /// Links as listed; a pair of equal keys only declares its node.
    pairs: Vec<[u32; 2]>,
    /// The same, for pairs that stand for a link each way.
    two_way_pairs: Vec<[u32; 2]>,
    strength_rule: Option<StrengthRule>,
    shares: Vec<Share>,
}

/// A point in the collecting, for [`GraphBuilder::distinct_nodes_since`].
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize, usize);

impl Graph {
    /// Builds a graph from `(source, target)` pairs. A self-link adds its node and no link.
    ///
    /// ```
    /// let graph = snndb::Graph::from_links([("a", "b"), ("b", "a"), ("c", "c")])?;
    /// assert_eq!((graph.node_count(), graph.edge_count(), graph.link_count()), (3, 1, 2));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// On a name that is empty or holds a NUL, and on a graph too large for this machine.
    pub fn from_links<S: AsRef<str>>(links: impl IntoIterator<Item = (S, S)>) -> Result<Self> {
        let mut builder = GraphBuilder::default();
        for (source, target) in links {
            let ends = [source.as_ref(), target.as_ref()];
            ends.into_iter().try_for_each(require_name)?;
            builder.add_named_link(ends[0], ends[1]);
        }
        builder.finish()
    }

    /// The same from `(source, target, input weight)`, with a strength for each edge.
    ///
    /// ```
    /// let graph = snndb::Graph::from_rows([("a", "b", 2.0), ("b", "a", 0.5)], snndb::StrengthRule::Sum)?;
    /// assert_eq!(graph.weigh(&Default::default())?.neighbors("a")?[0].strength, Some(2.5));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there, and on a weight that is not finite, unless the rule has no use for it.
    pub fn from_rows<S: AsRef<str>>(rows: impl IntoIterator<Item = (S, S, f64)>, rule: StrengthRule) -> Result<Self> {
        let mut builder = GraphBuilder::with_strengths(Some(rule));
        for (source, target, weight) in rows {
            let ends = [source.as_ref(), target.as_ref()];
            ends.into_iter().try_for_each(require_name)?;
            if rule.needs_weights() && !weight.is_finite() {
                let fault = format!("the weight of {:?} - {:?} is {weight}, and must be finite", ends[0], ends[1]);
                return Err(Error::InvalidArgument(fault));
            }
            let [source, target] = ends.map(|name| builder.key(name));
            builder.add_link(source, target, false);
            builder.add_strength(source, target, Strength::of(if rule.needs_weights() { weight } else { 1.0 }));
        }
        builder.finish()
    }
}

impl GraphBuilder {
    pub fn with_strengths(strength_rule: Option<StrengthRule>) -> Self {
        Self { strength_rule, ..Self::default() }
    }

    pub fn key(&mut self, name: &str) -> Key {
        Key::of_integer_name(name).unwrap_or_else(|| Key(TEXT | self.texts.intern(name)))
    }

    /// What [`key`](Self::key) would give for each name, unless it is a new text.
    pub fn known_keys(&self, names: &[&str]) -> Vec<Option<Key>> {
        let key =
            |(name, text): (&&str, Option<u32>)| text.map(|id| Key(TEXT | id)).or_else(|| Key::of_integer_name(name));
        names.iter().zip(self.texts.find_all(names)).map(key).collect()
    }

    pub fn add_node(&mut self, node: Key) {
        self.pairs.push([node.0; 2]);
    }

    #[inline]
    pub fn add_link(&mut self, source: Key, target: Key, two_way: bool) {
        let pairs = if two_way { &mut self.two_way_pairs } else { &mut self.pairs };
        pairs.push([source.0, target.0]);
    }

    /// Merges it into the strength of an edge that has been added, if strengths are kept.
    #[inline]
    pub fn add_strength(&mut self, source: Key, target: Key, strength: Strength) {
        if let Some(amount) = strength.get().filter(|_| self.strength_rule.is_some() && source != target) {
            self.shares.push(Share { ends: [source.0, target.0], amount });
        }
    }

    /// For so many more links of one kind.
    pub fn make_room(&mut self, links: usize, two_way: bool) {
        let pairs = if two_way { &mut self.two_way_pairs } else { &mut self.pairs };
        let mut roomy = room_for_random_access(pairs.len() + links);
        roomy.append(pairs);
        *pairs = roomy;
    }

    pub fn add_named_link(&mut self, source: &str, target: &str) {
        let (source, target) = (self.key(source), self.key(target));
        self.add_link(source, target, false);
    }

    /// Adds the nodes of `graph` that `keeps_node` accepts, and those links among them that `keeps_link` does. An edge
    /// that keeps a link keeps its strength.
    pub fn add_graph(
        &mut self,
        graph: &Graph,
        keeps_node: impl Fn(&str) -> bool,
        keeps_link: impl Fn(u32, u32) -> bool,
    ) {
        let keys: Vec<Option<Key>> = graph.names.iter().map(|name| keeps_node(name).then(|| self.key(name))).collect();
        for &key in keys.iter().flatten() {
            self.add_node(key);
        }
        for (a, b, slot) in graph.crs.edges() {
            let (Some(key_a), Some(key_b)) = (keys[a as usize], keys[b as usize]) else { continue };
            let direction = graph.crs.directions()[slot];
            match (direction.is_out() && keeps_link(a, b), direction.is_in() && keeps_link(b, a)) {
                (false, false) => continue,
                (true, is_two_way) => self.add_link(key_a, key_b, is_two_way),
                (false, true) => self.add_link(key_b, key_a, false),
            }
            self.add_strength(key_a, key_b, graph.strength_at(slot));
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.pairs.len(), self.two_way_pairs.len())
    }

    pub fn distinct_nodes_since(&self, mark: Mark) -> usize {
        let keys = self.keys_since(mark);
        let integers = KeySet::new(keys.clone().filter(|&key| key < TEXT));
        let texts = KeySet::new(keys.filter_map(|key| key.checked_sub(TEXT)));
        integers.len() + texts.len()
    }

    /// The links in the order of their listing, by the numbers that their names stand for. `number_in` reads a name
    /// that is no plain integer. `None` if some are one-way and some not, or a name is no number.
    pub fn numbered_links_since(
        &self,
        mark: Mark,
        number_in: impl Fn(&str) -> Option<u32>,
    ) -> Option<Cow<'_, [[u32; 2]]>> {
        let links = match (&self.pairs[mark.0..], &self.two_way_pairs[mark.1..]) {
            (one_way, []) => one_way,
            ([], two_way) => two_way,
            _ => return None,
        };
        let numbers: Vec<u32> = self.texts.names().iter().map(number_in).collect::<Option<_>>()?;
        if numbers.is_empty() {
            return Some(Cow::Borrowed(links));
        }
        let number_of = |key: u32| key.checked_sub(TEXT).map_or(key, |text| numbers[text as usize]);
        Some(links.iter().map(|link| link.map(number_of)).collect())
    }

    fn keys_since(&self, mark: Mark) -> impl Iterator<Item = u32> + Clone {
        self.pairs[mark.0..].as_flattened().iter().chain(self.two_way_pairs[mark.1..].as_flattened()).copied()
    }

    /// Fails if what has been collected so far is more than this machine can weigh.
    pub fn require_room(&self) -> Result<()> {
        // An edge may be listed twice; a pair that is listed more often still takes its room until the end.
        memory::require_room(self.texts.names().len() as u64, (self.pairs.len() / 2 + self.two_way_pairs.len()) as u64)
    }

    pub fn finish(mut self) -> Result<Graph> {
        self.require_room()?;
        let integers = KeySet::new(self.keys_since(Mark(0, 0)).filter(|&key| key < TEXT));
        let texts = self.texts.into_names();
        let node_count = integers.len() + texts.len();
        if node_count > MAX_NODES {
            return Err(Error::TooLarge(format!("the graph has {node_count} nodes, and the limit is {MAX_NODES}")));
        }

        // Of all texts only the negative numbers sort before the integer keys.
        let sorted_texts = texts.ids_in_name_order();
        let negatives = sorted_texts.partition_point(|&text| name_order(texts.get(text), "0").is_lt());
        let mut names = Names::default();
        let mut text_ids = vec![0; texts.len()];
        let mut push_texts = |names: &mut Names, sorted: &[u32]| {
            for &text in sorted {
                text_ids[text as usize] = names.len() as u32;
                names.push(texts.get(text));
            }
        };
        push_texts(&mut names, &sorted_texts[..negatives]);
        integers.for_each_ascending(|value| names.push(itoa::Buffer::new().format(value)));
        push_texts(&mut names, &sorted_texts[negatives..]);
        drop(texts);

        let id_of = |key: u32| match key.checked_sub(TEXT) {
            Some(text) => text_ids[text as usize],
            None => negatives as u32 + integers.rank(key),
        };
        for pairs in [&mut self.pairs, &mut self.two_way_pairs] {
            pairs.as_flattened_mut().par_iter_mut().with_min_len(1 << 16).for_each(|key| *key = id_of(*key));
        }
        self.shares.par_iter_mut().with_min_len(1 << 16).for_each(|share| {
            let [a, b] = share.ends.map(id_of);
            share.ends = [a.min(b), a.max(b)];
        });
        let crs = Crs::from_pairs(node_count, self.pairs, self.two_way_pairs);
        memory::require_room(node_count as u64, crs.edge_count() as u64)?;
        let strengths = self.strength_rule.map(|rule| Strengths::of(&crs, rule, self.shares));
        Ok(Graph { strengths, ..Graph::new(names, crs) })
    }
}
