//! Compressed streams. Each may have several members, and zeros after any of them, as tapes and block devices add.

use std::io::{self, BufRead, BufReader, Read};

use crate::input::model::{Problem, limits};

#[derive(Clone, Copy)]
pub enum Compression {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
}

impl Compression {
    pub fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..] | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => {
                Some(Self::Bzip2)
            }
            [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
        }
    }

    pub fn undo<'a>(self, packed: Box<dyn Read + 'a>) -> impl Read + 'a {
        const BUFFER_BYTES: usize = 128 << 10;
        Members { compression: self, state: State::Between(BufReader::with_capacity(BUFFER_BYTES, packed)) }
    }

    fn start_member(self, packed: Packed<'_>) -> io::Result<State<'_>> {
        Ok(match self {
            Self::Gzip => State::Gzip(Box::new(flate2::bufread::GzDecoder::new(packed))),
            Self::Bzip2 => State::Bzip2(bzip2::bufread::BzDecoder::new(packed)),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?.single_frame();
                decoder.window_log_max(limits::WINDOW_LOG)?;
                State::Zstd(decoder)
            }
            Self::Xz => {
                let kibibytes = 1 << (limits::WINDOW_LOG - 10);
                State::Xz(Box::new(lzma_rust2::XzReader::new_mem_limit(packed, false, kibibytes)))
            }
        })
    }

    /// The libraries report a window that is too large as they report damage.
    fn explain(self, error: io::Error) -> io::Error {
        if error.kind() != io::ErrorKind::OutOfMemory && !error.to_string().contains("too much memory") {
            return error;
        }
        io::Error::other(Problem::past_limit(format!(
            "its {} window needs more memory than the limit of {} GiB; unpack it and import the result",
            self.name(),
            1 << (limits::WINDOW_LOG - 30)
        )))
    }
}

type Packed<'a> = BufReader<Box<dyn Read + 'a>>;

enum State<'a> {
    Between(Packed<'a>),
    Gzip(Box<flate2::bufread::GzDecoder<Packed<'a>>>),
    Zstd(zstd::Decoder<'static, Packed<'a>>),
    Bzip2(bzip2::bufread::BzDecoder<Packed<'a>>),
    Xz(Box<lzma_rust2::XzReader<Packed<'a>>>),
    Ended,
}

struct Members<'a> {
    compression: Compression,
    state: State<'a>,
}

impl Members<'_> {
    fn go_to_next_member(&mut self) -> io::Result<()> {
        let mut packed = match std::mem::replace(&mut self.state, State::Ended) {
            State::Between(packed) => packed,
            State::Gzip(member) => member.into_inner(),
            State::Zstd(member) => member.finish(),
            State::Bzip2(member) => member.into_inner(),
            State::Xz(member) => member.into_inner(),
            State::Ended => return Ok(()),
        };
        loop {
            let ahead = packed.fill_buf()?;
            match ahead.iter().take_while(|&&byte| byte == 0).count() {
                _ if ahead.is_empty() => return Ok(()),
                0 => break,
                zeros => packed.consume(zeros),
            }
        }
        self.state = self.compression.start_member(packed)?;
        Ok(())
    }
}

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = match &mut self.state {
                State::Between(_) => Ok(0),
                State::Gzip(member) => member.read(buffer),
                State::Zstd(member) => member.read(buffer),
                State::Bzip2(member) => member.read(buffer),
                State::Xz(member) => member.read(buffer),
                State::Ended => return Ok(0),
            };
            match read.map_err(|error| self.compression.explain(error))? {
                0 if !buffer.is_empty() => self.go_to_next_member()?,
                bytes => return Ok(bytes),
            }
        }
    }
}
