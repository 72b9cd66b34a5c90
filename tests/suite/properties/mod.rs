//! The library against brute force on seeded random graphs, and on shapes that break other tools.

mod attaching;
mod clusters;
mod communities;
mod directed;
mod pairs;
mod shapes;
mod updates;
mod weights;
