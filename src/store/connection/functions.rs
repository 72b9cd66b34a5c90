//! Lets our own queries call the library, so that they need no second copy of a formula.

use rusqlite::functions::FunctionFlags;
use rusqlite::{Connection, Result};

use crate::snn::Score;

/// Adds `snn_count`, `snn_jaccard` and so on, each of an edge's weight and the degrees of its two ends.
/// Like a formula in SQL, they give NULL if an argument is NULL.
pub(super) fn register(db: &Connection) -> Result<()> {
    let flags = FunctionFlags::SQLITE_DETERMINISTIC | FunctionFlags::SQLITE_DIRECTONLY;
    for score in [Score::Count, Score::Jaccard, Score::Cosine] {
        db.create_scalar_function(format!("snn_{score}").as_str(), 3, flags, move |call| {
            Ok(match (call.get(0), call.get(1), call.get(2)) {
                (Ok(snn), Ok(degree_a), Ok(degree_b)) => Some(score.of(snn, degree_a, degree_b)),
                _ => None,
            })
        })?;
    }
    Ok(())
}
