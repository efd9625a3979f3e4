"""Sizes at which slabs, threads and the passes over ties come into play."""

import io

import numpy as np
import pytest

from fanfold.datasets.batch import Batch
from fanfold.datasets.codepages import codepage
from fanfold.datasets.dcb import Dcb
from fanfold.datasets.reader import Reader
from fanfold.datasets.writer import Writer
from fanfold.emu.spool.sysout import SpoolSpace
from fanfold.programs.sort.engine import runs
from fanfold.programs.sort.engine.keys import Collation, ControlField, Key
from fanfold.programs.sort.engine.sorter import Budget, Sorter
from fanfold.programs.sort.engine.ties import MOST_ROWS, within_groups
from fanfold.programs.sort.fields import Alphabet, Field
from fanfold.programs.sort.records import Fixed, Variable, from_batch, portions

COUNT, WIDTH = 40_000, 60


def shaped(name):
    chance = np.random.default_rng(7)
    keys = chance.integers(0, 256, (COUNT, WIDTH), np.uint8)
    if name == "few distinct":
        return keys[chance.integers(0, 2, COUNT)]
    if name == "duplicates":
        return keys[chance.integers(0, COUNT // 5, COUNT)]
    if name == "common prefix but for one":
        keys[:, :50] = 64
        keys[12_345, 20] = 63
    if name == "blanks between":
        keys[:, 1:45] = 64
    if name == "ties at every depth":
        keys = (keys > 250).astype(np.uint8)
    return keys


def sorted_numbers(records, memory, width=WIDTH):
    collation = Collation(Alphabet(codepage("cp037")), True, {})
    key = Key([ControlField(Field(0, width, "CH"), False)], collation)
    sorter = Sorter(key, Budget(memory), io.BytesIO)
    for portion in portions(records, 1000):
        sorter.add(portion)
    return np.concatenate([it.numbers for it in sorter]).tolist(), len(sorter.runs)


@pytest.mark.parametrize("memory", [1 << 20, 512 << 20])
@pytest.mark.parametrize(
    "shape",
    [
        "random",
        "few distinct",
        "duplicates",
        "common prefix but for one",
        "blanks between",
        "ties at every depth",
    ],
)
def test_the_order_is_that_of_a_stable_sort(shape, memory):
    keys = shaped(shape)
    rows = [row.tobytes() for row in keys]
    order, run_count = sorted_numbers(Fixed(keys, np.arange(COUNT)), memory)
    assert order == sorted(range(COUNT), key=rows.__getitem__)
    assert (run_count > 1) == (memory == 1 << 20)


@pytest.mark.parametrize("width", [1, 5, 6, 7, 10, 11, 16, 17])
def test_short_keys_end_anywhere_in_a_number(width):
    keys = np.random.default_rng(width).choice(np.array([0, 1, 255], np.uint8), (COUNT, WIDTH))
    rows = [row[:width].tobytes() for row in keys]
    order, _ = sorted_numbers(Fixed(keys, np.arange(COUNT)), 64 << 20, width)
    assert order == sorted(range(COUNT), key=rows.__getitem__)


@pytest.mark.parametrize("seed", range(8))
def test_ties_are_settled_within_their_groups(seed):
    chance = np.random.default_rng(seed)
    count = [1, 2, 700, MOST_ROWS][seed % 4]
    keys = (chance.random((count, chance.integers(1, 30))) < 0.1).astype(np.uint8) * 255
    first = np.append(True, chance.random(count - 1) < [0.01, 0.9][seed // 4])
    rows = list(zip(np.cumsum(first).tolist(), map(bytes, keys), strict=True))
    assert within_groups(keys, first).tolist() == sorted(range(count), key=rows.__getitem__)


def test_threads_keep_the_order():
    keys = np.tile(shaped("duplicates"), (7, 1))
    order, _ = sorted_numbers(Fixed(keys, np.arange(len(keys))), 512 << 20)
    assert order == np.argsort(keys.view(f"S{WIDTH}")[:, 0], kind="stable").tolist()


@pytest.mark.parametrize(("memory", "runs"), [(512 << 20, 0), (3 << 20, 3)])
def test_variable_records_are_sorted_where_they_lie(memory, runs):
    keys = shaped("duplicates")
    lengths = np.random.default_rng(2).integers(4, WIDTH, COUNT)
    records = Variable(keys.reshape(-1), np.arange(COUNT) * WIDTH, lengths, np.arange(COUNT))
    rows = [
        row[:length].tobytes().ljust(WIDTH, b"\0")
        for row, length in zip(keys, lengths, strict=True)
    ]
    order, run_count = sorted_numbers(records, memory)
    assert (order, run_count >= runs) == (sorted(range(COUNT), key=rows.__getitem__), True)


def test_packing_variable_records_of_every_length():
    chance = np.random.default_rng(1)
    lengths = chance.permutation(np.arange(4, 600))
    data = chance.integers(0, 256, lengths.sum(), np.uint8)
    mixed = Variable.back_to_back(data, lengths, lengths).take(
        order := chance.permutation(len(lengths))
    )
    wanted = b"".join(
        data[at : at + n].tobytes() for at, n in zip(mixed.starts, mixed.lengths, strict=True)
    )
    assert mixed.packed().data.tobytes() == wanted
    in_rows = Variable.back_to_back(data, lengths, np.arange(len(lengths))).gathered(
        np.arange(len(lengths))
    )
    assert in_rows.take(order).packed().data.tobytes() == wanted


@pytest.mark.parametrize(
    "rows",
    [range(200), [*range(90), *range(95, 200)], [*range(100, 200), *range(100)], [7, 3, 5], []],
    ids=["all", "with a gap", "stretches swapped", "shuffled", "none"],
)
def test_variable_records_are_written_in_their_own_order(rows):
    texts, dcb, disk = [b"%d" % n**3 for n in range(200)], Dcb("VB", 20, 100), SpoolSpace()
    with Writer(disk, dcb, "OUT") as writer:
        from_batch(Batch.of_variable(texts), 1).take(np.array(rows, int)).write_to(writer)
    assert list(Reader(disk, dcb, "OUT")) == [texts[row] for row in rows]


def test_a_work_file_is_given_up_once_it_has_been_read(monkeypatch):
    monkeypatch.setattr(runs, "_LEAST_FILE_SIZE", 100)
    files = []
    space = runs.WorkSpace(lambda: files.append(io.BytesIO()) or files[-1])
    fetches = [space.store(memoryview(bytes([n]) * 60)) for n in range(4)]
    assert [fetch() for fetch in fetches[:3]] == [bytes([n]) * 60 for n in range(3)]
    assert [file.closed for file in files] == [True, False]
