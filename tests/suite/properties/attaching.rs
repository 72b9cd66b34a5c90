use snndb::{ClusterOptions, CountOptions, Score, Threshold};

use crate::support::{Model, for_each_seed, on_threads};

#[test]
fn attaching_keeps_the_cores_and_covers_their_components() {
    for_each_seed(60, |rng| {
        let model = Model::random(rng);
        let score = *rng.choice(Score::ALL).unwrap();
        let tau = rng.choice(model.thresholds(score)).unwrap();
        let mut options = ClusterOptions::at(Threshold::new(score, tau).unwrap());
        options.attach = true;
        let grown = model.graph().weigh(&CountOptions::default()).unwrap().clusters(&options).unwrap().clusters;
        let home = |name: &str| grown.iter().position(|members| members.iter().any(|member| member == name));

        let cores: Vec<_> = model.clusters(score, tau).into_iter().filter(|cluster| cluster.len() >= 3).collect();
        for (index, core) in cores.iter().enumerate() {
            assert!(core.iter().all(|name| home(name) == home(core[0])));
            assert!(cores[..index].iter().all(|other| home(other[0]) != home(core[0])));
            let component =
                model.clusters(score, 0.0).into_iter().find(|component| component.contains(&core[0])).unwrap();
            assert!(component.iter().all(|name| home(name).is_some()));
        }
    });
}

#[test]
fn the_chosen_tau_reproduces_the_communities_on_any_number_of_threads() {
    for_each_seed(40, |rng| {
        let weighted = Model::random(rng).graph().weigh(&CountOptions::default()).unwrap();
        let mut automatic = ClusterOptions::auto(*rng.choice(Score::ALL).unwrap());
        automatic.refine = true;
        let chosen = weighted.clusters(&automatic).unwrap();
        let mut fixed = ClusterOptions::at(chosen.threshold);
        fixed.refine = true;
        assert_eq!(weighted.clusters(&fixed).unwrap(), chosen);
        assert_eq!(on_threads(5, || weighted.clusters(&automatic)).unwrap(), chosen);
    });
}
