"""Writing blocks within a dataset's space, and sequential datasets."""

from dataclasses import replace

from ..base.abend import Abend
from ..base.frozen import frozen
from ..base.phrases import counted
from .blocks import CHUNK_BYTES, Blocks, Source
from .dcb import Dcb
from .devices import Fill
from .disks import Disks
from .label import MAX_EXTENTS, Content, Label, Space

_SMALL_PIECE = 256 << 10
"""DISP=MOD copies a last piece smaller than this, so that a log's label does not grow with it."""


@frozen
class Writing:
    """What the DD says about writing."""

    dd: str = ""
    secondary: int = 0
    """In tracks; it overrides the label's."""
    release: bool = False
    lasting: bool = True
    """Whether the data is expected to be kept, and so is worth flushing early."""

    def space(self, label: Label, fill: Fill) -> Space:
        """The label's space once the data reaches `fill`."""
        space = label.space
        grown = replace(space, secondary=self.secondary or space.secondary).grown_to(fill.tracks)
        space = replace(space, extents=grown.extents)
        return space.released_to(fill.tracks, label.device) if self.release else space


class TrackWriter:
    """Puts blocks on tracks one by one, and abends as the device would when one does not fit."""

    def __init__(self, disks: Disks, label: Label, start: Fill, writing: Writing) -> None:
        self.fill = start
        self._label = label
        self._writing = writing
        self._limit = self._track_limit(disks)
        self._piece = disks.new_piece(writing.lasting)

    def write(self, blocks: Blocks) -> None:
        device, size = self._label.device, 0
        end = device.after_all(self.fill, blocks.runs)
        if end is not None and (self._limit is None or end.tracks <= self._limit):
            self.fill = end
            self._piece.write(blocks)
            return
        for index, (length, count) in enumerate(blocks.runs):
            if not device.fitting(length):
                fitting = 0
            elif self._limit is None:
                fitting = count
            else:
                fitting = min(count, device.room(self.fill, length, self._limit))
            self.fill = device.after(self.fill, length, fitting)
            size += length * fitting
            if fitting < count:
                runs = (*blocks.runs[:index], (length, fitting))
                self._piece.write(Blocks(blocks.data[:size], runs))
                raise self._overflow(length)
        self._piece.write(blocks)

    def carry(self, source: Source) -> None:
        """Start with blocks that are on the tracks already."""
        for blocks in source.chunks(CHUNK_BYTES):
            self._piece.write(blocks)

    def finish(self) -> Content:
        piece = self._piece.finish()
        return (piece,) if piece.size else ()

    def _track_limit(self, disks: Disks) -> int | None:
        space, free = self._label.space, disks.free_tracks(self._label.volume)
        if space.elastic:
            return None if free is None else space.tracks + free
        secondary = self._writing.secondary or space.secondary
        extents = max(0, MAX_EXTENTS - len(space.extents))
        if secondary and free is not None:
            extents = min(extents, free // secondary)
        return space.tracks + extents * secondary

    def _overflow(self, length: int) -> Abend:
        label, dd = self._label, self._writing.dd
        if not label.device.fitting(length):
            cause = f"a block of {length} bytes is longer than a {label.device_type} track"
            return Abend("S002", cause, dd=dd)
        full = f"{label.name} is full at {counted(self._limit or 0, 'track')}"
        if not (self._writing.secondary or label.space.secondary or label.space.elastic):
            return Abend("SD37", f"{full}, and has no secondary quantity", reason="04", dd=dd)
        code = "SE37" if label.partitioned else "SB37"
        return Abend(code, f"{full}, and can get no more extents", reason="04", dd=dd)


class SequentialSink:
    """Replaces a dataset's blocks or, for DISP=MOD, adds to them."""

    def __init__(
        self, disks: Disks, label: Label, dcb: Dcb, append: bool, writing: Writing
    ) -> None:
        self._disks, self._label, self._writing = disks, label, writing
        self._dcb = replace(dcb, dsorg="PS")
        self._kept = label.content if append else ()
        self._tracks = TrackWriter(disks, label, label.fill if append else Fill(), writing)
        self.write = self._tracks.write
        if self._kept and self._kept[-1].size < _SMALL_PIECE:
            self._tracks.carry(disks.source(self._kept[-1:]))
            self._kept = self._kept[:-1]

    def close(self) -> None:
        content, fill = self._kept + self._tracks.finish(), self._tracks.fill

        def rewritten(label: Label) -> Label:
            space = self._writing.space(label, fill)
            return replace(label, dcb=self._dcb, space=space, fill=fill, content=content)

        self._disks.change(self._label.volume, self._label.name, rewritten)

    abandon = close
