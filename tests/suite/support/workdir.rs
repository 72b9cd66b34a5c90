use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};

use rusqlite::Connection;
use tempfile::TempDir;

/// Cargo's, unless another is named, such as one from an archive or a script that starts an emulator.
fn binary() -> PathBuf {
    std::env::var_os("SNNDB_TEST_BINARY").unwrap_or(env!("CARGO_BIN_EXE_snndb").into()).into()
}

/// A temporary folder in which the real binary runs.
pub struct Workdir(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code(), stdout, stderr }
    }
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "stderr lacks {words:?}: {self:#?}");
        self
    }

    /// The lines of stdout after the header, joined by spaces.
    pub fn rows(&self) -> String {
        self.stdout.lines().skip(1).collect::<Vec<_>>().join(" ")
    }
}

impl Workdir {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `g.txt` holding the links, imported as `g.db`.
    #[track_caller]
    pub fn with_store(links: &str) -> Self {
        let dir = Self::new();
        dir.write("g.txt", links).run("import g.db g.txt").ok();
        dir
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The names in the folder, hidden ones included, sorted.
    pub fn files(&self) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(self.path(""))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `words` are split at spaces.
    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(binary());
        command.args(words.split_whitespace()).current_dir(self.path("")).env_remove("SNNDB_KERNEL");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, words: &str) -> Run {
        self.command(words).output().unwrap().into()
    }

    /// With a last argument that may hold spaces.
    pub fn run_with(&self, words: &str, last: &str) -> Run {
        self.command(words).arg(last).output().unwrap().into()
    }

    pub fn pipe(&self, words: &str, stdin: &str) -> Run {
        let mut child = self.command(words).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(stdin.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    /// Starts an export from `g.db` that never ends, and returns once its unfinished file is there.
    pub fn start_endless_export(&self, prepare: impl FnOnce(&mut Command)) -> Child {
        let endless = "WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT count(*) FROM r";
        let mut command = self.command("sql g.db -o out.csv");
        prepare(&mut command);
        let mut child = command.arg(endless).spawn().unwrap();
        while !self.path(&self.files()[0]).join("content").exists() {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        child
    }

    /// Runs a script in which `snndb` is the binary under test.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Run {
        let path = format!("{}:{}", binary().parent().unwrap().display(), std::env::var("PATH").unwrap());
        Command::new("sh").args(["-c", script]).env("PATH", path).current_dir(self.path("")).output().unwrap().into()
    }

    #[track_caller]
    pub fn rows(&self, words: &str) -> String {
        self.run(words).ok().rows()
    }

    #[track_caller]
    pub fn sql(&self, query: &str) -> String {
        self.run_with("sql g.db", query).ok().rows()
    }

    #[track_caller]
    pub fn info(&self, db: &str) -> serde_json::Value {
        serde_json::from_str(&self.run_with("info --json", db).ok().stdout).unwrap()
    }

    /// Another SQLite client on `g.db`.
    pub fn client(&self) -> Connection {
        Connection::open(self.path("g.db")).unwrap()
    }

    /// Edits `g.db` behind the back of its triggers.
    #[track_caller]
    pub fn tamper(&self, statements: &str) {
        let client = self.client();
        client.set_db_config(rusqlite::config::DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false).unwrap();
        client.execute_batch(statements).unwrap();
    }
}

/// Runs the calling test again in a process of its own, and `test` only there.
#[cfg(any(target_os = "linux", windows))]
pub fn in_own_process(prepare: impl FnOnce(&mut Command), test: impl FnOnce()) {
    const IS_THE_CHILD: &str = "SNNDB_TEST_IN_OWN_PROCESS";
    if std::env::var_os(IS_THE_CHILD).is_some() {
        return test();
    }
    let mut line = Vec::from_iter(std::env::var_os("SNNDB_TEST_EMULATOR"));
    line.push(std::env::current_exe().unwrap().into());
    let mut again = Command::new(&line[0]);
    again.args(&line[1..]).args(["--exact", std::thread::current().name().unwrap()]).env(IS_THE_CHILD, "1");
    prepare(&mut again);
    let run = Run::from(again.output().unwrap()).ok();
    assert!(run.stdout.contains("1 passed"), "{run:#?}");
}
