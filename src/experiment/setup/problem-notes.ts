// Where the discrete problem is not the one that was meant, whatever the medium.
import { boundaries, freeNodes } from '../../core/fem/boundaries.ts';
import { stretchOf } from '../../core/fem/cell-edges.ts';
import { wellPlace } from '../../core/fem/wells.ts';
import { numbered } from '../../core/media/paint-notes.ts';
import { entryOf } from '../../core/shared/options.ts';
import { gridGeometryOf, type Setup } from './setup.ts';

/** A Q1 edge has the weight kx / 3 - ky / 6 or ky / 3 - kx / 6, and one is negative past this ratio of kx and ky. */
const Q1_STRETCH = 2 + 1e-9;

function wellNotes(setup: Setup): string[] {
  const { grid } = gridGeometryOf(setup);
  const { x0, x1, y0, y1 } = freeNodes(grid, entryOf(boundaries, setup.boundary).fixed);
  const wells = setup.wells
    .map(({ at, rate }, index) => ({ index, rate, place: at.join(), node: wellPlace(grid, at) }))
    .filter(({ rate }) => rate !== 0);
  const fixed = wells.filter(({ node: [i, j] }) => i < x0 || i > x1 || j < y0 || j > y1);
  const free = wells.filter((well) => !fixed.includes(well));
  const merged = free.filter(({ place, node: [i, j] }) =>
    free.some((other) => other.place !== place && other.node[0] === i && other.node[1] === j),
  );
  const named = (some: typeof wells) =>
    numbered(
      'well',
      some.map(({ index }) => index),
    );
  const notes: string[] = [];
  if (fixed.length > 0) {
    notes.push(`A well on a fixed node of the boundary has no effect. Move ${named(fixed)} into the domain.`);
  }
  if (merged.length > 0) {
    notes.push(
      `The mesh is too coarse to part ${named(merged)}: wells on the same node merge, and their rates add up.`,
    );
  }
  return notes;
}

function elementNotes(setup: Setup): string[] {
  const stretch = stretchOf(gridGeometryOf(setup).grid, setup.anisotropy);
  if (setup.mesh.element !== 'q1' || stretch <= Q1_STRETCH) return [];
  return [
    `Stretched Q1 cells lose the maximum principle, so u may have the wrong sign or overshoot. The cells’ shape and the ` +
      `anisotropy couple one direction ${Number(stretch.toPrecision(3))} times as strongly as the other, and the limit ` +
      'is 2. P1 elements have no such limit.',
  ];
}

export const problemNotes = (setup: Setup): string[] => [...wellNotes(setup), ...elementNotes(setup)];
