//! The library's errors and remarks in the words of the command line: flags for its options, and commands
//! for its methods.

use std::path::Path;

use snndb::frontend::Term;
pub use snndb::frontend::count;
use snndb::{Advice, Choice, Error, Remark, Selection, Setting};

pub fn error(error: &Error) -> String {
    match error {
        Error::NeedsCompute(path) => {
            format!("{} has no up-to-date weights; run `snndb compute {}`", path.display(), shell_word(path))
        }
        Error::NotAStore(_) => format!("{}; the store comes first: snndb COMMAND DB ...", error.finding()),
        _ => with_flags(error.finding(), &error.advice()),
    }
}

pub fn remark(remark: &Remark) -> String {
    with_flags(remark.finding.clone(), &remark.advice)
}

fn with_flags(mut message: String, advice: &[Advice]) -> String {
    for advice in advice {
        let has_values = advice.choices.iter().all(|choice| choice.value.is_some());
        let flags: Vec<String> = advice.choices.iter().map(typed).collect();
        message += &format!("; {}, pass {}", advice.purpose, flags.join(if has_values { " " } else { " and " }));
    }
    message
}

/// A choice as it is typed.
fn typed(choice: &Choice) -> String {
    match (choice.setting, choice.value.as_deref()) {
        (Setting::Header, Some("false")) => "--no-header".to_owned(),
        (setting, Some("false")) => format!("no {}", flag(setting)),
        (setting, None | Some("true")) => flag(setting),
        (setting, Some(value)) => format!("{} {}", flag(setting), shell_word(Path::new(value))),
    }
}

pub fn term(term: Term<'_>) -> String {
    let flag = |name: &str| format!("{}{}", if name.len() == 1 { "-" } else { "--" }, name.replace('_', "-"));
    match term {
        Term::Option(name) | Term::Switch(name) => flag(name),
        Term::Set(name, value) => format!("{} {value}", flag(name)),
        Term::Question("pairs") => "`snndb export DB pairs`".to_owned(),
        Term::Question("levels") => flag("levels"),
        Term::Question(name) => format!("`snndb {name}`"),
    }
}

pub fn flag(setting: Setting) -> String {
    match setting {
        Setting::Format => "--input-format".to_owned(),
        Setting::K => "-k".to_owned(),
        other => format!("--{}", other.name().replace('_', "-")),
    }
}

/// The flags that filtered a file by weight, as they are typed.
pub fn filter_flags(selection: &Selection) -> Vec<String> {
    let flags = [
        selection.min_weight.map(|least| format!("--min-weight {least}")),
        selection.max_weight.map(|greatest| format!("--max-weight {greatest}")),
        selection.abs_weight.then(|| flag(Setting::AbsWeight)),
    ];
    flags.into_iter().flatten().collect()
}

/// A path as it can be pasted into a shell.
pub fn shell_word(path: &Path) -> String {
    let text = path.to_string_lossy();
    let is_plain = text.chars().all(|character| character.is_alphanumeric() || "/._-+:,".contains(character));
    if is_plain && !text.is_empty() { text.into_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

/// The start of a list of names, and how many more there are.
pub fn first_few(names: &[String]) -> String {
    const SHOWN: usize = 5;
    let quoted: Vec<String> = names.iter().take(SHOWN).map(|name| format!("{name:?}")).collect();
    match names.len() {
        0 => "none".to_owned(),
        1..=SHOWN => quoted.join(", "),
        all => format!("{} and {} more", quoted.join(", "), all - SHOWN),
    }
}
