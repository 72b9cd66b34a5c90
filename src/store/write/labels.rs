//! Keeps results and attributes.

use rusqlite::Connection;

use crate::base::{Error, Progress, Result};
use crate::community::Basis;
use crate::community::levels::MOST_LEVELS;
use crate::graph::Attributes;
use crate::query::{
    ClusterOptions, Clustering, Communities, CommunityOptions, Lasting, Levels, Search, describe_level,
};
use crate::store::Store;
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::StoreResult;
use crate::store::read::clusters::clusters;
use crate::store::read::communities::{carry_on, with_search};
use crate::store::tables::saved::Member;
use crate::store::tables::{attributes, load, saved, trails};

/// What [`Store::annotate`] kept and left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Annotated {
    /// How many of the names were nodes.
    pub nodes: u64,
    /// How many values were stored.
    pub values: u64,
    /// The names that no node has, in the order in which they came.
    pub unmatched: Vec<String>,
}

impl Store {
    /// Like [`clusters`](Self::clusters), and keeps the result under `name`, in place of any of that name.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.save_clusters("strong", &snndb::ClusterOptions::at(snndb::Threshold::count(1)))?;
    /// store.add(snndb::Graph::from_links([("d", "a")])?)?;
    /// let saved = store.saved("strong")?;
    /// assert_eq!((saved.clusters[0].1.len(), saved.is_current), (3, false));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the name is empty, and those of `clusters`.
    pub fn save_clusters(&mut self, name: &str, options: &ClusterOptions) -> Result<Clustering> {
        require_name(name)?;
        let store_options = self.options.clone();
        self.write(|db| {
            let clustering = clusters(db, options, &store_options)?;
            let mut modularity = clustering.modularity;
            if options.min_size > 2 {
                // That figure includes the clusters that were left out.
                modularity =
                    load::graph(db, &store_options)?.0.modularity_of(Basis::Edges, clustering.clusters.iter())?;
            }
            let method = options.describe(clustering.threshold.tau());
            let mut members = Vec::new();
            for (names, cluster) in clustering.clusters.iter().zip(1..) {
                members.extend(names.iter().map(|node| Member { node, cluster, trace: None }));
            }
            keeping(db, &store_options.progress, || saved::write(db, name, &method, modularity, members))?;
            Ok(clustering)
        })
    }

    /// Like [`communities`](Self::communities), and keeps the result under `name`, in place of any of that name.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.save_communities("groups", &snndb::CommunityOptions::default())?;
    /// assert!(store.saved("groups")?.is_current);
    ///
    /// store.add(snndb::Graph::from_links([("x", "y")])?)?;
    /// let tonight = store.save_communities("groups", &snndb::CommunityOptions::default().start_from("groups"))?;
    /// assert_eq!(tonight.shifts.map(|shifts| (shifts.moved, shifts.new.len())), Some((0, 1)));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the name is empty, and those of `communities`.
    pub fn save_communities(&mut self, name: &str, options: &CommunityOptions) -> Result<Communities> {
        require_name(name)?;
        options.require_valid()?;
        let store_options = self.options.clone();
        self.write(|db| {
            let keep =
                |lasting: &Lasting<'_>| keeping(db, &store_options.progress, || trails::write(db, name, lasting));
            if let Some(earlier) = &options.start_from {
                return carry_on(db, earlier, options, &store_options, Some(&keep));
            }
            with_search(db, options.by.unwrap_or_default(), &store_options, |search| {
                let (found, lasting) = search.communities_to_keep(options)?;
                keep(&lasting)?;
                Ok(found)
            })
        })
    }

    /// Like [`levels`](Self::levels), and keeps each as a result: `name.1`, `name.2` and so on. If an earlier call kept
    /// more levels under that name, those go.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.save_levels("groups")?;
    /// assert!(store.saved("groups.1")?.is_current);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the name is empty, and those of `levels`.
    pub fn save_levels(&mut self, name: &str) -> Result<Levels> {
        self.save_levels_by(name, Basis::Edges)
    }

    /// The same for [`levels_by`](Self::levels_by).
    ///
    /// # Errors
    /// As for [`save_levels`](Self::save_levels), and those of `levels_by`.
    pub fn save_levels_by(&mut self, name: &str, basis: Basis) -> Result<Levels> {
        require_name(name)?;
        let store_options = self.options.clone();
        self.write(|db| {
            with_search(db, basis, &store_options, |search| {
                let found = search.levels();
                keeping(db, &store_options.progress, || keep_levels(db, name, &found, &search))?;
                Ok(found)
            })
        })
    }

    /// Stores each value, in place of any for the same node and key. Names that no node has are left out.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let mut attributes = snndb::Attributes::default();
    /// attributes.insert("a", "year", 1999.into());
    /// attributes.insert("z", "year", 2004.into());
    /// assert_eq!(store.annotate(&attributes)?.unmatched, ["z"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NothingMatches`] if none of the names is a node, [`Error::InvalidArgument`] for an empty key,
    /// and the [store errors](Store#errors).
    pub fn annotate(&mut self, attributes: &Attributes) -> Result<Annotated> {
        if attributes.keys().any(str::is_empty) {
            return Err(Error::InvalidArgument("an attribute's key must not be empty".into()));
        }
        let progress = self.options.progress.clone();
        self.write(|db| {
            let unmatched = attributes::unknown_nodes(db, attributes)?;
            let nodes = (attributes.nodes().len() - unmatched.len()) as u64;
            if let (0, Some(first)) = (nodes, unmatched.first()) {
                let finding = format!("none of the {} names is a node; the first is {first:?}", unmatched.len());
                return Err(Error::NothingMatches(finding).into());
            }
            let values = keeping(db, &progress, || attributes::write(db, attributes, &unmatched))?;
            Ok(Annotated { nodes, values, unmatched: unmatched.into_iter().map(str::to_owned).collect() })
        })
    }
}

fn require_name(name: &str) -> Result<()> {
    if name.is_empty() {
        return Err(Error::InvalidArgument("the name of a kept result must not be empty".into()));
    }
    Ok(())
}

fn keeping<T>(db: &Connection, progress: &Progress, write: impl FnOnce() -> StoreResult<T>) -> StoreResult<T> {
    lock_out_readers(db, progress)?;
    progress.phase("write", write)
}

fn keep_levels(db: &Connection, name: &str, found: &Levels, search: &Search<'_>) -> StoreResult<()> {
    for number in 1..=MOST_LEVELS as u32 {
        let name = format!("{name}.{number}");
        let is_of_this_level = |method: String| method == describe_level(number, Basis::of_method(&method));
        match found.levels.get(number as usize - 1) {
            Some(level) => trails::write(db, &name, &search.level_to_keep(level))?,
            // A result that only happens to have the name is the user's own.
            None if saved::method(db, &name)?.is_some_and(is_of_this_level) => saved::delete(db, &name)?,
            None => {}
        }
    }
    Ok(())
}
