"""A mutation run on the verdict code: `python -m scripts.mutate [FILE...]`. It needs Unix's fork.

Each mutant changes one comparison, operator, constant or decision, negates one condition, or drops
one statement. The quick tests of verdicts then run against it. A mutant that they pass is printed,
unless a line of scripts/equivalent_mutants.txt says why it changes nothing.
"""

import ast
import copy
import multiprocessing
import os
import signal
import sys
import tempfile
from collections import Counter
from functools import partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parent.parent
JUDGING = (
    "sheet histories checks conditions item_rule fixed_tests evidence percentile_verdict estimates"
)
FILES = [
    ROOT / "lifeplan/inputs/data/classification.py",
    ROOT / "lifeplan/inputs/data/columns/measured.py",
    ROOT / "lifeplan/common/judging/review.py",
    *(ROOT / "lifeplan/common/judging" / f"{name}.py" for name in JUDGING.split()),
    *sorted(ROOT.glob("lifeplan/commands/*/judge.py")),
]
TESTS = [
    f"tests/common/judging/test_{name}.py"
    for name in ("review", "rules", "percentile_verdict", "estimates", "sheets")
]
TESTS += [f"tests/commands/test_{name}.py" for name in ("running_tests", "tolerance", "checks")]
EXPLAINED = Path(__file__).with_name("equivalent_mutants.txt")
_SWAPPED = [(ast.Eq, ast.NotEq), (ast.Is, ast.IsNot), (ast.In, ast.NotIn), (ast.And, ast.Or)]
_SWAPPED += [(ast.Add, ast.Sub), (ast.Mult, ast.Div)]
OPERATORS = dict(_SWAPPED) | {second: first for first, second in _SWAPPED}
OPERATORS |= {ast.Lt: ast.GtE, ast.GtE: ast.Gt, ast.Gt: ast.LtE, ast.LtE: ast.Lt}
OPERATORS[ast.BitAnd] = ast.BitOr
WORDS = {"accept": "reject", "reject": "accept", "continue": "accept", "min": "max", "max": "min"}


class Mutant(NamedTuple):
    path: Path
    tree: ast.Module
    old: ast.AST | None = None
    new: ast.AST | None = None
    name: str = ""


def changed_node(node, *, is_condition):
    """The node with one change, or None if there is none to make."""
    changed = copy.deepcopy(node)
    if isinstance(node, ast.Compare):
        changed.ops[0] = OPERATORS[type(node.ops[0])]()
    elif isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign) and type(node.op) in OPERATORS:
        changed.op = OPERATORS[type(node.op)]()
    elif isinstance(node, ast.UnaryOp):
        changed = changed.operand
    elif isinstance(node, ast.Constant) and isinstance(node.value, bool):
        changed.value = not node.value
    elif isinstance(node, ast.Constant) and node.value in (0, 1, 2):
        changed.value += 1
    elif isinstance(node, ast.Constant) and node.value in WORDS:
        changed.value = WORDS[node.value]
    elif isinstance(node, ast.Name) and node.id in WORDS:
        changed.id = WORDS[node.id]
    elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        changed = ast.Pass()
    elif is_condition:
        changed = ast.UnaryOp(ast.Not(), changed)
    else:
        return None
    return changed


def mutants_of(path):
    """Those of each function's body, and so none in a type annotation."""
    tree = ast.parse(path.read_text())
    conditions = {node.test for node in ast.walk(tree) if isinstance(node, ast.If | ast.IfExp)}
    parent_of = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}
    function_of = {}
    for function in ast.walk(tree):
        if isinstance(function, ast.FunctionDef):
            for statement in function.body:
                function_of |= dict.fromkeys(ast.walk(statement), function.name)
    for node, function in function_of.items():
        if changed := changed_node(node, is_condition=node in conditions):
            change = f"{ast.unparse(node)[:60]} -> {ast.unparse(changed)[:60]}"
            if isinstance(node, ast.Constant):
                change += f" in {ast.unparse(parent_of[node])[:50]}"
            name = f"{path.parent.name}/{path.name}, {function}: {change}"
            yield Mutant(path, tree, node, changed, name)


class Swap(ast.NodeTransformer):
    def __init__(self, old, new):
        self.old, self.new = old, new

    def visit(self, node):
        return self.new if node is self.old else self.generic_visit(node)


def is_killed(caches, mutant):
    """The tests run in a child process, whose imports find the mutant in place of the file."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] != 0
    signal.alarm(120)
    tree = ast.fix_missing_locations(Swap(mutant.old, mutant.new).visit(mutant.tree))
    code = compile(tree, mutant.path, "exec")
    get_code = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda self, name: (
        code if Path(self.path) == mutant.path else get_code(self, name)
    )
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    # The test that killed the last mutant is the likeliest to kill this one.
    failed_first = ["--failed-first", "-o", f"cache_dir={caches}/{os.getppid()}"]
    os._exit(pytest.main([*TESTS, "-x", "-q", "-n0", "--tb=no", *failed_first]))


def main(paths, caches):
    import hypothesis  # noqa: F401  (the children then have these already)
    import scipy.stats  # noqa: F401

    if is_killed(caches, Mutant(paths[0], ast.parse(paths[0].read_text()))):
        sys.exit("The tests fail with no mutation.")
    explained = Counter(line.partition("  # ")[0] for line in EXPLAINED.read_text().splitlines())
    mutants = [mutant for path in paths for mutant in mutants_of(path)]
    equivalent = unexplained = 0
    with multiprocessing.get_context("fork").Pool() as pool:
        results = pool.imap(partial(is_killed, caches), mutants)
        for mutant, killed in zip(mutants, results, strict=True):
            if killed:
                continue
            if explained[mutant.name]:
                explained[mutant.name] -= 1
                equivalent += 1
            else:
                unexplained += 1
                print(f"{mutant.name}  # line {mutant.old.lineno}", flush=True)
    for name in dict.fromkeys(mutant.name for mutant in mutants if explained[mutant.name]):
        print(f"{name}  # is killed, so it needs no explanation")
    print(f"Of {len(mutants)} mutants, {equivalent} change nothing and {unexplained} others live.")
    return unexplained


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main([Path(name).resolve() for name in sys.argv[1:]] or FILES, folder) > 0)
