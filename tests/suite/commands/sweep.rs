use crate::support::{FIVE_NODES, Workdir, clique, lines_of};

#[test]
fn has_a_row_for_each_count() {
    let run = Workdir::with_store(FIVE_NODES).run("sweep g.db").ok();
    assert_eq!(
        run.stdout,
        "tau,clusters,clustered,largest,modularity\n0,1,5,5,0.0\n1,1,5,5,0.0\n2,1,4,4,-0.03125\n3,1,2,2,-0.2109375\n"
    );
}

#[test]
fn step_sets_the_grid() {
    let dir = Workdir::with_store(FIVE_NODES);
    let taus = |flags| {
        dir.run(&format!("sweep g.db {flags}"))
            .ok()
            .stdout
            .lines()
            .skip(1)
            .map(|row| row.split(',').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(taus("--step 2"), ["0", "2"]);
    assert_eq!(taus("--by cosine --step 0.3"), ["0.0", "0.3", "0.6", "0.9"]);
    for flags in ["--step 0", "--step 0.5", "--step NaN", "--by cosine --step 2", "--by jaccard --step 0"] {
        dir.run(&format!("sweep g.db {flags}")).exits(2).says("is not valid");
    }
}

#[test]
fn a_table_is_short_and_marks_the_best_row() {
    let dir = Workdir::with_store(&lines_of(clique(0..60).chain(clique(60..120)).chain([(0, 60)])));
    let table = dir.run("sweep g.db --format table").ok().says("of 59 thresholds").stdout;
    assert!(table.lines().count() <= 23, "{table}");
    let marked: Vec<_> =
        table.lines().filter(|row| row.ends_with("<- best")).map(|row| row.split_whitespace().next()).collect();
    assert_eq!(marked, [Some("1")]);
}

#[test]
fn the_best_threshold_is_the_one_that_auto_takes() {
    let dir = Workdir::with_store(include_str!("../../../examples/ingredients.csv"));
    for (score, step) in [("count", "4"), ("jaccard", "0.37"), ("cosine", "0.37")] {
        let table = dir.run(&format!("sweep g.db --by {score} --step {step} --format table")).ok().stdout;
        let best: Vec<&str> = table.lines().find(|row| row.ends_with("<- best")).unwrap().split_whitespace().collect();
        let auto = dir.run(&format!("clusters g.db --by {score} --tau auto")).ok();
        auto.says(&format!("Chose tau {} by", best[0])).says(&format!("{} clusters with {} nodes", best[1], best[2]));
        let csv =
            dir.run(&format!("sweep g.db --by {score} --step {step}")).ok().says(&format!("at tau {}\n", best[0]));
        assert_eq!(csv.stdout.lines().count() + 1, table.lines().count(), "the best is off this grid");
    }
}

#[test]
fn says_so_if_no_threshold_is_any_good() {
    Workdir::with_store(FIVE_NODES).run("sweep g.db").ok().says("no threshold divides");
    let two_cliques = Workdir::with_store(&lines_of(clique(0..5).chain(clique(5..10))));
    assert!(!two_cliques.run("sweep g.db").ok().stderr.contains("note"));
}
