//! Groups by strength on real data, against weighted Leiden's figures in `docs/quality.md`.

use std::collections::HashMap;

use snndb::{Basis, CommunityOptions, Input, Progress, ReadOptions, StrengthRule};

use super::levels::text;
use super::path;
use crate::support::adjusted_rand;

#[test]
#[ignore = "needs the public data"]
fn contacts_give_their_classes_better_than_weighted_leiden_does() {
    for name in ["high_school_2011", "office_2013", "primary_school"] {
        let options = ReadOptions::default().strength(StrengthRule::Sum);
        let input = Input::read(&[path(&format!("data/contacts/{name}.tsv"))], &options, &Progress::default()).unwrap();
        let weighted = input.graph.weigh(&Default::default()).unwrap();
        let found = weighted.communities(&CommunityOptions::default().by(Basis::Strength)).unwrap();

        let labels = text(&format!("data/contacts/{name}.labels"));
        let rows: Vec<(&str, &str)> = labels.lines().filter_map(|line| line.split_once('\t')).collect();
        let first_of = |class| rows.iter().position(|row| row.1 == class).unwrap() as u32;
        let known: HashMap<&str, u32> = rows.iter().map(|&(node, class)| (node, first_of(class))).collect();
        let members =
            found.clusters.iter().zip(0..).flat_map(|(group, number)| group.iter().map(move |node| (node, number)));
        let agreement = adjusted_rand(members.filter_map(|(node, number)| Some((*known.get(node.as_str())?, number))));
        assert!(agreement > 0.7, "{name}: {agreement}");
    }
}
