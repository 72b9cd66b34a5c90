//! The formats that say for themselves how they are read, one a file. `choice` tells them apart.

pub mod arff;
pub mod choice;
mod declared_attributes;
mod dimacs;
mod foreign;
mod gexf;
mod gml;
mod gml_tokens;
mod graphml;
pub mod json;
pub mod json_points;
mod json_records;
mod json_values;
mod labels;
mod lines;
pub mod matrix_market;
pub mod matrix_market_points;
mod metis;
pub mod npy;
mod pajek;
mod sif;
mod weight_key;
pub mod word_vectors;
mod xml_events;
