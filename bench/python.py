"""Times the Python package beside the Rust call and rustworkx, and rewrites docs/python.md."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import kempe
import numpy as np
from kempe import compat

BENCH = Path(__file__).parent
RUNS = 15
PEER_SECONDS = 2
FAMILIES = {
    "preferential attachment": "preferential-attachment 200000 5",
    "R-MAT": "rmat 17 1000000",
    "K(8, n)": "complete-bipartite 8 125000",
    "G(n, m)": "gnm 100000 1000000",
    "triangular mesh": "triangular-mesh 577 577",
    "3-regular": "regular 666666 3",
    "32-regular": "regular 62500 32",
    "500-regular": "regular 4000 500",
    "complete": "complete 1414",
}


def timed(work: Callable[[], object]) -> None:
    print("start", flush=True)
    start = time.perf_counter()
    _result = work()  # Freed after the clock stops, as in the Rust benchmark.
    print(time.perf_counter() - start, flush=True)


def work(role: str, path: str) -> None:
    edges = np.load(path)
    if role == "array":
        kempe.color(edges[:10])
        return timed(lambda: kempe.color(edges, effort="fast", threads=1))
    import rustworkx

    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list([(u, v) for u, v in edges.tolist()])
    module = compat if role == "compat" else rustworkx
    return timed(lambda: module.graph_misra_gries_edge_color(graph))


def python_time(role: str, path: Path) -> float | None:
    """Milliseconds, or None past the time limit."""
    # NumPy's linear algebra would keep a thread spinning beside the one that is timed.
    quiet = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, __file__, role, str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=quiet) as child:
        assert child.stdout and child.stdout.readline() == b"start\n"
        try:
            child.wait(PEER_SECONDS)
        except subprocess.TimeoutExpired:
            child.kill()
        else:
            if child.returncode:
                raise subprocess.CalledProcessError(child.returncode, child.args)
        answer = child.stdout.readline()
        return 1000 * float(answer) if answer else None


def rust_time(request: bytes) -> float:
    command = [str(BENCH / "target/release/performance"), "work", "fast"]
    answer = subprocess.run(command, input=request, capture_output=True, check=True).stdout
    return 1000 * float(answer.split(b"\n")[1])


def row(name: str, folder: Path) -> list[str]:
    command = [sys.executable, "-m", "kempe", "generate", *FAMILIES[name].split()]
    text = subprocess.run(command, capture_output=True, check=True).stdout
    edges, path = np.array(text.split(), dtype=np.int64).reshape(-1, 2), folder / "edges.npy"
    np.save(path, edges)
    request = np.vstack([[edges.max() + 1, len(edges)], edges]).astype("<u4").tobytes()
    runs = [(rust_time(request), python_time("array", path) or np.inf) for _ in range(RUNS)]
    rust, array = (statistics.median(times) for times in zip(*runs, strict=True))
    # The machine's speed drifts, so each run is compared with the one just before it.
    ratio = statistics.median(in_python / in_rust for in_rust, in_python in runs)
    ours, theirs = python_time("compat", path) or np.inf, python_time("rustworkx", path)
    more, theirs = "" if theirs else "> ", theirs or 1000 * PEER_SECONDS
    first = [f"{rust:.1f}", f"{array:.1f}", f"{ratio:.2f}"]
    return [name, *first, f"{ours:.0f}", f"{more}{theirs:.0f}", f"{more}{theirs / ours:.1f}"]


def main() -> None:
    build = ["cargo", "build", "--release", "--bin", "performance"]
    subprocess.run(build, cwd=BENCH, check=True)
    head = [
        "graph",
        "Rust",
        "int64 array",
        "array ÷ Rust",
        "`kempe.compat`",
        "rustworkx",
        "rustworkx ÷ Kempe",
    ]
    with tempfile.TemporaryDirectory() as folder:
        rows = [head, ["---"] * len(head), *(row(name, Path(folder)) for name in FAMILIES)]
    table = "".join(f"| {' | '.join(cells)} |\n" for cells in rows)
    print(table)
    page = BENCH.parent / "docs/python.md"
    block = r"(?<=<!-- begin python -->\n).*(?=<!-- end python -->)"
    page.write_text(re.sub(block, f"\n{table}\n", page.read_text(), flags=re.DOTALL))


if __name__ == "__main__":
    if len(sys.argv) == 3:
        work(*sys.argv[1:])
    else:
        main()
