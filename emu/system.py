"""The Python API: a system to submit decks to, and to keep datasets in."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Self

from ..base.abend import Abend
from ..base.advice import Advice, Refusal
from ..base.era import Era
from ..datasets import codepages
from ..datasets.cards import Deck, read_deck
from ..datasets.dcb import Dcb
from ..datasets.disks import Disks, open_disks
from ..datasets.hosttext import read_file
from ..datasets.names import NAME, group_of, split_dsname
from ..datasets.reader import Reader
from ..jcl.job import Verdict
from ..jcl.reader import JobReader
from .execution.user_programs import Programs, programs_in
from .foresight import catalog_clashes, lacking_programs, source_faults
from .job_queue import JobQueue
from .settings import Operator, Settings
from .submission import Submission
from .supplied_libraries import CardLibraries, is_supplied, supply

# A job needs nothing of `host`, so each method imports its own part of that.
if TYPE_CHECKING:
    from .host.named_datasets import DatasetInfo
    from .host.tape_info import TapeInfo

DEFAULT_MEMORY = 512 << 20
DEFAULT_USER = "FANFOLD"
DeckSource = str | bytes | os.PathLike[str] | Deck
"""The text of a deck, the bytes of a file, or the path of one."""


class System:
    """A batch system whose disks and catalog are in the folder `home`.

    Input that cannot be taken raises `Refusal`. A job that fails is a result, not an exception.
    """

    def __init__(
        self,
        home: str | os.PathLike[str] | None = None,
        *,
        strict: bool = False,
        clock: datetime | None = None,
        codepage: str = codepages.DEFAULT,
        memory: int = DEFAULT_MEMORY,
        user: str = DEFAULT_USER,
        programs: Programs = (),
        operator: Operator | None = None,
        listing: str = "vs1",
        job_number: int = 1,
    ) -> None:
        if not NAME.fullmatch(user.upper()):
            raise Refusal(f"{user} is not a user name", "Use 1 to 8 letters or digits.")
        self._settings = Settings(
            Path(home).expanduser() if home else default_home(),
            Era.STRICT if strict else Era.TODAY,
            codepages.codepage(codepage),
            clock,
            memory,
            user.upper(),
            programs_in(programs),
            operator or Operator(),
        )
        self._queue = JobQueue(self._settings, self.disks, listing, job_number)

    @classmethod
    @contextmanager
    def scratch(cls, **options: Any) -> Iterator[Self]:
        """An empty system that is gone when the `with` block ends. Its results stay usable."""
        from tempfile import TemporaryDirectory

        with TemporaryDirectory(prefix="fanfold-", ignore_cleanup_errors=True) as home:
            yield cls(home, **options)

    @property
    def home(self) -> Path:
        return self._settings.home

    def submit(
        self,
        *decks: DeckSource,
        encoding: str | None = None,
        symbols: Mapping[str, str] | None = None,
    ) -> Submission:
        """Run every job of the decks, in order. If a deck cannot be read, none runs.

        Each job starts with `symbols` set and exported, as those that z/OSMF is sent are.
        """
        return self._queue.run([self.read_deck(deck, encoding) for deck in decks], symbols)

    def check(self, *decks: DeckSource, encoding: str | None = None) -> list[Advice]:
        """The errors and traps in the decks' JCL, and in the programs among it. Nothing is run."""
        advice: list[Advice] = []
        for deck in decks:
            reader = JobReader(self.read_deck(deck, encoding))
            jobs = list(self._queue.read(reader))
            runnable = [job for job in jobs if job.verdict in (Verdict.RUN, Verdict.SCAN_ONLY)]
            with self.disks() as disks:
                libraries = CardLibraries(disks)
                foreseen = [
                    *catalog_clashes(jobs, disks.catalog),
                    *lacking_programs(runnable, self._settings.program_names(), libraries),
                    *source_faults(jobs, self._settings, libraries),
                ]
            advice += [*(it for job in jobs for it in job.advice), *foreseen, *reader.advice]
        return advice

    def read_deck(self, deck: DeckSource, encoding: str | None = None, name: str = "deck") -> Deck:
        """Read cards as `submit` does. Advice will call text and bytes by `name`."""
        if isinstance(deck, Deck):
            return deck
        if not isinstance(deck, str | bytes):
            name, deck = os.fspath(deck), read_file(Path(deck))
        return read_deck(deck, name, self._settings.codepage, encoding)

    def put(
        self,
        dsn: str,
        content: str | bytes | os.PathLike[str],
        *,
        recfm: str = "",
        lrecl: int = 0,
        blksize: int = 0,
        codepage: str = "",
        binary: bool = False,
        encoding: str | None = None,
        volume: str | None = None,
        form: str = "",
    ) -> list[Advice]:
        """Store and catalogue a dataset or member, replacing any of that name.

        Text becomes a record a line. Bytes are records as they are, variable ones behind their
        descriptors. A file is text unless `binary`. A folder's files become a library's members.
        `form` says how a binary file holds its records: plain, blocked, zowe or xmit.
        """
        from .host import file_transfer, named_datasets

        page = codepages.codepage(codepage).name if codepage else ""
        put = file_transfer.Put(
            Dcb(recfm.upper(), lrecl, blksize, codepage=page),
            binary,
            encoding,
            volume,
            self._settings.codepage.name,
            self._settings.now().date().isoformat(),
            form,
        )
        source = content if isinstance(content, str | bytes) else Path(content)
        with self.disks(dsn, exclusive=True) as disks:
            advice = put.store(disks, *named_datasets.resolve(disks, dsn), source)
            disks.commit()
        return advice

    def get(self, dsn: str, *, volume: str | None = None) -> str:
        """A dataset or member as text, a line a record."""
        from .host import file_transfer

        with self.open(dsn, volume=volume) as reader:
            return "".join(f"{line}\n" for line in file_transfer.text_lines(reader))

    def get_bytes(self, dsn: str, *, volume: str | None = None) -> bytes:
        """A dataset or member as `put` takes bytes."""
        from .host import file_transfer

        with self.open(dsn, volume=volume) as reader:
            return b"".join(file_transfer.binary_chunks(reader))

    def records(self, dsn: str, *, volume: str | None = None) -> list[bytes]:
        with self.open(dsn, volume=volume) as reader:
            return list(reader)

    @contextmanager
    def open(self, dsn: str, *, volume: str | None = None) -> Iterator[Reader]:
        """Read a dataset or member piece by piece, however large it is."""
        from .host import named_datasets

        with self.disks(dsn) as disks:
            yield named_datasets.open_named(disks, dsn, volume)

    def dataset(self, dsn: str, *, volume: str | None = None) -> "DatasetInfo":
        from .host import named_datasets

        with self.disks(dsn) as disks:
            return named_datasets.information(disks, dsn, volume)

    def datasets(self) -> "list[DatasetInfo]":
        from .host import named_datasets

        with self.disks() as disks:
            return named_datasets.inventory(disks)

    def delete(self, dsn: str, *, volume: str | None = None) -> None:
        """Delete a dataset and its catalog entry, a member, or an empty generation group.

        A dataset on a tape is only taken out of the catalog.
        """
        from .host import named_datasets

        with self.disks(dsn, exclusive=True) as disks:
            named_datasets.delete(disks, dsn, volume)
            disks.commit()

    def mount_tape(
        self,
        image: str | os.PathLike[str],
        serial: str | None = None,
        *,
        replace: bool = False,
        salvage: bool = False,
    ) -> list[Advice]:
        """Copy in an AWS or HET image. Its serial is by default its label's, else its name.

        A damaged image is refused unless `salvage`, and a serial in use unless `replace`.
        """
        from .host.named_tapes import Mount

        with self.disks() as disks:
            advice = Mount(Path(image), serial or "", replace, salvage).store(disks)
            disks.commit()
        return advice

    def tape(self, serial: str) -> "TapeInfo":
        from .host.named_tapes import describe, find

        with self.disks() as disks:
            return describe(find(disks, serial))

    def tapes(self) -> "list[TapeInfo]":
        from .host.named_tapes import inventory

        with self.disks() as disks:
            return inventory(disks)

    def export_tape(
        self, serial: str, image: str | os.PathLike[str] | IO[bytes], *, compress: bool = False
    ) -> None:
        """Write a tape to a file or a binary stream as AWS or, with `compress`, as HET."""
        from .host.named_tapes import export

        target = Path(image) if isinstance(image, str | os.PathLike) else image
        with self.disks() as disks:
            export(disks, serial, target, compress)

    def delete_tape(self, serial: str) -> None:
        """Throw away a tape on which nothing is catalogued."""
        from .host.named_tapes import delete

        with self.disks() as disks:
            delete(disks, serial)
            disks.commit()

    @contextmanager
    def disks(self, dsn: str = "", exclusive: bool = False) -> Iterator[Disks]:
        """The volumes and the catalog, with a hold on one name. This is for Fanfold's own use."""
        holds = {group_of(split_dsname(dsn)[0]): exclusive} if dsn or exclusive else {}
        opened = partial(open_disks, self.home, Era.TODAY, holds, self._settings.operator.waiting)
        try:
            with opened() as disks:
                if is_supplied(disks):
                    yield disks
                    return
            supply(self._settings)
            with opened() as disks:
                yield disks
        except Abend as abend:
            raise Refusal(
                abend.cause, abend.fix or f"See `fanfold explain {abend.code}`."
            ) from abend


def default_home() -> Path:
    """$FANFOLD_HOME, else a folder among the user's data."""
    if home := os.environ.get("FANFOLD_HOME"):
        return Path(home).expanduser()
    import platformdirs

    return platformdirs.user_data_path("fanfold", appauthor=False)
