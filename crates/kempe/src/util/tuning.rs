//! Every tuned constant, with its reason. None decides whether an answer is right.

/// The steps that each part of the work gets, most of them by the number of edges.
pub(crate) mod budget {
    /// A look at the clock costs about a step, and so many steps about a millisecond.
    pub const STEPS_PER_LOOK: u64 = 1 << 15;

    /// Entries of a list are read in order, so this many take as long as one edge of a path.
    pub const READS_PER_STEP: u64 = 8;

    /// Restoring a start and evening the classes come after the search, and get one in so many
    /// parts of a time limit.
    pub const TIME_FOR_AIMS: u32 = 8;

    /// The search of the default effort on a plain graph.
    pub fn plain_search(edges: u64) -> u64 {
        // A regular graph needs up to 12 steps an edge, so the floor is enough for this many edges.
        const FINISHED: u64 = 500_000;
        const FLOOR: u64 = 12 * FINISHED;
        // A tiny graph is settled sooner or not at all. On a large one the floor would be wasted,
        // so it fades, down to a step an edge: about the cost of a fast run.
        let faded = FLOOR * FINISHED / edges * FINISHED / edges;
        FLOOR.min(20_000 * edges).min(faded).max(edges)
    }

    /// What is left of those `steps` once perfect matchings have `spent` some. The holes that they
    /// leave are few and far apart, so a proof near one is the likelier use.
    pub fn after_peeling(steps: u64, spent: u64) -> u64 {
        steps.saturating_sub(spent).max(steps / 8)
    }

    /// The search of the default effort under rules: about a second, which fades on a large input
    /// into about a move for each edge.
    pub fn rule_search(edges: u64) -> u64 {
        const SECOND: u64 = 80_000_000;
        const FADING: u64 = 50_000;
        SECOND.min(SECOND * FADING / edges.max(1)).min(1_000_000 * edges) + 44 * edges
    }

    /// What `fast` spends around pins and forbidden colors, where most holes close in a few moves.
    pub fn brief_search(edges: u64) -> u64 {
        (edges << 10).min(1 << 17) + 2 * edges
    }

    /// The first turn of a search. Most small jobs end within it, before any proof is set up.
    pub fn first_turn(edges: u64) -> u64 {
        (32 * edges).min(1 << 16)
    }

    /// While the search gains far above the bound, shortcuts and proofs would only hold it up.
    pub fn others_turn(turn: u64, gap: u32, has_gained: bool) -> u64 {
        if gap > 2 && has_gained { turn / 16 } else { turn }
    }

    /// Whether a turn has closed so many holes that the next is likely to close more.
    pub fn is_brisk(holes_before: usize, holes: usize) -> bool {
        holes_before >= holes + 256
    }

    /// A proof gets as long a turn as the search, but less where that is so many colors above the
    /// bound that the two will hardly meet. It gets more once a SAT solver `has_whole_graph`: what
    /// the search has not solved by then, it seldom solves.
    pub fn proof_turn(turn: u64, gap: u32, has_whole_graph: bool) -> u64 {
        match gap {
            0 if has_whole_graph => turn.saturating_mul(5),
            0..=2 => turn,
            _ => turn / 4,
        }
    }

    /// The sweep of a flat graph, which closes each hole in a few steps.
    pub fn sweep(edges: u64) -> u64 {
        plain_search(edges).max(8 * edges)
    }

    /// Flips on a bipartite graph, before the Euler splits take over. They never fail there, and
    /// are quicker on all but contrived graphs.
    pub fn bipartite_flips(edges: u64) -> u64 {
        24 * edges
    }

    /// The paper's repair: O(m log m), which is within the paper's bound.
    pub fn repair(edges: u64) -> u64 {
        4 * edges * u64::from(edges.ilog2() + 4)
    }

    /// Weak edges: O(m log m) too, with room for a whole fan at every edge of a small graph.
    pub fn weak_edges(edges: u64) -> u64 {
        16 * repair(edges) + (1 << 24)
    }

    /// Fitting a coloring to a start or to pins, with few changes.
    pub fn completion(edges: u64) -> u64 {
        (edges << 14).min(1 << 22) + 32 * edges
    }

    /// Evening the classes where paths do not suffice: a first fit leaves about half of the edges
    /// in classes that are too large, and each takes a turn or two.
    pub fn balance(edges: u64) -> u64 {
        rule_search(edges) / 4 + 256 * edges
    }

