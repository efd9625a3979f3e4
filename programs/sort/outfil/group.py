"""An OUTFIL statement: which records it takes, what it makes of them, and where they go."""

import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ....datasets.dcb import DESCRIPTOR_LENGTH
from .. import messages
from ..editing import reformat
from ..editing.conditions import Condition
from ..faults import Spot
from ..language.cursor import QUOTED, Cursor
from ..language.options import return_code
from ..outlet import Outlet, Wanted
from ..records import PORTION_SIZE, Flags, Layout, Records, Variable, portions, put
from ..spans import scatter
from . import report
from .trailer import Trailer

_COUNTS = ("STARTREC", "ENDREC", "ACCEPT", "REPEAT", "SPLITBY", "SPLIT1R")
_SELECTIONS = ("INCLUDE", "OMIT", "SAVE")
_SPLITS = ("SPLIT", "SPLITBY", "SPLIT1R")
_REFORMATS = (*reformat.KEYWORDS, "OUTREC")
_KEYWORDS = (
    *("FNAMES", "FILES", "SAMPLE", "SPLIT", "NULLOFL", "IFTRAIL"),
    *("VTOF", "CONVERT", "FTOV", "VLFILL", "VLTRIM", "VLTRAIL"),
    *_COUNTS,
    *_SELECTIONS,
    *_REFORMATS,
    *report.KEYWORDS,
)
_CONVERSIONS = ("VTOF", "CONVERT", "FTOV")
_RIVALS = (_SELECTIONS, _SPLITS, _CONVERSIONS)


