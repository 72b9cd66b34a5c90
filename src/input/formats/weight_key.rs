//! The attribute that holds the weights, in a format whose edges may each have their own attributes.

use crate::base::Setting;
use crate::input::model::{Problem, ReadOptions, Sink, excerpt};
use crate::input::words::weights;

/// Which attribute of a file's edges is their weight, where nothing declares it: that of the first edge that has any.
#[derive(Default)]
pub struct WeightKey {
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
        // Ranking every name is slow, and once one is settled a rival matters only if weights are used.
        if self.first.is_none() || options.needs_weights() {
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
        let (name, value) = weights::among(values.map(|(name, value)| (name, (name, value))), options)?;
        if self.first.get_or_insert_with(|| name.to_owned()) != name {
            self.rival.get_or_insert_with(|| name.to_owned());
        }
        Some(value)
    }

    /// Whether `name` is the weight, or could still become it.
    pub fn allows(&self, name: &str, options: &ReadOptions) -> bool {
        self.first.as_deref().map_or_else(|| weights::rank_of_attribute(name, options).is_some(), |first| first == name)
    }

    /// Tells which was used, and warns if the edges disagree on it.
    pub fn report(self, sink: &mut Sink<'_>) {
        let Some(first) = self.first.filter(|_| sink.options.needs_weights()) else { return };
        sink.tally.details.push(format!("weight {}", excerpt(&first)));
        sink.tally.selection.weight = vec![first.clone()];
        if let Some(rival) = self.rival {
            let finding = format!(
                "the first edge with a weight has it as {} and a later one as {}, so the wrong one may have been \
                 used",
                excerpt(&first),
                excerpt(&rival)
            );
            sink.tally.warnings.push(Problem::ambiguous(finding).advise("to say which", [Setting::Weight.any()]));
        }
    }
}
