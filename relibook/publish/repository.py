"""Which sources a build comes from: their commit, where they are published, and the links to them."""

import json
import os
import shutil
import subprocess
from importlib import metadata
from pathlib import Path
from urllib.parse import quote, urlsplit

from relibook.imprint import CONFIG, RELIBOOK, read_imprint, read_settings

#: Carries the commit from the book's folder to the build of its copy.
COMMIT_VARIABLE = "RELIBOOK_COMMIT"
#: Carries, as JSON, the notebooks that kept their stored outputs.
STORED_VARIABLE = "RELIBOOK_STORED"
UNKNOWN = "not known"


def commit_of(book: Path) -> str:
    """The book's commit; or, for a copy of relibook, the package's; or that it is not known."""
    if (book / ".git").exists() and shutil.which("git"):
        describe = ["git", "describe", "--always", "--abbrev=12", "--exclude=*", "--dirty= with uncommitted changes"]
        if commit := subprocess.run(describe, cwd=book, capture_output=True, text=True, check=False).stdout.strip():
            return commit
    origin = json.loads(metadata.distribution("relibook").read_text("direct_url.json") or "{}")
    commit = origin.get("vcs_info", {}).get("commit_id")
    is_copy = commit and read_imprint(book).title == RELIBOOK.title
    return f"{commit[:12]} (a copy, which may have been changed)" if is_copy else UNKNOWN


def settings_from_workflow(book: Path) -> bytes:
    """The text of the book's settings. In a GitHub workflow that checked the book out, it names the repository."""
    text, name = (book / CONFIG).read_bytes(), os.environ.get("GITHUB_REPOSITORY")
    checkout = Path(os.environ.get("GITHUB_WORKSPACE", book)).resolve()
    if read_imprint(book).repository or not name or not book.resolve().is_relative_to(checkout):
        return text
    repository = {
        "url": f"{os.environ.get('GITHUB_SERVER_URL', 'https://github.com')}/{name}",
        "branch": os.environ.get("GITHUB_SHA", "HEAD"),
        "path_to_book": book.resolve().relative_to(checkout).as_posix(),
    }
    return text + f"\nrepository: {json.dumps(repository)}\n".encode()


def page_links(book: Path, source: str) -> dict[str, str]:
    """The addresses of a page's source and of the page on Binder, by their labels."""
    url, settings = read_imprint(book).repository, read_settings(book).get("repository") or {}
    if not url:
        return {}
    branch = settings.get("branch") or "HEAD"
    path = quote(Path(settings.get("path_to_book", "").strip("/"), source).as_posix())
    _, host, name, *_ = urlsplit(url)
    repository = f"gh{quote(name)}" if host == "github.com" else f"git/{quote(url, safe='')}"
    # Other hosts lay out their addresses in ways of their own.
    file = f"/blob/{quote(branch)}/{path}" if "github" in host or "gitlab" in host else ""
    return {
        "Source": url + file,
        "Binder": f"https://mybinder.org/v2/{repository}/{quote(branch, safe='')}?urlpath=lab/tree/{path}",
    }