    /// The cliques that every effort looks for: in a part of the time that a first coloring takes.
    pub fn first_cliques(edges: u64) -> u64 {
        (1 << 16) + edges / 8
    }
}

/// The greedy passes on plain graphs.
pub(crate) mod greedy {
    /// Sorted input makes first fit leave up to a quarter of the edges of a dense graph. An order
    /// scattered with this stride leaves few.
    pub const STRIDE: usize = 61;

    /// The order is scattered in runs this long. Longer ones leave more to repair.
    pub const RUN: usize = 4;

    /// How many words an edge compares at once, since a branch on each would be a toss-up.
    pub const WINDOW: usize = 8;

    /// How many words an edge of a dense graph looks at, which keeps the pass linear whatever Δ is.
    pub const MOST_PROBES: usize = 64;

    /// How many edges of a skewed graph have their words located before any of them is colored.
    pub const BLOCK: usize = 256;

    /// How many edges ahead a pass fetches what it needs of their ends.
    pub const AHEAD: usize = 16;

    /// How many further words an edge may look at on average, which keeps the pass linear.
    pub const PROBES_PER_EDGE: usize = 16;

    /// On fewer edges a second thread saves less than its sets cost a single one.
    pub const LEAST_SPLIT_EDGES: usize = 1 << 22;

    /// With fewer colors, hubs may be many and each overflow its share by a block.
    pub const LEAST_SPLIT_COLORS: usize = 4 * BLOCK;

    /// How many of a hub's holes, and of its free colors, each of its edges is tried against.
    pub const TRIED: usize = 4;

    /// In sorted input a hub's edges come just before its holes, so this many are tried first.
    pub const NEARBY: u32 = 64;

    /// With more holes than this the graph is nearly regular, and swaps at hubs would not do.
    pub fn most_swapped(edges: usize) -> usize {
        edges / 256 + 256
    }
}

/// Perfect matchings of nearly regular graphs.
pub(crate) mod peel {
    /// So many colors of the greedy pass go back among the rest. With fewer, a lattice's rest has
    /// spots that no perfect matching covers.
    pub const REST: usize = 6;

    /// How often a forest that found no path is planted again.
    pub const MOST_RETRIES: usize = 8;

    /// One vertex in so many is a post: few enough for the cache, with short stretches between.
    pub const STRETCH: usize = 64;

    /// The last two odd cycles come out even in about one round of four. Many should get fewer in
    /// nearly every round.
    pub fn most_rounds_in_vain(odd_cycles: usize) -> usize {
        3 + 48 / (1 + odd_cycles / 16)
    }

    /// Fewer vertices are in the cache, and fetching them ahead only costs.
    pub const CACHED: usize = 1 << 15;

    /// On a small graph walks are as quick, and so they are where many vertices can `idle` in a
    /// class. Among few vertices with many parallel edges, a rest says little about the graph.
    pub fn is_worthwhile(edges: usize, vertices: usize, degree: usize, idle: usize) -> bool {
        (1 << 12..1 << 29).contains(&edges) && idle <= edges / 8 && vertices > degree
    }

    pub fn steps(edges: u64) -> u64 {
        (1 << 20) + 48 * edges
    }

    pub fn switching_steps(edges: u64) -> u64 {
        (1 << 20) + 8 * edges
    }

    /// Two trees in a random graph meet after about √n steps. Many `spots` are a lattice's, where
    /// most switches are short, and a long one makes more odd cycles than it ends.
    pub fn steps_for_a_switch(vertices: usize, spots: usize) -> u64 {
        (96 + 32 * vertices.isqrt() / (spots + 2)) as u64
    }

    /// In a plane, the square of a level's width is 10 to 100 times the vertices up to it. In space
    /// that ratio grows, and passes 100 within the first [`PROBED`] vertices.
    pub fn is_wide(level: usize, vertices: usize) -> bool {
        level.saturating_mul(level) > 100 * vertices
    }
    pub const PROBED: usize = 1 << 13;
}

/// Taking cubic graphs apart.
pub(crate) mod pieces {
    /// The search gets through a few cuts, and through any in a small graph.
    pub const LEAST_CUTS: usize = 4;
    pub const LEAST_EDGES: usize = 256;

    /// Outside a sweep's order, a round takes ten times as long as the perfect matchings. So many
    /// holes suggest that there is more in their way than one snag.
    pub fn is_worthwhile(holes: usize, edges: usize) -> bool {
        holes > edges >> 16
    }
}

