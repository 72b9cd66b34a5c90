//! What the name of a column speaks of: a kind of thing such as `movieId`, or a role such as `manager`.

use super::names::{self, is_among};

/// These say only that a column holds ids.
const ID_WORDS: &str = "id ids idx index no nr num number key code";

/// These say which way a link runs, and nothing about its ends.
const DIRECTIONS: &str = "source target src dst dest destination origin from to start end";

/// These name a person by the tie to another.
const ROLES_OF_PEOPLE: &str = "father mother spouse friend follower followee leader sender receiver recipient caller \
    callee buyer seller payer payee lender borrower manager supervisor boss mentor advisor inviter invitee rater ratee \
    trustor trustee voter candidate collaborator";

/// These name any thing by its tie to another of its kind, or are no noun at all.
const ROLES: &str = "in out left right first second head tail parent child sibling followed following contact connection \
    neighbor neighbour partner peer other related similar linked match ego alter winner loser home away citing cited \
    citation ref reference referrer pre prev previous next predecessor successor dependency prerequisite prereq \
    upstream downstream donor supplier opponent duplicate reply a b u v i j x y 1 2";

/// These are roles only beside each other: `drug_id,receptor_id` has two kinds of thing.
const OPPOSITES: &[[&str; 2]] = &[
    ["predator", "prey"],
    ["ligand", "receptor"],
    ["exporter", "importer"],
    ["cause", "effect"],
    ["asker", "answerer"],
];

/// Kinds of person and of thing that show two modes even without `id` after them.
const PEOPLE: &str = "user customer person author actor student member patient employee director";
const THINGS: &str = "artist business paper article group course basket document word term drug disease gene species \
    site company project board plant pollinator ingredient pathway keyword skill";
/// The same, and never the buyer, the friend or the like of anything.
const GOODS: &str = "item movie film product book song track album game playlist event tag order recipe";

/// Nodes of any kind, and kinds that say nothing about the number of modes.
const NODES: &str =
    "node vertex name team player character hero country city station airport package protein host parasite virus";

/// A name's words without those for ids, and whether it had one.
fn nouns(name: &str) -> (Vec<String>, bool) {
    let mut words = names::words(match name {
        // As recommender libraries have them.
        "uid" => "user id",
        "iid" => "item id",
        _ => name,
    });
    // As in `userid`.
    if let [word] = &words[..]
        && let Some(noun) = word.strip_suffix("id").filter(|noun| is_a_kind(noun) || is_a_tie(noun))
    {
        return (vec![noun.to_owned()], true);
    }
    let before = words.len();
    words.retain(|word| !is_among(ID_WORDS, word));
    let has_id_word = words.len() < before;
    (words, has_id_word)
}

fn is_a_kind(noun: &str) -> bool {
    [PEOPLE, THINGS, GOODS].iter().any(|kinds| is_one_of(kinds, noun))
}

fn is_a_tie(noun: &str) -> bool {
    [DIRECTIONS, ROLES_OF_PEOPLE, ROLES].iter().any(|ties| is_among(ties, noun))
}

/// In the singular or the plural.
fn is_one_of(kinds: &str, noun: &str) -> bool {
    is_among(kinds, noun.trim_end_matches('s')) || is_among(kinds, noun)
}

fn has_a_kind(nouns: &[String]) -> bool {
    nouns.iter().any(|noun| is_a_kind(noun))
}

/// Whether two columns are named for different kinds of thing, as `userId` and `movieId` are.
pub fn are_two_nouns(source_name: &str, target_name: &str) -> bool {
    let [(source, source_is_id), (target, target_is_id)] = [source_name, target_name].map(nouns);
    // As `author` and `coauthor`.
    let have_a_noun_in_common =
        source.iter().any(|one| target.iter().any(|other| one.contains(other) || other.contains(one)));
    let has_role = source.iter().chain(&target).any(|noun| is_a_tie(noun)) || are_opposites(&source, &target);
    let both_are_things = (source_is_id || has_a_kind(&source)) && (target_is_id || has_a_kind(&target));
    let are_unlike = (both_are_things && !has_role)
        || are_people_and_goods(&source, &target)
        || are_people_and_goods(&target, &source);
    !source.is_empty() && !target.is_empty() && !have_a_noun_in_common && are_unlike
}

fn are_opposites(source: &[String], target: &[String]) -> bool {
    OPPOSITES
        .iter()
        .any(|pair| [source, target].iter().all(|nouns| nouns.iter().any(|noun| pair.contains(&noun.as_str()))))
}

/// As `buyer` and `product`, or `from_user` and `to_item`.
fn are_people_and_goods(people: &[String], goods: &[String]) -> bool {
    let are_all_among = |nouns: &[String], lists: &[&str]| {
        let mut telling = nouns.iter().filter(|noun| !is_among(DIRECTIONS, noun)).peekable();
        telling.peek().is_some() && telling.all(|noun| lists.iter().any(|list| is_one_of(list, noun)))
    };
    are_all_among(people, &[PEOPLE, ROLES_OF_PEOPLE]) && are_all_among(goods, &[GOODS])
}

/// As `manager`, `parentId` and `reports_to`.
pub fn is_role(name: &str) -> bool {
    let (nouns, _) = nouns(name);
    points_to_another(&nouns) || nouns.iter().any(|noun| is_a_tie(noun) && !is_a_mark(noun))
}

/// As `reports_to`.
fn points_to_another(nouns: &[String]) -> bool {
    matches!(nouns, [_, .., last] if last == "to")
}

/// As the `a` of `gene_a`, which tells two columns apart and says nothing by itself.
fn is_a_mark(noun: &str) -> bool {
    noun.len() <= 2
}

/// Whether a name says who or what, as `father` and `home_team` do, and not how much, as `father_age` does.
pub fn is_a_thing(name: &str) -> bool {
    let (nouns, has_id_word) = nouns(name);
    // `Key West` and `NR3C1` only start like `key` and `nr`.
    let starts_like_an_id = names::words(name).first().is_some_and(|word| word != "id" && is_among(ID_WORDS, word));
    let says_who = |noun: &String| {
        is_a_kind(noun) || is_a_tie(noun) || is_among(NODES, noun) || OPPOSITES.as_flattened().contains(&noun.as_str())
    };
    let is_all_known = nouns.iter().all(says_who) && nouns.iter().any(|noun| !is_a_mark(noun));
    (has_id_word && !starts_like_an_id) || points_to_another(&nouns) || is_all_known
}

/// As `id` and `edge_id`, which name a row and not what it links.
pub fn may_be_id_of_a_link(name: &str) -> bool {
    const LINKS: &str = "edge link arc row record interaction relation relationship transaction";
    let (nouns, is_id) = nouns(name);
    is_id && nouns.iter().all(|noun| is_among(LINKS, noun))
}
