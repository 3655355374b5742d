//! Text encodings: whatever the input has becomes UTF-8, and what is not text is refused.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::signatures::refuse_other_files;
use super::{Stream, peek};
use crate::error::{Error, Result, bail, excerpt};

/// The stream as UTF-8 without a byte-order mark. What claims to be UTF-8 already is not checked
/// here, so that a stray byte in a comment does no harm.
pub(super) fn decode<'a>(stream: Stream<'a>, asked: Option<&str>) -> Result<Stream<'a>> {
    let asked = asked.map(by_name).transpose()?;
    let (head, mut stream) = peek(stream, 512)?;
    refuse_other_files(&head)?;
    let marked = Encoding::for_bom(&head);
    let encoding = match (marked, asked) {
        (Some((marked, _)), Some(asked))
            if marked != asked && (marked == UTF_8 || asked != UTF_16LE) =>
        {
            let (marked, asked) = (marked.name(), asked.name());
            bail!("the byte-order mark says {marked}, not {asked}; leave out --encoding")
        }
        (Some((marked, _)), _) => marked,
        (None, Some(asked)) => asked,
        (None, None) => unmarked(&head)?,
    };
    let mark = marked.map_or(0, |(_, length)| length);
    stream.read_exact(&mut [0; 3][..mark]).map_err(Error::from_io)?;
    if encoding == UTF_8 {
        return Ok(stream);
    }
    let decoder = encoding.new_decoder_without_bom_handling();
    Ok(Box::new(Transcoder { stream, decoder, text: Cursor::default(), line: 1, ended: false }))
}

/// Takes the names of the web's Encoding Standard, and the usual ones of Python and Windows.
fn by_name(name: &str) -> Result<&'static Encoding> {
    let plain = name.trim().to_ascii_lowercase().replace(['-', '_'], "");
    let label = match &*plain {
        "utf8sig" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "cp874" => "windows-874",
        "cp932" | "shiftjis" => "shift_jis",
        "cp936" => "gbk",
        "cp949" | "euckr" => "euc-kr",
        "cp950" => "big5",
        "eucjp" => "euc-jp",
        "macroman" => "macintosh",
        other => other,
    };
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    match known(name).or_else(|| known(label)) {
        Some(encoding) => Ok(encoding),
        None => bail!(
            "unknown encoding {}; give --encoding a name such as utf-8, utf-16, windows-1252 or gbk",
            excerpt(name)
        ),
    }
}

/// The encoding of a text without a byte-order mark.
fn unmarked(head: &[u8]) -> Result<&'static Encoding> {
    // In UTF-16, every other byte of digits and delimiters is zero.
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > head.len() / 4 => Ok(UTF_16LE),
        (even, 0) if even > head.len() / 4 => Ok(UTF_16BE),
        _ => match xml_encoding(head) {
            // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
            Some(name) => Ok(by_name(name)?.output_encoding()),
            None => Ok(UTF_8),
        },
    }
}

fn xml_encoding(head: &[u8]) -> Option<&str> {
    let declaration = head.strip_prefix(b"<?xml ")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    value.split(['"', '\'']).nth(1)
}

/// Decodes strictly: a replacement character could make two labels one.
struct Transcoder<'a> {
    stream: Stream<'a>,
    decoder: Decoder,
    text: Cursor<Vec<u8>>,
    line: u64,
    ended: bool,
}

impl Transcoder<'_> {
    fn refill(&mut self) -> io::Result<()> {
        const CHUNK: usize = 1 << 16;
        let mut raw = Vec::new();
        self.ended = self.stream.by_ref().take(CHUNK as u64).read_to_end(&mut raw)? < CHUNK;
        let room = self.decoder.max_utf8_buffer_length_without_replacement(raw.len());
        let mut text = vec![0; room.expect("a chunk is small")];
        let (result, _, length) =
            self.decoder.decode_to_utf8_without_replacement(&raw, &mut text, self.ended);
        text.truncate(length);
        self.line += memchr::memchr_iter(b'\n', &text).count() as u64;
        self.text = Cursor::new(text);
        if result != DecoderResult::InputEmpty {
            self.ended = true;
            let name = self.decoder.encoding().name();
            let message = format!("the text is not {name}; name its encoding with --encoding");
            return Err(io::Error::other(Error::new(message).at(self.line)));
        }
        Ok(())
    }
}

impl Read for Transcoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64 && !self.ended {
            self.refill()?;
        }
        self.text.read(buffer)
    }
}
