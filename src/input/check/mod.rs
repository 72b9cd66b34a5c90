//! Warnings about what was read: about single lines as they go by, about a file's counts, and about the finished graph.

pub mod counts;
pub mod declared;
pub mod doubts;
pub mod graph;
pub mod merged_ids;
pub mod node_names;
pub mod points;
pub mod reciprocity;
pub mod spreadsheet_damage;
pub mod strengths;
