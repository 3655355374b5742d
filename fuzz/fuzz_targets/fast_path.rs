//! Reads rows of a table in blocks, on the fast path, and a line at a time. The two must agree.

#![no_main]

use kempe_io::{Format, LabeledGraph, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Kept rows must be UTF-8 in every cell, and the others only in their ends.
    let (Some((&choice, _)), Ok(rows)) = (bytes.split_first(), str::from_utf8(bytes)) else {
        return;
    };
    let tops = ["1,2\n", "from,to\n1,2\n", "from;to;w\n1;2;3\n", "1\t2\n", "1 2\n"];
    let top = tops[usize::from(choice) % tops.len()];
    let text = format!("{top}{}", rows.get(1..).unwrap_or_default());
    // Text with many NULs would pass for UTF-16, in which the rows below are none.
    let reader = Reader::new().encoding("utf-8").multigraph(true).columns(1, 2).threads(1);
    let read = |reader: Reader, text: &str| {
        reader.read(text.as_bytes(), "in").map(|input| facts(&input)).map_err(|e| e.to_string())
    };
    if top == "1 2\n" {
        // The fast path stops at a quote, and leaves the rest of its block to the general one.
        let reader = reader.format(Format::EdgeList);
        let [fast, slow] =
            ["3 4 x\n", "3 4 \"\n"].map(|row| text.replacen('\n', &format!("\n{row}"), 1));
        assert_eq!(read(reader.clone(), &fast), read(reader, &slow));
    } else {
        // Rows that are kept are taken one line at a time.
        let reader = reader.format(Format::Csv);
        assert_eq!(read(reader.clone(), &text), read(reader.keep_rows(true), &text));
    }
});

fn facts(input: &LabeledGraph) -> [Vec<String>; 3] {
    let ends = input.graph().edges().flat_map(|(u, v)| [u, v]);
    let labels = ends.map(|vertex| input.label(vertex).unwrap().into_owned());
    [labels.collect(), input.warnings().to_vec(), input.notes().to_vec()]
}
