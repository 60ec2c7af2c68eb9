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

    # Two notebooks at a time. The numbering runs after all the reading, so it is safe.
    app.parallel = 2
    app.setup_extension("sphinx_multitoc_numbering")
    numbering = app.extensions["sphinx_multitoc_numbering"]
    numbering.parallel_read_safe = numbering.parallel_write_safe = True
    return {"parallel_read_safe": True, "parallel_write_safe": True}
