//! XML as a bounded stream of starts, ends and text. No DTD is read, and no entity beyond XML's own
//! five is expanded, so nothing is fetched and nothing grows.

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::base::Value;
use crate::input::bytes::Text;
use crate::input::model::{LineResult, Parsed, Problem, excerpt, limits, shortened, trim};
use crate::input::words::numbers;

const LONGEST_TAG_NAME: usize = 1024;

pub enum Xml<'a> {
    Start(&'a BytesStart<'a>),
    End,
    Text(&'a str),
}

pub fn attribute(tag: &BytesStart<'_>, name: &str) -> LineResult<Option<String>> {
    let malformed = |error: &dyn std::fmt::Display| {
        Problem::malformed(format!(
            "the attribute {name} is malformed or uses an entity, which is not expanded ({error})"
        ))
    };
    let Some(found) = tag.try_get_attribute(name).map_err(|error| malformed(&error))? else { return Ok(None) };
    let value = found.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(&error))?;
    Ok(Some(value.into()))
}

pub fn required(tag: &BytesStart<'_>, name: &str) -> LineResult<String> {
    attribute(tag, name)?
        .ok_or_else(|| Problem::malformed(format!("the {} has no {name}", tag.local_name().into_inner())))
}

/// A node's attribute, by the type that GraphML or GEXF declares for it.
pub fn typed_value<'a>(kind: &str, text: &'a str) -> Value<'a> {
    let word = trim(text);
    match (kind, word.to_ascii_lowercase().as_str()) {
        (_, "") | ("float" | "double", "nan") => Value::Null,
        ("boolean", "true" | "1") => Value::Bool(true),
        ("boolean", "false" | "0") => Value::Bool(false),
        ("short" | "int" | "integer" | "long" | "float" | "double", _) => {
            numbers::among_numbers(word).unwrap_or(word.into())
        }
        _ => text.into(),
    }
}

/// Calls `visit` with each event and the line it starts on.
pub fn for_each(text: &mut Text<'_>, mut visit: impl FnMut(u64, Xml<'_>) -> Parsed<()>) -> Parsed<()> {
    let mut reader = Reader::from_reader(Feed { text, event_bytes: 0, problem: None });
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0;
    loop {
        buffer.clear();
        reader.get_mut().event_bytes = 0;
        let line = reader.get_ref().text.line();
        let malformed = |error: &dyn std::fmt::Display| {
            Problem::malformed(format!("the XML is malformed or cut short: {}", shortened(error))).at(line)
        };
        match reader
            .read_event_into(&mut buffer)
            .map_err(|error| reader.get_mut().problem.take().unwrap_or_else(|| malformed(&error)))?
        {
            Event::Start(tag) if depth == limits::NESTING || tag.name().0.len() > LONGEST_TAG_NAME => {
                return Err(Problem::past_limit(format!(
                    "elements are nested deeper than the limit of {}, or have names over {LONGEST_TAG_NAME} bytes",
                    limits::NESTING
                ))
                .at(line));
            }
            Event::Start(tag) => {
                depth += 1;
                visit(line, Xml::Start(&tag))?;
            }
            Event::End(_) => {
                depth -= 1;
                visit(line, Xml::End)?;
            }
            Event::Text(content) => visit(line, Xml::Text(&content.xml10_content()))?,
            Event::CData(content) => visit(line, Xml::Text(&content.xml10_content()))?,
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                let unknown = |_| {
                    Problem::unsupported(format!(
                        "the entity {} is not expanded; write its text in its place",
                        excerpt(&reference)
                    ))
                    .at(line)
                };
                visit(line, Xml::Text(&quick_xml::escape::unescape(&reference).map_err(unknown)?))?;
            }
            Event::Eof if depth > 0 => {
                return Err(Problem::malformed("the file ends inside an element, so it is cut short").at(line));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Feeds the parser, which would otherwise buffer an event of any size.
struct Feed<'t, 'a> {
    text: &'t mut Text<'a>,
    event_bytes: usize,
    problem: Option<Problem>,
}

impl Feed<'_, '_> {
    fn refill(&mut self) -> Parsed<()> {
        if self.event_bytes > limits::TOKEN_BYTES {
            return Err(Problem::past_limit(format!(
                "a tag or text is longer than the limit of {} MiB",
                limits::TOKEN_BYTES >> 20
            ))
            .at(self.text.line()));
        }
        while self.text.unread_bytes().is_empty() && self.text.fill()? {}
        Ok(())
    }
}

impl BufRead for Feed<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.problem = self.refill().err();
        if self.problem.is_some() { Err(io::ErrorKind::InvalidData.into()) } else { Ok(self.text.unread_bytes()) }
    }

    fn consume(&mut self, bytes: usize) {
        self.event_bytes += bytes;
        self.text.advance(bytes);
    }
}

impl Read for Feed<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.fill_buf()?.read(buffer)?;
        self.consume(bytes);
        Ok(bytes)
    }
}
