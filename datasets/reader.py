"""Deblocking: blocks in, records out, under whatever attributes the reader was given."""

from array import array
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ..base.abend import ReadError
from . import codepages
from .batch import DESCRIPTOR, Batch
from .blocks import CHUNK_BYTES, Blocks, Source, count_of, page_out
from .dcb import DESCRIPTOR_LENGTH, Dcb

if TYPE_CHECKING:
    from .stepping import Scattered

WHOLE, FIRST, LAST, MIDDLE = range(4)
"""The segment codes of spanned records."""
_STEPPED_BYTES = 24 * CHUNK_BYTES
"""Variable blocks are stepped through so many at once."""
_LEAST_STEPPED = 2 * CHUNK_BYTES
_WORTH_NUMPY = 32 * CHUNK_BYTES
"""For less, importing it takes longer than it saves."""


class Reader:
    """An open input. Each method reads from the start, and may raise ReadError on the way."""

    def __init__(self, source: Source, dcb: Dcb, name: str) -> None:
        self.source = source
        self.dcb = dcb
        self.name = name
        self.codepage = codepages.codepage(dcb.codepage or codepages.DEFAULT)

    @property
    def size(self) -> int:
        """The bytes in all its blocks."""
        return self.source.size

    def __iter__(self) -> Iterator[bytes]:
        """Each record. A variable one comes without its descriptor."""
        for batch in self.batches():
            yield from batch

    def lines(self) -> Iterator[str]:
        """Each record as text, trailing blanks included."""
        for batch in self.batches():
            if (width := batch.width) and self.codepage.characters:
                text = self.codepage.decode(batch.data)
                yield from (text[start : start + width] for start in range(0, len(text), width))
            else:
                yield from map(self.codepage.decode, batch)

    def batches(self, limit: int = 0) -> Iterator[Batch]:
        """Records in bulk, about `limit` bytes at a time, or else as many as is quickest.

        Large fixed batches are windows on the file, which take memory only while they are held.
        """
        for batch in self.in_place(limit):
            yield batch if isinstance(batch, Batch) else batch.joined()

    def in_place(self, limit: int = 0) -> "Iterator[Batch | Scattered]":
        """As `batches`, but variable records may be left in their blocks."""
        many = self.dcb.variable and self.size >= _WORTH_NUMPY
        limit = limit or (_STEPPED_BYTES if many else CHUNK_BYTES)
        return (batch for batch in self._deblock(limit) if len(batch))

    def by_block(self) -> Iterator[list[bytes]]:
        """The records that end in each block."""
        return (list(it) for it in self._deblock(limit=1) if isinstance(it, Batch))

    def _deblock(self, limit: int) -> "Iterator[Batch | Scattered]":
        segments = _Segments(self.dcb)
        done = 0
        for chunk in self.source.chunks(min(limit, _STEPPED_BYTES) if self.dcb.spanned else limit):
            good, fault = self._until_misfit(chunk)
            if self.dcb.fixed:
                self._set_aside(good)
                yield Batch(good.data, self.dcb.lrecl or 1)
            elif self.dcb.undefined:
                yield Batch.of_variable(good.each())
            else:
                yield from self._variable(good, segments, done)
            done += count_of(good.runs)
            if fault:
                raise ReadError(fault, self.name, done + 1)
        if segments.unfinished is not None:
            raise ReadError("ends inside a spanned record", self.name, done)

    def _variable(
        self, chunk: Blocks, segments: "_Segments", done: int
    ) -> "Iterator[Batch | Scattered]":
        parts: Iterable[tuple[Blocks, Scattered | None]] = [(chunk, None)]
        if len(chunk.data) >= _LEAST_STEPPED:
            from .stepping import parts_of

            parts = parts_of(chunk, _STEPPED_BYTES, self.dcb.lrecl)
        for blocks, records in parts:
            if records and segments.unfinished is None:
                done += count_of(blocks.runs)
                self._set_aside(chunk)
                yield records
                continue
            for block in blocks.each():
                done += 1
                if damage := segments.add(block):
                    yield segments.take()
                    raise ReadError(damage, self.name, done)
            yield segments.take()

    def _set_aside(self, chunk: Blocks) -> None:
        """Checking a large chunk brought it in, but the one before may have to be used first."""
        if 2 * _STEPPED_BYTES < len(chunk.data) < self.size:
            page_out(chunk.data)

    def _until_misfit(self, chunk: Blocks) -> tuple[Blocks, str]:
        size, dcb = 0, self.dcb
        for index, (length, count) in enumerate(chunk.runs):
            if length > dcb.blksize:
                fault = f"has {length} bytes, more than BLKSIZE={dcb.blksize}"
            elif dcb.fixed and length % dcb.lrecl:
                fault = f"has {length} bytes, which is no multiple of LRECL={dcb.lrecl}"
            else:
                size += length * count
                continue
            return Blocks(chunk.data[:size], chunk.runs[:index]), fault
        return chunk, ""


class _Segments:
    """Gathers the records of variable blocks, joining those that span blocks."""

    def __init__(self, dcb: Dcb) -> None:
        self._dcb = dcb
        self._data = bytearray()
        self._bounds = array("q", [0])
        self.unfinished: bytes | None = None

    def take(self) -> Batch:
        batch = Batch(self._data, bounds=self._bounds, longest=self._dcb.lrecl)
        self._data, self._bounds = bytearray(), array("q", [0])
        return batch

    def add(self, block: bytes) -> str:
        """Take in one block; say what is wrong with it, if anything."""
        size, start, data = len(block), DESCRIPTOR_LENGTH, self._data
        if size < DESCRIPTOR_LENGTH or DESCRIPTOR.unpack_from(block)[0] != size:
            return f"does not start with its length, as RECFM={self._dcb.recfm} requires"
        while (start := self._add_whole_records(block, start)) < size:
            fits = start + DESCRIPTOR_LENGTH <= size
            length, code = DESCRIPTOR.unpack_from(block, start) if fits else (0, WHOLE)
            if length < DESCRIPTOR_LENGTH or start + length > size:
                return f"has a damaged record descriptor at byte {start + 1}"
            record = block[start : start + length]
            start += length
            if code != WHOLE or self.unfinished is not None:
                continues = code in (MIDDLE, LAST)
                if not self._dcb.spanned or code > MIDDLE or continues != bool(self.unfinished):
                    return f"holds a record segment that RECFM={self._dcb.recfm} cannot join"
                record = (self.unfinished or bytes(DESCRIPTOR_LENGTH)) + record[DESCRIPTOR_LENGTH:]
                length = len(record)
                self.unfinished = None if code == LAST else record
            if length > self._dcb.lrecl:
                return f"holds a record of {length} bytes, more than LRECL={self._dcb.lrecl}"
            if self.unfinished is None:
                data += DESCRIPTOR.pack(length, WHOLE) + record[4:] if code else record
                self._bounds.append(len(data))
        return ""

    def _add_whole_records(self, block: bytes, first: int) -> int:
        """Take records at once from `first`, as far as they are whole and sound; say how far."""
        if self.unfinished is not None:
            return first
        start, last, lrecl = first, len(block) - DESCRIPTOR_LENGTH, self._dcb.lrecl
        shift, ends, unpack = len(self._data) - start, [], DESCRIPTOR.unpack_from
        while start <= last:
            length, code = unpack(block, start)
            if code or length < DESCRIPTOR_LENGTH or length > lrecl:
                break
            start += length
            ends.append(start + shift)
        if start > len(block):
            ends.pop()
            start = ends[-1] - shift if ends else first
        self._data += memoryview(block)[first:start]
        self._bounds.fromlist(ends)
        return start
