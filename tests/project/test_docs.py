import inspect
import re

from manual import PAGES, ROOT, examples, text_of

import rffa.core

LIBRARY = text_of("library")


def test_the_librarys_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("".join(examples("library", "python")), {})
    assert rffa.core.load_plan("plan.rffa").objective == 26_800


def test_the_example_of_projects_runs():
    exec(*examples("invest", "python"), names := {})
    assert names["other"].total_cost > names["result"].plan.total_cost


def test_the_example_of_scenarios_runs():
    exec(*examples("forecast", "python"), names := {})
    assert names["study"].plan("Loops", 2045).served.sum() == 2e6


def test_the_example_of_calibration_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(*examples("calibration", "python"), names := {})
    assert (
        names["problem"].freight.train_t[0] == names["fit"].plan.problem.freight.train_t[0] > 6000
    )


def test_the_benchmarks_example_proves_its_optimum():
    exec(*examples("benchmarks", "python"), names := {})
    assert names["best"].proved


def test_every_argument_of_read_problem_is_documented():
    for name in inspect.signature(rffa.core.read_problem).parameters:
        assert f"`{name}`" in LIBRARY


def test_every_public_name_exists_and_is_documented():
    for name in rffa.core.__all__:
        assert getattr(rffa.core, name).__name__ == name
        assert f"`{name}" in LIBRARY


def test_links_lead_to_files_and_headings_that_exist():
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name} links to {file}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                assert anchor in [
                    re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
                ]


def test_every_make_command_that_is_shown_has_its_target():
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    shown = set(re.findall(r"(?:^|`)make ([\w-]+)(?=`| +#|$)", text, re.MULTILINE))
    assert shown == set(targets) - {"system"}


def test_the_files_that_the_developers_pages_name_exist():
    for page in ("architecture", "methods"):
        named = re.findall(r"`([\w/]+(?:\.py|/))`", text_of(page))
        assert named
        for name in set(named) - {"rffa/solver/"}:
            homes = ("", "core", "core/io", "core/solver", "rffa_qgis")
            assert any((ROOT / home / name).exists() for home in homes), name
