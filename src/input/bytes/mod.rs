//! From a path to lines of text: folders, compression, archives and encodings.

mod archive;
mod binary;
mod compression;
mod decode;
mod faults;
mod opened;
mod parts;
mod text;
mod unwrap;

#[cfg(feature = "xlsx")]
pub use archive::*;
pub use binary::*;
pub use decode::*;
pub use faults::*;
pub use opened::*;
#[cfg(feature = "parquet")]
pub use parts::*;
pub use text::*;
pub use unwrap::*;
