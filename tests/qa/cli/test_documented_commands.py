"""Every command that the docs show is one that the program takes, with those options. The file examples are run."""

import argparse
import re
import shlex
import shutil
from importlib import import_module

import pytest
from django.core.management import get_commands, load_command_class

from qa.cli.commands import import_
from qa.cli.main import _own_words, main
from tests.support.imports import SAMPLES, as_xlsx, sample_rows
from tests.support.register import make_world
from tests.support.site import erect, small_storey
from tests.test_docs import PAGES, ROOT

_COMMAND = re.compile(r"(?:^ *(?:\w+=\S+ )*|[`(]|\| (?=precast)|bin/|Scripts\\)precast-qa ([^`)\n]+)", re.MULTILINE)
_TABLE_ROW = re.compile(r"^\| (`[a-z].*?) \| ", re.MULTILINE)


def shown():
    for page in PAGES:
        text = page.read_text("utf-8").replace("\\\n", " ")
        lines = _COMMAND.findall(text)
        if page.name == "commands.md":
            rows = _TABLE_ROW.findall(text)
            lines += [re.sub(r"\\\|\w+|[\[\]]", "", each) for row in rows for each in re.findall("`(.+?)`", row)]
        for line in lines:
            words = shlex.split(re.split(r" [|<>&#]", line)[0])
            if words[0] != "COMMAND":
                yield page.relative_to(ROOT).as_posix(), words


class Parser(argparse.ArgumentParser):
    def error(self, message):
        # Prose names a command without its arguments, and a synopsis has P for a port and lists alternatives.
        if not re.search("are required|not allowed with|invalid .* value: '[A-Z]+'", message):
            raise AssertionError(message)
        raise SystemExit


def test_every_command_and_option_exists():
    commands = list(shown())
    assert len(commands) > 40
    for page, (word, *arguments) in commands:
        parser = Parser(prog=f"{page}: {word}", allow_abbrev=False)
        if word in _own_words():
            import_module(f"qa.cli.commands.{_own_words()[word]}").add_arguments(parser)
        elif word not in ("help", "--version", "--help"):
            load_command_class(get_commands()[word], word).add_arguments(parser)
        unknown = {each for each in arguments if each.startswith("--")} - set(parser._option_string_actions)
        assert unknown == set(), parser.prog
        try:
            parser.parse_args(arguments)
        except SystemExit:
            continue


@pytest.mark.once
def test_the_examples_of_importing_run(db, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(import_, "open_database", lambda: None)
    monkeypatch.chdir(tmp_path)
    crew = erect(small_storey(make_world("DEMO"), walls=1))
    (tmp_path / "order.xlsx").write_bytes(as_xlsx(sample_rows("schedule.csv")))
    (tmp_path / "readings.xlsx").write_bytes(as_xlsx([["构件编号", "检查项目", "偏差"], ["1-3F-Q01", "对角线差", 1]]))
    (tmp_path / "wrench.csv").write_text(
        f"节点,螺栓号,工序,扭矩,时间\n1-3F-Q01-H1,1,初拧,114,{crew.day()} 13:00", "utf-8"
    )
    shutil.copy(SAMPLES.parent / "misread" / "ifc-part-size.ifc", "model.ifc")
    examples = [
        words
        for page, words in shown()
        if page == "docs/imports.md" and any((tmp_path / word).exists() for word in words)
    ]
    assert len(examples) >= 5
    for words in examples:
        words = [
            crew.wrench.code if before == "--wrench" else word
            for before, word in zip(["", *words], words, strict=False)
        ]
        assert main(words) == 0, capsys.readouterr().err
