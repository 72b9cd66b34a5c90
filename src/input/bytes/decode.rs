//! Turns bytes into text. A byte is never replaced or dropped: what cannot be decoded is an error.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::faults::read_failure;
use super::unwrap::Content;
use crate::base::{Error, Result, Setting};
use crate::input::model::{Parsed, Problem};

const CHUNK_BYTES: u64 = 1 << 20;
/// Western words do not have this many accented letters in a row. Cyrillic and East Asian ones do.
const FOREIGN_RUN: usize = 4;

enum Mode {
    /// UTF-8 or Windows-1252, whichever the first byte above 127 shows. The rest must agree.
    Open,
    Utf8,
    Windows1252,
    Declared(encoding_rs::Decoder),
}

pub struct Decoder<'a> {
    content: Content<'a>,
    mode: Mode,
    /// Read but not yet decoded: at most a character that a chunk's end cut in two.
    raw: Vec<u8>,
}

pub fn encoding_named(label: &str) -> Result<&'static Encoding> {
    let label = label.to_ascii_lowercase().replace('_', "-");
    let spellings = [
        &label,
        &label.replace('-', ""),
        &label.replace("-sig", ""),
        &label.replace("16-", "16"),
        &label.replace("mac-roman", "mac").replace("macroman", "mac"),
    ];
    spellings.iter().find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes())).ok_or_else(|| {
        Error::InvalidArgument(format!("unknown encoding {label:?}; some known ones are utf-8, utf-16le, windows-1252, macintosh, shift_jis and gbk"))
    })
}

impl<'a> Decoder<'a> {
    pub fn new(content: Content<'a>, given: Option<&'static Encoding>) -> Parsed<Self> {
        let head = &content.head;
        if head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF") {
            return Err(Problem::unsupported("its encoding is UTF-32, which snndb does not read; save it as UTF-8"));
        }
        let marked = Encoding::for_bom(head).map(|(encoding, _)| encoding);
        let encoding = marked.or(given).or_else(|| unmarked_utf16(head)).or_else(|| declared_in_xml(head));
        let mode = encoding.map_or(Mode::Open, |encoding| Mode::Declared(encoding.new_decoder_with_bom_removal()));
        Ok(Self { content, mode, raw: Vec::new() })
    }

    pub fn encoding(&self) -> &'static str {
        match &self.mode {
            Mode::Open | Mode::Utf8 => "UTF-8",
            Mode::Windows1252 => "Windows-1252",
            Mode::Declared(decoder) => decoder.encoding().name(),
        }
    }

    pub fn guessed_windows_1252(&self) -> bool {
        matches!(self.mode, Mode::Windows1252)
    }

    /// Appends a chunk to `text`, and tells whether more may follow. On failure `text` ends at the fault.
    pub fn append_to(&mut self, text: &mut String) -> Parsed<bool> {
        let start = text.len();
        let read = self.content.bytes.by_ref().take(CHUNK_BYTES).read_to_end(&mut self.raw);
        let is_last = !matches!(read, Ok(count) if count as u64 == CHUNK_BYTES);
        let decoded = match &mut self.mode {
            Mode::Declared(decoder) => decode_declared(decoder, &self.raw, text, is_last),
            mode => decode_guessing(mode, &self.raw, text, is_last),
        };
        read.map_err(|error| read_failure(&self.content.layers, &error))?;
        if let Some(place) = memchr::memchr(0, &text.as_bytes()[start..]) {
            text.truncate(start + place);
            return Err(undecodable("found a NUL byte, so this is a binary file and not text; save the graph as CSV"));
        }
        self.raw.drain(..decoded?);
        Ok(!is_last)
    }
}

fn undecodable(finding: &str) -> Problem {
    Problem::malformed(finding).advise("if it is text in another encoding", [Setting::Encoding.any()])
}

fn decode_declared(decoder: &mut encoding_rs::Decoder, raw: &[u8], text: &mut String, is_last: bool) -> Parsed<usize> {
    text.reserve(decoder.max_utf8_buffer_length_without_replacement(raw.len()).unwrap_or(0));
    match decoder.decode_to_string_without_replacement(raw, text, is_last) {
        (DecoderResult::Malformed(..), _) => Err(undecodable(&format!(
            "found bytes that are not {}; the file may be cut short",
            decoder.encoding().name()
        ))),
        (_, used) => Ok(used),
    }
}

fn decode_guessing(mode: &mut Mode, raw: &[u8], text: &mut String, is_last: bool) -> Parsed<usize> {
    const MIXED: &str = "the file is partly UTF-8 and partly not, or is binary; save it as UTF-8";
    let mut rest = raw;
    loop {
        let (valid, is_cut) = match str::from_utf8(rest) {
            Ok(valid) => (valid, false),
            Err(error) => {
                (str::from_utf8(&rest[..error.valid_up_to()]).unwrap_or_default(), error.error_len().is_none())
            }
        };
        if !valid.is_ascii() {
            if matches!(mode, Mode::Windows1252) {
                text.extend(valid.chars().take_while(char::is_ascii));
                return Err(undecodable(MIXED));
            }
            *mode = Mode::Utf8;
        }
        text.push_str(valid);
        rest = &rest[valid.len()..];
        if rest.is_empty() || (is_cut && !is_last) {
            return Ok(raw.len() - rest.len());
        }
        if matches!(mode, Mode::Utf8) {
            return Err(undecodable(MIXED));
        }
        *mode = Mode::Windows1252;
        if rest.len() >= FOREIGN_RUN && rest[..FOREIGN_RUN].iter().all(|byte| !byte.is_ascii()) {
            let problem = Problem::ambiguous("the text is neither UTF-8 nor, by its look, Windows-1252");
            return Err(problem
                .advise("to name its encoding, such as windows-1251, gbk or shift_jis", [Setting::Encoding.any()]));
        }
        let (character, _) = WINDOWS_1252.decode_without_bom_handling(&rest[..1]);
        if character.starts_with(char::is_control) {
            let byte = rest[0];
            return Err(undecodable(&format!(
                "found the byte {byte:#04X}, which is neither UTF-8 nor Windows-1252; the file may be binary"
            )));
        }
        text.push_str(&character);
        rest = &rest[1..];
    }
}

/// Separators and line ends are ASCII, so UTF-16 has many zero bytes, nearly all on one side.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side: usize| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let is_lopsided = |many: usize, few: usize| many >= 2 && many >= head.len() / 16 && few <= many / 4;
    let (even, odd) = (zeros(0), zeros(1));
    if is_lopsided(odd, even) {
        Some(UTF_16LE)
    } else if is_lopsided(even, odd) {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn declared_in_xml(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = head.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let encoding = Encoding::for_label_no_replacement(after.split(|byte| b"\"'".contains(byte)).nth(1)?)?;
    // A declaration that reads as ASCII cannot be in UTF-16, whatever it says.
    encoding.is_ascii_compatible().then_some(encoding)
}