/// The sweep of flat plain graphs.
pub(crate) mod sweep {
    /// How many turns a hole gets.
    pub const TURNS: usize = 48;

    /// How often the sweep steps back for a hole before it leaves that hole to the search.
    pub const RETRIES: u32 = 8;

    /// A few holes are found quickly by the search. A graph with few vertices for its degree, or a
    /// tiny one, is not wide enough for holes to be far apart.
    pub fn may_be_needed(holes: usize, edges: usize, vertices: usize, degree: usize) -> bool {
        holes > 16 + edges / 1024 && vertices / 32 > degree
    }

    /// A breadth-first level with more vertices is far wider than in a plane.
    pub fn widest_level(vertices: usize) -> usize {
        16 * vertices.isqrt()
    }

    /// Some paths run the whole way back and others are short, so the early turns flip short ones.
    pub fn longest_path(turn: usize) -> usize {
        16 << (turn / 4)
    }
}

/// First colorings under rules.
pub(crate) mod first {
    /// Up to this Δ there are so few windows of colors that edges need no grouping by vertex.
    pub const MOST_UNGROUPED: u32 = 256;

    /// At distance 1, a vertex leaves a window once so many of its edges have found no color in
    /// it. Among many parallel edges it would try them all in every window.
    pub const MOST_MISSES: usize = 1024;

    /// Beyond distance 1, telling all neighbors of each color would take quadratic time at a
    /// vertex of higher degree than this.
    pub fn hub_degree(edges: usize) -> usize {
        (16 * edges.isqrt()).max(1024)
    }

    /// First fit looks at the clock after reading so many entries: some tenths of a second, so that
    /// a short time limit does not spoil a first coloring that is quick anyway.
    pub const READ_PER_LOOK: usize = 1 << 25;

    /// The highest Δ at which a graph may be a lattice or a hypercube.
    pub const LATTICE_DEGREE: usize = 16;

    /// Above this Δ, the sweep at a distance finds no pattern that the search would not.
    pub const SWEPT_DEGREE: usize = 8;

    /// A growth by forced moves that meets so many dead ends without getting further went wrong
    /// long ago, and a new start is quicker than going back.
    pub const MOST_DEAD_ENDS: usize = 256;

    /// A color that leads to a dead end mostly does so within this many changes.
    pub const PROBED_CHANGES: usize = 512;

    /// In a growth, most edges lose a few colors, one at a time.
    pub const CHANGES_PER_EDGE: usize = 4;

    /// The words of more neighbors are not fetched ahead: their loads overlap by themselves.
    pub const MOST_FETCHED: usize = 8;

    /// The moves that a hole gets at the front of a growing coloring.
    pub const GROWING_MOVES: usize = 64;

    /// Seams leave few holes. With more than this among the first edges, there is no pattern.
    pub fn most_seam_holes(edges: usize) -> usize {
        edges / 8 + 256
    }

    /// A growing pattern needs little more than a move for each edge.
    pub fn growing_steps(edges: u64, colors: u32) -> u64 {
        (1 << 21) + (32 + 4 * u64::from(colors)) * edges
    }
}

/// Periods of lattices.
pub(crate) mod period {
    /// A shift leads to one of about this many nearest vertices: a few cells in each direction.
    pub const SHIFT_TARGETS: usize = 128;

    /// So many vertices around one hold the faces at it, which tell its neighbors apart.
    pub const SURROUNDINGS: usize = 32;

    /// By then a shift has chosen among the turns and reflections at its first vertex.
    pub const FREE_CHOICES: usize = 12;

    /// A shift moves all vertices equally far, but counted in edges only within this many.
    pub const UNEVENNESS: u32 = 2;

    /// More than lead to the targets of one vertex.
    pub const MOST_SHIFTS: usize = 64;

    /// On a lattice, about one guess in fifty is a shift.
    pub const MOST_FAILURES: usize = 1024;
}

/// Partial colorings.
pub(crate) mod state {
    /// Up to this many colors, reading a vertex's slots is quicker than keeping a bitset too.
    pub const MOST_UNINDEXED: u32 = 8;

    /// Up to this many colors a direct row of slots is no bigger than a cache line.
    pub const ALWAYS_DIRECT: usize = 16;

    /// How many words two vertices compare before they leave the search for a color to the fan.
    pub const MOST_COMPARED: usize = 128;

    /// Up to this many words, reading them all is quicker than keeping a summary.
    pub const SHORT: u32 = 16;
}

