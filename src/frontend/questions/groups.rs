//! Questions about clusters and kept results.

use super::asker::{Asker, outdated};
use super::thresholds::Tau;
use crate::base::{Result, Value};
use crate::community::Agreement;
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, Term, count};
use crate::query::{ClusterOptions, ClusterSummary, Clustering, Labels};
use crate::store::ClusterMethod;

/// Groups with their numbers.
pub(super) type Numbered = Vec<(u32, Vec<String>)>;

pub(super) const MEMBER_COLUMNS: [(&str, Kind); 3] =
    [("node", Kind::Node), ("cluster", Kind::Integer), ("size", Kind::Integer)];

/// What `clusters` is asked for.
#[derive(Clone, Copy, Debug)]
pub struct ClusterRequest {
    pub tau: Tau,
    pub min_size: Option<u32>,
    pub all: bool,
    pub attach: bool,
    pub refine: bool,
    pub core: Option<u32>,
    pub summary: bool,
}

impl ClusterRequest {
    pub fn options(self) -> Result<ClusterOptions> {
        let mut options = self
            .tau
            .options()
            .min_size(self.min_size.unwrap_or(2))
            .all(self.all)
            .attach(self.attach)
            .refine(self.refines());
        options.core = self.core;
        options.check()?;
        Ok(options)
    }

    /// Whoever attaches and leaves τ to be chosen wants the best groups there are, which are the communities.
    fn refines(self) -> bool {
        self.refine || (self.attach && matches!(self.tau, Tau::Auto(_)))
    }
}

