// Debian's Python, with its SciPy, meshio and PETSc.
import { existsSync, readdirSync } from 'node:fs';

/** petsc4py looks in /usr/lib/petsc, which only the development package provides. */
function findPetsc() {
  if (process.env.PETSC_DIR || existsSync('/usr/lib/petsc') || !existsSync('/usr/lib/petscdir')) return {};
  const builds = readdirSync('/usr/lib/petscdir', { recursive: true, encoding: 'utf8' });
  return { PETSC_DIR: `/usr/lib/petscdir/${builds.find((path) => /^[^/]+\/[^/]+-real$/.test(path))}` };
}

export const pythonEnv = {
  ...process.env,
  ...findPetsc(),
  PATH: `/usr/bin:${process.env.PATH}`,
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  // Two ranks on a machine with one core, or a busy one.
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_mpi_yield_when_idle: '1',
};
