"""A whole `fanfold submit`, from catalogued datasets to a new one, against Unix tools and sync.

Both get the same 200-byte records, whose last byte is a newline; ours are in EBCDIC.
"""

import os
import re
from pydoc_data.topics import topics
from typing import NamedTuple

import numpy as np
from measure import FANFOLD, Figure, in_turns, ratio

from fanfold import System

MILLION = 1_000_000
LENGTH, KEY, REST = 200, 68, 80
"""The key, a comma, a serial number, a comma, and from REST on more words."""
TO_EBCDIC = np.frombuffer(bytes(range(256)).decode("latin-1").encode("cp037"), np.uint8)
BLANK, COMMA, NEWLINE = b" ,\n"
DECK = """\
//BENCH    JOB
//SORT     EXEC PGM=SORT
//SYSOUT   DD SYSOUT=A
//SORTIN   DD DSN=BENCH.IN,DISP=SHR
//OTHER    DD {other}
//SORTOUT  DD DSN=BENCH.OUT,DISP=(NEW,CATLG){dcb}
//SYSIN    DD *
{statements}
/*
"""
CLOSE_ROUNDS = 15
"""For the rows whose limits are within the variation of single runs."""
COPY = "cp --reflink=never in.txt out.txt"
GNU_SORT = "sort -s --parallel=2 -S 2G -t '|'"


class Race(NamedTuple):
    what: str
    statements: str
    peer: str
    """A command that reads in.txt, and perhaps other.txt, and writes to standard output."""
    limit: float | None
    dcb: str = ""


def sorting(what, limit, fields="1,68,CH,A", keys="-k1.1,1.68", more=""):
    return Race(what, f" SORT FIELDS=({fields}){more}", f"{GNU_SORT} {keys} in.txt", limit)


def editing(what, operands, peer, limit):
    return Race(what, f" OPTION COPY\n INREC {operands}", peer, limit)


FIXED = sorting("1,000,000 fixed records: to GNU sort", 0.5)
VARIABLE = sorting("variable records of about 95 bytes: to GNU sort", 0.7, "5,68,CH,A")
EDITS = [
    editing(
        "FINDREP: to sed",
        "FINDREP=(IN=C'THE ',OUT=C'A ')",
        "sed 's/THE /A /g' in.txt",
        1,
    ),
    editing(
        "SQZ: to cut and tr",
        "BUILD=(1,68,SQZ=(SHIFT=LEFT,MID=C' '))",
        "cut -c1-68 in.txt | tr -s ' '",
        1.5,
    ),
    editing(
        "PARSE of two fields: to mawk",
        "PARSE=(%1=(ENDBEFR=C',',FIXLEN=68),\n %2=(ENDBEFR=C',',FIXLEN=8)),BUILD=(%2,X,%1)",
        "mawk -F, '{print $2, $1}' in.txt",
        2.5,
    ),
    editing(
        "JFY: to mawk",
        "BUILD=(1,68,JFY=(SHIFT=RIGHT))",
        """mawk '{k=substr($0,1,68); sub(/ +$/,"",k); printf "%68s\\n", k}' in.txt""",
        1,
    ),
    editing(
        "WHEN=GROUP: to mawk",
        "IFTHEN=(WHEN=GROUP,BEGIN=(1,4,CH,EQ,C'THE'),PUSH=(193:70,8))",
        "mawk '/^THE /{k=substr($0,70,8)} {print substr($0,1,192) k}' in.txt",
        1.5,
    ),
]
JOIN = Race(
    "JOINKEYS: to GNU sort on both, then join",
    """ JOINKEYS F1=SORTIN,FIELDS=(1,77,A)
 JOINKEYS F2=OTHER,FIELDS=(1,77,A)
 REFORMAT FIELDS=(F1:1,199,F2:78,123)
 OPTION COPY""",
    f"{GNU_SORT} -k1,1 in.txt >1.txt && {GNU_SORT} -k1,1 other.txt >2.txt"
    " && join -t '|' 1.txt 2.txt",
    0.7,
)


