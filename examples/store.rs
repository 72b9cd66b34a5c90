//! Imports a file, queries the store and updates it: `cargo run --example store`.

use std::error::Error;

use snndb::{ClusterMethod, CommunityOptions, Graph, ImportOptions, Input, Progress, ReadOptions, Store, Threshold};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("ingredients.db");
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/ingredients.csv");
    let input = Input::read(&[file], &ReadOptions::default(), &Progress::default())?;
    for remark in &input.remarks {
        eprintln!("{remark}");
    }
    Store::import(&path, input, &ImportOptions::default())?;

    // From here on this could be any later process.
    let mut store = Store::open(&path)?;
    let with_basil = |store: &Store| store.cluster("basil", Threshold::count(2), ClusterMethod::Index);
    println!("with basil: {}", with_basil(&store)?.join(", "));

    store.add(Graph::from_links([("pine nuts", "basil"), ("pine nuts", "parmesan"), ("pine nuts", "olive oil")])?)?;
    println!("after pesto: {}", with_basil(&store)?.join(", "));

    for members in store.communities(&CommunityOptions::default())?.clusters {
        println!("community: {}", members.join(", "));
    }
    Ok(())
}
