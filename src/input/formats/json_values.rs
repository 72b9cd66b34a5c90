//! Walks the outer levels of a JSON text, and parses one inner value at a time. So memory follows the graph and not
//! the file, and each node and link has a line number.

use serde_json::Value;

use crate::input::bytes::Text;
use crate::input::model::{Parsed, Problem, limits, unexpected};

pub struct Cursor<'t, 'a> {
    pub text: &'t mut Text<'a>,
}

impl Cursor<'_, '_> {
    /// The next byte that is no blank, without taking it.
    pub fn peek(&mut self) -> Parsed<Option<u8>> {
        loop {
            let blanks = self.text.unread_bytes().iter().take_while(|byte| byte.is_ascii_whitespace()).count();
            self.text.advance(blanks);
            if let Some(&byte) = self.text.unread_bytes().first() {
                return Ok(Some(byte));
            }
            if !self.text.fill()? {
                return Ok(None);
            }
        }
    }

    fn take(&mut self, wanted: u8) -> Parsed<bool> {
        let is_there = self.peek()? == Some(wanted);
        self.text.advance(is_there.into());
        Ok(is_there)
    }

    fn require(&mut self, wanted: u8) -> Parsed<()> {
        if self.take(wanted)? { Ok(()) } else { Err(self.unexpected(&format!("{:?}", char::from(wanted)))) }
    }

    pub fn unexpected(&self, expected: &str) -> Problem {
        let problem = match self.text.unread().lines().next() {
            Some(found) => unexpected(found, &format!("{expected} in the JSON")),
            None => Problem::malformed("the JSON ends too early, so the file is cut short"),
        };
        problem.at(self.text.line())
    }

    /// Calls `visit` at each item of the array that starts here. It has to take the item.
    pub fn for_each_item(&mut self, visit: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        self.for_each_between(b'[', b']', visit)
    }

    /// Calls `visit` with each key of the object that starts here. It has to take the key's value.
    pub fn for_each_key(&mut self, mut visit: impl FnMut(&mut Self, String) -> Parsed<()>) -> Parsed<()> {
        self.for_each_between(b'{', b'}', |cursor| {
            let (_, Value::String(key)) = cursor.value()? else { return Err(cursor.unexpected("a key before this")) };
            cursor.require(b':')?;
            visit(cursor, key)
        })
    }

    fn for_each_between(&mut self, open: u8, close: u8, mut visit: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        self.require(open)?;
        if self.take(close)? {
            return Ok(());
        }
        loop {
            visit(self)?;
            if !self.take(b',')? {
                return self.require(close);
            }
        }
    }

    /// The next whole value, and the line that it starts on.
    pub fn value(&mut self) -> Parsed<(u64, Value)> {
        if matches!(self.peek()?, None | Some(b',' | b':' | b']' | b'}')) {
            return Err(self.unexpected("a value"));
        }
        let line = self.text.line();
        let mut scan = Scan::default();
        let mut length = 0;
        loop {
            let unread = self.text.unread_bytes();
            length += unread[length..].iter().take_while(|&&byte| scan.takes(byte)).count();
            limits::check_token(length, line)?;
            if length < unread.len() || !self.text.fill()? {
                break;
            }
        }
        scan.end_word();
        self.text.advance(length);
        let value = serde_json::from_slice(&scan.strict).map_err(|error| {
            let cause = error.to_string();
            let cause = cause.split(" at line ").next().unwrap_or_default();
            let at = line + error.line().saturating_sub(1) as u64;
            Problem::malformed(format!("the JSON is malformed, cut short or nested too deeply: {cause}")).at(at)
        })?;
        Ok((line, value))
    }
}

/// Finds the end of one value, and copies it as strict JSON that loses no digit.
#[derive(Default)]
struct Scan {
    strict: Vec<u8>,
    /// The number or bare word that is being read.
    word: Vec<u8>,
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
}

impl Scan {
    /// Whether this byte is a part of the value.
    fn takes(&mut self, byte: u8) -> bool {
        if self.is_in_string {
            self.is_in_string = self.is_escaped || byte != b'"';
            self.is_escaped = !self.is_escaped && byte == b'\\';
        } else if self.depth == 0 && !self.strict.is_empty() {
            return false;
        } else if !byte.is_ascii_whitespace() && !b"\"[]{},:".contains(&byte) {
            self.word.push(byte);
            return true;
        } else if self.depth == 0 && !self.word.is_empty() {
            return false;
        } else {
            self.end_word();
            match byte {
                b'"' => self.is_in_string = true,
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' => self.depth -= 1,
                _ => {}
            }
        }
        self.strict.push(byte);
        true
    }

    fn end_word(&mut self) {
        /// An integer of more digits may not fit 64 bits, and would be rounded to a float.
        const SAFE_DIGITS: usize = 18;
        let digits = self.word.strip_prefix(b"-").unwrap_or(&self.word);
        let is_long_integer = digits.len() > SAFE_DIGITS && digits.iter().all(u8::is_ascii_digit);
        // Python writes NaN and Infinity, which JSON lacks.
        if self.word == b"NaN" {
            self.strict.extend(b"null");
        } else if is_long_integer || digits == b"Infinity" {
            self.strict.extend([b"\"", &self.word[..], b"\""].concat());
        } else {
            self.strict.extend(&self.word);
        }
        self.word.clear();
    }
}

/// A list, which is how networkx writes a tuple, is named by its JSON.
pub fn json_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
