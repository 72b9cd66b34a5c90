//! What scripts may rely on: the released commands, flags, columns and views. These lists only ever grow.
//! `.ci/run` holds the library to its releases in the same way with cargo-semver-checks, and `python/tests` the package.

use serde_json::json;

use crate::support::{FIVE_NODES, Workdir};

/// With the number of commands in each.
const COMMANDS: [(&str, usize); 2] = [
    (include_str!("../fixtures/released/e4db2e5-commands.txt"), 18),
    (include_str!("../fixtures/released/47d9dc6-commands.txt"), 21),
];
const ANSWERS: &str = include_str!("../fixtures/released/47d9dc6-answers.txt");

const COLUMNS: [(&str, &str); 21] = [
    ("cluster g.db 2 --tau 1", "node"),
    ("cluster g.db 2", "tau_min,tau_max,size"),
    ("clusters g.db --tau 1", "node,cluster,size"),
    ("clusters g.db --by cosine --tau auto --attach", "node,cluster,size"),
    ("clusters g.db --tau 1 --summary", "cluster,size,inner_edges,outer_edges,top_nodes"),
    ("clusters g.db --tau 1 --refine", "node,cluster,size"),
    ("communities g.db --save found", "node,cluster,size"),
    ("communities g.db --resolution 1 --summary", "cluster,size,inner_edges,outer_edges,top_nodes"),
    ("clusters g.db --saved found", "node,cluster,size"),
    ("compare g.db found found", "nodes,ari,nmi"),
    ("export g.db pairs", "source,target,shared,jaccard"),
    ("sweep g.db", "tau,clusters,clustered,largest,modularity"),
    ("neighbors g.db 2", "node,snn,jaccard,cosine"),
    ("similar g.db 2", "node,shared,adjacent"),
    ("mutual g.db", "node,involvements"),
    ("info g.db", "property,value"),
    ("export g.db edges", "source,target,snn,jaccard,cosine"),
    ("export g.db nodes", "node,degree,triangles,involvements"),
    ("export g.db links", "source,target"),
    ("export g.db crs", "node,row_ptr,col_idx,snn"),
    ("export g.db matrix", "node,0,1,2,3,4"),
];

const VIEWS: [(&str, &str); 14] = [
    ("nodes", "node degree triangles involvements"),
    ("edges", "source target snn"),
    ("neighbors", "node neighbor snn"),
    ("links", "source target"),
    ("scores", "source target snn jaccard cosine"),
    ("hierarchy", "score cluster parent tau_min tau_max size"),
    ("cluster_members", "score cluster tau_min tau_max size node"),
    ("node_clusters", "score node cluster tau_min tau_max size"),
    ("backlinks", "target source"),
    ("histogram", "snn edges"),
    ("status", "part state"),
    ("attributes", "node key value"),
    ("clusterings", "name method clusters clustered modularity is_current"),
    ("memberships", "name node cluster size"),
];

const INFO_KEYS: &str = "nodes edges links reciprocal_pairs triangles max_snn mutual_links format weights indexed set_aside sources \
    weights_indexed names_indexed saved attributes";
const SOURCE_KEYS: &str = "action file reading links time min_weight max_weight abs_weight two_mode undirected";

/// The flags and the possible values that a help text declares. A mention in a description does not count.
fn declared_words(help: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for line in help.lines() {
        let is_flag_line = line.starts_with("  -") || line.starts_with("      --");
        if is_flag_line {
            let leading_words = line.split([' ', ',']).filter(|word| !word.is_empty());
            words.extend(leading_words.take_while(|word| word.starts_with('-')));
        }
    }
    for after_opening in help.split("[possible").skip(1) {
        let (values, _) = after_opening.split_once(']').unwrap();
        words.extend(values.split([' ', ',', '\n']));
    }
    words
}

