import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../cli/workspace.ts';
import { pythonEnv } from '../../scripts/python.ts';

const { lab, shell } = workspace(pythonEnv);

test.each([
  ['p1', 1],
  ['p1', 2],
  ['q1', 1],
])('SciPy and meshio read an export with %s elements and %i values a cell', (element, parts) => {
  const values = Array.from({ length: 23 * 17 * parts }, (_, k) => 1e-15 * Math.exp(3 * Math.sin(k * k)));
  const setup = {
    mesh: { cells: [23, 17], size: [3, 0.7], element },
    coarseMesh: { ratio: 4, shape: element === 'q1' ? 'squares' : 'triangles' },
    medium: { kind: 'values', values },
    view: { at: [0.7, 0.3] },
    solvers: [
      { kind: 'schwarz', name: '=κ, "one"' },
      { kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' } },
    ],
  };
  const zip = `${element}-${parts}.zip`;
  expect(lab(['export', '-', '--out', zip], setup).stderr).toBe('');
  const { stdout, stderr } = shell(`python3 "${join(import.meta.dirname, 'check_export.py')}" ${zip}`);
  expect(stdout, stderr).toBe('2\n');
});
