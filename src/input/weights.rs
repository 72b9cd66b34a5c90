//! Input weights: what they are called, and how they are spelled.

use super::ReadOptions;
use super::problem::{LineResult, Problem, excerpt, unexpected};
use super::sink::Sink;
use crate::base::Setting;

/// The surest first, in lower case and without punctuation.
const NAMES: &[&str] =
    &["weight", "weights", "combinedscore", "score", "value", "strength", "count", "similarity", "w", "wt"];
/// These come first where only a greatest weight is given, since small values of them are the good ones.
const DISTANCES: &[&str] = &["evalue", "distance", "dist", "padj", "fdr", "qvalue", "pvalue", "pval"];
/// These come first where the sign is to be dropped.
const CORRELATIONS: &[&str] = &["correlation", "corr", "cor", "rho", "r"];

/// How sure it is that a column or attribute of this name is the weight. Lower is surer.
pub(super) fn rank_of_name(name: &str, options: &ReadOptions) -> Option<usize> {
    let name: String = name.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect();
    let preferred = match (options.abs_weight, options.min_weight, options.max_weight) {
        (true, ..) => CORRELATIONS,
        (false, None, Some(_)) => DISTANCES,
        _ => &[],
    };
    let known = preferred.iter().chain(NAMES).position(|known| *known == name);
    known.or_else(|| name.ends_with("weight").then_some(usize::MAX))
}

/// The same for an attribute of an edge, which the options may name.
pub(super) fn rank_of_attribute(name: &str, options: &ReadOptions) -> Option<usize> {
    match &options.weight {
        Some(given) => name.eq_ignore_ascii_case(given).then_some(0),
        None => rank_of_name(name, options),
    }
}

/// The one of an edge's named values that is its weight.
pub(super) fn among<'a, T>(values: impl IntoIterator<Item = (&'a str, T)>, options: &ReadOptions) -> Option<T> {
    let ranked = values.into_iter().filter_map(|(name, value)| Some((rank_of_attribute(name, options)?, value)));
    ranked.min_by_key(|&(rank, _)| rank).map(|(_, value)| value)
}

/// Which attribute of a file's edges is their weight, where nothing declares it: that of the first edge that has any.
#[derive(Default)]
pub(super) struct WeightKey {
    first: Option<String>,
    /// Another, which was the surest of a later edge.
    rival: Option<String>,
}

impl WeightKey {
    /// The edge's value under that attribute.
    pub fn value<'a, T>(
        &mut self,
        values: impl Iterator<Item = (&'a str, T)> + Clone,
        options: &ReadOptions,
    ) -> Option<T> {
        // Ranking every name is slow, and once one is settled only a filter has a use for a rival.
        if self.first.is_none() || options.filters_by_weight() {
            self.surest_value(values.clone(), options)?;
        }
        values.into_iter().find(|(name, _)| self.first.as_deref() == Some(*name)).map(|(_, value)| value)
    }

    /// The value under the edge's own surest attribute, for a format that lets edges differ in it.
    pub fn surest_value<'a, T>(
        &mut self,
        values: impl Iterator<Item = (&'a str, T)>,
        options: &ReadOptions,
    ) -> Option<T> {
        let (name, value) = among(values.map(|(name, value)| (name, (name, value))), options)?;
        if self.first.get_or_insert_with(|| name.to_owned()) != name {
            self.rival.get_or_insert_with(|| name.to_owned());
        }
        Some(value)
    }

    /// Whether `name` is the weight, or could still become it.
    pub fn allows(&self, name: &str, options: &ReadOptions) -> bool {
        self.first.as_deref().map_or_else(|| rank_of_attribute(name, options).is_some(), |first| first == name)
    }

    /// Tells what a filter looked at, and warns if the edges disagree on it.
    pub fn report(self, sink: &mut Sink<'_>) {
        let Some(first) = self.first.filter(|_| sink.options.filters_by_weight()) else { return };
        sink.tally.details.push(format!("weight {}", excerpt(&first)));
        if let Some(rival) = self.rival {
            let finding = format!(
                "the first edge with a weight has it as {} and a later one as {}, so the filter may have looked at \
                 the wrong one",
                excerpt(&first),
                excerpt(&rival)
            );
            sink.tally.warnings.push(Problem::ambiguous(finding).advise("to say which", [Setting::Weight.any()]));
        }
    }
}

/// As `0`, `-0.0` or `0.00e+00`.
#[inline]
pub(super) fn is_zero(text: &[u8]) -> bool {
    let end = text.iter().position(|byte| !matches!(byte, b'0' | b'.' | b',' | b'-' | b'+')).unwrap_or(text.len());
    text[..end].contains(&b'0') && matches!(text[end..], [] | [b'e' | b'E', b'+' | b'-' | b'0', ..])
}

pub(super) fn required_weight(text: Option<&str>) -> LineResult<f64> {
    let missing = || {
        Problem::malformed("found no weight to filter by")
            .advise("if the weights have another name or column", [Setting::Weight.any()])
    };
    parse_weight(text.ok_or_else(missing)?)
}

/// Takes a decimal comma too, unless it could as well be a thousands mark.
pub(super) fn parse_weight(text: &str) -> LineResult<f64> {
    let is_unclear = |(whole, rest): (&str, &str)| rest.len() == 3 && (1..=3).contains(&whole.len()) && whole != "0";
    if text.trim_start_matches('-').split_once(',').is_some_and(is_unclear) {
        return Err(Problem::ambiguous(format!(
            "the weight {text:?} may have a decimal comma or a thousands mark; write it with a decimal point and no other mark"
        )));
    }
    let number = text.parse().or_else(|_| text.replacen(',', ".", 1).parse());
    number.ok().filter(|number: &f64| !number.is_nan()).ok_or_else(|| unexpected(text, "a number as the weight"))
}
