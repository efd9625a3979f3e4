"""The `fanfold` process. It imports nothing more until an interrupt can be caught."""

import gc
import os
import signal
from collections.abc import Callable

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""More than starting a sort makes."""
_OUTSIZE_FRAME = 1 << 16
_KILLED_BY_SIGNAL = 128
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP")


def launch() -> int:
    """The command line, in a process that does nothing else and so is tuned for a short life."""
    received: list[int] = []

    def interrupt(number: int, _: object) -> None:
        received.append(number)
        if len(received) == 1:  # A closing terminal sends two, and the second would cut tidying.
            raise KeyboardInterrupt

    try:
        for number in (getattr(signal, name, None) for name in _ENDING_SIGNALS):
            if number and signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, interrupt)
        _tune_numpy()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        status = _in_a_roomy_stack(_main)
        gc.freeze()  # Spares the collection at exit.
    except KeyboardInterrupt:
        status = _KILLED_BY_SIGNAL + signal.SIGINT
    return _KILLED_BY_SIGNAL + received[0] if received and status else status


def _main() -> int:
    from .cli import main

    return main()


def _in_a_roomy_stack(function: Callable[[], int]) -> int:
    """Python keeps frames in small chunks, and maps one afresh for each call that passes the end
    of the last: 600 times in a sort's imports. An outsize frame gets a chunk with room to spare."""
    function.__code__ = function.__code__.replace(co_stacksize=_OUTSIZE_FRAME)
    return function()


def _tune_numpy() -> None:
    """It reads these settings when it is imported."""
    # The sort needs no linear algebra, whose idle threads would spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if _sorts_slowly_with_avx512():
        # numpy 2.4 has the first name, and earlier releases the second.
        os.environ.setdefault("NPY_DISABLE_CPU_FEATURES", "X86_V4 AVX512_SKX")


def _sorts_slowly_with_avx512() -> bool:
    """On AMD's Zen 4, numpy's AVX-512 sort takes three times as long as its AVX2 one."""
    if "NPY_ENABLE_CPU_FEATURES" in os.environ:  # numpy refuses to be given both settings.
        return False
    try:
        with open("/proc/cpuinfo", "rb") as file:  # noqa: PTH123
            return b"AuthenticAMD\ncpu family\t: 25\n" in file.read(100)
    except OSError:
        return False
