"""Candidate projects: the chosen ones bold and named, the others dashed."""

from __future__ import annotations

from qgis.core import QgsFeature, QgsVectorLayer

from ...core import colours, schema
from ...core.text import format_number, in_words, tr
from ..styles.labelling import line_labels, point_label, text_format
from ..styles.query import has_any, matching, text_of
from ..styles.symbology import LayerStyle, line, renderer, rule, section
from .annotations import Figure, MapNode, NumberedList, Ranked, outer_ends, top_features
from .kind import Plain, PrintedKind

BUILT = '"chosen" = 1'
_WORTHWHILE = '"chosen" = 0 AND "within" > 0'
_MIDDLE = "closest_point($geometry, centroid($geometry))"


def project_styles(layer: QgsVectorLayer, _per_mm: float | None = None) -> list[LayerStyle]:
    classes = [
        (tr("Chosen"), BUILT, line(colours.GREEN, 1.8, level=3)),
        (tr("Not chosen, but useful"), _WORTHWHILE, line(colours.BLUE, 0.7, level=2)),
        (
            tr("Not chosen"),
            '"chosen" = 0 AND coalesce("within", 0) <= 0',
            line(colours.SLATE, 0.6, level=1, line_style="dash", capstyle="flat"),
        ),
    ]
    rules = [rule(*each) for each in classes if has_any(layer, each[1])]
    labels = line_labels(BUILT, _MIDDLE, point_label('"project"', text_format(9, bold=True), "2"))
    return [
        LayerStyle("projects", tr("Projects"), renderer(section(tr("Projects"), rules)), labels)
    ]


def project_figures(projects: QgsVectorLayer) -> list[Figure]:
    costs = [project["cost"] for project in matching(projects, BUILT)]
    of_all = tr("of the {count} projects are chosen").format(count=projects.featureCount())
    return [Figure(format_number(len(costs)), of_all), Figure(in_words(sum(costs)), tr("spent"))]


def project_points(projects: QgsVectorLayer) -> list[MapNode]:
    return outer_ends(sorted(projects.getFeatures(), key=lambda project: not project["chosen"]))


def best_projects(projects: QgsVectorLayer) -> NumberedList:
    """A search that ran out of time may not have valued them."""
    rows = tuple(
        Ranked(number, text_of(project["project"]), _saving_of(project), project.geometry())
        for number, project in enumerate(
            top_features(projects.getFeatures(BUILT), "within"), start=1
        )
    )
    is_valued = any(row.value for row in rows)
    return NumberedList(tr("Chosen, and what each saves") if is_valued else tr("Chosen"), rows)


def _saving_of(project: QgsFeature) -> str:
    return in_words(project["within"]) if text_of(project["within"]) else ""


KIND = PrintedKind(
    output=schema.PROJECTS,
    styles=project_styles,
    figures=project_figures,
    title=lambda _: tr("Rail projects for a budget"),
    reading=lambda: tr("The set of upgrades and new lines that was found to save most."),
    plain=Plain(
        project_points,
        "TRUE",
        lambda: tr("Projects that have no geometry to draw: {count}."),
        best_projects,
        can_crowd=False,
    ),
)
