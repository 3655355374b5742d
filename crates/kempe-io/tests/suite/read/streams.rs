//! Compression, encodings and failing streams.

use std::io::{self, Read};

use kempe_io::Reader;

use super::{TAIL, reads, refuses, sample, show};

const PACKED: [&str; 4] = ["txt.gz", "txt.bz2", "txt.xz", "txt.zst"];

#[test]
fn every_member_of_a_compressed_file_is_read() {
    for packed in PACKED.map(sample) {
        reads(&Reader::new(), &packed, TAIL);
        reads(&Reader::new().multigraph(true), packed.repeat(2), &format!("{TAIL} {TAIL}"));
    }
    for packed in ["txt.gz", "txt.bz2"].map(sample) {
        reads(&Reader::new(), [&packed[..], &[0; 100_000]].concat(), TAIL);
        refuses(&Reader::new(), [&packed[..], b"\0\0more than padding"].concat(), "damaged");
    }
    let skippable = b"\x50\x2a\x4d\x18\x02\0\0\0ab";
    reads(&Reader::new(), [skippable, &sample("txt.zst")[..]].concat(), TAIL);
}

#[test]
fn compressed_data_that_is_cut_short_is_refused() {
    for packed in PACKED.map(sample) {
        for length in 10..packed.len() {
            refuses(&Reader::new(), &packed[..length], "cut short");
        }
    }
}

#[test]
fn damaged_compressed_data_never_gives_another_graph() {
    for packed in PACKED.map(sample) {
        for at in 10..packed.len() {
            let mut damaged = packed.clone();
            damaged[at] ^= 1;
            if let Ok(input) = Reader::new().read(&damaged[..], "input") {
                assert_eq!(show(&input), TAIL);
            }
        }
    }
}

#[test]
fn unicode_is_told_by_its_marks() {
    let (text, edges) = ("from,to\r\né,😀\r\n", "é~😀");
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        reads(&Reader::new(), &text, edges);
        let text = text.replace('😀', "x");
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            reads(&Reader::new(), &bytes, "é~x");
            refuses(&Reader::new(), &bytes[..bytes.len() - 1], "not UTF-16");
        }
    }
}

#[test]
fn a_code_page_is_named_and_never_guessed() {
    let text = b"from,to\nJos\xe9,\x80\n";
    refuses(&Reader::new(), text, "line 2: `Jos\u{fffd}` is not UTF-8");
    reads(&Reader::new().encoding("cp1252"), text, "José~€");
    reads(&Reader::new().encoding("Shift-JIS"), b"\x95\x5c a\n", "表~a");
    reads(&Reader::new(), b"# Erd\xf6s\n1 2\n", "1~2");
    let xml = b"<?xml version='1.0' encoding='ISO-8859-1'?>\
                <graphml><graph><edge source='\xe9' target='a'/></graph></graphml>";
    reads(&Reader::new(), xml, "é~a");
    refuses(&Reader::new().encoding("gbk"), b"a b\n\xff c\n", "line 2: the text is not GBK");
    refuses(&Reader::new().encoding("latin-1"), "\u{feff}a b", "byte-order mark says UTF-8");
    refuses(&Reader::new().encoding("klingon"), "a b", "unknown encoding");
}

#[test]
fn what_is_not_text_is_named() {
    refuses(&Reader::new(), b"PK\x03\x04\x14\0", "the archive is damaged");
    refuses(&Reader::new(), b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook");
    refuses(&Reader::new(), b"1 2\n3 4\0\0\0", "line 2: a NUL byte");
    refuses(&Reader::new(), [&[0; 257][..], b"ustar\0"].concat(), "the archive is damaged");
}

/// Gives a byte at a time, then fails.
struct Failing<'a>(&'a [u8]);

impl Read for Failing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() {
            return Err(io::ErrorKind::ConnectionReset.into());
        }
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn a_failing_stream_is_not_taken_for_its_end() {
    for extension in ["txt", "txt.gz", "json"] {
        let error = Reader::new().read(Failing(&sample(extension)), "pipe").unwrap_err();
        assert_eq!(error.io_error().map(io::Error::kind), Some(io::ErrorKind::ConnectionReset));
    }
    let error = Reader::new().read_path("no/such/file").unwrap_err();
    assert_eq!(error.file(), Some("no/such/file"));
    assert_eq!(error.io_error().map(io::Error::kind), Some(io::ErrorKind::NotFound));
}
