"""Merging streams of ordered records, many records at a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from ....base.message import Message
from .. import messages
from ..faults import RecordFault
from ..records import Records, joined, stable_order, strings
from .keys import Key
from .ordering import Task, slab_rows


class _Head:
    """The records of one stream that have been read but not passed on."""

    def __init__(self, stream: Iterable[Records], key: Key, slab_size: int) -> None:
        self._stream = (records for records in stream if len(records))
        self._key, self._slab_size = key, slab_size
        self._used = self._count = 0

    def refill(self) -> bool:
        """False once the stream has ended."""
        if self._used == self._count:
            if (records := next(self._stream, None)) is None:
                return False
            self._records, self._keys = records, self._key.of(records)
            self._used, self._count = 0, len(records)
            self._slab_rows = slab_rows(records, self._key, self._slab_size)
        return True

    def offer(self, shares: int) -> bytes:
        """Put forward its share of a slab, and give the last key of that."""
        self._offered = min(self._count, self._used + max(1, self._slab_rows // shares))
        return self._keys[self._offered - 1].tobytes()

    def take_until(self, bound: bytes, inclusive: bool) -> Records:
        find = bisect_right if inclusive else bisect_left
        start = self._used
        self._used = find(self._keys, bound, start, self._offered, key=np.ndarray.tobytes)
        return self._records[start : self._used]


def merge_tasks(streams: Iterable[Iterable[Records]], key: Key, slab_size: int) -> Iterator[Task]:
    """Of records with equal keys, those of an earlier stream come first.

    Nothing still to come can precede the least of the last keys on offer, so each task sorts
    together what is on offer up to that key.
    """
    heads = [_Head(stream, key, slab_size) for stream in streams]
    while heads := [head for head in heads if head.refill()]:
        bound, least = min((head.offer(len(heads)), index) for index, head in enumerate(heads))
        taken = (head.take_until(bound, index <= least) for index, head in enumerate(heads))
        yield partial(_together, [part for part in taken if len(part)], key)


def _together(parts: list[Records], key: Key) -> Records:
    slab = joined(parts)
    if len(parts) > 1:
        slab = slab.take(stable_order(key.of(slab)))
    return slab.packed()


def in_sequence(
    stream: Iterable[Records], key: Key, message: Message = messages.OUT_OF_SEQUENCE
) -> Iterator[Records]:
    """The same records, checked to be in order."""
    previous = b""
    for records in stream:
        keys = key.of(records)
        rows = strings(keys)
        falls = np.concatenate([[keys[0].tobytes() < previous], rows[1:] < rows[:-1]])
        if falls.any():
            text = "belongs before the record that it follows"
            raise RecordFault(message, records.numbers[falls.argmax()], text)
        previous = keys[-1].tobytes()
        yield records
