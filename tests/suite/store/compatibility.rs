//! Stores as each format's release wrote them. `tests/fixtures/make.sh` says what they hold.

use std::fs;

use serde_json::{Value, json};

use crate::support::Workdir;

/// Their answers must equal those of a new store of the same graph.
const QUERIES: [&str; 17] = [
    "export DB edges",
    "export DB nodes",
    "export DB links",
    "export DB crs",
    "sweep DB",
    "sweep DB --by jaccard",
    "clusters DB --by cosine --tau 0.7",
    "clusters DB --by jaccard --tau 0 --all",
    "cluster DB miso --by jaccard",
    "cluster DB miso --tau 2 --method cte",
    "neighbors DB 7",
    "similar DB basil --via in",
    "mutual DB",
    "similar DB basil --by jaccard",
    "neighbors DB basil --shared-with tomato",
    "export DB similar --by adamic-adar",
    "export DB edges --around basil",
];
const GRAPH_VIEWS: [&str; 5] = ["nodes", "edges", "neighbors", "links", "scores"];
const HIERARCHY_VIEWS: [&str; 3] = ["hierarchy", "cluster_members", "node_clusters"];

const OWN_OBJECTS: &str = "SELECT name, sql FROM sqlite_schema WHERE name LIKE 'mine%' ORDER BY name";
const OUR_OBJECTS: &str = "SELECT name, sql FROM sqlite_schema WHERE name NOT LIKE 'mine%' ORDER BY name";

fn project_file(path: &str) -> Vec<u8> {
    fs::read(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A fixture as `g.db`, beside a new store of the same graph as `fresh.db`.
pub struct Fixture {
    pub dir: Workdir,
    pub format: u64,
    has_appended_nodes: bool,
}

impl Fixture {
    pub fn new(format: u64, has_appended_nodes: bool) -> Self {
        let dir = Workdir::new();
        let suffix = if has_appended_nodes { "-appended" } else { "" };
        dir.write("g.db", project_file(&format!("tests/fixtures/format-{format}{suffix}.db")));
        dir.write("sample.csv", project_file("examples/ingredients.csv"));
        dir.write("more.csv", project_file("tests/fixtures/more.csv"));
        dir.write("appended.csv", project_file("tests/fixtures/appended.csv"));
        let appended = if has_appended_nodes { "appended.csv" } else { "" };
        dir.run(&format!("import fresh.db sample.csv more.csv {appended}")).ok();
        dir.run("index fresh.db --by jaccard").ok();
        dir.run("index fresh.db --by cosine").ok();
        if format > 1 {
            dir.run("index fresh.db --weights").ok();
        }
        Self { dir, format, has_appended_nodes }
    }

    fn all() -> Vec<Self> {
        let newest = Self::new(1, false).newest_format();
        let mut fixtures = Vec::new();
        for format in 1..=newest {
            fixtures.push(Self::new(format, false));
            fixtures.push(Self::new(format, true));
        }
        fixtures
    }

    fn newest_format(&self) -> u64 {
        self.dir.info("fresh.db")["format"].as_u64().unwrap()
    }

    #[track_caller]
    fn assert_same_rows(&self, query: &str) {
        assert_eq!(self.dir.sql(query), self.dir.run_with("sql fresh.db", query).ok().rows(), "{query}");
    }

    #[track_caller]
    pub fn assert_answers_as_a_new_store(&self) {
        let dir = &self.dir;
        dir.run("check g.db").ok();
        for query in QUERIES {
            assert_eq!(dir.rows(&query.replace("DB", "g.db")), dir.rows(&query.replace("DB", "fresh.db")), "{query}");
        }
        for view in GRAPH_VIEWS {
            self.assert_same_rows(&format!("SELECT * FROM {view} ORDER BY 1, 2"));
        }
        if dir.info("g.db")["set_aside"] == json!([]) {
            for view in HIERARCHY_VIEWS {
                self.assert_same_rows(&format!("SELECT * FROM {view} ORDER BY 1, 2, 3, 6"));
            }
        }
        assert_eq!(dir.sql("SELECT * FROM mine_with_degree"), "kept,8");
        if self.format > 1 {
            assert_eq!(dir.sql("SELECT value, size FROM attributes JOIN memberships USING (node)"), "herb,3");
        }
    }
}

#[test]
fn a_store_of_every_format_answers_where_it_lies() {
    for fixture in Fixture::all() {
        let before = fixture.dir.read("g.db");
        fixture.assert_answers_as_a_new_store();

        let info = fixture.dir.info("g.db");
        let hierarchies = if fixture.has_appended_nodes { &info["set_aside"] } else { &info["indexed"] };
        assert_eq!(*hierarchies, json!(["count", "jaccard", "cosine"]));
        assert_eq!(info["format"], fixture.format);
        assert_eq!(info["sources"][1]["action"], "add");
        assert!(fixture.dir.read("g.db") == before, "reading changed the file");
    }
}

#[test]
fn any_write_brings_a_store_to_the_newest_format_with_all_that_its_user_added() {
    let writes = [
        "compute g.db",
        "index g.db",
        "add g.db more.csv",
        "sql g.db --write BEGIN;COMMIT",
        "sql g.db --write SELECT(1)",
    ];
    for write in writes {
        for fixture in Fixture::all() {
            let dir = &fixture.dir;
            let own_objects = dir.sql(OWN_OBJECTS);
            dir.run(write).ok();
            assert_eq!(dir.info("g.db")["format"], Value::from(fixture.newest_format()), "{write}");
            assert_eq!(dir.sql(OWN_OBJECTS), own_objects, "{write}");
            // An edit of a released migration would show here.
            fixture.assert_same_rows(OUR_OBJECTS);
            fixture.assert_answers_as_a_new_store();
        }
    }
}

#[test]
fn a_write_that_fails_leaves_the_format_as_it_was() {
    let Fixture { dir, .. } = Fixture::new(1, false);
    let before = dir.read("g.db");
    dir.run_with("sql g.db --write", "DELETE FROM links; SELECT * FROM nowhere").exits(1);
    dir.run_with("sql g.db --write", "BEGIN; SELECT * FROM nowhere").exits(1);
    dir.run_with("sql g.db --write", "BEGIN; DELETE FROM links; ROLLBACK").ok();
    dir.run_with("sql g.db --write", "VACUUM INTO 'backup.db'").ok();
    assert!(dir.read("g.db") == before);
}

#[test]
fn the_strengths_of_format_3_are_read_merged_and_carried_on() {
    let dir = Workdir::new();
    dir.write("g.db", project_file("tests/fixtures/format-3-strengths.db")).run("check g.db").ok();
    assert_eq!(dir.sql("SELECT target, strength FROM strengths"), "b,3.5 d,1.0 c,1.0 d,401.0 e,");
    dir.pipe("add g.db -", "from,to,amount\ne,d,500\na,b,1\n").ok();
    assert_eq!(dir.sql("SELECT sum(strength) FROM strengths"), "907.5");
    dir.run("communities g.db --from groups").ok().says("modularity by strength").says("0 nodes moved, and 1 new");
}
