"""What several test files use."""

import pickle
from pathlib import Path

import numpy as np


def stored(name):
    return pickle.loads((Path(__file__).parent / f"fixtures/{name}.pickle").read_bytes())


class Tensor:
    """Behaves as torch's: it iterates, is equal by value, and hashes by identity."""

    def __init__(self, values):
        self.values = np.asarray(values)

    def __iter__(self):
        return map(Tensor, self.values)

    def __hash__(self):
        return id(self)

    def __eq__(self, other):
        return self.values == getattr(other, "values", other)

    def __array__(self, dtype=None, copy=None):
        return self.values
