"""Finds the edges that keys name: the exact key first, then the same direction, then the other."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._checks import warn
from .._edges import Edges, Ends
from .._hyperedges import Hyperedges
from .._labels import is_hashable, is_missing, unboxed

Listing = Ends | frozenset[Any]
"""An edge's labels in their order, or for a hyperedge in any."""


class Wish(NamedTuple):
    """The listed edges that would do for one key, from the best down."""

    exact: int | None = None
    along: Listing | None = None
    """Any edge with these ends in this direction."""
    reverse: int | None = None
    between: Listing | None = None
    """Any edge with these ends."""
    is_numbered: bool = False
    """Whether the key picks one copy by its number."""


class Matcher:
    def __init__(self, edges: Edges) -> None:
        self._edges = edges
        keys = [] if edges.own_keys is None else edges.keys
        self._by_key = {key: edge for edge, key in enumerate(keys)}
        self._has_keyed_copies = bool(keys) and isinstance(keys[0], tuple)
        self._copies: dict[Listing, list[int]] = {}
        for edge, pair in enumerate(edges.tuples):
            self._copies.setdefault(pair, []).append(edge)
        self._by_name = {name: vertex for vertex, name in enumerate(edges.names or ())}
        self._are_names_ambiguous = any(
            isinstance(name, int | np.integer) and name != vertex and 0 <= name < len(self._by_name)
            for name, vertex in self._by_name.items()
        )

    def find(self, key: Any) -> int | None:
        """The edge that the key would get if no other key took it."""
        return self._first(self.wishes_of_keys([key])[0])

    def find_all(self, keys: list[Any]) -> list[list[int]]:
        """For each key, all edges with its vertices, or the one that its name or number picks."""
        found = []
        for wish in self.wishes_of_keys(keys):
            if wish.between is None or wish.is_numbered:
                found.append([edge for edge in [self._first(wish)] if edge is not None])
            else:
                found.append(self._between(wish.between))
        return found

    def _between(self, ends: Any) -> list[int]:
        return self._along(ends) + self._along(self._turned(ends))

    def wishes_of_keys(self, keys: list[Any]) -> list[Wish]:
        return [self._wish(key) for key in self._in_labels([unboxed(key) for key in keys])]

    def wishes_of_edges(self, theirs: Edges) -> list[Wish]:
        """For each edge of `theirs.graph`. Its key counts only where its ends agree too."""
        first = theirs.merging[0].tolist()
        pairs = self._pairs_in_labels(theirs, first)
        # igraph's keys are places, which shift whenever an edge is deleted.
        if theirs.own_keys is None or isinstance(self._edges.own_keys, range):
            return [Wish(None, pair, None, pair) for pair in pairs]
        wishes = []
        for edge, pair in zip(first, pairs, strict=True):
            key = theirs.keys[edge]
            turned = (*key[1::-1], *key[2:]) if isinstance(key, tuple) else key
            wishes.append(Wish(self._keyed(key, pair), pair, self._keyed(turned, pair[::-1]), pair))
        return wishes

    def assign(self, wishes: list[Wish], colors: list[Any], may_repeat: bool) -> list[int | None]:
        """An edge for each wish. With `may_repeat`, one that comes too late shares an edge."""
        found: list[int | None] = [None] * len(wishes)
        taken: set[int] = set()
        queues: dict[Listing | None, Iterator[int]] = {}

        def unmet() -> Iterator[tuple[int, Wish]]:
            return ((at, wish) for at, wish in enumerate(wishes) if found[at] is None)

        def take(at: int, edge: int | None) -> None:
            if edge is not None and edge not in taken:
                found[at] = edge
                taken.add(edge)

        def take_next(at: int, pair: Listing | None) -> None:
            copies = self._along(pair) if found[at] is None else []
            if len(copies) == 1:
                take(at, copies[0])
            elif copies:
                queue = queues.setdefault(pair, iter(copies))
                take(at, next((edge for edge in queue if edge not in taken), None))

        for at, wish in unmet():
            take(at, wish.exact)
        for at, wish in unmet():
            take_next(at, wish.along)
        if may_repeat:
            self._share_with_mirrors(found, list(unmet()), colors)
        for at, wish in unmet():
            take(at, wish.reverse)
        for at, wish in unmet():
            take_next(at, wish.between)
            take_next(at, self._turned(wish.between))
        if may_repeat or self._edges.merge:
            for at, wish in unmet():
                found[at] = self._first(wish)
        return found

    def _share_with_mirrors(
        self, found: list[int | None], unmet: list[tuple[int, Wish]], colors: list[Any]
    ) -> None:
        """A dict with one color for (u, v) and (v, u) names one edge twice, and no second copy."""
        held: defaultdict[Listing | None, dict[Any, int]] = defaultdict(dict)
        for edge, color in zip(found, colors, strict=True) if unmet else ():
            if edge is not None:
                held[self._edges.tuples[edge]][color] = edge
        for at, wish in unmet:
            if wish.along not in self._copies:
                found[at] = held[self._turned(wish.along)].get(colors[at])

    def _wish(self, key: Any) -> Wish:
        if isinstance(key, frozenset) and len(key) in (1, 2):
            u, v = (*key, *key)[:2]
            first = min(self._along((u, v))[:1] + self._along((v, u))[:1], default=None)
            return Wish() if first is None else Wish(None, None, first, self._edges.tuples[first])
        if not is_hashable(key):
            return Wish()
        if key in self._by_key:
            return Wish(self._by_key[key])
        if not isinstance(key, tuple) or len(key) not in (2, 3):
            return Wish()
        if len(key) == 2:
            return Wish(None, key, None, key)
        pair, copy, turned = key[:2], key[2], self._turned(key[:2])
        if self._has_keyed_copies:
            return Wish(reverse=None if turned is None else self._by_key.get((*turned, copy)))
        along, against = self._along(pair), self._along(turned)
        if not isinstance(copy, int | np.integer) or not 0 <= copy < len(along) + len(against):
            return Wish()
        if copy < len(along):
            return Wish(along[copy])
        return Wish(None, None, against[copy - len(along)], turned, is_numbered=True)

    def _first(self, wish: Wish) -> int | None:
        choices = [wish.exact, *self._along(wish.along)[:1], wish.reverse]
        choices += self._along(self._turned(wish.between))[:1]
        return next((edge for edge in choices if edge is not None), None)

    def _along(self, pair: Listing | None) -> list[int]:
        return [] if pair is None else self._copies.get(pair, [])

    def _turned(self, pair: Any) -> Listing | None:
        """The other direction, if that joins the same vertices and is another."""
        return None if pair is None or self._edges.bipartite or len(set(pair)) < 2 else pair[::-1]

    def _keyed(self, key: Any, pair: Ends) -> int | None:
        edge = self._by_key.get(key)
        return edge if edge is not None and self._edges.tuples[edge] == pair else None

    # igraph's vertices have both an index, which is their label here, and a name.

    def _pairs_in_labels(self, theirs: Edges, edges: list[int]) -> list[Ends]:
        pairs = [theirs.tuples[edge] for edge in edges]
        if theirs.names is None:
            return self._in_labels(pairs)
        named = [(theirs.names[u], theirs.names[v]) for u, v in pairs]
        if self._by_name:
            return [self._by_names(pair, strictly=True) for pair in named]
        return max(pairs, named, key=self._count_known)

    def _in_labels(self, keys: list[Any]) -> list[Any]:
        if not self._by_name:
            return keys
        by_names = [self._by_names(key, self._are_names_ambiguous) for key in keys]
        if not self._are_names_ambiguous or by_names == keys:
            return by_names
        as_indices, as_names = self._count_known(keys), self._count_known(by_names)
        if 0 < as_indices == as_names:
            warn("these pairs fit igraph's vertex names too, but are taken for vertex indices")
        return by_names if as_names > as_indices else keys

    def _by_names(self, key: Any, strictly: bool) -> Any:
        """With `strictly`, what is no name becomes no vertex, where it might pass for an index."""
        if not (isinstance(key, tuple | frozenset) and is_hashable(key)):
            return key
        ends = [self._by_name.get(end, -1 if strictly else end) for end in tuple(key)[:2]]
        return frozenset(ends) if isinstance(key, frozenset) else (*ends, *key[2:])

    def _count_known(self, keys: Sequence[Any]) -> int:
        return sum(self._first(self._wish(key)) is not None for key in keys)


