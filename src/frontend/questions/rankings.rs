//! Questions whose rows come best first.

use super::asker::{Asker, Audience, EDGE_FIGURES};
use crate::base::{Result, Value};
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, Term, count};
use crate::pairs::{SimilarOptions, Similarity, Via};
use crate::snn::Method;

const ROWS_ON_A_TERMINAL: usize = 20;

impl<'a> Asker<'a> {
    /// The edges of one node: all, or those to the neighbours that it shares with another.
    pub fn neighbors(self, node: &str, shared_with: Option<&str>, top: Option<usize>) -> Result<Answer<'a>> {
        let columns = [&[("node", Kind::Node)], &EDGE_FIGURES[..]].concat();
        let audience = self.audience;
        let found = match shared_with {
            Some(other) => self.subject.shared_neighbors(node, other)?,
            None => self.subject.neighbors(node)?,
        };
        let how_many = count(found.len() as u64, "neighbour");
        let mut answer = self.ranking(&columns, found, top, move |other| {
            let [jaccard, cosine] = [other.jaccard, other.cosine].map(|score| audience.score(score));
            [
                other.node.as_str().into(),
                other.snn.into(),
                jaccard,
                cosine,
                other.strength.map_or(Value::Null, Value::Real),
            ]
        });
        if let Some(other) = shared_with {
            answer.remark(Level::Summary, format!("{node:?} and {other:?} share {how_many}"));
        }
        Ok(answer.with_last_column_if(self.subject.strength_rule()?.is_some()))
    }

    /// The nodes that are most similar to one node.
    pub fn similar(self, node: &str, options: SimilarOptions, shows_score: bool) -> Result<Answer<'a>> {
        if options.via != Via::Any {
            self.caution_of_arbitrary_direction()?;
        }
        let found = self.subject.similar_with(node, &SimilarOptions { top: self.to_find(options.top), ..options })?;
        let columns =
            [("node", Kind::Node), ("shared", Kind::Integer), ("adjacent", Kind::Truth), score_column(options.by)];
        let audience = self.audience;
        let answer = self.ranking(&columns, found, options.top, move |other| {
            [
                other.node.as_str().into(),
                other.shared.into(),
                other.adjacent.into(),
                score_value(options.by, other.score, audience),
            ]
        });
        Ok(answer.with_last_column_if(shows_score))
    }

    /// The same for every node. Its rows are streamed.
    pub fn most_similar(self, options: SimilarOptions) -> Result<Answer<'a>> {
        if options.via != Via::Any {
            self.caution_of_arbitrary_direction()?;
        }
        let mut columns =
            vec![("node", Kind::Node), ("rank", Kind::Integer), ("other", Kind::Node), ("shared", Kind::Integer)];
        columns.extend([score_column(options.by), ("adjacent", Kind::Truth)]);
        let audience = self.audience;
        Ok(Answer::new(&columns, move |rows| {
            self.subject.graph()?.most_similar(&options).progress(self.progress_beside_rows()).visit_batches(|batch| {
                rows.each(batch, |one| {
                    let score = score_value(options.by, one.score, audience);
                    [one.node.into(), one.rank.into(), one.other.into(), one.shared.into(), score, one.adjacent.into()]
                })
            })
        }))
    }

    /// Pages by their part in mutual links.
    pub fn mutual(self, method: Option<Method>, top: Option<usize>) -> Result<Answer<'a>> {
        let mutual = self.subject.mutual(method, self.to_find(top))?;
        self.voice.tell(Level::Summary, &format!("Total: {}", count(mutual.total, "mutual link")));
        self.caution_of_arbitrary_direction()?;
        let columns = [("node", Kind::Node), ("involvements", Kind::Integer)];
        let answer = self.ranking(&columns, mutual.pages, top, |(page, involvements)| {
            [page.as_str().into(), (*involvements).into()]
        });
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
        columns: &[(&'static str, Kind)],
        mut items: Vec<T>,
        top: Option<usize>,
        row_of: impl Fn(&T) -> [Value<'_>; COLUMNS] + Sync + 'a,
    ) -> Answer<'a> {
        let limit = self.limit(top).unwrap_or(usize::MAX);
        let is_cut_unasked = top.is_none() && items.len() > limit;
        items.truncate(limit);
        let mut answer = Answer::new(columns, move |rows| rows.each(&items, row_of));
        if is_cut_unasked {
            let more = self.voice.spell(Term::Set("top", "N"));
            answer.remark(Level::Note, format!("these are the first {limit}; {more} lists more"));
        }
        answer
    }
}

fn score_column(by: Similarity) -> (&'static str, Kind) {
    ("score", if by == Similarity::Count { Kind::Integer } else { Kind::Real })
}

fn score_value(by: Similarity, score: f64, audience: Audience) -> Value<'static> {
    if by == Similarity::Count { Value::Integer(score as i64) } else { audience.figure(score) }
}
