//! How a caller's callback stops a stream of rows, or fails with an error of its own.

use std::ops::ControlFlow;

use super::{Error, Result};

/// What a callback for rows may return: `()` if it wants them all, or a [`ControlFlow`] to stop early.
/// No other type can implement it.
pub trait Flow: Sealed {}

impl Flow for () {}
impl Flow for ControlFlow<()> {}

/// Public in name only: nothing outside the crate can reach it.
pub trait Sealed {
    /// Whether to go on.
    fn flow(self) -> ControlFlow<()>;
}

impl Sealed for () {
    fn flow(self) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

impl Sealed for ControlFlow<()> {
    fn flow(self) -> ControlFlow<()> {
        self
    }
}

/// What a callback returns, as the code that streams rows sees it.
pub(crate) type Visit = Result<ControlFlow<()>>;

/// Lets code that knows only [`Error`] carry a caller's error. `stream` passes each of the callback's results
/// through the function that it is given, which holds an error back and fails with a stand-in.
pub(crate) fn with_callers_error<F: Flow, E: From<Error>>(
    stream: impl FnOnce(&mut dyn FnMut(Result<F, E>) -> Visit) -> Result<()>,
) -> Result<(), E> {
    let mut held = None;
    let result = stream(&mut |result| match result {
        Ok(value) => Ok(value.flow()),
        Err(error) => {
            held = Some(error);
            Err(Error::InvalidArgument("the callback failed".into()))
        }
    });
    match (result, held) {
        // That a change was committed matters more than why the script went no further.
        (Err(error @ Error::PartlyCommitted(_)), _) | (Err(error), None) => Err(error.into()),
        (_, Some(error)) => Err(error),
        (Ok(()), None) => Ok(()),
    }
}
