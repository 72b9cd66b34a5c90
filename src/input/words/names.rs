//! The names that tools give to the columns of an edge list.

use super::weights;
use crate::input::model::{Parsed, Problem, ReadOptions, excerpt};

/// Words that say which way a link runs, the surest first. A row with such a pair is a header.
const DIRECTED: &[(&[&str], &[&str])] = &[
    (&["source", "src"], &["target", "dst", "dest", "destination", "trg", "tgt", "sink"]),
    (&["from"], &["to"]),
    (&["origin"], &["destination", "dest"]),
    (&["sender"], &["receiver", "recipient"]),
    (&["citing"], &["cited"]),
    (&["follower"], &["followee", "followed"]),
    (&["tf", "regulator"], &["target"]),
    (&["start"], &["end"]),
];

/// Words that may stand before or after both of a pair, as in `FromNodeId` and `:START_ID`.
const AFFIXES: &str = "id node nodeid name nodename label vertex user userid gene genesymbol page url";

/// Pairs that could as well be two nodes, so that the rows below must bear them out.
const PLAIN: &[[&str; 2]] = &[
    ["u", "v"],
    ["i", "j"],
    ["parent", "child"],
    ["head", "tail"],
    ["h", "t"],
    ["subject", "object"],
    ["bait", "prey"],
    ["ego", "alter"],
    ["row", "col"],
];

/// These, followed by 1 and 2 or by a and b, make such a pair too.
const STEMS: &str = "node nodeid id vertex v x var col column name item user person author actor character protein gene \
    interactor participant officialsymbolinteractor numericid page entity word";

/// Words by which two names differ that are otherwise the same.
const TWIN_WORDS: &[[&str; 2]] = &[["1", "2"], ["a", "b"], ["source", "target"], ["from", "to"], ["src", "dst"]];

/// No known name is looked for further to the right.
pub const MOST_NAMES: usize = 1000;

/// Lower case, letters and digits only, and without Neo4j's `(IdSpace)` and `:type`.
pub fn normal(name: &str) -> String {
    let name = name.split('(').next().unwrap_or(name).to_lowercase();
    let name = [":start_id", ":end_id"].into_iter().find(|mark| name.ends_with(mark)).unwrap_or_else(|| {
        [":int", ":long", ":float", ":double", ":string"]
            .iter()
            .find_map(|kind| name.strip_suffix(kind))
            .unwrap_or(&name)
    });
    name.chars().filter(|character| character.is_alphanumeric()).collect()
}

fn find_pair(names: &[String], first: &str, second: &str) -> Option<[usize; 2]> {
    Some([names.iter().position(|name| name == first)?, names.iter().position(|name| name == second)?])
}

fn normal_all(cells: &[impl AsRef<str>]) -> Vec<String> {
    cells.iter().take(MOST_NAMES).map(|cell| normal(cell.as_ref())).collect()
}

/// Each pair of columns whose names say that they are a source and a target, the surest first.
pub fn directed_pairs(cells: &[impl AsRef<str>]) -> Vec<[usize; 2]> {
    let names = normal_all(cells);
    let find = |words: &[&str], affix: &str| {
        names.iter().position(|name| {
            [name.strip_suffix(affix), name.strip_prefix(affix)].iter().flatten().any(|word| words.contains(word))
        })
    };
    let affixes = [""].into_iter().chain(AFFIXES.split(' '));
    let spellings = DIRECTED.iter().flat_map(|pair| affixes.clone().map(move |affix| (pair, affix)));
    let pairs =
        spellings.filter_map(|((sources, targets), affix)| Some([find(sources, affix)?, find(targets, affix)?]));
    // A bare `start` and `end` are as often times, unless they come first or are Neo4j's `_start` and `_end`.
    pairs
        .filter(|&ends| names[ends[0]] != "start" || ends == [0, 1] || cells[ends[0]].as_ref().starts_with('_'))
        .collect()
}

/// Pairs with any affix at all, as `from_address` and `to_address`. Too loose to show a header by themselves.
pub fn matching_pairs(cells: &[String]) -> Vec<[usize; 2]> {
    let names = normal_all(cells);
    let is_about_time = |affix: &str| ["time", "date", "year", "month", "day"].iter().any(|word| affix.contains(word));
    let mut pairs = Vec::new();
    for (sources, targets) in DIRECTED {
        for (source, target) in sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target))) {
            let affixed = names.iter().filter(|name| name.contains(source) && name != source && !is_about_time(name));
            pairs.extend(affixed.filter_map(|name| find_pair(&names, name, &name.replacen(source, target, 1))));
        }
    }
    pairs
}

