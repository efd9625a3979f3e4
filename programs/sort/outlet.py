"""An output dataset: its attributes, and records fitted to them."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...base.era import Later
from ...datasets.dcb import DESCRIPTOR_LENGTH, MAX_BLKSIZE, Dcb
from ...datasets.vsam.errors import VsamError
from ...datasets.writer import Writer
from ..step import Medium, Step
from . import messages
from .engine.runs import Run, WorkSpace
from .faults import Fault, RecordFault, Spot
from .inputs import Source
from .language.context import Context
from .records import PORTION_SIZE, Fixed, Layout, Records, portions


class Wanted(NamedTuple):
    name: str
    layout: Layout
    spot: Spot = Spot()
    outfil_padding: int | None = None
    """OUTFIL pads with this byte and never cuts. SORTOUT pads with zeros, and cuts."""
    has_controls: bool = False
    empty_code: int = 0
    is_text: bool = False
    """Whether these are lines about the input, which owe nothing to its attributes."""


class Outlet:
    """Opened at its first record, so that a sort that fails before then leaves it as it was."""

    def __init__(self, step: Step, wanted: Wanted, inputs: Source, context: Context) -> None:
        if (dd := step.dd(wanted.name)) is None:
            text, fix = (
                f"the step has no {wanted.name} DD",
                f"Add //{wanted.name} DD for the output.",
            )
            raise Fault(messages.MISSING_DD, text, fix, wanted.spot)
        self._step, self.wanted, self._context = step, wanted, context
        # A cluster takes records as they are, up to its RECORDSIZE.
        self._cluster, coded = dd.cluster, Dcb() if dd.cluster else dd.dcb
        self._defaults = _defaults(step, wanted, coded, inputs)
        self._length = coded.lrecl or self._defaults.lrecl
        self._writer: Writer | None = None
        self._held: Run | None = None
        self._kind = coded.recfm
        self.is_input = dd.medium is Medium.DISK and any(
            (it.dsname, it.member) == (dd.dsname, dd.member) for it in inputs.dds
        )
        self.count = self.code = 0
        self.has_data = False
        """Whether it was given any record but headers and trailers."""
        self._check(coded)
        emptied = dd.cluster and dd.cluster.definition.reusable and context.options.reuses_cluster
        if dd.cluster and self.is_input and not emptied:
            text = f"{wanted.name} is the input's own cluster, which cannot be emptied first"
            fix = "Write to another cluster, or define this one with REUSE."
            raise Fault(messages.CLUSTER_ERROR, text, fix, Spot(wanted.name))

    def _check(self, coded: Dcb) -> None:
        name, layout, spot = self.wanted.name, self.wanted.layout, Spot(self.wanted.name)
        if coded.recfm and not coded.undefined and coded.variable != layout.variable:
            kind, operand = (
                ("variable", "VTOF,BUILD=(5,...)") if layout.variable else ("fixed", "FTOV")
            )
            text = f"{name} has RECFM={coded.recfm}, but the records are {kind}"
            fix = f"Leave RECFM off its DD, or convert them with OUTFIL {operand}."
            raise Fault(messages.ATTRIBUTES, text, fix, spot)
        if self._length == layout.length or layout.variable or (coded.recfm and coded.undefined):
            return
        text = f"{name} has LRECL={self._length}, but the records have {layout.length} bytes"
        text += " with their carriage control" * self.wanted.has_controls
        cut, options = self._length < layout.length, self._context.options
        if self.wanted.outfil_padding is not None:
            if cut:
                raise Fault(messages.ATTRIBUTES, text, spot=spot)
            return
        self.code = options.truncation_code if cut else options.padding_code
        if self.code > 4:
            raise Fault(messages.ATTRIBUTES, text, spot=spot)
        text += ", so they are cut" if cut else ", so they are padded with binary zeros"
        fix = "Leave LRECL off its DD, or shape the records with OUTREC."
        self._context.warn(Fault(messages.WARNING, text, fix, spot))

    def hold_back(self) -> None:
        """Keep the records on a work file until `close`."""
        self._held = Run(WorkSpace(self._step.scratch_file))

    def write(self, records: Records) -> None:
        self.count += len(records)
        pads = isinstance(records, Fixed) and records.longest < self._length
        for part in portions(records, PORTION_SIZE // self._length) if pads else [records]:
            if self._held is None:
                writer = self._open()
                self._fitted(part).write_to(writer)
            else:
                self._held.add(self._fitted(part))

    def close(self) -> None:
        with self._open() as writer:
            for records in self._held or ():
                records.write_to(writer)

    def give_up(self) -> None:
        """After a fault: what has been written stays."""
        if self._writer:
            with suppress(VsamError):  # The first fault is the one to report.
                self._writer.close()

    def _open(self) -> Writer:
        if self._writer is None:
            own, append = Dcb(), None
            if self._cluster:
                own = Dcb(self._defaults.recfm, self._defaults.lrecl)
                append = not self._context.options.reuses_cluster
            self._writer = self._step.open_output(
                self.wanted.name, own, self._defaults, append=append
            )
        return self._writer

    def _fitted(self, records: Records) -> Records:
        length = self._length
        if self._kind.startswith("U"):
            return records
        layout = self.wanted.layout._replace(length=length)
        if not layout.variable or records.longest <= length or self._context.options.long_records:
            return layout.fitted(records, self.wanted.outfil_padding or 0)
        row = int(np.argmax(records.lengths > length))
        text = f"has {records.lengths[row]} bytes for {self.wanted.name}, whose LRECL is {length}"
        fix = "Raise that LRECL, or let long records be cut with OPTION VLLONG."
        raise RecordFault(messages.ATTRIBUTES, records.numbers[row], text, fix)


def _defaults(step: Step, wanted: Wanted, coded: Dcb, inputs: Source) -> Dcb:
    """The input's attributes, as far as they suit the new records."""
    layout, original = wanted.layout, Dcb() if wanted.is_text else inputs.model.dcb
    length = min(layout.length, MAX_BLKSIZE - DESCRIPTOR_LENGTH * layout.variable)
    same_blocks = (
        inputs.model.medium is not Medium.IN_STREAM
        and (original.variable, original.lrecl) == (layout.variable, coded.lrecl or length)
        and coded.blksize in (0, original.blksize)
    )
    if same_blocks and original.recfm:
        kind = original.recfm.removesuffix(original.control)
    else:
        kind = "VB" + "S" * original.spanned if layout.variable else "FB"
    control = "A" if wanted.has_controls else original.control
    blksize = original.blksize if same_blocks and not step.era.has(Later.SYSTEM_BLOCKING) else 0
    return Dcb(kind + control, length, blksize, codepage=inputs.codepage.name)
