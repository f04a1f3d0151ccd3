// The Pythons that the tests and benchmarks compare with.
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** petsc4py looks in /usr/lib/petsc, which only the development package provides. */
function findPetsc() {
  if (process.env.PETSC_DIR || existsSync('/usr/lib/petsc') || !existsSync('/usr/lib/petscdir')) return {};
  const builds = readdirSync('/usr/lib/petscdir', { recursive: true, encoding: 'utf8' });
  return { PETSC_DIR: `/usr/lib/petscdir/${builds.find((path) => /^[^/]+\/[^/]+-real$/.test(path))}` };
}

const MPI = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  // Two ranks on a machine with one core, or a busy one.
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
  OMPI_MCA_mpi_yield_when_idle: '1',
  // The ranks share memory, and need no network.
  OMPI_MCA_btl: '^tcp',
};

/** Debian's, with its SciPy, meshio and PETSc. */
export const pythonEnv = { ...process.env, ...MPI, ...findPetsc(), PATH: `/usr/bin:${process.env.PATH}` };

/** Where .ci/run puts conda-forge's current petsc4py and SciPy. */
export const CURRENT_PETSC = process.env.CURRENT_PETSC ?? join(homedir(), '.cache/schwarz-lab/petsc');

export const currentPetscEnv = {
  ...process.env,
  ...MPI,
  PETSC_DIR: undefined,
  PATH: `${CURRENT_PETSC}/bin:${process.env.PATH}`,
};
