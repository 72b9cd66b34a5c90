use std::io::Write;

use snndb::Input;

use super::{assert_refused, links, options, read, read_as};
use crate::support::{band, lines_of};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn compressed(text: &str) -> [Vec<u8>; 4] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    gzip.write_all(text.as_bytes()).and_then(|()| bzip2.write_all(text.as_bytes())).unwrap();
    let mut xz = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    xz.write_all(text.as_bytes()).unwrap();
    [
        xz.finish().unwrap(),
        gzip.finish().unwrap(),
        bzip2.finish().unwrap(),
        zstd::encode_all(text.as_bytes(), 1).unwrap(),
    ]
}

#[test]
fn every_encoding_separator_and_line_end_gives_the_same_graph() {
    for (rows, expected) in
        [("from,to\nTromsø,Bodø\nBodø,Ås€\n", "Bodø>Ås€ Tromsø>Bodø"), ("10,2\n2,007\n", "2>007 10>2")]
    {
        for separator in [",", ";", "\t", " ", "|"] {
            for line_end in ["\n", "\r\n", "\r"] {
                let text = rows.replace(',', separator).replace('\n', line_end);
                let marked = format!("\u{FEFF}{text}");
                let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
                let wide = [&text, &marked]
                    .into_iter()
                    .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
                for bytes in wide.chain([legacy, text.clone().into(), marked.clone().into()]) {
                    assert_eq!(links(&read(&bytes)), expected, "{bytes:?}");
                }
            }
        }
    }
}

#[test]
fn characters_and_line_ends_survive_the_ends_of_buffers() {
    let text: String = (0..150_000).map(|row| format!("é{row},東{}\r\n", row % 10)).collect();
    for bytes in [text.clone().into_bytes(), utf16(&text, u16::to_le_bytes)] {
        assert_eq!(read(&bytes).graph.node_count(), 150_010);
    }
    assert_refused(text + "x", &["line 150001"]);
}

#[test]
fn windows_1252_is_noted_even_far_into_a_file() {
    let input = read([lines_of(band(100_000, 1)).as_bytes(), b"1 Bod\xF8\n"].concat());
    assert!(input.graph.id("Bodø").is_ok() && input.notes[0].contains("Windows-1252"));
}

#[test]
fn text_that_cannot_be_decoded_names_the_flag() {
    assert_refused(b"\xC3\xB8 a\na b\nb \xF8\n", &["line 3", "`encoding`"]);
    assert_refused(b"\xF8 a\na \xC3\xB8\n", &["line 2", "`encoding`"]);
    assert_refused(&utf16("\u{FEFF}a b\n", u16::to_le_bytes)[..7], &["UTF-16LE"]);
    let russian = encoding_rs::WINDOWS_1251.encode("Москва Тверь\n").0;
    assert_refused(&russian, &["line 1", "`encoding`"]);
    assert_eq!(
        links(&read_as("file", &russian, &options(|options| options.encoding = Some("cp1251".into())))),
        "Москва>Тверь"
    );
}

#[test]
fn compression_is_told_by_content_and_may_have_several_members() {
    for (first, second) in compressed("1 2\n2 ").into_iter().zip(compressed("3\n3 1\n")) {
        assert_eq!(links(&read([&first[..], &second].concat())), super::NUMBERS);
        assert_eq!(links(&read([&first[..], &[0; 8], &second, &[0; 300_001]].concat())), super::NUMBERS);
        assert_refused([&first[..], &second, b"4 5\n"].concat(), &["damaged"]);
    }
}

#[test]
fn a_long_zstd_window_is_read_up_to_the_limit_and_named_beyond() {
    // A frame with a window of 2 to this power, and one raw block.
    let frame = |log: u8| [&[0x28, 0xB5, 0x2F, 0xFD, 0, (log - 10) << 3, 4 << 3 | 1, 0, 0][..], b"1 2\n"].concat();
    assert_eq!(links(&read(frame(30))), "1>2");
    assert_refused(frame(33), &["zstd window needs more memory"]);
}

#[test]
fn a_cut_archive_is_an_error_even_when_skipping_bad_lines() {
    for archive in compressed(&lines_of(band(5000, 2))) {
        for length in [12, archive.len() / 2, archive.len() - 1] {
            let error =
                Input::from_reader("file", &archive[..length], &options(|options| options.skip_bad_lines = true))
                    .unwrap_err();
            assert!(error.to_string().contains("cut short"), "{error}");
        }
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    let tar = [&[0; 257][..], b"ustar\0"].concat();
    let kinds: [(&[u8], &str); 10] = [
        (b"PK\x03\x04 edges.csv", "zip"),
        (b"\xD0\xCF\x11\xE0", "xls"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"\xFD7zXZ\0", "xz"),
        (&tar, "tar"),
        (b"\x01\0\0\0\x02\0\0\0", "binary"),
        (b"{\n \"nodes\": [1, 2]\n}", "JSON"),
        (b"digraph G {\na -> b\n}", "DOT"),
        (b"<!DOCTYPE html>\n<p>Not found", "HTML"),
        (b"<?xml version=\"1.0\"?>\n<svg>", "XML other than"),
    ];
    kinds.into_iter().for_each(|(content, kind)| assert_refused(content, &[kind]));
}
