//! Who asks, and of what.

use crate::base::{Progress, Result, Value};
use crate::frontend::answer::Kind;
use crate::frontend::rounding;
use crate::frontend::subject::Subject;
use crate::frontend::voice::{Level, Term, Voice};
use crate::query::SavedClustering;

/// The last columns of a list of edges. The very last is only for a graph that keeps strengths.
pub(super) const EDGE_FIGURES: [(&str, Kind); 4] =
    [("snn", Kind::Integer), ("jaccard", Kind::Real), ("cosine", Kind::Real), ("strength", Kind::Real)];

#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it holds any voice")]
pub struct Asker<'a> {
    pub subject: Subject<'a>,
    /// For what has to be said before the rows.
    pub voice: &'a dyn Voice,
    pub audience: Audience,
}

/// The default is a program, which gets every row and every digit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Audience {
    /// The rows go into an aligned table, so numbers are short.
    pub wants_a_table: bool,
    /// They go to a terminal, so a ranking is cut to a screenful.
    pub is_at_a_terminal: bool,
}

impl Audience {
    /// An edge's score.
    pub(super) fn score(self, score: f64) -> Value<'static> {
        Value::Real(if self.wants_a_table { rounding::score(score) } else { score })
    }

    /// Any other real number.
    pub(super) fn figure(self, number: f64) -> Value<'static> {
        Value::Real(if self.wants_a_table { rounding::nearest(number) } else { number })
    }
}

impl Asker<'_> {
    /// For an answer that depends on which way links run, where a file's author meant no direction.
    pub fn caution_of_arbitrary_direction(self) -> Result<()> {
        for source in self.subject.sources()? {
            let is_arbitrary = source.selection.is_some_and(|read| read.says_undirected && !read.is_two_way);
            if is_arbitrary && source.action != "remove" && !self.subject.is_symmetric()? {
                let (file, undirected) = (source.file, self.voice.spell(Term::Switch("undirected")));
                let message = format!(
                    "{file} says that it is undirected, and mutual links depend on which way each pair is listed there; \
                     read it with {undirected} to count both ways"
                );
                self.voice.tell(Level::Caution, &message);
                break;
            }
        }
        Ok(())
    }

    /// For work that goes on while its rows are written. On a terminal those show the progress, and a bar would mix
    /// with them.
    pub(super) fn progress_beside_rows(self) -> Progress {
        if self.audience.is_at_a_terminal { Progress::default() } else { self.subject.progress().clone() }
    }

    pub(super) fn caution_if_outdated(self, saved: &SavedClustering) {
        if let Some(message) = outdated(saved) {
            self.voice.tell(Level::Caution, &message);
        }
    }
}

pub(super) fn outdated(saved: &SavedClustering) -> Option<String> {
    (!saved.is_current).then(|| format!("the graph has changed since {:?} was saved ({})", saved.name, saved.method))
}
