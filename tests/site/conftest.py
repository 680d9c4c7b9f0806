import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

BROWSERS = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def tab():
    """An offline browser tab, as wide as a phone."""
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    assert executable, "Install Chromium, or set CHROMIUM to its path."
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=["--disable-background-networking"])
        yield browser.new_page(viewport={"width": 390, "height": 800}, offline=True)
