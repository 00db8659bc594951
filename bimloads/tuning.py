"""Settings for a process that ends with its one analysis."""

import ctypes
import gc
import os
import sys
from contextlib import suppress

_TRIM_THRESHOLD, _TOP_PAD, _MMAP_MAX = -1, -2, -4  # of glibc's mallopt


def tune_for_one_job() -> None:
    """To be called before NumPy is imported."""
    gc.disable()
    # The matrices are small, and idle BLAS threads spin on the core that other stages need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Most large arrays are short-lived, and memory that is handed back has to be zeroed for the next.
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    if sys.platform == "linux":
        with suppress(AttributeError):  # another C library
            for setting, value in ((_MMAP_MAX, 0), (_TRIM_THRESHOLD, 2**30), (_TOP_PAD, 2**24)):
                ctypes.CDLL(None).mallopt(setting, value)
