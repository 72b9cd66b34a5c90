//! Published graphs against values computed elsewhere. `SNNDB_TEST_DATA` names their folder.

mod levels;
mod nightly;
mod points;
mod strengths;

use std::collections::HashMap;
use std::fs;

use serde_json::json;

use crate::support::Workdir;

fn path(name: &str) -> String {
    let folder = std::env::var("SNNDB_TEST_DATA").expect("set SNNDB_TEST_DATA to the folder that has data/ and cases/");
    fs::canonicalize(format!("{folder}/{name}")).unwrap().into_os_string().into_string().unwrap()
}

fn table(name: &str) -> Vec<Vec<String>> {
    let rows: Vec<Vec<String>> = fs::read_to_string(path(name))
        .unwrap()
        .lines()
        .skip(1)
        .map(|row| row.split('\t').map(str::to_owned).collect())
        .collect();
    assert!(rows.len() > 20, "{name}");
    rows
}

fn imported(name: &str) -> Workdir {
    let dir = Workdir::new();
    dir.run_with("import g.db", &path(name)).ok();
    dir
}

#[test]
#[ignore = "needs the public data"]
fn every_published_file_has_its_figures() {
    for row in table("data/expected.tsv") {
        let dir = imported(&format!("data/{}", row[0]));
        let weights = dir.sql("SELECT count(*), sum(snn) / 3, max(snn) FROM edges");
        let clusters =
            dir.sql("SELECT count(*), coalesce(max(size), 0) FROM hierarchy WHERE 3 BETWEEN tau_min AND tau_max");
        assert_eq!(format!("{weights},{clusters}"), row[1..].join(","), "{}", row[0]);
        dir.run("check g.db").ok();
    }
}

#[test]
#[ignore = "needs the public data"]
fn every_small_case_is_read_or_refused() {
    for row in table("cases/expected.tsv") {
        let file = format!("cases/{}", row[0]);
        if row[1].is_empty() {
            Workdir::new().run_with("import g.db", &path(&file)).exits(1).says(&row[4]);
        } else {
            let info = imported(&file).info("g.db");
            assert_eq!(["nodes", "edges", "triangles"].map(|key| info[key].to_string()), row[1..4], "{file}");
        }
    }
}

/// Each file has to give the right graph, or as much as its row allows; and the right graph with its flags.
fn assert_none_is_misread(folder: &str) {
    let table = fs::read_to_string(path(&format!("{folder}/expected.tsv"))).unwrap();
    let (header, rows) = table.split_once('\n').unwrap();
    assert!(rows.lines().count() > 10, "{folder}");
    for row in rows.lines() {
        let row: HashMap<&str, &str> =
            header.split('\t').zip(row.split('\t')).filter(|(_, cell)| !cell.is_empty()).collect();
        // The flags that a file's owner would type in any case.
        let given = row.get("given").copied().unwrap_or_default();
        let file = path(&format!("{folder}/{}", row["file"]));
        let import = |flags: &str| {
            let dir = Workdir::new();
            let run = dir.run_with(&format!("import g.db {given} {flags}"), &file);
            let is_right = run.code == Some(0) && {
                let info = dir.info("g.db");
                let fits = |key: &&str| row.get(key).is_none_or(|&figure| figure.parse().ok() == info[key].as_u64());
                let has_node = |name: &&str| dir.run_with("neighbors g.db", name).code == Some(0);
                ["nodes", "edges", "triangles", "links"].iter().all(fits) && row.get("has_node").is_none_or(has_node)
            };
            (is_right, run)
        };
        let (is_right, run) = import("");
        let mentions = |line: &str| row.get("mentions").is_none_or(|words| line.contains(words));
        let is_refused = run.code == Some(1) && mentions(&run.stderr);
        let is_warned = run.stderr.lines().any(|line| line.starts_with("warning:") && mentions(line));
        let will_do = match row["at_least"] {
            "right" => is_right,
            "refused" => is_right || is_refused,
            _ => is_right || is_refused || is_warned,
        };
        assert!(will_do, "{file}: {run:#?}");
        // A graph with no triangle always draws one.
        if is_right && (folder != "ordinary" || row["triangles"] != "0") {
            assert!(!run.stderr.contains("warning:"), "{file}: {run:#?}");
        }
        if let Some(flags) = row.get("flags") {
            let (is_right, run) = import(flags);
            assert!(is_right, "{file} {flags}: {run:#?}");
        }
    }
}

#[test]
#[ignore = "needs the public data"]
fn no_small_case_is_misread() {
    assert_none_is_misread("misreads");
}

#[test]
#[ignore = "needs the public data"]
fn no_ordinary_table_of_links_or_points_is_misread() {
    assert_none_is_misread("ordinary");
}

#[test]
#[ignore = "needs the public data"]
fn no_published_layout_is_misread() {
    assert_none_is_misread("data/layouts");
}

#[test]
#[ignore = "needs the public data"]
fn facebook_end_to_end() {
    let dir = imported("data/graphs/facebook_combined.txt");
    for method in ["index", "bfs", "cte"] {
        assert_eq!(dir.rows(&format!("cluster g.db 107 --tau 50 --method {method}")).split(' ').count(), 446);
    }
    assert_eq!(dir.sql("SELECT count(*) FROM hierarchy"), "552");
}

