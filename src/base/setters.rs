//! The methods by which a struct of options is built up.

/// For each line `field: Argument => value;`, a method of the field's name that sets it to that value.
macro_rules! setters {
    ($($field:ident: $argument:ty => $value:expr;)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
        #[must_use]
        pub fn $field(mut self, $field: $argument) -> Self {
            self.$field = $value;
            self
        }
    )*};
}

pub(crate) use setters;
