// Where the discrete problem is not the one that was meant, whatever the medium.
import { conditionsOf } from '../../core/fem/boundaries.ts';
import { stretchOf } from '../../core/fem/cell-edges.ts';
import { fixedValue, freeNodes } from '../../core/fem/conditions.ts';
import { wellPlace } from '../../core/fem/wells.ts';
import { datumOf, USUAL_PARAMETER } from '../../core/formula/evaluate.ts';
import { numbered } from '../../core/media/paint-notes.ts';
import { whereFinite } from '../../core/shared/datum.ts';
import { driveOf } from './problem-data.ts';
import { gridGeometryOf, parameterNames, type Setup } from './setup.ts';

/** A Q1 edge has the weight kx / 3 - ky / 6 or ky / 3 - kx / 6, and one is negative past this ratio of kx and ky. */
const Q1_STRETCH = 2 + 1e-9;

function wellNotes(setup: Setup): string[] {
  const { grid } = gridGeometryOf(setup);
  const { x0, x1, y0, y1 } = freeNodes(grid, conditionsOf(setup.boundary));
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
  const { mesh, medium, direction = 0, parameters } = setup;
  const anisotropy = datumOf(setup.anisotropy, parameters);
  // A tensor that varies or is turned has a note of its own.
  const isPlain = typeof anisotropy === 'number' && datumOf(direction, parameters) === 0 && !('vertical' in medium);
  const stretch = mesh.element === 'q1' && isPlain ? stretchOf(gridGeometryOf(setup).grid, anisotropy) : 1;
  if (stretch <= Q1_STRETCH) return [];
  return [
    `Stretched Q1 cells lose the maximum principle, so u may have the wrong sign or overshoot. The cells’ shape and the ` +
      `anisotropy couple one direction ${Number(stretch.toPrecision(3))} times as strongly as the other, and the limit ` +
      'is 2. P1 elements have no such limit.',
  ];
}

/** Values that differ by less than this, or by this share, differ by rounding, as sin π does from 0. */
const SAME_VALUE = 1e-9;

function cornerNotes(setup: Setup): string[] {
  const { conditions } = driveOf(setup);
  const [width, height] = setup.mesh.size;
  const clashes = (['bottom', 'top'] as const).flatMap((level) =>
    (['left', 'right'] as const).flatMap((side) => {
      const values = [level, side].flatMap((name) => fixedValue(conditions[name]) ?? []);
      const [one, other] = values.map((value) =>
        whereFinite(value)(side === 'left' ? 0 : width, level === 'top' ? height : 0),
      );
      return Math.abs(one - other) > SAME_VALUE * Math.max(1, Math.abs(one)) ? `${level} ${side}` : [];
    }),
  );
  if (clashes.length === 0) return [];
  return [
    `Two sides fix different values at a corner (${clashes.join(', ')}). That of the left or right side holds there, ` +
      'and the flow between the two grows without limit as the mesh is refined.',
  ];
}

function parameterNotes(setup: Setup): string[] {
  const unset = parameterNames(setup).filter((name) => !Object.hasOwn(setup.parameters ?? {}, name));
  if (unset.length === 0) return [];
  return [
    `"parameters" gives no value for ${unset.join(', ')}, so ${unset.length > 1 ? 'each' : 'it'} is ${USUAL_PARAMETER}.`,
  ];
}

export const problemNotes = (setup: Setup): string[] =>
  [parameterNotes, wellNotes, cornerNotes, elementNotes].flatMap((notesOn) => notesOn(setup));