def phrases(chance, width, fewest, most):
    """So many words to a row, drawn at their frequency in Python's language reference."""
    words = np.array(re.findall("[A-Z]+", " ".join(topics.values()).upper()), object)
    text = np.frombuffer(" ".join(chance.choice(words, 2 * MILLION)).encode(), np.uint8)
    gaps = np.flatnonzero(text == BLANK)
    first = chance.integers(0, len(gaps) - width, MILLION)
    lengths = gaps[first + chance.integers(fewest, most + 1, MILLION)] - gaps[first] - 1
    rows = np.lib.stride_tricks.sliding_window_view(text, width)[gaps[first] + 1]
    rows[np.arange(width) >= lengths[:, None]] = BLANK
    return rows


def english(seed=0):
    chance = np.random.default_rng(seed)
    records = np.full((MILLION, LENGTH), BLANK, np.uint8)
    records[:, :KEY] = phrases(chance, KEY, 1, 10)
    records[:, [KEY, KEY + 9]] = COMMA
    records[:, KEY + 1 : KEY + 9] = digits(np.arange(MILLION) + seed * MILLION, 8)
    records[:, REST:-1] = phrases(chance, LENGTH - REST - 1, 5, 20)
    records[:, -1] = NEWLINE
    return records


def digits(numbers, count):
    return numbers[:, None] // 10 ** np.arange(count)[::-1] % 10 + ord("0")


def with_keys(records, keys):
    return np.hstack([keys, records[:, keys.shape[1] :]]).astype(np.uint8)


