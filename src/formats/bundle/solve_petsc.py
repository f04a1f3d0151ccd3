"""Runs this folder's Schwarz methods in PETSc, with the lab's subdomains, coarse basis, start and residual rule.

    mpirun -n 2 python3 solve_petsc.py [--json] [PETSc options, such as -ksp_monitor or -local_sub_pc_type icc]

Needs petsc4py and SciPy. Exit status: 0 done, 1 a solver failed, 2 it can run none of the methods.
"""
import inspect
import json
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import petsc4py
from scipy.io import mmread

petsc4py.init([word for word in sys.argv if word != "--json"])
from petsc4py import PETSc

HERE = Path(__file__).resolve().parent
RANK, RANKS = PETSc.COMM_WORLD.rank, PETSc.COMM_WORLD.size

# Exact solves, unless the command line says otherwise. PETSc's test for a zero pivot is absolute; alpha has any scale.
EXACT = {"pc_type": "cholesky", "pc_factor_mat_ordering_type": "nd", "pc_factor_zeropivot": 0}
DEFAULTS = {prefix + key: value for prefix in ("local_sub_", "coarse_redundant_") for key, value in EXACT.items()}

# Newer versions of SciPy warn unless they are told which of their two kinds of sparse matrix to return.
AS_ARRAY = {"spmatrix": False} if "spmatrix" in inspect.signature(mmread).parameters else {}


@contextmanager
def default_options():
    """Withdraws them at the end, so that PETSc warns only of the user's own unused options."""
    options = PETSc.Options()
    unset = [name for name in DEFAULTS if name not in options]
    for name in unset:
        options[name] = DEFAULTS[name]
    yield
    for name in unset:
        del options[name]


def read(path):
    return mmread(str(HERE / path), **AS_ARRAY)


