"""Uploads being worked on, each in a process of its own so that no file can stop the server."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
from dataclasses import asdict
from pathlib import Path
from typing import Any

from giemsa.web.layout import RESULTS, SCRATCH, UPLOADS, Choices

KEPT_MINUTES = 60
STOPPED = (
    "The work stopped unexpectedly. A file may be damaged, or too large for this computer's "
    "memory. Save the files again, or try fewer at once."
)


class Job:
    """`state` is what the page shows. The worker's messages add to it."""

    def __init__(self, root: Path) -> None:
        self.id = secrets.token_urlsafe(16)
        self.folder = Path(tempfile.mkdtemp(dir=root))
        for name in (UPLOADS, SCRATCH, RESULTS):
            (self.folder / name).mkdir()
        self.state: dict[str, Any] = {"finished": False, "steps": [], "downloads": []}
        self._process: subprocess.Popen[str] | None = None
        self._deleted = False
        self._lock = threading.Lock()

    def run(self, choices: Choices) -> None:
        try:
            with self._lock:
                if self._deleted:
                    return
                self._process = self._start(choices)
            with self._process as process:
                for line in process.stdout or ():
                    # A compiled library may write lines of its own.
                    if line.startswith('{"') and line.endswith("}\n"):
                        self._hear(json.loads(line))
                # Closing its input any earlier would tell the worker that the server has died.
                process.wait()
            if self._process.returncode:
                self._hear({"error": STOPPED})
        except OSError:
            self._hear({"error": STOPPED})
        finally:
            for name in (UPLOADS, SCRATCH):
                shutil.rmtree(self.folder / name, ignore_errors=True)
            self._hear({"finished": True})

    def delete(self) -> None:
        with self._lock:
            self._deleted = True
            if self._process is not None:
                self._process.kill()
                self._process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _start(self, choices: Choices) -> "subprocess.Popen[str]":
        # -P keeps an uploaded file from being imported as a module.
        call = [sys.executable, "-P", "-m", "giemsa.web.work", json.dumps(asdict(choices))]
        scratch = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(self.folder / SCRATCH))
        return subprocess.Popen(
            call,
            cwd=self.folder,
            env=os.environ | scratch,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            errors="replace",
            start_new_session=True,
        )

    def _hear(self, message: dict[str, Any]) -> None:
        lists = {name: self.state[name] + message.get(name, []) for name in ("steps", "downloads")}
        self.state = self.state | message | lists


class Jobs:
    """Works on one upload at a time, and deletes each one's results after a while."""

    def __init__(self, root: Path, kept_seconds: float = KEPT_MINUTES * 60) -> None:
        self._root, self._kept_seconds = root, kept_seconds
        self._jobs: dict[str, Job] = {}
        self._turn = threading.Lock()

    def new(self) -> Job:
        job = Job(self._root)
        self._jobs[job.id] = job
        return job

    def get(self, job_id: str) -> Job | None:
        return self._jobs.get(job_id)

    def start(self, job: Job, choices: Choices) -> None:
        threading.Thread(target=self._work, args=(job, choices), daemon=True).start()

    def delete(self, job_id: str) -> None:
        if job := self._jobs.pop(job_id, None):
            job.delete()

    def close(self) -> None:
        for job_id in list(self._jobs):
            self.delete(job_id)

    def _work(self, job: Job, choices: Choices) -> None:
        with self._turn:
            job.run(choices)
        timer = threading.Timer(self._kept_seconds, self.delete, [job.id])
        timer.daemon = True
        timer.start()
