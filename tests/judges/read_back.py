"""Scores a program from an archive by its judge's rules, with none of our code.

Usage: read_back.py syzoj|cms|lemon|uoj|luogu ARCHIVE PROGRAM
"""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import yaml

Case = tuple[str, str]
Group = tuple[int, list[Case]]


def syzoj_groups(archive: zipfile.ZipFile) -> list[Group]:
    config = yaml.safe_load(archive.read("data.yml"))
    assert len(archive.namelist()) <= 100
    groups = []
    for subtask in config["subtasks"]:
        assert subtask["type"] == "min"
        cases = [
            (config["inputFile"].replace("#", case), config["outputFile"].replace("#", case))
            for case in subtask["cases"]
        ]
        groups.append((subtask["score"], cases))
    return groups


def cms_groups(archive: zipfile.ZipFile) -> list[Group]:
    config = yaml.safe_load(archive.read("leftovers/task.yaml"))
    assert config["score_type"] == "GroupMin"
    assert (config["infile"], config["outfile"]) == ("", "")
    assert (config["time_limit"], config["memory_limit"]) == (1.0, 256)
    assert archive.read("leftovers/statement/statement.pdf").startswith(b"%PDF")
    groups = []
    for score, pattern in config["score_type_parameters"]:
        cases = [
            (f"leftovers/input/input{index}.txt", f"leftovers/output/output{index}.txt")
            for index in range(config["n_input"])
            if re.match(pattern, f"{index:03}")
        ]
        assert cases, f"{pattern} matches no test"
        groups.append((score, cases))
    return groups


def lemon_groups(archive: zipfile.ZipFile) -> list[Group]:
    [task] = json.loads(archive.read("leftovers/leftovers.cdf"))["tasks"]
    groups: list[Group] = []
    for subtask in task["testCases"]:
        cases = []
        answers = iter(subtask["outputFiles"])
        for name in subtask["inputFiles"]:
            if required := re.fullmatch(r"(\d+)_lemon_SUbtaskDEPENDENCE_fLAg", name):
                cases += groups[int(required[1]) - 1][1]
            else:
                cases.append((f"leftovers/data/{name}", f"leftovers/data/{next(answers)}"))
        groups.append((subtask["fullScore"], cases))
    return groups


def uoj_groups(archive: zipfile.ZipFile) -> list[Group]:
    pairs = [line.split() for line in archive.read("problem.conf").decode().splitlines()]
    config = dict(pairs)
    assert len(config) == len(pairs), "a key is repeated"

    def name(kind: str, test: int) -> str:
        return f"{config[kind + '_pre']}{test}.{config[kind + '_suf']}"

    groups: list[Group] = []
    for subtask in range(1, int(config["n_subtasks"]) + 1):
        start = int(config.get(f"subtask_end_{subtask - 1}", 0))
        end = int(config[f"subtask_end_{subtask}"])
        cases = [(name("input", test), name("output", test)) for test in range(start + 1, end + 1)]
        if config.get(f"subtask_dependence_{subtask}") == "many":
            for key, value in config.items():
                if key.startswith(f"subtask_dependence_{subtask}_"):
                    cases += groups[int(value) - 1][1]
        groups.append((int(config[f"subtask_score_{subtask}"]), cases))
    return groups


def luogu_groups(archive: zipfile.ZipFile) -> list[Group]:
    groups: dict[int, Group] = {}
    for name, case in yaml.safe_load(archive.read("config.yml")).items():
        assert len(re.findall(r"\d+", name)) == 1
        group = groups.setdefault(case["subtaskId"], (case["score"], []))
        group[1].append((name, name.replace(".in", ".out")))
    return [groups[subtask] for subtask in sorted(groups)]


def luogu_total(script: str, passed: list[bool]) -> int:
    """Runs a scoring script, by our own reading of Luogu's manual, as Python."""
    values = {"AC": 1, "UNAC": 0}
    for subtask, status in enumerate(passed, 1):
        values |= {f"status{subtask}": status, f"time{subtask}": 1, f"memory{subtask}": 1}
    code = script.replace("@", "").replace("; then", ":").replace("\nelse\n", "\nelse:\n")
    exec(code.replace("\nfi\n", "\n"), {}, values)
    assert values["final_status"] == all(passed)
    return values["total_score"]


def main(judge: str, path: str, program: str) -> None:
    archive = zipfile.ZipFile(path)

    def passes(case: Case) -> bool:
        run = subprocess.run(
            [program], input=archive.read(case[0]), capture_output=True, check=True
        )
        return run.stdout == archive.read(case[1])

    groups = globals()[f"{judge}_groups"](archive)
    passed = [all(map(passes, cases)) for _, cases in groups]
    script = Path(path.removesuffix(".zip") + "-script.txt")
    if script.exists():
        print(luogu_total(script.read_text(), passed))
    else:
        print(sum(score for (score, _), is_won in zip(groups, passed) if is_won))


main(*sys.argv[1:])
