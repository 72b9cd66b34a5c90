//! The index of a pandas frame, which a Parquet file describes in its metadata.

use parquet::file::metadata::FileMetaData;
use serde_json::Value as Json;

use crate::input::cells::RowNumbers;
use crate::input::problem::{Problem, excerpt};

/// pandas makes such a name up for a level of the index that has none.
const MADE_UP_NAME: &str = "__index_level_";

pub(super) struct Index {
    /// The levels that are stored as columns, after all others.
    columns: Vec<String>,
    pub range: Option<RangeIndex>,
}

/// An index of evenly spaced integers, for which no column is stored.
pub(super) struct RangeIndex {
    /// Empty if it has none.
    pub name: String,
    pub numbers: RowNumbers,
}

impl Index {
    pub fn of(facts: &FileMetaData) -> Self {
        let entry = facts.key_value_metadata().into_iter().flatten().find(|entry| entry.key == "pandas");
        let text = entry.and_then(|entry| entry.value.as_deref()).unwrap_or_default();
        let description: Json = serde_json::from_str(text).unwrap_or_default();
        let levels = description["index_columns"].as_array().map(Vec::as_slice).unwrap_or_default();
        Self {
            columns: levels.iter().filter_map(Json::as_str).map(str::to_owned).collect(),
            range: levels.iter().find_map(|level| RangeIndex::of(level, facts)),
        }
    }

    pub fn has_column(&self, name: &str) -> bool {
        name.starts_with(MADE_UP_NAME) || self.columns.iter().any(|column| column == name)
    }
}

impl RangeIndex {
    fn of(level: &Json, facts: &FileMetaData) -> Option<Self> {
        let (first, stop, step) = (level["start"].as_i64()?, level["stop"].as_i64()?, level["step"].as_i64()?);
        let span = (i128::from(stop) - i128::from(first)) * i128::from(step.signum());
        let length = u128::try_from(span).ok().filter(|_| step != 0)?.div_ceil(step.unsigned_abs().into());
        // Other programs copy the metadata when they filter or join the rows, and it then describes another table.
        if level["kind"] != "range" || Ok(length) != u128::try_from(facts.num_rows()) {
            return None;
        }
        let name = match &level["name"] {
            Json::Null => String::new(),
            Json::String(name) => name.clone(),
            other => other.to_string(),
        };
        // A frame keeps the column that it was indexed by if it is told to.
        let is_stored_too = facts.schema().get_fields().iter().any(|column| column.name() == name);
        Some(Self { name: if is_stored_too { String::new() } else { name }, numbers: RowNumbers { first, step } })
    }

    /// Programs other than pandas do not show this column, and so number the others differently.
    pub fn warning_about_numbers(&self) -> Problem {
        Problem::ambiguous(format!(
            "column 1 is the index {} of a pandas frame, and the other columns are numbered from 2; to be sure, give \
             columns by name",
            excerpt(&self.name)
        ))
    }
}

pub(super) fn shown_name(name: &str) -> &str {
    if name.starts_with(MADE_UP_NAME) { "" } else { name }
}
