import nbformat
from nbclient import NotebookClient


def test_the_example_notebook_runs_and_draws(cases):
    notebook = nbformat.read(cases.parents[1] / "examples" / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = [kind for output in outputs for kind in output.get("data", {})]
    assert kinds.count("image/svg+xml") >= 4 and "text/html" in kinds
    texts = [output.get("data", {}).get("text/plain", "") for output in outputs]
    assert any("REFUTED" in text for text in texts)
    assert any("no counterexample" in text for text in texts)
