//! What a report shows besides the graph, and where it opens.

use crate::base::Progress;
use crate::graph::Attributes;
use crate::query::SavedClustering;
use crate::snn::{Score, Threshold};

/// For [`write_report_with`](super::write_report_with).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The page's heading.
    pub title: String,
    /// What the page shows first. By default that is the best threshold by count. It is the communities for points,
    /// and where their modularity is over twice as high.
    pub opening: Option<ReportOpening>,
    /// Kept results, to offer beside the slider.
    pub saved: Vec<SavedClustering>,
    /// Attributes, to colour the nodes by.
    pub attributes: Attributes,
    /// The keys of two attributes that give each node's place in the picture, such as a UMAP's. By default, points lie at
    /// their first two principal components, and a graph is drawn as discs.
    pub coordinates: Option<[String; 2]>,
    /// Hears of the phase `communities`.
    pub progress: Progress,
}

/// What a report shows first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ReportOpening {
    /// The clusters at the threshold with the highest modularity.
    Best(Score),
    /// The clusters at this threshold.
    At(Threshold),
    /// The one of [`ReportOptions::saved`] with this name.
    Saved(String),
}

impl ReportOptions {
    pub(super) fn opening_score(&self) -> Option<Score> {
        match self.opening {
            Some(ReportOpening::Best(score)) => Some(score),
            Some(ReportOpening::At(threshold)) => Some(threshold.score()),
            _ => None,
        }
    }

    pub(super) fn opening_tau(&self, score: Score) -> Option<f64> {
        match self.opening {
            Some(ReportOpening::At(threshold)) if threshold.score() == score => Some(threshold.tau()),
            _ => None,
        }
    }

    pub(super) fn opening_name(&self) -> Option<&str> {
        match &self.opening {
            Some(ReportOpening::Saved(name)) => Some(name),
            _ => None,
        }
    }
}
