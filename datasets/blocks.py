"""Blocks in bulk: what moves between a device and the record formats."""

import mmap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

Buffer = bytes | bytearray | memoryview
Run = tuple[int, int]
"""A block length, and how many blocks in a row have it."""

CHUNK_BYTES = 1 << 20


class Blocks(NamedTuple):
    """Whole blocks, back to back in one buffer."""

    data: Buffer
    runs: Sequence[Run]

    @classmethod
    def one(cls, block: Buffer) -> "Blocks":
        return cls(block, ((len(block), 1),))

    def each(self) -> Iterator[bytes]:
        start = 0
        for length, count in self.runs:
            for _ in range(count):
                yield bytes(self.data[start : start + length])
                start += length


class Source(Protocol):
    """Where blocks are read from: a disk, a tape, the spool or the deck."""

    @property
    def size(self) -> int: ...

    def chunks(self, limit: int) -> Iterator[Blocks]:
        """All the blocks, at most `limit` bytes (but at least one block) at a time."""
        ...


class Sink(Protocol):
    """Where blocks are written to."""

    def write(self, blocks: Blocks) -> None: ...

    def close(self) -> None: ...

    def abandon(self) -> None:
        """Close after an abend, keeping what the device would have kept."""
        ...


class InMemory:
    """Blocks that are already at hand, as a source."""

    def __init__(self, data: bytes = b"", runs: Sequence[Run] = ()) -> None:
        self._data, self._runs = memoryview(data), runs
        self.size = len(data)

    def chunks(self, limit: int) -> Iterator[Blocks]:
        for start, size, runs in cut(self._runs, limit):
            yield Blocks(self._data[start : start + size], runs)


class Concatenation:
    """Several sources read as one."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self._sources = tuple(sources)
        self.size = sum(source.size for source in self._sources)

    def chunks(self, limit: int) -> Iterator[Blocks]:
        for source in self._sources:
            yield from source.chunks(limit)


class Discard:
    """The sink of a dummy dataset."""

    def write(self, blocks: Blocks) -> None: ...

    def close(self) -> None: ...

    def abandon(self) -> None: ...


def page_out(data: Buffer) -> None:
    """Let a window on a file take no memory until it is next read."""
    mapped = data.obj if isinstance(data, memoryview) else None
    if isinstance(mapped, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
        mapped.madvise(mmap.MADV_DONTNEED)


def size_of(runs: Iterable[Run]) -> int:
    return sum(length * count for length, count in runs)


def count_of(runs: Iterable[Run]) -> int:
    return sum(count for _, count in runs)


def extend(runs: list[Run], more: Iterable[Run]) -> None:
    for length, count in more:
        if runs and runs[-1][0] == length:
            runs[-1] = (length, runs[-1][1] + count)
        elif count:
            runs.append((length, count))


def cut(runs: Iterable[Run], limit: int) -> Iterator[tuple[int, int, list[Run]]]:
    """Group blocks into chunks of at most `limit` bytes: the start, size and runs of each."""
    start = size = 0
    group: list[Run] = []
    for length, count in runs:
        while count and size + length * count > limit:
            if taken := max((limit - size) // length, 0 if group else 1):
                group.append((length, taken))
                size, count = size + length * taken, count - taken
            yield start, size, group
            start, size, group = start + size, 0, []
        if count:
            group.append((length, count))
            size += length * count
    if group:
        yield start, size, group
