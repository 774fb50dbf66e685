"""Running the plugin's algorithms in real QGIS, and making layers for them."""

from pathlib import Path

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from rffa.rffa_qgis.common.compat import is_null, new_field


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.infos, self.warnings = [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatal=False):
        self.warnings.append(text)

    def __contains__(self, words):
        return any(words in line for line in self.infos + self.warnings)


def run(algorithm, log=None, **parameters):
    """The results; an output given as "memory:" comes back as a layer."""
    import processing  # importable only once the qgis_processing fixture has run

    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    feedback = Log() if log is None else log
    return processing.run(f"rffa:{algorithm}", parameters, context=context, feedback=feedback)


def layer(kind, names, records, crs="EPSG:4326", name="layer"):
    """A memory layer. Unless the kind is "None", each record starts with its WKT."""
    result = QgsVectorLayer(f"{kind}?crs={crs}", name, "memory")
    values = [record if kind == "None" else record[1:] for record in records]
    columns = zip(*values) if values else [[""] for _ in names.split()]
    kinds = [{type(value) for value in column} for column in columns]
    codes = ["U" if str in found else "f" if float in found else "i" for found in kinds]
    result.dataProvider().addAttributes([new_field(*field) for field in zip(names.split(), codes)])
    result.updateFields()
    for record, attributes in zip(records, values):
        feature = QgsFeature(result.fields())
        feature.setAttributes(list(attributes))
        if kind != "None" and record[0]:
            feature.setGeometry(QgsGeometry.fromWkt(record[0]))
        assert result.dataProvider().addFeature(feature)
    return result


def saved(source, path, table=""):
    """Writes a layer to a file, beside the tables that it has, and returns how to open it."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(Path(path).suffix[1:])
    options.layerName = table
    if Path(path).exists():
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    transforms = QgsProject.instance().transformContext()
    error, reason, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        source, str(path), transforms, options
    )
    assert error == QgsVectorFileWriter.WriterError.NoError, reason
    return f"{path}|layername={table}" if table else str(path)


def rows(source):
    """A layer's or a file's features as dicts, with None for NULL and WKT under "wkt"."""
    opened = source if isinstance(source, QgsVectorLayer) else QgsVectorLayer(str(source))
    assert opened.isValid()
    names = opened.fields().names()
    return [
        {
            **{
                name: None if is_null(value) else value
                for name, value in zip(names, f.attributes())
            },
            "wkt": f.geometry().asWkt(6),
        }
        for f in opened.getFeatures()
    ]


def diamond(**changes):
    """The parameters of a small case. A–B–D is the short way, but B–D holds only 100 t.

    The optimum sends A's 80 t round by C, and B's 60 t straight: 80 × 260 + 60 × 100 tonne-km.
    """
    lines = [
        ("LINESTRING(0 0, 1 0)", "A", "B", 100.0, 500.0),
        ("LINESTRING(1 0, 2 0)", "B", "D", 100.0, 100.0),
        ("LINESTRING(0 0, 1 -0.6)", "A", "C", 130.0, 500.0),
        ("LINESTRING(1 -0.6, 2 0)", "C", "D", 130.0, 500.0),
    ]
    stations = [
        ("POINT(0 0)", "A", "Alder"),
        ("POINT(1 0)", "B", "Birch"),
        ("POINT(1 -0.6)", "C", "Cedar"),
        ("POINT(2 0)", "D", "Dogwood"),
    ]
    return {
        "LINES": layer("LineString", "start end km capacity", lines, name="lines"),
        "FROM_FIELD": "start",
        "TO_FIELD": "end",
        "LENGTH_FIELD": "km",
        "STATIONS": layer("Point", "id name", stations, name="stations"),
        "DEMAND": demand(("A", "D", 80), ("B", "D", 60)),
        "FLOWS": "memory:",
        **changes,
    }


def demand(*records):
    return layer("None", "origin destination volume", records, name="demand")
