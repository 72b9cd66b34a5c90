//! How a problem can be settled, as data, so that each interface can name its own options.

use std::fmt;

use super::Setting;

/// One way to settle an error or a warning: the options to set, and what that achieves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Advice {
    /// The opening of a sentence, such as "if it is a header" or "to skip such lines".
    pub purpose: String,
    /// The options to set, all of them together.
    pub choices: Vec<Choice>,
}

/// An option, and the value to give it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Choice {
    /// The option.
    pub setting: Setting,
    /// `true` or `false` for a switch, and `None` where only the user knows the value.
    pub value: Option<String>,
}

impl Advice {
    pub(crate) fn new(purpose: impl Into<String>, choices: impl IntoIterator<Item = Choice>) -> Self {
        Self { purpose: purpose.into(), choices: choices.into_iter().collect() }
    }
}

impl Setting {
    /// The option, set to this value.
    pub(crate) fn to(self, value: impl ToString) -> Choice {
        Choice { setting: self, value: Some(value.to_string()) }
    }

    /// The option, with its value left to the user.
    pub(crate) fn any(self) -> Choice {
        Choice { setting: self, value: None }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let choices: Vec<String> = self.choices.iter().map(Choice::to_string).collect();
        write!(formatter, "{}, set {}", self.purpose, choices.join(" and "))
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value.as_deref() {
            None => write!(formatter, "`{}`", self.setting),
            Some("") => write!(formatter, "`{}` to \"\"", self.setting),
            Some(value) => write!(formatter, "`{}` to {value}", self.setting),
        }
    }
}

/// A finding and its advice as one message.
pub(crate) fn with_advice(finding: &str, advice: &[Advice]) -> String {
    let mut message = finding.to_owned();
    for advice in advice {
        message += &format!("; {advice}");
    }
    message
}
