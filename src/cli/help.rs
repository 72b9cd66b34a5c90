//! The layout of help: commands in groups, and a short form for `-h`.

use std::ffi::OsString;
use std::fmt::Write;

use clap::{Arg, Command};

/// Each heading with the command that its group starts at, in the order of `commands::Command`.
const GROUPS: [(&str, &str); 5] = [
    ("Make and change a store", "import"),
    ("Find groups", "sweep"),
    ("Ask about nodes", "neighbors"),
    ("Look at the whole graph", "info"),
    ("Set up the shell", "completions"),
];

/// The start of each heading whose flags are about reading a file.
const READING: &str = "Reading";
/// Reading is the whole job of these commands, so their short help keeps the commonest flags for it.
const READERS: [&str; 3] = ["import", "add", "remove"];
const COMMON_READING_FLAGS: [&str; 4] = ["source", "target", "min_weight", "undirected"];

/// Changes what the help shows, and nothing about how `arguments` are parsed.
pub fn laid_out(mut command: Command, arguments: &[OsString]) -> Command {
    if arguments.iter().any(|argument| argument == "-h") {
        command = command.mut_subcommands(without_rare_flags);
    }
    let template = grouped_template(&command);
    command.help_template(template)
}

/// clap has headings for flags, and none for commands.
fn grouped_template(command: &Command) -> String {
    let styles = command.get_styles();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let mut list = String::new();
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        if let Some((heading, _)) = GROUPS.iter().find(|&&(_, first)| first == name) {
            _ = writeln!(list, "\n{header}{heading}:{header:#}");
        }
        _ = writeln!(list, "  {literal}{name:13}{literal:#}{}", subcommand.get_about().cloned().unwrap_or_default());
    }
    format!("{{about}}\n\n{{usage-heading}} {{usage}}\n{list}\n{header}Options:{header:#}\n{{options}}{{after-help}}")
}

fn without_rare_flags(command: Command) -> Command {
    let name = command.get_name().to_owned();
    let is_rare = |flag: &Arg| {
        let id = flag.get_id().as_str();
        let is_for_reading = flag.get_help_heading().is_some_and(|heading| heading.starts_with(READING));
        let is_common = READERS.contains(&name.as_str()) && COMMON_READING_FLAGS.contains(&id);
        let is_for_points = [("import", "points"), ("import", "k"), ("add", "points")].contains(&(name.as_str(), id));
        is_for_reading && !is_common && !is_for_points
    };
    if !command.get_arguments().any(is_rare) {
        return command;
    }
    let examples = command.get_after_help().cloned().unwrap_or_default();
    let after = format!("{examples}\n\nFor all the flags for reading files: snndb {name} --help");
    command.mut_args(|flag| if is_rare(&flag) { flag.hide(true) } else { flag }).after_help(after)
}
