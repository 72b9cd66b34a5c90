//! What scripts may rely on: the released commands, flags, columns and views. These lists only ever grow.
//! `.ci/run` holds the library to its release in the same way, with cargo-semver-checks.

use crate::support::{FIVE_NODES, Workdir};

const COMMANDS: &str = include_str!("../fixtures/released-commands.txt");

const COLUMNS: [(&str, &str); 14] = [
    ("cluster g.db 2 --tau 1", "node"),
    ("cluster g.db 2", "tau_min,tau_max,size"),
    ("clusters g.db --tau 1", "node,cluster,size"),
    ("clusters g.db --by cosine --tau auto --attach", "node,cluster,size"),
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

const VIEWS: [(&str, &str); 8] = [
    ("nodes", "node degree triangles involvements"),
    ("edges", "source target snn"),
    ("neighbors", "node neighbor snn"),
    ("links", "source target"),
    ("scores", "source target snn jaccard cosine"),
    ("hierarchy", "score cluster parent tau_min tau_max size"),
    ("cluster_members", "score cluster tau_min tau_max size node"),
    ("node_clusters", "score node cluster tau_min tau_max size"),
];

const INFO_KEYS: &str =
    "nodes edges links reciprocal_pairs triangles max_snn mutual_links format weights indexed set_aside sources";
const SOURCE_KEYS: &str = "action file reading links time";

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
    let commands: Vec<(&str, &str)> = COMMANDS.lines().skip(1).map(|line| line.split_once(": ").unwrap()).collect();
    assert!(commands.len() >= 18);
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
