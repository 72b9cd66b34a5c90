//! What the command line and the Python package both need beyond the public API.

mod answer;
mod cautions;
mod compression;
mod databases;
mod edge_columns;
mod info_object;
mod new_points;
mod numbered_points;
pub mod overwrite;
mod questions;
mod rounding;
mod sources;
mod subject;
mod voice;
mod words;

pub use answer::{Answer, Kind};
pub use cautions::{conflicts_with_import, doubt_shape, reading_differences, replaced_views, strengths_as_imported};
pub use compression::{Compression, Encoder};
pub use databases::require_no_database;
pub use edge_columns::EdgeColumns;
pub use info_object::{figures_of, info_object, points_of};
pub use new_points::{doubt_dropped_edits, layout_of_points, require_linking_as_imported, with_layout};
pub use numbered_points::{doubt_kept_attributes, doubt_labels};
pub use questions::{Asker, Audience, ClusterRequest, Tau};
pub use subject::{GraphInMemory, Subject};
pub use voice::{Level, Term, Voice, count};
pub use words::{CHARACTER_WORDS, character};

pub use crate::base::stop::{StopFlag, checkpoint};
pub use crate::blocks::{
    BlockPair, Forest, ForestEdges, MemberColumns, Numbering, Parcel, RowBuilder, WeighedEdges, scatter,
};
pub use crate::graph::as_integer;
pub use crate::input::frames::{
    LinkColumns, NameColumn, PointColumns, WeightColumn, guess_columns, guess_point_columns, guess_weight_column,
};
pub use crate::input::{are_two_nouns, numbers_in_cell};
pub use crate::points::Layout;
pub use crate::store::{NEWEST_FORMAT, other_sqlite};
pub use crate::system::cpu::kernel_in_use;
pub use crate::system::memory_limit;
