"""In place of QGIS, for the Pythons that no QGIS can be had for. Qt is the real one.

It has what the installer and the worker's client use. Any other name exists, and does nothing.
"""

import sys
from importlib import import_module
from types import ModuleType

from PyQt5.QtNetwork import QNetworkProxy


class _AnyName(type):
    def __call__(cls, *_arguments, **_named):
        return cls

    def __getattr__(cls, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return _AnyName(name, (), {})


class Qgis(metaclass=_AnyName):
    QGIS_VERSION_INT = 32200


class QgsProcessingFeedback:
    def __init__(self):
        self.lines, self._is_cancelled = [], False

    def cancel(self):
        self._is_cancelled = True

    def isCanceled(self):
        return self._is_cancelled

    def pushInfo(self, text):
        self.lines.append(text)
        print(text)

    pushWarning = pushConsoleInfo = pushDebugInfo = setProgressText = pushInfo

    def setProgress(self, _value):
        pass

    setCurrentStep = setProgress


class QgsSettings:
    def value(self, _key, default, type):
        return default


class QgsNetworkAccessManager:
    instance = classmethod(lambda cls: cls)
    fallbackProxy = QNetworkProxy
    useSystemProxy = bool


def _module(name, **members):
    module = sys.modules[name] = ModuleType(name)
    vars(module).update(members, __getattr__=lambda member: getattr(Qgis, member), __path__=[])


def install():
    ours = (Qgis, QgsProcessingFeedback, QgsSettings, QgsNetworkAccessManager)
    steps = {"QgsProcessingMultiStepFeedback": lambda _count, feedback: feedback}
    _module("qgis.core", **{each.__name__: each for each in ours}, **steps)
    processing = "processing", "processing.core", "processing.core.ProcessingConfig"
    for name in ("qgis", "qgis.gui", "qgis.utils", "qgis.PyQt", "osgeo", *processing):
        _module(name)
    for name in ("QtCore", "QtNetwork", "QtXml"):
        sys.modules[f"qgis.PyQt.{name}"] = import_module(f"PyQt5.{name}")
    for name in ("QtGui", "QtSvg", "QtWidgets"):  # these need a desktop's libraries
        _module(f"qgis.PyQt.{name}")
