//! Cells that hold more than one name: Cytoscape's `A (pp) B`, and lists of targets.

use crate::input::model::trim;

/// What may stand between several names besides blanks, the rarest inside names first.
pub const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
pub const BRACKETS: [[char; 2]; 3] = [['[', ']'], ['{', '}'], ['(', ')']];

/// Where each ` (relation) ` starts and ends.
fn relations(cell: &str) -> impl Iterator<Item = (usize, usize)> {
    // More brackets than this are no link, and looking at each would take long.
    const MOST_BRACKETS: usize = 16;
    let with_end = |(start, _): (usize, &str)| Some((start, start + cell[start..].find(") ")? + 2));
    cell.match_indices(" (").take(MOST_BRACKETS).map_while(with_end)
}

pub fn has_a_relation(cell: &str) -> bool {
    relations(cell).next().is_some()
}

/// The two ends of `A (pp) B`. Names may have brackets too, and then the relation has to be known.
pub fn in_interaction<'a>(cell: &'a str, relation: &str) -> Option<[&'a str; 2]> {
    let all: Vec<(usize, usize)> = relations(cell).collect();
    let known: Vec<(usize, usize)> =
        all.iter().copied().filter(|&(start, end)| cell[start + 2..end - 2] == *relation).collect();
    match (&known[..], &all[..]) {
        (&[(start, end)], _) | (_, &[(start, end)]) => Some([trim(&cell[..start]), trim(&cell[end..])]),
        _ => None,
    }
}

/// What is inside `[a, b]`, `{a, b}` or `(a, b)`, which is how Python prints a list, a set and a tuple.
fn inside_brackets(cell: &str) -> Option<&str> {
    let inside = |&[open, close]: &[char; 2]| {
        let inside = cell.strip_prefix(open)?.strip_suffix(close)?;
        // As in `[Ca2+];[Na+]`. Brackets between quotes would not count.
        let closes_and_opens = inside
            .split_once(close)
            .is_some_and(|(before, after)| !before.contains([open, '\'', '"']) && after.contains(open));
        (!closes_and_opens).then_some(inside)
    };
    BRACKETS.iter().find_map(inside).or((cell == "set()").then_some(""))
}

pub fn is_list(cell: &str) -> bool {
    inside_brackets(cell).is_some()
}

/// As `{'b': 1}` or `{7: 0.5}`, and unlike the set `{'Title: part two'}`.
pub fn is_dict(cell: &str) -> bool {
    let Some(inside) = cell.strip_prefix('{') else { return false };
    match inside.strip_prefix(['\'', '"']) {
        Some(quoted) => quoted.split_once(&inside[..1]).is_some_and(|(_, after)| after.starts_with(':')),
        None => inside.contains(": "),
    }
}

/// Such a name is most likely a piece of a list, or of a longer name.
pub fn leaves_a_bracket_open(name: &str) -> bool {
    BRACKETS.iter().any(|&[open, close]| name.contains(open) && !name.contains(close))
}

pub fn is_bracketed(cell: &str) -> bool {
    cell.starts_with('[') && cell.ends_with(']')
}

/// Whether it is a list that could not be one name in brackets: it is empty, has quotes, or has several items.
pub fn is_surely_a_list(cell: &str, mark: char) -> bool {
    inside_brackets(cell)
        .is_some_and(|inside| inside.is_empty() || inside.starts_with(['\'', '"']) || inside.contains(mark))
}

/// The names in a cell. Inside the brackets of a list, a name may be in quotes.
pub fn names_in(cell: &str, mark: char, has_lists: bool) -> impl Iterator<Item = &str> {
    let inside = inside_brackets(cell).filter(|_| has_lists || is_surely_a_list(cell, mark));
    let mut rest = Some(inside.unwrap_or(cell));
    let pieces = std::iter::from_fn(move || {
        let text = rest?.trim_start();
        let quote = text.chars().next().filter(|first| inside.is_some() && ['\'', '"'].contains(first));
        let closing_quote = quote.and_then(|quote| Some(1 + text[1..].find(quote)?)).unwrap_or(0);
        let end = text
            .char_indices()
            .find(|&(place, character)| place >= closing_quote && character == mark)
            .map(|(place, _)| place);
        rest = end.map(|end| &text[end + mark.len_utf8()..]);
        Some(trim(&text[..end.unwrap_or(text.len())]))
    });
    pieces.map(move |piece| if inside.is_some() { unquoted(piece) } else { piece }).filter(|piece| !piece.is_empty())
}

/// Also takes the name out of NumPy's `np.int64(7)`.
pub fn unquoted(piece: &str) -> &str {
    let in_numpy = piece.strip_prefix("np.").and_then(|rest| rest.split_once('(')?.1.strip_suffix(')'));
    let piece = in_numpy.unwrap_or(piece);
    ['\'', '"'].iter().find_map(|&quote| piece.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(piece)
}
