"""These tests run against the installed module; scripts/test-python.sh installs it."""

from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def cases():
    return Path(__file__).parents[2] / "tests" / "cases"
