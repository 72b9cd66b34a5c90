//! The index of a pandas frame, which a Parquet file describes in its metadata.

use parquet::file::metadata::FileMetaData;
use serde_json::Value as Json;

use crate::base::Setting;
use crate::input::model::{InputFormat, Problem, Purpose, ReadOptions, excerpt};
use crate::input::plan::RowNumbers;
use crate::input::words::{names, nouns};

/// pandas makes such a name up for a level of the index that has none.
const MADE_UP_NAME: &str = "__index_level_";

pub struct Index {
    /// The levels that are stored as columns, after all others.
    columns: Vec<String>,
    pub range: Option<RangeIndex>,
}

/// An index of evenly spaced integers, for which no column is stored.
pub struct RangeIndex {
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

    /// Programs other than pandas do not show it, and often it only counts the rows. So it is a column, the first, only
    /// where the options name it, or the `stored` columns lack what it may hold. It numbers points in any case.
    pub fn is_a_column(&self, stored: &[&str], options: &ReadOptions, purpose: Purpose<'_>) -> bool {
        let node = if let Purpose::Attributes(node) = purpose { node } else { None };
        let mut given: Vec<&str> =
            [&options.source, &options.target, &options.weight].into_iter().flatten().map(String::as_str).collect();
        given.extend(
            node.into_iter().chain(options.point_columns().into_iter().flat_map(|list| list.split([',', '-']))),
        );
        let (has_a_name, is_unusual) = (!self.name.is_empty(), self.numbers != RowNumbers::default());
        match (purpose, options.format) {
            _ if has_a_name && given.iter().any(|column| column.trim().eq_ignore_ascii_case(&self.name)) => true,
            _ if given.iter().any(|column| column.trim().parse::<usize>().is_ok()) => false,
            (Purpose::Points, _) => false,
            (_, Some(InputFormat::NearestNeighbors)) => has_a_name || is_unusual,
            (_, Some(InputFormat::Matrix)) => has_a_name || (is_unusual && options.two_mode),
            (Purpose::Attributes(_), _) | (_, Some(InputFormat::AdjacencyList)) => has_a_name,
            (Purpose::Links, _) => has_a_name && self.may_hold_sources(stored),
        }
    }

    /// As `user_id` before `friend_id,years` does, and neither `match_id` before `winner,loser` nor a bare `id`.
    fn may_hold_sources(&self, stored: &[&str]) -> bool {
        let [first, second, ..] = stored else { return true };
        let only_counts = names::is_row_number(&self.name) || nouns::may_be_id_of_a_link(&self.name);
        let has_two_ends = names::names_a_pair(stored) || (nouns::is_a_thing(first) && nouns::is_a_thing(second));
        !has_two_ends && (!only_counts || nouns::is_role(first))
    }

    /// For an index that is no column, though the first stored one refers to something: `friend_id` before `group_id`.
    pub fn doubt(&self, stored: &[&str], options: &ReadOptions) -> Option<Problem> {
        let [first, second, ..] = stored else { return None };
        let is_open = !self.name.is_empty() && !options.names_columns() && !names::names_a_pair(stored);
        let warning =
            Problem::ambiguous(format!("the index {} of its pandas frame was passed over", excerpt(&self.name)));
        let choices = [Setting::Source.to(&self.name), Setting::Target.to(first)];
        (is_open && nouns::is_role(first) && !nouns::is_role(second))
            .then(|| warning.advise("if it holds the sources", choices))
    }
}

pub fn shown_name(name: &str) -> &str {
    if name.starts_with(MADE_UP_NAME) { "" } else { name }
}
