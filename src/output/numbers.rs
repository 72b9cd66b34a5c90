//! Values as text.

use std::borrow::Cow;

use crate::base::Value;

#[derive(Default)]
pub(super) struct Numbers {
    integer: itoa::Buffer,
    real: ryu::Buffer,
}

impl Numbers {
    /// A real gets the shortest digits that read back as the same number.
    #[inline]
    pub fn text_of<'a>(&'a mut self, value: Value<'a>) -> Cow<'a, str> {
        match value {
            Value::Null => "".into(),
            Value::Bool(true) => "true".into(),
            Value::Bool(false) => "false".into(),
            Value::Integer(number) => self.integer.format(number).into(),
            Value::Real(number) => self.real.format(number).into(),
            Value::Text(text) => text.into(),
            Value::Blob(bytes) => bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>().into(),
        }
    }
}
