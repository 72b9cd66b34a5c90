//! Whether options for reading agree with how a store's files were read.

use crate::base::{Result, Setting};
use crate::input::{ReadOptions, Selection};
use crate::points::PointOptions;
use crate::store::Store;

impl Store {
    /// Those of the options that are set and, as far as the store can tell, would have made another graph
    /// of its files. How a file is spelled, such as its delimiter or its encoding, is not among them.
    pub(crate) fn conflicts(&self, options: &ReadOptions) -> Result<Vec<Setting>> {
        let mut selections = Vec::new();
        for source in self.sources()? {
            if source.action != "remove" {
                selections.push(source.selection.unwrap_or_else(|| Selection::from_reading(&source.reading)));
            }
        }
        if selections.is_empty() {
            selections.push(Selection::default());
        }
        let mut conflicts = Vec::new();
        for setting in selections.iter().flat_map(|selection| selection.conflicts(options)) {
            if !conflicts.contains(&setting) {
                conflicts.push(setting);
            }
        }
        if conflicts.contains(&Setting::Undirected) && self.is_symmetric()? {
            conflicts.retain(|&setting| setting != Setting::Undirected);
        }
        Ok(conflicts)
    }
}

impl Selection {
    fn conflicts(&self, options: &ReadOptions) -> Vec<Setting> {
        let is_another = |given: &Option<String>, used: &[String]| match given {
            Some(given) => !used.is_empty() && !used.iter().any(|spelling| spelling.eq_ignore_ascii_case(given)),
            None => false,
        };
        let is_another_header = options.header.zip(self.has_header).is_some_and(|(given, used)| given != used);
        let is_another_comment = options.comment.is_some() && options.comment != self.comment;
        let findings = [
            (Setting::MinWeight, options.min_weight.is_some() && options.min_weight != self.min_weight),
            (Setting::MaxWeight, options.max_weight.is_some() && options.max_weight != self.max_weight),
            (Setting::AbsWeight, options.abs_weight && !self.abs_weight),
            (Setting::Strength, options.strength.is_some() && options.strength != self.strength),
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
            (Setting::Node, given.node != used.node),
        ];
        findings.into_iter().find_map(|(setting, differs)| differs.then_some(setting))
    }
}
