"""The lower bound that a result or a report claims, and its check."""

import json
import os
from collections.abc import Hashable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._checks import whole_number
from ._coloring import Coloring
from ._edges import UNCOLORED, Edges

Report: TypeAlias = Coloring | Mapping[str, Any] | str | os.PathLike[str]

_SIDES = ("left", "right")


def check_report(
    report: Report,
    edges: Edges,
    colors: NDArray[np.uint32],
    rules: dict[str, Any],
    time_limit: float | None,
) -> None:
    """Raises unless the report's bound holds. The `colors` have been verified."""
    fields = _fields(report)
    bound = whole_number("the report's lower_bound", fields.get("lower_bound"), 2**32)
    witness = fields.get("witness")
    if not isinstance(witness, Mapping) or not isinstance(witness.get("kind"), str):
        raise ValueError("the report has no witness with a kind")
    why = _contradiction(fields, int(np.count_nonzero(colors == UNCOLORED)))
    if why is not None:
        raise ValueError(f"the report does not hold: {why}")
    try:
        claim = {"kind": witness["kind"], "lower_bound": bound, **_numbered(witness, edges)}
    except KeyError as error:
        why = f"no edge of the graph has the witness's vertex {error.args[0]!r}"
    else:
        why = _native.refute_bound(edges.graph, claim, rules, time_limit)
    if why is not None:
        raise ValueError(f"the lower bound of {bound} does not hold: {why}")


def _fields(report: Report) -> Mapping[str, Any]:
    if isinstance(report, Coloring):
        return {"lower_bound": report.lower_bound, "witness": report.witness}
    if isinstance(report, str | os.PathLike):
        with open(report, encoding="utf-8-sig") as file:
            fields = json.load(file)
        if not isinstance(fields, dict) or fields.get("format") != "kempe-report":
            raise ValueError(f"{os.fspath(report)} is not what `kempe color --report` writes")
    elif isinstance(report, Mapping):
        fields = dict(report)
    else:
        raise TypeError(f"report must be a result, a dict or a path, not {report!r}")
    if fields.get("version", 1) not in (1, 2):
        raise ValueError("this report was written by a later version of kempe; please upgrade")
    return fields


def _contradiction(fields: Mapping[str, Any], uncolored: int) -> str | None:
    if uncolored < fields.get("uncolored_lower_bound", 0):
        return f"the coloring leaves only {uncolored} edges uncolored"
    is_complete, colors = not fields.get("uncolored"), fields.get("colors", 0)
    if fields.get("optimal") and is_complete and colors > fields["lower_bound"]:
        return f"it calls {colors} colors optimal, with a bound of {fields['lower_bound']}"
    return None


def _numbered(witness: Mapping[str, Any], edges: Edges) -> dict[str, Any]:
    """The witness's vertices and edges by number. A file has each label as text."""
    numbers: dict[tuple[Hashable, str | None], int] = {}
    columns = zip(_SIDES, edges.ends.T, strict=True) if edges.bipartite else [(None, edges.ends)]
    for side, ends in columns:
        labels = {edges.label(v): v for v in np.unique(ends).tolist()}
        numbers.update(((str(label), side), v) for label, v in labels.items())
        numbers.update(((label, side), v) for label, v in labels.items())

    def number(label: Hashable, side: str | None) -> int:
        vertex = numbers.get((label, side if edges.bipartite else None))
        if vertex is None:
            raise KeyError(label)
        return vertex

    sides = iter(witness.get("sides", ()))
    return {
        "vertices": [number(label, next(sides, None)) for label in witness.get("vertices", ())],
        "edges": [
            [number(label, _SIDES[end > 0]) for end, label in enumerate(edge)]
            for edge in witness.get("edges", ())
        ],
    }
