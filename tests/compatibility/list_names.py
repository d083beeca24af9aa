"""Lists a released commit's public names, with their parameters: `list_names.py COMMIT > FILE`."""

import ast
import subprocess
import sys


def git(*arguments):
    return subprocess.check_output(["git", *arguments], text=True)


def names_in(body):
    for node in body:
        if isinstance(node, ast.FunctionDef):
            is_property = any("property" in ast.unparse(mark) for mark in node.decorator_list)
            parameters = [argument.arg for argument in node.args.args + node.args.kwonlyargs]
            listed = [name for name in parameters if name not in ("self", "cls")]
            yield node.name, [] if is_property else listed
        elif isinstance(node, ast.ClassDef):
            yield node.name, []
            for name, parameters in names_in(node.body):
                if is_public(name) or (name == "__init__" and parameters):
                    yield f"{node.name}.{name}", parameters
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((n.id, []) for n in ast.walk(target) if isinstance(n, ast.Name))


def is_public(name):
    return not name.startswith("_")


commit = sys.argv[1]
for path in git("ls-tree", "-r", "--name-only", commit, "src").split():
    if path.endswith(".py"):
        module = path[len("src/") : -len(".py")].removesuffix("/__init__").replace("/", ".")
        found = names_in(ast.parse(git("show", f"{commit}:{path}")).body)
        words = (f"{name}({','.join(p)})" if p else name for name, p in found if is_public(name))
        print(module, *words)
