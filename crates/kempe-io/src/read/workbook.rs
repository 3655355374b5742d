//! Excel's xlsx. A sheet becomes tab-separated text, a line for each row, and is read as any table.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use memchr::memmem;

use super::archive::zip::{self, Zip};
use super::limits::MAX_DOCUMENT;
use super::table::header::plain;
use super::text::integer;
use crate::error::{Error, Result, bail, excerpt, listed, printable};
use crate::escape::{is_padding, push_tsv};

/// The rows and columns that a sheet can have.
const SHEET_SIZE: (u32, u32) = (1 << 20, 1 << 14);

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Whether the archive is a workbook that can be read. Other kinds of workbook are refused.
pub(super) fn recognizes(zip: &Zip) -> Result<bool> {
    let names = zip::names(zip)?;
    let has = |part: &str| names.iter().any(|name| name.eq_ignore_ascii_case(part));
    if has("xl/workbook.bin") || has("mimetype") && has("content.xml") {
        bail!("this is an xlsb or OpenDocument workbook; save it as xlsx, or the sheet as CSV");
    }
    Ok(has("xl/workbook.xml"))
}

/// The name and the text of the sheet that is asked for, or of the only one with any cells.
pub(super) fn sheet(bytes: &[u8], asked: Option<&str>) -> Result<(String, Vec<u8>)> {
    check_sizes(zip::open(bytes)?)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut candidates = Vec::new();
    for sheet in &sheets {
        let is_candidate = match asked {
            Some(asked) => sheet.name.trim().to_lowercase() == asked.trim().to_lowercase(),
            None => {
                sheet.visible == SheetVisible::Visible && has_cells(&mut workbook, &sheet.name)?
            }
        };
        candidates.extend(is_candidate.then_some(&sheet.name));
    }
    if asked.is_none() && candidates.iter().any(|name| !is_aside(name)) {
        candidates.retain(|name| !is_aside(name));
    }
    let all = listed(sheets.iter().map(|sheet| &sheet.name));
    match (&candidates[..], asked) {
        (&[name], _) => Ok((name.clone(), text(&mut workbook, name)?)),
        ([], Some(asked)) => bail!("--sheet names {}, but the workbook has {all}", excerpt(asked)),
        ([], None) => bail!("every sheet is empty or hidden: {all}"),
        (several, _) => {
            bail!("the workbook has the sheets {}; choose one with --sheet NAME", listed(several))
        }
    }
}

/// Whether the sheet's name says that it describes the others.
fn is_aside(sheet: &str) -> bool {
    matches!(&*plain(sheet.as_bytes()), "readme" | "notes" | "about" | "instructions")
}

/// The library unpacks parts of any size, and makes room for as many strings as one announces.
fn check_sizes(mut zip: Zip) -> Result<()> {
    let mut room = MAX_DOCUMENT;
    for (index, name) in zip::names(&zip)?.iter().enumerate() {
        let mut part = zip::member(&mut zip, index)?.take(room + 1);
        let mut strings = Vec::new();
        let size = if name.to_ascii_lowercase().ends_with("sharedstrings.xml") {
            part.read_to_end(&mut strings).map(|size| size as u64)
        } else {
            io::copy(&mut part, &mut io::sink())
        };
        let size = size.map_err(Error::from_io)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
        let claim = |at: usize| {
            let mut numbers = strings[at..].split(|byte| !byte.is_ascii_digit());
            numbers.find(|digits| !digits.is_empty()).map(integer)
        };
        let tags = memmem::find(&strings, b"<si>").unwrap_or(strings.len());
        let mut claims =
            memmem::find_iter(&strings[..tags], b"uniqueCount").take(8).filter_map(claim);
        if claims.any(|count| count.is_none_or(|count| count > size)) {
            return Err(damaged("it announces more strings than it holds"));
        }
    }
    Ok(())
}

fn has_cells(workbook: &mut Workbook, sheet: &str) -> Result<bool> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        if *cell.get_value() != DataRef::Empty {
            return Ok(true);
        }
    }
    Ok(false)
}

fn text(workbook: &mut Workbook, sheet: &str) -> Result<Vec<u8>> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (mut text, mut last) = (Vec::new(), None);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let value = shown(cell.get_value());
        let value = value.trim_matches(is_padding);
        if value.is_empty() {
            continue;
        }
        let (row, column) = cell.get_position();
        if Some((row, column)) <= last || row >= SHEET_SIZE.0 || column >= SHEET_SIZE.1 {
            return Err(damaged("a cell is out of place").at(u64::from(row) + 1));
        }
        let (last_row, last_column) = last.replace((row, column)).unwrap_or_default();
        let tabs = if row == last_row { column - last_column } else { column };
        text.resize(text.len() + (row - last_row) as usize, b'\n');
        text.resize(text.len() + tabs as usize, b'\t');
        push_tsv(value, &mut text);
        if text.len() as u64 > MAX_DOCUMENT {
            return Err(too_large());
        }
    }
    Ok(text)
}

/// A cell's value without its formatting. An error such as `#N/A` is a missing value.
fn shown(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::DateTime(time) => {
            // Excel's calendar ends with the year 9999.
            if time.is_duration() || !(0.0..2_958_466.0).contains(&time.as_f64()) {
                return time.as_f64().to_string();
            }
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            let clock = format!("{hour:02}:{minute:02}:{second:02}.{milli:03}");
            match clock.trim_end_matches(".000") {
                clock if time.as_f64() < 1.0 => clock.to_owned(),
                "00:00:00" => date,
                clock => format!("{date} {clock}"),
            }
        }
        DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}

fn too_large() -> Error {
    let limit = MAX_DOCUMENT >> 30;
    Error::new(format!("the workbook unpacks past the limit of {limit} GiB; save the sheet as CSV"))
}

fn damaged(cause: impl ToString) -> Error {
    let cause = printable(&cause.to_string());
    Error::new(format!("the workbook is damaged ({cause}); save it again, or the sheet as CSV"))
}
