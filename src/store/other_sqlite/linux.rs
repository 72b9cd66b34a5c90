//! The system calls that take the place of SQLite's own.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
use std::fs::{self, File, Metadata};
use std::os::fd::{AsRawFd, FromRawFd, IntoRawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{mem, ptr};

use rusqlite::ffi;

/// A device and an inode.
type Identity = (u64, u64);

/// A file that SQLite has closed.
struct Idle {
    file: File,
    identity: Identity,
    /// `O_RDONLY` or `O_RDWR`.
    access: c_int,
}

/// All the descriptors that SQLite has opened.
struct Descriptors {
    in_use: Vec<c_int>,
    idle: Vec<Idle>,
}

static DESCRIPTORS: Mutex<Descriptors> = Mutex::new(Descriptors { in_use: Vec::new(), idle: Vec::new() });

thread_local! {
    /// The list is locked over a fork, so that it is true of the child.
    static LOCKED_FOR_A_FORK: Cell<Option<MutexGuard<'static, Descriptors>>> = const { Cell::new(None) };
}

fn descriptors() -> MutexGuard<'static, Descriptors> {
    DESCRIPTORS.lock().unwrap_or_else(PoisonError::into_inner)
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
    // SAFETY: the three functions live as long as the process, and do not unwind.
    unsafe { libc::pthread_atfork(Some(before_a_fork), Some(in_the_parent), Some(in_the_child)) };
}

extern "C" fn before_a_fork() {
    LOCKED_FOR_A_FORK.set(Some(descriptors()));
}

extern "C" fn in_the_parent() {
    LOCKED_FOR_A_FORK.take();
}

/// The threads that had connections open are gone. SQLite still knows their files by the numbers of the descriptors,
/// and would take a new one of the same number for as locked as they were. So those numbers stay taken.
extern "C" fn in_the_child() {
    let Some(mut descriptors) = LOCKED_FOR_A_FORK.take() else { return };
    descriptors.idle.clear();
    let Ok(nothing) = File::open("/dev/null") else { return };
    for descriptor in descriptors.in_use.drain(..) {
        // SAFETY: the descriptor is SQLite's, and stays open.
        unsafe { libc::dup3(nothing.as_raw_fd(), descriptor, libc::O_CLOEXEC) };
    }
}

pub(super) fn close_idle_files() {
    let idle = &mut descriptors().idle;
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
    let mut descriptors = descriptors();
    let mut reusable = None;
    if let (Ok(metadata), 0) = (fs::metadata(name), flags & (libc::O_EXCL | libc::O_TRUNC)) {
        let wanted = (identity_of(&metadata), flags & libc::O_ACCMODE);
        reusable = descriptors.idle.iter().position(|idle| (idle.identity, idle.access) == wanted);
    }
    let descriptor = match reusable {
        Some(place) => descriptors.idle.swap_remove(place).file.into_raw_fd(),
        // SAFETY: as above.
        None => unsafe { libc::open(path, flags, mode) },
    };
    if descriptor >= 0 {
        descriptors.in_use.push(descriptor);
    }
    descriptor
}

unsafe extern "C" fn close(descriptor: c_int) -> c_int {
    let mut descriptors = descriptors();
    descriptors.in_use.retain(|&other| other != descriptor);
    // Each commit closes a journal and then deletes it.
    descriptors.idle.retain(|idle| idle.file.metadata().is_ok_and(|metadata| metadata.nlink() > 0));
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
    descriptors.idle.push(Idle { file, identity: identity_of(&metadata), access });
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
