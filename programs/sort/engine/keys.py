"""Control fields as one string of bytes that collates as they do."""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..dates import read_dates
from ..fields import DATE_LENGTHS, DECIMAL_FORMATS, Alphabet, Field, half_bytes
from ..records import Fixed, Flags, Matrix, Records, compact, put

Encoder = Callable[[Matrix], Matrix]
Words = NDArray[np.uint64]


class ControlField(NamedTuple):
    field: Field
    descending: bool
    spare_bits: tuple[int, int] = (0, 0)
    """Of a BI field: the bits of its first byte before it, and of its last byte after it."""


class Collation(NamedTuple):
    alphabet: Alphabet
    signed_zero: bool
    tables: dict[str, Matrix]
    """For the text formats that do not collate by their own codes."""
    century_window: int = 1900


class Key:
    def __init__(self, controls: Sequence[ControlField], collation: Collation) -> None:
        self.controls = controls
        self.furthest = max((control.field for control in controls), key=lambda it: it.end)
        self._encoders = [_encoder(control, collation) for control in controls]
        widths = (
            encode(np.zeros((1, control.field.length), np.uint8)).shape[1]
            for control, encode in zip(controls, self._encoders, strict=True)
        )
        self._offsets = list(accumulate(widths, initial=0))
        self.length = self._offsets[-1]

    def of(self, records: Records, start: int = 0, stop: int = sys.maxsize) -> Matrix:
        """Bytes `start` to `stop` of each key. Plain text of fixed records is not copied."""
        stop = min(stop, self.length)
        parts = []
        for index, (field, descending, _) in enumerate(self.controls):
            first, last = self._offsets[index : index + 2]
            if first < stop and start < last:
                left, right = max(start, first) - first, min(stop, last) - first
                if (encode := self._encoders[index]) is _as_it_is:
                    part = records.window(field.start + left, right - left)
                else:
                    part = encode(records.window(field.start, field.length))[:, left:right]
                parts.append(~compact(part) if descending else part)
        if len(parts) == 1:
            return parts[0]
        keys, column = np.empty((len(records), stop - start), np.uint8), 0
        for part in parts:
            put(keys, column, part)
            column += part.shape[1]
        return keys

    def word(self, records: Records, start: int) -> Words:
        """The 8 bytes from `start` of each key as one number, padded with zeros."""
        keys = Fixed(self.of(records, start, start + 8), records.numbers)
        return keys.window(0, 8).view(">u8")[:, 0]


def _encoder(control: ControlField, collation: Collation) -> Encoder:
    format_ = control.field.format
    if format_ in DECIMAL_FORMATS:
        return partial(_decimal, format_, collation)
    if format_ in DATE_LENGTHS:
        return partial(_date, format_, collation)
    if format_ in collation.tables:
        return collation.tables[format_].take
    if format_ == "FL":
        return partial(_floating_point, collation)
    if format_ == "FI":
        return _fixed_point
    return partial(_bits, *control.spare_bits) if any(control.spare_bits) else _as_it_is


def _as_it_is(raw: Matrix) -> Matrix:
    return raw


def _bits(before: int, after: int, raw: Matrix) -> Matrix:
    key = compact(raw)
    key[:, 0] &= 0xFF >> before
    key[:, -1] &= 0xFF << after & 0xFF
    return key


def _fixed_point(raw: Matrix) -> Matrix:
    key = compact(raw)
    key[:, 0] ^= 0x80
    return key


def _decimal(format_: str, collation: Collation, raw: Matrix) -> Matrix:
    return _signed(*DECIMAL_FORMATS[format_](raw, collation.alphabet), collation)


def _date(format_: str, collation: Collation, raw: Matrix) -> Matrix:
    return read_dates(raw, format_, collation.alphabet, collation.century_window).keys()


def _floating_point(collation: Collation, raw: Matrix) -> Matrix:
    """Normalized first, so that equal values have equal keys however they are written."""
    # The second half of an extended number repeats the sign and characteristic.
    fraction = half_bytes(np.delete(raw, [0, 8] if raw.shape[1] == 16 else [0], axis=1))
    width, nonzero = fraction.shape[1], fraction != 0
    shift = nonzero.argmax(axis=1)
    if len(rows := np.flatnonzero(shift)):
        columns = (np.arange(width) + shift[rows, None]) % width
        fraction[rows] = np.take_along_axis(fraction[rows], columns, axis=1)
    exponent = ((raw[:, 0] & 0x7F) + (width - shift)) * nonzero.any(axis=1)
    halves = np.hstack([half_bytes(exponent.astype(">u2")[:, None].view(np.uint8)), fraction])
    return _signed(halves, raw[:, 0] >= 0x80, collation)


def _signed(magnitude: Matrix, minus: Flags, collation: Collation) -> Matrix:
    """A half byte for the sign, then the magnitude's; all inverted for a negative number."""
    if not collation.signed_zero:
        minus = minus & magnitude.any(axis=1)
    count, width = magnitude.shape
    halves = np.zeros((count, width // 2 * 2 + 2), np.uint8)
    halves[:, 0] = 8
    put(halves, 1, magnitude)
    pairs = halves.view("<u2")
    key = (pairs << 4 | pairs >> 8).astype(np.uint8)
    key ^= np.repeat(minus * np.uint8(0xFF), key.shape[1]).reshape(key.shape)
    return key