class Group:
    def __init__(self, cursor: Cursor, source: Layout, coded_length: Callable[[str], int]) -> None:
        self._cursor, self._source = cursor, source
        self._names: list[tuple[str, Spot]] = []
        self._given: dict[str, int] = {}
        """Each keyword, and where it stands."""
        self._counts: dict[str, int] = {}
        self._sample = [1, 1]
        self._condition: Condition | None = None
        self._trim: int | None = None
        self._ending = b""
        self._trailer: Trailer | None = None
        self._empty_code = cursor.context.options.empty_outfil_code
        # VTOF changes how BUILD is read, and may stand after it.
        unquoted = re.sub(QUOTED, "", cursor.statement.operands)
        to_fixed = source.variable and bool(re.search(r"(^|[,;])(VTOF|CONVERT)([,;]|$)", unquoted))
        self._reformat = reformat.Reformat(cursor, source, slashes=True, to_fixed=to_fixed)
        self._reformat.fill = cursor.context.alphabet.blank if to_fixed else None
        self._report = report.Report(cursor, source)
        for keyword in cursor.keywords(_KEYWORDS, repeatable=["IFTHEN"]):
            self._read(keyword)
        if to_fixed and self._reformat.layout.variable:
            raise cursor.missing("BUILD, to say what VTOF is to make")
        self._names = self._names or [(cursor.context.options.output_dd, cursor.statement.spot)]
        self.wanted = self._wanted(max(coded_length(name) for name, _ in self._names))
        self.outlets: list[Outlet] = []
        self._splits = any(keyword in self._given for keyword in _SPLITS)
        self.saves = "SAVE" in self._given
        self.threaded = False
        self._seen = self._accepted = self._dealt = 0

    def _read(self, keyword: str) -> None:
        cursor = self._cursor
        rivals = (it for rivals in _RIVALS if keyword in rivals for it in rivals)
        if rival := next((it for it in rivals if it in self._given), None):
            raise cursor.fault(f"{keyword} cannot go with {rival}", "", messages.REPEATED_OPERAND)
        self._given[keyword] = cursor.mark
        if keyword in ("FNAMES", "FILES"):
            self._names += cursor.value(lambda: cursor.one_or_more(lambda: self._name(keyword)))
        elif keyword in _COUNTS:
            self._counts[keyword] = cursor.value(lambda: cursor.integer("a number of records"))
        elif keyword == "SAMPLE":
            numbers = cursor.value(
                lambda: cursor.one_or_more(lambda: cursor.integer("an interval"))
            )
            self._sample = [*numbers, 1][:2]
        elif keyword in ("INCLUDE", "OMIT"):
            if not cursor.sees("[=(]"):
                fix = f"In OUTFIL write {keyword}=(...), with no blank and no COND."
                raise cursor.fault(f"{keyword} needs a condition", fix)
            cursor.equals()
            self._condition = Condition(cursor, self._source)
        elif keyword == "VLFILL":
            self._reformat.fill = cursor.byte()
        elif keyword == "VLTRIM":
            self._trim = cursor.byte()
        elif keyword == "VLTRAIL":
            self._ending = cursor.value(cursor.string).data
        elif keyword == "IFTRAIL":
            self._trailer = Trailer(cursor, self._source)
        elif keyword == "NULLOFL":
            self._empty_code = cursor.value(lambda: return_code(cursor))
        elif keyword in _REFORMATS:
            self._reformat.read(keyword)
        elif keyword in report.KEYWORDS:
            self._report.read(keyword)

    def _name(self, keyword: str) -> tuple[str, Spot]:
        cursor = self._cursor
        if keyword == "FNAMES":
            name = cursor.ddname()
        elif suffix := cursor.take("OUT|[A-Z0-9$#@]{1,2}"):
            name = cursor.context.options.prefix + (
                "OUT" if suffix[0] == "OUT" else f"OF{suffix[0]}"
            )
        else:
            raise cursor.expected("one or two characters to follow SORTOF")
        return name, cursor.statement.spots[cursor.mark]

    def _wanted(self, coded_length: int) -> list[Wanted]:
        cursor, layout = self._cursor, self._reformat.layout
        if "FTOV" in self._given and not layout.variable:
            layout = Layout(True, layout.length + DESCRIPTOR_LENGTH)
        self._details, controls = layout, False
        if self._trailer:
            self._refuse(("REPEAT", "VLTRIM", "VLTRAIL", *_SPLITS, *_CONVERSIONS), "IFTRAIL")
            layout = self._details = self._trailer.fit(layout)
        if self._report.is_wanted:
            self._refuse(("REPEAT", "IFTRAIL", *_SPLITS), "a report")
            layout, controls = self._report.lay_out(layout, coded_length), self._report.has_controls
        if layout.variable:
            layout = layout._replace(length=layout.length + len(self._ending))
        else:
            self._refuse(["VLTRAIL"], "fixed records")
        blank = cursor.context.alphabet.blank
        return [
            Wanted(name, layout, spot, blank, controls, self._empty_code)
            for name, spot in self._names
        ]

    def _refuse(self, keywords: Iterable[str], rival: str) -> None:
        if clash := next((it for it in keywords if it in self._given), None):
            self._cursor.mark, text = self._given[clash], f"{clash} cannot go with {rival}"
            raise self._cursor.fault(text, message=messages.REPEATED_OPERAND)

    def take(self, records: Records, left_over: Flags) -> Flags:
        """Write those of the next records that are this group's, and say which they were."""
        trailer, chosen = self._trailer, np.zeros(len(records), bool)
        start, stop, end = trailer.bounds(records) if trailer else (0, len(records), len(records))
        chosen[:end] = True
        if trailer and start:
            self._deal(trailer.fitted(records[:start]))
        if start < stop:
            data = records[start:stop]
            own = chosen[start:stop] = self._choose(data, left_over[start:stop])
            if own.any():
                self._write(data if own.all() else data.take(np.flatnonzero(own)))
        if trailer and stop < end:
            self._deal(trailer.updated(records[stop:end]))
        return chosen

    def _choose(self, records: Records, left_over: Flags) -> Flags:
        counts, (interval, run) = self._counts, self._sample
        places = np.arange(self._seen, self._seen + len(records)) + 1
        self._seen += len(records)
        start = counts.get("STARTREC", 1)
        chosen = (places >= start) & (places <= counts.get("ENDREC", self._seen))
        if interval > 1:
            chosen &= (places - start) % interval < run
        if self.saves:
            chosen &= left_over
        elif self._condition and chosen.any():
            in_range = records if chosen.all() else records.take(np.flatnonzero(chosen))
            chosen[chosen] = self._condition.holds(in_range) ^ ("OMIT" in self._given)
        if "ACCEPT" in counts:
            chosen &= np.cumsum(chosen) <= counts["ACCEPT"] - self._accepted
            self._accepted += int(chosen.sum())
        return chosen

    def _write(self, records: Records) -> None:
        for outlet in () if self._splits else self.outlets:
            outlet.has_data = True
        if self._trailer:
            self._trailer.count(records)
        for made in self._reformat(self._repeated(records), self.threaded):
            if not self._report.is_wanted:
                self._deal(self._converted(made))
                continue
            # The report needs the records that these lines were made from.
            count = np.count_nonzero(np.diff(made.numbers, prepend=-1))
            own, records = records[:count], records[count:]
            self._deal(self._report.add(own, self._converted(made)))

    def finish(self) -> None:
        if self._report.is_wanted:
            self._deal(self._report.finish())

    def _repeated(self, records: Records) -> Iterator[Records]:
        times = self._counts.get("REPEAT", 1)
        lines = self.wanted[0].layout.length if self._report.is_wanted else 0
        most = max(1, PORTION_SIZE // max(records.longest, lines))
        if times == 1:
            yield from portions(records, most)
            return
        for start in range(0, total := len(records) * times, most):
            yield records.take(np.arange(start, min(start + most, total)) // times)

    def _converted(self, records: Records) -> Records:
        if self._trailer:
            return self._trailer.fitted(records)
        if not self._details.variable or isinstance(records, Variable):
            return records
        matrix = np.empty((len(records), self._details.length), np.uint8)
        put(matrix, DESCRIPTOR_LENGTH, records.matrix)
        return self._details.records(matrix, self._details.length, records.numbers)

    def _deal(self, records: Records | None) -> None:
        if records is None:
            return
        if self._trim is not None and isinstance(records, Variable):
            records = _trimmed(records, self._trim)
        if self._ending:
            records = _lengthened(records, self._ending)
        if not self._splits:
            for outlet in self.outlets:
                outlet.write(records)
            return
        each = self._counts.get("SPLITBY") or self._counts.get("SPLIT1R", 1)
        turns, last = (np.arange(len(records)) + self._dealt) // each, len(self.outlets) - 1
        turns = np.minimum(turns, last) if "SPLIT1R" in self._given else turns % (last + 1)
        self._dealt += len(records)
        for turn, outlet in enumerate(self.outlets):
            if len(rows := np.flatnonzero(turns == turn)):
                outlet.has_data = True
                outlet.write(records.take(rows))


def _trimmed(records: Variable, byte: int) -> Records:
    """Without this byte at their ends, but with at least one byte of data."""
    matrix = records.widened(max(records.longest, DESCRIPTOR_LENGTH + 1), byte)
    kept = matrix != byte
    kept[:, DESCRIPTOR_LENGTH] = True
    lengths = np.minimum(matrix.shape[1] - kept[:, ::-1].argmax(axis=1), records.lengths)
    return Layout(True, 0).records(matrix, lengths, records.numbers)


def _lengthened(records: Records, ending: bytes) -> Records:
    matrix = np.array(records.window(0, records.longest + len(ending)))
    scatter(matrix.reshape(-1), np.arange(len(matrix)) * matrix.shape[1] + records.lengths, ending)
    return Layout(True, 0).records(matrix, records.lengths + len(ending), records.numbers)