/// The `Person` of Neo4j's `:START_ID(Person)`.
pub fn id_space(name: &str) -> Option<&str> {
    name.split_once("_ID(").map(|(_, space)| space)
}

/// The columns of a pair such as `node1` and `node2`, with the stem they share.
pub fn plain_ends(cells: &[impl AsRef<str>]) -> Option<([usize; 2], &'static str)> {
    let names = normal_all(cells);
    let numbered = |stem: &'static str| {
        let ends = [["1", "2"], ["a", "b"]]
            .iter()
            .find_map(|[first, second]| find_pair(&names, &format!("{stem}{first}"), &format!("{stem}{second}")));
        Some((ends?, stem))
    };
    // Beside `y1` and `y2`, `x1` and `x2` say where the ends are.
    let has_coordinates = find_pair(&names, "y1", "y2").is_some();
    STEMS
        .split(' ')
        .filter(|&stem| stem != "x" || !has_coordinates)
        .find_map(numbered)
        .or_else(|| PLAIN.iter().find_map(|[first, second]| Some((find_pair(&names, first, second)?, ""))))
}

pub fn names_both_ends(cells: &[impl AsRef<str>]) -> bool {
    !directed_pairs(cells).is_empty()
}

/// Whether the cells have any known pair of names.
pub fn names_a_pair(cells: &[impl AsRef<str>]) -> bool {
    names_both_ends(cells) || plain_ends(cells).is_some()
}

/// Whether a name says which end its column is: 0 for the source, 1 for the target.
pub fn lone_end(name: &str) -> Option<usize> {
    let name = normal(name);
    DIRECTED[..2]
        .iter()
        .find_map(|(sources, targets)| [sources, targets].iter().position(|words| words.contains(&name.as_str())))
}

pub fn weight_column(cells: &[String], options: &ReadOptions) -> Option<usize> {
    let names = normal_all(cells);
    let ranked =
        names.iter().enumerate().filter_map(|(column, name)| Some((weights::rank_of_name(name, options)?, column)));
    ranked.min().map(|(_, column)| column)
}

/// The words of a name in lower case: `userId`, `user_id` and `User ID` all give `user` and `id`.
pub fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    let mut characters = name.chars().peekable();
    while let Some(character) = characters.next() {
        if character.is_alphanumeric() {
            // As the L of `PULocation`.
            let ends_capitals = character.is_uppercase() && characters.peek().is_some_and(|next| next.is_lowercase());
            let starts_a_word = ends_capitals
                || !previous.is_alphanumeric()
                || (previous.is_lowercase() && character.is_uppercase())
                || previous.is_numeric() != character.is_numeric();
            match words.last_mut() {
                Some(word) if !starts_a_word => word.extend(character.to_lowercase()),
                _ => words.push(character.to_lowercase().collect()),
            }
        }
        previous = character;
    }
    words
}

/// Each pair of columns named alike but for a 1 and a 2 or the like, as `Uniprot_A` and `Uniprot_B`.
pub fn twin_pairs(cells: &[String]) -> Vec<[usize; 2]> {
    let names: Vec<Vec<String>> = cells.iter().take(MOST_NAMES).map(|cell| words(cell)).collect();
    let mut pairs = Vec::new();
    for (first, name) in names.iter().enumerate().filter(|(_, name)| name.len() > 1) {
        for (place, word) in name.iter().enumerate() {
            let Some([_, other_word]) = TWIN_WORDS.iter().find(|[first_word, _]| first_word == word) else { continue };
            let mut twin = name.clone();
            twin[place] = (*other_word).to_owned();
            pairs.extend(names.iter().position(|other| *other == twin).map(|second| [first, second]));
        }
    }
    pairs
}

/// Whether one of a name's words is a 1, a 2, an A or the like.
pub fn has_a_twin_word(words: &[String]) -> bool {
    words.iter().any(|word| TWIN_WORDS.as_flattened().contains(&word.as_str()))
}

/// Whether all names after the first count up under one stem, as `V1, V2, V3` or `node, nn1, nn2` do.
pub fn are_serial(cells: &[String]) -> bool {
    let stem = |name: &str| name.trim_end_matches(|character: char| character.is_ascii_digit()).to_owned();
    let later = cells.get(1..).unwrap_or_default();
    later.len() > 1 && later.iter().all(|name| stem(name) != *name && stem(name) == stem(&later[0]))
}

