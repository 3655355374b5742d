//! The limits, and claims that must not be believed.

use std::io::{self, Read};

use kempe_io::{Format, Reader};

use super::{read, refuses, sample};

const CAPPED: &str = "KEMPE_TEST_IS_CAPPED";

/// Runs itself again with 2 GiB of address space.
#[test]
fn nothing_is_allocated_on_the_word_of_a_header() {
    if cfg!(target_os = "linux") && std::env::var_os(CAPPED).is_none() {
        let output = std::process::Command::new("sh")
            .args(["-c", "ulimit -v 2097152 && exec \"$0\" nothing_is_allocated_on_the_word"])
            .arg(std::env::current_exe().unwrap())
            .env(CAPPED, "1")
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        return assert!(report.contains("ok. 1 passed"), "{output:?}");
    }
    let claims = |n: u64| {
        [
            format!("p edge {n} 4000000000\ne 1 {n}\n"),
            format!("*Vertices {n}\n{n} \"last\"\n*Edges\n1 {n}\n"),
            format!("%%MatrixMarket matrix coordinate pattern general\n{n} {n} 1\n1 {n}\n"),
            format!("{{\"n_qubits\": {n}, \"coupling_map\": [[0, {}]]}}", n - 1),
        ]
    };
    for text in claims(4_000_000_000) {
        refuses(&Reader::new(), text, "more than the limit of 2147483647");
    }
    for text in claims(2_000_000_000) {
        let input = read(&Reader::new(), text);
        assert_eq!((input.graph().num_vertices(), input.graph().num_edges()), (2_000_000_000, 1));
    }
    let metis = Reader::new().format(Format::Metis);
    refuses(&metis, "4000000000 1\n2\n1\n", "limit");
    refuses(&metis, "2000000000 1\n2\n1\n", "cut short");
    for (text, words) in [
        ("%%MatrixMarket matrix array real general\n2000000000 2000000000\n1\n", "cut short"),
        ("%%MatrixMarket matrix coordinate real general\n2000000000 1999999999 0\n", "limit"),
        ("*Vertices 2000000000\n*Matrix\n1\n", "cut short"),
        (">>graph6<<~~@~~~~~?\n", "more characters"),
        (":~~~~~~~~\n", "limit"),
    ] {
        refuses(&Reader::new(), text, words);
    }
    assert_eq!(read(&Reader::new(), "0 2147483647\n").graph().num_vertices(), 2);

    refuses(&Reader::new(), b"\x28\xb5\x2f\xfd\x00\xa8\x01\0\0", "window past the limit");
    let mut xz = sample("txt.xz");
    let header = 12..12 + 4 * usize::from(xz[12]);
    let filter = xz.windows(2).position(|bytes| bytes == [0x21, 1]).unwrap();
    xz[filter + 2] = 39; // A dictionary of 3 GiB.
    let mut checksum = flate2::Crc::new();
    checksum.update(&xz[header.clone()]);
    xz[header.end..][..4].copy_from_slice(&checksum.sum().to_le_bytes());
    refuses(&Reader::new(), xz, "window past the limit");
}

#[test]
fn an_endless_line_is_refused() {
    for start in ["", "1 2\n", "p edge 2 1\n", &"a b\n".repeat(200_000)] {
        let endless = start.as_bytes().chain(io::repeat(b'7'));
        let error = Reader::new().read(endless, "input").unwrap_err();
        assert!(error.to_string().contains("longer than the limit of 64 MiB"), "{error}");
        assert_eq!(error.line(), Some(start.lines().count() as u64 + 1));
    }
    refuses(&Reader::new(), format!("from,to\na,b{}", ",".repeat(1 << 20)), "more cells");
}

#[test]
fn a_row_past_the_limit_on_cells_names_it() {
    for (above, cell) in [("", "7,"), ("", "7 "), ("1;2\n", "a;"), ("1\t2\n", "7\t")] {
        let text = format!("{above}{}7\n", cell.repeat(1 << 20));
        refuses(&Reader::new(), text, "more cells than the limit of 1048576");
    }
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let deep = |start: &str, open: &str| format!("{start}{}", open.repeat(100_000));
    for text in [deep("graph ", "{"), deep("graph [", " a ["), deep("<graphml>", "<a>")] {
        refuses(&Reader::new(), text, "nesting is deeper");
    }
    refuses(&Reader::new(), deep("[", "["), "cut short");
}

#[test]
fn a_small_dot_file_cannot_stand_for_a_huge_graph() {
    let set: String = (0..5000).map(|vertex| format!("{vertex} ")).collect();
    refuses(&Reader::new(), format!("graph {{ {{{set}}} -- {{{set}}} }}"), "limit");
}
