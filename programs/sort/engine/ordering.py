"""The sort in memory.

numpy sorts 64-bit numbers far faster than strings. So the next few key bytes and the row's place
are packed into one number, the numbers are sorted, and only rows that tie go on to later bytes.
The place keeps equal keys in order. One such pass over all the records divides them into slabs
that fit the processor's cache; each slab is then finished alone, on any thread, while earlier
slabs are being written.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ..records import Flags, Integers, Records, strings
from .keys import Key, Words
from .ties import MOST_ROWS, within_groups
from .workers import THREADS, T, in_order

Task = Callable[[], Records]

_ROWS_WORTH_THREADS = 1 << 18
_SAMPLE = 64


class _Part(NamedTuple):
    """Rows that fall into groups, which are in order. Those of a group share `settled` bytes."""

    rows: Integers
    settled: int
    first: Flags | None = None
    """Which rows start a group, if there are several."""


def slab_rows(records: Records, key: Key, slab_size: int) -> int:
    """How many such records are sorted at once."""
    return max(1, min(MOST_ROWS, slab_size // max(records.size // len(records), key.length)))


def slab_tasks(records: Records, key: Key, slab_size: int) -> Iterator[Task]:
    """Work whose results, one after another, are the records in order."""
    most = slab_rows(records, key, slab_size)
    finish = partial(_finish, records, key, slab_size)
    place_bits = (len(records) - 1).bit_length()
    pending = [_Part(np.arange(len(records)), 0)]
    while pending:
        rows, settled, _ = part = pending.pop()
        if len(rows) <= most:
            yield partial(finish, part)
            continue
        group = _Group(records, rows, most)
        settled = _common_prefix(group, key, settled)
        if settled == key.length:
            yield from (partial(finish, _Part(it, settled)) for it in _parts(rows, most))
        else:
            words = group.into_words(partial(key.word, start=settled), place_bits)
            _sort(words)
            settled += (64 - place_bits) // 8
            pending += reversed(list(_divide(words, place_bits, settled, most)))


class _Group:
    """Some of the records, whose rows ascend, to be looked at a part at a time."""

    def __init__(self, records: Records, rows: Integers, most: int) -> None:
        self._records, self._rows, self._most = records, rows, most

    def map(self, look: Callable[[Records], T]) -> Iterator[T]:
        return self._each(lambda part: look(self._part(part)))

    def sample(self) -> Records:
        return self._part(slice(None, None, len(self._rows) // _SAMPLE + 1))

    def into_words(self, word: Callable[[Records], Words], place_bits: int) -> Words:
        """In place: each row's number gets the high bits of its record's word above it."""
        words, high = self._rows.view(np.uint64), ~np.uint64((1 << place_bits) - 1)

        def pack(part: slice) -> None:
            words[part] |= word(self._part(part)) & high

        list(self._each(pack))
        return words

    def _each(self, task: Callable[[slice], T]) -> Iterator[T]:
        count, most = len(self._rows), self._most
        tasks = (partial(task, slice(start, start + most)) for start in range(0, count, most))
        return in_order(tasks, THREADS * (count >= _ROWS_WORTH_THREADS))

    def _part(self, part: slice) -> Records:
        is_everything = len(self._rows) == len(self._records)
        return self._records[part] if is_everything else self._records.take(self._rows[part])


def _parts(rows: Integers, most: int) -> Iterator[Integers]:
    return (rows[start : start + most] for start in range(0, len(rows), most))


def _common_prefix(group: _Group, key: Key, settled: int) -> int:
    """How many leading key bytes the whole group shares, given that it shares `settled`."""
    if settled >= key.length:
        return key.length
    sample = key.of(group.sample(), settled)
    first = sample[:1]
    shared = _first_difference(sample != first)
    if shared < 2:
        return settled  # A byte is not worth a pass over the records.

    def shared_by(part: Records) -> int:
        keys = key.of(part, settled, settled + shared)
        same = (strings(keys) == strings(first[:, :shared])).all()
        return shared if same else _first_difference(keys != first[:, :shared])

    return settled + min(group.map(shared_by))


def _first_difference(differences: np.ndarray) -> int:
    columns = np.asarray(differences.any(axis=0))
    return int(columns.argmax()) if columns.any() else len(columns)


def _sort(words: Words) -> None:
    if len(words) < _ROWS_WORTH_THREADS:
        words.sort()
    else:
        words.partition(middle := len(words) // 2)
        list(in_order([words[:middle].sort, words[middle:].sort], THREADS))


def _divide(words: Words, place_bits: int, settled: int, most: int) -> Iterator[_Part]:
    """Cut sorted words where their key bits differ, and turn them back into rows, in place."""
    low = np.uint64((1 << place_bits) - 1)
    while len(words):
        stop = len(words) if len(words) <= most else int(words.searchsorted(words[most] & ~low))
        if stop:
            first = np.ones(stop, bool)
            np.greater(words[1:stop] ^ words[: stop - 1], low, out=first[1:])
        else:
            stop, first = int(words.searchsorted(words[0] | low, "right")), None
        own, words = words[:stop], words[stop:]
        own &= low
        yield _Part(own.view(np.int64), settled, first)


def _finish(records: Records, key: Key, slab_size: int, part: _Part) -> Records:
    slab = records.gathered(part.rows)
    if part.settled < key.length:
        first = np.arange(len(slab)) == 0 if part.first is None else part.first
        slab = slab.take(within_groups(key.of(slab, part.settled), first))
    # Long variable records may have come together; they are moved later, a piece at a time.
    return slab.packed() if slab.size <= 2 * slab_size else slab
