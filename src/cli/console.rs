//! Everything that goes to stderr: summaries, notes, timings and the progress line.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use snndb::frontend::{Level, Term, Voice};
use snndb::output::escape_controls;
use snndb::{Event, Progress, Remark};

use super::wording;

/// Messages quote names and paths, so every line is escaped. A closed stderr is no failure.
pub fn print_line(line: &str) {
    _ = writeln!(io::stderr().lock(), "{}", escape_controls(line));
}

#[derive(Clone, Copy)]
pub struct Console {
    quiet: bool,
    timings: bool,
}

impl Console {
    pub fn new(quiet: bool, timings: bool) -> Self {
        Self { quiet, timings }
    }

    pub fn is_quiet(self) -> bool {
        self.quiet
    }

    pub fn say(self, message: impl Display) {
        if !self.quiet {
            print_line(&message.to_string());
        }
    }

    pub fn note(self, message: impl Display) {
        self.say(format_args!("note: {message}"));
    }

    pub fn warn(self, message: impl Display) {
        self.say(format_args!("warning: {message}"));
    }

    pub fn remark(self, remark: &Remark) {
        if remark.is_warning {
            self.warn(wording::remark(remark));
        } else {
            self.note(wording::remark(remark));
        }
    }

    /// Says so if one of the files is standard input and that is a terminal, where the command would seem to hang.
    pub fn note_if_waiting_for(self, what: &str, files: &[impl AsRef<Path>]) -> bool {
        let is_waiting = files.iter().any(|file| file.as_ref() == "-") && io::stdin().is_terminal();
        if is_waiting {
            let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
            self.note(format_args!("waiting for {what} on standard input; end with {end}, or stop with Ctrl-C"));
        }
        is_waiting
    }

    pub fn progress(self) -> Progress {
        let shows_bar = !self.quiet && !self.timings && io::stderr().is_terminal();
        let line = Mutex::new(ProgressLine::default());
        Progress::new(move |event| {
            match event {
            Event::Waiting => self.note("another process has locked the store; waiting for it"),
            Event::MissingHierarchy(score) => self.note(format_args!(
                "the hierarchy by {score} is not there, so the views have no rows for it; run: snndb index DB --by {score}"
            )),
            Event::LongSearch(left) => self.note(format_args!(
                "the exact search has about {} left; --approximate is far quicker, and misses few neighbours",
                HumanDuration(left)
            )),
            Event::Started("migrate") => {
                self.note("bringing the store to the newest format, which earlier releases cannot open");
                if shows_bar {
                    line.lock().unwrap_or_else(PoisonError::into_inner).show(event);
                }
            }
            Event::Finished(phase, time) if self.timings => print_line(&format!("{phase} {:.6}", time.as_secs_f64())),
            _ if shows_bar => line.lock().unwrap_or_else(PoisonError::into_inner).show(event),
            _ => {}
        }
        })
    }
}

impl Voice for Console {
    fn spell(&self, term: Term<'_>) -> String {
        wording::term(term)
    }

    fn tell(&self, level: Level, message: &str) {
        match level {
            Level::Summary => self.say(message),
            Level::Note | Level::Caution => self.note(message),
            Level::Warning => self.warn(message),
        }
    }
}

/// Shows the outermost of the running phases, and is cleared when that ends.
#[derive(Default)]
struct ProgressLine(Option<(&'static str, ProgressBar)>);

impl ProgressLine {
    fn show(&mut self, event: Event) {
        let style =
            |template| ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
        match (event, &self.0) {
            // The hierarchy is built beside the write, which takes longer and knows its share.
            (Event::Started(phase), None) | (Event::Started(phase @ "write"), Some(("hierarchy", _))) => {
                if let Some((_, earlier)) = self.0.take() {
                    earlier.finish_and_clear();
                }
                let bar = ProgressBar::new(1000).with_style(style("{spinner} {msg} {elapsed}")).with_message(phase);
                bar.enable_steady_tick(Duration::from_millis(120));
                self.0 = Some((phase, bar));
            }
            (Event::Advanced(phase, share), Some((shown, bar))) if phase == *shown => {
                if bar.position() == 0 {
                    bar.set_style(style(match phase {
                        "neighbors" => "{spinner} {msg} {bar:30} {percent}% {elapsed}, about {eta} left",
                        _ => "{spinner} {msg} {bar:30} {percent}% {elapsed}",
                    }));
                }
                bar.set_position((share * 1000.0) as u64);
            }
            (Event::Finished(phase, _), Some((shown, bar))) if phase == *shown => {
                bar.finish_and_clear();
                self.0 = None;
            }
            _ => {}
        }
    }
}
