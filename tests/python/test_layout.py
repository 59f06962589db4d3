"""No two Rust files import each other, but for a `mod.rs` and the files below it."""

import re
from pathlib import Path

import pytest

from expected import ROOT


def paths(tree, prefix=()):
    """The paths of a `use` tree, each with the name that it brings in."""
    head, _, rest = tree.partition("{")
    steps = (*prefix, *filter(None, map(str.strip, head.split(" as ")[0].split("::"))))
    if not rest:
        steps = steps[:-1] if steps[-1:] == ("self",) else steps
        yield steps, head.split(" as ")[1].strip() if " as " in head else steps[-1]
        return
    depth, item = 0, ""
    for character in rest.rpartition("}")[0] + ",":
        depth += (character == "{") - (character == "}")
        if character == "," and depth == 0:
            yield from paths(item, steps) if item.strip() else ()
            item = ""
        else:
            item += character


class Crate:
    def __init__(self, root: Path):
        self.texts, self.is_parent = {}, {}
        for file in root.rglob("*.rs"):
            steps = file.relative_to(root).with_suffix("").parts
            is_parent = steps[-1] in ("mod", "lib")
            module = steps[:-1] if is_parent else steps
            text = re.sub(r"(?m)^\s*//.*", "", file.read_text()).split("#[cfg(test)]\nmod")[0]
            self.texts[module], self.is_parent[module] = text, is_parent
        self.uses = {
            module: [path for tree in re.findall(r"\buse ([^;\"]+);", text) for path in paths(tree)]
            for module, text in self.texts.items()
        }

    def resolve(self, module, steps, depth=0):
        """The file that defines what `steps` names in `module`, through any re-exports."""
        for index, step in enumerate(steps):
            if step in ("crate", "super", "self"):
                module = {"crate": (), "super": module[:-1], "self": module}[step]
            elif (*module, step) in self.texts:
                module = (*module, step)
            else:
                for path, name in self.uses.get(module, []):
                    if name == step and index > 0 and depth < 9:
                        return self.resolve(module, path + steps[index + 1 :], depth + 1)
                return module if index > 0 else None
        return module

    def imports(self, module):
        inline = re.findall(r"\b(?:crate|super)(?:::\w+)+", self.texts[module])
        named = [path for path, _ in self.uses[module]]
        named += [tuple(path.split("::")) for path in inline]
        return {self.resolve(module, path) for path in named} - {None, module}

    def circles(self):
        imports = {module: self.imports(module) for module in self.texts}

        def is_above(parent, child):
            return self.is_parent[parent] and child[: len(parent)] == parent

        return sorted(
            ("/".join(one), "/".join(other))
            for one in imports
            for other in imports[one]
            if one < other and one in imports.get(other, ()) and not is_above(one, other)
        )


@pytest.mark.parametrize("root", ["src", "reference/src"])
def test_no_two_files_import_each_other(root):
    assert Crate(ROOT / root).circles() == []


def test_a_circle_through_a_re_export_is_found(tmp_path):
    (tmp_path / "lib.rs").write_text("mod a; mod b; pub use a::{A, inner as renamed};")
    (tmp_path / "a.rs").write_text("use crate::b::{self, B};")
    (tmp_path / "b.rs").write_text("fn f() { crate::renamed() }")
    assert Crate(tmp_path).circles() == [("a", "b")]
