"""IEBGENER against cp followed by sync, for a copy is flushed to disk before its step ends.

Then the utilities on ten times the members, against themselves.
"""

import os
import shlex

from measure import FANFOLD, Figure, in_turns, ratio

from fanfold import System

SIZE = 2_000_000_000
COPY = """\
//COPY     JOB
//GENER    EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD *
{cards}/*
//SYSUT1   DD DSN={name},DISP=SHR
//SYSUT2   DD DSN=OUTPUT,DISP=(NEW,CATLG){dcb}
"""
EDIT = """\
 GENERATE MAXFLDS=4,MAXLITS=4
 RECORD FIELD=(30,41,,1),FIELD=(4,' NO ',,31),FIELD=(40,1,,35),
   FIELD=(9,71,ZP,75)
"""
COPIES = {
    "FB/80": ("FIXED", "", ""),
    "FB/80 reblocked to 800": ("FIXED", ",DCB=BLKSIZE=800", ""),
    "VB/80": ("VARIABLE", "", ""),
    "VB/80 reblocked to 12,000": ("VARIABLE", ",DCB=BLKSIZE=12000", ""),
    "FB/80 edited": ("FIXED", "", EDIT),
}
MEMBERS = """\
//MEMBERS  JOB
//ADD      EXEC PGM=IEBUPDTE,PARM=NEW
//SYSPRINT DD DUMMY
//SYSUT2   DD DSN=&&LIB,DISP=(NEW,PASS),DCB=(RECFM=FB,LRECL=80)
//SYSIN    DD *
{adds}
//COPY     EXEC PGM=IEBCOPY
//SYSPRINT DD DUMMY
//IN       DD DSN=&&LIB,DISP=(OLD,PASS)
//OUT      DD DSN=&&COPY,DISP=(NEW,PASS)
//SYSIN    DD *
 COPY INDD=IN,OUTDD=OUT
{selects}
//COMPARE  EXEC PGM=IEBCOMPR
//SYSPRINT DD DUMMY
//SYSUT1   DD DSN=&&LIB,DISP=OLD
//SYSUT2   DD DSN=&&COPY,DISP=OLD
//SYSIN    DD *
 COMPARE TYPORG=PO
"""


def variable_input(system, records):
    """A small dataset is read many times over, which is quicker than storing each record."""
    system.put("PART", b"".join(b"\0\x50\0\0" + it for it in records), recfm="VB", lrecl=80)
    times = SIZE // (80 * len(records))
    deck = COPY.format(name="PART", dcb="", cards="").replace("OUTPUT", "VARIABLE")
    more = "//         DD DSN=PART,DISP=SHR\n" * (times - 1)
    assert system.submit(deck.replace("//SYSUT2", more + "//SYSUT2")).ok


def run(folder):
    yield from copying(folder)
    yield from growth(folder)


def copying(folder):
    source, copy, system = folder / "input", folder / "copy", System(folder / "home")
    chunk = os.urandom(80 * 250_000)
    with source.open("wb") as file:
        for _ in range(SIZE // len(chunk)):
            file.write(chunk)
    system.put("FIXED", source, binary=True, recfm="FB", lrecl=80, blksize=27920)
    variable_input(system, [chunk[start : start + 76] for start in range(0, len(chunk), 80)])

    def tidy():
        copy.unlink(missing_ok=True)
        for dataset in system.datasets():
            if dataset.name == "OUTPUT":
                assert dataset.size >= SIZE
                system.delete("OUTPUT")
        os.sync()

    commands = [shlex.join(["cp", str(source), str(copy)]) + " && sync"]
    for number, (name, dcb, cards) in enumerate(COPIES.values()):
        deck = folder / f"copy{number}.jcl"
        deck.write_text(COPY.format(name=name, dcb=dcb, cards=cards))
        commands.append([*FANFOLD, "submit", deck, "--home", system.home])
    cp, *costs = in_turns(*commands, rounds=5, before=tidy)
    for what, cost in zip(COPIES, costs, strict=True):
        yield ratio(f"IEBGENER, 2 GB of {what}, against cp and sync", cost, cp, 3)
    yield ratio("IEBGENER, editing four fields, against its plain copy", costs[-1], costs[0], 1.5)
    yield Figure("IEBGENER, 2 GB, peak MiB", max(cost.peak_mib for cost in costs), 200)


def growth(folder):
    commands = []
    for count in (1_000, 10_000):
        adds = "\n".join(f"./ ADD NAME=M{n}\nCARD {n}" for n in range(count))
        selects = "\n".join(f" SELECT MEMBER=M{n}" for n in range(count))
        deck = folder / f"members{count}.jcl"
        deck.write_text(MEMBERS.format(adds=adds, selects=selects))
        commands.append([*FANFOLD, "submit", deck, "--home", folder / "home"])
    few, many = in_turns(*commands, rounds=3)
    yield ratio("IEBUPDTE, IEBCOPY and IEBCOMPR, 10,000 members against 1,000", many, few, 12)
    yield Figure("The same, 10,000 members, peak MiB", many.peak_mib, 200)
