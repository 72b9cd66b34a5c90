//! The bytes that travel between tasks: numbers of seven bits a byte, and names after their lengths.

use crate::base::{Error, Result};

/// Far below any limit of the carrier's, and large enough that its cost for each parcel does not count.
pub(super) const PARCEL_BYTES: usize = 1 << 20;

/// Bytes for one task.
#[derive(Debug)]
pub struct Parcel {
    /// The part that it is for, or that its rows are of.
    pub part: u32,
    /// The content.
    pub bytes: Vec<u8>,
}

pub(super) fn push_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

pub(super) fn push_name(bytes: &mut Vec<u8>, name: &str) {
    push_number(bytes, name.len() as u64);
    bytes.extend_from_slice(name.as_bytes());
}

/// Their count, and then the step from each to the next.
pub(super) fn push_ascending(bytes: &mut Vec<u8>, ids: &[u32]) {
    push_number(bytes, ids.len() as u64);
    let mut previous = 0;
    for &id in ids {
        push_number(bytes, (id - previous).into());
        previous = id;
    }
}

pub(super) fn damaged() -> Error {
    Error::InvalidArgument("the data from another task is damaged; install the same snndb on every worker".into())
}

/// What is left to read of a parcel.
pub(super) struct Unread<'a>(pub &'a [u8]);

impl<'a> Unread<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn number(&mut self) -> Result<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = *self.0.split_off_first().ok_or_else(damaged)?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(damaged())
    }

    #[inline]
    pub fn name(&mut self) -> Result<&'a str> {
        let length = self.number()? as usize;
        self.0.split_off(..length).and_then(|bytes| str::from_utf8(bytes).ok()).ok_or_else(damaged)
    }

    pub fn append_ascending(&mut self, ids: &mut Vec<u32>) -> Result<()> {
        let mut id = 0u32;
        for _ in 0..self.number()? {
            id = id.wrapping_add(self.number()? as u32);
            ids.push(id);
        }
        Ok(())
    }
}

/// A parcel in the making for each part.
pub(super) struct Outbox {
    open: Vec<Vec<u8>>,
    sealed: Vec<Parcel>,
}

impl Outbox {
    pub fn new(parts: u32) -> Self {
        Self { open: vec![Vec::new(); parts as usize], sealed: Vec::new() }
    }

    /// Starts an entry with the node's name, in a parcel for its part.
    #[inline]
    pub fn entry_for(&mut self, name: &str) -> &mut Vec<u8> {
        let part = part_of(name, self.open.len() as u32);
        let bytes = &mut self.open[part as usize];
        if bytes.len() >= PARCEL_BYTES {
            self.sealed.push(Parcel { part, bytes: std::mem::take(bytes) });
        }
        push_name(bytes, name);
        bytes
    }

    pub fn into_parcels(mut self) -> Vec<Parcel> {
        let open = (0..).zip(self.open).filter(|(_, bytes)| !bytes.is_empty());
        self.sealed.extend(open.map(|(part, bytes)| Parcel { part, bytes }));
        self.sealed
    }
}

/// FNV-1a, with its bits spread upward. Unlike the hash of a table, it is the same in every process.
#[inline]
fn part_of(name: &str, parts: u32) -> u32 {
    let hash =
        name.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3));
    let spread = (hash ^ hash >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (((spread >> 32) * u64::from(parts)) >> 32) as u32
}
