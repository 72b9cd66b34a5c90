//! What the name of an output file says about its content.

use std::path::Path;

use snndb::frontend::Compression;
use snndb::output::Format;

/// What a command writes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OutputKind {
    Rows(Format),
    GraphMl,
    MatrixMarket,
    Html,
}

impl OutputKind {
    /// The extensions that it goes by, the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Rows(Format::Csv) => &["csv"],
            Self::Rows(Format::Tsv) => &["tsv", "tab"],
            Self::Rows(Format::Json) => &["json"],
            Self::Rows(Format::Jsonl) => &["jsonl", "ndjson"],
            Self::Rows(_) => &["table"],
            Self::GraphMl => &["graphml", "xml"],
            Self::MatrixMarket => &["mtx"],
            Self::Html => &["html", "htm", "xhtml"],
        }
    }

    fn all() -> impl Iterator<Item = Self> {
        let rows = Format::ALL.iter().copied().map(Self::Rows);
        rows.chain([Self::GraphMl, Self::MatrixMarket, Self::Html])
    }
}

/// Formats that snndb never writes: of tables, of data, of graphs, of pictures and documents, and of archives.
const FOREIGN_EXTENSIONS: [&str; 5] = [
    "xlsx xlsm xlsb xls ods numbers parquet pq feather arrow orc avro dta sav",
    "db sqlite sqlite3 snndb duckdb sql h5 hdf5 h5ad loom npy npz mat rds rda rdata pkl pickle yaml yml toml arff",
    "sif gml gexf net paj dot gv gdf xgmml cyjs cx cys gephi metis graph dimacs lgl tgf adjlist",
    "png jpg jpeg gif svg webp tif tiff bmp eps ps pdf doc docx odt rtf pptx tex",
    "zip tar tgz xz lz4 lzma 7z rar br",
];

/// What an extension names.
#[derive(Clone, Copy, PartialEq)]
pub enum Claim {
    OutputKind(OutputKind),
    ForeignFormat,
    /// No format in particular, as with `.txt` or no extension.
    Nothing,
}

pub struct FileName {
    pub compression: Option<Compression>,
    /// In lower case, and under that of the compression: `csv` for `edges.CSV.gz`.
    pub extension: String,
}

impl FileName {
    pub fn of(path: &Path) -> Self {
        let compression = Compression::by_extension(path);
        let inner = if compression.is_some() { &path.with_extension("") } else { path };
        Self { compression, extension: extension_of(inner) }
    }

    pub fn claim(&self) -> Claim {
        let extension = self.extension.as_str();
        if let Some(content) = OutputKind::all().find(|content| content.extensions().contains(&extension)) {
            return Claim::OutputKind(content);
        }
        let mut foreign = FOREIGN_EXTENSIONS.iter().flat_map(|list| list.split(' '));
        if foreign.any(|known| known == extension) { Claim::ForeignFormat } else { Claim::Nothing }
    }
}

fn extension_of(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
