"""`python -m benchmarks [NAME ...]`: run benchmarks and store their figures in results.json."""

import importlib
import json
import os
import pkgutil
import platform
import sys
from importlib.metadata import version
from pathlib import Path

from threadpoolctl import threadpool_limits

FOLDER = Path(__file__).parent
RESULTS = FOLDER / "results.json"
SHARED = {"__main__", "timing", "truths"}
NAMES = sorted({module.name for module in pkgutil.iter_modules([FOLDER])} - SHARED)


def hardware() -> dict:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return {
        "processor": models[0] if models else platform.machine(),
        "cores": len(os.sched_getaffinity(0)) if lines else os.cpu_count(),
        "python": platform.python_version(),
        **{name: version(name) for name in ("numpy", "numba", "pyvinecopulib")},
    }


def main(names: list[str]) -> None:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is called {sorted(unknown)}. Choose from {NAMES}.")
    for name in names or NAMES:
        print(f"{name} ...", flush=True)
        module = importlib.import_module(f"benchmarks.{name}")
        with threadpool_limits(1):
            figures = module.measure()
        if figures is None:
            print("  skipped: its data are not here, so the stored figures stay.")
            continue
        # Four digits are more than any of these figures can claim.
        figures = json.loads(json.dumps(figures), parse_float=lambda x: float(f"{float(x):.4g}"))
        print(json.dumps(figures), flush=True)
        results = json.loads(RESULTS.read_text()) if RESULTS.exists() else {}
        results |= {"hardware": hardware(), name: figures}
        RESULTS.write_text(json.dumps(dict(sorted(results.items())), indent=1) + "\n")


if __name__ == "__main__":
    main(sys.argv[1:])