/// Fans and paths.
pub(crate) mod moves {
    /// How many more fan steps are worth trying to save a path's time.
    pub const PATIENCE: u64 = 32;

    /// How many are worth trying to save a path's changes to somebody's schedule.
    pub const GENTLE_PATIENCE: u64 = 64;

    /// Among many parallel edges, a whole fan spends Δ steps on reaching a few vertices.
    pub const SHORT_FAN: u64 = 256;

    /// How many of a vertex's missing colors are paired up into paths, to find a short one.
    pub const SAMPLED: usize = 3;

    /// Holes that walk together: about as many loads as a core can have under way.
    pub const AT_ONCE: usize = 24;

    /// The steps that walks take before the blocked holes get a turn, unless a path can be longer.
    pub const STEPS_PER_WALK: u64 = 1 << 20;

    /// Rounds of walks that each close so many of the holes take linear time together.
    pub fn is_progress(holes_before: usize, holes_after: usize) -> bool {
        holes_after + holes_before / 64 < holes_before
    }

    /// A small class looks at so many edges in vain, for each that it lacks, before it takes paths.
    pub const MISSES_PER_MOVE: usize = 32;

    /// After this many turns each in which no hole closed, the coloring is taken to be a trap.
    pub const TRAPPED: usize = 24;
}

/// Evictions.
pub(crate) mod evict {
    /// The weight of an edge that has not moved in this turn, and what each move adds: an edge must
    /// move eight times before two others are evicted in its place.
    pub const FIRST_WEIGHT: u32 = 64;
    pub const WEIGHT_PER_MOVE: u32 = 8;

    /// What a move costs besides its lists, in entries read.
    pub const ENTRIES_PER_MOVE: usize = 48;

    /// The costs of more colors leave the nearest caches, and an entry takes four times as long.
    pub fn cost_of_entry(colors: usize) -> usize {
        if colors > 1 << 15 { 4 } else { 1 }
    }

    /// The moves in the turn of a hole on its own. More would melt a lattice's pattern.
    pub const MOVES_ALONE: usize = 300;

    /// The least moves in a run of one temper: enough for a few turns alone, or for each hole to
    /// move a few times.
    pub fn shortest_run(holes: usize) -> usize {
        (16 * holes).max(4 * MOVES_ALONE)
    }

    /// Fading weights are halved after so many moves for each edge that has gained any.
    pub const MOVES_PER_FADING: usize = 2;

    /// A growing weight gains one in so many parts of itself with each move. Four times as slow or
    /// twice as fast finds the pattern of a small lattice less often.
    pub const GROWTH_PARTS: u32 = 128;

    /// Cooling lowers the odds of a move that makes one more hole from the first of these to the
    /// second, against [`EVEN_ODDS`] for one that makes none. Latin squares settle at about 2 in
    /// 100, and sparse graphs at 2 in 1,000.
    pub const COOLING_ODDS: [u64; 2] = [1400, 128];
    pub const EVEN_ODDS: u64 = 1 << 16;

    /// Beside a hub one move may cost as much as a whole turn elsewhere, so a turn also ends after
    /// this many steps for each of its moves.
    pub const MOST_STEPS_PER_MOVE: u64 = 512;

    /// The most moves for one hole where changes count: longer ways change too much.
    pub const GENTLE_MOVES: usize = 256;

    /// The turns that such a hole gets, of which the first are the shortest.
    pub const GENTLE_ROUNDS: usize = 40;

    /// The moves for getting one edge its old color back, or out of a large class.
    pub const POLISHING_MOVES: usize = 32;

    /// Repairing a start, or evening the classes, gives up after so many turns in a row have failed.
    pub const MOST_FAILED_TURNS: usize = 2048;
}

/// The model's implicit conflicts.
pub(crate) mod conflicts {
    /// The most entries that are kept of the lists of conflicts: 16 MiB, which stay in the cache.
    pub const MOST_KEPT: usize = 1 << 22;

    /// With more edges, most lists would find no room.
    pub const MOST_LISTED_EDGES: usize = MOST_KEPT / 64;

    /// A first coloring that reads more entries than this would take minutes.
    pub const MOST_READ: u64 = 1 << 34;

    /// The edges whose surroundings are measured to foresee that.
    pub const SAMPLED: usize = 64;
}

/// Lower bounds.
pub(crate) mod bound {
    /// The first region around a hole has this many edges for each of Δ, and each further one
    /// [`REGION_GROWTH`] times as many, so that all together cost little more than the last.
    pub const FIRST_REGION: usize = 32;
    pub const REGION_GROWTH: usize = 3;

