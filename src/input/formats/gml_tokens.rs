//! GML's tokens: brackets, bare words and quoted strings.

use crate::input::bytes::Text;
use crate::input::model::{Parsed, Problem, is_blank, limits};

#[derive(Clone)]
pub enum Token {
    Open,
    Close,
    Word(String),
    Quoted(String),
}

/// The next token and the line it starts on.
pub fn next(text: &mut Text<'_>) -> Parsed<Option<(u64, Token)>> {
    loop {
        let blanks = length_until(text, 0, |character| !is_blank(character))?;
        text.advance(blanks);
        let line = text.line();
        let (length, token) = match text.unread().chars().next() {
            None => return Ok(None),
            Some('#') => (length_until(text, 0, |character| matches!(character, '\n' | '\r'))?, None),
            Some('[') => (1, Some(Token::Open)),
            Some(']') => (1, Some(Token::Close)),
            Some('"') => {
                let end = length_until(text, 1, |character| character == '"')?;
                if end == text.unread().len() {
                    return Err(Problem::malformed("a string starts here and never ends; close its quote").at(line));
                }
                (end + 1, Some(Token::Quoted(unescape(&text.unread()[1..end], |_| true))))
            }
            Some(_) => {
                let end =
                    length_until(text, 0, |character| is_blank(character) || matches!(character, '[' | ']' | '"'))?;
                (end, Some(Token::Word(text.unread()[..end].to_owned())))
            }
        };
        text.advance(length);
        if let Some(token) = token {
            return Ok(Some((line, token)));
        }
    }
}

/// Where the first character from `start` on that `ends` accepts is, or else the end of the file.
fn length_until(text: &mut Text<'_>, mut start: usize, ends: impl Fn(char) -> bool) -> Parsed<usize> {
    loop {
        if let Some(place) = text.unread()[start..].find(&ends) {
            return Ok(start + place);
        }
        start = text.unread().len();
        if start > limits::TOKEN_BYTES {
            return Err(Problem::past_limit(format!(
                "a word or string is longer than the limit of {} MiB; check its quotes",
                limits::TOKEN_BYTES >> 20
            ))
            .at(text.line()));
        }
        if !text.fill()? {
            return Ok(start);
        }
    }
}

/// Decodes the character entities whose names `is_wanted` accepts. A lone `&`, which the format forbids and files contain, stays.
pub fn unescape(raw: &str, is_wanted: fn(&str) -> bool) -> String {
    let mut pieces = raw.split('&');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .split_once(';')
            .filter(|(name, _)| is_wanted(name))
            .and_then(|(name, rest)| Some((entity(name)?, rest)))
        {
            Some((character, rest)) => text.extend(std::iter::once(character).chain(rest.chars())),
            None => text.extend(["&", piece]),
        }
    }
    text
}

/// The names of the characters from U+00A0 on, which is how GML spells ISO 8859-1.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute \
    micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring \
    AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml \
    times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

fn entity(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
            None => number.parse().ok()?,
        },
        None => match quick_xml::escape::resolve_xml_entity(name) {
            Some(character) => return character.chars().next(),
            None => 0xA0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
        },
    };
    char::from_u32(code).filter(|&character| character != '\0')
}
