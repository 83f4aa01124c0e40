from tests.output.conftest import trial  # noqa: F401
