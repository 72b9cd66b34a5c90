//! Zip archives: one that holds a graph, or the parts of a workbook.

use std::fs::File;

use hashbrown::HashSet;
use zip::ZipArchive;
use zip::result::ZipError;

use super::binary::{SAVE_AS_CSV, UNPACK, not_read};
use super::faults::{damaged, read_failure, spool};
use crate::input::model::{Parsed, Problem, first_few, limits};

/// Files of these names, with any extension, are about the data.
const PAPERWORK: &[&str] = &["read_me", "read me", "license", "licence", "copying", "changelog", "thumbs"];
const DOCUMENT_EXTENSIONS: &[&str] = &["md", "rst", "html", "htm", "pdf", "bib", "cff", "png", "jpg", "svg"];
/// A `.txt` file of the same name beside one of these describes it.
const GRAPH_EXTENSIONS: &[&str] = &["gml", "graphml", "gexf", "net", "paj", "mtx"];

pub struct Archive {
    zip: ZipArchive<File>,
    /// By their places in the archive.
    names: Vec<String>,
    lower_case_names: HashSet<String>,
    pub most_unpacked_bytes: u64,
}

impl Archive {
    pub fn open(file: File) -> Parsed<Self> {
        let size = file.metadata().map_err(|error| read_failure(&[], &error))?.len();
        let mut zip = ZipArchive::new(file).map_err(problem_of)?;
        let mut names = Vec::new();
        for index in 0..zip.len() {
            names.push(String::from_utf8_lossy(zip.by_index_raw(index).map_err(problem_of)?.name_raw()).into_owned());
        }
        let lower_case_names = names.iter().map(|name| name.to_lowercase()).collect();
        Ok(Self { zip, names, lower_case_names, most_unpacked_bytes: limits::unpacked_bytes(size) })
    }

    fn has(&self, name: &str) -> bool {
        self.lower_case_names.contains(&name.to_lowercase())
    }

    pub fn is_workbook(&self) -> bool {
        self.has("xl/workbook.xml")
    }

    /// The name and the content of the one file that is no paperwork.
    pub fn unpack_the_graph(&mut self) -> Parsed<(String, File)> {
        if self.has("[Content_Types].xml") {
            return Err(not_read("an Office file other than xlsx", SAVE_AS_CSV));
        }
        if self.has("mimetype") && self.has("content.xml") {
            return Err(not_read("an OpenDocument file", SAVE_AS_CSV));
        }
        let places: Vec<usize> = (0..self.names.len()).filter(|&place| self.may_be_data(&self.names[place])).collect();
        let [place] = places[..] else {
            let names = first_few(places.iter().map(|&place| self.names[place].as_str()));
            return Err(match places.len() {
                0 => Problem::malformed("the zip archive holds no file that could be a graph"),
                count => Problem::ambiguous(format!(
                    "the zip archive holds {count} files, {names}; unpack it and import those that you want"
                )),
            });
        };
        let member = self.zip.by_index(place).map_err(problem_of)?;
        Ok((self.names[place].clone(), spool(member, self.most_unpacked_bytes, &["zip"])?))
    }

    fn may_be_data(&self, path: &str) -> bool {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase();
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        let is_folder_or_hidden = name.is_empty() || name.starts_with('.') || path.starts_with("__MACOSX/");
        let stem = name.split('.').next().unwrap_or_default();
        let is_paperwork =
            stem.contains("readme") || PAPERWORK.contains(&stem) || DOCUMENT_EXTENSIONS.contains(&extension);
        let describes_a_graph = path
            .strip_suffix(".txt")
            .is_some_and(|stem| GRAPH_EXTENSIONS.iter().any(|extension| self.has(&format!("{stem}.{extension}"))));
        !is_folder_or_hidden && !is_paperwork && !describes_a_graph
    }

    /// The file, once it is known that all of it unpacks within the limit. The sizes that it declares may be false.
    #[cfg(feature = "xlsx")]
    pub fn into_measured_file(mut self) -> Parsed<File> {
        use std::io::{self, Read};

        let mut room = self.most_unpacked_bytes;
        for place in 0..self.names.len() {
            let mut member = self.zip.by_index(place).map_err(problem_of)?.take(room + 1);
            let size = io::copy(&mut member, &mut io::sink()).map_err(|error| read_failure(&["xlsx"], &error))?;
            room = room.checked_sub(size).ok_or_else(|| super::faults::too_large_unpacked(self.most_unpacked_bytes))?;
        }
        Ok(self.zip.into_inner())
    }
}

fn problem_of(error: ZipError) -> Problem {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) | ZipError::InvalidPassword => {
            Problem::unsupported(format!("the zip archive is encrypted or packed in a rare way ({error}); {UNPACK}"))
        }
        _ => damaged("zip", &error),
    }
}
