"""Only the page itself, in a browser on this machine, may use the server."""

from flask import Response, abort, request

HOST_NAMES = ("127.0.0.1", "localhost")
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def refuse_strangers() -> None:
    host = request.headers.get("Host", "").lower()
    name, _, port = host.partition(":")
    # Any other name that leads here is one that a stranger's site has pointed at this machine.
    if name not in HOST_NAMES or not (port or "80").isdigit():
        abort(403, f"This page answers only to {' and '.join(HOST_NAMES)}.")
    origin = request.headers.get("Origin", f"http://{host}").lower()
    site = request.headers.get("Sec-Fetch-Site", "none")
    followed_link = request.path == "/" and request.headers.get("Sec-Fetch-Mode") == "navigate"
    if origin != f"http://{host}" or (site not in ("none", "same-origin") and not followed_link):
        abort(403, "Requests from other sites are refused.")


def add_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    return response
