"""Scores a program from a SYZOJ or CMS archive by that judge's rules, with none of our code.

Usage: read_back.py syzoj|cms ARCHIVE PROGRAM
"""

import re
import subprocess
import sys
import zipfile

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


def main(judge: str, path: str, program: str) -> None:
    archive = zipfile.ZipFile(path)

    def passes(case: Case) -> bool:
        run = subprocess.run(
            [program], input=archive.read(case[0]), capture_output=True, check=True
        )
        return run.stdout == archive.read(case[1])

    groups = {"syzoj": syzoj_groups, "cms": cms_groups}[judge](archive)
    print(sum(score for score, cases in groups if all(map(passes, cases))))


main(*sys.argv[1:])
