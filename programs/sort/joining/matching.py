"""Pairing the records of two ordered streams, many at a time and in bounded memory."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..engine.keys import Key
from ..engine.runs import Pile
from ..records import Integers, Records, changes, portions, stable_order, strings
from ..spans import offsets_of
from .statements import Keeping

ABSENT = -1


class Matches(NamedTuple):
    """For each joined record, its row among the records of F1 and of F2, or ABSENT."""

    records: tuple[Records | None, Records | None]
    rows: tuple[Integers, Integers]


class Side:
    """What has been read of one input, but not yet matched.

    With `on_disorder`, keys may fall. Each ascending stretch is then matched in its turn, which
    comes to the same as comparing the two inputs a record at a time.
    """

    def __init__(
        self,
        stream: Iterator[Records],
        key: Key,
        on_disorder: Callable[[int], None] | None = None,
    ) -> None:
        self._key, self._on_disorder = key, on_disorder
        self._stretches = self._ascending(stream)
        self.keys = np.empty((0, key.length), np.uint8)

    def _ascending(self, stream: Iterator[Records]) -> Iterator[tuple[Records, np.ndarray]]:
        last = b""
        for records in stream:
            keys, falls = self._key.of(records), []
            if self._on_disorder:
                rows = strings(keys)
                falls = (np.flatnonzero(rows[1:] < rows[:-1]) + 1).tolist()
                for row in ([0] if keys[0].tobytes() < last else falls)[:1]:
                    self._on_disorder(records.numbers[row])
                last = keys[-1].tobytes()
            for start, stop in pairwise([0, *falls, len(records)]):
                yield records[start:stop], keys[start:stop]

    def refill(self) -> bool:
        """False once the input has ended."""
        if not len(self.keys) and (stretch := next(self._stretches, None)):
            self._records, self.keys = stretch
        return bool(len(self.keys))

    def take(self, count: int) -> tuple[Records, np.ndarray]:
        taken = self._records[:count], self.keys[:count]
        self._records, self.keys = self._records[count:], self.keys[count:]
        return taken

    def count_below(self, key: bytes, inclusive: bool = False) -> int:
        find = bisect_right if inclusive else bisect_left
        return find(self.keys, key, key=np.ndarray.tobytes)

    def starts_with(self, key: bytes) -> bool:
        return self.refill() and self.keys[0].tobytes() == key

    def run_of(self, key: bytes) -> Iterator[Records]:
        """The next records, as long as they have this key."""
        while self.starts_with(key):
            yield self.take(self.count_below(key, inclusive=True))[0]

    def rest(self) -> Iterator[Records]:
        while self.refill():
            yield self.take(len(self.keys))[0]


Work = Callable[[], Iterator[Matches]]


class Matcher:
    """Each F1 record of a key is paired with each F2 record of it, both in their own order."""

    def __init__(self, keeping: Keeping, pile: Pile, most: int) -> None:
        self._keeping, self._pile, self._most = keeping, pile, max(1, most)

    def work(self, first: Side, second: Side) -> Iterator[Work]:
        """Pieces of work for any thread, each giving at most `most` matches at a time."""
        while first.refill() and second.refill():
            # The records of this key may go on in the next batch; those below it are all here.
            bound = min(side.keys[-1].tobytes() for side in (first, second))
            below = [side.take(side.count_below(bound)) for side in (first, second)]
            if any(len(keys) for _, keys in below):
                yield partial(self._among, *below[0], *below[1])
            if first.starts_with(bound) and second.starts_with(bound):
                yield from self._all_with_all(first.run_of(bound), second.run_of(bound))
            else:
                yield from self._alone(first.run_of(bound), 0)
                yield from self._alone(second.run_of(bound), 1)
        yield from self._alone(first.rest(), 0)
        yield from self._alone(second.rest(), 1)

    def _alone(self, stream: Iterator[Records], side: int) -> Iterator[Work]:
        for records in stream:
            for part in portions(records, self._most) if self._keeping.unpaired[side] else ():
                own, none = np.arange(len(part)), np.full(len(part), ABSENT)
                first, second = (
                    Matches((part, None), (own, none)),
                    Matches((None, part), (none, own)),
                )
                yield partial(iter, [second if side else first])

    def _all_with_all(
        self, firsts: Iterator[Records], seconds: Iterator[Records]
    ) -> Iterator[Work]:
        pile = self._pile
        pile.clear()
        for records in seconds:
            if self._keeping.paired:
                pile.add(records)
        for records in firsts:
            # To keep the order, a pile of several pieces is gone through for each record.
            for own in portions(records, 1 if pile.spilled else len(records)):
                yield from (partial(self._product, own, others) for others in pile)

    def _product(self, firsts: Records, seconds: Records) -> Iterator[Matches]:
        for places in self._places(len(firsts) * len(seconds)):
            yield Matches((firsts, seconds), np.divmod(places, len(seconds)))

    def _among(
        self, firsts: Records, first_keys: np.ndarray, seconds: Records, second_keys: np.ndarray
    ) -> Iterator[Matches]:
        """Sorted together, each key's F1 records come just before its F2 records."""
        keys, keeping = np.concatenate([first_keys, second_keys]), self._keeping
        order = stable_order(keys)
        heads = np.flatnonzero(changes(keys.take(order, axis=0)))
        in_second = np.add.reduceat((order >= len(firsts)).astype(np.int64), heads)
        in_first = np.diff(heads, append=len(keys)) - in_second
        counts = in_first * in_second * keeping.paired
        counts += in_first * (in_second == 0) * keeping.unpaired[0]
        counts += in_second * (in_first == 0) * keeping.unpaired[1]
        ends, starts = np.cumsum(counts), (offsets_of(in_first), offsets_of(in_second))
        for places in self._places(int(ends[-1])):
            groups = ends.searchsorted(places, "right")
            own_first, own_second = in_first.take(groups), in_second.take(groups)
            one, other = np.divmod(places - (ends - counts).take(groups), np.maximum(own_second, 1))
            rows = (
                np.where(own_first, starts[0].take(groups) + one, ABSENT),
                np.where(own_second, starts[1].take(groups) + other, ABSENT),
            )
            yield Matches((firsts, seconds), rows)

    def _places(self, count: int) -> Iterator[Integers]:
        return (np.arange(at, min(count, at + self._most)) for at in range(0, count, self._most))
