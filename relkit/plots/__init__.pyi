from . import colours as colours
from .fault_tree_drawings import fault_tree as fault_tree
from .fmea_grids import criticality_grid as criticality_grid
from .plot import Plot as Plot
from .state_diagrams import state_diagram as state_diagram
