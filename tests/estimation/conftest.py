"""The small deposit's files, in each test's own folder."""

import pytest
from other_model import write_blocks, write_points
from small_deposit import write_deposit


@pytest.fixture
def out(tmp_path):
    """Writes the drillhole tables, and gives the place for the results."""
    write_deposit(tmp_path)
    return tmp_path / "out"


@pytest.fixture
def points(tmp_path, out):
    return write_points(tmp_path)


@pytest.fixture
def blocks(tmp_path):
    return write_blocks(tmp_path)
