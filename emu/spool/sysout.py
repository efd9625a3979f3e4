"""The spool: SYSOUT datasets, held in memory or in nameless files until they are printed."""

import weakref
from collections.abc import Iterator
from dataclasses import field
from io import BytesIO
from pathlib import Path
from typing import IO

from ...base.abend import Abend
from ...base.frozen import frozen
from ...base.marks import Mark
from ...datasets.blocks import CHUNK_BYTES, Blocks, Run, cut, extend
from ...datasets.dcb import DESCRIPTOR_LENGTH, Dcb
from ...datasets.headroom import headroom
from ...datasets.reader import Reader

DEFAULT_OUTPUT_LIMIT = 5_000_000
"""The records that one SYSOUT dataset may have, unless OUTLIM says otherwise."""
_MORE_SEGMENTS = 1


class SpoolSpace:
    """Blocks that last as long as something refers to them: a sink, then a source."""

    __slots__ = ("__weakref__", "_file", "_runs", "records", "size")

    def __init__(self) -> None:
        self._file: IO[bytes] = BytesIO()
        self._runs: list[Run] = []
        self.size = 0
        self.records = 0

    def write(self, blocks: Blocks) -> None:
        if self.size + len(blocks.data) > CHUNK_BYTES:
            self._make_room_on_disk(len(blocks.data))
        self._file.seek(self.size)
        self._file.write(blocks.data)
        extend(self._runs, blocks.runs)
        self.size += len(blocks.data)

    def close(self) -> None:
        self._file.flush()

    abandon = close

    def chunks(self, limit: int) -> Iterator[Blocks]:
        for start, size, runs in cut(self._runs, limit):
            self._file.seek(start)
            yield Blocks(self._file.read(size), runs)

    def _make_room_on_disk(self, size: int) -> None:
        from tempfile import TemporaryFile, gettempdir  # Most jobs are spared loading it.

        headroom(Path(gettempdir())).take(size)
        if isinstance(self._file, BytesIO):
            file = TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, file.close)
            file.write(self._file.getvalue())
            self._file = file


class LimitedSink:
    """Holds a SYSOUT dataset to its limit however often it is opened, and for whole blocks too."""

    def __init__(self, space: SpoolSpace, dcb: Dcb, dd: str, limit: int) -> None:
        self._space, self._dcb, self._dd, self._limit = space, dcb, dd, limit
        self.close = self.abandon = space.close

    def write(self, blocks: Blocks) -> None:
        count = self._count(blocks)
        if self._space.records + count > self._limit:
            cause = f"{self._dd} passed its limit of {self._limit} records"
            raise Abend("S722", cause, dd=self._dd)
        self._space.write(blocks)
        self._space.records += count

    def _count(self, blocks: Blocks) -> int:
        if self._dcb.fixed:
            return len(blocks.data) // self._dcb.lrecl
        if not self._dcb.variable:
            return sum(count for _, count in blocks.runs)
        count = 0
        for block in blocks.each():
            at = DESCRIPTOR_LENGTH
            while at + DESCRIPTOR_LENGTH <= len(block):
                count += not block[at + 2] & _MORE_SEGMENTS
                at += max(DESCRIPTOR_LENGTH, block[at] << 8 | block[at + 1])
        return count


@frozen
class Sysout:
    """One SYSOUT dataset that received records."""

    step: str
    """As JCL refers to it: STEP, or STEP.PROCSTEP."""
    dd: str
    output_class: str
    dcb: Dcb
    space: SpoolSpace = field(repr=False)
    copies: int = 1
    chain: str = ""
    """From UCS=."""
    carriage_tape: str = ""
    """From FCB=."""
    marks: tuple[Mark, ...] = field(default=(), repr=False, compare=False, kw_only=True)

    def reader(self) -> Reader:
        return Reader(self.space, self.dcb, self.dd)

    def lines(self) -> list[str]:
        """The records as text, without carriage control or trailing blanks."""
        start = 1 if self.dcb.control else 0
        return [line[start:].rstrip(" ") for line in self.reader().lines()]
