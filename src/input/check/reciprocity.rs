//! The mark of a table of nearest neighbours: a point is often among the nearest of its own nearest.

use crate::base::Setting;
use crate::input::model::{InputFormat, Problem};

/// Whether the rows that a row lists by number often list that row too, counting from 0 or from 1.
pub fn rows_list_each_other(lists: &[impl AsRef<[u32]>]) -> bool {
    [0, 1].into_iter().any(|first_number| are_often_returned(lists, first_number))
}

pub fn are_often_returned(lists: &[impl AsRef<[u32]>], first_number: u32) -> bool {
    const FEWEST_RETURNED: usize = 8;
    const AT_LEAST_ONE_IN: usize = 3;
    const MOST_ROWS: usize = 100_000;
    let points = lists.iter().flat_map(AsRef::as_ref).max().map_or(1, |&largest| largest as usize + 1);
    let width = lists.first().map_or(0, |list| list.as_ref().len());
    let (mut links, mut returned) = (0, 0);
    for (list, own) in lists.iter().zip(first_number..).take(MOST_ROWS) {
        for &other in list.as_ref().iter().filter(|&&other| other != own) {
            if let Some(theirs) = other.checked_sub(first_number).and_then(|row| lists.get(row as usize)) {
                links += 1;
                returned += usize::from(theirs.as_ref().contains(&own));
            }
        }
    }
    let by_chance = links * width / points;
    returned >= FEWEST_RETURNED.max(2 * by_chance) && returned * AT_LEAST_ONE_IN >= links
}

/// For all rows of a table that was read as links. With few columns, or in a long file, its first rows cannot show this.
pub fn doubt_links(links: &[[u32; 2]]) -> Option<Problem> {
    let format = Setting::Format.to(InputFormat::NearestNeighbors);
    let choices = match links {
        // The header that pandas makes up.
        [[0, 1], below @ ..] if are_neighbors(below) => vec![format, Setting::Header.to(true)],
        _ if are_neighbors(links) => vec![format],
        _ => return None,
    };
    let finding = "its numbers are those of its rows, and these list each other, so it may be a table of nearest \
        neighbours; each row was read as one link";
    Some(Problem::ambiguous(finding).advise("for targets by row number", choices))
}

fn are_neighbors(rows: &[[u32; 2]]) -> bool {
    /// Fewer rows often list each other by chance.
    const FEWEST_ROWS: usize = 20;
    // A row that has its own number is a link from or to its own node, under either reading.
    let have_own_numbers = |first_number: u32| {
        rows.iter().zip(first_number..).filter(|(row, own)| row.contains(own)).count() * 2 > rows.len()
    };
    let largest = rows.as_flattened().iter().copied().max().unwrap_or(0) as usize;
    rows.len() >= FEWEST_ROWS
        && (rows.len() / 2..=rows.len()).contains(&largest)
        && !have_own_numbers(0)
        && !have_own_numbers(1)
        && rows_list_each_other(rows)
}
