"""A dialog's advanced parameters, in a folding group for each topic of ``declare.under``.

The widgets stay Processing's own, and are only moved within its box of advanced parameters. So
running, history and pasted settings work as in any dialog.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QGroupBox, QVBoxLayout, QWidget

from ...core.text import tr
from ..common.run import Run
from ..parameters.declare import topic_of


def group_by_topic(dialog: Any, wrappers: Mapping[str, Any]) -> None:
    """Leaves the dialog plain unless it is built as we know it, which QGIS does not promise."""
    advanced = dialog.findChild(QGroupBox, "grpAdvanced")
    if advanced is None:
        return
    inside, topics = [], dict[str, list[Any]]()
    for parameter in dialog.algorithm().parameterDefinitions():
        wrapper: Any = wrappers.get(parameter.name())
        is_inside = hasattr(wrapper, "wrappedWidget") and _holds(advanced, wrapper.wrappedWidget())
        if is_inside:
            inside.append(wrapper)
        if topic := topic_of(parameter):
            if not is_inside:
                return
            topics.setdefault(topic, []).append(wrapper)
    boxes = {_add_group(advanced, topic, members): members for topic, members in topics.items()}
    # All are counted after any change, as a field that goes with its layer sends no signal.
    changed = QTimer(advanced)
    changed.setSingleShot(True)
    for box, members in {**boxes, advanced: inside}.items():
        changed.timeout.connect(partial(_count, box, box.title(), members))
    for wrapper in wrappers.values():
        wrapper.widgetValueHasChanged.connect(lambda _sender: changed.start())
    changed.start()


def _holds(box: QGroupBox, widget: QWidget | None) -> bool:
    return widget is not None and widget.parentWidget() is box


def _add_group(advanced: QGroupBox, topic: str, wrappers: list[Any]) -> QGroupBox:
    group = QgsCollapsibleGroupBoxBasic(topic, advanced)  # in one window, so the tab order stays
    column = QVBoxLayout(group)
    for wrapper in wrappers:
        for part in _parts(wrapper):
            column.addWidget(part)
            part.show()  # a folded box may have hidden it
    group.setToolTip("\n".join(each.parameterDefinition().description() for each in wrappers))
    advanced.layout().addWidget(group)
    group.setCollapsed(True)
    return group


def _parts(wrapper: Any) -> list[QWidget]:
    """Its label and its widget. A check box is both."""
    return [part for part in (wrapper.wrappedLabel(), wrapper.wrappedWidget()) if part is not None]


def _count(box: QGroupBox, title: str, wrappers: list[Any]) -> None:
    """Says in its title how many of its parameters are set, and makes their labels bold."""
    are_set = list(map(_is_set, wrappers))
    for wrapper, is_set in zip(wrappers, are_set):
        label = _parts(wrapper)[0]
        font = label.font()
        font.setBold(is_set)
        label.setFont(font)
    counted = tr("{group} ({count} set)").format(group=title, count=sum(are_set))
    box.setTitle(counted if any(are_set) else title)


def _is_set(wrapper: Any) -> bool:
    parameter, value = wrapper.parameterDefinition(), wrapper.parameterValue()
    values = {parameter.name(): None if value == [] else value}  # a choice of no fields
    run = Run(parameter.algorithm(), values, QgsProcessingContext(), QgsProcessingFeedback())
    return run.is_changed(parameter.name())
