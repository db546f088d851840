import ast
from graphlib import TopologicalSorter

import pytest

from tests.helpers import ROOT


@pytest.mark.slow
def test_no_ring_of_imports_even_for_types():
    """import-linter holds the layers; this looks inside them."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "lifeplan").rglob("*.py")
    }
    imports = {
        module: {
            f"{node.module}.{name.name}" if f"{node.module}.{name.name}" in paths else node.module
            for node in ast.walk(ast.parse(path.read_text("utf-8")))
            if isinstance(node, ast.ImportFrom)
            for name in node.names
        }
        for module, path in paths.items()
    }
    assert set(TopologicalSorter(imports).static_order()) >= set(paths)
