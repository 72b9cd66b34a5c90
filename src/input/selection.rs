//! Which of the graphs that one file can give was taken from it.

use serde_json::{Value, json};

use super::ReadOptions;
use crate::base::Setting;
use crate::points::PointOptions;

/// The choices that decided which nodes and links a file gave. A store keeps them for each of its files.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Selection {
    /// The [`ReadOptions::min_weight()`] that it was read with.
    pub min_weight: Option<f64>,
    /// The [`ReadOptions::max_weight()`] that it was read with.
    pub max_weight: Option<f64>,
    /// Whether it was read with [`ReadOptions::abs_weight()`].
    pub abs_weight: bool,
    /// Whether it was read with [`ReadOptions::two_mode()`].
    pub two_mode: bool,
    /// Whether it was read with [`ReadOptions::transpose()`].
    pub transpose: bool,
    /// The [`ReadOptions::split()`] that it was read with.
    pub split: Option<char>,
    /// How its points were linked, if it held points.
    pub points: Option<PointOptions>,
    /// The sheet that was read, if it is a workbook.
    pub sheet: Option<String>,
    /// Whether it was read with [`ReadOptions::undirected()`].
    pub undirected: bool,
    /// Whether each of its pairs gave a link both ways, by that option or by the rules of its format.
    pub is_two_way: bool,
    /// Whether a comment or a column in it calls the graph undirected.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) says_undirected: bool,
    /// `None` in a format that has no such thing.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) has_header: Option<bool>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) source: Spellings,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) target: Spellings,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) weight: Spellings,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) kept_outside_ids: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) used_labels: bool,
    /// The option as it was given.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) comment: Option<String>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) skipped_comments_like_data: bool,
}

/// The ways to name one column: its number from 1, and its name. Empty where there is no such column.
type Spellings = Vec<String>;

// No file is read with a bound of NaN on its weights.
impl Eq for Selection {}

impl Selection {
    /// For ends whose columns have names and no numbers.
    pub(super) fn name_ends(&mut self, names: [&str; 2]) {
        [self.source, self.target] = names.map(|name| vec![name.to_owned()]);
    }

    /// Those of the options that are set and would have taken another graph from the file. How the file is
    /// spelled, such as its delimiter or its encoding, is not among them.
    pub(crate) fn conflicts(&self, options: &ReadOptions) -> Vec<Setting> {
        let is_another = |given: &Option<String>, used: &Spellings| match given {
            Some(given) => !used.is_empty() && !used.iter().any(|spelling| spelling.eq_ignore_ascii_case(given)),
            None => false,
        };
        let is_another_header = options.header.zip(self.has_header).is_some_and(|(given, used)| given != used);
        let is_another_comment = options.comment.is_some() && options.comment != self.comment;
        let findings = [
            (Setting::MinWeight, options.min_weight.is_some() && options.min_weight != self.min_weight),
            (Setting::MaxWeight, options.max_weight.is_some() && options.max_weight != self.max_weight),
            (Setting::AbsWeight, options.abs_weight && !self.abs_weight),
            (Setting::TwoMode, options.two_mode && !self.two_mode),
            (Setting::Transpose, options.transpose && !self.transpose),
            (Setting::Split, options.split.is_some() && options.split != self.split),
            (Setting::Sheet, is_another(&options.sheet, &Vec::from_iter(self.sheet.clone()))),
            (Setting::Weight, is_another(&options.weight, &self.weight)),
            (Setting::Source, is_another(&options.source, &self.source)),
            (Setting::Target, is_another(&options.target, &self.target)),
            (Setting::Header, is_another_header),
            (Setting::Comment, is_another_comment && self.skipped_comments_like_data),
            (Setting::Undirected, options.undirected && !self.is_two_way),
            (Setting::StrictIds, options.strict_ids && self.kept_outside_ids),
            (Setting::IgnoreLabels, options.ignore_labels && self.used_labels),
        ];
        let mut conflicts = Vec::new();
        for (setting, is_conflict) in findings {
            if is_conflict {
                conflicts.push(setting);
            }
        }
        conflicts.extend(options.points.as_ref().and_then(|given| self.conflict_of_points(given)));
        conflicts
    }

    fn conflict_of_points(&self, given: &PointOptions) -> Option<Setting> {
        let Some(used) = &self.points else { return Some(Setting::Points) };
        let findings = [
            (Setting::K, given.k != used.k),
            (Setting::Metric, given.metric != used.metric),
            (Setting::Standardize, given.standardize != used.standardize),
            (Setting::Approximate, given.approximate != used.approximate),
            (Setting::Columns, given.columns != used.columns),
        ];
        findings.into_iter().find_map(|(setting, differs)| differs.then_some(setting))
    }

    /// The names of the columns that held the sources and the targets, if both have one.
    pub(crate) fn end_names(&self) -> Option<[&str; 2]> {
        Some([name_among(&self.source)?, name_among(&self.target)?])
    }

    /// The name of the column or attribute that the filter looked at, if there was a filter and that has a name.
    pub(crate) fn weight_name(&self) -> Option<&str> {
        self.min_weight.or(self.max_weight)?;
        name_among(&self.weight)
    }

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
            })),
            "undirected": self.undirected,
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
            says_undirected: is_set("says_undirected"),
            has_header: object["has_header"].as_bool(),
            source: spellings("source"),
            target: spellings("target"),
            weight: spellings("weight"),
            kept_outside_ids: is_set("kept_outside_ids"),
            used_labels: is_set("used_labels"),
            comment: object["comment"].as_str().map(str::to_owned),
            skipped_comments_like_data: is_set("skipped_comments_like_data"),
        })
    }
}

/// The spelling of a column that is not its number.
fn name_among(spellings: &[String]) -> Option<&str> {
    spellings.iter().map(String::as_str).find(|spelling| spelling.parse::<usize>().is_err())
}

fn points_from_json(object: &Value) -> Option<PointOptions> {
    Some(PointOptions {
        k: object["k"].as_u64()?.try_into().ok()?,
        metric: object["metric"].as_str()?.parse().ok()?,
        standardize: object["standardize"] == true,
        approximate: object["approximate"] == true,
        columns: object["columns"].as_str().map(str::to_owned),
        ..PointOptions::default()
    })
}

/// The `1` and the `from` of `source column 1 "from"`.
fn column_in_reading(reading: &str, opening: &str) -> Spellings {
    let Some((_, rest)) = reading.split_once(opening) else { return Vec::new() };
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let (number, rest) = rest.split_at(digits);
    let mut spellings = vec![number.to_owned()];
    if let Some((name, _)) = rest.strip_prefix(" \"").and_then(|quoted| quoted.split_once('"')) {
        spellings.push(name.to_owned());
    }
    spellings
}
