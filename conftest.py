import os

# Tests, and the kernels that nbval starts, must not write to anyone's progress.
os.environ["RELKIT_PROGRESS"] = "off"
# Two workers on two cores gain nothing from numpy's own threads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
