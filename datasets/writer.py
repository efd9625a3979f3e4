"""Blocking: records in, blocks out."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import sub
from types import TracebackType
from typing import TYPE_CHECKING, Self

from ..base.abend import Abend
from . import codepages
from .batch import DESCRIPTOR, Batch
from .blocks import CHUNK_BYTES, Blocks, Buffer, Run, Sink
from .dcb import DESCRIPTOR_LENGTH, Dcb
from .reader import FIRST, LAST, MIDDLE, WHOLE

if TYPE_CHECKING:
    from .stepping import Scattered


class Writer:
    """An open output. A record that does not fit its DCB abends S002; nothing is cut.

    Close it, or leave its `with` block, before you report success: the last block may still
    find the dataset full. The system closes what a program leaves open.
    """

    def __init__(self, sink: Sink, dcb: Dcb, name: str, limit: int | None = None) -> None:
        self.dcb = dcb
        self.name = name
        self.codepage = codepages.codepage(dcb.codepage or codepages.DEFAULT)
        self.count = 0
        """The records written so far."""
        self.closed = False
        self._sink = sink
        self._limit = limit
        self._block = bytearray()
        self._fixed, self._longest = dcb.fixed, dcb.longest
        self._room = dcb.blksize - DESCRIPTOR_LENGTH

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, _: object, __: TracebackType | None
    ) -> None:
        if kind is None:
            self.close()
        else:
            self.abandon()

    def write(self, record: Buffer) -> None:
        """Write one record. A variable one is given without its descriptor."""
        length = len(record)
        if length != self._longest and (self._fixed or length > self._longest):
            raise self._misfit(length)
        if self.count == self._limit or self.closed:
            raise self._no_more()
        self.count += 1
        if self._fixed:
            self._block += record
            if len(self._block) >= self.dcb.blksize:
                self.end_block()
        elif self.dcb.variable:
            self._write_variable(record)
        else:
            # A device cannot hold an empty block: that is its end-of-file mark.
            self._sink.write(Blocks.one(record or self.codepage.blank))

    def write_line(self, text: str) -> None:
        """Write text as one record, padded with blanks if records are fixed."""
        record = self._encode(text)
        self.write(record.ljust(self._longest, self.codepage.blank) if self._fixed else record)

    def write_lines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write_line(line)

    def write_batch(self, batch: Batch) -> None:
        """Write records in bulk. Whole blocks of fixed records go out without being copied."""
        count, bounds = len(batch), batch.bounds
        if bounds is None:
            in_bulk = self._fixed and batch.width == self._longest
        else:
            in_bulk = self.dcb.variable and (
                0 < batch.longest <= self.dcb.lrecl
                or max(map(sub, bounds[1:], bounds), default=0) <= self.dcb.lrecl
            )
        if not (in_bulk and self._may_take(count)):
            for record in batch:
                self.write(record)
            return
        self.count += count
        data = memoryview(batch.data).cast("B") if count else memoryview(b"")
        if bounds is None:
            self._write_fixed_batch(data)
        elif self.dcb.blocked:
            self._write_stretches(data, bounds, [(bounds[0], bounds[-1])])
        else:
            self._write_unblocked(batch)

    def write_scattered(self, records: "Scattered") -> None:
        """As `write_batch`, straight from where they lie. Their starts must ascend."""
        fit = self.dcb.variable and self.dcb.blocked and records.longest <= self.dcb.lrecl
        if fit and self._may_take(len(records)):
            self.count += len(records)
            self._write_stretches(records.data.data, records.starts.data, records.stretches())
        else:
            self.write_batch(records.joined())

    def write_blocks(self, blocks: Blocks) -> None:
        """Pass on blocks that were written under the same attributes. `count` leaves them out."""
        if self.closed:
            raise self._no_more()
        self.end_block()
        self._sink.write(blocks)

    def end_block(self) -> None:
        """Send the block out as it stands, so that the next record starts a new one."""
        block, self._block = self._block, bytearray()
        if block:
            if not self._fixed:
                block[:0] = DESCRIPTOR.pack(len(block) + DESCRIPTOR_LENGTH, 0)
            self._sink.write(Blocks.one(block))

    def close(self) -> None:
        if not self.closed:
            try:
                self.end_block()
            except Abend:
                self.abandon()
                raise
            self.closed = True
            self._sink.close()

    def abandon(self) -> None:
        """Close as an abend does: records that fit stay, but a member is not added."""
        if not self.closed:
            self.closed = True
            try:
                self.end_block()
            except Abend:
                pass  # The step is already ending for the first cause.
            finally:
                self._sink.abandon()

    def _may_take(self, count: int) -> bool:
        return not self.closed and (self._limit is None or self.count + count <= self._limit)

    def _write_fixed_batch(self, data: memoryview) -> None:
        blksize = self.dcb.blksize
        if self._block:
            room = blksize - len(self._block)
            self._block += data[:room]
            data = data[room:]
            if len(self._block) == blksize:
                self.end_block()
        whole = len(data) // blksize
        if whole:
            self._sink.write(Blocks(data[: whole * blksize], ((blksize, whole),)))
        self._block += data[whole * blksize :]

    def _write_stretches(
        self, data: memoryview, starts: Sequence[int], stretches: Iterable[tuple[int, int]]
    ) -> None:
        """Each stretch is whole records. `starts` ascends, and has the start of every record."""
        blocks, self._block = _Blocker(self._sink, self._room, self._block), bytearray()
        spanned = self.dcb.spanned
        for start, last in stretches:
            while start + blocks.free < last:
                end = starts[bisect_right(starts, start + blocks.free) - 1]
                blocks.add(data[start:end])
                start = end
                if spanned and blocks.free > DESCRIPTOR_LENGTH:
                    start += DESCRIPTOR.unpack_from(data, end)[0]
                    record = data[end + DESCRIPTOR_LENGTH : start]
                    *filling, rest = self._segments(record, blocks.free)
                    for segment in filling:
                        blocks.add(segment)
                        blocks.end_block()
                    blocks.add(rest)
                else:
                    blocks.end_block()
            blocks.add(data[start:last])
        self._block = blocks.finish()

    def _write_unblocked(self, batch: Batch) -> None:
        blocks = _Blocker(self._sink, self._room, b"")
        for record in batch:
            for segment in self._segments(record, self._room):
                blocks.add(segment)
                blocks.end_block()
        blocks.finish()

    def _write_variable(self, record: Buffer) -> None:
        least = min(1, len(record)) if self.dcb.spanned else len(record)
        if len(self._block) + DESCRIPTOR_LENGTH + least > self._room:
            self.end_block()
        for index, segment in enumerate(self._segments(record, self._room - len(self._block))):
            if index:
                self.end_block()
            self._block += segment
        if not self.dcb.blocked:
            self.end_block()

    def _segments(self, record: Buffer, free: int) -> list[bytes]:
        """The first takes at most `free` bytes, and each of the others at most a block."""
        length = len(record)
        if DESCRIPTOR_LENGTH + length <= free:
            return [DESCRIPTOR.pack(DESCRIPTOR_LENGTH + length, WHOLE) + record]
        cuts = range(free - DESCRIPTOR_LENGTH, length, self._room - DESCRIPTOR_LENGTH)
        codes = [FIRST, *[MIDDLE] * (len(cuts) - 1), LAST]
        return [
            DESCRIPTOR.pack(DESCRIPTOR_LENGTH + end - start, code) + record[start:end]
            for (start, end), code in zip(pairwise([0, *cuts, length]), codes, strict=True)
        ]

    def _encode(self, text: str) -> bytes:
        try:
            return self.codepage.encode(text)
        except UnicodeEncodeError as error:
            lacking = codepages.describe(text[error.start])
            raise Abend(
                "S002",
                f"record {self.count + 1} of {self.name} holds {lacking}, which code page "
                f"{self.codepage.name} lacks; CCSID=1208 on the DD makes it UTF-8",
                dd=self.name,
            ) from error

    def _misfit(self, length: int) -> Abend:
        cause = f"record {self.count + 1} of {self.name} has {length} bytes, but {self.dcb}"
        return Abend("S002", cause, dd=self.name)

    def _no_more(self) -> Exception:
        if self.closed:
            return ValueError(f"{self.name} is closed")
        return Abend("S722", f"{self.name} passed its limit of {self._limit} records", dd=self.name)


class _Blocker:
    """Variable blocks on their way out, few enough at a time to stay in the processor's cache."""

    def __init__(self, sink: Sink, room: int, begun: Buffer) -> None:
        self._sink, self._room = sink, room
        self._ended: list[Buffer] = []
        self._runs: list[Run] = []
        self._block, self.free = [begun], room - len(begun)

    def add(self, part: Buffer) -> None:
        self._block.append(part)
        self.free -= len(part)

    def end_block(self) -> None:
        length = DESCRIPTOR_LENGTH + self._room - self.free
        self._ended += DESCRIPTOR.pack(length, 0), *self._block
        self._runs.append((length, 1))
        self._block, self.free = [], self._room
        if len(self._runs) * self._room >= CHUNK_BYTES:
            self._send()

    def finish(self) -> bytearray:
        """Gives the block that has not been ended."""
        if self._runs:
            self._send()
        return bytearray().join(self._block)

    def _send(self) -> None:
        self._sink.write(Blocks(b"".join(self._ended), self._runs))
        self._ended, self._runs = [], []
