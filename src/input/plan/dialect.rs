//! How a table's lines split into fields, and which lines are no rows.

use crate::input::model::is_blank;

#[derive(Clone)]
pub struct Dialect {
    pub origin: Origin,
    pub separator: Separator,
    pub comments: Comments,
    /// Where a mark and not the separator ends the first field.
    pub listing: Option<Listing>,
}

impl Dialect {
    pub fn plain(origin: Origin, separator: Separator, comments: &Comments) -> Self {
        Self { origin, separator, comments: comments.clone(), listing: None }
    }

    /// Whether a `#` after the fields starts a remark that runs to the end of the line.
    pub fn has_remarks(&self) -> bool {
        self.separator == Separator::Blanks && self.comments.marks.contains(&'#')
    }

    /// Cells have no separator to speak of.
    pub fn words(&self) -> Option<String> {
        (self.origin == Origin::File).then(|| self.separator.describe())
    }
}

/// Where a text comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// A text file, about which everything has to be guessed.
    File,
    /// Cells that snndb wrote out as CSV, so commas separate them and no line is a comment.
    Cells,
    /// The same, with the names of the columns on the first line.
    NamedColumns,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
    /// `::`, as in MovieLens.
    Colons,
}

impl Separator {
    pub fn describe(self) -> String {
        match self {
            Self::Blanks => "blank-separated".into(),
            Self::Colons => "separated by \"::\"".into(),
            Self::Byte(b'\t') => "tab-separated".into(),
            Self::Byte(b',') => "comma-separated".into(),
            Self::Byte(b';') => "semicolon-separated".into(),
            Self::Byte(byte) => format!("separated by {:?}", char::from(byte)),
        }
    }

    /// The first, where it has two.
    pub fn character(self) -> char {
        match self {
            Self::Byte(byte) => byte.into(),
            Self::Blanks => ' ',
            Self::Colons => ':',
        }
    }

    pub fn text(self) -> String {
        if self == Self::Colons { "::".into() } else { self.character().into() }
    }

    /// The reverse of [`text`](Self::text).
    pub fn spelled(text: &str) -> Option<Self> {
        match text.as_bytes() {
            b" " => Some(Self::Blanks),
            b"::" => Some(Self::Colons),
            &[byte] => Some(Self::Byte(byte)),
            _ => None,
        }
    }

    /// Where the field at the start of `text` ends if it is not quoted.
    pub fn find(self, text: &str) -> usize {
        let place = match self {
            Self::Byte(separator) => text.bytes().position(|byte| byte == separator),
            Self::Blanks => text.bytes().position(|byte| matches!(byte, b' ' | b'\t')),
            Self::Colons => text.find("::"),
        };
        place.unwrap_or(text.len())
    }
}

/// Which lines are comments.
#[derive(Clone, Default)]
pub struct Comments {
    pub marks: Vec<char>,
    /// Marks that names start with too, as hashtags do. They start a comment only before a blank.
    pub shared_marks: Vec<char>,
}

impl Comments {
    pub fn is_comment(&self, line: &str) -> bool {
        let mut characters = line.trim_start_matches(|character| character != '\t' && is_blank(character)).chars();
        characters.next().is_some_and(|first| {
            self.marks.contains(&first)
                && (!self.shared_marks.contains(&first)
                    || characters.next().is_none_or(|next| next == ' ' || next == first))
        })
    }
}

/// For lines such as `a: b, c`, `a -> b c` and `a ['b', 'c']`.
#[derive(Clone, Copy)]
pub struct Listing {
    pub mark: ListMark,
    /// What stands between the targets.
    pub separator: Separator,
    /// Whether targets are in brackets. If not, `[deleted]` is a name, and no list of one.
    pub has_lists: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ListMark {
    /// This text, and then a blank or the end of the line.
    BeforeBlank(&'static str),
    /// This text, with the first target right after it. Names such as `GO:0008150` look the same.
    Tight(&'static str),
    /// A space, and then the bracket that opens a list.
    Bracket,
}