#[test]
fn every_released_command_takes_its_flags_and_words() {
    let dir = Workdir::new();
    let mut commands = Vec::new();
    for (list, count) in COMMANDS {
        assert_eq!(list.lines().skip(1).count(), count);
        commands.extend(list.lines().skip(1).map(|line| line.split_once(": ").unwrap()));
    }
    for (command, released_words) in commands {
        let help = dir.run(&format!("{command} --help")).ok().stdout;
        let declared = declared_words(&help);
        for word in released_words.split(' ') {
            assert!(declared.contains(&word), "`snndb {command}` no longer takes {word}");
        }
    }
    dir.run("--version").ok();
}

#[test]
fn every_released_result_has_its_columns() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (command, columns) in COLUMNS {
        assert_eq!(dir.run(command).ok().stdout.lines().next(), Some(columns), "{command}");
    }
    let info = dir.info("g.db");
    for key in INFO_KEYS.split(' ') {
        assert!(info.get(key).is_some(), "info lacks {key}");
    }
    for key in SOURCE_KEYS.split(' ') {
        assert!(info["sources"][0].get(key).is_some(), "a source in info lacks {key}");
    }
}

#[test]
fn every_released_view_has_its_columns() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (view, columns) in VIEWS {
        assert_eq!(dir.sql(&format!("SELECT name FROM pragma_table_info('{view}')")), columns, "{view}");
    }
}

fn with_released_stores() -> Workdir {
    let dir = Workdir::new();
    dir.write("format-2-kept.db", include_bytes!("../fixtures/format-2-kept.db"));
    dir.write("format-2-points.db", include_bytes!("../fixtures/format-2-points.db"));
    dir
}

fn assert_released_answers(dir: &Workdir) {
    let examples: Vec<&str> = ANSWERS.strip_prefix("$ ").unwrap().split("\n$ ").collect();
    assert_eq!(examples.iter().filter(|example| example.starts_with("sql ")).count(), 2 * VIEWS.len());
    for example in examples {
        let (command, answer) = example.split_once('\n').unwrap();
        let run = match command.split_once(" '") {
            Some((words, query)) => dir.run_with(words, query.trim_end_matches('\'')),
            None => dir.run(command),
        };
        assert_eq!(run.ok().stdout.trim_end(), answer.trim_end(), "{command}");
    }

    let kept = dir.info("format-2-kept.db");
    let optional_parts = ["weights_indexed", "names_indexed", "indexed"].map(|key| &kept[key]);
    assert_eq!(json!(optional_parts), json!([true, true, ["count", "jaccard", "cosine", "jp"]]));
    let points = dir.info("format-2-points.db");
    assert_eq!(json!([points["k"], points["metric"]]), json!([3, "euclidean"]));
    assert_eq!(dir.rows("communities format-2-points.db"), dir.rows("clusters format-2-points.db --saved groups"));
    assert_eq!(dir.run_with("sql format-2-points.db", "SELECT count(*) FROM snn_point").ok().rows(), "10");
}

#[test]
fn the_stores_of_a_release_give_its_answers_as_they_are_and_after_a_write() {
    let dir = with_released_stores();
    let stores = ["format-2-kept.db", "format-2-points.db"];
    assert_released_answers(&dir);
    for write in ["sql DB --write SELECT(1)", "compute DB"] {
        for store in stores {
            dir.run(&format!("check {store}")).ok();
            dir.run(&write.replace("DB", store)).ok();
            dir.run(&format!("check {store}")).ok();
        }
        assert_released_answers(&dir);
    }
}

#[test]
fn a_released_store_takes_attributes_as_it_did() {
    let dir = with_released_stores();
    dir.pipe("annotate format-2-kept.db - --node 2 --key kind --no-header", "root,3\n").ok();
    let kinds = "SELECT node, value FROM attributes WHERE key = 'kind' ORDER BY node";
    assert_eq!(dir.run_with("sql format-2-kept.db", kinds).ok().rows(), "1,herb 2,herb 3,root 5,spice é,007");
}
