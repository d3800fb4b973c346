"""A pool of Python processes that never run the user's script again.

The pools of ``multiprocessing`` import the main script in each process, which fails unless it has a
``__main__`` guard. Here, as in Dask, cloudpickle sends along what a task uses of that script.
"""

import os
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any, Self

import cloudpickle

_START = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve()"


class ProcessPool:
    """A pool whose processes start when needed, and are killed at the end of a ``with`` block.

    They also end if this process is killed. One thread of this process serves each of them.
    """

    def __init__(self, size: int) -> None:
        self._threads = ThreadPoolExecutor(size)
        self._this_thread = threading.local()
        self._lock = threading.Lock()
        self._started: list[tuple[subprocess.Popen[bytes], Connection]] = []
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
        for process, _connection in self._started:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process, connection in self._started:
            process.wait()
            connection.close()

    def submit(self, function: Callable[..., Any], *arguments: object) -> Future:
        """Start a call of a function, which must not raise an exception."""
        return self._threads.submit(self._call, cloudpickle.dumps((function, arguments)))

    def _call(self, task: bytes) -> Any:
        if not hasattr(self._this_thread, "worker"):
            self._this_thread.worker = self._start()
        process, connection = self._this_thread.worker
        try:
            connection.send_bytes(task)
            return cloudpickle.loads(connection.recv_bytes())
        except (EOFError, ConnectionError):
            status = process.wait()
            how = f"by signal {-status}" if status < 0 else f"with status {status}"
            raise ChildProcessError(f"a process ended {how}") from None

    def _start(self) -> tuple[subprocess.Popen[bytes], Connection]:
        # The process inherits this thread's mask, so Ctrl-C reaches only its parent.
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        ours, theirs = Pipe()
        command = [sys.executable, "-c", _START, str(theirs.fileno()), *map(str, sys.path)]
        with self._lock, theirs:
            if self._closed:
                raise ChildProcessError("the pool is closed")
            process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, pass_fds=[theirs.fileno()]
            )
            self._started.append((process, ours))
        return process, ours


def serve() -> None:
    """Carry out the tasks that arrive. This is the main function of each process."""
    connection = Connection(int(sys.argv[1]))
    os.set_inheritable(connection.fileno(), False)
    sys.set_int_max_str_digits(0)
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        with suppress(EOFError, OSError):
            while True:
                tasks.put(connection.recv_bytes())
        os._exit(1)  # The parent is gone, so nobody waits for the task that may be running.

    threading.Thread(target=listen, daemon=True).start()
    while True:
        function, arguments = cloudpickle.loads(tasks.get())
        answer = cloudpickle.dumps(function(*arguments))
        sys.stdout.flush()
        with suppress(ConnectionError):
            connection.send_bytes(answer)
