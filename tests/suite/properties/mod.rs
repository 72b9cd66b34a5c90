//! The library against brute force on seeded random graphs, and on shapes that break other tools.

mod attaching;
mod carrying;
mod clusters;
mod communities;
mod directed;
mod extremes;
mod levels;
mod pages;
mod pairs;
mod point_communities;
mod point_updates;
mod points;
mod similar;
mod strengths;
mod updates;
mod weights;
