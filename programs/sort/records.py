"""Many records as numpy arrays. Each keeps its number in the input, for messages."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Self, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ...datasets.batch import Batch
from ...datasets.dcb import DESCRIPTOR_LENGTH
from ...datasets.stepping import Scattered
from ...datasets.writer import Writer
from .spans import closed_up, gather, keep_first, move, offsets_of

Matrix = NDArray[np.uint8]
"""A row of bytes for each record."""
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

PORTION_SIZE = 2 << 20
"""The bytes of a matrix that is worked on at once: enough for numpy, and within the cache."""
MARKS = b"\2", b"\3"
"""False and true. Not 0 and 1, since numpy takes zeros at the end of a string for padding."""
_STRETCH = 16
"""So many records in a row are copied faster as one span."""
_MOST_SLACK = 3
"""Variable records are moved as rows if those take no more than so many times their room."""
_NARROW = 24
"""Rows up to this width are compared faster as strings."""


class Layout(NamedTuple):
    variable: bool
    length: int
    """The LRECL, which counts a variable record's descriptor."""

    @property
    def data_start(self) -> int:
        return DESCRIPTOR_LENGTH if self.variable else 0

    def records(self, matrix: Matrix, lengths: Integers | int, numbers: Integers) -> "Records":
        """The rows as records. Variable ones get their descriptors, and end at `lengths`."""
        if not self.variable:
            return Fixed(matrix, numbers)
        count, width = matrix.shape
        lengths = np.broadcast_to(np.asarray(lengths, np.int64), count)
        matrix[:, :DESCRIPTOR_LENGTH].view(">u4")[:, 0] = lengths << 16
        return Variable(matrix.reshape(-1), np.arange(count) * width, lengths, numbers, width)

    def fitted(self, records: "Records", fill: int) -> "Records":
        """Cut to this length, and padded to it if they are fixed."""
        if not self.variable:
            return Fixed(records.window(0, self.length, fill), records.numbers)
        if records.longest <= self.length:
            return records
        lengths = np.minimum(records.lengths, self.length)
        return self.records(records.widened(self.length, 0), lengths, records.numbers)


