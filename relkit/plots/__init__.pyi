from . import colours as colours
from .fault_tree_drawings import fault_tree as fault_tree
from .plot import Plot as Plot
