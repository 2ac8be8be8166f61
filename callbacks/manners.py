"""What our processes ask of the system."""

import ctypes
import os
import sys
from contextlib import suppress

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8  # from glibc's malloc.h


def lower_priority() -> None:
    if sys.platform == "win32":
        this_process, below_normal = ctypes.c_void_p(-1), 0x4000
        ctypes.windll.kernel32.SetPriorityClass(this_process, below_normal)
    else:
        with suppress(OSError):
            os.nice(10)


def reuse_memory() -> None:
    """Keep the memory that a sweep frees, for any thread, and give back a large study's.

    glibc would give a sweep's back many times a second, and getting it again takes a fifth as long
    as the sweep.
    """
    if sys.platform == "linux":
        with suppress(AttributeError):  # another C library
            mallopt = ctypes.CDLL(None).mallopt
            mallopt(_M_MMAP_THRESHOLD, 8 * 2**20)
            mallopt(_M_TRIM_THRESHOLD, 32 * 2**20)
            mallopt(_M_ARENA_MAX, 1)
