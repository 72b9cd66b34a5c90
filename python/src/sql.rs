//! A user's own SQL.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use snndb::frontend::Subject;
use snndb::{Error, Result, SqlOutput, Store, Value, Weights};

use crate::errors::usage;
use crate::job::{Job, Threads};
use crate::source::Source;
use crate::table::{Cell, Column, Table};

#[derive(FromPyObject)]
pub enum Parameter {
    Cell(Cell),
    Blob(PyBackedBytes),
}

fn values_of(parameters: &[Option<Parameter>]) -> Vec<Value<'_>> {
    let values = parameters.iter().map(|parameter| match parameter {
        None => Value::Null,
        Some(Parameter::Cell(cell)) => cell.as_value(),
        Some(Parameter::Blob(bytes)) => Value::Blob(bytes),
    });
    values.collect()
}

/// Keeps the rows of the last statement that gives any columns.
fn collect(table: &mut Table, output: SqlOutput<'_>) -> Result<()> {
    match output {
        SqlOutput::Columns(names) => *table = Table::new(names.iter().map(|&name| (name, Column::Mixed(Vec::new())))),
        SqlOutput::Row(values) => table.push(values),
        _ => {}
    }
    Ok(())
}

/// The views have names as text, which would not merge with a frame's integers.
fn with_integer_names(mut table: Table, store: &Store) -> Result<Table> {
    const OF_NODES: [&str; 4] = ["node", "neighbor", "source", "target"];
    let mut of_nodes = table.columns.iter_mut().filter(|(name, _)| OF_NODES.contains(&name.as_str())).peekable();
    if of_nodes.peek().is_some() && Subject::Store(store).has_integer_names()? {
        of_nodes.for_each(|(_, column)| column.read_names_as_integers());
    }
    Ok(table)
}

fn warn_of_missing_weights(store: &Store, job: &Job) -> Result<()> {
    let state = store.weights_state()?;
    if state != Weights::Current {
        job.warn(format!("the weights are {state}, so the views show NULL for them until compute() runs"));
    }
    Ok(())
}

#[pyfunction]
pub fn sql(
    py: Python<'_>,
    store: &Source,
    statements: String,
    parameters: Vec<Option<Parameter>>,
    write: bool,
) -> PyResult<Table> {
    let mut table = Table::default();
    if write {
        return store.change(py, None, move |store, _| {
            store.sql_write_with::<_, Error>(&statements, &values_of(&parameters), |output| {
                collect(&mut table, output)
            })?;
            with_integer_names(table, store)
        });
    }
    store.ask(py, Threads::One, move |subject, job| {
        let Subject::Store(store) = subject else { return Err(usage("SQL needs a store")) };
        warn_of_missing_weights(store, job)?;
        store.sql_with::<_, Error>(&statements, &values_of(&parameters), |output| collect(&mut table, output))?;
        with_integer_names(table, store)
    })
}
