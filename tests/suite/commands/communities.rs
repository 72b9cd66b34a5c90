use crate::support::{FIVE_NODES, Workdir, band, clique, lines_of};

/// A 5-clique with a node that hangs on it, a 4-clique, an edge between the two, and a node with no edge.
const GROUPS: &str =
    "a b\na c\na d\na e\nb c\nb d\nb e\nc d\nc e\nd e\nx e\n1 2\n1 3\n1 10\n2 3\n2 10\n3 10\n3 a\nz z\n";
const MEMBERS: &str = "a,1,6 b,1,6 c,1,6 d,1,6 e,1,6 x,1,6 1,2,4 2,2,4 3,2,4 10,2,4";
const SUMMARY: &str = "cluster,size,inner_edges,outer_edges,top_nodes\n1,6,11,1,e; a; b\n2,4,6,1,1; 2; 3\n";

#[test]
fn lists_each_node_with_an_edge_and_says_what_it_found() {
    let dir = Workdir::with_store(GROUPS);
    let run = dir.run("communities g.db").ok().says("2 groups with 10 nodes; modularity 0.406");
    assert_eq!((run.stdout.lines().next(), run.rows().as_str()), (Some("node,cluster,size"), MEMBERS));
    assert!(!run.stderr.contains("warning"));
    assert_eq!(dir.pipe("communities -", GROUPS).ok().rows(), MEMBERS);
    for flags in ["--tau auto --attach --by cosine", "--tau 2 --refine"] {
        assert_eq!(dir.rows(&format!("clusters g.db {flags}")), MEMBERS);
    }
}

#[test]
fn a_kept_result_lists_and_sums_up_as_it_was_found() {
    let dir = Workdir::with_store(GROUPS);
    assert_eq!(dir.run("communities g.db --summary --save found").ok().stdout, SUMMARY);
    assert_eq!(dir.run("clusters g.db --saved found --summary").ok().stdout, SUMMARY);
    assert_eq!(dir.rows("clusters g.db --saved found"), MEMBERS);
    dir.run("communities g.db --resolution 100 --save fine").ok().says("10 groups");
    assert_eq!(
        dir.sql("SELECT method, clusters FROM clusterings ORDER BY name"),
        "communities by modularity at resolution 100,10 communities,2"
    );
    dir.run("check g.db").ok();
}

#[test]
fn warns_of_no_structure_and_notes_a_continuum() {
    Workdir::with_store(FIVE_NODES).run("communities g.db").ok().says("warning: the graph shows no more structure");
    Workdir::with_store(&lines_of(band(600, 4))).run("communities g.db").ok().says("note: the groups run into");
    assert_eq!(Workdir::with_store("a a\nb b\n").run("communities g.db").ok().says("0 groups").rows(), "");
}

#[test]
fn a_resolution_must_be_above_zero_and_the_weights_current() {
    let dir = Workdir::with_store(GROUPS);
    for resolution in ["0", "-1", "nan", "inf", "x"] {
        dir.run(&format!("communities g.db --resolution {resolution}")).exits(2).says("a number above 0");
    }
    dir.client().execute_batch("INSERT INTO links VALUES ('x', 'z')").unwrap();
    dir.run("communities g.db").exits(1).says("compute");
}

/// Four 5-cliques. The first two are joined by five edges, so are the last two, and one edge joins the pairs.
fn two_pairs_of_cliques() -> Workdir {
    let cliques = (0..4).flat_map(|place| clique(5 * place..5 * place + 5));
    let rungs = (0..5).chain(10..15).map(|node| (node, node + 5));
    Workdir::with_store(&lines_of(cliques.chain(rungs).chain([(9, 10)])))
}

fn sizes(dir: &Workdir, flags: &str) -> Vec<String> {
    let rows = dir.rows(&format!("communities g.db --summary {flags}"));
    let row_starts = rows.split(' ').filter(|piece| piece.contains(','));
    row_starts.map(|row| row.split(',').nth(1).unwrap().to_owned()).collect()
}

#[test]
fn lists_the_levels_and_gives_any_of_them() {
    let dir = two_pairs_of_cliques();
    let run = dir.run("communities g.db --levels --format table").ok().says("2 levels of 20 nodes");
    let cells: Vec<&str> = run.stdout.split_whitespace().collect();
    assert_eq!(
        cells.join(" "),
        "level clusters median_size largest modularity default 1 2 10.0 10 0.4804 false 2 4 5.0 5 0.5342 true"
    );
    assert_eq!(sizes(&dir, "--level 1"), ["10", "10"]);
    assert_eq!(sizes(&dir, "--level 2"), ["5", "5", "5", "5"]);
    let default = dir.run("communities g.db").ok().says("This is level 2 of 2; --levels lists them");
    assert_eq!(default.stdout, dir.run("communities g.db --level 2").ok().stdout);
    assert_eq!(default.stdout, dir.run("communities g.db -q").ok().stdout);
    assert_eq!(sizes(&dir, "-q --level 1"), ["10", "10"]);
    assert_eq!(sizes(&dir, "--level 1 --max-size 9"), ["5", "5", "5", "5"]);
    assert_eq!(sizes(&dir, "--level 1 --max-size 10"), ["10", "10"]);
    assert_eq!(Workdir::with_store("a a\n").rows("communities g.db --levels"), "1,0,0.0,0,0.0,true");
}

