//! Questions whose rows come best first.

use super::asker::Asker;
use crate::base::{Result, Value};
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, Term, count};
use crate::pairs::Via;
use crate::snn::Method;

const ROWS_ON_A_TERMINAL: usize = 20;

impl<'a> Asker<'a> {
    /// The edges of one node.
    pub fn neighbors(self, node: &str, top: Option<usize>) -> Result<Answer<'a>> {
        let columns = [("node", Kind::Node), ("snn", Kind::Integer), ("jaccard", Kind::Real), ("cosine", Kind::Real)];
        let audience = self.audience;
        Ok(self.ranking(columns, self.subject.neighbors(node)?, top, move |other| {
            [other.node.as_str().into(), other.snn.into(), audience.score(other.jaccard), audience.score(other.cosine)]
        }))
    }

    /// The nodes that share most neighbours with one node.
    pub fn similar(self, node: &str, via: Via, top: Option<usize>) -> Result<Answer<'a>> {
        if via != Via::Any {
            self.caution_of_arbitrary_direction()?;
        }
        let columns = [("node", Kind::Node), ("shared", Kind::Integer), ("adjacent", Kind::Truth)];
        Ok(self.ranking(columns, self.subject.similar(node, via, self.to_find(top))?, top, |other| {
            [other.node.as_str().into(), other.shared.into(), other.adjacent.into()]
        }))
    }

    /// Pages by their part in mutual links.
    pub fn mutual(self, method: Option<Method>, top: Option<usize>) -> Result<Answer<'a>> {
        let mutual = self.subject.mutual(method, self.to_find(top))?;
        self.voice.tell(Level::Summary, &format!("Total: {}", count(mutual.total, "mutual link")));
        self.caution_of_arbitrary_direction()?;
        let columns = [("node", Kind::Node), ("involvements", Kind::Integer)];
        let answer = self
            .ranking(columns, mutual.pages, top, |(page, involvements)| [page.as_str().into(), (*involvements).into()]);
        Ok(answer.with_figure("total", mutual.total))
    }

    fn limit(self, top: Option<usize>) -> Option<usize> {
        top.or(self.audience.is_at_a_terminal.then_some(ROWS_ON_A_TERMINAL))
    }

    /// One more than are listed, which shows whether the list is cut.
    fn to_find(self, top: Option<usize>) -> Option<usize> {
        self.limit(top).map(|limit| limit.saturating_add(1))
    }

    /// A row for each of the first items, and a note if that cuts the list without the user asking.
    fn ranking<T: Sync + 'a, const COLUMNS: usize>(
        self,
        columns: [(&'static str, Kind); COLUMNS],
        mut items: Vec<T>,
        top: Option<usize>,
        row_of: impl Fn(&T) -> [Value<'_>; COLUMNS] + Sync + 'a,
    ) -> Answer<'a> {
        let limit = self.limit(top).unwrap_or(usize::MAX);
        let is_cut_unasked = top.is_none() && items.len() > limit;
        items.truncate(limit);
        let mut answer = Answer::new(&columns, move |rows| rows.each(&items, row_of));
        if is_cut_unasked {
            let more = self.voice.spell(Term::Set("top", "N"));
            answer.remark(Level::Note, format!("these are the first {limit}; {more} lists more"));
        }
        answer
    }
}
