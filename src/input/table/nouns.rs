//! Whether the names of two columns speak of two kinds of thing, as `userId` and `movieId` do.

use super::names::{self, is_among};

/// These say only that a column holds ids.
const ID_WORDS: &str = "id ids idx index no nr num number key code";

/// These name one thing by its tie to another of its kind, or are no noun at all.
const ROLES: &str = "source target src dst dest destination origin from to start end in out left right first second \
    head tail parent child father mother spouse sibling friend follower followee followed following leader contact \
    neighbor neighbour partner peer other related similar linked match ego alter sender receiver recipient caller \
    callee buyer seller payer payee lender borrower winner loser home away manager supervisor boss mentor advisor \
    citing cited citation ref reference referrer inviter invitee rater ratee trustor trustee voter candidate pre \
    prev previous next predecessor successor dependency prerequisite upstream downstream donor supplier \
    collaborator opponent duplicate reply a b u v i j x y 1 2";

/// Kinds of thing that show two modes even without `id` after them.
const KINDS: &str = "user customer person author actor student member patient employee item movie film product book \
    song track artist album game playlist business paper article group course event tag order basket document word \
    term drug disease gene species site company project";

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
        && let Some(noun) = word.strip_suffix("id").filter(|noun| is_among(KINDS, noun) || is_among(ROLES, noun))
    {
        return (vec![noun.to_owned()], true);
    }
    let before = words.len();
    words.retain(|word| !is_among(ID_WORDS, word));
    let has_id_word = words.len() < before;
    (words, has_id_word)
}

fn has_a_kind(nouns: &[String]) -> bool {
    nouns.iter().any(|noun| is_among(KINDS, noun.trim_end_matches('s')) || is_among(KINDS, noun))
}

/// Whether two columns are named for different kinds of thing, as `userId` and `movieId` are.
pub fn are_two_nouns(source_name: &str, target_name: &str) -> bool {
    let [(source, source_is_id), (target, target_is_id)] = [source_name, target_name].map(nouns);
    // As `author` and `coauthor`.
    let have_a_noun_in_common =
        source.iter().any(|one| target.iter().any(|other| one.contains(other) || other.contains(one)));
    let has_role = source.iter().chain(&target).any(|noun| is_among(ROLES, noun));
    let both_are_things = (source_is_id || has_a_kind(&source)) && (target_is_id || has_a_kind(&target));
    !source.is_empty() && !target.is_empty() && both_are_things && !have_a_noun_in_common && !has_role
}

/// As `manager`, `parentId` and `reports_to`.
pub(super) fn is_role(name: &str) -> bool {
    let (nouns, _) = nouns(name);
    let points_to_another = matches!(&nouns[..], [_, .., last] if last == "to");
    points_to_another || nouns.iter().any(|noun| noun.len() > 2 && is_among(ROLES, noun))
}

/// Whether a name says who or what, and not how much.
pub(super) fn is_a_thing(name: &str) -> bool {
    let (nouns, is_id) = nouns(name);
    is_id || has_a_kind(&nouns) || is_role(name)
}

/// As `id` and `edge_id`, which name a row and not what it links.
pub(super) fn may_be_id_of_a_link(name: &str) -> bool {
    const LINKS: &str = "edge link arc row record interaction relation relationship transaction";
    let (nouns, is_id) = nouns(name);
    is_id && nouns.iter().all(|noun| is_among(LINKS, noun))
}
