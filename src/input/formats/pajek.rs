//! Pajek networks: `*Vertices`, then sections of arcs and edges as pairs, lists or a matrix.

use std::collections::BTreeMap;

use super::gml_tokens;
use super::labels::{clean_label, keys_of, name_nodes};
use super::lines::{significant_lines, whole_numbers};
use crate::graph::{Key, Names};
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, Sink, check_declared, numbered_node, parse_weight, unexpected};

pub fn matches(sample: &Sample, _: bool) -> bool {
    let first = significant_lines(sample, &["%", "#", "/*"]).next().and_then(heading);
    first.is_some_and(|(keyword, _)| {
        [&["vertices", "network"], REMARKS, OTHER_SECTIONS].iter().any(|known| known.contains(&keyword.as_str()))
    })
}

/// Headings that say something about the network, and open no section. Orange writes them.
const REMARKS: &[&str] = &["description", "date", "title", "author", "comment"];
/// Sections of a project file that hold no edges, and have `*Vertices` lines of their own.
const OTHER_SECTIONS: &[&str] = &["partition", "vector", "permutation", "cluster", "hierarchy"];

/// A section's keyword in lower case, and the rest of its line.
fn heading(line: &str) -> Option<(String, &str)> {
    let line = line.strip_prefix('*')?.trim_start();
    let (keyword, rest) =
        line.split_at(line.find(|character: char| !character.is_ascii_alphabetic()).unwrap_or(line.len()));
    Some((keyword.to_ascii_lowercase(), rest))
}

/// Whether a word after a line's two ends says how to draw it, as in `1 2 c Blue`. Any other word is its value.
fn is_drawing_parameter(word: &str) -> bool {
    const PARAMETERS: &str = "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2";
    // A time interval is in brackets, and a comment may end the line.
    word.starts_with(['[', '%', '#']) || PARAMETERS.split(' ').any(|parameter| parameter.eq_ignore_ascii_case(word))
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Pairs {
        is_symmetric: bool,
    },
    Lists {
        is_symmetric: bool,
    },
    /// The number of cells read so far: a row may span lines.
    Matrix(u64),
    /// One of [`OTHER_SECTIONS`].
    Other,
}

#[derive(Default)]
struct Network {
    count: u64,
    /// In a two-mode network, the size of the first mode: the rows of its matrix.
    first_mode: Option<u64>,
    declared_at: u64,
    labels: BTreeMap<u32, Option<Box<str>>>,
    /// Empty while nodes go by their numbers.
    keys: Vec<Key>,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let mut network = Network::default();
    let mut section = Section::Start;
    while let Some((number, line)) = text.next_line()? {
        if let Some((keyword, rest)) = heading(line) {
            if REMARKS.contains(&keyword.as_str()) {
                continue;
            }
            network.end_section(section, number, sink)?;
            section = network.begin_section(section, &keyword, rest, number, sink)?;
        } else if !line.is_empty() && !line.starts_with(['%', '#', '/']) {
            let result = network.read_line(&mut section, line, sink);
            sink.end_line(number, result)?;
        }
    }
    network.end_section(section, text.line() - 1, sink)?;
    if network.keys.is_empty() { sink.declare_numbered(1, network.count, network.declared_at) } else { Ok(()) }
}

impl Network {
    fn begin_section(
        &mut self,
        previous: Section,
        keyword: &str,
        rest: &str,
        line: u64,
        sink: &mut Sink<'_>,
    ) -> Parsed<Section> {
        if OTHER_SECTIONS.contains(&keyword) {
            let note =
                Problem::unused(format!("the *{keyword} section from line {line} holds no edges and was skipped"));
            sink.tally.notes.push(note.at(line));
            return Ok(Section::Other);
        }
        let has_vertices = self.declared_at > 0;
        Ok(match (keyword, previous) {
            ("network", _) if !has_vertices => Section::Start,
            ("vertices", Section::Start) => {
                (self.count, self.first_mode) = match whole_numbers(rest.split_whitespace()).as_deref() {
                    Some(&[count]) => (count, None),
                    Some(&[count, first_mode]) if first_mode < count => (count, Some(first_mode)),
                    _ => return Err(unexpected(rest.trim(), "the number of vertices").at(line)),
                };
                self.declared_at = line;
                check_declared(self.count, u64::MAX, line)?;
                Section::Vertices
            }
            ("vertices", Section::Other) => Section::Other,
            _ if !has_vertices => return Err(unexpected(&format!("*{keyword}"), "*Vertices first").at(line)),
            ("network" | "vertices", _) => {
                return Err(Problem::unsupported(
                    "a second network starts here, and a store holds one; save each in its own file",
                )
                .at(line));
            }
            // The last two are Infomap's.
            ("arcs" | "edges" | "links" | "bipartite", _) => Section::Pairs { is_symmetric: keyword == "edges" },
            ("arcslist" | "edgeslist", _) => Section::Lists { is_symmetric: keyword == "edgeslist" },
            ("matrix", _) => Section::Matrix(0),
            _ => {
                return Err(
                    unexpected(&format!("*{keyword}"), "*Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix").at(line)
                );
            }
        })
    }

