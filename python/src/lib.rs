//! `snndb._native`: carries calls and arrays between the Python package and the library. `_native.pyi` has its types.

mod blocks;
mod errors;
mod files;
mod groups;
mod job;
mod links;
mod options;
mod points;
mod queries;
mod source;
mod sql;
mod table;
mod updates;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `snndb` command, and returns its exit code.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| snndb::cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::blocks::{BlockPair, Forest, build_rows, least_passing, number_nodes, scatter};
    #[pymodule_export]
    use super::files::{export, report, write_file};
    #[pymodule_export]
    use super::groups::{cluster, clusters, communities, compare, ladder, level_labels, levels, saved, sweep};
    #[pymodule_export]
    use super::links::{
        Links, are_two_nouns, guess_columns, guess_weight_column, links_from_columns, links_from_files,
        links_from_neighbors, links_from_points, strengths_of, weigh,
    };
    #[pymodule_export]
    use super::points::{
        HeldPoints, assign, assign_to_groups, guess_point_columns, imported_columns, numbers_in_cell,
        points_from_array, points_from_file, require_linking_as_imported,
    };
    #[pymodule_export]
    use super::queries::{
        attributes, check, edges, edges_by_place, info, links, mutual, neighbors, nodes, pairs, similar, size,
        some_edges,
    };
    #[pymodule_export]
    use super::run_command;
    #[pymodule_export]
    use super::source::{Source, close_idle_files, load, open};
    #[pymodule_export]
    use super::sql::sql;
    #[pymodule_export]
    use super::updates::{
        add_points, annotate, annotate_from_file, compute, index, names_from_file, remove_nodes, save, update,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init() {
        snndb::frontend::other_sqlite::keep_apart();
    }
}
