"""Records come back as they went in, in blocks that obey their format."""

from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fanfold import Abend, Dcb
from fanfold.datasets import reader as deblocking
from fanfold.datasets.batch import Batch
from fanfold.datasets.blocks import InMemory
from fanfold.datasets.reader import Reader
from fanfold.datasets.writer import Writer
from fanfold.programs.utilities.copying import copy_records


class Kept:
    def __init__(self):
        self.blocks = []

    def write(self, blocks):
        self.blocks += blocks.each()

    def close(self):
        pass

    abandon = close


@st.composite
def datasets(draw):
    recfm = draw(st.sampled_from(["F", "FB", "V", "VB", "VS", "VBS", "U"]))
    longest = draw(st.integers(1, 30))
    if recfm[0] == "F":
        dcb = Dcb(recfm, longest, longest * (draw(st.integers(1, 5)) if "B" in recfm else 1))
    elif recfm[0] == "V":
        dcb = Dcb(recfm, longest + 4, draw(st.integers(9 if "S" in recfm else longest + 8, 100)))
    else:
        dcb = Dcb(recfm, 0, longest)
    shortest = {"F": longest, "V": 0, "U": 1}[recfm[0]]
    return dcb, draw(st.lists(st.binary(min_size=shortest, max_size=longest), max_size=20))


def blocks_of(dcb, records):
    kept = Kept()
    with Writer(kept, dcb, "OUT") as writer:
        for record in records:
            writer.write(record)
    return kept.blocks


def reader(dcb, blocks):
    return Reader(InMemory(b"".join(blocks), [(len(block), 1) for block in blocks]), dcb, "IN")


@given(datasets(), st.integers(1, 200))
def test_round_trip_at_any_batch_size(dataset, limit):
    dcb, records = dataset
    blocks = blocks_of(dcb, records)
    assert all(0 < len(block) <= dcb.blksize for block in blocks)
    assert [it for batch in reader(dcb, blocks).batches(limit) for it in batch] == records
    if dcb.variable:
        assert all(int.from_bytes(block[:2]) == len(block) for block in blocks)


@given(datasets(), st.integers(1, 7))
def test_batches_make_the_same_blocks_as_single_records(dataset, size):
    dcb, records = dataset
    kept = Kept()
    with Writer(kept, dcb, "OUT") as writer:
        for start in range(0, len(records), size):
            some = records[start : start + size]
            writer.write_batch(
                Batch(b"".join(some), dcb.lrecl) if dcb.fixed else Batch.of_variable(some)
            )
    assert kept.blocks == blocks_of(dcb, records)
    assert writer.count == len(records)


@given(datasets(), st.integers(1, 300), st.sampled_from(["VB", "VBS", "V"]), st.integers(0, 90))
def test_reblocking_in_place_makes_the_same_blocks_as_single_records(dataset, size, recfm, more):
    dcb, records = dataset
    dcb = dcb if dcb.variable else Dcb("VB", 34, 60)
    new, kept = Dcb(recfm, dcb.lrecl, dcb.lrecl + 4 + more), Kept()
    with (
        patch.multiple(deblocking, _LEAST_STEPPED=1, CHUNK_BYTES=size),
        patch("fanfold.datasets.writer.CHUNK_BYTES", size),
        Writer(kept, new, "OUT") as writer,
    ):
        copy_records(reader(dcb, blocks_of(dcb, records)), writer)
    assert kept.blocks == blocks_of(new, records)
    assert writer.count == len(records)


@pytest.mark.parametrize(
    ("lrecl", "limit", "code"), [(8, None, "S002"), (9, 2, "S722")], ids=["too long", "too many"]
)
def test_reblocking_in_place_keeps_the_records_before_an_abend(lrecl, limit, code):
    dcb, new, kept = Dcb("VB", 9, 20), Dcb("VB", lrecl, 30), Kept()
    with (
        patch.object(deblocking, "_LEAST_STEPPED", 1),
        pytest.raises(Abend, match=code),
        Writer(kept, new, "OUT", limit) as writer,
    ):
        copy_records(reader(dcb, blocks_of(dcb, [b"A", b"BB", b"CCCCC"])), writer)
    assert kept.blocks == blocks_of(new, [b"A", b"BB"])


@given(
    st.sampled_from(["FB", "VB", "VBS", "U"]),
    st.lists(st.binary(min_size=1, max_size=24), max_size=4),
)
def test_any_blocks_give_records_or_a_read_error(recfm, blocks):
    try:
        records = list(reader(Dcb(recfm, 12, 20), blocks))
    except Abend as abend:
        assert abend.code == "S001"
    else:
        assert sum(map(len, records)) <= sum(map(len, blocks))


@settings(max_examples=60)
@given(datasets(), st.integers(0, 400), st.sampled_from([0, 1, 4, 5, 255]), st.integers(1, 300))
def test_stepping_through_many_blocks_finds_what_one_at_a_time_does(dataset, at, byte, size):
    """The same records, or the same error, even where a byte is damaged."""
    dcb, records = dataset
    dcb = dcb if dcb.variable else Dcb("VB", 34, 60)
    blocks = blocks_of(dcb, records)
    data = bytearray(b"".join(blocks))
    data[at : at + 1] = [byte][: len(data[at:])]

    def outcome():
        found, source = [], InMemory(bytes(data), [(len(block), 1) for block in blocks])
        try:
            for record in Reader(source, dcb, "IN"):
                found.append(record)
        except Abend as abend:
            found.append(abend.cause)
        return found

    with patch.multiple(deblocking, _LEAST_STEPPED=1, _STEPPED_BYTES=size):
        stepped = outcome()
    assert stepped == outcome()


@pytest.mark.parametrize("sound", [0, 2])
def test_the_records_before_one_that_overruns_its_block_are_read(sound):
    body = bytes.fromhex("0005000041") * sound + bytes.fromhex("0009000042")
    found = []
    with pytest.raises(Abend, match=f"descriptor at byte {5 + 5 * sound}"):
        found.extend(reader(Dcb("VB", 20, 40), [bytes([0, 4 + len(body), 0, 0]) + body]))
    assert found == [b"A"] * sound


def test_descriptors_count_themselves():
    assert blocks_of(Dcb("VB", 20, 40), [b"AB", b""]) == [
        bytes.fromhex("000E0000 000600004142 00040000")
    ]


def test_a_spanned_record_goes_in_a_first_a_middle_and_a_last_segment():
    kept = Kept()
    with Writer(kept, Dcb("VBS", 20, 15), "OUT") as writer:
        writer.write_batch(Batch.of_variable([b"A", b"0123456789", b"B"]))
    assert kept.blocks == [
        bytes.fromhex("000F0000 0005000041 000601003031"),
        bytes.fromhex("000F0000 000B030032333435363738"),
        bytes.fromhex("000E0000 0005020039 0005000042"),
    ]


@pytest.mark.parametrize("dcb", [Dcb("FB", 3, 6), Dcb("VB", 7, 20), Dcb("U", 0, 3)])
def test_a_record_is_never_cut(dcb):
    with pytest.raises(Abend, match="S002"):
        blocks_of(dcb, [b"FOUR"])
