//! How a store's points are measured and linked.

use rusqlite::{Connection, OptionalExtension};
use serde_json::{Value, json};

use crate::points::{Layout, Plane, Recipe, Spread};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

/// With whether the links were edited. `None` if the store keeps no coordinates.
pub(crate) fn read(db: &Connection) -> StoreResult<Option<(Recipe, bool)>> {
    if migrate::format(db)? < 3 {
        return Ok(None);
    }
    let query = "SELECT recipe, links_are_edited FROM snn_recipe";
    let Some((json, links_are_edited)): Option<(String, bool)> =
        db.query_row(query, [], |row| row.try_into()).optional()?
    else {
        return Ok(None);
    };
    let recipe = from_json(&json).filter(is_possible);
    Ok(Some((recipe.ok_or_else(|| Fault::Invalid("snn_recipe holds no recipe for points".into()))?, links_are_edited)))
}

pub(super) fn insert(db: &Connection, recipe: &Recipe, links_are_edited: bool) -> StoreResult<()> {
    db.execute("INSERT INTO snn_recipe VALUES (1, ?, ?)", (links_are_edited, to_json(recipe)))?;
    Ok(())
}

/// Records whether the links may be other than each point's nearest.
pub(crate) fn mark_links_edited(db: &Connection, are_edited: bool) -> StoreResult<()> {
    db.execute("UPDATE snn_recipe SET links_are_edited = ?1 WHERE links_are_edited <> ?1", [are_edited])?;
    Ok(())
}

/// Part of the file format.
fn to_json(recipe: &Recipe) -> String {
    let Recipe { k, metric, approximate, dimensions, layout, spread, plane } = recipe;
    let object = json!({
        "k": k,
        "metric": metric.name(),
        "approximate": approximate,
        "dimensions": dimensions,
        "header": layout.header,
        "width": layout.width,
        "coordinates": layout.coordinates,
        "names": layout.names,
        "chosen": layout.chosen,
        "means": spread.as_ref().map(|spread| &spread.means),
        "deviations": spread.as_ref().map(|spread| &spread.deviations),
        "centre": plane.centre,
        "axes": plane.axes,
    });
    object.to_string()
}

fn from_json(text: &str) -> Option<Recipe> {
    let mut object: Value = serde_json::from_str(text).ok()?;
    macro_rules! field {
        ($key:literal) => {
            serde_json::from_value(object.get_mut($key)?.take()).ok()?
        };
    }
    let metric: String = field!("metric");
    let (means, deviations): (Option<Vec<f64>>, Option<Vec<f64>>) = (field!("means"), field!("deviations"));
    Some(Recipe {
        k: field!("k"),
        metric: metric.parse().ok()?,
        approximate: field!("approximate"),
        dimensions: field!("dimensions"),
        layout: Layout {
            header: field!("header"),
            width: field!("width"),
            coordinates: field!("coordinates"),
            names: field!("names"),
            chosen: field!("chosen"),
        },
        spread: means.zip(deviations).map(|(means, deviations)| Spread { means, deviations }),
        plane: Plane { centre: field!("centre"), axes: field!("axes") },
    })
}

fn is_possible(recipe: &Recipe) -> bool {
    let Recipe { k, dimensions, layout, spread, .. } = recipe;
    let fits = |Spread { means, deviations }: &Spread| means.len() == *dimensions && deviations.len() == *dimensions;
    *k > 0 && *dimensions > 0 && layout.coordinates.len() == *dimensions && spread.as_ref().is_none_or(fits)
}