    /// How many of the most crowded edges may get a search for a clique around them.
    pub const MOST_CENTERS: usize = 1024;

    /// The most edges in one such search, which has a bit for each pair.
    pub const LARGEST_PATCH: usize = 4096;

    /// An edge of a lattice begins a few cliques that need every color. Many more add little.
    pub const MOST_TIGHT: usize = 8;

    /// Enough for a few dives into a patch of so many edges. The first finds most cliques, and the
    /// rest of the search would only prove that.
    pub fn patch_steps(edges: usize) -> u64 {
        (edges as u64).pow(2) * (4 + edges as u64 / 64) / 4 + 1024
    }

    /// The entries that the clique at the hubs may read: a few passes over the graph.
    pub fn hub_clique_steps(edges: usize) -> usize {
        edges.saturating_mul(32).saturating_add(1 << 20)
    }

    /// Keeps a SAT solver's memory to a few hundred megabytes, however long it may run.
    pub const MOST_CLAUSES: u64 = 1 << 22;

    /// Whether even the edges at one vertex are far too many for that, so that no region is built.
    pub fn is_beyond_formulas(degree: usize, colors: u32) -> bool {
        degree as u64 * u64::from(colors) > 16 * MOST_CLAUSES
    }

    /// What a SAT solver takes, in steps, to add a clause, to propagate a literal, and to learn one
    /// literal of a clause.
    pub const CLAUSE_STEPS: u64 = 8;
    pub const PROPAGATION_STEPS: u64 = 6;
    pub const LITERAL_STEPS: u64 = 16;

    /// It tells its propagations only between turns, so a first turn counts this many a conflict.
    pub const PROPAGATIONS_PER_CONFLICT: u64 = 128;

    /// Up to this many literals, a clause for each pair propagates sooner than a counter does.
    pub const MOST_PAIRED: usize = 16;
}

/// Refuting a long ring or strip cut by cut.
pub(crate) mod narrow {
    /// The beginnings of an order that are followed at once. On a Goldberg snark 8 leave cuts of
    /// ten edges, and 32 find those of eight.
    pub const BEAM: usize = 64;

    /// The colors of a cut fit one word, with room for the edges of the group that is under way.
    pub const MOST_COLORS: usize = 16;
    pub const MOST_ON_CUT: usize = 13;

    /// The colorings of a cut: 13 edges in three colors. The edges behind it allow far fewer, and
    /// beyond [`MOST_ALLOWED`] a single edge takes milliseconds.
    pub const MOST_COLORINGS: u64 = 1 << 22;
    pub const MOST_ALLOWED: usize = 1 << 17;

    /// The steps that it takes to extend one of them, and to sort it in.
    pub const COLORING_STEPS: u64 = 3;

    /// A SAT solver first gets about the steps that finding an order takes.
    pub fn patience(edges: usize) -> u64 {
        4096 * edges as u64
    }
}

/// Checking the witness of an exhausted search.
pub(crate) mod recheck {
    /// The most pairs of an edge and a color, or of two near edges, or in counters. That is several
    /// times what a search can have had, and bounds the memory that a forged witness takes.
    pub const MOST_ENTRIES: usize = 4 * super::bound::MOST_CLAUSES as usize;

    /// A SAT solver's first turn, within which it settles most witnesses.
    pub const FIRST_CONFLICTS: usize = 2000;

    /// A sweep extends about so many colorings in the time of a conflict on a long ring.
    pub const COLORINGS_PER_CONFLICT: usize = 256;
}

/// Starts.
pub(crate) mod start {
    /// A color is worth some changes, but they must stay few beside the edges new and old.
    pub fn cheap_changes(new: usize, kept: usize) -> usize {
        (new / 2).min(kept / 8).max(8)
    }

    /// Restoring one edge can clear the way for another, but seldom more often than this.
    pub const RESTORING_PASSES: usize = 8;
}

/// Live updates.
pub(crate) mod dynamic {
    /// Above this degree, a search of all colors costs more than a short fan.
    pub const THICK_DEGREE: u32 = 4096;

    /// Edges that come in random order find their partners among this many of the latest colors.
    pub const LATEST_COLORS: u32 = 512;
}

/// The named algorithms.
pub(crate) mod paper {
    /// A graph with fewer edges is colored in about the time that it takes to start a thread.
    pub const LEAST_TO_SHARE: usize = 1 << 13;
}
