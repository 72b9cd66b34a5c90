//! Any file as text: what it holds decoded, or its cells spelled out as CSV.

use encoding_rs::Encoding;

use crate::base::{Result, Setting};
use crate::input::bytes::{Decoder, Raw, Text, Unwrapped, Wrapping, encoding_named, take_off};
use crate::input::model::{InputFormat, Parsed, Problem, Purpose, ReadOptions, Tally, excerpt};
#[cfg(feature = "xlsx")]
use crate::input::plan::Origin;

/// Opens files under options that are valid.
#[derive(Clone, Copy)]
pub struct Opener<'a> {
    encoding: Option<&'static Encoding>,
    options: &'a ReadOptions,
    #[cfg_attr(not(any(feature = "parquet", feature = "xlsx")), expect(dead_code))]
    purpose: Purpose<'a>,
}

/// The text of one file.
pub struct Source<'a> {
    pub text: Text<'a>,
    pub wrapping: Wrapping,
    /// The binary format whose cells the text spells out, and what to call it.
    table: Option<(InputFormat, String)>,
}

impl<'a> Opener<'a> {
    pub fn new(options: &'a ReadOptions, purpose: Purpose<'a>) -> Result<Self> {
        options.check()?;
        let encoding = options.encoding.as_deref().map(encoding_named).transpose()?;
        Ok(Self { encoding, options, purpose })
    }

    /// What the text no longer shows goes into `tally`.
    pub fn open<'b>(self, raw: Raw<'b>, tally: &mut Tally) -> Parsed<Source<'b>> {
        let mut wrapping = Wrapping::default();
        let unwrapped = take_off(raw, &mut wrapping)?;
        self.open_unwrapped(unwrapped, wrapping, tally)
    }

    pub fn open_unwrapped<'b>(
        self,
        inside: Unwrapped<'b>,
        wrapping: Wrapping,
        tally: &mut Tally,
    ) -> Parsed<Source<'b>> {
        let (text, table) = match inside {
            Unwrapped::Text(content) if content.is_numpy_array() => {
                let finding =
                    "it is a NumPy array, which is read only as points; write links with numpy.savetxt(..., fmt='%d')";
                return Err(Problem::unsupported(finding).advise("if it holds points", [Setting::Points.to(true)]));
            }
            Unwrapped::Text(content) => (Text::new(Decoder::new(content, self.encoding)?), None),
            #[cfg(feature = "xlsx")]
            Unwrapped::Workbook(archive) => {
                let csv = super::workbook::sheet_as_csv(archive, self.options, self.purpose, tally)?;
                let words = format!("xlsx sheet {}", excerpt(tally.selection.sheet.as_deref().unwrap_or_default()));
                (Text::whole(csv, Origin::Cells), Some((InputFormat::Xlsx, words)))
            }
            #[cfg(feature = "parquet")]
            Unwrapped::Parquet(parts) => {
                let words =
                    if parts.len() > 1 { format!("Parquet in {} parts", parts.len()) } else { "Parquet".into() };
                let table = super::parquet::table::ParquetTable::open(parts, self.options, self.purpose, tally)?;
                (Text::of_table(table), Some((InputFormat::Parquet, words)))
            }
            #[cfg(not(feature = "xlsx"))]
            Unwrapped::Workbook(_) => return Err(left_out("an Excel workbook", "xlsx")),
            #[cfg(not(feature = "parquet"))]
            Unwrapped::Parquet(_) => return Err(left_out("a Parquet file", "parquet")),
        };
        if self.options.sheet.is_some() && tally.selection.sheet.is_none() {
            tally.notes.push(Problem::unused("it is no workbook, so it has no sheet to choose"));
        }
        require_format_to_fit(table.as_ref().map(|(format, _)| *format), self.options)?;
        Ok(Source { text, wrapping, table })
    }
}

#[cfg(not(all(feature = "parquet", feature = "xlsx")))]
fn left_out(kind: &str, feature: &str) -> Problem {
    let remedy = crate::input::bytes::SAVE_AS_CSV;
    Problem::unsupported(format!("it is {kind}, and this build lacks the feature {feature}; {remedy}"))
}

/// Fails unless a binary table, or the lack of one, fits the format that the options give.
pub fn require_format_to_fit(found: Option<InputFormat>, options: &ReadOptions) -> Parsed<()> {
    let Some(given) = options.format else { return Ok(()) };
    let is_binary = matches!(given, InputFormat::Parquet | InputFormat::Xlsx);
    let finding = match found {
        Some(found) if found != given && (is_binary || !given.is_a_table()) => {
            format!("it is {found}, and not {given}")
        }
        None if is_binary => format!("it is not {given}, by its first bytes"),
        _ => return Ok(()),
    };
    Err(Problem::usage(finding + "; leave the format to be told by content"))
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
        let mut words: Vec<String> = self.wrapping.layers.into_iter().map(str::to_owned).collect();
        words.extend(self.wrapping.member.map(|name| format!("file {}", excerpt(&name))));
        words.extend(self.table.map(|(_, words)| words));
        words.extend(self.text.decoder().map(|decoder| decoder.encoding().to_owned()));
        words.extend(tally.details.iter().cloned());
        words
    }
}