class Fixed:
    def __init__(self, matrix: Matrix, numbers: Integers) -> None:
        self.matrix, self.numbers = matrix, numbers
        self.shortest = self.longest = matrix.shape[1]
        self.size = matrix.size

    def __len__(self) -> int:
        return len(self.matrix)

    def __getitem__(self, rows: slice) -> "Fixed":
        return Fixed(self.matrix[rows], self.numbers[rows])

    @property
    def lengths(self) -> Integers:
        return np.full(len(self), self.longest)

    def take(self, rows: Integers) -> "Fixed":
        return Fixed(self.matrix.take(rows, axis=0), self.numbers.take(rows))

    def gathered(self, rows: Integers) -> "Fixed":
        """As `take`, from records whose numbers ascend."""
        return Fixed(self.matrix.take(rows, axis=0), _numbers_at(self.numbers, rows))

    def window(self, start: int, length: int, fill: int = 0) -> Matrix:
        """These bytes of each record, with `fill` past its end. Not to be written to."""
        present = self.matrix[:, start : start + length]
        if present.shape[1] == length:
            return present
        padded = np.full((len(self), length), fill, np.uint8)
        put(padded, 0, present)
        return padded

    def widened(self, length: int, fill: int) -> Matrix:
        """A copy of the window from the start."""
        window = self.window(0, length, fill)
        return compact(window) if length <= self.longest else window

    def fields(self, rows: Integers, start: int, length: int, fill: int = 0) -> Matrix:
        """A copy of the window of these rows."""
        return rows_of(self.window(start, length, fill), rows)

    def pieces(self, size: int) -> Iterator["Fixed"]:
        return portions(self, size // self.longest)

    def packed(self) -> "Fixed":
        return Fixed(np.ascontiguousarray(self.matrix), self.numbers)

    @property
    def data(self) -> Matrix:
        return self.matrix.reshape(-1)

    def batch(self) -> Batch:
        return Batch(self.packed().data.data, self.longest)

    def write_to(self, writer: Writer) -> None:
        writer.write_batch(self.batch())


class Variable:
    """Records anywhere in `data`, descriptors included. Only `packed` moves their bytes."""

    def __init__(
        self, data: Matrix, starts: Integers, lengths: Integers, numbers: Integers, pitch: int = 0
    ) -> None:
        self.data, self.starts, self.lengths, self.numbers = data, starts, lengths, numbers
        self._pitch = pitch
        """If `data` is rows of one width with a record at the start of each, that width."""
        self._is_packed = False
        self._in_rows = False
        """Whether they are all those rows, in order."""

    @classmethod
    def back_to_back(cls, data: Matrix, lengths: Integers, numbers: Integers) -> Self:
        records = cls(data, offsets_of(lengths), lengths, numbers)
        records._is_packed = True
        return records

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | Integers) -> "Variable":
        if isinstance(rows, slice) and rows.indices(len(self)) == (0, len(self), 1):
            return self
        return Variable(
            self.data, self.starts[rows], self.lengths[rows], self.numbers[rows], self._pitch
        )

    take = __getitem__

    def gathered(self, rows: Integers) -> "Variable":
        """As `Fixed.gathered`. They are copied close together if their lengths are alike enough."""
        numbers = _numbers_at(self.numbers, rows)
        own = Variable(self.data, self.starts.take(rows), self.lengths.take(rows), numbers)
        if (width := own.longest) * len(rows) <= _MOST_SLACK * own.size:
            own.data = gather(own.data, own.starts, width).reshape(-1)
            own.starts, own._pitch = np.arange(len(rows)) * width, width
            own._in_rows = True
        return own

    @property
    def shortest(self) -> int:
        return int(self.lengths.min(initial=1 << 16))

    @property
    def longest(self) -> int:
        return int(self.lengths.max(initial=DESCRIPTOR_LENGTH))

    @property
    def size(self) -> int:
        return len(self.data) if self._is_packed else int(self.lengths.sum())

    def window(self, start: int, length: int, fill: int = 0) -> Matrix:
        if self._in_rows and self.shortest >= start + length:
            return self.data.reshape(-1, self._pitch)[:, start : start + length]
        return self._copied(start, length, fill)

    def widened(self, length: int, fill: int) -> Matrix:
        return self._copied(0, length, fill)

    def _copied(self, start: int, length: int, fill: int) -> Matrix:
        matrix = gather(self.data[start:], self.starts, length)
        whole = self.shortest >= start + length
        return matrix if whole else keep_first(matrix, self.lengths - start, fill)

    def fields(self, rows: Integers, start: int, length: int, fill: int = 0) -> Matrix:
        return self.take(rows).window(start, length, fill)

    def pieces(self, size: int) -> Iterator["Variable"]:
        if self.size <= size:
            return iter([self] if len(self) else [])
        cuts = np.flatnonzero(np.diff((np.cumsum(self.lengths) - 1) // size)) + 1
        bounds = pairwise([0, *cuts.tolist(), len(self)])
        return (self[start:stop] for start, stop in bounds if stop)

    def packed(self) -> "Variable":
        """The same records, back to back and with nothing else in `data`."""
        if self._is_packed:
            return self
        starts, lengths, size = self.starts, self.lengths, self.size
        if self._in_long_stretches():
            return Variable.back_to_back(self._scattered().back_to_back(), lengths, self.numbers)
        if 0 < self._pitch * len(self) <= _MOST_SLACK * size:
            rows = self.data.reshape(-1, self._pitch).take(starts // self._pitch, axis=0)
            return Variable.back_to_back(closed_up(rows, lengths), lengths, self.numbers)
        if 0 < self.longest * len(self) <= _MOST_SLACK * size:
            rows = gather(self.data, starts, self.longest)
            return Variable.back_to_back(closed_up(rows, lengths), lengths, self.numbers)
        new = Variable.back_to_back(np.empty(size, np.uint8), lengths, self.numbers)
        move(new.data, new.starts, self.data, starts, lengths)
        return new

    def batch(self) -> Batch:
        return self.packed()._scattered().joined()

    def write_to(self, writer: Writer) -> None:
        """Records that are still much as they were read need not be packed first."""
        ready = self._is_packed or (
            (self.starts[1:] > self.starts[:-1]).all() and self._in_long_stretches()
        )
        writer.write_scattered((self if ready else self.packed())._scattered())

    def _in_long_stretches(self) -> bool:
        gaps = int(np.count_nonzero(np.diff(self.starts) != self.lengths[:-1]))
        return _STRETCH * gaps < len(self)

    def _scattered(self) -> Scattered:
        return Scattered(self.data, self.starts, self.lengths)


Records = Fixed | Variable
SomeRecords = TypeVar("SomeRecords", bound=Records)


def _numbers_at(ascending: Integers, rows: Integers) -> Integers:
    """Usually none is missing, and then they need not be fetched from all over memory."""
    unbroken = ascending[-1] - ascending[0] == len(ascending) - 1
    return rows + ascending[0] if unbroken else ascending.take(rows)


def from_batch(batch: Batch | Scattered, first_number: int) -> Records:
    numbers = np.arange(first_number, first_number + len(batch))
    if isinstance(batch, Scattered):
        return Variable(batch.data, batch.starts, batch.lengths, numbers)
    data = np.frombuffer(batch.data, np.uint8)
    if batch.bounds is None:
        return Fixed(data.reshape(-1, batch.width), numbers)
    bounds = np.frombuffer(batch.bounds, np.int64)
    return Variable(data, bounds[:-1], np.diff(bounds), numbers)


def joined(parts: Sequence[Records]) -> Records:
    if len(parts) == 1:
        return parts[0]
    numbers = np.concatenate([part.numbers for part in parts])
    if matrices := [part.matrix for part in parts if isinstance(part, Fixed)]:
        return Fixed(np.concatenate(matrices), numbers)
    data = np.concatenate([part.packed().data for part in parts])
    return Variable.back_to_back(data, np.concatenate([part.lengths for part in parts]), numbers)


def portions(records: SomeRecords, count: int) -> Iterator[SomeRecords]:
    """So many records at a time, but at least one."""
    count = max(1, count)
    starts = range(0, len(records), count)
    return (cast(SomeRecords, records[start : start + count]) for start in starts)


def put(matrix: Matrix, column: int, part: Matrix) -> None:
    """Copy into some columns. As one item a row, numpy moves narrow parts much faster."""
    if width := part.shape[1]:
        target = matrix[:, column : column + width]
        if part.strides[1] == 1:
            target.view(f"V{width}")[:, 0] = part.view(f"V{width}")[:, 0]
        else:
            target[:] = part


def compact(matrix: Matrix) -> Matrix:
    """A copy with no gaps between rows, on which numpy works as on one long row."""
    copy = np.empty(matrix.shape, np.uint8)
    put(copy, 0, matrix)
    return copy


def strings(matrix: Matrix) -> NDArray[np.bytes_]:
    """Each row as one item. Items of one width compare as their bytes do."""
    rows = matrix if matrix.strides[1] == 1 else np.ascontiguousarray(matrix)
    return rows.view(f"S{matrix.shape[1]}")[:, 0]


def rows_of(matrix: Matrix, rows: Integers) -> Matrix:
    """As `take`, which would first copy all of a matrix that has gaps between its rows."""
    return strings(matrix)[rows].view(np.uint8).reshape(-1, matrix.shape[1])


def stable_order(matrix: Matrix) -> Integers:
    """Stretches that are in order are merged. numpy compares raw items faster than strings."""
    return strings(matrix).view(f"V{matrix.shape[1]}").argsort(kind="stable")


def row_of(constant: bytes) -> Matrix:
    return np.frombuffer(constant, np.uint8)[None, :]


def changes(matrix: Matrix) -> Flags:
    """For each row, whether it differs from the one before. The first does."""
    if matrix.shape[1] > _NARROW and matrix.flags.c_contiguous:
        return np.append(True, first_marked(marked(matrix[1:] != matrix[:-1])) >= 0)
    rows = strings(matrix)
    return np.append(True, rows[1:] != rows[:-1])


def marked(flags: Flags) -> NDArray[np.bytes_]:
    """Each row as a string, which numpy searches far faster than it does a row of flags."""
    return strings(np.bitwise_or(flags.view(np.uint8), MARKS[False][0]))


def first_marked(marks: NDArray[np.bytes_]) -> Integers:
    """-1 where there is none."""
    return np.strings.find(marks, MARKS[True])


def last_marked(marks: NDArray[np.bytes_]) -> Integers:
    return np.strings.rfind(marks, MARKS[True])
