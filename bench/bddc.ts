// BDDC beside PETSc's PCBDDC, with the same squares, constraints and scaling, and beside GenEO.
import type { SetupInput } from '../src/experiment/setup/setup.ts';
import { methods } from './cases.ts';
import { alternate, megabytes, printTable, total } from './measurement.ts';
import { handToPeers, inNode, inPcbddc } from './processes.ts';

const RATIO = 16;
const FACTORISERS = ['petsc', 'cholmod', 'mumps'];

const CASES = [
  ['clipped', 256, 'adaptive', 'deluxe'],
  ['channels', 256, 'adaptive', 'deluxe'],
  ['log-normal', 256, 'adaptive', 'deluxe'],
  ['log-normal', 256, 'edges', 'deluxe'],
  ['log-normal', 256, 'edges', 'stiffness'],
  ['log-normal', 1024, 'adaptive', 'deluxe'],
] as const;

export async function benchBddc(rounds: number, threads: number, largest: number): Promise<void> {
  const rows = [];
  for (const [kind, side, primal, scaling] of CASES.filter(([, cells]) => cells <= largest)) {
    const problem: SetupInput = {
      mesh: { cells: [side, side] },
      coarseMesh: { ratio: RATIO, shape: 'squares' },
      medium: { kind },
    };
    await handToPeers(problem);
    const { ours, geneo, ...peers } = await alternate(
      {
        ours: () => inNode({ ...problem, solvers: [{ kind: 'bddc', primal, scaling }] }, threads),
        geneo: () => inNode({ ...problem, solvers: [methods.geneo] }, threads),
        ...Object.fromEntries(FACTORISERS.map((name) => [name, () => inPcbddc(RATIO, primal, scaling, name)])),
      },
      rounds,
    );
    // The fastest of those that converge.
    const [peer] = Object.values<typeof ours>(peers).sort(
      (a, b) => Number(a.trueResidual > 1e-5) - Number(b.trueResidual > 1e-5) || total(a) - total(b),
    );
    const figures = [ours, peer, geneo].map(
      (each) => `${total(each).toFixed(2)} (${each.iterations}${each.trueResidual > 1e-5 ? ', not converged' : ''})`,
    );
    rows.push([
      `${kind}, ${side}²`,
      `${primal}, ${scaling}`,
      ...figures,
      (total(ours) / total(peer)).toFixed(2),
      megabytes(ours.bytes),
    ]);
  }
  const head = ['medium', 'constraints', 'BDDC', 'PCBDDC', 'GenEO', 'over PCBDDC', 'peak (MB)'];
  printTable('Total seconds, and iterations', head, rows);
}
