//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf, is_separator};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use tempfile::{TempDir, TempPath};

use super::replacing::{require_not_in_use, take_owner};
use crate::base::{Error, Result};

const PREFIX: &str = ".snndb-unfinished-";
const LOCK: &str = "lock";
const CONTENT: &str = "content";

static UNFINISHED: Mutex<Vec<Parts>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<Parts>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file being written in a hidden folder beside its destination. Dropping it removes the folder.
///
/// A killed process cannot remove its folder, but the system releases the lock it holds in there.
/// That is how a later run tells litter from work in progress.
#[derive(Debug)]
pub struct StagedFile {
    destination: PathBuf,
    // Before `folder`, so that it is closed before the folder is removed.
    _lock: File,
    folder: TempDir,
}

impl StagedFile {
    /// Prepares to write `destination`, clearing what killed runs left in its folder. Writing to a
    /// symbolic link means writing to the file that it names, whether or not that exists.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("out.txt");
    /// let staged = snndb::StagedFile::new(&path)?;
    /// std::fs::write(staged.path(), "whole")?;
    /// assert!(!path.exists());
    /// staged.commit()?;
    /// assert_eq!(std::fs::read_to_string(&path)?, "whole");
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the folder cannot be written, or the owner of a file that is there could not be kept. On Windows, also if
    /// another program has that file open.
    pub fn new(destination: impl AsRef<Path>) -> Result<Self> {
        let given = destination.as_ref();
        let destination = resolve(given);
        if destination.is_symlink() {
            return Err(Error::io(given)(io::Error::other("its symbolic links lead in a circle")));
        }
        require_not_in_use(&destination).map_err(Error::io(given))?;
        clear_litter(&destination);
        let stage = || {
            let folder = tempfile::Builder::new().prefix(PREFIX).tempdir_in(folder_of(&destination))?;
            // The lock gets its name only once it is held, or another run could take it for litter.
            let unnamed = folder.path().join("new");
            let lock = File::create(&unnamed)?;
            if lock.lock().is_ok() {
                fs::rename(unnamed, folder.path().join(LOCK))?;
            }
            Ok((lock, folder))
        };
        // The hidden folder's name would only confuse, so the cause alone is kept.
        let (_lock, folder) = stage().map_err(|error: io::Error| {
            let cause =
                if error.kind() == ErrorKind::NotFound { "it does not exist".into() } else { error.kind().to_string() };
            Error::io(given)(io::Error::new(error.kind(), format!("cannot write in its folder: {cause}")))
        })?;
        // Trying it on the lock finds out now, before the work, whether the owner can be kept.
        if let Ok(old) = fs::metadata(&destination) {
            take_owner(&_lock, &old).map_err(Error::io(given))?;
        }
        let parts = Parts::of(folder.path());
        unfinished().push(parts);
        Ok(Self { destination, _lock, folder })
    }

    /// Where to write the content. The file does not exist yet.
    pub fn path(&self) -> PathBuf {
        self.folder.path().join(CONTENT)
    }

    /// Syncs the content and moves it into place, replacing any file there but keeping its owner and permissions.
    ///
    /// # Errors
    /// If no content was written, or the system refuses. The destination is then as it was.
    pub fn commit(self) -> Result<()> {
        self.move_into_place(|content, destination| {
            if let Ok(old) = fs::metadata(destination) {
                require_not_in_use(destination)?;
                take_owner(&File::open(&content)?, &old)?;
                fs::set_permissions(&content, old.permissions())?;
            }
            // Unlike `persist`, this replaces a file on Windows whose readers allow it.
            fs::rename(content.keep()?, destination)
        })
    }

    /// Like [`commit`](Self::commit), but fails if the destination exists.
    pub(crate) fn commit_new(self) -> Result<()> {
        self.move_into_place(|content, destination| Ok(content.persist_noclobber(destination)?))
    }

    fn move_into_place(self, rename: impl FnOnce(TempPath, &Path) -> io::Result<()>) -> Result<()> {
        let finish = || {
            File::options().write(true).open(self.path())?.sync_all()?;
            rename(TempPath::try_from_path(self.path())?, &self.destination)
        };
        finish().map_err(Error::io(dunce::simplified(&self.destination)))?;
        // Not every system can sync a folder, and the file is in place either way.
        _ = File::open(folder_of(&self.destination)).and_then(|folder| folder.sync_all());
        Ok(())
    }

    /// Removes every staged file of this process, new stores included. For a process that is about to
    /// end, by a signal or for lack of memory: it allocates nothing unless a path is very long.
    pub fn discard_all() {
        // The list may be locked for good, by the very thread that ran out of memory.
        for _ in 0..100 {
            if let Ok(list) = UNFINISHED.try_lock() {
                for parts in list.iter() {
                    parts.remove();
                }
                return;
            }
            thread::sleep(Duration::from_millis(1));
        }
    }
}

impl Drop for StagedFile {
    fn drop(&mut self) {
        unfinished().retain(|parts| parts.folder != self.folder.path());
    }
}

/// The paths of a staging folder, put together ahead of need.
struct Parts {
    folder: PathBuf,
    content: PathBuf,
    lock: PathBuf,
}

impl Parts {
    fn of(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), content: folder.join(CONTENT), lock: folder.join(LOCK) }
    }

    fn remove(&self) {
        _ = fs::remove_file(&self.content);
        // Windows may keep a file while it is open. The lock then stays too, so that the next run sees litter.
        if self.content.try_exists().unwrap_or(true) {
            return;
        }
        _ = fs::remove_file(&self.lock);
        if fs::remove_dir(&self.folder).is_err() {
            _ = fs::remove_dir_all(&self.folder);
        }
    }
}

/// The full path of the file that `path` names, or would name once it is written.
pub(crate) fn resolve(path: &Path) -> PathBuf {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    // Windows drops a name's last dots and blanks, and knows its devices, but not in the form that `canonicalize` gives.
    let mut path = std::path::absolute(path).ok().filter(|_| cfg!(windows)).unwrap_or_else(|| path.to_owned());
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder_of(&path).join(target);
    }
    let names_a_folder = path.as_os_str().as_encoded_bytes().last().is_some_and(|&last| is_separator(last.into()));
    match (fs::canonicalize(folder_of(&path)), path.file_name()) {
        (Ok(folder), Some(name)) if !names_a_folder => folder.join(name),
        _ => path,
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Removes the staging folders beside `file` whose process is gone.
pub(crate) fn clear_litter(file: &Path) {
    let Ok(entries) = fs::read_dir(folder_of(file)) else { return };
    for entry in entries.flatten().filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX)) {
        let is_abandoned = match File::open(entry.path().join(LOCK)) {
            Ok(lock) => lock.try_lock().is_ok(),
            // Killed before it locked, or on a file system without locks: only age can tell.
            Err(error) => error.kind() == ErrorKind::NotFound && is_older_than_a_day(&entry),
        };
        if is_abandoned {
            _ = fs::remove_dir_all(entry.path());
        }
    }
}

fn is_older_than_a_day(entry: &fs::DirEntry) -> bool {
    let modified = entry.metadata().and_then(|metadata| metadata.modified());
    modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age.as_secs() > 24 * 60 * 60))
}
