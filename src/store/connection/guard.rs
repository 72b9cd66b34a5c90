//! Has SQLite itself hold a user's statements to what they may do, however they are spelled.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rusqlite::Connection;
use rusqlite::config::DbConfig;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};

use super::file;
use crate::base::{Error, stop};
use crate::store::fault::StoreResult;

/// What a user's statements may do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rights {
    /// Read, inside our transaction.
    Read,
    /// Write, inside our transaction.
    Write,
    /// Write, in transactions of their own.
    Transact,
}

/// Why SQLite was told to refuse a statement.
#[derive(Debug)]
pub(crate) enum Refusal {
    ManagesTransaction,
    Writes,
    UnsafeFile(Error),
}

#[derive(Debug, Default)]
struct State {
    /// `None` while the statements are our own.
    rights: Option<Rights>,
    refusal: Option<Refusal>,
    commit_began: bool,
    reads_hierarchy: bool,
}

/// Shared with the hooks on one connection.
#[derive(Clone, Debug, Default)]
pub(crate) struct Guard(Arc<Mutex<State>>);

impl Guard {
    pub fn install(db: &mut Connection) -> StoreResult<Self> {
        let guard = Self::default();
        let judge = guard.clone();
        db.authorizer(Some(move |context: AuthContext<'_>| judge.authorize(context.action)))?;
        let witness = guard.clone();
        db.commit_hook(Some(move || {
            witness.state().commit_began = true;
            // True turns the commit into a rollback.
            stop::is_requested()
        }))?;
        Ok(guard)
    }

    /// Enforces `rights` until the result is dropped.
    pub fn restrict<'a>(&'a self, db: &'a Connection, rights: Rights) -> StoreResult<Restriction<'a>> {
        let outer = self.state().rights;
        let restriction = Restriction { guard: self, db, outer };
        self.set_rights(db, Some(rights))?;
        Ok(restriction)
    }

    /// Why the last statement was refused, if it was.
    pub fn take_refusal(&self) -> Option<Refusal> {
        self.state().refusal.take()
    }

    /// Whether a commit of some change began since the last call.
    pub fn take_commit(&self) -> bool {
        std::mem::take(&mut self.state().commit_began)
    }

    /// Whether a statement that reads one of the hierarchy views was prepared since the last call.
    pub fn take_hierarchy_read(&self) -> bool {
        std::mem::take(&mut self.state().reads_hierarchy)
    }

    fn set_rights(&self, db: &Connection, rights: Option<Rights>) -> rusqlite::Result<()> {
        // A query may be run from another's callback, and changing a setting would abort the outer one.
        if self.state().rights == rights {
            return Ok(());
        }
        *self.state() = State::default();
        let may_write = rights != Some(Rights::Read);
        db.pragma_update(None, "query_only", !may_write)?;
        db.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_ATTACH_WRITE, may_write)?;
        self.state().rights = rights;
        Ok(())
    }

    fn authorize(&self, action: AuthAction<'_>) -> Authorization {
        let mut state = self.state();
        if matches!(action, AuthAction::Read { table_name: "snn_cluster", .. }) {
            state.reads_hierarchy = true;
        }
        let Some(refusal) = state.rights.and_then(|rights| refusal_of(action, rights)) else {
            return Authorization::Allow;
        };
        state.refusal = Some(refusal);
        Authorization::Deny
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn refusal_of(action: AuthAction<'_>, rights: Rights) -> Option<Refusal> {
    match action {
        AuthAction::Transaction { .. } if rights != Rights::Transact => Some(Refusal::ManagesTransaction),
        AuthAction::Pragma { pragma_name, pragma_value: Some(_), .. }
            if rights == Rights::Read && pragma_name.eq_ignore_ascii_case("query_only") =>
        {
            Some(Refusal::Writes)
        }
        AuthAction::Attach { filename, .. } => file::require_safe_to_attach(filename).err().map(Refusal::UnsafeFile),
        _ => None,
    }
}

/// Gives the connection back its earlier rights, also when a caller's callback panics.
pub(crate) struct Restriction<'a> {
    guard: &'a Guard,
    db: &'a Connection,
    outer: Option<Rights>,
}

impl Drop for Restriction<'_> {
    fn drop(&mut self) {
        _ = self.guard.set_rights(self.db, self.outer);
    }
}
