//! Where Windows differs from the other systems.

mod console;
mod files;
