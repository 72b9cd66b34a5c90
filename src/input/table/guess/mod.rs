//! Chooses how a table is to be read.
//!
//! The first rows allow a few [`Reading`]s. Each of the [`RULES`] that holds for a reading gives or takes points, or
//! rules it out. The reading with most points is taken if a rule settles it and it leads clearly. Otherwise the file
//! is refused, with the best two.

mod chance;
mod list_shapes;
mod matrix_shapes;
mod objections;
mod pairs;
mod periods;
mod point_shapes;
mod reading;
mod rivals;
mod row_numbers;
mod rules;
mod second_thoughts;
mod shapes;
mod splits;
mod table;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

pub(super) use reading::Reading;
pub(super) use row_numbers::Numbering;
use rules::{BY_PLACE, Effect, Evidence, RULES};
pub(super) use second_thoughts::second_thought;
pub(super) use shapes::has_ratings;
pub(super) use table::Table;

use crate::base::{Choice, Setting};
use crate::input::problem::{Parsed, Problem, first_few};

/// No guess from the data alone looks further to the right.
pub(super) const MOST_COLUMNS: usize = 32;
/// A reading is taken only if it has so many points more than the next.
const CLEAR_LEAD: i32 = 2;
/// A reading that is further behind is not worth a mention.
const HOPELESS_GAP: i32 = 8;

/// One rule of the guessing. Tests run each example, and hold `docs/formats.md` to the names and sentences.
#[cfg_attr(not(test), expect(dead_code))]
pub(super) struct Rule<Test> {
    pub name: &'static str,
    pub sentence: &'static str,
    /// A file that would be read otherwise without this rule.
    pub example: &'static str,
    pub test: Test,
}

/// A reading, with the rules that hold for it.
struct Candidate {
    reading: Reading,
    rules: Vec<&'static Rule<Evidence>>,
}

impl Candidate {
    fn points(&self) -> i32 {
        self.rules.iter().map(|rule| rule.test.effect.points()).sum()
    }

    fn rule_that(&self, does: fn(&Effect) -> bool) -> Option<&'static Rule<Evidence>> {
        self.rules.iter().copied().find(|rule| does(&rule.test.effect))
    }

    fn is_settled(&self) -> bool {
        self.rule_that(|effect| matches!(effect, Effect::Settles(_))).is_some()
    }

    fn reason_to_offer(&self) -> Option<&'static Rule<Evidence>> {
        self.rule_that(|effect| matches!(effect, Effect::Offers))
    }

    fn is_ruled_out(&self) -> bool {
        self.rule_that(|effect| matches!(effect, Effect::RulesOut(_))).is_some()
    }

    fn objection(&self) -> Option<&'static Rule<Evidence>> {
        let ruling_out = self.rule_that(|effect| matches!(effect, Effect::RulesOut(_)));
        ruling_out.or_else(|| self.rule_that(|effect| matches!(effect, Effect::Opposes(_))))
    }
}

/// The options that settle which columns are the ends.
pub(super) fn any_ends() -> [Choice; 2] {
    [Setting::Source.any(), Setting::Target.any()]
}

/// What the options say, and a guess at what they leave open.
pub(super) fn choose(table: &Table<'_>) -> Parsed<Reading> {
    let resolve = |given: &Option<String>| given.as_deref().map(|given| table.resolve(given)).transpose();
    let guess = || decide(table, rank(table, &RULES.iter().collect::<Vec<_>>()));
    // The guessed column for the other end, or else the one that is left of the guessed pair.
    let partner = |given: usize, end: usize| {
        let guessed = guess()?.ends().unwrap_or(table.first_pair);
        Ok::<_, Problem>(if guessed[end] == given { guessed[1 - end] } else { guessed[end] })
    };
    let ends = match (resolve(&table.options.source)?, resolve(&table.options.target)?) {
        (None, None) => return guess(),
        (Some(source), None) => [source, partner(source, 1)?],
        (None, Some(target)) => [partner(target, 0)?, target],
        (Some(source), Some(target)) => [source, target],
    };
    if ends[0] == ends[1] {
        return Err(Problem::usage("the source and the target are the same column").advise("to choose two", any_ends()));
    }
    Ok(Reading::Columns(ends))
}

