//! What `-o` makes of a file's name, and what it does to a file that is there.

use std::io::Read;

use crate::support::{FIVE_NODES, Workdir};

#[test]
fn a_name_that_claims_another_format_is_refused() {
    let dir = Workdir::with_store(FIVE_NODES);
    for command in [
        "clusters g.db --tau 1 -o out.xlsx",
        "export g.db edges -o out.graphml",
        "export g.db edges -o out.SIF",
        "export g.db edges -o out.parquet.gz",
        "export g.db edges -o out.csv.xz",
        "export g.db graphml -o out.csv",
        "export g.db mtx -o out.graphml",
        "report g.db -o out.png",
        "sql g.db --write VACUUM -o out.db",
    ] {
        dir.run(command).exits(2).says("-o names a .");
    }
    assert_eq!(dir.files(), ["g.db", "g.txt"]);
}

#[test]
fn a_given_format_or_a_plain_name_is_taken() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (flags, name, start) in [
        ("--format tsv", "out.sif", "source\ttarget\n"),
        ("", "out.txt", "source,target\n"),
        ("", "out", "source,target\n"),
        ("", "out.TSV", "source\ttarget\n"),
        ("", "out.ndjson", "{\"source\""),
    ] {
        dir.run(&format!("export g.db links {flags} -o {name}")).ok();
        assert!(dir.text(name).starts_with(start), "{name}");
    }
}

#[test]
fn a_name_can_ask_for_compression() {
    let dir = Workdir::with_store(FIVE_NODES);
    for (what, plain_name) in [("edges", "out.tsv"), ("graphml", "out.graphml")] {
        for ending in ["", ".gz", ".zst", ".bz2"] {
            dir.run(&format!("export g.db {what} -o {plain_name}{ending}")).ok();
        }
        let [gzip, zstd, bzip2] = ["gz", "zst", "bz2"].map(|ending| dir.read(&format!("{plain_name}.{ending}")));
        let decoders: [Box<dyn Read>; 3] = [
            Box::new(flate2::read::GzDecoder::new(&gzip[..])),
            Box::new(zstd::Decoder::new(&zstd[..]).unwrap()),
            Box::new(bzip2::read::BzDecoder::new(&bzip2[..])),
        ];
        for decoder in decoders {
            assert_eq!(std::io::read_to_string(decoder).unwrap(), dir.text(plain_name));
        }
    }
}

#[cfg(target_os = "linux")] // Only there is a path any string of bytes.
#[test]
fn a_source_is_protected_whatever_bytes_its_path_has() {
    let dir = Workdir::new();
    dir.write("g.txt", FIVE_NODES);
    let names = r"odd=$(printf 'caf\351'); mkdir -p $odd; cp g.txt $odd.csv; cp g.txt $odd/g.csv";
    dir.shell(&format!("{names}; snndb import -q g.db $odd.csv $odd/g.csv")).ok();
    let assert_protected = || {
        for source in ["$odd.csv", "$odd/g.csv"] {
            dir.shell(&format!("{names}; snndb sweep g.db -o {source}")).exits(1).says("an input of this store");
        }
    };
    assert_protected();
    // As format 1 recorded them.
    dir.tamper("UPDATE snn_source SET path = NULL");
    assert_protected();
    dir.shell(&format!("{names}; snndb sweep g.db -o $odd.csv-journal")).exits(1).says("keeps a journal");
}

#[cfg(unix)] // On Windows it takes a privilege to make one.
#[test]
fn a_symbolic_link_is_written_through() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.shell("mkdir sub; ln -s ../second.csv sub/first.csv; ln -s target.csv second.csv; ln -s loop loop").ok();
    dir.run("cluster g.db 2 --tau 3 -o sub/first.csv").ok();
    assert_eq!(dir.text("target.csv"), "node\n2\n3\n");
    assert!(dir.path("sub/first.csv").is_symlink() && dir.path("second.csv").is_symlink());
    dir.run("sweep g.db -o loop").exits(1).says("circle");

    dir.shell("ln -s g.db-wal disguised.csv").ok();
    for name in ["g.db-shm", "g.db-wal", "disguised.csv"] {
        dir.run_with("sweep g.db -o", name).exits(1).says("keeps a journal");
    }
}

#[cfg(unix)] // These are the owners and modes of Unix.
#[test]
fn a_replaced_file_keeps_its_owner_and_permissions() {
    use std::os::unix::fs::{MetadataExt, chown};

    let dir = Workdir::with_store(FIVE_NODES);
    dir.write("out.csv", "old").shell("chmod 640 out.csv").ok();
    // Only root can give a file away; for anyone else this tests the permissions alone.
    _ = chown(dir.path("out.csv"), Some(65534), Some(65533));
    let identity = || dir.path("out.csv").metadata().map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = identity();
    dir.run("sweep g.db -o out.csv").ok();
    assert_eq!(identity(), before);
    assert!(dir.text("out.csv").starts_with("tau,"));
}

#[cfg(target_os = "linux")] // It needs /dev/stdout as Linux has it.
#[test]
fn a_link_to_stdout_is_written_through() {
    let dir = Workdir::with_store(FIVE_NODES);
    std::os::unix::fs::symlink("/dev/stdout", dir.path("out")).unwrap();
    let log = std::fs::File::options().append(true).open(dir.write("log", "kept\n").path("log")).unwrap();
    assert!(dir.command("export g.db links -o out").stdout(log).status().unwrap().success());
    assert!(dir.text("log").starts_with("kept\nsource,target\n"));
}
