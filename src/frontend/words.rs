//! What the same words of a user mean to the command and to Python.

/// What [`character`] takes, for an error.
pub const CHARACTER_WORDS: &str = "expected one character, or tab, space, comma, semicolon or pipe";

/// A separator, as itself or by its name.
pub fn character(text: &str) -> Option<char> {
    match text {
        "tab" | r"\t" => Some('\t'),
        "space" | "whitespace" => Some(' '),
        "comma" => Some(','),
        "semicolon" => Some(';'),
        "pipe" => Some('|'),
        _ => text.parse().ok(),
    }
}
