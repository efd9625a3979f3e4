"""A checked job: what the initiator is given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Any, NamedTuple

from ..base.advice import Advice, Place
from ..base.frozen import frozen
from ..datasets.dcb import Dcb
from .conditions import Branch, CodeRule, Cond
from .listing import Line

PROGRAM_DD = "PGM=*.DD"
"""The name under which a step holds the dataset that its PGM=*.STEP.DD refers to."""
NO_TIME_LIMIT = float("inf")


class Status(StrEnum):
    NEW = "NEW"
    OLD = "OLD"
    SHR = "SHR"
    MOD = "MOD"


class Disposition(StrEnum):
    KEEP = "KEEP"
    DELETE = "DELETE"
    PASS = "PASS"
    CATLG = "CATLG"
    UNCATLG = "UNCATLG"


class Use(Enum):
    DATASET = auto()
    DUMMY = auto()
    SYSOUT = auto()
    IN_STREAM = auto()


@frozen
class DsName:
    name: str
    """Without its ampersands if it is temporary. R0000001 and so on if the DD gave none."""
    member: str = ""
    generation: int | None = None
    temporary: bool = False

    @property
    def unnamed(self) -> bool:
        return (
            self.temporary
            and self.name[0] == "R"
            and len(self.name) == 8
            and self.name[1:].isdigit()
        )


@frozen
class SpaceRequest:
    unit: str | int
    """TRK, CYL or a block length."""
    primary: int
    secondary: int = 0
    directory_blocks: int = 0
    release: bool = False
    round_to_cylinders: bool = False


class InStream(NamedTuple):
    file: str
    first_line: int
    lines: tuple[str, ...]
    delimited: bool

    def place(self, index: int, column: int = 0) -> Place:
        return Place(self.file, self.first_line + index, column, self.lines[index])


@dataclass(frozen=True, eq=False, slots=True)  # Every result keeps its job, and these are big.
class DD:
    name: str
    """Empty for the later datasets of a concatenation."""
    place: Place
    use: Use = Use.DATASET
    dsname: DsName | None = None
    status: Status = Status.NEW
    normal: Disposition | None = None
    abnormal: Disposition | None = None
    unit: str = ""
    unit_like: "DD | None" = None
    """From UNIT=AFF."""
    deferred: bool = False
    """From UNIT's DEFER: a tape is not mounted until it is opened."""
    retained: bool = False
    """From VOL's RETAIN: a tape stays on its drive after the step."""
    volume: str = ""
    volume_like: "DD | DsName | None" = None
    """From VOL=REF."""
    space: SpaceRequest | None = None
    records_per_unit: int = 0
    """From AVGREC: SPACE counts records, by so many, instead of blocks."""
    library: bool = False
    """From DSNTYPE."""
    dcb: Dcb = Dcb()  # noqa: RUF009
    dcb_like: DsName | None = None
    like: DsName | None = None
    cluster_kind: str = ""
    """From RECORG: KS, ES or RR makes a new dataset a VSAM cluster."""
    key_length: int = 0
    key_offset: int = 0
    managed: bool = False
    """From STORCLAS. The system catalogues every such dataset that is kept."""
    oldest_first: bool = False
    """From GDGORDER, for reading a whole generation group."""
    file_number: int = 0
    label_type: str = ""
    output_class: str = ""
    internal_reader: bool = False
    """Its cards are submitted as jobs, and not printed."""
    passed_symbols: Mapping[str, str] = field(default_factory=dict)
    """From SYMLIST, for those jobs. They get their values when the whole job has been read."""
    outputs: tuple[Mapping[str, Any], ...] = ()
    """The values of the OUTPUT statements that it names."""
    copies: int = 0
    """Of a SYSOUT dataset, at least 1 once the whole job has been read."""
    output_limit: int | None = None
    chain: str = ""
    carriage_tape: str = ""
    data: InStream | None = None
    symbols: str = ""
    """From SYMBOLS: which symbols are replaced in the data."""
    defined_by: str = ""
    """From DDNAME. It is a dummy while this is set."""


@frozen
class Step:
    name: str
    caller: str | None
    """The name on the job's EXEC statement, if that calls a procedure."""
    place: Place
    called_at: Place | None = None
    """The EXEC statement that calls its procedure, which its overrides follow."""
    program: str = ""
    program_dd: DD | None = None
    """The earlier DD that PGM=*.STEP.DD refers to. `dds` holds its dataset as PROGRAM_DD."""
    parm: str = ""
    parm_dd: str = ""
    seconds: float | None = None
    abnormal_from: int | None = None
    """From ABDISPCC: from this return code up, datasets are disposed of as after an abend."""
    cond: Cond = Cond()
    branches: tuple[Branch, ...] = ()
    """The IF statements around it, outermost first."""
    dds: tuple[DD, ...] = ()
    """With the job's JOBLIB in front, unless the step has a STEPLIB."""
    listing: tuple[Line, ...] = ()
    """The JCL that is listed before this step's messages."""

    @property
    def full_name(self) -> str:
        return ".".join(filter(None, (self.caller, self.name)))


class Verdict(Enum):
    RUN = auto()
    SCAN_ONLY = auto()
    ERROR = auto()
    LATE_ERROR = auto()
    """Found only after the last step was queued, so that each step is flushed in its place."""


@frozen
class Job:
    name: str
    place: Place
    programmer: str = ""
    job_id: str = ""
    user: str = ""
    cards: int = 0
    """How many the reader took for it, data included."""
    job_class: str = "A"
    message_class: str = "A"
    statement_level: int = 1
    """The first value of MSGLEVEL."""
    lists_allocations: bool = True
    seconds: float | None = None
    line_limit: int | None = None
    """From LINES with CANCEL or DUMP: the most lines that its steps may print."""
    cond: Cond = Cond()
    code_rule: CodeRule = CodeRule()
    generations_by_step: bool = False
    """From GDGBIAS: relative generation numbers are worked out afresh for each step."""
    first_step: int = 0
    """From RESTART."""
    verdict: Verdict = Verdict.RUN
    heading: tuple[Line, ...] = ()
    """The JOB statement as listed, which comes before the log."""
    log: tuple[str, ...] = ()
    """What reading the job put in the log."""
    steps: tuple[Step, ...] = ()
    rest: tuple[Line, ...] = ()
    """The JCL of a job that has no steps."""
    advice: tuple[Advice, ...] = ()
