//! The coordinates of a store's points. They lie in pieces, and a point's serial tells which are its own.

use hashbrown::HashMap;
use rusqlite::Connection;

use super::sources;
use super::{bulk, recipes};
use crate::base::Error;
use crate::graph::Names;
use crate::points::coordinates::{pack, unpack};
use crate::points::{Coordinates, Encoding, LARGEST_VALUE, Metric, Packed, Points, Recipe};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

/// In place of any that are there. A point's serial is its id.
pub(crate) fn replace(db: &Connection, coordinates: Option<&Coordinates>) -> StoreResult<()> {
    bulk::clear(db, "snn_recipe")?;
    bulk::clear(db, "snn_coordinates")?;
    let Some(Coordinates { recipe, pieces, links_are_edited }) = coordinates else { return Ok(()) };
    recipes::insert(db, recipe, *links_are_edited)?;
    insert(db, pieces, recipe.dimensions, 0..)
}

fn insert(
    db: &Connection,
    pieces: &[Packed],
    dimensions: usize,
    mut serials: impl Iterator<Item = u32>,
) -> StoreResult<()> {
    let mut insert = db.prepare_cached("INSERT INTO snn_coordinates VALUES (NULL, ?, ?, ?, ?, ?, ?)")?;
    for piece @ Packed { encoding, bytes } in pieces {
        let points = piece.count().unwrap_or(0) / dimensions;
        let serials: Vec<u8> = serials.by_ref().take(points).flat_map(u32::to_le_bytes).collect();
        let (width, decimals) = (encoding.width as u8, encoding.decimals.map(|decimals| decimals as u8));
        insert.execute((width, decimals, encoding.least, checksum(&serials, bytes), &serials, bytes))?;
    }
    Ok(())
}

fn checksum(serials: &[u8], values: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(serials);
    hasher.update(values);
    hasher.finalize()
}

/// Whether some nodes are points, with coordinates or without.
pub(crate) fn has_points(db: &Connection) -> StoreResult<bool> {
    Ok(migrate::format(db)? > 1 && db.prepare("SELECT 1 FROM snn_point")?.exists([])?)
}

/// Fails with the remedy, if the store keeps no coordinates.
pub(crate) fn require_recipe(db: &Connection) -> StoreResult<(Recipe, bool)> {
    if let Some(found) = recipes::read(db)? {
        return Ok(found);
    }
    let linking = sources::read(db)?.into_iter().find_map(|source| source.selection?.points);
    let fault = if linking.is_some_and(|linking| linking.metric == Metric::Precomputed) {
        "this store was made from distances or lists of neighbours and has no coordinates, so it cannot measure a point or \
         find another neighbour for one; import all the points again"
    } else if has_points(db)? {
        "this store has no coordinates of its points, as one that an earlier release made; import all the points again"
    } else {
        "this store holds a graph of links and no points, so there is nothing to measure a new point against"
    };
    Err(Error::InvalidArgument(fault.into()).into())
}

/// All the points that `snn_point` has, in no particular order.
pub(crate) struct StoredPoints {
    pub recipe: Recipe,
    pub links_are_edited: bool,
    pub points: Points,
    /// By row.
    pub radii: Vec<f64>,
    pub shelf: Shelf,
}

/// Where the coordinates lie, for whoever changes them.
pub(crate) struct Shelf {
    /// By row.
    serials: Vec<u32>,
    /// The ids of the pieces that also hold deleted points, each with the rows that it still has.
    stale_pieces: Vec<(i64, Vec<u32>)>,
    next_serial: u32,
}

