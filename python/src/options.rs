//! Keywords as the library's options.

use std::str::FromStr;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use snndb::frontend::{Tau, Voice};
use snndb::{Error, Part, PointOptions, ReadOptions, frontend};

use crate::errors;

/// One of the words of a keyword enum, such as a score.
pub fn word<T: FromStr<Err = Error>>(py: Python<'_>, word: &str) -> PyResult<T> {
    word.parse().map_err(|error| errors::of_library(py, &error))
}

fn misused(py: Python<'_>, message: impl Into<String>) -> PyErr {
    errors::raised(py, "UsageError", message.into())
}

fn character(keyword: &str, value: &Bound<'_, PyAny>) -> PyResult<char> {
    let text: String = value.extract()?;
    frontend::character(&text)
        .ok_or_else(|| misused(value.py(), format!("{keyword} is {text:?}, {}", frontend::CHARACTER_WORDS)))
}

/// From a list of names and numbers, or one of either.
fn column_list(value: &Bound<'_, PyAny>) -> PyResult<String> {
    let items = value.extract::<Vec<Bound<'_, PyAny>>>().unwrap_or_else(|_| vec![value.clone()]);
    let texts = items.iter().map(|item| Ok(item.str()?.to_string()));
    Ok(texts.collect::<PyResult<Vec<_>>>()?.join(","))
}

/// A keyword whose value is `None` counts as not given.
pub fn for_reading(keywords: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    let py = keywords.py();
    // To pandas that means no header, so guessing would surprise.
    if keywords.get_item("header")?.is_some_and(|header| header.is_none()) {
        return Err(misused(py, "for a file with no header pass header=False, and to have that guessed leave it out"));
    }
    let mut options = ReadOptions::default();
    let mut linking = PointOptions::default();
    let (mut is_of_points, mut option_for_points) = (false, None);
    for (keyword, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
        let keyword: String = keyword.extract()?;
        // A column may be given by its number.
        let text = || Ok::<_, PyErr>(value.str()?.to_string());
        match keyword.as_str() {
            "input_format" => options.format = Some(word(py, &text()?)?),
            "delimiter" if text()? == "::" => options.double_colons = true,
            "delimiter" => options.delimiter = Some(character(&keyword, &value)?),
            "encoding" => options.encoding = Some(text()?),
            "header" => options.header = Some(value.extract()?),
            "comment" => options.comment = Some(text()?),
            "sheet" => options.sheet = Some(text()?),
            "skip_bad_lines" => options.skip_bad_lines = value.extract()?,
            "source" => options.source = Some(text()?),
            "target" => options.target = Some(text()?),
            "split" => options.split = Some(character(&keyword, &value)?),
            "two_mode" => options.two_mode = value.extract()?,
            "transpose" => options.transpose = value.extract()?,
            "weight" => options.weight = Some(text()?),
            "min_weight" => options.min_weight = Some(value.extract()?),
            "max_weight" => options.max_weight = Some(value.extract()?),
            "strength" => options.strength = Some(word(py, &text()?)?),
            "abs_weight" => options.abs_weight = value.extract()?,
            "undirected" => options.undirected = value.extract()?,
            "strict_ids" => options.strict_ids = value.extract()?,
            "ignore_labels" => options.ignore_labels = value.extract()?,
            "points" => is_of_points = value.extract()?,
            _ => {
                match keyword.as_str() {
                    "k" => {
                        let k: i128 = value.extract()?;
                        linking.k = k.try_into().map_err(|_| misused(py, format!("k must be from 1 up, not {k}")))?;
                    }
                    "metric" => linking.metric = word(py, &text()?)?,
                    "standardize" => linking.standardize = value.extract()?,
                    "approximate" => linking.approximate = value.extract()?,
                    "node" => linking.node = Some(text()?),
                    "columns" => linking.columns = Some(column_list(&value)?),
                    _ => return Err(PyTypeError::new_err(format!("there is no reading option {keyword:?}"))),
                }
                option_for_points = Some(keyword);
            }
        }
    }
    if let (false, Some(keyword)) = (is_of_points, option_for_points) {
        return Err(misused(py, format!("{keyword} goes with points=True only")));
    }
    let uses_weights = options.min_weight.or(options.max_weight).is_some() || options.strength.is_some();
    if (options.weight.is_some() || options.abs_weight) && !uses_weights {
        return Err(misused(py, "weight and abs_weight need min_weight or max_weight, or strength"));
    }
    options.points = is_of_points.then_some(linking);
    Ok(options)
}

/// The name of a node; or that of a kept result, with the number of a group.
#[derive(FromPyObject)]
pub struct GivenPart(String, Option<u32>);

impl From<GivenPart> for Part {
    fn from(GivenPart(name, cluster): GivenPart) -> Self {
        match cluster {
            Some(number) => Self::Cluster(name, number),
            None => Self::Around(name),
        }
    }
}

/// With no `tau`, it is to be chosen.
pub fn tau_of(tau: Option<f64>, by: &str, voice: &dyn Voice) -> snndb::Result<Tau> {
    Tau::parse(&tau.map_or("auto".to_owned(), |tau| tau.to_string()), by.parse()?, voice)
}
