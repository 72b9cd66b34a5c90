//! Results, collected column by column, and handed over as arrays.

use hashbrown::HashMap;
use numpy::IntoPyArray;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use snndb::frontend::{Answer, Asker, Audience, Kind, Subject, Voice, as_integer, checkpoint};
use snndb::{Result, Shifts, Value};

/// A value of any kind, as SQL and attributes have them.
#[derive(IntoPyObject, FromPyObject)]
pub enum Cell {
    Integer(i64),
    Real(f64),
    Text(String),
}

impl Cell {
    pub fn as_value(&self) -> Value<'_> {
        match self {
            Self::Integer(number) => Value::Integer(*number),
            Self::Real(number) => Value::Real(*number),
            Self::Text(text) => Value::Text(text),
        }
    }
}

pub enum Mixed {
    Null,
    Cell(Cell),
    Blob(Vec<u8>),
}

pub enum Column {
    Integers(Vec<i64>),
    Reals(Vec<f64>),
    Truths(Vec<bool>),
    /// For each row, a place in `texts`.
    Texts {
        codes: Vec<i64>,
        texts: Vec<String>,
        places: HashMap<String, i64>,
    },
    Mixed(Vec<Mixed>),
}

impl Column {
    fn of(kind: Kind, has_integer_names: bool) -> Self {
        match kind {
            Kind::Node if has_integer_names => Self::Integers(Vec::new()),
            Kind::Integer => Self::Integers(Vec::new()),
            Kind::Node | Kind::Text => Self::coded(Vec::new(), Vec::new()),
            Kind::Real => Self::Reals(Vec::new()),
            Kind::Truth => Self::Truths(Vec::new()),
            Kind::Any => Self::Mixed(Vec::new()),
        }
    }

    pub fn coded(codes: Vec<i64>, texts: Vec<String>) -> Self {
        Self::Texts { codes, texts, places: HashMap::new() }
    }

    fn push(&mut self, value: Value<'_>) {
        match (self, value) {
            (Self::Integers(numbers), Value::Integer(number)) => numbers.push(number),
            (Self::Integers(numbers), Value::Text(name)) => {
                numbers.push(as_integer(name).expect("every name was found to be an integer"));
            }
            // Only numbers that start at 1 may be missing, and the package masks the zeros.
            (Self::Integers(numbers), Value::Null) => numbers.push(0),
            (Self::Reals(numbers), Value::Real(number)) => numbers.push(number),
            (Self::Reals(numbers), Value::Null) => numbers.push(f64::NAN),
            (Self::Truths(truths), Value::Bool(truth)) => truths.push(truth),
            (Self::Texts { codes, texts, places }, Value::Text(text)) => {
                codes.push(*places.entry_ref(text).or_insert_with(|| {
                    texts.push(text.to_owned());
                    texts.len() as i64 - 1
                }));
            }
            (Self::Mixed(cells), value) => cells.push(match value {
                Value::Integer(number) => Mixed::Cell(Cell::Integer(number)),
                Value::Real(number) => Mixed::Cell(Cell::Real(number)),
                Value::Text(text) => Mixed::Cell(Cell::Text(text.to_owned())),
                Value::Blob(bytes) => Mixed::Blob(bytes.to_vec()),
                _ => Mixed::Null,
            }),
            (_, value) => unreachable!("{value:?} does not fit its column"),
        }
    }

    /// Turns the texts of a mixed column into integers, if all of them are.
    pub fn read_names_as_integers(&mut self) {
        let Self::Mixed(cells) = self else { return };
        let number_in = |cell: &Mixed| match cell {
            Mixed::Cell(Cell::Text(name)) => as_integer(name),
            _ => None,
        };
        if cells.is_empty() {
            *self = Self::Integers(Vec::new());
        } else if cells.iter().all(|cell| matches!(cell, Mixed::Null) || number_in(cell).is_some()) {
            for cell in cells {
                *cell = number_in(cell).map_or(Mixed::Null, |number| Mixed::Cell(Cell::Integer(number)));
            }
        }
    }

    /// A numpy array; or codes and the texts that they stand for; or a list.
    fn into_python(self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        match self {
            Self::Integers(numbers) => numbers.into_pyarray(py).into_py_any(py),
            Self::Reals(numbers) => numbers.into_pyarray(py).into_py_any(py),
            Self::Truths(truths) => truths.into_pyarray(py).into_py_any(py),
            Self::Texts { codes, texts, .. } => (codes.into_pyarray(py), texts).into_py_any(py),
            Self::Mixed(cells) => {
                let object = |cell| {
                    py.check_signals()?;
                    match cell {
                        Mixed::Null => Ok(py.None()),
                        Mixed::Cell(cell) => cell.into_py_any(py),
                        Mixed::Blob(bytes) => PyBytes::new(py, &bytes).into_py_any(py),
                    }
                };
                cells.into_iter().map(object).collect::<PyResult<Vec<_>>>()?.into_py_any(py)
            }
        }
    }
}

#[derive(Default)]
pub struct Table {
    pub columns: Vec<(String, Column)>,
    figures: Vec<(&'static str, Value<'static>)>,
    shifts: Option<Shifts>,
}

impl Table {
    pub fn new<'a>(columns: impl IntoIterator<Item = (&'a str, Column)>) -> Self {
        Self {
            columns: columns.into_iter().map(|(name, column)| (name.to_owned(), column)).collect(),
            ..Self::default()
        }
    }

    /// Puts a question, collects its answer, and tells its remarks.
    pub fn answering(
        subject: Subject<'_>,
        voice: &dyn Voice,
        question: impl FnOnce(Asker<'_>) -> Result<Answer<'_>>,
    ) -> Result<Self> {
        let mut answer = question(Asker { subject, voice, audience: Audience::default() })?;
        let has_integer_names =
            answer.columns.iter().any(|&(_, kind)| kind == Kind::Node) && subject.has_integer_names()?;
        let mut table =
            Self::new(answer.columns.iter().map(|&(name, kind)| (name, Column::of(kind, has_integer_names))));
        table.figures = std::mem::take(&mut answer.figures);
        table.shifts = answer.shifts.take();
        answer.remarks.iter().for_each(|(level, message)| voice.tell(*level, message));
        answer.for_each_row(|row| {
            table.push(row);
            Ok(())
        })?;
        Ok(table)
    }

    pub fn push(&mut self, row: &[Value<'_>]) {
        checkpoint();
        for ((_, column), &value) in self.columns.iter_mut().zip(row) {
            column.push(value);
        }
    }
}

impl<'py> IntoPyObject<'py> for Table {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    /// A list of names and columns, and one of names and figures.
    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let columns = self.columns.into_iter().map(|(name, column)| Ok((name, column.into_python(py)?)));
        let figures = PyDict::new(py);
        for (name, figure) in self.figures {
            match figure {
                Value::Integer(number) => figures.set_item(name, number)?,
                Value::Real(number) => figures.set_item(name, number)?,
                _ => {}
            }
        }
        if let Some(shifts) = self.shifts {
            figures.set_item("moved", shifts.moved)?;
            figures.set_item("new_nodes", shifts.new_nodes)?;
            figures.set_item("new", shifts.new)?;
            figures.set_item("gone", shifts.gone)?;
            figures.set_item("split", shifts.split)?;
            figures.set_item("merged", shifts.merged)?;
        }
        (columns.collect::<PyResult<Vec<_>>>()?, figures.items()).into_bound_py_any(py)
    }
}
