"""Finding the records of many variable blocks, by stepping through all the blocks at once."""

from array import array
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from .batch import Batch
from .blocks import Blocks, Run, cut
from .dcb import DESCRIPTOR_LENGTH

Bytes = NDArray[np.uint8]
Integers = NDArray[np.int64]
_MOST_STEPS = 32


class Scattered:
    """Variable records that are still in their blocks. Each starts with its descriptor."""

    def __init__(self, data: Bytes, starts: Integers, lengths: Integers) -> None:
        self.data, self.starts, self.lengths = data, starts, lengths

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def longest(self) -> int:
        return int(self.lengths.max(initial=DESCRIPTOR_LENGTH))

    def stretches(self) -> list[tuple[int, int]]:
        """The start and end of each series of records that are next to each other."""
        ends = self.starts + self.lengths
        gaps = np.flatnonzero(self.starts[1:] != ends[:-1])
        firsts = np.append(self.starts[:1], self.starts[gaps + 1])
        lasts = np.append(ends[gaps], ends[-1:])
        return list(zip(firsts.tolist(), lasts.tolist(), strict=True))

    def back_to_back(self) -> Bytes:
        """It is quick where the stretches are long."""
        parts = [self.data[start:end] for start, end in self.stretches()]
        return parts[0] if len(parts) == 1 else np.concatenate([self.data[:0], *parts])

    def joined(self) -> Batch:
        bounds = array("q", np.append(0, np.cumsum(self.lengths)).tobytes())
        return Batch(self.back_to_back().data, bounds=bounds, longest=self.longest)


def parts_of(chunk: Blocks, size: int, lrecl: int) -> Iterator[tuple[Blocks, Scattered | None]]:
    """The blocks in lots of `size` bytes, each with its records, which all share one `data`.

    A lot has None if there is a segment in it, or damage.
    """
    data = np.frombuffer(chunk.data, np.uint8)
    for start, own_size, runs in cut(chunk.runs, size):
        lot = data[start : start + own_size]
        if records := _whole_records(lot, runs, lrecl):
            records.data = data
            records.starts += start
        yield Blocks(lot.data, runs), records


def _whole_records(data: Bytes, runs: Sequence[Run], lrecl: int) -> Scattered | None:
    sizes = np.repeat(*np.array(runs).T)
    ends = np.cumsum(sizes)
    if sizes.min() < 2 * DESCRIPTOR_LENGTH or (_lengths_at(data, ends - sizes) != sizes).any():
        return None
    if (starts := _descriptors(data, ends - sizes + DESCRIPTOR_LENGTH, ends)) is None:
        return None
    lengths, lasts = np.empty_like(starts), starts.searchsorted(ends) - 1
    np.subtract(starts[1:], starts[:-1], out=lengths[:-1])
    lengths[lasts] = _lengths_at(data, starts[lasts])
    fill_blocks = (starts[lasts] + lengths[lasts] == ends).all()
    sound = fill_blocks and lengths.min() >= DESCRIPTOR_LENGTH and lengths.max() <= lrecl
    return Scattered(data, starts, lengths) if sound else None


def _descriptors(data: Bytes, at: Integers, ends: Integers) -> Integers | None:
    """Where each is, from those `at` on. None if one has a segment code, or a length of 0.

    Several steps are taken at a time. A block that ends first waits where no descriptor fits.
    """
    found, steps, stops = [], 1, ends - (DESCRIPTOR_LENGTH - 1)
    while len(at):
        places, codes = np.empty((steps, len(at)), np.int32), np.empty((steps, len(at)), np.uint8)
        for step in range(steps):
            places[step], codes[step] = at, data[2:].take(at)
            at += _lengths_at(data, at)
            np.minimum(at, stops, out=at)
        inside, going = places < stops.astype(np.int32), at < stops
        if (codes * inside).any() or (at == places[-1])[going].any():
            return None
        found.append(places[inside])
        at, stops, steps = at[going], stops[going], min(2 * steps, _MOST_STEPS)
    starts = np.concatenate(found)
    starts.sort()
    return starts.astype(np.int64)


def _lengths_at(data: Bytes, places: Integers) -> NDArray[np.integer]:
    """Taken a byte at a time, many can be on their way from memory at once."""
    return data.take(places).astype(np.uint16) << 8 | data[1:].take(places)
