use fastrand::Rng;
use snndb::{Graph, Input, InputFormat, ReadOptions};

use super::binary_files::{Values, parquet, workbook, workbook_parts, zip, zip_of_parts};
use super::{options, read_as};
use crate::support::for_each_seed;

/// An undirected graph on the nodes 1 to `nodes`.
struct Sample {
    nodes: u32,
    edges: Vec<(u32, u32)>,
}

impl Sample {
    fn random(rng: &mut Rng) -> Self {
        let nodes = rng.u32(2..25);
        let mut edges: Vec<_> = crate::support::clique(1..nodes + 1).collect();
        rng.shuffle(&mut edges);
        edges.truncate(rng.usize(1..60));
        Self { nodes, edges }
    }

    fn graph(&self) -> Graph {
        crate::support::numbered_graph(self.links())
    }

    /// Each edge both ways, and each node to itself.
    fn links(&self) -> impl Iterator<Item = (u32, u32)> {
        self.edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).chain((1..=self.nodes).map(|node| (node, node)))
    }

    fn sheet(&self) -> String {
        self.links().fold("source|target".to_owned(), |rows, (a, b)| rows + &format!("\n{a}|{b}.0"))
    }

    fn written(&self, format: InputFormat, line_end: &str) -> Vec<u8> {
        match format {
            InputFormat::Xlsx => workbook(&[("S", &self.sheet())]),
            InputFormat::Parquet => {
                let (sources, targets) = self.links().map(|(a, b)| (Some(i64::from(a)), Some(f64::from(b)))).unzip();
                parquet(&[("src", Values::Integers(sources)), ("dst", Values::Reals(targets))])
            }
            _ => self.as_text(format).replace('\n', line_end).into_bytes(),
        }
    }

    fn as_text(&self, format: InputFormat) -> String {
        let (n, m) = (self.nodes, self.edges.len());
        let edges = |line: fn(u32, u32) -> String| self.edges.iter().map(|&(a, b)| line(a, b)).collect::<String>();
        let nodes = |line: &dyn Fn(u32) -> String| (1..=n).map(line).collect::<String>();
        let neighbors = |node| {
            self.edges
                .iter()
                .flat_map(|&(a, b)| [(a, b), (b, a)])
                .filter(|edge| edge.0 == node)
                .map(|edge| format!(" {}", edge.1))
                .collect::<String>()
        };
        match format {
            InputFormat::EdgeList => format!(
                "source,\"target\",weight\n{}{}",
                edges(|a, b| format!("{a},{b},1\n\"{b}\",{a},0.5\n")),
                nodes(&|a| format!("{a},{a},1\n"))
            ),
            InputFormat::MatrixMarket => format!(
                "%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n{}",
                edges(|a, b| format!("{b} {a}\n"))
            ),
            InputFormat::Pajek => format!(
                "*Vertices {n}\n{}*Edges\n{}",
                nodes(&|a| format!("{a} \"{a}\"\n")),
                edges(|a, b| format!("{a} {b} 1\n"))
            ),
            InputFormat::Metis => format!("{n} {m}\n{}", nodes(&|a| format!("{}\n", neighbors(a)))),
            InputFormat::Dimacs => format!("c sample\np edge {n} {m}\n{}", edges(|a, b| format!("e {a} {b}\n"))),
            InputFormat::Sif => {
                nodes(&|a| if neighbors(a).is_empty() { format!("{a}\n") } else { format!("{a} pp{}\n", neighbors(a)) })
            }
            InputFormat::Gml => format!(
                "graph [\n{}{}]",
                nodes(&|a| format!("node [ id -{a} label \"{a}\" ]\n")),
                edges(|a, b| format!("edge [ source -{a} target -{b} ]\n"))
            ),
            InputFormat::GraphMl => {
                format!(
                    "<graphml><graph edgedefault=\"undirected\">{}{}</graph></graphml>",
                    nodes(&|a| format!("<node id=\"{a}\"/>")),
                    edges(|a, b| format!("<edge source=\"{a}\" target=\"{b}\"/>"))
                )
            }
            InputFormat::Gexf => format!(
                "<gexf><graph><nodes>{}</nodes>\n<edges>{}</edges></graph></gexf>",
                nodes(&|a| format!("<node id=\"n{a}\" label=\"{a}\"/>")),
                edges(|a, b| format!("<edge source=\"n{a}\" target=\"n{b}\" weight=\"2\"/>"))
            ),
            InputFormat::Json => format!(
                "{{\"directed\": false,\n\"nodes\": [{}],\n\"links\": [{}]}}",
                nodes(&|a| format!("{{\"id\": {a}}},")).trim_end_matches(','),
                edges(|a, b| format!("\n{{\"source\": {a}, \"target\": {b}, \"value\": 2}},")).trim_end_matches(',')
            ),
            InputFormat::AdjacencyList => nodes(&|a| format!("{a}{}\n", neighbors(a))),
            InputFormat::NearestNeighbors => nodes(&|a| format!("{a}{} -1\n", neighbors(a))),
            InputFormat::Matrix => {
                let cell = |a, b| format!(",{}", u8::from(self.links().any(|link| link == (a, b))));
                nodes(&|b| format!(",{b}")) + &nodes(&|a| format!("\n{a}{}", nodes(&|b| cell(a, b))))
            }
            _ => panic!("{format} has no writer here"),
        }
    }
}

