from . import colours as colours
from .fault_tree_drawings import fault_tree as fault_tree
from .fmea_grids import criticality_grid as criticality_grid
from .life_data_plots import kaplan_meier as kaplan_meier
from .life_data_plots import ttt as ttt
from .life_data_plots import weibull_paper as weibull_paper
from .plot import Plot as Plot
from .state_diagrams import state_diagram as state_diagram
