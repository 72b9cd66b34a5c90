use serde_json::json;

use crate::support::{FIVE_NODES, Workdir};

#[test]
fn gives_the_figures_and_the_source() {
    let dir = Workdir::with_store(&format!("{FIVE_NODES}1 0\n"));
    let mut info = dir.info("g.db");
    assert_eq!(info["sources"].take()[0]["file"], "g.txt");
    let expected = json!({
        "nodes": 5, "edges": 8, "links": 9, "reciprocal_pairs": 1, "triangles": 5, "max_snn": 3, "mutual_links": 5,
        "format": 3, "weights": "current", "indexed": ["count"], "set_aside": [], "sources": null,
        "weights_indexed": false, "names_indexed": false, "saved": [], "attributes": [],
    });
    assert_eq!(info, expected);
    assert!(dir.run("info g.db").ok().stdout.starts_with("property,value\nnodes,5\nedges,8\n"));
}

#[test]
fn without_weights_it_gives_sizes_only() {
    let dir = Workdir::new();
    dir.pipe("import g.db - --no-compute --undirected", FIVE_NODES).ok();
    let info = dir.info("g.db");
    assert_eq!(
        json!([info["edges"], info["links"], info["triangles"], info["weights"]]),
        json!([8, 16, null, "absent"])
    );
}
