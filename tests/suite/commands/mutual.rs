use crate::support::Workdir;

#[test]
fn credits_the_linking_pages_and_ignores_self_links_and_repeats() {
    let dir = Workdir::with_store("a t\nb t\nc t\nc t\nt t\nc s\nb s\n");
    for method in ["", "--method crs", "--method dense"] {
        let run = dir.run(&format!("mutual g.db {method}")).ok().says("Total: 4 mutual links");
        assert_eq!(run.stdout, "node,involvements\nb,3\nc,3\na,2\ns,0\nt,0\n");
        assert_eq!(dir.rows(&format!("mutual g.db --top 1 {method}")), "b,3");
        assert_eq!(dir.rows(&format!("mutual g.db --top 99 {method}")), run.rows());
    }
}

#[test]
fn a_file_that_says_it_is_undirected_gets_a_note() {
    let dir = Workdir::with_store("# Undirected graph\n1 2\n1 3\n2 3\n");
    dir.run("mutual g.db").ok().says("Total: 1 mutual link").says("note: g.txt says").says("--undirected");
    for command in ["similar g.txt 1 --via out", "export g.db nodes", "info g.db"] {
        dir.run(command).ok().says("--undirected");
    }
    assert!(!dir.run("mutual g.txt --undirected").ok().says("Total: 3").stderr.contains("note"));
    for content in ["# Directed graph\n1 2\n1 3\n", "# undirected\n1 2\n2 1\n"] {
        assert!(!Workdir::with_store(content).run("mutual g.db").ok().stderr.contains("note"));
    }
}