#[test]
fn a_random_graph_reads_back_from_every_format() {
    for_each_seed(200, |rng| {
        let sample = Sample::random(rng);
        for &format in InputFormat::ALL {
            let mut bytes = sample.written(format, rng.choice(["\n", "\r\n", "\r"]).unwrap());
            let text = String::from_utf8_lossy(&bytes).into_owned();
            if rng.u8(..10) == 0 {
                bytes = zip(&[("file", &bytes)]);
            }
            // All others are told by content alone.
            let needs_a_name = matches!(format, InputFormat::AdjacencyList | InputFormat::NearestNeighbors)
                || (format == InputFormat::Matrix && sample.nodes < 3);
            let input = read_as("file", &bytes, &options(|options| options.format = needs_a_name.then_some(format)));
            assert!(input.graph == sample.graph() && input.warnings.is_empty(), "{format}: {text:?} gave {input:?}");
        }
    });
}

/// The guesses must not trip over regular shapes, which look like row numbers or like two kinds of name.
#[test]
fn plain_lists_of_any_shape_read_back_whatever_follows_the_ends() {
    const WORDS: [&str; 7] = ["Ash", "Elm", "Oak", "Fir", "Yew", "Bay", "Box"];
    for_each_seed(400, |rng| {
        let (nodes, shape) = (rng.choice([60, 300]).unwrap(), rng.u8(..5));
        let pairs: Vec<(usize, usize)> = (1..nodes)
            .map(|node| match shape {
                0 => (node, (node + 1) % nodes),
                1 => (node, rng.usize(..node)),
                2 => (0, node),
                3 => (rng.usize(..nodes), nodes + rng.usize(..nodes)),
                _ => (rng.usize(..nodes), rng.usize(..nodes)),
            })
            .collect();
        let (separator, naming, extra) = (rng.choice([",", ";", "\t", " "]).unwrap(), rng.u8(..3), rng.u8(..5));
        let name = |node: usize| match naming {
            0 => node.to_string(),
            1 if separator != " " => format!("{} {}{}", WORDS[node % 7], WORDS[node / 7 % 7], "s".repeat(node / 49)),
            _ => format!("n{node}"),
        };
        let mut text = String::new();
        for &(source, target) in &pairs {
            let extras = [
                rng.u8(1..6).to_string(),
                format!("{:.3}", rng.f64()),
                rng.u32(1_600_000_000..1_700_000_000).to_string(),
                WORDS[rng.usize(..2)].to_lowercase(),
            ];
            let fields: Vec<String> =
                [name(source), name(target)].into_iter().chain(extras.get(extra as usize).cloned()).collect();
            text += &(fields.join(separator) + "\n");
        }
        let expected = Graph::from_links(pairs.iter().map(|&(source, target)| (name(source), name(target)))).unwrap();
        assert!(read_as("file", &text, &ReadOptions::default()).graph == expected, "{text}");
    });
}

/// Set `SNNDB_FUZZ_SEEDS` for a longer run.
#[test]
fn mangled_files_never_panic() {
    const PIECES: [&str; 30] = [
        "\"",
        "\"\"",
        "\n",
        "\r",
        "\t",
        " ",
        ",",
        ";",
        "#",
        "%",
        "[",
        "]",
        "<",
        ">",
        "&",
        "&#",
        "*",
        "{",
        "}",
        "-",
        "0",
        "99999999999",
        "é",
        "\u{FEFF}",
        "\u{A0}",
        "\n*Matrix\n",
        "\n*Arcslist\n",
        "sep=",
        "# Nodes: 3\n",
        ":",
    ];
    let seeds = std::env::var("SNNDB_FUZZ_SEEDS").map_or(6000, |seeds| seeds.parse().unwrap());
    let outcomes = std::cell::Cell::new([0, 0]);
    for_each_seed(seeds, |rng| {
        let format = *rng.choice(InputFormat::ALL).unwrap();
        let sample = Sample::random(rng);
        let mangle = |bytes: &mut Vec<u8>, rng: &mut Rng| {
            for _ in 0..rng.usize(1..6) {
                let start = rng.usize(..=bytes.len()) >> rng.choice([0, 4]).unwrap();
                let end = bytes.len().min(start + rng.choice([0, 1, 3, 40, 9999]).unwrap());
                let piece = if rng.u8(..8) == 0 { vec![rng.u8(..)] } else { rng.choice(PIECES).unwrap().into() };
                bytes.splice(start..end, piece);
            }
        };
        let mut bytes = sample.written(format, "\n");
        match format {
            // Damage that keeps the frame whole reaches the parsers inside it.
            InputFormat::Xlsx if rng.bool() => {
                let parts = workbook_parts(&[("S", &sample.sheet())]).into_iter();
                let mut parts: Vec<_> = parts.map(|(name, xml)| (name, xml.into_bytes())).collect();
                mangle(&mut parts[rng.choice([0, 0, 0, 1, 2, 3]).unwrap()].1, rng);
                bytes = zip_of_parts(&parts);
            }
            InputFormat::Parquet if rng.bool() => {
                let place = rng.usize(..bytes.len());
                bytes[place] = rng.u8(..);
            }
            _ => mangle(&mut bytes, rng),
        }
        let options = options(|options| {
            options.format =
                rng.bool().then(|| if rng.bool() { format } else { *rng.choice(InputFormat::ALL).unwrap() });
            (options.skip_bad_lines, options.strict_ids, options.min_weight) =
                (rng.bool(), rng.bool(), (rng.u8(..4) == 0).then_some(0.7));
            (options.two_mode, options.transpose, options.split) =
                (rng.u8(..12) == 0, rng.u8(..12) == 0, (rng.u8(..12) == 0).then_some(';'));
            options.header = rng.choice([None, None, Some(true), Some(false)]).unwrap();
        });
        let is_read = Input::from_reader("file", &bytes[..], &options).is_ok();
        outcomes.update(|[read, refused]| [read + u64::from(is_read), refused + u64::from(!is_read)]);
    });
    assert!(outcomes.get().iter().all(|&count| count > seeds / 10), "both outcomes must be common: {outcomes:?}");
}
