"""Sphinx extension: how the notebooks' kernels run. Jupyter Book has no options for these."""

import os
from functools import partialmethod

from jupyter_client import AsyncKernelManager


def setup(app) -> dict:
    # The kernels inherit both: explorers embed their frames, and no progress bar is printed.
    os.environ.update(BSC_LIT_STATIC="1", TQDM_DISABLE="1")

    # Without encryption, every kernel prints a warning as it starts.
    AsyncKernelManager.__init__ = partialmethod(
        AsyncKernelManager.__init__, transport_encryption="auto"
    )

    # Two notebooks at a time. These extensions keep no state per page, but do not say so.
    app.parallel = 2
    for name in ("sphinx_multitoc_numbering", "sphinx-mathjax-offline"):
        app.setup_extension(name)
        app.extensions[name].parallel_read_safe = True
    return {"parallel_read_safe": True, "parallel_write_safe": True}
