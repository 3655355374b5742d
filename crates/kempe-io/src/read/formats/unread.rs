//! Text formats that are not read, and would pass for tables. Each is refused by name.

use hashbrown::HashSet;

use crate::error::{Result, bail};
use crate::read::detect::extension;
use crate::read::input::Input;
use crate::read::text::{integer, is_comment, is_number, words};

/// How many lines are looked at.
const MAX_LINES: usize = 1000;

pub(in crate::read) fn refuse(input: &Input, name: &str) -> Result<()> {
    let extension = extension(name).unwrap_or_default();
    let lines = || input.head_lines().take(MAX_LINES).filter(|line| !is_comment(line, b""));
    let top = lines().filter(|line| !is_comment(line, b"#")).take(3);
    let top: Vec<_> = top.map(|line| line.trim_ascii().to_ascii_lowercase()).collect();
    let first = top.first().map_or(&[][..], Vec::as_slice);
    let (kind, way_out) = if first == b"leda.graph" {
        ("LEDA's format", "convert it, as NetworkX's read_leda and write_edgelist do")
    } else if is_ucinet(&top) {
        ("UCINET DL", "convert it, as igraph's Read_DL and write_graphml do")
    } else if first.starts_with(b"nodedef>") {
        ("GUESS's GDF", "export it from Gephi as GEXF")
    } else if top.get(2).is_some_and(|line| is_harwell_boeing(line)) {
        ("a Harwell-Boeing matrix", "convert it, as scipy.io's hb_read and mmwrite do")
    } else if ["╙── ", "╟── "].iter().any(|root| first.starts_with(root.as_bytes())) {
        ("a drawing by NetworkX's write_network_text", "write the graph with write_edgelist")
    } else if is_multiline(lines()) {
        ("NetworkX's multiline adjacency list", "write the graph with write_adjlist")
    } else if is_lgl(lines(), extension == "lgl") {
        (
            "LGL (a line `# a` heads the neighbors of a)",
            "convert it, as igraph's Read_Lgl and write_ncol do, \
             or give --format edgelist if each row is an edge",
        )
    } else if let Some(line) = tgf_mark(input, extension == "tgf") {
        bail!(at line, "this is TGF, which is not read: the lines above the `#` list vertices; \
                        give --skip-rows {line} to read the edges below it")
    } else {
        return Ok(());
    };
    bail!("this is {kind}, which is not read; {way_out}")
}

/// `dl n=5`, or `dl` on a line of its own.
fn is_ucinet(top: &[Vec<u8>]) -> bool {
    let text = top.join(&b' ');
    let mut words = text.split(|byte| b" \t,".contains(byte)).filter(|word| !word.is_empty());
    words.next() == Some(b"dl") && {
        let rest = words.take(2).collect::<Vec<_>>().concat();
        ["n=", "nr=", "nc=", "nm=", "format="].iter().any(|key| rest.starts_with(key.as_bytes()))
    }
}

/// The third line has a type such as `rua`, and four counts.
fn is_harwell_boeing(line: &[u8]) -> bool {
    let mut words = words(line);
    let kind = words.next();
    matches!(kind, Some([b'r' | b'c' | b'p' | b'i', b's' | b'u' | b'h' | b'z' | b'r', b'a' | b'e']))
        && line.get(3..14).is_some_and(|gap| gap.trim_ascii().is_empty())
        && words.filter_map(integer).count() >= 3
}

/// A line `vertex degree`, then one of `neighbor {…}`.
fn is_multiline<'a>(lines: impl Iterator<Item = &'a [u8]>) -> bool {
    let mut lines = lines.filter(|line| !is_comment(line, b"#")).map(<[u8]>::trim_ascii);
    let degree = |line: &[u8]| words(line).skip(1).last().and_then(integer);
    let heading = lines.find(|line| degree(line) != Some(0));
    heading.and_then(degree).is_some()
        && lines.next().is_some_and(|line| {
            let before = words(line).take_while(|word| !word.starts_with(b"{")).count();
            line.ends_with(b"}") && heading.is_some_and(|line| before + 1 == words(line).count())
                || line.ends_with(b"}") && before == 1
        })
}

/// Whether each comment names a vertex, and each row a neighbor and perhaps a weight.
fn is_lgl<'a>(lines: impl Iterator<Item = &'a [u8]>, is_named: bool) -> bool {
    let (mut hub, mut neighbors) = (None, HashSet::new());
    let (mut hubs, mut known_hubs, mut rows, mut pairs, mut shared) = (0, 0, 0, 0, 0);
    for line in lines {
        match (&words(line).take(3).collect::<Vec<_>>()[..], hub) {
            (&[b"#", name], _) => {
                hub = Some(name);
                hubs += 1;
                known_hubs += usize::from(neighbors.contains(name));
            }
            (&[neighbor, ref weight @ ..], Some(hub))
                if weight.len() < 2
                    && weight.iter().all(|word| is_number(word))
                    && (neighbor != hub || is_named || weight.is_empty())
                    && !neighbor.iter().any(|byte| b",;|#".contains(byte)) =>
            {
                rows += 1;
                pairs += weight.len();
                let is_like_edge = |word: &&[u8]| integer(word).is_some();
                let is_shared = !neighbors.insert(neighbor) && !weight.iter().all(is_like_edge);
                shared += usize::from(is_shared);
            }
            _ => return false,
        }
    }
    let lists_hubs = hubs > 1 && (2 * known_hubs >= hubs || shared > 0);
    rows > 0 && (is_named || pairs == 0 || lists_hubs)
}

/// The line of a bare `#` with distinct vertices above it, and edges between them below.
fn tgf_mark(input: &Input, is_named: bool) -> Option<u64> {
    let lines = input.head_lines().take(if is_named { usize::MAX } else { MAX_LINES });
    let mark = lines.clone().position(|line| line.trim_ascii() == b"#")?;
    let above = lines.clone().take(mark).filter(|line| !is_comment(line, b""));
    let ids: HashSet<_> = above.clone().filter_map(|line| words(line).next()).collect();
    let names_other = |line| {
        let mut words = words(line);
        let id = words.next();
        words.next().is_some_and(|label| Some(label) != id && ids.contains(label))
    };
    let mut below = lines.skip(mark + 1).filter(|line| !is_comment(line, b"")).peekable();
    let is_tgf = ids.len() == above.clone().count()
        && below.peek().is_some()
        && below.all(|line| words(line).take(2).filter(|end| ids.contains(end)).count() == 2)
        && (is_named || !above.into_iter().any(names_other));
    is_tgf.then_some(mark as u64 + 1)
}
