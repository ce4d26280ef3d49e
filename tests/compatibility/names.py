"""The public Python names of a release, and what a later version may not do to a program that uses them.

Each module maps its names to their parameters, as in `(subject, *, by, note=, **details)`, where `=` marks a default.
A name that takes none maps to "". `Class.member` is a member, and `Class.__bases__` lists the bases that are ours.
"""

import ast
import inspect
from importlib import import_module
from inspect import Parameter
from pathlib import Path

PACKAGES = ("api", "inspections", "qa", "tolerances")
BASES = "__bases__"
_BY_POSITION = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_BY_NAME = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
_GONE = object()


def describe_names():
    root = Path(import_module("qa").__file__).parent.parent
    described = {}
    for file in sorted(file for package in PACKAGES for file in (root / package).rglob("*.py")):
        parts = [part for part in file.relative_to(root).with_suffix("").parts if part != "__init__"]
        if "migrations" not in parts and not any(part.startswith("_") for part in parts):
            module = import_module(".".join(parts))
            described[module.__name__] = dict(_module_names(module, ast.parse(file.read_text(encoding="utf-8"))))
    return described


def _module_names(module, tree):
    defined = dict.fromkeys(getattr(module, "__all__", ())) | dict(_defined(tree.body))
    for name, node in defined.items():
        if (value := getattr(module, name, _GONE)) is _GONE:
            continue
        yield name, _spelled(value)
        if isinstance(node, ast.ClassDef):
            if bases := [f"{base.__module__}:{base.__name__}" for base in value.__bases__ if _is_ours(base)]:
                yield f"{name}.{BASES}", " ".join(bases)
            for member in dict.fromkeys([*dict(_defined(node.body)), *_set_on_self(node)]):
                # Django takes a model's Meta away.
                if (found := _member(value, member)) is not _GONE:
                    yield f"{name}.{member}", _spelled(found)


def _defined(statements):
    for node in statements:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            names = [node.name]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names = [one.id for one in ast.walk(node) if isinstance(one, ast.Name) and isinstance(one.ctx, ast.Store)]
        else:
            names = []
        yield from ((name, node) for name in names if not name.startswith("_"))


def _set_on_self(class_node):
    for method in class_node.body:
        if getattr(method, "name", "") == "__init__":
            for node in ast.walk(method):
                is_set = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
                if is_set and getattr(node.value, "id", "") == "self" and not node.attr.startswith("_"):
                    yield node.attr


def _is_ours(value):
    return (getattr(value, "__module__", None) or "").partition(".")[0] in PACKAGES


def _member(owner, name):
    """None for a field that only instances have."""
    for base in getattr(owner, "__mro__", ()):
        own = vars(base)
        if name in own:
            return getattr(owner, name) if isinstance(own[name], classmethod | staticmethod) else own[name]
        set_by_init = getattr(getattr(own.get("__init__"), "__code__", None), "co_names", ())
        declared = (own.get(key, ()) for key in ("_declared_fields", "declared_fields"))
        if any(name in names for names in (inspect.get_annotations(base), set_by_init, *declared)):
            return None
    return _GONE


def _signature(value):
    if inspect.isclass(value):
        has_own = (
            _is_ours(value.__init__) or hasattr(value, "__dataclass_fields__") or hasattr(value, "_field_defaults")
        )
        return inspect.signature(value) if has_own and _is_ours(value) else None
    is_function = inspect.isroutine(value) or hasattr(type(value), "cache_clear")
    return inspect.signature(value) if is_function and callable(value) and _is_ours(value) else None


def _spelled(value):
    if (signature := _signature(value)) is None:
        return ""
    bare = [
        one.replace(annotation=one.empty, default=one.empty if one.default is one.empty else None)
        for one in signature.parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=None", "=")


def broken_names(released):
    """One line for each thing that a program written against `released` could no longer do."""
    for path, names in released.items():
        try:
            module = import_module(path)
        except ModuleNotFoundError:
            yield f"{path} is gone"
            continue
        for dotted, parameters in _with_inherited(names, released):
            name, _, member = dotted.partition(".")
            value = getattr(module, name, _GONE)
            if member and value is _GONE:
                continue
            if member:
                value = _member(value, member)
            if value is _GONE:
                yield f"{path}:{dotted} is gone"
            elif parameters:
                yield from (f"{path}:{dotted} {change}" for change in narrowed(parameters, value))


def _with_inherited(names, released):
    for dotted, parameters in names.items():
        name, _, member = dotted.partition(".")
        if member != BASES:
            yield dotted, parameters
            continue
        for path, _, base in (one.partition(":") for one in parameters.split()):
            of_base = {key: value for key, value in released.get(path, {}).items() if key.startswith(f"{base}.")}
            yield from ((name + key.removeprefix(base), "") for key, _ in _with_inherited(of_base, released))


def _parsed(parameters):
    before, star = [], False
    for word in filter(None, parameters.strip("()").split(", ")):
        if word == "/":
            before = [one.replace(kind=Parameter.POSITIONAL_ONLY) for one in before]
        elif word.startswith("**"):
            before.append(Parameter(word[2:], Parameter.VAR_KEYWORD))
        elif word.startswith("*"):
            star = True
            before += [Parameter(word[1:], Parameter.VAR_POSITIONAL)] if word[1:] else []
        else:
            kind = Parameter.KEYWORD_ONLY if star else Parameter.POSITIONAL_OR_KEYWORD
            before.append(Parameter(word.rstrip("="), kind, default=None if word.endswith("=") else Parameter.empty))
    return before


def narrowed(parameters, function):
    """How `function` fails to take a call that the stored `parameters` took."""
    if not callable(function):
        yield "can no longer be called"
        return
    before, now = _parsed(parameters), inspect.signature(function).parameters
    kinds = {one.kind for one in now.values()}
    in_order = [one.name for one in now.values() if one.kind in _BY_POSITION]
    required = set()
    for place, was in enumerate(before):
        name = in_order[place] if was.kind in _BY_POSITION and place < len(in_order) else None
        if was.kind in _BY_POSITION:
            fits = name == was.name or was.kind == was.POSITIONAL_ONLY if name else was.VAR_POSITIONAL in kinds
            if not fits:
                yield f"no longer takes {was.name} in place {place + 1}"
        elif was.kind == was.KEYWORD_ONLY:
            if not (now[was.name].kind in _BY_NAME if was.name in now else was.VAR_KEYWORD in kinds):
                yield f"no longer takes {was.name}"
        # Open keywords may be spelled out, since they were always passed on to something that named them.
        elif was.kind == was.VAR_POSITIONAL and was.kind not in kinds:
            yield f"no longer takes *{was.name}"
        if was.default is was.empty:
            required.add(name if was.kind == was.POSITIONAL_ONLY else was.name)
    was_open = any(was.kind == was.VAR_KEYWORD for was in before)
    known = {was.name for was in before}
    for one in now.values():
        is_needed = one.default is one.empty and one.kind in (*_BY_POSITION, *_BY_NAME)
        if is_needed and one.name not in required and (one.name in known or not was_open):
            yield f"now needs {one.name}"