#[test]
fn a_level_out_of_range_and_flags_that_clash_are_wrong_usage() {
    let dir = two_pairs_of_cliques();
    for level in ["0", "3"] {
        dir.run(&format!("communities g.db --level {level} --save kept")).exits(2).says("levels are 1 to 2");
    }
    dir.run("communities g.db --level -1").exits(2).says("numbered from 1");
    dir.run("communities g.db --max-size 0").exits(2);
    for other in ["--level 1", "--max-size 5", "--confidence", "--summary", "--resolution 1"] {
        dir.run(&format!("communities g.db --levels {other}")).exits(2).says("cannot be used with");
    }
    for other in ["--level 1", "--max-size 5"] {
        dir.run(&format!("communities g.db --resolution 1 {other}")).exits(2).says("cannot be used with");
    }
    assert_eq!(dir.sql("SELECT count(*) FROM clusterings"), "0");
}

#[test]
fn keeps_each_level_and_drops_those_that_an_earlier_run_had_beyond_them() {
    let dir = two_pairs_of_cliques();
    let kept = || dir.sql("SELECT name, method, clusters FROM clusterings ORDER BY name");
    dir.run("communities g.db --levels --save k").ok().says("Kept the levels as \"k.1\" to \"k.2\"");
    dir.run("communities g.db --level 1 --max-size 5 --save k.3").ok();
    assert_eq!(dir.rows("clusters g.db --saved k.2"), dir.rows("communities g.db --level 2"));
    let own = "k.3,\"communities at level 1, of at most 5 nodes\",4";
    assert_eq!(kept(), format!("k.1,communities at level 1,2 k.2,communities at level 2,4 {own}"));

    dir.pipe("remove g.db -", &lines_of(clique(0..20).filter(|&(a, b)| a.max(b) >= 5))).ok();
    dir.run("communities g.db --levels --save k").ok().says("Kept the result as \"k.1\"");
    assert_eq!(kept(), format!("k.1,communities at level 1,1 {own}"));
    dir.run("check g.db").ok();
}

#[test]
fn confidence_is_a_last_column_and_in_a_summary_the_mean() {
    let dir = Workdir::with_store("a b\nb c\nc a\nx y\n");
    let table = |flags: &str| {
        let run = dir.run(&format!("communities g.db --confidence --format table {flags}")).ok();
        run.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(table(""), "node cluster size confidence a 1 3 0.64 b 1 3 0.64 c 1 3 0.64 x 2 2 0.4444 y 2 2 0.4444");
    assert!(table("--summary").ends_with("top_nodes confidence 1 3 3 0 a; b; c 0.64 2 2 1 0 x; y 0.4444"));
}

#[test]
fn points_to_max_size_only_for_a_large_group_that_splits_well() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut noise = |draws: usize| (0..draws).map(|_| (rng.u32(..600), rng.u32(..600))).collect::<Vec<_>>();
    let apart = || (0..20).flat_map(|place| clique(600 + 10 * place..610 + 10 * place));
    let triangles = (0..200).flat_map(|place| clique(3 * place..3 * place + 3));

    let dir = Workdir::with_store(&lines_of(triangles.chain(noise(1200)).chain(apart())));
    dir.run("communities g.db").ok().says("one group holds 600 of the 800 nodes, and splits well; --max-size");
    assert!(!dir.run("communities g.db --max-size 700").ok().stderr.contains("splits well"));
    let random = Workdir::with_store(&lines_of(noise(3000).into_iter().chain(apart())));
    assert!(!random.run("communities g.db").ok().says("21 groups").stderr.contains("--max-size"));
}

#[test]
fn from_keeps_the_numbers_and_says_what_changed() {
    let cliques = [0..9, 10..17, 20..26, 30..35, 40..44];
    let dir = Workdir::with_store(&lines_of(cliques.into_iter().flat_map(clique)));
    let kept = dir.rows("communities g.db --save n");
    assert_eq!(dir.run("communities g.db --from n").ok().says("0 nodes moved").says("No group is new").rows(), kept);

    // No `compute` follows these.
    let edits = "DELETE FROM links WHERE source + 0 < 5 AND target + 0 >= 5; DELETE FROM nodes WHERE node + 0 >= 40;
        INSERT INTO links SELECT a.node, b.node FROM nodes a, nodes b WHERE a.node / 10 = 2 AND b.node / 10 = 3;
        INSERT INTO links VALUES (50, 51), (51, 52), (52, 50)";
    dir.client().execute_batch(edits).unwrap();
    let run = dir.run("communities g.db --from n --save n --summary --confidence").ok();
    let numbers_and_sizes = run.stdout.lines().skip(1).map(|row| row.split(',').take(2).collect::<Vec<_>>().join(":"));
    assert_eq!(numbers_and_sizes.collect::<Vec<_>>(), ["1:5", "2:7", "3:11", "6:4", "7:3"]);
    run.says(
        "9 nodes moved, and 3 new\nNew groups: 7\nGone groups: 5\nSplit groups: 6 from 1\nMerged groups: 4 into 3\n",
    );
    dir.run("communities g.db --from n --save n").ok();
    assert_eq!(dir.sql("SELECT method, is_current FROM clusterings"), "\"communities, carried on\",1");
}

#[test]
fn from_needs_kept_communities_and_takes_no_scale() {
    let dir = Workdir::with_store(&lines_of(clique(0..5)));
    dir.run("clusters g.db --tau 1 --save exact").ok();
    dir.run("communities g.db --levels --save n").ok();
    dir.run("communities g.db --from n.1").ok();
    dir.run("communities g.db --from exact").exits(2).says("(clusters by count at tau 1) cannot be started from");
    dir.run("communities g.db --from other").exits(1).says("\"exact\"");
    dir.run("communities g.txt --from n.1").exits(2).says("only a store keeps results");
    for scale in ["--level 1", "--levels", "--max-size 3", "--resolution 2"] {
        dir.run(&format!("communities g.db --from n.1 {scale}")).exits(2).says("cannot be used with");
    }
    dir.pipe("import g.db - --replace", "a b\n").ok();
    dir.run("communities g.db --from n.1").exits(1).says("nothing to start from");
}
