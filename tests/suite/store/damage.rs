use crate::support::{FIVE_NODES, Workdir, band, for_each_seed, lines_of};

const COMMANDS: [&str; 20] = [
    "info g.db",
    "cluster g.db 2",
    "cluster g.db 2 --tau 1",
    "cluster g.db 2 --tau 0 --method bfs --by cosine",
    "clusters g.db --tau auto --all",
    "clusters g.db --tau 1 --by jaccard --attach",
    "sweep g.db",
    "neighbors g.db 2",
    "similar g.db 2 --via in",
    "mutual g.db --top 2",
    "export g.db edges",
    "export g.db nodes",
    "export g.db crs",
    "report g.db",
    "check g.db",
    "clusters g.db --tau 1 --min-size 3 --save kept",
    "clusters g.db --saved kept --all",
    "remove g.db few.txt",
    "add g.db few.txt",
    "compute g.db",
];

#[track_caller]
fn assert_no_command_crashes(dir: &Workdir, damage: &str) {
    dir.write("few.txt", "2 3\n2 77\n0 4\n");
    for command in COMMANDS {
        let run = dir.run(command);
        assert!(matches!(run.code, Some(0 | 1)), "{command} after {damage}: {run:?}");
    }
}

#[test]
fn each_kind_of_wrong_file_has_its_own_message_and_is_not_touched() {
    type Damage = fn(&Workdir);
    let cases: [(Damage, &str); 5] = [
        (|dir| dir.tamper("PRAGMA user_version = 99"), "newer snndb"),
        (|dir| dir.tamper("PRAGMA application_id = 1234"), "not a snndb store"),
        (|dir| dir.tamper("PRAGMA application_id = 0; PRAGMA user_version = 0"), "PRAGMA application_id = 0x534E4E44"),
        (|dir| _ = dir.write("g.db", [0x7F, 0, 0xFE, 3].repeat(500)), "not a snndb store"),
        (|dir| _ = dir.write("g.db", &dir.read("g.db")[..9000]), "is corrupt"),
    ];
    for (damage, message) in cases {
        let dir = Workdir::with_store(FIVE_NODES);
        damage(&dir);
        let before = dir.read("g.db");
        for command in ["info g.db", "compute g.db", "add g.db g.txt", "import g.db g.txt --replace"] {
            dir.run(command).exits(1).says(message);
        }
        assert_eq!((dir.read("g.db"), dir.files().len()), (before, 2));
    }
}

#[test]
fn an_id_that_no_node_has_is_an_error() {
    let mut stores = Vec::new();
    for id in ["5", "2147483647"] {
        stores.push(Workdir::with_store(FIVE_NODES));
        stores
            .last()
            .unwrap()
            .tamper(&format!("INSERT INTO snn_adjacency VALUES ((2 << 33) | (2 << 31) | {id}, 1, NULL)"));
    }
    for id in ["33", "-1", "4294967296", "'x'"] {
        stores.push(super::Fixture::new(1, false).dir);
        let edits =
            format!("UPDATE snn_node SET name = '2' WHERE id = 2; INSERT INTO snn_adjacency VALUES (2, {id}, 1, 1)");
        stores.last().unwrap().tamper(&edits);
    }
    for dir in stores {
        for command in [
            "compute g.db",
            "check g.db",
            "export g.db links",
            "neighbors g.db 2",
            "cluster g.db 2 --tau 1 --method bfs",
        ] {
            dir.run(command).exits(1).says("is corrupt");
        }
    }
}

#[test]
fn impossible_values_never_crash_or_hang() {
    let edits = [
        "UPDATE snn_adjacency SET snn = 4000000000",
        "UPDATE snn_adjacency SET snn = NULL",
        "UPDATE snn_adjacency SET slot = slot | 0x80000000 WHERE slot & 0x100000000",
        "INSERT INTO snn_adjacency SELECT slot | 0x80000000, 1, NULL FROM snn_adjacency WHERE slot & 0x100000000",
        "INSERT INTO snn_adjacency VALUES (-1, 1, x'FF')",
        "DELETE FROM snn_weight",
        "DELETE FROM snn_adjacency WHERE node = 3",
        "INSERT INTO snn_adjacency VALUES ((2 << 33) | (2 << 31) | 2, 0, NULL)",
        "UPDATE snn_node SET degree = 0",
        "UPDATE snn_node SET id = 9000000000 WHERE id = 4",
        "UPDATE snn_node SET name = x'FF' WHERE id = 3",
        "UPDATE snn_cluster SET parent = id",
        "UPDATE snn_level SET tau = 1e18 WHERE tau = 3",
        "DELETE FROM snn_level",
        "DROP TABLE snn_histogram",
        "UPDATE snn_figures SET nodes = -1, ordered_nodes = 99, edges = 9223372036854775807, links = -9223372036854775807",
    ];
    for edit in edits {
        let dir = Workdir::with_store(FIVE_NODES);
        dir.tamper(edit);
        assert_no_command_crashes(&dir, edit);
    }
}

#[test]
fn flipped_bytes_never_crash() {
    let sound = Workdir::with_store(&lines_of(band(400, 4))).read("g.db");
    for_each_seed(12, |rng| {
        let mut bytes = sound.clone();
        (0..30).for_each(|_| bytes[rng.usize(100..sound.len())] = rng.u8(..));
        assert_no_command_crashes(Workdir::new().write("g.db", bytes), "flipping bytes");
    });
}
