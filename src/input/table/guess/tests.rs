//! Each rule's example is its test.

use super::{Numbering, RULES, Rule, Table, decide, rank, row_numbers, second_thought, second_thoughts};
use crate::graph::GraphBuilder;
use crate::input::ReadOptions;
use crate::input::sink::Sink;
use crate::input::table::dialect::Dialect;
use crate::input::table::evidence::Row;
use crate::input::table::header;
use crate::input::table::header_signs::{SIGNS_ANYWHERE, SIGNS_AT_THE_TOP, SIGNS_IN_WORDS};
use crate::input::text::{Origin, Text};

fn with_table<T>(example: &str, look: impl FnOnce(&mut Table<'_>, &[Row]) -> T) -> T {
    let (options, mut builder) = (ReadOptions::default(), GraphBuilder::default());
    let mut text = Text::whole(example.to_owned(), Origin::File);
    let dialect = Dialect::read(&mut text, None, &mut Sink::new(&mut builder, &options)).unwrap();
    let rows = dialect.rows_of(&text.sample().unwrap());
    let heading = header::find(&rows, &dialect, &options).unwrap();
    look(&mut Table::new(&rows, &heading, &dialect, true, &options), &rows)
}

/// The reading that is taken, or the advice of the refusal.
fn verdict(example: &str, left_out: &str) -> String {
    let rules: Vec<_> = RULES.iter().filter(|rule| rule.name != left_out).collect();
    with_table(example, |table, _| match decide(table, rank(table, &rules)) {
        Ok(reading) => format!("{reading:?}"),
        Err(problem) => {
            let choices = problem.advice.iter().flat_map(|advice| &advice.choices);
            let values: Vec<&str> =
                choices.map(|choice| choice.value.as_deref().unwrap_or(choice.setting.name())).collect();
            format!("refused {}", values.join(" ")).trim_end().to_owned()
        }
    })
}

#[test]
fn each_example_is_read_rightly_and_otherwise_without_its_rule() {
    let expected = [
        ("named-ends", "Columns([2, 1])"),
        ("other-named-ends", "Columns([1, 2])"),
        ("after-row-numbers", "refused 2 3 1 2"),
        ("first-two", "Columns([0, 1])"),
        ("first-but-unnamed", "refused 1 2"),
        ("shared-names", "refused 2 3 1 2"),
        ("twin-names", "refused 1 2"),
        ("links-and-attributes", "refused knn 1 2"),
        ("times", "Columns([0, 1])"),
        ("category", "Columns([0, 1])"),
        ("source-after-target", "refused 1 2"),
        ("quantity", "refused 2 3"),
        ("late-from-and-to", "refused 1 2"),
        ("two-kinds", "refused 2 3"),
        ("name-and-id", "refused 3 4"),
        ("one-end-named", "refused source target"),
        ("id-and-quantity", "refused source target"),
        ("id-spaces", "refused true"),
        ("punctuation", "refused delimiter"),
        ("open-brackets", "refused"),
        ("cut-at-spaces", "refused"),
        ("cut-at-commas", "refused"),
        ("dict-as-target", "refused"),
        ("interactions", "Interactions(1)"),
        ("names-on-both-axes", "Matrix"),
        ("matrix-cells", "refused matrix"),
        ("block-of-numbers", "refused matrix true"),
        ("measurements", "refused true"),
        ("two-long-rows", "refused true"),
        ("marked-lists", "refused adjlist"),
        ("ragged-rows", "refused adjlist"),
        ("a-row-for-each-node", "Lists"),
        ("counted-lists", "refused"),
        ("triangle", "refused"),
        ("node-and-neighbours", "refused adjlist 1 2"),
        ("row-numbers-as-neighbours", "refused knn 1 2"),
        ("ragged-row-numbers", "refused knn"),
        ("neighbours-and-distances", "refused knn"),
        ("node-and-distances", "refused adjlist"),
    ];
    let found: Vec<_> = RULES.iter().map(|rule| (rule.name, verdict(rule.example, ""))).collect();
    assert_eq!(found, expected.map(|(name, verdict)| (name, verdict.to_owned())));
    let is_idle = |rule: &&Rule<_>| verdict(rule.example, rule.name) == verdict(rule.example, "");
    assert_eq!(RULES.iter().filter(is_idle).map(|rule| rule.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_example_of_a_header_shows_its_sign_and_no_other() {
    let signs = || SIGNS_ANYWHERE.iter().chain(SIGNS_AT_THE_TOP).chain(SIGNS_IN_WORDS);
    for sign in signs() {
        with_table(sign.example, |table, rows| {
            let holding: Vec<&str> =
                signs().filter(|other| (other.test)(&rows[0], &rows[1..])).map(|other| other.name).collect();
            assert_eq!((holding, table.heading.line), (vec![sign.name], Some(1)));
        });
    }
}

#[test]
fn each_example_of_row_numbers_is_decided_by_its_sign() {
    for sign in row_numbers::SIGNS {
        with_table(sign.example, |table, _| {
            let is_sure = sign.test.0 == Numbering::Sure;
            assert_eq!(table.first_pair, if is_sure { [1, 2] } else { [0, 1] }, "{}", sign.name);
            table.usable = vec![0, 1, 2];
            assert_eq!(row_numbers::sign_in_first_column(table).map(|found| found.name), Some(sign.name));
        });
    }
}

#[test]
fn each_example_of_a_second_thought_is_read_with_that_warning() {
    for sign in second_thoughts::SIGNS {
        let ends = if sign.name == "skipped-ids" { [1, 2] } else { [0, 1] };
        assert_eq!(verdict(sign.example, ""), format!("Columns({ends:?})"), "{}", sign.name);
        let warning = with_table(sign.example, |table, _| second_thought(table, ends));
        assert!(warning.is_some_and(|warning| warning.finding.ends_with(sign.sentence)), "{}", sign.name);
    }
}

#[test]
fn the_manual_gives_each_rule_as_it_stands_here() {
    use super::Effect::{Offers, Opposes, RulesOut, Settles, Supports};

    let manual = include_str!("../../../../docs/formats.md");
    let mut rows = Vec::new();
    for sign in SIGNS_ANYWHERE.iter().chain(SIGNS_AT_THE_TOP).chain(SIGNS_IN_WORDS) {
        rows.push(format!("| {} | {} |", sign.name, sign.sentence));
    }
    for sign in second_thoughts::SIGNS {
        rows.push(format!("| {} | {} |", sign.name, sign.sentence));
    }
    for sign in row_numbers::SIGNS {
        let effect = match sign.test.0 {
            Numbering::Sure => "skipped",
            Numbering::Faint => "warning",
            _ => "in doubt",
        };
        rows.push(format!("| {} | {effect} | {} |", sign.name, sign.sentence));
    }
    for rule in RULES {
        let effect = match rule.test.effect {
            Settles(points) => format!("+{points}, settles"),
            Supports(points) => format!("+{points}"),
            Opposes(points) => format!("−{points}"),
            Offers => "offers".into(),
            RulesOut(_) => "rules out".into(),
        };
        rows.push(format!("| {} | {effect} | {} |", rule.name, rule.sentence));
    }
    rows.retain(|row| !manual.contains(row));
    assert!(rows.is_empty(), "docs/formats.md lacks:\n{}", rows.join("\n"));
}
