//! The library's errors and remarks in Python's terms: exceptions, warnings, and keywords for its options.

use std::any::Any;
use std::io;

use pyo3::prelude::*;
use snndb::{Advice, Choice, Error, ProblemKind, Setting};

/// An exception of the class in `snndb._errors` that has this name.
pub fn raised(py: Python<'_>, class: &str, message: String) -> PyErr {
    let exception = py.import("snndb._errors").and_then(|module| module.call_method1(class, (message,)));
    exception.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn usage(message: impl Into<String>) -> Error {
    Error::InvalidArgument(message.into())
}

pub fn of_library(py: Python<'_>, error: &Error) -> PyErr {
    let message = with_advice(error.finding(), &error.advice());
    let class = match error {
        // FileNotFoundError, PermissionError and the like are what a Python programmer looks for.
        Error::Io { source, .. } | Error::Output(source) => return io::Error::new(source.kind(), message).into(),
        Error::Input { file, line, .. } => {
            let exception = raised(py, "InputError", message);
            let value = exception.value(py);
            return value.setattr("file", file).and_then(|()| value.setattr("line", line)).err().unwrap_or(exception);
        }
        Error::UnknownNode { .. } | Error::UnknownLabels { .. } | Error::UnknownCluster { .. } => "UnknownNameError",
        Error::TooLarge(_) => "TooLargeError",
        Error::Locked(_) => "LockedError",
        _ if error.kind() == ProblemKind::Usage => "UsageError",
        _ => "StoreError",
    };
    raised(py, class, message)
}

pub fn of_panic(py: Python<'_>, panic: &(dyn Any + Send)) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
    raised(py, "Error", format!("a fault in snndb itself, worth reporting: {}", text.unwrap_or("no message")))
}

pub fn tell(py: Python<'_>, text: &str, is_warning: bool) -> PyResult<()> {
    py.import("snndb._errors")?.call_method1(if is_warning { "warn" } else { "note" }, (text,))?;
    Ok(())
}

pub fn with_advice(mut message: String, advice: &[Advice]) -> String {
    for advice in advice {
        let keywords: Vec<String> = advice.choices.iter().map(typed).collect();
        message += &format!("; {}, pass {}", advice.purpose, keywords.join(", "));
    }
    message
}

pub fn keyword(setting: Setting) -> &'static str {
    if setting == Setting::Format { "input_format" } else { setting.name() }
}

/// A choice as it is typed.
fn typed(choice: &Choice) -> String {
    let value = match choice.value.as_deref() {
        None => "...".to_owned(),
        Some("true") => "True".to_owned(),
        Some("false") => "False".to_owned(),
        Some(number) if number.parse::<u32>().is_ok() => number.to_owned(),
        Some(text) => format!("{text:?}"),
    };
    format!("{}={value}", keyword(choice.setting))
}
