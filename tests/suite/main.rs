//! All integration tests, in one executable so that they link once.

mod commands;
mod docs;
mod layout;
mod library;
mod properties;
mod public_data;
mod reading;
mod released;
mod store;
mod support;
#[cfg(windows)] // These are its own ways.
mod windows;
