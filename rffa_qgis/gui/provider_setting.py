"""The provider's setting, under Settings ▸ Options ▸ Processing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider

from ...core.text import tr
from ..runtime.interpreter import SETTING


@contextmanager
def python_setting(provider: QgsProcessingProvider) -> Iterator[None]:
    label = tr("Python for the solver (empty: the one that RFFA installs)")
    setting = Setting(provider.name(), SETTING, label, "", valuetype=Setting.FILE)
    setting.read()
    ProcessingConfig.settingIcons[provider.name()] = provider.icon()
    ProcessingConfig.addSetting(setting)
    yield
    ProcessingConfig.removeSetting(SETTING)
