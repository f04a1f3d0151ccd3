"""Solves the benchmark's problem with PETSc's PCBDDC on the lab's coarse squares, and prints the measurement as JSON.

It needs PETSc 3.21 or later, where one rank can hold many subdomains.
"""

import json
import resource
import sys
import time

import numpy as np
import scipy.sparse as sp
from petsc4py import PETSc

folder, ratio, primal, scaling = sys.argv[1], int(sys.argv[2]), *sys.argv[3:5]
load = np.fromfile(f"{folder}/load")
side = round(len(load) ** 0.5) + 1
alpha = np.fromfile(f"{folder}/alpha").reshape(side, side, 2)
world = PETSc.COMM_WORLD


def square(left, bottom):
    """The Neumann matrix of one coarse square on its free nodes, and their unknowns."""
    lower, upper = (alpha[bottom : bottom + ratio, left : left + ratio, half].ravel() / 2 for half in (0, 1))
    nodes = np.arange((ratio + 1) ** 2).reshape(ratio + 1, -1)
    sw, se, nw, ne = (corner.ravel() for corner in (nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, :-1], nodes[1:, 1:]))
    ends = (np.concatenate([sw, se, sw, nw]), np.concatenate([se, ne, nw, ne]))
    edges = sp.csr_matrix((np.concatenate([lower, lower, upper, upper]), ends), shape=(nodes.size, nodes.size))
    matrix = sp.diags(np.ravel((edges + edges.T).sum(1))) - edges - edges.T
    j, i = np.divmod(nodes.ravel(), ratio + 1) + np.array([[bottom], [left]])
    free = (i % side > 0) & (j % side > 0)
    return matrix.tocsr()[free][:, free], ((j - 1) * (side - 1) + i - 1)[free]


corners = [(left, bottom) for bottom in range(0, side, ratio) for left in range(0, side, ratio)]
matrices, unknowns = zip(*(square(*corner) for corner in np.array_split(corners, world.size)[world.rank]))
blocks = sp.block_diag(matrices, format="csr")
local = PETSc.Mat().createAIJ(blocks.shape, csr=(blocks.indptr, blocks.indices, blocks.data), comm=PETSc.COMM_SELF)
local.setVariableBlockSizes([len(each) for each in unknowns])

b = PETSc.Vec().createMPI(len(load))
b.array[:] = load[slice(*b.getOwnershipRange())]
numbering = PETSc.LGMap().create(np.concatenate(unknowns).astype(PETSc.IntType))
A = PETSc.Mat().create()
A.setSizes((b.getSizes(), b.getSizes()))
A.setType("is")
A.setISAllowRepeated(True)
A.setLGMap(numbering, numbering)
A.setISLocalMat(local)
A.assemble()
A.setOption(PETSc.Mat.Option.SPD, True)

options = PETSc.Options()
options["pc_bddc_use_edges"] = options["pc_bddc_use_faces"] = primal == "edges"
options["pc_bddc_use_deluxe_scaling"] = scaling == "deluxe"
options["pc_is_use_stiffness_scaling"] = scaling == "stiffness"
if primal == "adaptive":
    # PETSc states the reciprocal eigenproblem.
    options["pc_bddc_adaptive_threshold"] = 10
options.insertString(" ".join(sys.argv[5:]))

ksp = PETSc.KSP().create()
ksp.setOperators(A)
ksp.setType("cg")
ksp.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
ksp.setTolerances(rtol=1e-6, atol=0, divtol=1e30, max_it=200)
ksp.getPC().setType("bddc")
ksp.setFromOptions()

x, r = b.duplicate(), b.duplicate()
world.barrier()
began = time.perf_counter()
ksp.setUp()
ready = time.perf_counter()
ksp.solve(b, x)
done = time.perf_counter()

A.mult(x, r)
r.axpy(-1, b)
peaks = PETSc.Vec().createMPI((1, None))
peaks.array[0] = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
measurement = {
    "setup": ready - began,
    "solve": done - ready,
    "iterations": ksp.getIterationNumber(),
    "trueResidual": r.norm() / b.norm(),
    "bytes": peaks.sum(),
}
PETSc.Sys.Print(json.dumps(measurement))
