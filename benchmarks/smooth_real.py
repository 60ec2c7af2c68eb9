"""Cross-validated log score of `Smooth` and its peers, on a pair from each real data set.

The data are not part of the project. `BSC_LIT_DATA` names the folder that holds them.
"""

import os
from pathlib import Path

import numpy as np
import pandas as pd

import bsc_lit as bsc
from benchmarks.smooth_scores import against_peers, log_densities

SEED = 5003
FOLDS = 5
# We take the first two numeric columns of each file, so that no pair is chosen for its result.
FILES = ("danish_fire", "faithful", "loss_alae", "magic", "rdj", "smi12", "uranium", "wdbc")


def cross_validate(table: pd.DataFrame, rng) -> dict:
    """Each row's log density under each method, fitted without the row's fold."""
    n = len(table)
    untied = [np.lexsort((rng.random(n), table[name])).argsort() + 1 for name in table]
    points, fold = np.column_stack(untied) / (n + 1), rng.permutation(n) % FOLDS
    parts = [log_densities(points[fold != k], points[fold == k]) for k in range(FOLDS)]
    return {method: np.concatenate([part[method] for part in parts]) for method in parts[0]}


def measure() -> dict | None:
    if not (folder := os.environ.get("BSC_LIT_DATA")):
        return None
    rng, cases = np.random.default_rng(SEED), []
    tables = {name: pd.read_csv(Path(folder, f"{name}.csv")).iloc[:, :2] for name in FILES}
    tables["consar"] = bsc.datasets.consar()[["irn_rank", "tracking_error"]]
    for name, table in tables.items():
        result = against_peers(cross_validate(table, rng))
        cases.append({"data": name, "columns": list(table), "n": len(table), **result})
    return {"folds": FOLDS, "cases": cases}
