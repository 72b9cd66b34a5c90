//! How a store keeps the [`Selection`] of each of its files.

use serde_json::{Value, json};

use crate::graph::StrengthRule;
use crate::input::{KeptPlan, Selection};
use crate::points::PointOptions;

impl Selection {
    /// What the words of [`FileReport::reading`](crate::FileReport::reading) tell, as format 1 has them and
    /// keeps nothing else. Where they do not tell, any option counts as a conflict.
    pub(crate) fn from_reading(reading: &str) -> Self {
        let is_table = reading.starts_with("edge list");
        Self {
            has_header: is_table.then(|| reading.contains(", header on line ")),
            source: column_in_reading(reading, ", source column "),
            target: column_in_reading(reading, ", target column "),
            kept_outside_ids: is_table,
            used_labels: reading.contains(", nodes named by label"),
            ..Self::default()
        }
    }

    /// Part of the file format: a key keeps its meaning for good, and a missing one means none or false.
    pub(crate) fn to_json(&self) -> String {
        let object = json!({
            // As text, since JSON has no infinity.
            "min_weight": self.min_weight.map(|least| least.to_string()),
            "max_weight": self.max_weight.map(|greatest| greatest.to_string()),
            "abs_weight": self.abs_weight,
            "two_mode": self.two_mode,
            "transpose": self.transpose,
            "split": self.split,
            "sheet": self.sheet,
            "points": self.points.as_ref().map(|points| json!({
                "k": points.k,
                "metric": points.metric.name(),
                "standardize": points.standardize,
                "approximate": points.approximate,
                "columns": points.columns,
                "node": points.node,
            })),
            "undirected": self.undirected,
            "strength": self.strength.map(StrengthRule::name),
            "is_two_way": self.is_two_way,
            "says_undirected": self.says_undirected,
            "has_header": self.has_header,
            "source": self.source,
            "target": self.target,
            "weight": self.weight,
            "kept_outside_ids": self.kept_outside_ids,
            "used_labels": self.used_labels,
            "comment": self.comment,
            "skipped_comments_like_data": self.skipped_comments_like_data,
            "plan": self.plan.as_ref().map(|plan| json!({
                "format": plan.format.name(),
                "separator": plan.separator,
                "header": plan.header,
                "kinds": plan.kinds,
            })),
        });
        object.to_string()
    }

    pub(crate) fn from_json(text: &str) -> Option<Self> {
        let object: Value = serde_json::from_str(text).ok()?;
        let is_set = |key: &str| object[key] == true;
        let spellings = |key: &str| serde_json::from_value(object[key].clone()).unwrap_or_default();
        Some(Self {
            min_weight: object["min_weight"].as_str().and_then(|least| least.parse().ok()),
            max_weight: object["max_weight"].as_str().and_then(|greatest| greatest.parse().ok()),
            abs_weight: is_set("abs_weight"),
            two_mode: is_set("two_mode"),
            transpose: is_set("transpose"),
            split: object["split"].as_str().and_then(|split| split.parse().ok()),
            points: points_from_json(&object["points"]),
            sheet: object["sheet"].as_str().map(str::to_owned),
            undirected: is_set("undirected"),
            is_two_way: is_set("is_two_way"),
            strength: object["strength"].as_str().and_then(|rule| rule.parse().ok()),
            says_undirected: is_set("says_undirected"),
            has_header: object["has_header"].as_bool(),
            source: spellings("source"),
            target: spellings("target"),
            weight: spellings("weight"),
            kept_outside_ids: is_set("kept_outside_ids"),
            used_labels: is_set("used_labels"),
            comment: object["comment"].as_str().map(str::to_owned),
            skipped_comments_like_data: is_set("skipped_comments_like_data"),
            has_ends_by_place: false,
            plan: plan_from_json(&object["plan"]),
        })
    }
}

fn points_from_json(object: &Value) -> Option<PointOptions> {
    Some(PointOptions {
        k: object["k"].as_u64()?.try_into().ok()?,
        metric: object["metric"].as_str()?.parse().ok()?,
        standardize: object["standardize"] == true,
        approximate: object["approximate"] == true,
        columns: object["columns"].as_str().map(str::to_owned),
        node: object["node"].as_str().map(str::to_owned),
        ..PointOptions::default()
    })
}

/// The `1` and the `from` of `source column 1 "from"`.
fn column_in_reading(reading: &str, opening: &str) -> Vec<String> {
    let Some((_, rest)) = reading.split_once(opening) else { return Vec::new() };
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let (number, rest) = rest.split_at(digits);
    let mut spellings = vec![number.to_owned()];
    if let Some((name, _)) = rest.strip_prefix(" \"").and_then(|quoted| quoted.split_once('"')) {
        spellings.push(name.to_owned());
    }
    spellings
}

fn plan_from_json(object: &Value) -> Option<KeptPlan> {
    Some(KeptPlan {
        format: object["format"].as_str()?.parse().ok()?,
        separator: object["separator"].as_str()?.to_owned(),
        header: serde_json::from_value(object["header"].clone()).ok()?,
        kinds: object["kinds"].as_str()?.to_owned(),
    })
}
