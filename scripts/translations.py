"""Bring each i18n/rffa_*.ts up to date with the source, and compile it to a .qm."""

from __future__ import annotations

import ast
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
CONTEXT = "rffa"


def source_files() -> list[Path]:
    return sorted(path for part in ("core", "rffa_qgis") for path in (ROOT / part).rglob("*.py"))


def literals(code: str, filename: str) -> list[str]:
    """What the code passes to ``tr``, in its order. A use that cannot be translated is an error."""
    found = sorted(_uses(ast.parse(code, filename), filename, is_deferred=False))
    return [text for _, _, text in found]


def _uses(node: ast.AST, filename: str, is_deferred: bool) -> Iterator[tuple[int, int, str]]:
    if isinstance(node, ast.Call) and _is_tr(node.func):
        text = getattr(node.args[0], "value", None) if len(node.args) == 1 else None
        if not isinstance(text, str):
            raise ValueError(f"{filename}:{node.lineno}: tr takes one literal")
        if not is_deferred:
            raise ValueError(f"{filename}:{node.lineno}: tr runs on import, before any translation")
        yield node.lineno, node.col_offset, text
    elif isinstance(node, ast.expr) and _is_tr(node):
        raise ValueError(f"{filename}:{node.lineno}: tr takes one literal")
    else:
        is_function = isinstance(node, (ast.FunctionDef, ast.Lambda))
        for child in ast.iter_child_nodes(node):
            # A function's defaults and decorators run when it is defined.
            is_body = is_function and (
                isinstance(child, ast.stmt) or child is getattr(node, "body", None)
            )
            yield from _uses(child, filename, is_deferred or is_body)


def _is_tr(node: ast.expr) -> bool:
    return getattr(node, "id", getattr(node, "attr", None)) == "tr"


def sources() -> dict[str, list[str]]:
    """Every text for the user, and the files that hold it."""
    found: dict[str, list[str]] = {}
    for path in source_files():
        name = path.relative_to(ROOT).as_posix()
        for text in dict.fromkeys(literals(path.read_text(encoding="utf-8"), name)):
            found.setdefault(text, []).append(name)
    return found


def read_ts(path: Path) -> dict[str, str]:
    """The finished translations. An empty file starts a new language."""
    content = path.read_bytes()
    messages = ElementTree.fromstring(content).iter("message") if content.strip() else ()
    return {
        message.findtext("source", ""): translation.text
        for message in messages
        for translation in message.iter("translation")
        if translation.text and "type" not in translation.attrib
    }


def write_ts(path: Path, texts: dict[str, list[str]], translated: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.removeprefix("rffa_"))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text, files in texts.items():
        message = ElementTree.SubElement(context, "message")
        for name in files:
            ElementTree.SubElement(message, "location", filename=f"../{name}")
        ElementTree.SubElement(message, "source").text = text
        state = {} if text in translated else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translated.get(text)
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_bytes(f"{head}{ElementTree.tostring(root, 'unicode')}\n".encode())


def main() -> None:
    lrelease = shutil.which("lrelease") or shutil.which("lrelease-qt5")
    if lrelease is None:
        sys.exit("Qt's lrelease is missing. On Debian or Ubuntu, install qttools5-dev-tools.")
    texts = sources()
    for path in sorted((ROOT / "i18n").glob("rffa_*.ts")):
        translated = read_ts(path)
        write_ts(path, texts, translated)
        subprocess.run([lrelease, "-silent", "-nounfinished", str(path)], check=True)
        missing = [text for text in texts if text not in translated]
        for text in missing:
            print(f"{texts[text][0]}: {text!r}")
        print(f"{path.name}: {len(missing)} of {len(texts)} texts are left to translate")


if __name__ == "__main__":
    main()
