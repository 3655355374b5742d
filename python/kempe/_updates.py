"""What the calls of a `DynamicColoring` return, and how that is pickled."""

from dataclasses import dataclass
from typing import Any

from ._checks import check_pickle
from ._native import EdgeHandle

_PICKLE_VERSION = 1


@dataclass(frozen=True)
class Recoloring:
    """An edge whose color changed.

    Attributes:
        edge: Its handle.
        old_color: Its color before the call.
        color: Its color now.
    """

    edge: EdgeHandle
    old_color: int
    color: int

    def __reduce__(self) -> tuple[Any, ...]:
        return _reduce("recoloring", self.edge, self.old_color, self.color)


@dataclass(frozen=True)
class Update:
    """What an insertion or a removal did.

    Attributes:
        edge: The handle of the edge that came or went.
        color: The color that it got, or had.
        recolored: The other edges that changed color for it.
    """

    edge: EdgeHandle
    color: int
    recolored: list[Recoloring]

    def __reduce__(self) -> tuple[Any, ...]:
        return _reduce("update", self.edge, self.color, self.recolored)


def reduce_handle(numbers: tuple[int, int]) -> tuple[Any, ...]:
    """The native module's `EdgeHandle.__reduce__`."""
    return _reduce("handle", numbers)


def _reduce(kind: str, *fields: Any) -> tuple[Any, ...]:
    return _unpickle, ({"version": _PICKLE_VERSION, "kind": kind, "fields": fields},)


def _unpickle(state: dict[str, Any]) -> Any:
    """Pickles name this function and its module, so neither may ever be renamed."""
    check_pickle(state, state["kind"], _PICKLE_VERSION)
    make: Any = {"handle": EdgeHandle._from_numbers, "update": Update, "recoloring": Recoloring}
    return make[state["kind"]](*state["fields"])
