//! What a person sees: help, and commands that run on a real terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;

use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};

use crate::support::{FIVE_NODES, Workdir, band, clique, lines_of};

/// All that a terminal shows of a command, while `typed` is typed.
fn on_a_terminal(dir: &Workdir, words: &str, typed: &str) -> String {
    let mut ours = File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap());
    unlockpt(&ours).unwrap();
    let path = ptsname(&ours, Vec::new()).unwrap().into_string().unwrap();
    let theirs = || File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(&path).unwrap();
    let mut child =
        dir.command(words).stdin(theirs()).stdout(theirs()).stderr(theirs()).env("TERM", "dumb").spawn().unwrap();
    ours.write_all(typed.as_bytes()).unwrap();
    let mut shown = Vec::new();
    // Linux reports the end as an error.
    _ = ours.read_to_end(&mut shown);
    let shown = String::from_utf8(shown).unwrap().replace("\r\n", "\n");
    assert!(child.wait().unwrap().success(), "{shown}");
    shown
}

const CTRL_D: &str = "\x04";

#[test]
fn the_summary_comes_after_the_rows() {
    let dir = Workdir::with_store(&lines_of(clique(0..30).chain(clique(30..60))));
    let pointer = "--summary lists a row for each instead, and -o FILE writes the rows to a file\n";
    for (words, ending) in [
        ("clusters g.db --tau 1 --save k", format!("2 clusters with 60 nodes\n{pointer}Kept the result as \"k\"\n")),
        ("clusters g.db --saved k", format!("2 clusters with 60 nodes\n{pointer}")),
        ("clusters g.db --tau 1 --summary", "30; 31; 32\n2 clusters with 60 nodes\n".to_owned()),
        ("communities g.db", format!("2 groups with 60 nodes; modularity 0.500\n{pointer}")),
        ("cluster g.db 3 --tau 1", "29\n30 nodes in the cluster of \"3\" at tau 1\n".to_owned()),
    ] {
        let shown = on_a_terminal(&dir, words, "");
        assert!(shown.ends_with(&ending), "{words}: {shown}");
    }
    assert_eq!(dir.run("clusters g.db --tau 1").ok().stderr, "2 clusters with 60 nodes\n");
}

#[test]
fn neighbors_are_cut_on_a_terminal_or_by_top() {
    let dir = Workdir::with_store(&lines_of(band(60, 20)));
    let shown = on_a_terminal(&dir, "neighbors g.db 30", "");
    assert!(shown.lines().count() == 22 && shown.ends_with("the first 20; --top N lists more\n"), "{shown}");
    assert_eq!(on_a_terminal(&dir, "neighbors g.db 0", "").lines().count(), 21);
    let all = dir.run("neighbors g.db 30").ok().stdout;
    let top = dir.run("neighbors g.db 30 --top 3").ok().stdout;
    assert_eq!((all.lines().count(), top.lines().count(), all.starts_with(&top)), (41, 4, true));
}

#[test]
fn a_command_that_waits_for_typing_says_so() {
    let dir = Workdir::new();
    let shown = on_a_terminal(&dir, "import g.db -", &format!("{FIVE_NODES}{CTRL_D}"));
    assert!(shown.contains("waiting for the graph") && shown.contains("Kept 5 nodes"), "{shown}");
    let shown = on_a_terminal(&dir, "annotate g.db -", &format!("node,kind\n1,x\n{CTRL_D}"));
    assert!(shown.contains("waiting for the table") && shown.contains("Kept 1 value"), "{shown}");
    let shown = on_a_terminal(&dir, "sql g.db -", &format!("SELECT 6 * 7;\n{CTRL_D}"));
    assert!(shown.contains("waiting for SQL") && shown.ends_with("42\n"), "{shown}");
    assert!(!dir.pipe("import h.db -", FIVE_NODES).ok().stderr.contains("waiting"));
}

#[test]
fn short_help_fits_a_screen_and_says_where_the_rest_is() {
    let dir = Workdir::new();
    for command in ["import", "clusters", "cluster", "neighbors", "sql", "report", "export"] {
        let [short, long] = ["-h", "--help"].map(|flag| dir.run(&format!("{command} {flag}")).ok().stdout);
        assert!(short.lines().count() <= 48 && !short.contains("--encoding"), "{short}");
        assert!(short.contains(&format!("snndb {command} --help")) && long.contains("--encoding"), "{short}");
    }
    assert!(dir.run("import -h").stdout.contains("--min-weight"));
}

#[test]
fn the_top_help_groups_the_commands() {
    let help = Workdir::new().run("--help").ok().stdout;
    assert!(
        help.contains("\nMake and change a store:\n  import ") && help.contains("\nFind groups:\n  sweep "),
        "{help}"
    );
}
