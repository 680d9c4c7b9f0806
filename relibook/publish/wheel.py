"""The running package as a wheel. It is on no index, so a download or a book carries its own copy."""

import base64
import hashlib
import io
import zipfile
from importlib import metadata
from pathlib import Path

from relibook import __version__

_PACKAGE = Path(__file__).parents[1]
_LEFT_OUT = ("publish", "_book", "__main__.py")
#: The mark tells pip that this is not the whole package, which may thus replace it.
_VERSION = f"{__version__}+plain"
NAME = f"relibook-{_VERSION}-py3-none-any.whl"


def plain_wheel() -> bytes:
    """All that a notebook imports, without the command and the book."""
    modules = [path.relative_to(_PACKAGE) for path in [*sorted(_PACKAGE.rglob("*.py")), _PACKAGE / "py.typed"]]
    files = {f"relibook/{m.as_posix()}": (_PACKAGE / m).read_bytes() for m in modules if m.parts[0] not in _LEFT_OUT}
    installed = metadata.distribution("relibook")
    needs = "".join(f"Requires-Dist: {need}\n" for need in installed.requires or () if "extra" not in need)
    about = f"Metadata-Version: 2.1\nName: relibook\nVersion: {_VERSION}\nRequires-Python: >=3.11\n{needs}"
    folder = f"relibook-{_VERSION}.dist-info"
    files[f"{folder}/METADATA"] = about.encode()
    files[f"{folder}/WHEEL"] = b"Wheel-Version: 1.0\nGenerator: relibook\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    files[f"{folder}/LICENSE"] = (installed.read_text("licenses/LICENSE") or "").encode()
    record = "".join(f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{folder}/RECORD"] = f"{record}{folder}/RECORD,,\n".encode()
    wheel = io.BytesIO()
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel.getvalue()


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def write_binder(folder: Path) -> None:
    """Make the folder from which Binder sets up a book's Python."""
    folder.mkdir()
    (folder / NAME).write_bytes(plain_wheel())
    (folder / "requirements.txt").write_text(f"./{folder.name}/{NAME}\n")
    (folder / "runtime.txt").write_text("python-3.11\n")
