"""Isolith turns drillhole logs into a 3D rock model, and says how uncertain its volumes are.

>>> result = isolith.model(samples, category="rock", realizations=100)
>>> result.volumes

Each function is a subcommand of the `isolith` command, with _ for - in its flags, and gives the same results.
"""

from isolith import _libraries, workflows  # noqa: F401
from isolith._cluster import ClusterError
from isolith._core import InputError
from isolith._core import version as __version__
from isolith._listener import IsolithWarning
from isolith.fitted import FittedModel, fit, load
from isolith.result import Result, Solid
from isolith.workflows import *  # noqa: F403

__all__ = ["ClusterError", "InputError", "IsolithWarning", "Result", "Solid", "__version__"]
__all__ += ["FittedModel", "fit", "load"]
__all__ += workflows.__all__
