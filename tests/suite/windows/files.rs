use std::fs::{self, File};
use std::io::Write;
use std::os::windows::fs::OpenOptionsExt;

use snndb::StagedFile;
use windows_sys::Win32::Storage::FileSystem::{FILE_SHARE_READ, FILE_SHARE_WRITE};

use crate::support::{FIVE_NODES, Run, Workdir};

fn run(dir: &Workdir, arguments: &[&str]) -> Run {
    dir.command("").args(arguments).output().unwrap().into()
}

#[test]
fn a_path_is_taken_in_each_of_its_spellings() {
    let dir = Workdir::new();
    fs::create_dir(dir.path("Größe 图 #1")).unwrap();
    let full = dir.write("Größe 图 #1/связи.txt", FIVE_NODES).path("Größe 图 #1").to_str().unwrap().to_owned();
    assert_eq!(&full[1..3], r":\");
    let on_the_drive = format!("{}Größe 图 #1", &full[..2]);
    for folder in [&full, &full.replace('\\', "/"), &full.to_lowercase(), &format!(r"\\?\{full}"), &on_the_drive] {
        let [links, store, out] = ["связи.txt", "δίκτυο.db", "🙂.csv"].map(|name| format!(r"{folder}\{name}"));
        run(&dir, &["import", &store, &links]).ok();
        run(&dir, &["cluster", &store, "2", "--tau", "3", "-o", &out]).ok();
        assert_eq!(dir.text("Größe 图 #1/🙂.csv"), "node\n2\n3\n", "{folder}");
        run(&dir, &["sweep", &store, "-o", &format!(r"{full}\СВЯЗИ.TXT")]).exits(1).says("an input of this store");
        for file in ["δίκτυο.db", "🙂.csv"] {
            fs::remove_file(dir.path("Größe 图 #1").join(file)).unwrap();
        }
    }
}

#[test]
fn a_uri_with_a_drive_letter_is_checked_before_it_is_attached() {
    let dir = Workdir::with_store(FIVE_NODES);
    let uri = format!("file:///{}", dir.path("g.txt").display()).replace('\\', "/");
    dir.write("g.txt-journal", "notes");
    dir.run_with("sql g.db", &format!("ATTACH '{uri}' AS other")).exits(1).says("is not a SQLite database");
    assert_eq!(dir.text("g.txt-journal"), "notes");
}

#[test]
fn a_device_is_written_through() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("sweep g.db -o NUL").ok();
    dir.run("import NUL g.txt").exits(1);
    assert_eq!(dir.files(), ["g.db", "g.txt"]);
}

#[test]
fn a_name_means_what_it_does_to_other_programs() {
    let dir = Workdir::with_store(FIVE_NODES);
    dir.run("import h.db. g.txt").ok();
    dir.run_with("sweep h.db -o", "out.csv ").ok();
    dir.run("sweep g.db -o G.DB-Journal").exits(1).says("keeps a journal");
    assert_eq!(dir.files(), ["g.db", "g.txt", "h.db", "out.csv"]);
}

/// As a spreadsheet does, and as C's `fopen` does.
const WAYS_TO_HOLD_A_FILE: [u32; 2] = [FILE_SHARE_READ, FILE_SHARE_READ | FILE_SHARE_WRITE];

#[test]
fn a_file_that_another_program_has_open_is_kept_and_the_message_says_why() {
    let dir = Workdir::with_store(FIVE_NODES);
    for shared in WAYS_TO_HOLD_A_FILE {
        let held = File::options().read(true).share_mode(shared).open(dir.write("out.csv", "old").path("out.csv"));
        dir.run("sweep g.db -o out.csv").exits(1).says("out.csv: another program has it open; close it there");
        assert_eq!(dir.text("out.csv"), "old");
        assert_eq!(dir.files(), ["g.db", "g.txt", "out.csv"]);
        drop(held);
        dir.run("sweep g.db -o out.csv").ok();
        assert!(dir.text("out.csv").starts_with("tau,"));
    }
}

#[test]
fn a_file_that_is_opened_while_its_successor_is_written_is_kept_too() {
    let dir = Workdir::new();
    let path = dir.write("out.csv", "old").path("out.csv");
    let staged = StagedFile::new(&path).unwrap();
    fs::write(staged.path(), "new").unwrap();
    let _held = File::options().read(true).share_mode(FILE_SHARE_READ).open(&path).unwrap();
    let message = staged.commit().unwrap_err().to_string();
    assert!(message.contains("another program has it open") && !message.contains(r"\\?\"), "{message}");
    assert_eq!((dir.text("out.csv"), dir.files()), ("old".into(), vec!["out.csv".into()]));
}

#[test]
fn a_store_that_another_client_has_open_takes_a_new_graph() {
    let dir = Workdir::with_store(FIVE_NODES);
    let client = dir.client();
    let edges = || client.query_row("SELECT count(*) FROM edges", [], |row| row.get::<_, u32>(0)).unwrap();
    assert_eq!(edges(), 8);
    dir.pipe("import g.db - --replace", "a b\n").ok();
    assert_eq!(edges(), 1);
}

#[test]
fn temporary_files_go_to_the_folder_in_tmp_and_do_not_stay() {
    let (dir, temporary) = (Workdir::new(), Workdir::new());
    let mut archive = zip::ZipWriter::new(File::create(dir.path("g.zip")).unwrap());
    archive.start_file("g.txt", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(FIVE_NODES.as_bytes()).unwrap();
    archive.finish().unwrap();
    let with_tmp = |name| {
        let mut command = dir.command("cluster g.zip 2 --tau 3 --method cte");
        Run::from(command.env("TMP", temporary.path(name)).output().unwrap())
    };
    assert_eq!(with_tmp("").ok().rows(), "2 3");
    assert_eq!(temporary.files(), [""; 0]);
    with_tmp("missing").exits(1).says("set TMP to a folder");
}
