//! What the page does is tested in a browser, in `tests/browser`.

use crate::support::{FIVE_NODES, Workdir, band, lines_of};

fn data_of(page: &str) -> serde_json::Value {
    let (_, rest) = page.split_once(r#"<script id="data" type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn names_stay_data() {
    let dir = Workdir::with_store("source,target\n</script><script>alert(1)</script>,<!--\n<!--,/* SCRIPT */\n");
    dir.run_with("report g.db -o r.html --title", "</title>\"DATA\"").ok();
    let page = dir.text("r.html");
    assert_eq!((page.matches("</script>").count(), page.matches("<!--").count()), (2, 0));
    assert_eq!(
        data_of(&page)["names"],
        serde_json::json!(["/* SCRIPT */", "<!--", "</script><script>alert(1)</script>"])
    );
}

#[test]
fn a_large_graph_is_summarised_under_5_mb() {
    let long = |node| format!("<page>/{node:0>20}");
    let pairs = band(25_000, 40).chain((100_000..160_000).step_by(2).map(|node| (node, node + 1)));
    let dir = Workdir::with_store(&lines_of(pairs.map(|(source, target)| (long(source), long(target)))));
    let notes =
        "INSERT INTO attributes SELECT node, key, key || node || node FROM nodes, (SELECT 'a' AS key UNION SELECT 'b')";
    dir.run_with("sql g.db --write", notes).ok();
    dir.run("clusters g.db --tau 0 --save all").ok();
    let page = dir.run("report g.db --saved all").ok().stdout;
    assert!(page.len() < 5_000_000, "{} bytes", page.len());
    let data = data_of(&page);
    assert_eq!(
        (&data["figures"]["nodes"], &data["scores"]["count"]["sweep"]["clusters"][0]),
        (&85_000.into(), &30_001.into())
    );
    assert!(data["names"].as_array().unwrap().len() < 85_000 && data["edges"]["leastWeight"].as_u64() > Some(0));
    assert_eq!(data["scores"]["count"]["minSize"], 3);
    assert_eq!(
        (&data["groupings"][0]["saved"], &data["groupings"][0]["figures"]["clusters"]),
        (&"all".into(), &30_001.into())
    );
    assert_eq!(data["leftOut"], serde_json::json!(["the attribute “b”"]));
    assert_eq!(data["attributes"][0]["key"], "a");
}

#[test]
fn a_wrong_opening_is_refused_and_writes_nothing() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("clusters g.db --tau 1 --save kept").ok();
    dir.run("report g.db -o r.html --saved other").exits(1).says("kept");
    dir.run("report g.txt -o r.html --saved kept").exits(2).says("only a store");
    dir.run("report g.db -o r.html --by cosine --tau 2").exits(2);
    dir.run("report g.db -o r.html --saved kept --tau 2").exits(2);
    assert_eq!(dir.files(), ["g.db", "g.txt"]);
}

#[test]
fn coordinates_are_two_attributes_that_hold_numbers() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("report g.db --coordinates u,v").exits(2).says("annotate the nodes");
    dir.pipe("annotate g.db -", "node,u,v,kind\n0,1.5,10,a\n1,3.5,11,b\n2,2.5,,b\n").ok();
    dir.run("report g.db --coordinates u").exits(2).says("two attributes");
    dir.run("report g.db --coordinates u,kind").exits(2).says("choose from \"u\", \"v\"");
    let data = data_of(&dir.run("report g.db --coordinates u,v").ok().stdout);
    assert_eq!(data["positions"], serde_json::json!([0, 0, 9999, 5000, -1, -1, -1, -1, -1, -1]));
}