#[test]
#[ignore = "needs the public data"]
fn mutual_links_and_top_pages() {
    let expected = [
        ("8-webpages.txt", 13, "3,6 4,5 2,4 6,4 7,3 0,2 5,2 1,0"),
        ("100nodes_graph.txt", 316, "12,25 40,21 24,17"),
        ("wiki-Vote.txt", 4_285_079, "2565,60200 766,55997 457,50263"),
        ("web-NotreDame.rebuilt.txt.gz", 250_329_403, "7137,56653 260552,42023 236095,41871"),
    ];
    for (file, total, top) in expected {
        let dir = imported(&format!("data/graphs/{file}"));
        assert_eq!(dir.info("g.db")["mutual_links"], json!(total));
        assert_eq!(dir.rows(&format!("mutual g.db --top {}", top.split(' ').count())), top);
    }
}

/// The adjusted Rand index of the automatic communities against known groups.
fn agreement(dir: &Workdir, groups: &HashMap<&str, &str>) -> f64 {
    let output = dir.run("clusters g.db --by cosine --tau auto --attach --all").ok().stdout;
    let mut counts: [HashMap<(&str, &str), f64>; 3] = Default::default();
    for row in output.lines().skip(1).map(|row| row.split(',').collect::<Vec<_>>()) {
        let (known, found) = (groups[row[0]], if row[1].is_empty() { ("alone", row[0]) } else { ("", row[1]) });
        for (count, key) in counts.iter_mut().zip([(known, ""), found, (known, row[1])]) {
            *count.entry(key).or_default() += 1.0;
        }
    }
    counts[2].retain(|(_, cluster), _| !cluster.is_empty());
    let pairs = |size: f64| size * (size - 1.0) / 2.0;
    let [known, found, both] = counts.map(|count| count.into_values().map(pairs).sum::<f64>());
    let by_chance = known * found / pairs(groups.len() as f64);
    (both - by_chance) / ((known + found) / 2.0 - by_chance)
}

#[test]
#[ignore = "needs the public data"]
fn automatic_communities_find_the_known_groups() {
    let gml = fs::read_to_string(path("data/formats/football.gml")).unwrap().replace("&#38;", "&");
    let values =
        |key| gml.lines().filter_map(move |line| line.trim().strip_prefix(key)).map(|value| value.trim_matches('"'));
    let football = agreement(&imported("data/formats/football.gml"), &values("label ").zip(values("value ")).collect());

    let labels = fs::read_to_string(path("data/graphs/email-Eu-core-department-labels.txt")).unwrap();
    let email = agreement(
        &imported("data/graphs/email-Eu-core.txt.gz"),
        &labels.lines().skip(1).filter_map(|line| line.split_once(' ')).collect(),
    );
    // These names give 0.90 and 0.56, rounded to two places.
    assert!(football >= 0.895 && email >= 0.555, "football {football}, email {email}");
}

#[test]
#[ignore = "needs the public data"]
fn known_groups_arrive_as_attributes_and_compare_as_worked_out_here() {
    let football = imported("data/formats/football.gml");
    assert_eq!(football.sql("SELECT count(*), count(DISTINCT value) FROM attributes WHERE key = 'value'"), "115,12");

    let email = imported("data/graphs/email-Eu-core.txt.gz");
    let file = path("data/graphs/email-Eu-core-department-labels.txt");
    email.run_with("annotate g.db", &file).ok().says("1005 values");
    email.run("clusters g.db --by cosine --tau auto --attach --save found").ok();
    let labels = fs::read_to_string(file).unwrap();
    let groups = labels.lines().skip(1).filter_map(|line| line.split_once(' ')).collect();
    let ari: f64 = email.rows("compare g.db found label").split(',').nth(1).unwrap().parse().unwrap();
    // The nodes without edges, which `compare` leaves out, count a little there.
    assert!((ari - agreement(&email, &groups)).abs() < 0.02, "{ari}");
}

#[test]
#[ignore = "needs the public data"]
fn communities_of_labelled_graphs_keep_up_with_leiden() {
    // Leiden's figures in `docs/quality.md`.
    let leiden = [
        ("citeseer", 0.10),
        ("cora", 0.25),
        ("fb100_caltech", 0.69),
        ("karate", 0.54),
        ("polblogs", 0.77),
        ("pubmed", 0.10),
        ("sp_high_school", 0.76),
        ("sp_primary_school", 0.62),
        ("uk_faculty", 0.80),
        ("yeast_ppi", 0.12),
    ];
    let mut lead = 0.0;
    for (name, theirs) in leiden {
        let dir = imported(&format!("data/labelled/{name}.edges"));
        dir.run_with("annotate g.db --key known", &path(&format!("data/labelled/{name}.labels"))).ok();
        assert!(!dir.run("communities g.db --save found").ok().stderr.contains("warning"), "{name}");
        let ours: f64 = dir.rows("compare g.db found known").split(',').nth(1).unwrap().parse().unwrap();
        assert!(ours >= theirs - 0.05, "{name}: {ours}");
        lead += ours - theirs;
    }
    assert!(lead > 0.0, "{lead}");
}

#[test]
#[ignore = "needs the public data"]
fn a_node_with_no_edge_changes_no_community_of_cora() {
    let dir = imported("data/labelled/cora.edges");
    let before = dir.rows("communities g.db");
    dir.run_with("sql g.db --write", "INSERT INTO nodes (node) VALUES ('-1'), ('lone')").ok();
    dir.run("compute g.db").ok();
    assert!(dir.rows("communities g.db") == before);
}

#[test]
#[ignore = "needs the public data"]
fn the_manuals_query_gives_the_mean_clustering_coefficient_of_facebook() {
    let page = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/sql.md")).unwrap();
    let query =
        page.split("```").find(|block| block.contains("AS mean_coefficient")).unwrap().trim_start_matches("sql");
    assert!(imported("data/graphs/facebook_combined.txt").sql(query).starts_with("0.6055,"));
}