def mixed_keys(records):
    """A department, a signed amount and a date: as text for GNU sort, and packed for ours."""
    chance = np.random.default_rng(1)
    department = records[chance.integers(0, 200, MILLION), :4]
    amount, date = chance.integers(-(10**8), 10**8, MILLION), chance.integers(0, 10**7, MILLION)
    sign = np.where(amount < 0, ord("-"), ord("0"))[:, None]
    text = with_keys(
        records, np.hstack([department, sign, digits(abs(amount), 9), digits(date, 7)])
    )
    ours = TO_EBCDIC[text]
    for start, numbers, count in ((4, amount, 9), (14, date, 7)):
        signs = np.where(numbers < 0, 0xD, 0xC)[:, None]
        halves = np.hstack([digits(abs(numbers), count) & 15, signs])
        ours[:, start : start + count // 2 + 1] = halves[:, ::2] << 4 | halves[:, 1::2]
    return text, ours


def variable(records):
    """Of 70 to 120 bytes: as lines, and behind descriptors in place of the newlines."""
    lengths = np.random.default_rng(2).integers(70, 121, MILLION)
    text = records.copy()
    text[np.arange(MILLION), lengths] = NEWLINE
    descriptors = ((lengths + 4) << 16).astype(">u4")[:, None].view(np.uint8)
    ours = np.hstack([descriptors, TO_EBCDIC[records]])
    columns = np.arange(LENGTH + 4)
    return text[columns[:LENGTH] <= lengths[:, None]], ours[columns < lengths[:, None] + 4]


def to_be_joined(records):
    """The keys take in the serial number, or each common word would make millions of pairs.

    Nine records in ten have a match.
    """
    first, chance = records.copy(), np.random.default_rng(4)
    first[:, KEY + 9] = ord("|")
    second = first[chance.permutation(MILLION)]
    second[::10, KEY + 1] = ord("9")
    return first, second


class Bench:
    def __init__(self, folder):
        self.folder, self.system = folder, System(folder / "home")

    def load(self, texts, ours=None, recfm="FB", name="in"):
        """For the peer, the texts one after another; for us the same, or else `ours`."""
        path = self.folder / "records"
        with (self.folder / f"{name}.txt").open("wb") as lines, path.open("wb") as records:
            for text in texts:
                text.tofile(lines)
                (TO_EBCDIC[text] if ours is None else ours).tofile(records)
        lrecl = LENGTH + 4 * ("V" in recfm)
        self.system.put(f"BENCH.{name.upper()}", path, binary=True, recfm=recfm, lrecl=lrecl)
        path.unlink()

    def ours(self, race):
        other = "DSN=BENCH.OTHER,DISP=SHR" if "OTHER" in race.statements else "DUMMY"
        deck = self.folder / "sort.jcl"
        deck.write_text(DECK.format(statements=race.statements, other=other, dcb=race.dcb))
        return [*FANFOLD, "submit", deck, "--home", self.system.home]

    def theirs(self, command):
        return f"cd {self.folder} && export LC_ALL=C TMPDIR=. && {command} >out.txt && sync out.txt"

    def clear(self):
        """Outside the timing, as is the flushing of what was loaded."""
        for name in ("out.txt", "1.txt", "2.txt"):
            (self.folder / name).unlink(missing_ok=True)
        if any(it.name == "BENCH.OUT" for it in self.system.datasets()):
            self.system.delete("BENCH.OUT")
        os.sync()

    def costs(self, race, *more_peers, rounds=3):
        peers = map(self.theirs, [race.peer, *more_peers])
        return in_turns(self.ours(race), *peers, rounds=rounds, before=self.clear)

    def figure(self, race, rounds=3):
        return ratio(race.what, *self.costs(race, rounds=rounds), race.limit)


def run(folder):
    bench, records = Bench(folder), english()
    bench.load([records])
    one_million, peer, copy = bench.costs(FIXED, COPY, rounds=CLOSE_ROUNDS)
    yield ratio(FIXED.what, one_million, peer, FIXED.limit)
    yield ratio("the same: to cp and sync", one_million, copy)
    yield from (bench.figure(race, rounds=5) for race in EDITS)
    unique = "SUM FIELDS=NONE on 12 bytes: to sort -u"
    yield bench.figure(sorting(unique, 1, "1,12,CH,A", "-u -k1.1,1.12", "\n SUM FIELDS=NONE"))

    text, ours = variable(records)
    bench.load([text], ours, "VB")
    yield bench.figure(VARIABLE, rounds=CLOSE_ROUNDS)
    yield reblocking(bench, records[: len(ours) // LENGTH])

    bench.load([text], ours, "VBS")
    yield bench.figure(VARIABLE._replace(what="the same records, spanned: to GNU sort", limit=None))

    first, second = to_be_joined(records)
    bench.load([first])
    bench.load([second], name="other")
    yield bench.figure(JOIN)

    yield from awkward_keys(bench, records)
    yield from ten_million(bench, one_million)


def reblocking(of_variable, fixed_records):
    (folder := of_variable.folder / "fixed").mkdir()
    of_fixed = Bench(folder)
    of_fixed.load([fixed_records])
    race, benches = Race("", " OPTION COPY", "", None, ",BLKSIZE=12000"), (of_variable, of_fixed)

    def clear():
        for bench in benches:
            bench.clear()

    costs = in_turns(*(it.ours(race) for it in benches), rounds=CLOSE_ROUNDS, before=clear)
    return ratio("reblocking them: to as many bytes of fixed records", *costs, 1.5)


def awkward_keys(bench, records):
    # Capitals and the blank collate alike in ASCII and EBCDIC.
    bench.load([records[records[:, :KEY].copy().view(f"S{KEY}")[:, 0].argsort()]])
    yield bench.figure(sorting("already sorted", 1))
    few = records[np.random.default_rng(3).integers(0, 10, MILLION), :KEY]
    bench.load([with_keys(records, few)])
    yield bench.figure(sorting("ten distinct keys", 1))
    bench.load([with_keys(records, np.hstack([records[[0] * MILLION, :56], records[:, :12]]))])
    yield bench.figure(sorting("a common prefix of 56 bytes", 1))
    text, ours = mixed_keys(records)
    bench.load([text], ours)
    fields, keys = "1,4,CH,A,5,5,PD,D,15,4,PD,A", "-k1.1,1.4 -k1.5,1.14nr -k1.15,1.21"
    yield bench.figure(sorting("a text key and two packed keys", 1, fields, keys))


def ten_million(bench, one_million):
    bench.load(english(seed) for seed in range(10))
    race = FIXED._replace(peer=FIXED.peer.replace("-S 2G", "-S 512M"))
    large, peer, copy = bench.costs(race, COPY)
    yield ratio("10,000,000 records (2 GB): to GNU sort in the same memory", large, peer, 0.5)
    yield ratio("the same: to cp and sync", large, copy)
    yield ratio("the same: to 1,000,000 records", large, one_million, 15)
    yield Figure("the same: peak resident MiB", large.peak_mib, 700)
