"""Reliability engineering for the relkit workbook. The public names are listed in `__init__.pyi`."""

import lazy_loader

__version__ = "1.1.0"

# Each name is imported on first use, so that a plain calculation doesn't wait for scipy or matplotlib.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
