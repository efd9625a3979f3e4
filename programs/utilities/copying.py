"""Moving records from an input to an output, in bulk where they need no change."""

from collections.abc import Callable

from ...base.abend import ReadError
from ...datasets.batch import Batch
from ...datasets.reader import Reader
from ...datasets.writer import Writer

BATCH_BYTES = 8 << 20


def copy_records(
    reader: Reader, writer: Writer, advance: Callable[[int], None] = lambda amount: None
) -> None:
    """`advance` is told of the bytes done."""
    for batch in reader.in_place(0 if reader.dcb.variable else BATCH_BYTES):
        if isinstance(batch, Batch):
            write_padded(batch, writer)
        elif writer.dcb.fixed:
            write_padded(batch.joined(), writer)
        else:
            writer.write_scattered(batch)
        advance(len(batch.data))


def can_copy_blocks(reader: Reader, writer: Writer) -> bool:
    """Taking variable records apart is slow, so a large dataset is spared it where it can be."""
    ours, theirs = writer.dcb, reader.dcb
    alike = (ours.recfm, ours.lrecl, ours.blksize) == (theirs.recfm, theirs.lrecl, theirs.blksize)
    return alike and ours.variable and reader.size > BATCH_BYTES


def copy_blocks(reader: Reader, writer: Writer, advance: Callable[[int], None]) -> None:
    """Copy variable blocks as they stand, checking only the descriptor of each."""
    number = 0
    for chunk in reader.source.chunks(BATCH_BYTES):
        start = 0
        for length, count in chunk.runs:
            for _ in range(count):
                number += 1
                stated = chunk.data[start : start + 2]
                if length > reader.dcb.blksize or stated != length.to_bytes(2):
                    raise ReadError(f"does not fit {reader.dcb}", reader.name, number)
                start += length
        writer.write_blocks(chunk)
        advance(start)


def write_padded(batch: Batch, writer: Writer) -> None:
    """Blanks make up the records that are too short for a fixed output."""
    if not writer.dcb.fixed or (batch.bounds is None and batch.width >= writer.dcb.lrecl):
        writer.write_batch(batch)
    else:
        for record in batch:
            writer.write(record.ljust(writer.dcb.lrecl, writer.codepage.blank))
