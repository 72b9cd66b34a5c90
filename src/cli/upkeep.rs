//! What several commands say of the state of a store's weights, hierarchies and kept results.

use std::path::Path;

use snndb::frontend::doubt_dropped_edits;
use snndb::{Changes, Info, Store};

use super::wording::{count, shell_word};
use super::{Context, Outcome};

/// Says how the derived data followed an update.
pub fn report_upkeep(store: &Store, path: &Path, changes: Changes, context: &Context) -> Outcome {
    if let Some(warning) = doubt_dropped_edits(changes) {
        context.console.warn(warning);
    }
    if changes.recounted {
        context.console.say("Recounted all weights");
    }
    let set_aside: Vec<&str> = store.info()?.set_aside.iter().map(|score| score.name()).collect();
    if !set_aside.is_empty() {
        context.console.note(format_args!(
            "the hierarchy by {} is set aside, so its views are empty and clusters are found by traversal until you \
             run: snndb index {}",
            set_aside.join(" and by "),
            shell_word(path)
        ));
    }
    Ok(())
}

pub fn weights_summary(info: &Info) -> String {
    format!("{}, largest weight {}", count(info.triangles.unwrap_or(0), "triangle"), info.max_snn.unwrap_or(0))
}
