//! Runs the manual: each `console` block's commands, and each `sql` block, must print what the page shows.

use std::fs;
use std::path::Path;

use crate::support::{FIVE_NODES, Workdir};

fn page(name: &str) -> String {
    fs::read_to_string(format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap().replace("\r\n", "\n")
}

/// Each fenced block's language and content.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect()
}

#[cfg(unix)] // It needs sh.
fn run_page(name: &str, run_sql: impl Fn(&Workdir, &str) -> String) -> usize {
    let (dir, text) = (Workdir::new(), page(name));
    fs::create_dir(dir.path("examples")).unwrap();
    for sample in ["examples/ingredients.csv", "examples/atoll.csv", "examples/questions.csv"] {
        dir.write(sample, page(sample));
    }
    let (blocks, mut runs) = (blocks(&text), 0);
    for (index, &(language, content)) in blocks.iter().enumerate() {
        if language == "sql" {
            let expected = blocks.get(index + 1).filter(|block| block.0 == "text").map_or("", |block| block.1);
            assert_eq!(
                run_sql(&dir, content).split_whitespace().collect::<Vec<_>>(),
                expected.split_whitespace().collect::<Vec<_>>(),
                "{content}"
            );
            runs += 1;
        }
        for example in format!("\n{content}").split("\n$ ").skip(1).filter(|_| language == "console") {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            // The pages show a terminal, and this is a pipe.
            let prints_rows = [
                "sweep",
                "cluster",
                "clusters",
                "communities",
                "sql",
                "export",
                "compare",
                "assign",
                "similar",
                "neighbors",
            ]
            .iter()
            .any(|name| command.starts_with(&format!("snndb {name} ")) && !command.contains(" graphml "));
            let run = dir.shell(&format!("{command} {} 2>&1", if prints_rows { "--format table" } else { "" })).ok();
            assert_eq!(run.stdout.trim_end(), expected.trim_end(), "{name}: {command}");
            runs += 1;
        }
    }
    runs
}

#[cfg(unix)] // It needs sh.
#[test]
fn the_examples_print_what_the_pages_show() {
    for name in [
        "README.md",
        "docs/definitions.md",
        "docs/clusters.md",
        "docs/sql.md",
        "docs/labels.md",
        "docs/points.md",
        "docs/communities.md",
        "docs/nightly.md",
        "docs/ranking.md",
        "docs/strengths.md",
    ] {
        assert!(
            run_page(name, |dir, query| dir.run_with("sql food.db --write --format table", query).ok().stdout) >= 2,
            "{name}"
        );
    }
}

#[cfg(unix)] // It needs sh.
#[test]
#[ignore = "needs the sqlite3 command"]
fn the_sql_page_runs_in_stock_sqlite() {
    run_page("docs/sql.md", |dir, query| {
        dir.write("query.sql", query).shell("sqlite3 -bail -header -separator ' ' food.db < query.sql").ok().stdout
    });
}

#[test]
fn the_readmes_first_command_runs() {
    let readme = page("README.md");
    let line = readme.lines().find_map(|line| line.strip_prefix("cargo run --release -- ")).unwrap();
    let output = Workdir::new()
        .command(line.split('#').next().unwrap())
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert_eq!(crate::support::Run::from(output).ok().says("4 clusters").stdout.lines().count(), 29);
}

#[test]
fn every_command_and_flag_is_in_the_reference_and_has_an_example() {
    let (dir, reference) = (Workdir::new(), page("docs/commands.md"));
    let help = dir.run("--help").ok().stdout;
    let listed = help.lines().take_while(|line| *line != "Options:");
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|word| !["", "help"].contains(word))
        .collect();
    assert!(commands.len() >= 18, "{commands:?}");
    let words = |text: &str| {
        text.split(|character: char| !character.is_alphanumeric() && character != '-')
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let documented = words(&reference);
    for command in commands {
        let is_heading = |line: &str| {
            line.starts_with("###") && [" ", "`"].iter().any(|after| line.contains(&format!("`{command}{after}")))
        };
        assert!(reference.lines().any(is_heading), "docs/commands.md lacks {command}");
        let help = dir.run(&format!("{command} --help")).ok().stdout;
        assert!(
            help.contains(&format!("\n  snndb {command} "))
                && (help.contains("Output columns") || help.contains("Output: ")),
            "{help}"
        );
        for flag in words(&help).iter().filter(|word| word.starts_with("--")) {
            assert!(documented.contains(flag), "docs/commands.md lacks {flag} of {command}");
        }
    }
}

#[test]
fn the_recursive_query_takes_an_integer_for_a_name() {
    let text = page("docs/sql.md");
    let (_, query) = blocks(&text).into_iter().find(|(_, block)| block.contains("WITH RECURSIVE")).unwrap();
    assert_eq!(Workdir::with_store(FIVE_NODES).sql(&query.replace("'miso'", "2")), "2 3");
}

#[cfg(unix)] // It needs sh.
#[test]
#[ignore = "needs the sqlite3 command"]
fn a_table_of_another_database_is_imported_as_the_sql_page_says() {
    let (dir, text) = (Workdir::new(), page("docs/sql.md"));
    let (_, recipe) = blocks(&text).into_iter().find(|(_, block)| block.contains("shop.db")).unwrap();
    dir.shell(
        "sqlite3 shop.db \"CREATE TABLE orders (id, buyer, seller); INSERT INTO orders VALUES (1, 'Ann, B', 7)\"",
    )
    .ok();
    dir.shell(recipe).ok();
    assert_eq!(dir.run("export trade.db links").ok().stdout, "source,target\n\"Ann, B\",7\n");
}

/// As GitHub makes one of a heading.
fn anchor(heading: &str) -> String {
    let is_kept = |character: &char| character.is_alphanumeric() || " -_".contains(*character);
    heading.trim_start_matches('#').trim().to_lowercase().chars().filter(is_kept).collect::<String>().replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = vec![root.join("README.md"), root.join("CONTRIBUTING.md")];
    pages.extend(root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path()));
    for page in pages.iter().filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        for after in fs::read_to_string(page).unwrap().split("](").skip(1) {
            let (link, _) = after.split_once(')').unwrap();
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| text.lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            let is_found =
                if heading.is_empty() { target.exists() } else { fs::read_to_string(target).is_ok_and(has_heading) };
            assert!(is_found, "{}: {link}", page.display());
        }
    }
}
