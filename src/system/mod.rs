//! What depends on the machine: its processor, its memory, and its file system.

mod cgroup;
pub(crate) mod cpu;
mod kernel_files;
pub(crate) mod memory;
pub(crate) mod panels;
mod replacing;
pub(crate) mod staged;

pub use cpu::Kernel;
pub use memory::memory_limit;
pub use staged::StagedFile;
