//! Which of the graphs that one file can give was taken from it.

use super::options::InputFormat;
use crate::graph::StrengthRule;
use crate::points::PointOptions;

/// The choices that decided which nodes and links a file gave. A store keeps them for each of its files.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Selection {
    /// The [`min_weight`](crate::ReadOptions::min_weight()) that it was read with.
    pub min_weight: Option<f64>,
    /// The [`max_weight`](crate::ReadOptions::max_weight()) that it was read with.
    pub max_weight: Option<f64>,
    /// Whether it was read with [`abs_weight`](crate::ReadOptions::abs_weight()).
    pub abs_weight: bool,
    /// Whether it was read with [`two_mode`](crate::ReadOptions::two_mode()).
    pub two_mode: bool,
    /// Whether it was read with [`transpose`](crate::ReadOptions::transpose()).
    pub transpose: bool,
    /// The [`split`](crate::ReadOptions::split()) that it was read with.
    pub split: Option<char>,
    /// How its points were linked, if it held points.
    pub points: Option<PointOptions>,
    /// The sheet that was read, if it is a workbook.
    pub sheet: Option<String>,
    /// Whether it was read with [`undirected`](crate::ReadOptions::undirected()).
    pub undirected: bool,
    /// Whether each of its pairs gave a link both ways, by that option or by the rules of its format.
    pub is_two_way: bool,
    /// The [`strength`](crate::ReadOptions::strength()) that it was read with.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub strength: Option<StrengthRule>,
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
    /// Whether two of several columns were taken for the ends only because they come first. A store does not keep it.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) has_ends_by_place: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) plan: Option<KeptPlan>,
}

/// The rest of a table's plan, by which a later file of the same make is known and read alike.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KeptPlan {
    pub format: InputFormat,
    /// As it is typed. A space stands for any run of blanks.
    pub separator: String,
    /// Empty if there was none.
    pub header: Vec<String>,
    /// A letter for each column: `i` for integers, `n` for other numbers, `w` for words, and `-` if it is empty.
    pub kinds: String,
}

/// The ways to name one column: its number from 1, and its name. Empty where there is no such column.
type Spellings = Vec<String>;

// No file is read with a bound of NaN on its weights.
impl Eq for Selection {}

impl Selection {
    /// For ends whose columns have names and no numbers.
    pub(crate) fn name_ends(&mut self, names: [&str; 2]) {
        [self.source, self.target] = names.map(|name| vec![name.to_owned()]);
    }

    /// The names of the columns that held the sources and the targets, if both have one.
    pub(crate) fn end_names(&self) -> Option<[&str; 2]> {
        Some([name_among(&self.source)?, name_among(&self.target)?])
    }

    /// The name of the column or attribute that a filter or the strengths looked at, if one did and that has a name.
    pub(crate) fn weight_name(&self) -> Option<&str> {
        let was_used = self.min_weight.or(self.max_weight).is_some() || self.has_weights_as_strengths();
        name_among(&self.weight).filter(|_| was_used)
    }

    /// The places of the columns that held the sources and the targets.
    pub(crate) fn end_columns(&self) -> Option<[usize; 2]> {
        Some([place_among(&self.source)?, place_among(&self.target)?])
    }

    pub(crate) fn weight_column(&self) -> Option<usize> {
        place_among(&self.weight)
    }

    pub(crate) fn has_weights_as_strengths(&self) -> bool {
        self.strength.is_some_and(StrengthRule::needs_weights)
    }
}

/// The spelling of a column that is not its number.
fn name_among(spellings: &[String]) -> Option<&str> {
    spellings.iter().map(String::as_str).find(|spelling| spelling.parse::<usize>().is_err())
}

fn place_among(spellings: &[String]) -> Option<usize> {
    spellings.first()?.parse::<usize>().ok()?.checked_sub(1)
}