    fn end_section(&mut self, section: Section, line: u64, sink: &mut Sink<'_>) -> Parsed<()> {
        match section {
            Section::Vertices if self.labels.values().any(Option::is_some) => {
                check_declared(self.count, self.labels.len() as u64, self.declared_at)?;
                let mut ids = Names::default();
                let mut labels = Vec::new();
                for id in 1..=self.count as u32 {
                    ids.push(itoa::Buffer::new().format(id));
                    labels.push(self.labels.remove(&id).flatten());
                }
                let names = name_nodes(&ids, &labels, sink);
                self.keys = keys_of(&names, sink);
                Ok(())
            }
            Section::Matrix(cells) if cells != self.matrix_cells() => Err(Problem::malformed(format!(
                "the matrix ends after {cells} of its {} cells, so the file may be cut short",
                self.matrix_cells()
            ))
            .at(line)),
            _ => Ok(()),
        }
    }

    fn read_line(&mut self, section: &mut Section, line: &str, sink: &mut Sink<'_>) -> LineResult<()> {
        let mut words = line.split_whitespace().peekable();
        // A line without a value weighs 1. That is no weight to be told of, unless one is needed.
        let implied_weight = sink.options.needs_weights().then_some("1");
        match section {
            Section::Start => return Err(unexpected(line, "*Vertices")),
            Section::Other => {}
            Section::Vertices => self.read_vertex(line)?,
            Section::Pairs { is_symmetric } => {
                // In a network of several relations, a line may start with its relation's number.
                words.next_if(|word| word.ends_with(':'));
                let (source, target) = (self.node(words.next())?, self.node(words.next())?);
                let weight = words.next().filter(|word| !is_drawing_parameter(word));
                if let Some(strength) = sink.admit(weight.or(implied_weight), "the lines' values")? {
                    sink.link(source, target, *is_symmetric, strength);
                }
            }
            Section::Lists { is_symmetric } => {
                let nodes = words
                    .map(|word| self.node(Some(word.trim_start_matches('-'))))
                    .collect::<LineResult<Vec<Key>>>()?;
                for &target in &nodes[1..] {
                    if let Some(strength) = sink.admit(implied_weight, "")? {
                        sink.link(nodes[0], target, *is_symmetric, strength);
                    }
                }
            }
            Section::Matrix(cells) => {
                for word in words {
                    let cell = *cells;
                    *cells += 1;
                    self.read_cell(cell, word, sink)?;
                }
            }
        }
        Ok(())
    }

    fn read_vertex(&mut self, line: &str) -> LineResult<()> {
        let (id, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let (id, rest) = (numbered_node(Some(id), self.count)?, rest.trim_start());
        // igraph writes a quote inside a label as an entity.
        let label = gml_tokens::unescape(label_in(rest)?, |name| name.starts_with('#'));
        if self.labels.insert(id, clean_label(&label)?).is_some() {
            return Err(Problem::malformed(format!("vertex {id} is listed twice")));
        }
        Ok(())
    }

    fn matrix_cells(&self) -> u64 {
        self.first_mode.map_or(self.count * self.count, |rows| rows * (self.count - rows))
    }

    fn read_cell(&self, cell: u64, word: &str, sink: &mut Sink<'_>) -> LineResult<()> {
        if cell >= self.matrix_cells() {
            return Err(unexpected(word, "the end of the matrix"));
        }
        let skipped = self.first_mode.unwrap_or(0);
        let (row, column) = (cell / (self.count - skipped), skipped + cell % (self.count - skipped));
        let value = parse_weight(word)?;
        // Ones and zeros only say where the links are.
        let is_a_weight = value != 1.0 || sink.options.needs_weights();
        if value != 0.0
            && let Some(strength) = sink.admit(is_a_weight.then_some(word), "the matrix's values")?
        {
            sink.link(self.key(row as u32 + 1), self.key(column as u32 + 1), false, strength);
        }
        Ok(())
    }

    fn node(&self, word: Option<&str>) -> LineResult<Key> {
        numbered_node(word, self.count).map(|id| self.key(id))
    }

    fn key(&self, id: u32) -> Key {
        self.keys.get(id as usize - 1).copied().unwrap_or(Key::integer(id))
    }
}

/// The label at the start of what follows a vertex's number. Only ASCII blanks end one, so a Japanese name stays whole.
fn label_in(rest: &str) -> LineResult<&str> {
    let word = rest.split_ascii_whitespace().next().unwrap_or_default();
    let Some(quote) = rest.chars().next().filter(|first| ['"', '\''].contains(first)) else { return Ok(word) };
    let quoted = &rest[1..];
    // The closing quote ends a word, and is not the second of a pair inside the label.
    let closes = |&(place, _): &(usize, &str)| quoted[place + 1..].chars().next().is_none_or(char::is_whitespace);
    let quotes = quoted.match_indices(quote);
    match quotes.clone().step_by(2).chain(quotes).find(closes) {
        Some((end, _)) if quote == '"' || end + 2 > word.len() => Ok(&quoted[..end]),
        // An apostrophe may start a name, and quotes around one word are left as they are.
        _ if quote == '\'' => Ok(word),
        _ => Err(unexpected(rest, "a closing quote")),
    }
}
