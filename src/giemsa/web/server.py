"""Serving the page on the loopback address, and leaving nothing behind."""

import signal
from collections.abc import Callable
from contextlib import closing
from typing import Any

from waitress.server import create_server

from giemsa.errors import GiemsaError
from giemsa.files import scratch
from giemsa.web.app import MEGABYTE, create_app
from giemsa.web.jobs import Jobs

LOOPBACK = "127.0.0.1"
# An upload a little past the limit is read to its end, so that its sender hears why it was refused.
HEARD_PAST_LIMIT_MB = 256


def serve(port: int, limit_mb: int, ready: Callable[[str], None]) -> None:
    """Serve until interrupted. `ready` is given the page's address."""
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    with scratch.folder("giemsa-page-") as root, closing(Jobs(root)) as jobs:
        try:
            server: Any = create_server(
                create_app(jobs, limit_mb),
                host=LOOPBACK,
                port=port,
                ident="giemsa",
                threads=8,
                max_request_body_size=(limit_mb + HEARD_PAST_LIMIT_MB) * MEGABYTE,
            )
        except OSError as error:
            raise GiemsaError(
                f"Port {port} cannot be used: {error.strerror}. Give another with --port."
            ) from None
        ready(f"http://{LOOPBACK}:{server.effective_port}/")
        server.run()