def share(count):
    """This rank's part of range(count)."""
    return slice(count * RANK // RANKS, count * (RANK + 1) // RANKS)


def distribute(matrix):
    rows = matrix.tocsr()[share(matrix.shape[0])]
    sizes = [(len(range(count)[share(count)]), count) for count in matrix.shape]
    csr = rows.indptr.astype(PETSc.IntType), rows.indices.astype(PETSc.IntType), rows.data
    return PETSc.Mat().createAIJ(sizes, csr=csr)


def read_vector(path):
    values = read(path).ravel()
    mine = values[share(values.size)]
    return PETSc.Vec().createWithArray(mine, (mine.size, values.size))


def create_pc(kind, prefix, matrix):
    pc = PETSc.PC().create()
    pc.setOptionsPrefix(prefix)
    pc.setType(kind)
    pc.setOperators(matrix)
    return pc


class Schwarz:
    """With local solves M and Q = P (P' A P)^-1 P': additive is Q + M, and hybrid is Q + (I - QA) M (I - AQ)."""

    def __init__(self, A, method):
        sets = read(method["folder"] + "/subdomains.mtx").tocsr()
        sets = [unknowns for unknowns in np.split(sets.indices, sets.indptr[1:-1]) if unknowns.size]
        mine = sets[share(len(sets))] or [[]]  # PCASM needs a subdomain on every rank, if only an empty one.
        mine = [PETSc.IS().createGeneral(np.array(unknowns, PETSc.IntType), PETSc.COMM_SELF) for unknowns in mine]
        self.local = create_pc("asm", "local_", A)
        self.local.setASMType(PETSc.PC.ASMType.BASIC)
        self.local.setASMOverlap(0)  # The sets overlap already.
        self.local.setASMLocalSubdomains(len(mine), mine)
        self.A, self.P, self.hybrid = A, None, method["correction"] == "hybrid"
        if method["coarseDimension"]:
            self.P = distribute(read(method["folder"] + "/coarse-basis.mtx").T)
            # The shift is zero, unless the functions are so nearly dependent that rounding could make P' A P singular.
            galerkin = A.ptap(self.P)
            galerkin.setDiagonal(read_vector(method["folder"] + "/coarse-shift.mtx"), PETSc.InsertMode.ADD)
            self.coarse = create_pc("redundant", "coarse_", galerkin)
            self.coarse.setFromOptions()
            self.coarse_load, self.coarse_solution = self.P.createVecRight(), self.P.createVecRight()
            self.rest = A.createVecLeft()

    def residual(self, r, z):
        self.A.mult(z, self.rest)
        self.rest.aypx(-1, r)
        return self.rest

    def add_coarse(self, r, z):
        """z += Q r."""
        self.P.multTranspose(r, self.coarse_load)
        self.coarse.apply(self.coarse_load, self.coarse_solution)
        self.P.multAdd(self.coarse_solution, z, z)

    def apply(self, _, r, z):
        if self.P and self.hybrid:
            z.set(0)
            self.add_coarse(r, z)
            self.local.apply(self.residual(r, z), z)
            self.add_coarse(self.residual(r, z), z)
        else:
            self.local.apply(r, z)
            if self.P:
                self.add_coarse(r, z)


def solve(A, magnitudes, f, method, tolerance, max_iterations):
    schwarz = Schwarz(A, method)
    start, correction = A.createVecs()
    if schwarz.P and method["start"] == "coarse":
        schwarz.add_coarse(f, start)
    r = f - A * start
    # A start that already solves the system leaves only rounding, which no step can reduce.
    if r.norm() <= min(tolerance * f.norm(), 100 * np.finfo(float).eps * (magnitudes * abs(start)).norm()):
        return {"converged": True, "iterations": 0, "trueResidual": r.norm() / (f.norm() or 1), "max": start.max()[1]}

    # Solving for the correction makes the tolerance relative to the start's residual.
    ksp = PETSc.KSP().create()
    ksp.setOperators(A)
    ksp.setType("cg")
    ksp.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
    ksp.setTolerances(rtol=tolerance, atol=0, divtol=1e14, max_it=max_iterations)
    ksp.getPC().setType("python")
    ksp.getPC().setPythonContext(schwarz)
    ksp.setFromOptions()
    ksp.solve(r, correction)
    u = start + correction
    residual = (f - A * u).norm() / r.norm()
    return {"converged": ksp.reason > 0, "iterations": ksp.its, "trueResidual": residual, "max": u.max()[1]}


def describe(run):
    if "cannotRun" in run:
        return f"not run: {run['cannotRun']}"
    outcome = "" if run["converged"] else "not converged after "
    lab = str(run["lab"])
    if run["labIterations"] > run["lab"]:
        lab += f", then on to {run['labIterations']} for the error"
    if run["labStatus"] != "converged":
        lab += f", {run['labStatus']}"
    return f"{outcome}{run['iterations']} iterations (the lab: {lab}), true residual {run['trueResidual']:.2e}"


@default_options()
def main():
    manifest = json.loads((HERE / "methods.json").read_text(encoding="utf-8"))
    matrix = read("matrix.mtx")
    A, magnitudes = distribute(matrix), distribute(abs(matrix))
    f = read_vector("load.mtx")
    runs = []
    for method in manifest["methods"]:
        # PETSc stops on the residual alone. The lab may go on from there, until the error is small too.
        by_residual = method["residualIterations"]
        run = {"name": method["name"], "lab": method["iterations"] if by_residual is None else by_residual}
        run.update(labIterations=method["iterations"], labStatus=method["status"])
        if "cannotRun" in method:
            run["cannotRun"] = method["cannotRun"]
        else:
            run.update(solve(A, magnitudes, f, method, manifest["tolerance"], manifest["maxIterations"]))
        runs.append(run)
        if RANK == 0 and "--json" not in sys.argv:
            print(f"{method['folder']}: {describe(run)}", flush=True)
    if RANK == 0 and "--json" in sys.argv:
        print(json.dumps({"ranks": RANKS, "runs": runs}), flush=True)
    outcomes = [run["converged"] for run in runs if "converged" in run]
    return 2 if not outcomes else 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
