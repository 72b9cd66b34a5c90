//! How a message reaches the user. It is worded once, and the command and Python each name their own options in it.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    /// What was done.
    Summary,
    Note,
    /// A note for whoever sees the summary, as on the command line. Elsewhere it takes a warning to be seen.
    Caution,
    Warning,
}

/// What a message may refer to. An option goes by the name of its keyword in Python.
#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    /// An option by its name alone.
    Option(&'a str),
    /// A switch that is turned on.
    Switch(&'a str),
    /// An option with a value.
    Set(&'a str, &'a str),
    /// A command, or the method of that name.
    Question(&'a str),
}

/// The command line, or Python.
pub trait Voice {
    /// As the user would type it.
    fn spell(&self, term: Term<'_>) -> String;

    fn tell(&self, level: Level, message: &str);
}

/// As in "1 edge" and "2 edges".
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
