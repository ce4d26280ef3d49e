import os
import shutil

import pytest


@pytest.fixture(scope="session")
def chromium(chromium):
    """The pages need no browser window, and the build without one costs less time."""
    return chromium if "CHROMIUM" in os.environ else shutil.which("chromium-headless-shell") or chromium
