"""Writes one basis in every way that NumPy and SciPy have, and prints it as JSON."""
import json
import os
import sys

import numpy as np
import scipy.io
import scipy.sparse

os.chdir(sys.argv[1])
random = np.random.default_rng(1)
nodal = (random.integers(1, 99, (3, 5, 7)) * (random.random((3, 5, 7)) < 0.4)).astype(float)
rows = nodal.reshape(3, 35)

np.save("rows.npy", rows)
np.save("columns.npy", rows.T)
np.save("nodal.npy", nodal.astype(">f4"))
np.save("nodal-fortran.npy", np.asfortranarray(nodal))
np.savez_compressed("dense.npz", basis=rows.astype(np.int64))
for kind in ("csr", "csc", "coo"):
    scipy.sparse.save_npz(f"{kind}.npz", scipy.sparse.coo_matrix(rows).asformat(kind))
scipy.io.mmwrite("sparse.mtx", scipy.sparse.csc_matrix(rows))
scipy.io.mmwrite("dense.mtx", rows)
scipy.io.mmwrite("prolongation.mtx", scipy.sparse.csr_matrix(rows.T.astype(int)))
print(json.dumps(rows.tolist()))
