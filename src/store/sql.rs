//! Runs a user's own SQL.

use std::ops::ControlFlow;

use rusqlite::fallible_iterator::FallibleIterator;
use rusqlite::{Batch, ErrorCode, Statement};

use super::Store;
use super::connection::guard::{Refusal, Rights};
use super::connection::transaction::{Access, RollbackGuard, without_triggers};
use super::fault::{Fault, StoreResult};
use super::schema::upkeep;
use super::tables::hierarchies;
use super::values::{from_sql, to_sql};
use super::write::begin::update_schema_if_possible;
use crate::base::{
    Error, Event, Flow, Result, SQL_MANAGES_TRANSACTION, SQL_WOULD_WRITE, Value, Visit, with_callers_error,
};
use crate::snn::Score;

type Output<'a> = &'a mut dyn FnMut(SqlOutput<'_>) -> Visit;

/// A piece of the result of [`Store::sql`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum SqlOutput<'a> {
    /// A statement that returns rows begins; these are its column names.
    Columns(&'a [&'a str]),
    /// One of its rows.
    Row(&'a [Value<'a>]),
}

impl Store {
    /// Runs statements that only read, against one state of the store, and streams their results.
    ///
    /// # Errors
    /// As for [`sql_with`](Self::sql_with).
    pub fn sql(&self, statements: &str, output: impl FnMut(SqlOutput<'_>) -> Result<()>) -> Result<()> {
        self.sql_with(statements, &[], output)
    }

    /// Like [`sql`](Self::sql), with values for the statements' parameters. Each statement takes as many as it
    /// has, in order. If `output` [stops](Flow), the rest of that statement's rows are left out.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// use snndb::{SqlOutput, Value};
    ///
    /// let mut names = Vec::new();
    /// let query = "SELECT neighbor FROM neighbors WHERE node = ? AND snn >= ? ORDER BY neighbor";
    /// store.sql_with(query, &["c".into(), 1.into()], |output| -> snndb::Result<()> {
    ///     if let SqlOutput::Row([Value::Text(name)]) = output {
    ///         names.push(name.to_string());
    ///     }
    ///     Ok(())
    /// })?;
    /// assert_eq!(names, ["a", "b"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `output`, and the [store errors](Store#errors). [`Error::Sql`] if a statement is wrong or would write,
    /// or if the values do not match the parameters in number.
    pub fn sql_with<F: Flow, E: From<Error>>(
        &self,
        statements: &str,
        parameters: &[Value<'_>],
        mut output: impl FnMut(SqlOutput<'_>) -> Result<F, E>,
    ) -> Result<(), E> {
        with_callers_error(|pass| {
            let mut script = Script::new(self, Rights::Read, parameters);
            self.read(|_| script.run(statements, &mut |piece| pass(output(piece))))
        })
    }

    /// Runs statements that may write, as one transaction. A change to the graph leaves the weights
    /// outdated until [`compute`](Self::compute) runs.
    ///
    /// A script that starts with `BEGIN` or `VACUUM` is run as it is, with no transaction around it.
    ///
    /// # Errors
    /// As for [`sql_write_with`](Self::sql_write_with).
    pub fn sql_write(&mut self, statements: &str, output: impl FnMut(SqlOutput<'_>) -> Result<()>) -> Result<()> {
        self.sql_write_with(statements, &[], output)
    }

    /// Like [`sql_write`](Self::sql_write), with the parameters and the callback of [`sql_with`](Self::sql_with).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let link = ["d".into(), "o'clock".into()];
    /// store.sql_write_with("INSERT INTO links VALUES (?, ?)", &link, |_| Ok::<_, snndb::Error>(()))?;
    /// assert_eq!(store.info()?.nodes, 5);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for `sql_with`, and nothing is then changed. Only a script with transactions of its own can fail
    /// after a commit, and any error then is an [`Error::PartlyCommitted`].
    pub fn sql_write_with<F: Flow, E: From<Error>>(
        &mut self,
        statements: &str,
        parameters: &[Value<'_>],
        mut output: impl FnMut(SqlOutput<'_>) -> Result<F, E>,
    ) -> Result<(), E> {
        with_callers_error(|pass| self.run_writing(statements, parameters, &mut |piece| pass(output(piece))))
    }

    fn run_writing(&mut self, statements: &str, parameters: &[Value<'_>], output: Output<'_>) -> Result<()> {
        if has_own_transactions(statements) {
            return self.run_unwrapped(statements, parameters, output);
        }
        let result = self.transaction(Access::WriteAlone, |db| {
            without_triggers(db, |db| update_schema_if_possible(db, &self.options.progress))?;
            Script::new(self, Rights::Write, parameters).run(statements, output)
        });
        result.map_err(|fault| self.explain(fault))
    }

    fn run_unwrapped(&mut self, statements: &str, parameters: &[Value<'_>], output: Output<'_>) -> Result<()> {
        if upkeep::missing(&self.db).is_ok_and(|missing| !missing.is_empty()) {
            self.write_unchecked(upkeep::restore)?;
        }
        let rollback = RollbackGuard(&self.db);
        let mut script = Script::new(self, Rights::Transact, parameters);
        let mut result = script.run(statements, output);
        if result.is_ok() && !self.db.is_autocommit() {
            result = Err(Error::Sql("BEGIN has no COMMIT, so its changes were undone".into()).into());
        }
        drop(rollback);
        match result.map_err(|fault| self.explain(fault)) {
            Err(error) if script.has_committed => Err(Error::PartlyCommitted(Box::new(error))),
            other => other,
        }
    }
}

/// Whether the first statement is a `BEGIN` or a `VACUUM`, neither of which can run inside a transaction. The guard
/// sees an explained `BEGIN` as one too.
fn has_own_transactions(statements: &str) -> bool {
    let mut rest = statements;
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\n', '\r', '\x0C', ';', '\u{FEFF}']);
        let word = rest.split(|character: char| !character.is_ascii_alphabetic()).next().unwrap_or_default();
        let after = |end: &str| rest[2..].split_once(end).map_or("", |(_, after)| after);
        rest = match word.to_ascii_uppercase().as_str() {
            "BEGIN" | "VACUUM" => return true,
            "EXPLAIN" | "QUERY" | "PLAN" => &rest[word.len()..],
            _ if rest.starts_with("--") => after("\n"),
            _ if rest.starts_with("/*") => after("*/"),
            _ => return false,
        };
    }
}

/// One run of a user's statements, and what became of it.
struct Script<'a> {
    store: &'a Store,
    rights: Rights,
    /// Those that no statement has taken yet.
    parameters: &'a [Value<'a>],
    has_committed: bool,
}

impl<'a> Script<'a> {
    fn new(store: &'a Store, rights: Rights, parameters: &'a [Value<'a>]) -> Self {
        Self { store, rights, parameters, has_committed: false }
    }

    fn run(&mut self, statements: &str, output: Output<'_>) -> StoreResult<()> {
        let Store { db, guard, .. } = self.store;
        let _restriction = guard.restrict(db, self.rights)?;
        let mut batch = Batch::new(db, statements);
        let mut is_first = true;
        loop {
            let result = match batch.next() {
                Ok(Some(statement)) => self.run_one(statement, output),
                Ok(None) => break,
                Err(error) => Err(Fault::UserSql(error)),
            };
            if let Err(fault) = result {
                return Err(self.interpret(fault));
            }
            // A migration goes inside the script's own transaction, so that it is undone with that.
            if is_first && self.rights == Rights::Transact && !db.is_autocommit() {
                without_triggers(db, |db| update_schema_if_possible(db, &self.store.options.progress))?;
            }
            is_first = false;
        }
        if !self.parameters.is_empty() {
            return Err(Error::Sql("there are more values than the statements have parameters".into()).into());
        }
        Ok(())
    }

    fn run_one(&mut self, mut statement: Statement<'_>, output: Output<'_>) -> StoreResult<()> {
        // The guard stops any change to the store. This also stops a copy of it, and a change of journal mode.
        if self.rights == Rights::Read && !statement.readonly() && statement.is_explain() == 0 {
            return Err(refused(Refusal::Writes));
        }
        self.bind(&mut statement)?;
        if self.store.guard.take_hierarchy_read() {
            self.report_missing_hierarchies(&statement);
        }
        let result = stream(&mut statement, output);
        // A statement outside a transaction commits as it ends, even if its rows were not all read.
        drop(statement);
        let has_disk_failed = matches!(&result, Err(fault) if fault.is_of_the_disk());
        if self.store.guard.take_commit() && !has_disk_failed {
            self.has_committed = true;
        }
        result
    }

    /// Of the scores that the statement names, those with no current hierarchy. If it names none, those set aside.
    fn report_missing_hierarchies(&self, statement: &Statement<'_>) {
        // A script may be mending the very tables that this reads.
        let Ok(kept) = hierarchies::kept(&self.store.db) else { return };
        let text = statement.expanded_sql().unwrap_or_default();
        let is_named = |score: &Score| text.contains(&format!("'{score}'"));
        let mut wanted: Vec<Score> = Score::ALL.iter().copied().filter(is_named).collect();
        if wanted.is_empty() {
            wanted = kept.iter().map(|&(score, _)| score).collect();
        }
        for score in wanted {
            if !kept.contains(&(score, true)) {
                self.store.options.progress.emit(Event::MissingHierarchy(score.name()));
            }
        }
    }

    fn bind(&mut self, statement: &mut Statement<'_>) -> StoreResult<()> {
        let Some(values) = self.parameters.split_off(..statement.parameter_count()) else {
            return Err(Error::Sql("the statements have more parameters than there are values".into()).into());
        };
        for (index, &value) in values.iter().enumerate() {
            statement.raw_bind_parameter(index + 1, to_sql(value)).map_err(Fault::UserSql)?;
        }
        Ok(())
    }

    /// Puts the guard's reason in place of SQLite's "not authorized".
    fn interpret(&self, fault: Fault) -> Fault {
        let Fault::UserSql(error) = &fault else { return fault };
        let mut refusal = self.store.guard.take_refusal();
        if self.rights == Rights::Read && error.sqlite_error_code() == Some(ErrorCode::ReadOnly) {
            refusal = Some(Refusal::Writes);
        }
        refusal.map_or(fault, refused)
    }
}

fn refused(refusal: Refusal) -> Fault {
    Fault::Other(match refusal {
        Refusal::ManagesTransaction => Error::Sql(SQL_MANAGES_TRANSACTION.into()),
        Refusal::Writes => Error::Sql(SQL_WOULD_WRITE.into()),
        Refusal::UnsafeFile(error) => error,
    })
}

fn stream(statement: &mut Statement<'_>, output: Output<'_>) -> StoreResult<()> {
    let width = statement.column_count();
    let mut flow = ControlFlow::Continue(());
    if width > 0 {
        flow = output(SqlOutput::Columns(&statement.column_names().collect::<Vec<_>>()))?;
    }
    // The first step is taken even if no row is wanted, since that is where a statement makes its changes.
    let mut rows = statement.raw_query();
    while let Some(row) = rows.next().map_err(Fault::UserSql)? {
        if flow.is_continue() {
            let values = (0..width).map(|column| row.get_ref(column).map(from_sql)).collect::<Result<Vec<_>, _>>()?;
            flow = output(SqlOutput::Row(&values))?;
        }
        if flow.is_break() {
            break;
        }
    }
    Ok(())
}
