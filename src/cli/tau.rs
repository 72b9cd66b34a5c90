//! Thresholds as they are typed, chosen and written.

use snndb::frontend::{Subject, shows_little_structure};
use snndb::{ClusterOptions, Result, Score, Threshold, Value};

use super::console::Console;

/// A `--tau` as typed. It is parsed before any file is read, and `auto` is settled once the store is open.
#[derive(Clone, Copy)]
pub enum Tau {
    Fixed(Threshold),
    Auto(Score),
}

impl Tau {
    pub fn parse(text: &str, score: Score, console: Console) -> Result<Self> {
        if text == "auto" {
            return Ok(Self::Auto(score));
        }
        let threshold = Threshold::parse(score, text)?;
        if text.trim().parse() != Ok(threshold.tau()) {
            console.note(format_args!(
                "counts are whole numbers, so tau {text} acts as {}; for a share pass --by jaccard or --by cosine",
                threshold.tau()
            ));
        }
        Ok(Self::Fixed(threshold))
    }

    pub fn options(self) -> ClusterOptions {
        match self {
            Self::Fixed(threshold) => ClusterOptions::at(threshold),
            Self::Auto(score) => ClusterOptions::auto(score),
        }
    }

    pub fn threshold(self, subject: Subject<'_>, console: Console) -> Result<Threshold> {
        match self {
            Self::Fixed(threshold) => Ok(threshold),
            Self::Auto(score) => {
                let best = subject.best_threshold(score)?;
                announce_choice(best.threshold, best.modularity, console);
                Ok(best.threshold)
            }
        }
    }
}

pub fn announce_choice(threshold: Threshold, modularity: f64, console: Console) {
    console.say(format_args!("Chose tau {} by {}", threshold.tau(), threshold.score()));
    warn_if_no_structure(modularity, console);
}

/// For the best modularity that `--tau auto` could find.
pub fn warn_if_no_structure(modularity: f64, console: Console) {
    if shows_little_structure(modularity) {
        console.warn(format_args!(
            "the best modularity is only {modularity:.3}, so these clusters divide the graph little better than \
             chance; another score (--by) or `snndb communities` may do better"
        ));
    }
}

/// A count's τ is written without a decimal point.
pub fn tau_value(score: Score, tau: f64) -> Value<'static> {
    if score.is_whole() { Value::Integer(tau as i64) } else { Value::Real(tau) }
}
