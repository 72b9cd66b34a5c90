//! Input weights: what they are called.

use crate::input::model::ReadOptions;

/// The surest first, in lower case and without punctuation.
const NAMES: &[&str] =
    &["weight", "weights", "combinedscore", "score", "value", "strength", "count", "similarity", "w", "wt"];
/// These come first where only a greatest weight is given, since small values of them are the good ones.
const DISTANCES: &[&str] = &["evalue", "distance", "dist", "padj", "fdr", "qvalue", "pvalue", "pval"];
/// These come first where the sign is to be dropped.
const CORRELATIONS: &[&str] = &["correlation", "corr", "cor", "rho", "r"];

/// How sure it is that a column or attribute of this name is the weight. Lower is surer.
pub fn rank_of_name(name: &str, options: &ReadOptions) -> Option<usize> {
    if is_as_imported(name, options) {
        return Some(0);
    }
    let name = normal(name);
    let preferred = match (options.abs_weight, options.min_weight, options.max_weight) {
        (true, ..) => CORRELATIONS,
        (false, None, Some(_)) => DISTANCES,
        _ => &[],
    };
    let known = preferred.iter().chain(NAMES).position(|known| *known == name);
    known.map(|place| place + 1).or_else(|| name.ends_with("weight").then_some(usize::MAX))
}

/// Whether the weights behind a store's strengths had this name.
pub fn is_as_imported(name: &str, options: &ReadOptions) -> bool {
    options.inherited.weight_name.as_deref().is_some_and(|imported| normal(imported) == normal(name))
}

fn normal(name: &str) -> String {
    name.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect()
}

/// The same for an attribute of an edge, which the options may name.
pub fn rank_of_attribute(name: &str, options: &ReadOptions) -> Option<usize> {
    match &options.weight {
        Some(given) => name.eq_ignore_ascii_case(given).then_some(0),
        None => rank_of_name(name, options),
    }
}

/// The one of an edge's named values that is its weight.
pub fn among<'a, T>(values: impl IntoIterator<Item = (&'a str, T)>, options: &ReadOptions) -> Option<T> {
    let ranked = values.into_iter().filter_map(|(name, value)| Some((rank_of_attribute(name, options)?, value)));
    ranked.min_by_key(|&(rank, _)| rank).map(|(_, value)| value)
}