impl StoredPoints {
    pub fn read(db: &Connection) -> StoreResult<Self> {
        let (recipe, links_are_edited) = require_recipe(db)?;
        let (mut listed, mut by_serial) = (Names::default(), HashMap::new());
        let mut query = db.prepare("SELECT node, serial, radius FROM snn_point")?;
        let mut rows = query.raw_query();
        while let Some(row) = rows.next()? {
            let (serial, radius): (Option<u32>, f64) = (row.get(1)?, row.get(2)?);
            by_serial.insert(serial, (listed.len() as u32, radius));
            listed.push(row.get_ref(0)?.as_str()?);
        }

        let dimensions = recipe.dimensions;
        let (heads, pieces) = read_pieces(db, dimensions)?;
        let mut values = unpack(&pieces);
        drop(pieces);
        let (mut names, mut radii) = (Names::default(), Vec::new());
        let mut shelf = Shelf { serials: Vec::new(), stale_pieces: Vec::new(), next_serial: 0 };
        let mut unpacked_rows = 0..;
        for (piece, serials) in heads {
            let first_row = names.len();
            for (&serial, unpacked_row) in serials.iter().zip(unpacked_rows.by_ref()) {
                shelf.next_serial = shelf.next_serial.max(serial.saturating_add(1));
                let Some((name, radius)) = by_serial.remove(&Some(serial)) else { continue };
                if unpacked_row != names.len() {
                    values.copy_within(
                        unpacked_row * dimensions..(unpacked_row + 1) * dimensions,
                        names.len() * dimensions,
                    );
                }
                names.push(listed.get(name));
                radii.push(radius);
                shelf.serials.push(serial);
            }
            if names.len() - first_row < serials.len() {
                shelf.stale_pieces.push((piece, (first_row as u32..names.len() as u32).collect()));
            }
        }
        if names.len() < listed.len() {
            return Err(Fault::Invalid(format!("{} point(s) have no coordinates", listed.len() - names.len())));
        }
        values.truncate(names.len() * dimensions);
        if !values.iter().fold(true, |are_sound, value| are_sound & (value.abs() <= LARGEST_VALUE)) {
            return Err(Fault::Invalid("snn_coordinates holds a value that no point can have".into()));
        }
        Ok(Self { recipe, links_are_edited, points: Points::of(values, dimensions, names), radii, shelf })
    }
}

/// The id of a piece, and the serials of its points.
type PieceHead = (i64, Vec<u32>);

fn read_pieces(db: &Connection, dimensions: usize) -> StoreResult<(Vec<PieceHead>, Vec<Packed>)> {
    let (mut heads, mut pieces) = (Vec::new(), Vec::new());
    let mut query = db.prepare("SELECT id, width, decimals, least, checksum, serials, packed FROM snn_coordinates")?;
    let mut rows = query.raw_query();
    while let Some(row) = rows.next()? {
        let (id, width, decimals, least, stored_checksum, serials, bytes): (i64, u8, Option<u8>, i64, u32, Vec<u8>, _) =
            row.try_into()?;
        let encoding = Encoding { width: width.into(), decimals: decimals.map(usize::from), least };
        let piece = Packed { encoding, bytes };
        if piece.count() != (serials.len() / 4).checked_mul(dimensions)
            || checksum(&serials, &piece.bytes) != stored_checksum
        {
            return Err(Fault::Invalid(format!("the coordinates in row {id} of snn_coordinates are damaged")));
        }
        heads.push((id, serials.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect()));
        pieces.push(piece);
    }
    Ok((heads, pieces))
}

/// Pieces that are to go, and those that take their place.
pub(crate) struct Restocking {
    stale_ids: Vec<i64>,
    pieces: Vec<Packed>,
    serials: Vec<u32>,
    dimensions: usize,
    /// That of the first new point. The others count on from it.
    pub first_new_serial: u32,
}

impl Shelf {
    /// `points` are the stored ones as they were read, and then any new ones.
    pub fn restock(mut self, points: &Points) -> StoreResult<Restocking> {
        let (stale_ids, rows): (Vec<i64>, Vec<Vec<u32>>) = self.stale_pieces.into_iter().unzip();
        let mut rows = rows.concat();
        rows.extend(self.serials.len() as u32..points.count() as u32);
        let new_points = (points.count() - self.serials.len()) as u32;
        let Some(end) = self.next_serial.checked_add(new_points) else {
            return Err(
                Error::TooLarge("this store has used up its serials for points; import them again".into()).into()
            );
        };
        self.serials.extend(self.next_serial..end);
        Ok(Restocking {
            stale_ids,
            pieces: pack(points, &rows),
            serials: rows.iter().map(|&row| self.serials[row as usize]).collect(),
            dimensions: points.dimensions,
            first_new_serial: self.next_serial,
        })
    }
}

impl Restocking {
    pub fn write(&self, db: &Connection) -> StoreResult<()> {
        for id in &self.stale_ids {
            db.execute("DELETE FROM snn_coordinates WHERE id = ?", [id])?;
        }
        insert(db, &self.pieces, self.dimensions, self.serials.iter().copied())
    }
}

/// Fails unless every node is one of the `points`.
pub(crate) fn require_only_points(nodes: usize, points: usize) -> StoreResult<()> {
    if nodes == points {
        return Ok(());
    }
    Err(Error::InvalidArgument(format!(
        "{} node(s) of this store came with links and have no coordinates; remove them first",
        nodes.abs_diff(points)
    ))
    .into())
}
