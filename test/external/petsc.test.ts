// The exported script, under mpirun, takes the lab's iteration count.
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { coarseSpaces } from '../../src/core/methods/coarse-spaces/registry.ts';
import { subdomainKinds } from '../../src/core/methods/subdomains/registry.ts';
import { followPage, workspace } from '../cli/workspace.ts';
import { stripes } from '../support/variants.ts';
import { CURRENT_PETSC, currentPetscEnv, pythonEnv } from '../../scripts/python.ts';

const schwarz = (kind, more = {}) => ({ kind: 'schwarz', coarseSpace: { kind }, ...more });
const variants = (kind, more = {}) =>
  ['additive', 'hybrid'].flatMap((correction) =>
    ['zero', 'coarse'].map((start) => schwarz(kind, { correction, start, ...more })),
  );
const cells = { subdomains: { kind: 'extended-cells', layers: 2 } };

const setups = {
  'every coarse space': {
    mesh: { cells: [64, 64] },
    solvers: coarseSpaces.map(({ kind }) =>
      schwarz(kind, kind === 'given' ? { coarseSpace: { kind, basis: stripes([64, 64]) } } : {}),
    ),
  },
  'every kind of subdomain': {
    mesh: { cells: [50, 42] },
    medium: { kind: 'log-normal', variance: 4 },
    solvers: subdomainKinds.flatMap(({ kind }) => variants('multiscale', { subdomains: { kind } })),
  },
  'real permeabilities, quadrilaterals and a flow': {
    mesh: { cells: [30, 55], size: [600, 550], element: 'q1' },
    coarseMesh: { ratio: 5, shape: 'squares' },
    medium: { kind: 'log-normal', variance: 4, correlationLength: 40 },
    boundary: { kind: 'left-to-right' },
    scale: 1e-18,
    tolerance: 1e-8,
    solvers: [schwarz('none', cells), ...variants('energy-minimising')],
  },
  'dependent coarse functions': {
    mesh: { cells: [10, 10] },
    coarseMesh: { ratio: 1 },
    medium: { kind: 'clipped', contrast: 1e4 },
    solvers: variants('geneo', { ...cells, coarseSpace: { kind: 'geneo', threshold: 0.99 } }),
  },
  'dependent coarse functions at high contrast': {
    mesh: { cells: [12, 12] },
    coarseMesh: { ratio: 1 },
    medium: { kind: 'clipped', contrast: 1e8, seed: 2 },
    solvers: [schwarz('geneo', { ...cells, coarseSpace: { kind: 'geneo', threshold: 0.99 } })],
  },
  'a coarse space of one function': { mesh: { cells: [16, 16] }, solvers: [schwarz('linear')] },
  'one subdomain, and no coarse function': {
    mesh: { cells: [8, 8] },
    coarseMesh: { ratio: 8, shape: 'squares' },
    medium: { kind: 'blank' },
    solvers: [schwarz('linear', cells)],
  },
  'a start that solves the system': {
    mesh: { cells: [8, 8] },
    coarseMesh: { ratio: 1 },
    medium: { kind: 'blank' },
    solvers: variants('linear'),
  },
};

const pythons = [
  { from: 'Debian', env: pythonEnv, isAtHand: true },
  { from: 'conda-forge', env: currentPetscEnv, isAtHand: existsSync(CURRENT_PETSC) },
];

for (const { from, env, isAtHand } of pythons)
  describe.runIf(isAtHand)(`PETSc from ${from}`, () => {
    const { lab, read, shell, write } = workspace(env);

    describe.each(Object.entries(setups))('%s', (name, setup) => {
      const folder = name.replace(/\W+/g, '-');

      test('exports', () => {
        const { status, stdout, stderr } = lab(['export', '-', '--out', folder], setup);
        expect(status, stderr).toBe(0);
        expect(/Dropped/.test(stdout) || !name.startsWith('dependent')).toBe(true);
      });

      test.each([1, 2])('on %i ranks', (ranks) => {
        const { status, stdout, stderr } = shell(`mpirun -n ${ranks} python3 ${folder}/solve_petsc.py --json`);
        expect([status, stderr], stdout).toEqual([0, '']);
        const petsc = JSON.parse(stdout);
        expect(petsc.ranks).toBe(ranks);
        JSON.parse(read(`${folder}/methods.json`)).methods.forEach(
          ({ name, residualIterations: iterations, coarseDimension, ...method }, k) => {
            const difference = Math.abs(petsc.runs[k].iterations - iterations);
            expect(difference, `${name}: ${iterations}`).toBeLessThanOrEqual(Math.max(1, 0.03 * iterations));
            expect(petsc.runs[k].trueResidual, name).toBeLessThan(1e-5);
            const sizes = coarseDimension ? read(`${folder}/${method.folder}/coarse-basis.mtx`).split('\n')[2] : '0';
            expect(parseInt(sizes)).toBe(coarseDimension);
          },
        );
      });
    });

    test('the script names what it cannot run, and reports a failure', () => {
      const others = [{ kind: 'direct' }, schwarz('linear', { correction: 'deflation' })];
      const mesh = { cells: [32, 32] };
      lab(['export', '-', '--out', 'none'], {
        mesh,
        solvers: [...others, schwarz('none', { localSolves: 'restricted' })],
      });
      expect(shell('python3 none/solve_petsc.py')).toMatchObject({
        status: 2,
        stderr: '',
        stdout: expect.stringMatching(/not run.*Schwarz only.*\n.*not run.*deflation.*\n.*not run.*restricted.*\n$/),
      });
      lab(['export', '-', '--out', 'short'], { mesh, maxIterations: 2, solvers: [schwarz('linear')] });
      expect(shell('python3 short/solve_petsc.py')).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('not converged after 2'),
      });
    });

    test('the examples in docs/export.md hold', () => {
      expect(followPage('export.md', { shell, write }, { python: true })).toBe(2);
      expect(shell('python3 bundle/solve_petsc.py -local_sub_pc_type icc -ksp_monitor').stdout).toMatch(
        /0 KSP Residual/,
      );
    });

    test.runIf(from === 'conda-forge')('a mistyped option is reported, and no other', () => {
      const { stdout } = shell('python3 bundle/solve_petsc.py -ksp_monitr');
      expect(stdout.match(/Option left.*/g)).toEqual([expect.stringContaining('ksp_monitr')]);
    });
  });
