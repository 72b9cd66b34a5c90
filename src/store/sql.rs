//! Runs a user's own SQL.

use rusqlite::fallible_iterator::FallibleIterator;
use rusqlite::types::ValueRef;
use rusqlite::{Batch, ErrorCode, Statement};

use super::fault::{Fault, Outcome};
use super::guard::{Refusal, Rights};
use super::transaction::{Access, RollbackGuard, without_triggers};
use super::{Store, schema};
use crate::{Error, Result, Value};

/// SQLite has no error code or hook of its own for this.
const VACUUM_IN_A_TRANSACTION: &str = "cannot VACUUM from within a transaction";

type Output<'a> = &'a mut dyn FnMut(SqlOutput<'_>) -> Result<()>;

/// A piece of the result of [`Store::sql`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum SqlOutput<'a> {
    /// A statement that returns rows begins; these are its column names.
    Columns(&'a [&'a str]),
    /// One of its rows.
    Row(&'a [Value<'a>]),
}

impl Store {
    /// Runs statements that only read, against one state of the store, and streams their results.
    pub fn sql(&self, statements: &str, mut output: impl FnMut(SqlOutput<'_>) -> Result<()>) -> Result<()> {
        self.read(|_| Script::new(self, Rights::Read).run(statements, &mut output))
    }

    /// Runs statements that may write, as one transaction. A change to the graph leaves the weights
    /// outdated until [`compute`](Self::compute) runs.
    ///
    /// A script that starts with `BEGIN` or `VACUUM` is run as it is, with no transaction around it.
    /// If it fails after a commit, the error is [`Error::PartlyCommitted`].
    pub fn sql_write(&mut self, statements: &str, mut output: impl FnMut(SqlOutput<'_>) -> Result<()>) -> Result<()> {
        let mut script = Script::new(self, Rights::Write);
        let result = self.transaction(Access::Write, |db| {
            without_triggers(db, schema::update_if_possible)?;
            script.run(statements, &mut output)
        });
        if script.wants_own_transactions {
            return self.run_unwrapped(statements, &mut output);
        }
        result.map_err(|fault| self.explain(fault))
    }

    fn run_unwrapped(&mut self, statements: &str, output: Output<'_>) -> Result<()> {
        self.write_unchecked(schema::update_if_possible)?;
        let rollback = RollbackGuard(&self.db);
        let mut script = Script::new(self, Rights::Transact);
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

/// One run of a user's statements, and what became of it.
struct Script<'a> {
    store: &'a Store,
    rights: Rights,
    /// The first statement was a `BEGIN` or a `VACUUM`, and nothing was run.
    wants_own_transactions: bool,
    has_committed: bool,
}

impl<'a> Script<'a> {
    fn new(store: &'a Store, rights: Rights) -> Self {
        Self { store, rights, wants_own_transactions: false, has_committed: false }
    }

    fn run(&mut self, statements: &str, output: Output<'_>) -> Outcome<()> {
        let Store { db, guard, .. } = self.store;
        let _restriction = guard.restrict(db, self.rights)?;
        let mut batch = Batch::new(db, statements);
        let mut is_first = true;
        loop {
            let result = match batch.next() {
                Ok(Some(statement)) => self.run_one(statement, output),
                Ok(None) => return Ok(()),
                Err(error) => Err(Fault::UserSql(error)),
            };
            if let Err(fault) = result {
                return Err(self.interpret(fault, is_first));
            }
            is_first = false;
        }
    }

    fn run_one(&mut self, mut statement: Statement<'_>, output: Output<'_>) -> Outcome<()> {
        // The guard stops any change to the store. This also stops a copy of it, and a change of journal mode.
        if self.rights == Rights::Read && !statement.readonly() && statement.is_explain() == 0 {
            return Err(refused(Refusal::Writes));
        }
        let result = stream(&mut statement, output);
        // A statement outside a transaction commits as it ends, even if its rows were not all read.
        drop(statement);
        let has_disk_failed = matches!(&result, Err(fault) if fault.is_of_the_disk());
        self.has_committed |= self.store.guard.take_commit() && !has_disk_failed;
        result
    }

    /// Puts the guard's reason in place of SQLite's "not authorized".
    fn interpret(&mut self, fault: Fault, is_first: bool) -> Fault {
        let Fault::UserSql(error) = &fault else { return fault };
        let mut refusal = self.store.guard.take_refusal();
        if self.rights == Rights::Read && error.sqlite_error_code() == Some(ErrorCode::ReadOnly) {
            refusal = Some(Refusal::Writes);
        }
        let needs_own_transaction =
            refusal == Some(Refusal::BeginsTransaction) || error.to_string() == VACUUM_IN_A_TRANSACTION;
        self.wants_own_transactions = is_first && needs_own_transaction;
        refusal.map_or(fault, refused)
    }
}

fn refused(refusal: Refusal) -> Fault {
    let reason = match refusal {
        Refusal::BeginsTransaction | Refusal::EndsTransaction => {
            "the statements run as one transaction already; to manage your own, pass --write and start with BEGIN"
                .into()
        }
        Refusal::Writes => "the statement would write, and the store is open read-only; allow it with --write".into(),
        Refusal::AttachesOtherFile(name) => format!("{name} is not a SQLite database, so it cannot be attached"),
    };
    Error::Sql(reason).into()
}

fn stream(statement: &mut Statement<'_>, output: Output<'_>) -> Outcome<()> {
    let width = statement.column_count();
    if width > 0 {
        output(SqlOutput::Columns(&statement.column_names().collect::<Vec<_>>()))?;
    }
    let mut rows = statement.query([]).map_err(Fault::UserSql)?;
    while let Some(row) = rows.next().map_err(Fault::UserSql)? {
        let values = (0..width).map(|column| row.get_ref(column).map(to_value)).collect::<Result<Vec<_>, _>>()?;
        output(SqlOutput::Row(&values))?;
    }
    Ok(())
}

fn to_value(value: ValueRef<'_>) -> Value<'_> {
    match value {
        ValueRef::Null => Value::Null,
        ValueRef::Integer(number) => Value::Integer(number),
        ValueRef::Real(number) => Value::Real(number),
        ValueRef::Text(bytes) => str::from_utf8(bytes).map_or(Value::Blob(bytes), Value::Text),
        ValueRef::Blob(bytes) => Value::Blob(bytes),
    }
}
