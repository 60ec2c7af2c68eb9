"""Under a running kernel an explorer is real ipywidgets, and answers the front end's messages."""

from pathlib import Path

import nbformat
from jupyter_client.manager import start_new_kernel

NOTEBOOKS = Path(__file__).parent.parent / "nbs" / "1_start"


def test_moving_a_slider_redraws_the_primers_picture(monkeypatch):
    monkeypatch.delenv("BSC_LIT_STATIC", raising=False)
    cells = nbformat.read(NOTEBOOKS / "1_primer.ipynb", 4).cells
    sources = [cell.source for cell in cells if cell.cell_type == "code"]
    explorer = next(i for i, source in enumerate(sources) if "\nexplore(" in source)
    manager, client = start_new_kernel(cwd=NOTEBOOKS)
    try:
        messages = []
        script = "\n".join(sources[: explorer + 1])
        reply = client.execute_interactive(script, output_hook=messages.append, timeout=300)
        assert reply["content"]["status"] == "ok"
        opened = {
            message["content"]["data"]["state"]["_model_name"]: message["content"]["comm_id"]
            for message in messages
            if message["msg_type"] == "comm_open"
        }

        def pictures():
            contents = (m["content"] for m in messages if m["msg_type"] == "comm_msg")
            updates = (c["data"]["state"] for c in contents if c["comm_id"] == opened["HTMLModel"])
            return [update["value"] for update in updates]

        (before,) = pictures()
        move = {"method": "update", "state": {"index": 0}, "buffer_paths": []}
        content = {"comm_id": opened["SelectionSliderModel"], "data": move}
        client.shell_channel.send(client.session.msg("comm_msg", content))
        while len(pictures()) < 2:
            messages.append(client.get_iopub_msg(timeout=120))
        assert pictures()[1].startswith("<img") and pictures()[1] != before
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
