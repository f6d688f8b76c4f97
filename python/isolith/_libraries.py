"""Imported first: on Windows, the compiled part finds its DLLs only in a folder that has been named."""

import importlib
import os
import sys
from pathlib import Path

if sys.platform == "win32":
    with os.add_dll_directory(str(Path(__file__).absolute().parent / "bin")):
        importlib.import_module("isolith._core")
