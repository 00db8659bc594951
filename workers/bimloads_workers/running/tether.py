"""Child processes that do not outlive their parent, even when it is killed."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import psutil

from bimloads.parallel import end_with_parent

_PARENT = "BIMLOADS_PARENT_PID"
_GRACE_S = 5


def start_module(
    module: str, arguments: Sequence[str], environment: Mapping[str, str], **options: Any
) -> psutil.Popen:
    """In a process group of its own, so that Ctrl-C reaches only the parent, which stops things in order."""
    if sys.platform == "win32":
        options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
    else:
        options["process_group"] = 0
    return psutil.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        env={**environment, _PARENT: str(os.getpid())},
        stdin=subprocess.DEVNULL,
        **options,
    )


def kill_tree(process: psutil.Popen) -> None:
    if sys.platform == "win32":
        with suppress(psutil.NoSuchProcess):
            for member in [*process.children(recursive=True), process]:
                member.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def stop_with_parent() -> None:
    """Called in the child: SIGTERM once the parent has gone, and a plain exit if that is not enough."""
    threading.Thread(target=_follow, args=(int(os.environ[_PARENT]),), daemon=True).start()


def die_with_parent() -> None:
    """For a child that may be stuck in native code, where no thread of its own would get a turn."""
    if sys.platform != "linux":
        stop_with_parent()
        return
    end_with_parent(signal.SIGKILL)
    if os.getppid() != int(os.environ[_PARENT]):
        os._exit(1)


def _follow(parent_pid: int) -> None:
    if sys.platform == "win32":
        with suppress(psutil.NoSuchProcess):
            psutil.Process(parent_pid).wait()
    else:
        while os.getppid() == parent_pid:
            time.sleep(0.25)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_GRACE_S)
    os._exit(1)
