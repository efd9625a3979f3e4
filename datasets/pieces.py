"""Piece files: blocks back to back, then a table of their lengths. See docs/datasets.md."""

import mmap
import os
import struct
from collections.abc import Iterator
from itertools import starmap
from pathlib import Path
from threading import Thread
from typing import IO, Any, NamedTuple

from .blocks import CHUNK_BYTES, Blocks, Buffer, Run, cut, extend, size_of
from .checksums import (
    DIGITS,
    SEGMENT_BYTES,
    Summer,
    checksum_of,
    damaged_file,
    segment_checksums,
)
from .headroom import headroom

_RUN = struct.Struct(">IQ")
_FLUSH_EVERY = 16 << 20
_CACHED = 512 << 10
"""Summing so much leaves it in the processor's cache, to be written from there."""
_LEAST_FILE = 4096
"""What a file takes of the host's disk, however little is in it."""
_STRETCH = 4 * SEGMENT_BYTES


class Piece(NamedTuple):
    """A file in the home's data folder, which never changes once written."""

    file: str
    size: int
    """Of its data."""
    checksums: str
    """One for each segment of the data, and then one for what follows the data."""


Content = tuple[Piece, ...]


def content_from(stored: list[Any]) -> Content:
    return tuple(Piece(*piece) for piece in stored)


class PieceSource:
    """No block is handed out before its checksum has been tested."""

    def __init__(self, folder: Path, piece: Piece) -> None:
        self._path = folder / piece.file
        self._checksums = piece.checksums
        self.size = piece.size

    def runs(self) -> list[Run]:
        with self._open() as file:
            return self._runs(file)

    def chunks(self, limit: int) -> Iterator[Blocks]:
        with self._open() as file:
            # Each window goes on to the end of a segment, so it is summed and used in one reading.
            data, first, checked = memoryview(b""), 0, 0
            for start, size, runs in cut(self._runs(file), limit):
                if start + size > checked:
                    end = min(start + size - (start + size) % -SEGMENT_BYTES, self.size)
                    data, first = memoryview(window(file, start, end - start)), start
                    self._test(data[checked - start :], checked)
                    checked = end
                yield Blocks(data[start - first : start - first + size], runs)

    def check(self) -> None:
        """Read the whole file. Raises Damage unless it is as it was written."""
        with self._open() as file:
            self._table(file)
            for start, data in _stretches(file, self.size):
                self._test(data, start)

    def _open(self) -> IO[bytes]:
        try:
            return self._path.open("rb")
        except FileNotFoundError as error:
            raise damaged_file(self._path, "is missing") from error

    def _runs(self, file: IO[bytes]) -> list[Run]:
        table = self._table(file)
        runs = [] if len(table) % _RUN.size else list(_RUN.iter_unpack(table))
        if size_of(runs) != self.size or not all(length for length, _ in runs):
            raise damaged_file(self._path)
        return runs

    def _table(self, file: IO[bytes]) -> bytes:
        file.seek(self.size)
        table = file.read()
        whole = file.seek(0, os.SEEK_END) >= self.size
        if not whole or checksum_of(table) != self._checksums[-DIGITS:]:
            raise damaged_file(self._path)
        return table

    def _test(self, data: Buffer, start: int) -> None:
        if not self._checksums.startswith(segment_checksums(data), start // SEGMENT_BYTES * DIGITS):
            raise damaged_file(self._path)


class PieceWriter:
    """With `flush_early`, data goes to the disk in the background while more is written."""

    def __init__(self, path: Path, flush_early: bool) -> None:
        self._path = path
        headroom(path.parent).take(_LEAST_FILE)
        self._file = path.open("xb", buffering=1 << 18)
        self._headroom, self._summer = headroom(path.parent), Summer()
        self._flush_early = flush_early
        self._unflushed = 0
        self._flusher: Thread | None = None
        self._flush_error: OSError | None = None
        self._interrupted = False
        self.runs: list[Run] = []

    def write(self, blocks: Blocks) -> None:
        self._headroom.take(len(blocks.data))
        interrupted, self._interrupted = self._interrupted, True
        data = memoryview(blocks.data)
        for start in range(0, len(data), _CACHED):
            self._summer.add(part := data[start : start + _CACHED])
            self._file.write(part)
        extend(self.runs, blocks.runs)
        self._interrupted = interrupted
        self._unflushed += len(blocks.data)
        idle = self._flusher is None or not self._flusher.is_alive()
        if self._flush_early and self._unflushed >= _FLUSH_EVERY and idle:
            self._unflushed = 0
            self._flusher = Thread(target=self._flush)
            self._flusher.start()

    def finish(self) -> Piece:
        size, table = size_of(self.runs), b"".join(starmap(_RUN.pack, self.runs))
        with self._file:
            if self._flusher:
                self._flusher.join()
            if self._flush_error:
                raise self._flush_error
            # A write that was interrupted may have left bytes that no run accounts for.
            self._file.seek(size)
            self._file.write(table)
            self._file.truncate()
        if self._interrupted:
            return summed(self._path, size)
        return Piece(self._path.name, size, self._summer.checksums() + checksum_of(table))

    def _flush(self) -> None:
        try:
            os.fsync(self._file.fileno())
        except OSError as error:
            # The system reports a failed write only once, so a later flush would not see it.
            self._flush_error = error


def summed(path: Path, size: int) -> Piece:
    """A finished file whose data takes `size` bytes, with the checksums that it has now."""
    with path.open("rb") as file:
        segments = [segment_checksums(data) for _, data in _stretches(file, size)]
        file.seek(size)
        return Piece(path.name, size, "".join(segments) + checksum_of(file.read()))


def _stretches(file: IO[bytes], size: int) -> Iterator[tuple[int, Buffer]]:
    """A file's data, some segments at a time, as far as it goes."""
    size = min(size, file.seek(0, os.SEEK_END))
    for start in range(0, size, _STRETCH):
        yield start, window(file, start, min(_STRETCH, size - start))


def window(file: IO[bytes], start: int, size: int) -> Buffer:
    """Part of a file. A large part is mapped rather than copied."""
    if size <= CHUNK_BYTES:
        file.seek(start)
        return file.read(size)
    skip = start % mmap.ALLOCATIONGRANULARITY
    mapped = mmap.mmap(file.fileno(), skip + size, offset=start - skip, access=mmap.ACCESS_READ)
    return memoryview(mapped)[skip:]


def flush_to_disk(path: Path) -> None:
    """Make a file, or a folder's list of files, outlast a power cut."""
    if path.is_dir() and os.name == "nt":
        return  # Windows cannot open a folder, and journals its entries anyway.
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
