//! Every contender on every graph.

use anyhow::Result;
use kempe::{Graph, Stats, generate};
use kempe_bench::families::Family;
use kempe_bench::figures::{Table, count, number};
use kempe_bench::plot::{self, Dot, Style};

use crate::Bench;
use crate::contenders::{self, Contender, Kind};
use crate::protocol::{Figure, MOST_SECONDS, Outcome, Trial};

/// One graph's results.
struct Row<'a> {
    name: String,
    stats: Stats,
    outcomes: Vec<(&'a Contender, Outcome)>,
}

/// The generated graphs that pass the filter: each one's name, family, and whether it is shuffled.
pub fn generated(bench: &Bench) -> impl Iterator<Item = (String, Family, bool)> {
    let shuffled = Family::ALL.map(|family| (family.name(), family, true));
    // A mesh mostly comes in an order that keeps neighbors close, which helps the peers.
    let in_order = (format!("{}, in order", Family::Mesh.name()), Family::Mesh, false);
    shuffled.into_iter().chain([in_order]).filter(|(name, ..)| bench.wants_graph(name))
}

pub fn generate(family: Family, edges: usize, is_shuffled: bool) -> Result<Graph> {
    let mut edges = family.generate(edges)?;
    if is_shuffled {
        generate::shuffle(&mut edges, 0);
    }
    Ok(Graph::from_edges(edges)?)
}

pub fn run(bench: &Bench) -> Result<()> {
    // The files are read first, so that a wrong name costs no time.
    let mut files = Vec::new();
    for path in &bench.options.files {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if bench.wants_graph(&name) {
            files.push((name, kempe_io::Reader::new().read_path(path)?));
        }
    }
    let contenders = contenders::all(bench)?;
    let mut rows = Vec::new();
    for (name, family, is_shuffled) in generated(bench) {
        let graph = generate(family, bench.edges(), is_shuffled)?;
        let is_headline = matches!(family, Family::PreferentialAttachment | Family::Rmat);
        let limit =
            if is_headline { bench.options.headline_limit } else { bench.options.time_limit };
        rows.push(Row::measure(bench, &contenders, name, limit, &graph)?);
    }
    for (name, file) in files {
        rows.push(Row::measure(bench, &contenders, name, bench.options.time_limit, file.graph())?);
    }

    let table = |contenders: &[Contender], cell: fn(Outcome) -> String| {
        let names = contenders.iter().map(|contender| contender.name.as_str());
        let mut table = Table::new(["graph"].into_iter().chain(names));
        for row in &rows {
            let cells = contenders.iter().map(|it| row.outcome(it).map_or(String::new(), cell));
            table.push([row.name.clone()].into_iter().chain(cells));
        }
        table
    };
    let peak = |it: Outcome| it.finished().map_or(String::new(), |it| number(it.peak_bytes / 1e6));
    let colorers = &contenders[contenders.partition_point(|it| it.kind == Kind::Floor)..];
    bench.page.set_block("times", table(colorers, Outcome::cell))?;
    bench.page.set_block("memory", table(&contenders, peak))?;
    bench.page.set_block("ratios", ratios(&rows))?;
    bench.page.set_plot("performance", &plot(&contenders, &rows)?)
}

impl<'a> Row<'a> {
    fn measure(
        bench: &Bench,
        contenders: &'a [Contender],
        name: String,
        peer_limit: u32,
        graph: &Graph,
    ) -> Result<Self> {
        let trial = Trial::new(bench, graph)?;
        let mut row = Self { name, stats: Stats::new(graph), outcomes: Vec::new() };
        for contender in contenders {
            if contender.kind.runs_on(&row.stats) {
                let limit = if contender.kind.is_peer() { peer_limit.into() } else { MOST_SECONDS };
                let outcome = trial.measure(contender, limit)?;
                eprintln!("{}: {}: {}", row.name, contender.name, outcome.cell());
                row.outcomes.push((contender, outcome));
            }
        }
        Ok(row)
    }

    fn outcome(&self, contender: &Contender) -> Option<Outcome> {
        self.outcomes.iter().find(|it| std::ptr::eq(it.0, contender)).map(|it| it.1)
    }

    fn outcomes(&self, among: impl Fn(Kind) -> bool) -> impl Iterator<Item = Outcome> {
        self.outcomes.iter().filter(move |it| among(it.0.kind)).map(|it| it.1)
    }

    /// The least time among some contenders, over the time of `kind`.
    fn ratio(&self, among: impl Fn(Kind) -> bool, kind: Kind) -> Option<Figure> {
        let own = self.outcomes(|other| other == kind).find_map(Outcome::finished)?;
        Some(Figure::fastest(self.outcomes(among))?.over(own.seconds))
    }
}

fn ratios(rows: &[Row]) -> Table {
    let mut table = Table::new([
        "graph",
        "edges",
        "Δ",
        "`fast` ÷ floor",
        "fastest peer ÷ `fast`",
        "fastest peer ÷ `default`",
        "rustworkx and Boost ÷ `default`",
    ]);
    for row in rows {
        let size = [row.name.clone(), count(row.stats.num_edges()), count(row.stats.max_degree())];
        let ratios = [
            row.ratio(|kind| kind == Kind::Fast, Kind::Floor),
            row.ratio(Kind::is_peer, Kind::Fast),
            row.ratio(Kind::is_peer, Kind::Default),
            row.ratio(Kind::is_library, Kind::Default),
        ];
        let ratios = ratios.map(|ratio| ratio.map_or(String::new(), |ratio| ratio.to_string()));
        table.push(size.into_iter().chain(ratios));
    }
    table
}

fn plot(contenders: &[Contender], rows: &[Row]) -> Result<String> {
    let shown: Vec<_> = contenders.iter().collect();
    // The floor takes the last color, black, and the others follow from the first.
    let style = |(index, it): (usize, &&Contender)| Style {
        name: it.name.clone(),
        color: index + 7,
        dashed: false,
    };
    let styles: Vec<_> = shown.iter().enumerate().map(style).collect();
    let dots = |row: &Row| {
        let dots = shown.iter().enumerate().filter_map(|(style, contender)| {
            let Figure { value, is_lower_bound } = row.outcome(contender)?.seconds()?.over(1e-3);
            Some(Dot { style, value, is_lower_bound })
        });
        (row.name.clone(), dots.collect())
    };
    let rows: Vec<_> = rows.iter().map(dots).collect();
    plot::dots("milliseconds (a ring: stopped at the time limit)", &styles, &rows)
}
