import subprocess
import tempfile
from pathlib import Path

from tests.stats.reference import HERE
from tests.stats.simulated import POOLS, pool

with tempfile.TemporaryDirectory() as folder:
    for name in POOLS:
        for kind, table in zip(("patients", "visits"), pool(name), strict=True):
            table.to_csv(Path(folder, f"{name}-{kind}.csv"), index=False)
    subprocess.run(
        ["Rscript", HERE / "answers.R", folder, HERE / "answers.csv", *POOLS], check=True
    )
