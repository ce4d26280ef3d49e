"""Run a native parser in a child process.

A damaged workbook, model or PDF can make one abort or ask for all memory, which would take the server down with it.
"""

import contextlib
import gc
import importlib
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from tolerances.errors import InputError
from tolerances.text import Text

T = TypeVar("T")

MAX_PARSER_MEMORY = 3072 * 1024 * 1024
MAX_PARSER_SECONDS = 180

_DAMAGED = Text(
    "无法读取文件：文件已损坏，或内容范围过大。请用原软件打开后另存一份再试。",
    "The file cannot be read: it is damaged, or its contents spread too far. "
    "Open it in the program that made it and save a new copy.",
)


def isolated(parse: Callable[[bytes], T], data: bytes) -> T:
    """`parse(data)`, where `parse` is a module-level function. Any failure arrives as an InputError."""
    program = f"from {__name__} import answer; answer({parse.__module__!r}, {parse.__name__!r})"
    command = [sys.executable, "-S", "-P", "-c", program]
    search_path = os.pathsep.join([str(Path(__file__).parents[2]), *sys.path])
    environment = os.environ | {"PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"}
    try:
        child = subprocess.run(
            command, input=data, capture_output=True, env=environment, timeout=MAX_PARSER_SECONDS, check=True
        )
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired) as error:
        raise InputError(_DAMAGED, code="damaged") from error
    refusal, result = pickle.loads(child.stdout)
    if refusal:
        raise InputError(refusal[0], code=refusal[1])
    parsed: T = result
    return parsed


def answer(module: str, function: str) -> None:
    """The child's side."""
    gc.disable()
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MAX_PARSER_MEMORY, MAX_PARSER_MEMORY))
    # Parsers print warnings; they must not mix with the answer.
    with os.fdopen(os.dup(1), "wb") as channel:
        os.dup2(2, 1)
        outcome: tuple[object, object]
        parse = getattr(importlib.import_module(module), function)
        try:
            outcome = (None, parse(sys.stdin.buffer.read()))
        except InputError as error:
            outcome = ((error.text, error.code), None)
        pickler = pickle.Pickler(channel)
        # Nothing here refers to itself, so there is no need to remember every cell.
        pickler.fast = True
        pickler.dump(outcome)
    # An orderly exit would free each cell, one by one.
    os._exit(0)
