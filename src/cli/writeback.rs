//! A file whose bytes start for the disk while more are written, so that the sync at its end has little to wait for.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Write};

const BYTES_AT_A_TIME: usize = 16 << 20;

pub struct EagerFile {
    file: File,
    waiting_bytes: usize,
}

impl EagerFile {
    pub fn new(file: File) -> Self {
        Self { file, waiting_bytes: 0 }
    }

    /// Only a hint: a failure shows in the sync.
    fn start_writeback(&self) {
        #[cfg(target_os = "linux")]
        // SAFETY: the call takes no pointer, and the descriptor is open.
        unsafe {
            libc::sync_file_range(std::os::fd::AsRawFd::as_raw_fd(&self.file), 0, 0, libc::SYNC_FILE_RANGE_WRITE);
        }
    }
}

impl Write for EagerFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.waiting_bytes += written;
        if self.waiting_bytes >= BYTES_AT_A_TIME {
            self.waiting_bytes = 0;
            self.start_writeback();
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
