//! What each system asks of a file that is to take another's place.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Gives `file` the owner and the group of the file that it is to replace.
#[cfg(unix)]
pub(super) fn take_owner(file: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let new = file.metadata()?;
    if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(file, Some(old.uid()), Some(old.gid())).map_err(|error| {
        io::Error::new(
            error.kind(),
            "replacing it would change its owner or group; delete it first, or choose another name",
        )
    })
}

#[cfg(not(unix))]
pub(super) fn take_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

/// Windows replaces a file only if each program that has it open lets it be deleted, which few do.
#[cfg(windows)]
pub(super) fn require_not_in_use(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;

    use windows_sys::Win32::Foundation::ERROR_SHARING_VIOLATION;
    use windows_sys::Win32::Storage::FileSystem::DELETE;

    // This only asks for the right to delete.
    match File::options().access_mode(DELETE).open(path) {
        Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION.cast_signed()) => Err(io::Error::new(
            io::ErrorKind::ResourceBusy,
            "another program has it open; close it there, or choose another name",
        )),
        _ => Ok(()),
    }
}

#[cfg(not(windows))]
pub(super) fn require_not_in_use(_: &Path) -> io::Result<()> {
    Ok(())
}
