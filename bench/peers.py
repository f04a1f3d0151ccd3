"""Solves a system that the benchmark wrote, with one of PETSc's solvers, and prints the measurement as JSON."""

import json
import resource
import sys
import time

import numpy as np
from petsc4py import PETSc

folder, peer = sys.argv[1:3]
starts, indices = (np.memmap(f"{folder}/{name}", np.int32, "r") for name in ("starts", "indices"))
values, load = (np.memmap(f"{folder}/{name}", np.float64, "r") for name in ("values", "load"))

b = PETSc.Vec().createMPI(len(load))
first, last = b.getOwnershipRange()
b.array[:] = load[first:last]
own = slice(starts[first], starts[last])
rows = (starts[first : last + 1] - starts[first], np.array(indices[own]), np.array(values[own]))
A = PETSc.Mat().createAIJ((b.getSizes(), b.getSizes()), csr=rows)
A.setOption(PETSc.Mat.Option.SPD, True)
del starts, indices, values, load, rows

ksp = PETSc.KSP().create()
ksp.setOperators(A)
if peer == "boomeramg":
    ksp.setType("cg")
    ksp.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
    ksp.setTolerances(rtol=1e-6, atol=0, divtol=1e30, max_it=1000)
    ksp.getPC().setType("hypre")
    ksp.getPC().setHYPREType("boomeramg")
else:
    ksp.setType("preonly")
    ksp.getPC().setType("cholesky")
    ksp.getPC().setFactorSolverType("cholmod")

x, r = b.duplicate(), b.duplicate()
PETSc.COMM_WORLD.barrier()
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
