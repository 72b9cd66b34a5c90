//! The record of its files that a graph in memory gives in the place of a store's.

use std::time::SystemTime;

use crate::input::{FileReport, Input};
use crate::query::Source;

/// The files that were read, as a store that was made from them now would list them.
pub(super) fn sources_of(input: &Input) -> Vec<Source> {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let source = |file: &FileReport| Source {
        action: "import".to_owned(),
        file: file.name.clone(),
        path: file.path.clone(),
        reading: file.reading.clone(),
        links: file.links,
        time: utc_time(seconds),
        selection: Some(file.selection.clone()),
    };
    input.files.iter().map(source).collect()
}

/// Seconds since 1970, in the form of ISO 8601.
fn utc_time(seconds: u64) -> String {
    let mut days = seconds / 86_400;
    let (mut year, mut month) = (1970u32, 1);
    loop {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        let Some(later) = days.checked_sub(length) else { break };
        days = later;
        (year, month) = if month == 12 { (year + 1, 1) } else { (year, month + 1) };
    }
    let (hour, minute, second) = (seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    format!("{year}-{month:02}-{:02}T{hour:02}:{minute:02}:{second:02}Z", days + 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_are_those_of_the_calendar() {
        let times = [0, 951_868_799, 4_107_542_400].map(super::utc_time);
        assert_eq!(times, ["1970-01-01T00:00:00Z", "2000-02-29T23:59:59Z", "2100-03-01T00:00:00Z"]);
    }
}
