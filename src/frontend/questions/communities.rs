//! Questions about communities and their levels.

use super::asker::Asker;
use super::groups::{MEMBER_COLUMNS, Numbered, members, summaries};
use crate::community::{Basis, Shifts};
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, Term, count};
use crate::query::{Communities, CommunityOptions, LevelPlace, Levels};

const NO_STRUCTURE: &str = "the graph shows no more structure than chance would, so these groups mean little";

impl<'a> Asker<'a> {
    /// For what was `found` with these options, and perhaps kept on the way.
    pub fn communities(self, mut found: Communities, options: &CommunityOptions, summary: bool) -> Answer<'a> {
        let advice = self.advice_on(&found, options);
        let groups: Numbered = found.numbers.iter().copied().zip(std::mem::take(&mut found.clusters)).collect();
        let mut remarks = Vec::from_iter(found.place.map(|place| (Level::Summary, self.which_level(place, options))));
        let measure = if found.by == Basis::Strength { "modularity by strength" } else { "modularity" };
        remarks.extend(self.how_many(&groups, "group", &format!("; {measure} {:.3}", found.modularity), summary));
        if let (Some(shifts), Some(earlier)) = (&found.shifts, &options.start_from) {
            remarks.extend(describe_shifts(shifts, earlier).into_iter().map(|line| (Level::Summary, line)));
        }
        remarks.extend(advice);
        let mut answer = match (summary, found.confidences) {
            (true, confidences) => {
                let means =
                    confidences.map(|groups| groups.iter().map(|one| self.audience.figure(mean(one))).collect());
                summaries(found.numbers.into_iter().zip(found.summaries).collect(), means)
            }
            (false, Some(confidences)) => self.members_with_confidences(groups, confidences),
            (false, None) => members(groups, Vec::new()),
        };
        (answer.remarks, answer.shifts) = (remarks, found.shifts);
        if let Some(place) = found.place {
            answer = answer.with_figure("level", place.level).with_figure("levels", place.levels);
        }
        answer.with_figure("modularity", found.modularity)
    }

    /// For what was `found`, and perhaps kept on the way.
    pub fn levels(self, found: Levels) -> Answer<'a> {
        let columns = [
            ("level", Kind::Integer),
            ("clusters", Kind::Integer),
            ("median_size", Kind::Real),
            ("largest", Kind::Integer),
            ("modularity", Kind::Real),
            ("default", Kind::Truth),
        ];
        let (levels, nodes) = (count(found.levels.len() as u64, "level"), count(found.nodes.len() as u64, "node"));
        let mut answer = Answer::new(&columns, move |rows| {
            for one in &found.levels {
                rows.one(&[
                    one.level.into(),
                    one.clusters.into(),
                    one.median_size.into(),
                    one.largest.into(),
                    self.audience.figure(one.modularity),
                    one.is_default.into(),
                ])?;
            }
            Ok(())
        });
        let option = self.voice.spell(Term::Option("level"));
        answer.remark(Level::Summary, format!("{levels} of {nodes}; {option} gives the groups of one"));
        if !found.has_structure {
            answer.remark(Level::Warning, NO_STRUCTURE);
        }
        answer
    }

    fn which_level(self, place: LevelPlace, options: &CommunityOptions) -> String {
        let words = format!("This is level {} of {}", place.level, place.levels);
        if let Some(most) = options.max_size {
            return format!("{words}, with no group left above {}", count(most.into(), "node"));
        }
        if place.levels == 1 || options.level.is_some() {
            return words;
        }
        let (levels, level) = (self.voice.spell(Term::Question("levels")), self.voice.spell(Term::Option("level")));
        format!("{words}; {levels} lists them, and {level} gives another")
    }

    fn advice_on(self, found: &Communities, options: &CommunityOptions) -> Vec<(Level, String)> {
        if !found.has_structure {
            return vec![(Level::Warning, NO_STRUCTURE.to_owned())];
        }
        let mut advice = Vec::new();
        if found.resolution.is_some() && options.resolution.is_none() {
            let note = "the groups run into each other, as regions of a map do, so these are those of plain modularity";
            advice.push((Level::Note, note.to_owned()));
        }
        if found.largest_splits_well && options.level.is_none() {
            let nodes: usize = found.clusters.iter().map(Vec::len).sum();
            let (largest, max_size) = (found.clusters[0].len(), self.voice.spell(Term::Option("max_size")));
            let note = format!(
                "one group holds {largest} of the {nodes} nodes, and splits well; {max_size} splits every group that is \
                 larger than you want"
            );
            advice.push((Level::Note, note));
        }
        advice
    }

    fn members_with_confidences(self, groups: Numbered, confidences: Vec<Vec<f64>>) -> Answer<'a> {
        let columns = [&MEMBER_COLUMNS[..], &[("confidence", Kind::Real)]].concat();
        Answer::new(&columns, move |rows| {
            for ((number, members), confidences) in groups.iter().zip(confidences) {
                for (node, confidence) in members.iter().zip(confidences) {
                    let size = members.len() as u64;
                    rows.one(&[node.as_str().into(), (*number).into(), size.into(), self.audience.figure(confidence)])?;
                }
            }
            Ok(())
        })
    }
}

fn describe_shifts(shifts: &Shifts, earlier: &str) -> Vec<String> {
    const SHOWN: usize = 10;
    let Shifts { moved, new_nodes, new, gone, split, merged } = shifts;
    let mut lines = vec![format!("Since {earlier:?}: {} moved, and {new_nodes} new", count(*moved, "node"))];
    let kinds: [(&str, Vec<String>); 4] = [
        ("New", new.iter().map(u32::to_string).collect()),
        ("Gone", gone.iter().map(u32::to_string).collect()),
        ("Split", split.iter().map(|(group, part)| format!("{part} from {group}")).collect()),
        ("Merged", merged.iter().map(|(group, host)| format!("{group} into {host}")).collect()),
    ];
    for (kind, groups) in kinds.iter().filter(|(_, groups)| !groups.is_empty()) {
        let (shown, others) = groups.split_at(groups.len().min(SHOWN));
        let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
        lines.push(format!("{kind} groups: {}{more}", shown.join(", ")));
    }
    if lines.len() == 1 {
        lines.push("No group is new, gone, split or merged".to_owned());
    }
    lines
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
