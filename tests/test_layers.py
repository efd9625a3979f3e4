"""The imports keep to the layers that docs/architecture.md draws."""

import ast
import re
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ROW = re.compile(r"^\| `(\w+)/` \|[^|]+\|([^|]+)\|$", re.MULTILINE)
LAYERS = {
    folder: set(re.findall(r"`(\w+)`", imports))
    for folder, imports in ROW.findall((ROOT / "docs" / "architecture.md").read_text("utf-8"))
}


@cache
def imports_of(path):
    """The dotted names, from the top of the project, that a file imports."""
    package, names = () if path.parent.name == "api" else path.relative_to(ROOT).parent.parts, []
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            names += (f"outside.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else ("outside",)
            module = [*start, *([node.module] if node.module else [])]
            names += (".".join([*module, alias.name]) for alias in node.names)
    return names


def test_every_package_has_its_row():
    assert set(LAYERS) == {path.parent.name for path in ROOT.glob("*/__init__.py")}


@pytest.mark.parametrize("folder", sorted(LAYERS))
def test_a_layer_imports_only_what_its_row_allows(folder):
    allowed = LAYERS[folder] | {folder, "outside"} | ({"public"} if folder == "api" else set())
    for path in (ROOT / folder).rglob("*.py"):
        names = imports_of(path)
        assert {name.split(".")[0] for name in names} <= allowed, path
        assert not any(name.startswith("outside.fanfold") for name in names), path


def test_no_imports_form_a_circle():
    """Imports inside functions and for type checking count too."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for folder in LAYERS
        for path in (ROOT / folder).rglob("*.py")
    }
    graph = {
        module: {it if it in paths else it.rpartition(".")[0] for it in imports_of(path)}
        for module, path in paths.items()
    }
    assert set(TopologicalSorter(graph).static_order()) >= set(paths)  # A circle raises.


@pytest.mark.parametrize(("folder", "most"), [("emu", 10), ("programs", 4)])
def test_few_modules_lie_loose(folder, most):
    assert len(list((ROOT / folder).glob("*.py"))) <= most


@pytest.mark.parametrize("folder", ["jcl", "programs"])
def test_what_a_deck_controls_cannot_reach_commands_or_the_network(folder):
    forbidden = {"subprocess", "socket", "urllib.request", "http", "shutil"}
    for path in (ROOT / folder).rglob("*.py"):
        for name in imports_of(path):
            assert not any(f"{name}.".startswith(f"outside.{it}.") for it in forbidden), path
