from . import colours as colours
from .plot import Plot as Plot