class HyperedgeMatcher(Matcher):
    """The other direction of a hyperedge is its vertices in any order."""

    def __init__(self, edges: Hyperedges) -> None:
        super().__init__(edges)
        for edge, ends in enumerate(edges.tuples):
            self._copies.setdefault(frozenset(ends), []).append(edge)

    def _turned(self, pair: Any) -> Listing | None:
        return None if pair is None else frozenset(pair)

    def _between(self, ends: Any) -> list[int]:
        return self._along(self._turned(ends))

    def _wish(self, key: Any) -> Wish:
        if isinstance(key, list | set):
            key = unboxed(tuple(key) if isinstance(key, list) else frozenset(key))
        if not is_hashable(key):
            return Wish()
        if key in self._by_key:
            return Wish(self._by_key[key])
        if not isinstance(key, tuple | frozenset):
            return Wish()
        if isinstance(key, frozenset):
            return Wish(between=key)
        if key not in self._copies:
            # A row may have gaps, and pandas pads the shorter keys of an index.
            key = tuple(end for end in key if not is_missing(end))
        is_numbered = len(key) == 2 and isinstance(key[1], int | np.integer)
        if is_numbered and isinstance(key[0], tuple | frozenset) and not self._between(key):
            copies = self._along(key[0]) or self._between(key[0])
            return Wish(copies[key[1]]) if 0 <= key[1] < len(copies) else Wish()
        return Wish(None, key, None, key)


def matcher_of(edges: Edges) -> Matcher:
    return HyperedgeMatcher(edges) if isinstance(edges, Hyperedges) else Matcher(edges)
