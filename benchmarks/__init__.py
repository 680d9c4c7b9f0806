"""The package beside its peers: each builds and solves the same model in one run."""

import os

# A thread that waits by spinning would count as processor time.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
