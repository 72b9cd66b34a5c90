//! What `info` gives as JSON, and Python as a dict.

use serde_json::json;

use crate::points::PointOptions;
use crate::query::{Info, Source};
use crate::snn::Score;

/// How a store's points were linked.
pub fn points_of(sources: &[Source]) -> Option<&PointOptions> {
    sources.first()?.selection.as_ref()?.points.as_ref()
}

pub fn figures_of(info: &Info) -> [(&'static str, Option<u64>); 8] {
    [
        ("nodes", Some(info.nodes)),
        ("edges", Some(info.edges)),
        ("links", Some(info.links)),
        ("reciprocal_pairs", Some(info.reciprocal_pairs)),
        ("triangles", info.triangles),
        ("max_snn", info.max_snn),
        ("mutual_links", info.mutual_links),
        ("format", Some(info.format.into())),
    ]
}

/// Each text that a user supplied goes through `shown`.
pub fn info_object(info: &Info, shown: impl Fn(&str) -> String) -> serde_json::Value {
    let names = |scores: &[Score]| scores.iter().map(|score| score.name()).collect::<Vec<_>>();
    let mut object: serde_json::Value = figures_of(info).into_iter().collect();
    object["weights"] = json!(info.weights.name());
    object["indexed"] = json!(names(&info.indexed));
    object["set_aside"] = json!(names(&info.set_aside));
    object["weights_indexed"] = json!(info.weights_indexed);
    object["names_indexed"] = json!(info.names_indexed);
    if let Some(points) = points_of(&info.sources) {
        object["k"] = json!(points.k);
        object["metric"] = json!(points.metric.name());
    }
    if let Some(rule) = info.strength {
        object["strength"] = json!(rule.name());
    }
    object["saved"] = info.saved.iter().map(|name| shown(name)).collect();
    object["attributes"] = info.attributes.iter().map(|key| shown(key)).collect();
    let sources = info.sources.iter().map(|source| {
        let selection = source.selection.as_ref();
        json!({
            "action": source.action,
            "file": shown(&source.file),
            "reading": shown(&source.reading),
            "links": source.links,
            "time": source.time,
            "min_weight": selection.and_then(|selection| selection.min_weight),
            "max_weight": selection.and_then(|selection| selection.max_weight),
            "abs_weight": selection.map(|selection| selection.abs_weight),
            "two_mode": selection.map(|selection| selection.two_mode),
            "undirected": selection.map(|selection| selection.undirected),
        })
    });
    object["sources"] = sources.collect();
    object
}
