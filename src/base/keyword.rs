//! Named enums that are parsed from their words.

use super::{ProblemKind, Setting};

/// Declares a named enum with `FromStr`.
macro_rules! keyword_enum {
    ($(#[$meta:meta])* $name:ident { $($variants:tt)+ }) => {
        $crate::base::named_enum! { $(#[$meta])* $name { $($variants)+ } }
        $crate::base::parse_from_name!($name);
    };
}

macro_rules! parse_from_name {
    ($name:ident) => {
        impl std::str::FromStr for $name {
            type Err = $crate::base::Error;

            fn from_str(word: &str) -> $crate::base::Result<Self> {
                Self::ALL.iter().copied().find(|variant| variant.name() == word).ok_or_else(|| {
                    let words: Vec<&str> = Self::ALL.iter().map(|variant| variant.name()).collect();
                    $crate::base::Error::InvalidArgument(format!("{word:?} is not one of {}", words.join(", ")))
                })
            }
        }
    };
}

// An error is made of these two, so they are declared without it.
parse_from_name!(Setting);
parse_from_name!(ProblemKind);

pub(crate) use {keyword_enum, parse_from_name};
