"""Editing records a batch at a time: a field is a strip of columns, copied down all the rows."""

from array import array
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from ....datasets.batch import DESCRIPTOR, Batch
from ....datasets.dcb import DESCRIPTOR_LENGTH, MAX_BLKSIZE
from ....datasets.reader import Reader
from ....datasets.writer import Writer
from ..copying import write_padded
from ..editing import CONVERSIONS, Field, Group, Ident

Strip = NDArray[np.uint8]
"""Some columns of some records, a row to a record."""

_FIXED_BATCH_BYTES = 32 << 20
"""The two threads work together only within a batch."""
_EDIT_BYTES = 1 << 20
"""Edited at once: few enough to stay in the processor's cache."""
_FIRST_SEARCH = 64
_NO_FRAMES = np.empty((0, 0, 0), np.uint8)


class Editor:
    """The output record starts as binary zeros, and is never cleared between records."""

    def __init__(self, reader: Reader, advance: Callable[[int], None]) -> None:
        self._batches = reader.batches(_FIXED_BATCH_BYTES if reader.dcb.fixed else 0)
        self._advance = advance
        self._output = np.zeros(MAX_BLKSIZE, np.uint8)
        self._rows = _Rows(Batch(b"", 1))
        self._next = 0
        self._frames = _NO_FRAMES
        """Where the group in hand is edited. They serve for all its batches."""

    @property
    def ended(self) -> bool:
        if self._next == self._rows.count and (batch := next(self._batches, None)):
            self._rows, self._next = _Rows(batch), 0
            self._advance(len(batch.data))
        return self._next == self._rows.count

    def write_group(self, group: Group, writer: Writer) -> bool:
        """True if the group ended at its IDENT, and False if at the end of the input."""
        self._frames = _NO_FRAMES
        while not self.ended:
            rows, first = self._rows, self._next
            last = rows.find(group.ident, first) if group.ident else None
            self._next = rows.count if last is None else last + 1
            if group.fields:
                self._edit(group.fields, range(first, self._next), writer)
            else:
                write_padded(rows.batch(first, self._next), writer)
                rows.leave_in(self._output, first, self._next)
            if last is not None:
                return True
        return False

    def _edit(self, fields: tuple[Field, ...], span: range, writer: Writer) -> None:
        length = writer.dcb.lrecl if writer.dcb.fixed else max(field.end for field in fields)
        prefix = DESCRIPTOR.pack(DESCRIPTOR_LENGTH + length, 0) * writer.dcb.variable
        reach = max((it.start + it.length for it in fields if it.literal is None), default=1)
        at_once = min(len(span), max(1, _EDIT_BYTES // max(length, reach)))
        firsts, blank = span[::at_once], writer.codepage.blank
        width = len(prefix) + length
        if self._frames.shape[1] < at_once:
            # Every row starts as the last record did, and each pass changes only the fields.
            self._frames = np.empty((2, at_once, width), np.uint8)
            self._frames[:] = np.frombuffer(prefix + self._output[:length].tobytes(), np.uint8)
        bounds = array("q", range(0, at_once * width + 1, width)) if prefix else None

        def edited(turn: int) -> Strip:
            end = min(firsts[turn] + at_once, span.stop)
            framed = self._frames[turn % 2, : end - firsts[turn]]
            source = self._rows.strip(firsts[turn], end, 0, reach, blank)
            _lay_out(fields, source, framed[:, len(prefix) :])
            return framed

        for framed in _one_ahead(edited, len(firsts)):
            data = framed.reshape(-1).data
            batch = (
                Batch(data, 0, bounds[: len(framed) + 1], width) if bounds else Batch(data, width)
            )
            writer.write_batch(batch)
            self._output[:length] = framed[-1, len(prefix) :]


def _one_ahead(make: Callable[[int], Strip], count: int) -> Iterator[Strip]:
    """Each strip is made on a second thread while the one before it is being written."""
    strip = make(0)
    with ThreadPoolExecutor(1) as thread:
        for turn in range(1, count):
            following = thread.submit(make, turn)
            yield strip
            strip = following.result()
    yield strip


class _Rows:
    """A batch of the input."""

    def __init__(self, batch: Batch) -> None:
        self.count, self._width = len(batch), batch.width
        self._data = np.frombuffer(batch.data, np.uint8)
        self._bounds = None if batch.bounds is None else np.frombuffer(batch.bounds, np.int64)
        self._longest = batch.longest

    def batch(self, first: int, end: int) -> Batch:
        if self._bounds is None:
            return Batch(self._data[first * self._width : end * self._width].data, self._width)
        bounds = self._bounds[first : end + 1]
        data = self._data[bounds[0] : bounds[-1]].data
        return Batch(data, 0, array("q", (bounds - bounds[0]).tobytes()), self._longest)

    def lengths(self, first: int, end: int) -> NDArray[np.int64]:
        if self._bounds is None:
            return np.full(end - first, self._width)
        return np.diff(self._bounds[first : end + 1]) - DESCRIPTOR_LENGTH

    def strip(self, first: int, end: int, start: int, stop: int, blank: bytes) -> Strip:
        """Columns `start` to `stop`, with blanks where a record has none."""
        if self._bounds is None:
            rows = self._data.reshape(-1, self._width)[first:end, start:stop]
            lacking = stop - start - rows.shape[1]
            return (
                np.pad(rows, ((0, 0), (0, lacking)), constant_values=blank[0]) if lacking else rows
            )
        bounds, width = self._bounds[first : end + 1], stop - start
        data = self._data[bounds[0] : bounds[-1] + stop]
        if len(data) < bounds[-1] - bounds[0] + stop:
            data = np.pad(data, (0, stop))
        windows = np.ndarray(len(data) - width + 1, f"V{width}", data, strides=(1,))
        places = bounds[:-1] + (DESCRIPTOR_LENGTH + start - bounds[0])
        rows = windows[places].view(np.uint8).reshape(-1, width)
        lengths = self.lengths(first, end)
        if lengths.min() < stop:
            np.putmask(rows, np.arange(start, stop) >= lengths[:, None], blank[0])
        return rows

    def find(self, ident: Ident, first: int) -> int | None:
        """The first record that matches. The search widens, so that a near one is found soon."""
        stop, text = ident.start + len(ident.text), np.void(ident.text)
        for start, end in _widening(first, self.count, max(1, _EDIT_BYTES // stop)):
            found = _as_items(self.strip(start, end, ident.start, stop, b"\0")) == text
            if (found := found & (self.lengths(start, end) >= stop)).any():
                return start + int(found.argmax())
        return None

    def leave_in(self, output: Strip, first: int, end: int) -> None:
        """Each column is left as the last record that reached it had it."""
        reaches = np.maximum.accumulate(self.lengths(first, end)[::-1])
        for back in np.flatnonzero(np.diff(reaches, prepend=0))[::-1].tolist():
            row, length = end - 1 - back, int(reaches[back])
            output[:length] = self.strip(row, row + 1, 0, length, b"\0")[0][: len(output)]


def _widening(first: int, end: int, most: int) -> Iterator[tuple[int, int]]:
    count = min(most, _FIRST_SEARCH)
    while first < end:
        yield first, min(end, first + count)
        first, count = first + count, min(most, 8 * count)


def _lay_out(fields: tuple[Field, ...], source: Strip, output: Strip) -> None:
    for index, field in enumerate(fields):
        if field.literal is None:
            taken = source[:, field.start : field.start + field.length]
            data = _CONVERTERS[field.conversion](taken)
        else:
            data = np.frombuffer(CONVERSIONS[field.conversion](field.literal), np.uint8)[None, :]
        _as_items(output[:, field.target : field.end])[:] = _as_items(data)
        if field.conversion == "ZP" and any(field.overlaps(it) for it in fields[index + 1 :]):
            # Packing is done in place, so later fields see the input changed.
            source, stop = source.copy(), field.start + field.length
            source[:, field.start : stop] = 0
            source[:, stop - data.shape[1] : stop] = data


def _as_items(strip: Strip) -> NDArray[np.void]:
    """Each row as one item, which numpy moves in one go instead of a byte at a time."""
    return strip.view(f"V{strip.shape[1]}")[:, 0]


def _swapped(column: Strip) -> Strip:
    return (column << 4 | column >> 4).astype(np.uint8, copy=False)


def _packed(zoned: Strip) -> Strip:
    """The digits and then the sign are laid out a byte each, and each pair is made one byte."""
    width = zoned.shape[1]
    halves = np.zeros((len(zoned), 2 * (width // 2 + 1)), np.uint8)
    _as_items(halves[:, -1 - width : -1])[:] = _as_items(zoned)
    halves[:, -1] = halves[:, -2] >> 4
    pairs = halves.view("<u2")
    pairs &= 0x0F0F
    pairs *= 0x1001  # This brings the first digit up beside the second, in the high byte.
    pairs >>= 8
    return pairs.astype(np.uint8)


def _unpacked(packed: Strip) -> Strip:
    zoned = np.empty((len(packed), 2 * packed.shape[1] - 1), np.uint8)
    zoned[:, -1] = _swapped(packed[:, -1])
    for place in range(packed.shape[1] - 1):
        zoned[:, 2 * place] = packed[:, place] >> 4 | 0xF0
        zoned[:, 2 * place + 1] = packed[:, place] | 0xF0
    return zoned


_H_SET = np.frombuffer(CONVERSIONS["HE"](bytes(range(256))), np.uint8)
_CONVERTERS: dict[str, Callable[[Strip], Strip]] = {
    "": lambda strip: strip,
    "ZP": _packed,
    "PZ": _unpacked,
    "HE": _H_SET.take,
}
