//! What reading any file takes, whatever it holds: checked options, its text, and the account of both.

use encoding_rs::Encoding;

use super::container::{Bytes, Sheet, Unwrapped, Wrapping};
use super::decode::{self, Decoder};
use super::problem::{Parsed, Problem, excerpt};
use super::sink::Tally;
use super::text::Text;
use super::{InputFormat, ReadOptions, container};
use crate::base::{Result, Setting};

/// Opens files under options that are valid.
#[derive(Clone, Copy)]
pub(super) struct Opener<'a> {
    encoding: Option<&'static Encoding>,
    sheet: Sheet<'a>,
    options: &'a ReadOptions,
}

impl<'a> Opener<'a> {
    /// `sheet` is the one to look for, if the options name none.
    pub fn new(options: &'a ReadOptions, sheet: Sheet<'a>) -> Result<Self> {
        options.check()?;
        Ok(Self {
            encoding: options.encoding.as_deref().map(decode::encoding_named).transpose()?,
            sheet: options.sheet.as_deref().map_or(sheet, Sheet::Named),
            options,
        })
    }

    pub fn open<'b>(self, bytes: Bytes<'b>) -> Parsed<Source<'b>> {
        self.decode(self.unwrap(bytes)?)
    }

    pub fn unwrap<'b>(self, bytes: Bytes<'b>) -> Parsed<Unwrapped<'b>> {
        container::open(bytes, self.sheet, self.options)
    }

    pub fn decode<'b>(self, unwrapped: Unwrapped<'b>) -> Parsed<Source<'b>> {
        let (text, wrapping) = match unwrapped {
            Unwrapped::Cells(text, wrapping) => (text, wrapping),
            Unwrapped::Bytes(content) if content.is_numpy_array() => {
                let finding =
                    "it is a NumPy array, which is read only as points; write links with numpy.savetxt(..., fmt='%d')";
                return Err(Problem::unsupported(finding).advise("if it holds points", [Setting::Points.to(true)]));
            }
            Unwrapped::Bytes(content) => {
                let wrapping = content.wrapping.clone();
                (Text::new(Decoder::new(content, self.encoding)?), wrapping)
            }
        };
        Ok(Source { text, wrapping, wants_a_sheet: matches!(self.sheet, Sheet::Named(_)) })
    }
}

/// The text of one file.
pub(super) struct Source<'a> {
    pub text: Text<'a>,
    pub wrapping: Wrapping,
    wants_a_sheet: bool,
}

impl Source<'_> {
    /// For a file that was read to its end. Remarks on a guessed encoding and on skipped lines, and returns how the
    /// file was read, in words.
    pub fn close(self, tally: &mut Tally) -> Vec<String> {
        if self.text.decoder().is_some_and(Decoder::guessed_windows_1252) {
            let note = Problem::ambiguous("it is not UTF-8, and was read as Windows-1252");
            tally.notes.push(note.advise("if names look wrong", [Setting::Encoding.any()]));
        }
        tally.warn_of_bad_lines();
        let Wrapping { layers, member, table, sheet, warnings, notes, altered_cells } = self.wrapping;
        tally.warnings.extend(warnings);
        tally.notes.extend(notes);
        tally.altered_cells = altered_cells;
        if self.wants_a_sheet && sheet.is_none() {
            tally.notes.push(Problem::unused("it is no workbook, so it has no sheet to choose"));
        }
        let mut words: Vec<String> = layers.into_iter().map(str::to_owned).collect();
        words.extend(member.map(|name| format!("file {}", excerpt(&name))));
        match table {
            Some(InputFormat::Parquet) => words.push("Parquet".into()),
            Some(_) => words.push(format!("xlsx sheet {}", excerpt(sheet.as_deref().unwrap_or_default()))),
            None => words.extend(self.text.decoder().map(|decoder| decoder.encoding().to_owned())),
        }
        tally.selection.sheet = sheet;
        words.extend(tally.details.iter().cloned());
        words
    }
}
