//! What reading any file takes, whatever it holds: checked options, its text, and the account of both.

use std::io::Read;

use encoding_rs::Encoding;

use super::decode::{self, Decoder};
use super::problem::{Parsed, Problem};
use super::sink::Tally;
use super::text::Text;
use super::{ReadOptions, container};
use crate::base::{Error, Result, Setting};

/// Opens files under options that are valid.
#[derive(Clone, Copy)]
pub(super) struct Opener {
    encoding: Option<&'static Encoding>,
}

impl Opener {
    pub fn new(options: &ReadOptions) -> Result<Self> {
        let is_unfit =
            |delimiter: char| !delimiter.is_ascii() || delimiter.is_ascii_digit() || "\"\r\n\0".contains(delimiter);
        if options.delimiter.is_some_and(is_unfit) {
            let rule = "the delimiter must be one ASCII character, and no digit, quote or line end";
            return Err(Error::InvalidArgument(rule.into()));
        }
        if options.min_weight.is_some_and(f64::is_nan) {
            return Err(Error::InvalidArgument("the least weight must be a number".into()));
        }
        Ok(Self { encoding: options.encoding.as_deref().map(decode::encoding_named).transpose()? })
    }

    pub fn open<'a>(self, bytes: Box<dyn Read + 'a>) -> Parsed<Source<'a>> {
        let content = container::open(bytes)?;
        let layers = content.layers.clone();
        Ok(Source { text: Text::new(Decoder::new(content, self.encoding)?), layers })
    }
}

/// The text of one file.
pub(super) struct Source<'a> {
    pub text: Text<'a>,
    /// The compressions around it, from the outside in.
    layers: Vec<&'static str>,
}

impl Source<'_> {
    /// For a file that was read to its end. Remarks on a guessed encoding and on skipped lines, and returns how the
    /// file was read, in words.
    pub fn close(self, tally: &mut Tally) -> Vec<String> {
        if self.text.decoder().is_some_and(Decoder::guessed_windows_1252) {
            let note = Problem::ambiguous("it is not UTF-8, and was read as Windows-1252");
            tally.notes.push(note.advise("if names look wrong", [Setting::Encoding.any()]));
        }
        if let Some(mut first) = tally.first_bad_line.take() {
            let line = first.line.unwrap_or_default();
            first.finding =
                format!("skipped {} bad line(s); the first is line {line}: {}", tally.bad_lines, first.finding);
            tally.warnings.push(first);
        }
        let mut words = self.layers;
        words.extend(self.text.decoder().map(Decoder::encoding));
        words.into_iter().map(str::to_owned).chain(tally.details.iter().cloned()).collect()
    }
}