/// The best first, and equals in the order in which they were listed.
fn rank(table: &Table<'_>, rules: &[&'static Rule<Evidence>]) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for reading in Reading::allowed_by(table) {
        let rules = rules.iter().copied().filter(|rule| rule.test.holds(table, reading)).collect();
        let candidate = Candidate { reading, rules };
        // A shape is in the running only if some rule speaks for it.
        if reading.ends().is_some() || candidate.points() > 0 {
            candidates.push(candidate);
        }
    }
    candidates.sort_by_key(|candidate| Reverse(candidate.points()));
    candidates
}

fn decide(table: &Table<'_>, ranked: Vec<Candidate>) -> Parsed<Reading> {
    // The first two columns are always among them.
    let best = &ranked[0];
    let runner_up = ranked[1..].iter().find(|candidate| !candidate.is_ruled_out());
    let leads_clearly = runner_up.is_none_or(|next| best.points() - next.points() >= CLEAR_LEAD);
    if best.is_settled() && best.points() > 0 && !best.is_ruled_out() && leads_clearly {
        return Ok(best.reading);
    }
    let mut refusal = refusal(table, &ranked);
    refusal.line = table.rows.first().map(|row| row.line);
    Err(refusal)
}

fn is_close(candidate: &Candidate, ranked: &[Candidate]) -> bool {
    ranked[0].points() - candidate.points() < HOPELESS_GAP
}

/// The best two readings that nothing speaks against.
fn offers<'a>(table: &Table<'_>, ranked: &'a [Candidate]) -> Vec<&'a Candidate> {
    let is_worth_a_mention = |candidate: &&Candidate| {
        candidate.objection().is_none() && (is_close(candidate, ranked) || candidate.reason_to_offer().is_some())
    };
    let mut offers: Vec<&Candidate> = ranked.iter().filter(is_worth_a_mention).take(2).collect();
    // Most users try the first, and once a table is in doubt its cells say more than the order of its columns.
    offers.sort_by_key(|candidate| {
        let comes_first = candidate.reading.ends().is_some_and(|ends| pairs::is_same_pair(ends, table.first_pair));
        Reverse(candidate.points() - if comes_first { BY_PLACE } else { 0 })
    });
    offers
}

/// Says what speaks against the obvious reading, and offers others.
fn refusal(table: &Table<'_>, ranked: &[Candidate]) -> Problem {
    let mut close = ranked.iter().filter(|candidate| is_close(candidate, ranked));
    let opposed = close.find_map(|candidate| Some((candidate.reading, candidate.objection()?)));
    let offered = offers(table, ranked);

    let mut problem = Problem::ambiguous("it is not clear how to read this table");
    if let Some(row) = table.rows.first() {
        problem.finding += &format!(", whose first row is {}", first_few(row.cells.iter().map(String::as_str)));
    }
    if let Some((reading, rule)) = opposed {
        problem.finding += &format!(". It is hardly {}, since {}", table.describe(reading), rule.sentence);
    }
    for candidate in &offered {
        problem.finding += &format!(". It may be {}", table.describe(candidate.reading));
        let reason =
            if is_close(candidate, ranked) { candidate.rules.first().copied() } else { candidate.reason_to_offer() };
        if let Some(rule) = reason {
            problem.finding += &format!(", since {}", rule.sentence);
        }
        problem.advice.extend(candidate.reading.advice(table));
    }
    match opposed.map(|(_, rule)| &rule.test.effect) {
        Some(Effect::RulesOut(remedy)) => remedy(problem),
        _ if offered.is_empty() => rules::choose_the_columns(problem),
        _ => problem,
    }
}