impl<'a> Asker<'a> {
    /// The members of one node's cluster.
    pub fn cluster(self, node: &str, tau: Tau, method: ClusterMethod) -> Result<Answer<'a>> {
        let threshold = self.threshold(tau)?;
        let members = self.subject.cluster(node, threshold, method)?;
        let (size, tau) = (members.len() as u64, threshold.tau());
        let mut answer =
            Answer::new(&[("node", Kind::Node)], move |rows| rows.each(&members, |member| [member.as_str().into()]));
        if size == 0 {
            let option = self.voice.spell(Term::Option("tau"));
            answer.remark(
                Level::Note,
                format!("{node:?} is in no cluster at tau {tau}; leave out {option} to see where it is in one"),
            );
        } else {
            answer.remark(Level::Summary, format!("{} in the cluster of {node:?} at tau {tau}", count(size, "node")));
        }
        Ok(answer)
    }

    /// For what was `found` with the request's options, and perhaps kept on the way.
    pub fn clusters(self, found: Clustering, request: ClusterRequest) -> Result<Answer<'a>> {
        let (tau, spell) = (found.threshold.tau(), |term: Term<'_>| self.voice.spell(term));
        let mut remarks = Vec::new();
        if let Tau::Auto(score) = request.tau {
            let mut again = vec![spell(Term::Set("tau", &tau.to_string()))];
            again.extend(request.refines().then(|| spell(Term::Switch("refine"))));
            remarks.push((
                Level::Summary,
                format!("Chose tau {tau} by {score}; {} gives the same clusters", again.join(" ")),
            ));
            remarks.extend(self.doubt_best_modularity(found.modularity).map(|warning| (Level::Warning, warning)));
        }
        if request.refines() {
            let communities = spell(Term::Question("communities"));
            let note =
                format!("these are the graph's communities, whatever tau is; {communities} is quicker, and says more");
            remarks.push((Level::Note, note));
        }
        let groups: Numbered = (1..).zip(found.clusters).collect();
        if groups.is_empty() {
            let size = request.min_size.map(|size| format!(" of {size} nodes or more")).unwrap_or_default();
            let sweep = spell(Term::Question("sweep"));
            remarks.push((
                Level::Note,
                format!("there is no cluster{size} at tau {tau}; {sweep} shows what each threshold gives"),
            ));
        } else {
            remarks.extend(self.how_many(&groups, "cluster", "", request.summary));
        }
        let mut answer = self.listed(groups, found.unclustered, request.summary)?;
        answer.remarks = remarks;
        Ok(answer.with_figure("tau", tau).with_figure("modularity", found.modularity))
    }

    /// A kept result. `all` lists the other nodes too.
    pub fn saved(self, name: &str, min_size: Option<u32>, all: bool, summary: bool) -> Result<Answer<'a>> {
        let mut saved = self.subject.saved(name)?;
        saved.clusters.retain(|(_, members)| members.len() >= min_size.unwrap_or(1) as usize);
        let others = if all { self.subject.unclustered(&saved)? } else { Vec::new() };
        let mut remarks = self.how_many(&saved.clusters, "cluster", "", summary);
        remarks.extend(outdated(&saved).map(|message| (Level::Caution, message)));
        let mut answer = self.listed(saved.clusters, others, summary)?;
        answer.remarks = remarks;
        Ok(answer.with_figure("modularity", saved.modularity))
    }

    /// How well two kept results or attributes agree.
    pub fn compare(self, first: &str, second: &str) -> Result<Answer<'a>> {
        let both = [self.subject.labels(first)?, self.subject.labels(second)?];
        for labels in &both {
            if let Labels::Saved(saved) = labels {
                self.caution_if_outdated(saved);
            }
        }
        let Agreement { nodes, ari, nmi, left_out, .. } = both[0].compare(&both[1])?;
        let row = [nodes.into(), self.audience.figure(ari), self.audience.figure(nmi)];
        let mut answer =
            Answer::new(&[("nodes", Kind::Integer), ("ari", Kind::Real), ("nmi", Kind::Real)], move |rows| {
                rows.one(&row)
            });
        if left_out != [0, 0] {
            let [of_first, of_second] = left_out.map(|count| format!("{count} of the {}", count + nodes));
            let is_most_of_a_side = left_out.iter().any(|&count| count > nodes);
            let message = format!(
                "the figures are of the {nodes} node(s) that both cover, and leave out {of_first} in {first:?} and \
                 {of_second} in {second:?}"
            );
            answer.remark(if is_most_of_a_side { Level::Warning } else { Level::Note }, message);
        }
        Ok(answer.with_figure("left_out_first", left_out[0]).with_figure("left_out_second", left_out[1]))
    }

    pub(super) fn how_many(self, groups: &Numbered, noun: &str, more: &str, summary: bool) -> Vec<(Level, String)> {
        const SCREENFUL: u64 = 40;
        let nodes = groups.iter().map(|(_, members)| members.len() as u64).sum();
        let mut lines = vec![format!("{} with {}{more}", count(groups.len() as u64, noun), count(nodes, "node"))];
        if self.audience.is_at_a_terminal && nodes > SCREENFUL && !summary {
            let (summary, output) =
                (self.voice.spell(Term::Switch("summary")), self.voice.spell(Term::Set("o", "FILE")));
            lines.push(format!("{summary} lists a row for each instead, and {output} writes the rows to a file"));
        }
        lines.into_iter().map(|line| (Level::Summary, line)).collect()
    }

    fn listed(self, groups: Numbered, others: Vec<String>, summary: bool) -> Result<Answer<'a>> {
        if !summary {
            return Ok(members(groups, others));
        }
        let (numbers, groups): (Vec<u32>, Vec<Vec<String>>) = groups.into_iter().unzip();
        Ok(summaries(numbers.into_iter().zip(self.subject.summarize(&groups)?).collect(), None))
    }
}

/// The `others` are in no group.
pub(super) fn members(groups: Numbered, others: Vec<String>) -> Answer<'static> {
    Answer::new(&MEMBER_COLUMNS, move |rows| {
        for (number, members) in &groups {
            for node in members {
                rows.one(&[node.as_str().into(), (*number).into(), (members.len() as u64).into()])?;
            }
        }
        others.iter().try_for_each(|node| rows.one(&[node.as_str().into(), Value::Null, Value::Null]))
    })
}

/// With `confidences`, which has one for each group, those are a last column.
pub(super) fn summaries(
    summaries: Vec<(u32, ClusterSummary)>,
    confidences: Option<Vec<Value<'static>>>,
) -> Answer<'static> {
    let mut columns = ["cluster", "size", "inner_edges", "outer_edges"].map(|name| (name, Kind::Integer)).to_vec();
    columns.push(("top_nodes", Kind::Text));
    if confidences.is_some() {
        columns.push(("confidence", Kind::Real));
    }
    Answer::new(&columns, move |rows| {
        let mut confidences = confidences.into_iter().flatten();
        for (number, ClusterSummary { size, inner_edges, outer_edges, top_nodes, .. }) in summaries {
            let top_nodes = top_nodes.join("; ");
            let mut row =
                vec![number.into(), size.into(), inner_edges.into(), outer_edges.into(), top_nodes.as_str().into()];
            row.extend(confidences.next());
            rows.one(&row)?;
        }
        Ok(())
    })
}
