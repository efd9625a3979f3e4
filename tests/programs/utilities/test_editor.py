"""IEBGENER's editing of whole batches, held to a model that edits a record at a time."""

from hypothesis import given, settings
from hypothesis import strategies as st

from fanfold.datasets.blocks import InMemory
from fanfold.datasets.dcb import Dcb
from fanfold.datasets.reader import Reader
from fanfold.datasets.writer import Writer
from fanfold.programs.utilities.editing import CONVERSIONS, Field, Group, Ident
from fanfold.programs.utilities.faults import Spot
from fanfold.programs.utilities.iebgener import editor

SPOT, WIDTH, BLANK = Spot(1), 12, b"\x40"
FORMATS = [Dcb("FB", WIDTH, 5 * WIDTH), Dcb("VB", WIDTH + 4, 60), Dcb("U", 0, WIDTH)]
OUTPUTS = [Dcb("FB", 24, 72), Dcb("VB", 28, 80), Dcb("U", 0, 24)]


class Memory:
    def __init__(self):
        self.data, self.runs = b"", []

    def write(self, blocks):
        self.data, self.runs = self.data + bytes(blocks.data), [*self.runs, *blocks.runs]

    def close(self):
        pass

    def reader(self, dcb):
        return Reader(InMemory(self.data, self.runs), dcb, "DD")


def modelled(records, groups, dcb):
    output, written, records = bytearray(24), [], iter(records)
    for group in groups:
        for record in records:
            work = record.ljust(30, BLANK)
            for it in group.fields:
                end = it.start + it.length
                data = CONVERSIONS[it.conversion](it.literal or work[it.start : end])
                output[it.target : it.end] = data
                if it.conversion == "ZP" and not it.literal:
                    work = work[: it.start] + data.rjust(it.length, b"\0") + work[end:]
            if group.fields:
                written.append(output[: 24 if dcb.fixed else max(it.end for it in group.fields)])
            else:
                output[: len(record)] = record
                written.append(record.ljust(24 * dcb.fixed, BLANK))
            if group.ident and group.ident.matches(record):
                break
    return written


@st.composite
def fields(draw):
    length, start, target = (
        draw(st.integers(1, 6)),
        draw(st.integers(0, 14)),
        draw(st.integers(0, 12)),
    )
    literal = draw(st.none() | st.binary(min_size=length, max_size=length))
    return Field(
        SPOT, length, start, draw(st.sampled_from(["", "ZP", "PZ", "HE"])), target, literal
    )


idents = st.builds(Ident, st.just(SPOT), st.sampled_from([b"\0", b"P", b"PP"]), st.integers(0, 12))
groups = st.builds(Group, st.lists(fields(), max_size=3).map(tuple), st.none() | idents)
record = st.lists(st.sampled_from(b"\0P\xf1\x6c\xd9"), min_size=1, max_size=WIDTH).map(bytes)


@settings(max_examples=120)
@given(
    st.lists(record, max_size=12),
    st.lists(groups, min_size=1, max_size=3),
    st.sampled_from(FORMATS),
    st.sampled_from(OUTPUTS),
    st.sampled_from([1, 70, 1 << 20]),
)
def test_batches_are_edited_as_single_records_would_be(
    monkeypatch, records, groups, given, dcb, size
):
    monkeypatch.setattr(editor, "_FIXED_BATCH_BYTES", size)
    monkeypatch.setattr("fanfold.datasets.reader.CHUNK_BYTES", size)
    monkeypatch.setattr(editor, "_EDIT_BYTES", size)
    records = [it.ljust(WIDTH * given.fixed, b"P") for it in records]
    source, target = Memory(), Memory()
    with Writer(source, given, "IN") as writer:
        for it in records:
            writer.write(it)
    editing = editor.Editor(source.reader(given), lambda amount: None)
    with Writer(target, dcb, "OUT") as writer:
        for group in groups:
            editing.write_group(group, writer)
    assert list(target.reader(dcb)) == modelled(records, groups, dcb)
