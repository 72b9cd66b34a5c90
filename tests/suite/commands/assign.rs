use super::new_points::store_of;

const TWO_BLOBS: &str = "name,x,y\na,0,0\nb,1,0\nc,0,1\nd,1,1\ne,9,9\nf,10,9\ng,9,10\n";

fn rows(stdout: &str) -> Vec<(String, f64)> {
    let row =
        |line: &str| line.rsplit_once(',').map(|(start, last)| (start.to_owned(), last.parse().unwrap())).unwrap();
    stdout.lines().skip(1).map(row).collect()
}

#[test]
fn gives_each_point_a_group_and_a_confidence_and_changes_nothing() {
    let dir = store_of(TWO_BLOBS, "");
    dir.run("communities g.db --save groups").ok();
    let before = dir.read("g.db");
    let run = dir.pipe("assign g.db - --saved groups", "name,y,x\nz,9.4,9.3\na,0.5,0.4\nfar,500,500\n").ok();
    assert!(run.stdout.starts_with("node,cluster,confidence\n"));
    let (groups, confidences): (Vec<String>, Vec<f64>) = rows(&run.stdout).into_iter().unzip();
    assert_eq!(groups, ["z,2", "a,1", "far,2"]);
    assert!(confidences[0] > 0.6 && confidences[1] > 0.6 && confidences[2] < 0.001, "{confidences:?}");
    assert!(dir.read("g.db") == before);
}

#[test]
fn points_that_came_after_the_result_have_no_say_and_noise_has() {
    let dir = store_of(TWO_BLOBS, "");
    dir.run("communities g.db --save groups").ok();
    dir.run("clusters g.db --tau 0 --min-size 4 --save large").ok();
    assert_eq!(dir.pipe("assign g.db - --saved large", "9.5,9.5\n").ok().says("Gave 0 of 1").rows(), "0,,0.0");
    dir.pipe("add g.db - --points", "name,x,y\nh,11,11\ni,11,11.1\n").ok();
    let run = dir.pipe("assign g.db - --saved groups", "11,11\n").ok().says("the graph has changed");
    assert_eq!(rows(&run.stdout)[0].0, "0,2");
}

#[test]
fn listed_columns_are_taken_in_the_order_of_the_list() {
    let lopsided = "x,y\n0,9\n1,9\n0,8\n1,8\n9,0\n9,1\n8,0\n";
    for (of_the_import, flags, batch) in [
        ("", "--columns lat,lon", "lon,lat\n0,9\n"),
        ("", "--columns 2,1", "0,9\n"),
        ("--columns 2,1", "--columns 2,1", "9,0\n"),
        ("--columns y,x", "", "9,0\n"),
    ] {
        let dir = store_of(lopsided, of_the_import);
        dir.run("communities g.db --save groups").ok();
        assert_eq!(rows(&dir.pipe(&format!("assign g.db - --saved groups {flags}"), batch).ok().stdout)[0].0, "0,2");
    }
}

#[test]
fn what_cannot_be_assigned_is_an_error() {
    let dir = store_of(TWO_BLOBS, "");
    dir.run("communities g.db --save groups").ok();
    dir.run("assign g.db p.csv --saved other").exits(1).says("\"groups\"");
    dir.pipe("assign g.db - --saved groups", "1.5,2.5,3.5\n").exits(2).says("3 coordinate(s)");
    dir.write("new.csv", "1,2\n").run("assign g.db new.csv --saved groups -o new.csv").exits(1).says("not overwrite");
}
