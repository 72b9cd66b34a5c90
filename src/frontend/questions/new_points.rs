//! The question of which group a new point belongs to.

use super::asker::Asker;
use crate::base::{Result, Value};
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, count};
use crate::graph::as_integer;
use crate::points::Points;

impl<'a> Asker<'a> {
    /// By the kept result `saved`.
    pub fn assign(self, points: Points, saved: &str) -> Result<Answer<'a>> {
        self.caution_if_outdated(&self.subject.saved(saved)?);
        let found = self.subject.keeper()?.assign(points, saved)?;
        let placed = found.iter().filter(|one| one.cluster.is_some()).count();
        let summary = format!("Gave {placed} of {} a group of {saved:?}", count(found.len() as u64, "point"));

        // These names are not the store's, and may be words where its own are integers.
        let are_integers = found.iter().all(|one| as_integer(&one.node).is_some());
        let of_names = if are_integers { Kind::Node } else { Kind::Text };
        let columns = [("node", of_names), ("cluster", Kind::Integer), ("confidence", Kind::Real)];
        let mut answer = Answer::new(&columns, move |rows| {
            for one in &found {
                let cluster = one.cluster.map_or(Value::Null, Value::from);
                rows.one(&[one.node.as_str().into(), cluster, self.audience.figure(one.confidence)])?;
            }
            Ok(())
        });
        answer.remark(Level::Summary, summary);
        Ok(answer)
    }
}
