"""The page and the few requests that it makes."""

from flask import Flask, Response, abort, jsonify, render_template, request, send_from_directory
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from giemsa.errors import GiemsaError
from giemsa.mapping import built_in_mappings
from giemsa.plan import built_in_plans
from giemsa.web import browsing, guards, uploads
from giemsa.web.jobs import KEPT_MINUTES, Job, Jobs
from giemsa.web.layout import FINDINGS, RESULTS

MEGABYTE = 10**6
# Room for the form's own boundaries and headings, so that files of just the limit pass.
FORM_BYTES = 2**18
MAX_FILES = 1_000


def create_app(jobs: Jobs, limit_mb: int) -> Flask:
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=limit_mb * MEGABYTE + FORM_BYTES, MAX_FORM_PARTS=MAX_FILES)
    app.before_request(guards.refuse_strangers)
    app.after_request(guards.add_headers)
    too_large = (
        f"The upload is past the limit of {limit_mb:,} MB or {MAX_FILES:,} files. Zip the files, "
        "or start the page again with a higher --limit-mb."
    )

    def job_of(job_id: str) -> Job:
        return jobs.get(job_id) or abort(404, "These results have been deleted. Upload again.")

    @app.get("/")
    def page() -> str:
        return render_template(
            "page.html",
            mappings=built_in_mappings(),
            plans=built_in_plans(),
            limit_mb=limit_mb,
            limit_bytes=limit_mb * MEGABYTE,
            too_large=too_large,
            kept_minutes=KEPT_MINUTES,
        )

    @app.post("/jobs")
    def upload() -> ResponseReturnValue:
        job = jobs.new()
        try:
            jobs.start(job, uploads.receive(request, job.folder))
        except BaseException:
            jobs.delete(job.id)
            raise
        return jsonify(id=job.id), 202

    @app.get("/jobs/<job_id>")
    def state(job_id: str) -> Response:
        return jsonify(job_of(job_id).state)

    @app.get("/jobs/<job_id>/findings")
    def findings(job_id: str) -> Response:
        job = job_of(job_id)
        if "counts" not in job.state:
            abort(404, "There are no findings to show.")
        number = request.args.get("page", 1, type=int)
        return jsonify(browsing.page_of(job.folder / RESULTS / FINDINGS, request.args, number))

    @app.get("/jobs/<job_id>/files/<name>")
    def download(job_id: str, name: str) -> Response:
        job = job_of(job_id)
        if name not in (each["name"] for each in job.state["downloads"]):
            abort(404, "There is no such file among the results.")
        return send_from_directory(job.folder / RESULTS, name, as_attachment=True)

    @app.delete("/jobs/<job_id>")
    def delete(job_id: str) -> Response:
        jobs.delete(job_id)
        return jsonify(deleted=True)

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> ResponseReturnValue:
        message = too_large if isinstance(error, RequestEntityTooLarge) else error.description
        return jsonify(error=message), error.code or 400

    @app.errorhandler(GiemsaError)
    def unusable(error: GiemsaError) -> ResponseReturnValue:
        return jsonify(error=str(error)), 400

    @app.errorhandler(OSError)
    def unsaved(error: OSError) -> ResponseReturnValue:
        return jsonify(error=f"A file could not be saved or read: {error.strerror}."), 507

    return app
