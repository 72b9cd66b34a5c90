//! SQLite's maths functions, which the bundled build leaves out.
//!
//! The `scores` view needs `sqrt`, and a user's queries, checks and indexes may need any. A compiler flag
//! would bring them too, but no flag of ours reaches `cargo install` or a crate that depends on this one.
//! They come from `libm`, so that their last digits are the same on every system.

use std::f64::consts::PI;

use rusqlite::functions::{Context, FunctionFlags};
use rusqlite::types::{Value, ValueRef};
use rusqlite::{Connection, Result};

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

/// These leave an integer as it is.
const ROUNDING: [(&str, Unary); 4] =
    [("ceil", f64::ceil), ("ceiling", f64::ceil), ("floor", f64::floor), ("trunc", f64::trunc)];

/// SQLite turns a NaN into NULL, which is its answer outside a function's domain.
const UNARY: [(&str, Unary); 20] = [
    ("ln", |x| libm::log(positive(x))),
    ("log", |x| libm::log10(positive(x))),
    ("log10", |x| libm::log10(positive(x))),
    ("log2", |x| libm::log2(positive(x))),
    ("exp", libm::exp),
    ("sqrt", f64::sqrt),
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tan", libm::tan),
    ("asin", libm::asin),
    ("acos", libm::acos),
    ("atan", libm::atan),
    ("sinh", libm::sinh),
    ("cosh", libm::cosh),
    ("tanh", libm::tanh),
    ("asinh", libm::asinh),
    ("acosh", libm::acosh),
    ("atanh", libm::atanh),
    ("radians", |degrees| degrees * (PI / 180.0)),
    ("degrees", |radians| radians * (180.0 / PI)),
];

const BINARY: [(&str, Binary); 5] = [
    ("log", |base, x| if base == 1.0 { f64::NAN } else { libm::log(positive(x)) / libm::log(positive(base)) }),
    ("pow", libm::pow),
    ("power", libm::pow),
    ("mod", |x, divisor| x % divisor),
    ("atan2", libm::atan2),
];

pub(crate) fn register(db: &Connection) -> Result<()> {
    let pure = FunctionFlags::SQLITE_DETERMINISTIC | FunctionFlags::SQLITE_INNOCUOUS;
    for (name, round) in ROUNDING {
        db.create_scalar_function(name, 1, pure, move |call| {
            Ok(match number(call, 0) {
                Value::Real(x) => Value::Real(round(x)),
                integer_or_null => integer_or_null,
            })
        })?;
    }
    for (name, function) in UNARY {
        db.create_scalar_function(name, 1, pure, move |call| Ok(real(call, 0).map(function)))?;
    }
    for (name, function) in BINARY {
        db.create_scalar_function(name, 2, pure, move |call| {
            Ok(real(call, 0).zip(real(call, 1)).map(|(x, y)| function(x, y)))
        })?;
    }
    db.create_scalar_function("pi", 0, pure, |_| Ok(PI))
}

fn positive(x: f64) -> f64 {
    if x > 0.0 { x } else { f64::NAN }
}

/// An argument as an integer or a real. Text that spells a number counts as one, and all else is NULL.
fn number(call: &Context<'_>, index: usize) -> Value {
    match call.get_raw(index) {
        ValueRef::Integer(x) => Value::Integer(x),
        ValueRef::Real(x) => Value::Real(x),
        ValueRef::Text(bytes) => {
            let text = str::from_utf8(bytes).unwrap_or_default().trim_ascii();
            // Rust also parses `inf` and `nan`, which SQLite does not.
            if !text.contains(|character: char| character.is_ascii_digit()) {
                return Value::Null;
            }
            match text.parse() {
                Ok(integer) => Value::Integer(integer),
                Err(_) => text.parse().map_or(Value::Null, Value::Real),
            }
        }
        ValueRef::Null | ValueRef::Blob(_) => Value::Null,
    }
}

fn real(call: &Context<'_>, index: usize) -> Option<f64> {
    match number(call, index) {
        Value::Integer(x) => Some(x as f64),
        Value::Real(x) => Some(x),
        _ => None,
    }
}
