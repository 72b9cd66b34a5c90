//! The system calls that take the place of SQLite's own.

#![allow(unsafe_code)]

use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
use std::fs::{self, File, Metadata};
use std::os::fd::{AsRawFd, FromRawFd, IntoRawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{mem, process, ptr};

use rusqlite::ffi;

/// A device and an inode.
type Identity = (u64, u64);

/// A file that SQLite has closed.
struct Idle {
    file: File,
    identity: Identity,
    /// `O_RDONLY` or `O_RDWR`.
    access: c_int,
    /// After a fork two processes have the descriptor, and would share any lock on it.
    process: u32,
}

static IDLE: Mutex<Vec<Idle>> = Mutex::new(Vec::new());

fn idle_files() -> MutexGuard<'static, Vec<Idle>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn identity_of(metadata: &Metadata) -> Identity {
    (metadata.dev(), metadata.ino())
}

pub(super) fn replace_system_calls() {
    let calls: [(&CStr, *const ()); 4] =
        [(c"open", open as _), (c"close", close as _), (c"fcntl", fcntl as _), (c"fstat", fstat as _)];
    // SAFETY: the default VFS lives as long as the process. SQLite casts each function back to the type that it has
    // here, except that it passes the third argument of `fcntl` as a variadic one, which 64-bit Linux does alike.
    unsafe {
        let vfs = ffi::sqlite3_vfs_find(ptr::null());
        let set = (*vfs).xSetSystemCall.expect("the unix VFS lets its system calls be replaced");
        for (name, function) in calls {
            let function = mem::transmute::<*const (), unsafe extern "C" fn()>(function);
            assert_eq!(set(vfs, name.as_ptr(), Some(function)), ffi::SQLITE_OK, "SQLite has no call {name:?}");
        }
    }
}

pub(super) fn close_idle_files() {
    let mut idle = idle_files();
    if idle.is_empty() {
        return;
    }
    // Without this list, nothing is known to be safe to close.
    let Ok(descriptors) = fs::read_dir("/proc/self/fd") else { return };
    let idle_numbers: Vec<String> = idle.iter().map(|idle| idle.file.as_raw_fd().to_string()).collect();
    let mut in_use = Vec::new();
    for descriptor in descriptors.flatten() {
        if !idle_numbers.iter().any(|number| descriptor.file_name() == number.as_str()) {
            in_use.extend(fs::metadata(descriptor.path()).map(|metadata| identity_of(&metadata)));
        }
    }
    idle.retain(|idle| in_use.contains(&idle.identity));
}

unsafe extern "C" fn open(path: *const c_char, flags: c_int, mode: c_int) -> c_int {
    // SAFETY: SQLite passes a string that ends in a NUL.
    let name = OsStr::from_bytes(unsafe { CStr::from_ptr(path) }.to_bytes());
    if let (Ok(metadata), 0) = (fs::metadata(name), flags & (libc::O_EXCL | libc::O_TRUNC)) {
        let wanted = (identity_of(&metadata), flags & libc::O_ACCMODE, process::id());
        let mut idle = idle_files();
        if let Some(place) = idle.iter().position(|idle| (idle.identity, idle.access, idle.process) == wanted) {
            return idle.swap_remove(place).file.into_raw_fd();
        }
    }
    // SAFETY: as above.
    unsafe { libc::open(path, flags, mode) }
}

unsafe extern "C" fn close(descriptor: c_int) -> c_int {
    // SAFETY: SQLite owned the descriptor, and gives it up.
    let file = unsafe { File::from_raw_fd(descriptor) };
    // SQLite itself must not take the numbers of the standard streams, and closes them to say so.
    let may_be_shared = |metadata: &Metadata| metadata.is_file() && metadata.nlink() > 0 && descriptor > 2;
    let Some(metadata) = file.metadata().ok().filter(may_be_shared) else { return 0 };
    // SAFETY: zeros are a valid `flock`, and stand for the whole file. Both calls leave the descriptor open.
    let access = unsafe {
        let mut everything: libc::flock = mem::zeroed();
        everything.l_type = libc::F_UNLCK as _;
        libc::fcntl(descriptor, libc::F_OFD_SETLK, &raw mut everything);
        libc::fcntl(descriptor, libc::F_GETFL) & libc::O_ACCMODE
    };
    idle_files().push(Idle { file, identity: identity_of(&metadata), access, process: process::id() });
    0
}

unsafe extern "C" fn fcntl(descriptor: c_int, command: c_int, argument: *mut c_void) -> c_int {
    let command = match command {
        libc::F_GETLK => libc::F_OFD_GETLK,
        libc::F_SETLK => libc::F_OFD_SETLK,
        libc::F_SETLKW => libc::F_OFD_SETLKW,
        // SAFETY: the call is passed on as it came.
        other => return unsafe { libc::fcntl(descriptor, other, argument) },
    };
    // SAFETY: with those three commands the argument is a `flock` of SQLite's. The new ones demand a pid of 0.
    unsafe {
        (*argument.cast::<libc::flock>()).l_pid = 0;
        libc::fcntl(descriptor, command, argument)
    }
}

unsafe extern "C" fn fstat(descriptor: c_int, status: *mut libc::stat) -> c_int {
    // SAFETY: SQLite passes room for a `stat`. It uses the device only to find its other connections to the file.
    unsafe {
        let result = libc::fstat(descriptor, status);
        (*status).st_dev = u64::MAX - descriptor as u64;
        result
    }
}
