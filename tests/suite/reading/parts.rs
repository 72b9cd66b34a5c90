//! A folder of Parquet parts.

use super::binary_files::Values::Texts;
use super::binary_files::parquet;
use crate::support::Workdir;

fn part(columns: &[(&str, &[&str])]) -> Vec<u8> {
    parquet(&Vec::from_iter(
        columns.iter().map(|&(name, cells)| (name, Texts(cells.iter().copied().map(Some).collect()))),
    ))
}

fn folder(files: &[(&str, Vec<u8>)]) -> Workdir {
    let dir = Workdir::new();
    for (name, content) in files {
        let name = format!("out/{name}");
        std::fs::create_dir_all(dir.path(&name).parent().unwrap()).unwrap();
        dir.write(&name, content);
    }
    dir
}

#[test]
fn the_parts_are_one_table_and_the_markers_are_passed_over() {
    let dir = folder(&[
        ("part-0.parquet", part(&[("to", &[]), ("from", &[])])),
        ("part-1.parquet", part(&[("to", &["b", "c"]), ("from", &["a", "b"])])),
        ("part-2.parquet", part(&[("to", &["a"]), ("from", &["c"])])),
        ("_SUCCESS", Vec::new()),
        (".part-1.parquet.crc", b"crc".into()),
    ]);
    dir.run("import g.db out").ok().says("Read 3 pairs from out (edge list, Parquet in 3 parts");
    for graph in ["g.db", "out/"] {
        assert_eq!(dir.rows(&format!("export {graph} links")), "a,b b,c c,a");
    }
}

#[test]
fn the_folders_of_a_partition_are_columns() {
    let dir = folder(&[
        ("source=a%2Fb/day=1/part-0.parquet", part(&[("target", &["c", "d"])])),
        ("source=c/day=__HIVE_DEFAULT_PARTITION__/part-0.parquet", part(&[("target", &["d"])])),
    ]);
    assert_eq!(dir.rows("export out links"), "a/b,c a/b,d c,d");
}

#[test]
fn a_folder_that_is_not_one_whole_table_is_refused() {
    let good = || ("part-0.parquet", part(&[("from", &["a"]), ("to", &["b"])]));
    for (other, words) in [
        (("part-1.parquet", part(&[("to", &["a"]), ("from", &["b"])])), "part-1.parquet: found the columns \"to\""),
        (("part-1.parquet", good().1[..40].into()), "part-1.parquet: the Parquet data is cut short"),
        (("more.csv", b"a,b\n".into()), "\"more.csv\" in it is none"),
        (("_temporary/0", Vec::new()), "has not ended well"),
        (("_delta_log/0.json", Vec::new()), "Delta"),
    ] {
        folder(&[good(), other]).run("import g.db out").exits(1).says(words);
    }
    folder(&[(".hidden", Vec::new())]).run("import g.db out").exits(1).says("no Parquet file");
}

#[test]
fn a_job_that_wrote_no_rows_is_a_batch_with_no_edges() {
    let dir = folder(&[("_SUCCESS", Vec::new())]);
    dir.run("import g.db out").exits(1).says("no edges");
    dir.pipe("import g.db -", "a b\n").ok();
    dir.run("add g.db out").ok().says("no edges");
}