/// Whether two names differ in their last word at most, as `node_b` and `node_c` do.
pub fn have_one_stem(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(words);
    one.len() > 1 && one.len() == other.len() && one[..one.len() - 1] == other[..other.len() - 1]
}

/// Whether the names count up from the start, bare or as R's `V1, V2` and `X1, X2`.
pub fn are_counted(names: &[impl AsRef<str>]) -> bool {
    let counts_from = |(first, stem): (usize, &str)| {
        names.iter().zip(first..).all(|(name, number)| name.as_ref() == format!("{stem}{number}"))
    };
    [(0, ""), (1, ""), (1, "V"), (1, "X")].into_iter().any(counts_from)
}

/// Whether a list with spaces between its words has this one.
pub fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// Whether a column says by its name when or how much, and not who.
pub fn names_a_quantity(name: &str) -> bool {
    const WORDS: &str = "time timestamp ts datetime date day week month year season round step epoch rank ordering goals points \
        score count stars rating";
    words(name).last().is_some_and(|last| is_among(WORDS, last))
}

/// Whether a column of numbers is by its name one in which 0 is as good as any other value.
pub fn is_code(name: &str) -> bool {
    const WORDS: &str = "key type kind class group flag is has directed mutual reciprocal oneway time layer id target";
    words(name).iter().any(|word| is_among(WORDS, word))
}

/// The word by which a column's name says that it holds how near a neighbour is.
pub fn word_for_distance(name: &str) -> Option<String> {
    const WORDS: &[&str] = &["dist", "dists", "distance", "distances", "sim", "similarity", "score", "weight"];
    words(name).into_iter().find(|word| WORDS.contains(&word.as_str()))
}

pub fn name_a_node_and_its_list(cells: &[String]) -> bool {
    const LISTS: &[&str] = &["neighbors", "neighbours", "targets", "adjacent", "friends", "links", "connections"];
    let [node, list, ..] = cells else { return false };
    // `Ann Lee,Friends` is a link.
    let is_in_lower_case = !node.contains(char::is_uppercase) && LISTS.contains(&list.as_str());
    is_in_lower_case || (names_nodes(node) && (LISTS.contains(&normal(list).as_str()) || are_serial(cells)))
}

/// The column that an option names, or numbers from 1.
pub fn find_column(names: &[String], width: usize, given: &str) -> Parsed<usize> {
    let by_name = || {
        names
            .iter()
            .position(|name| name == given)
            .or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(given)))
    };
    let by_number = given.parse::<usize>().ok().filter(|number| (1..=width).contains(number));
    by_number.map(|number| number - 1).or_else(by_name).ok_or_else(|| {
        let listed = if names.is_empty() { String::new() } else { format!(", named {}", excerpt(&names.join(", "))) };
        Problem::usage(format!("there is no column {}: the columns are 1 to {}{listed}", excerpt(given), width))
    })
}

/// Whether a column of this name holds nodes.
pub fn names_nodes(name: &str) -> bool {
    const NODES: &[&str] = &["node", "nodeid", "id", "name", "vertex", "source", "gene", "user", "cell", "page"];
    NODES.contains(&normal(name).as_str())
}

/// What pandas and R call a column of row numbers.
pub fn is_row_number(name: &str) -> bool {
    ["", "unnamed0", "index", "row", "rowid", "rownames", "no"].contains(&normal(name).as_str())
        || ["X", "...1"].contains(&name)
}

/// For messages. `names` is empty where there is no header.
pub fn describe_column(names: &[String], column: usize) -> String {
    match names.get(column) {
        Some(name) => format!("column {} {}", column + 1, excerpt(name)),
        None => format!("column {}", column + 1),
    }
}

/// Whether the line's first character is a part of a word, as in `#tag` and `%_a`. A ruler has no word, and prose
/// has a blank or a second mark before it.
pub fn starts_with_a_marked_name(line: &str) -> bool {
    let mut characters = line.chars();
    let (mark, rest) = (characters.next(), characters.as_str());
    let first_word = rest.split(|character: char| character.is_whitespace() || ",;|".contains(character)).next();
    let is_a_shebang = rest.starts_with("!/");
    rest.chars().next() != mark && !is_a_shebang && first_word.is_some_and(|word| word.contains(char::is_alphanumeric))
}
