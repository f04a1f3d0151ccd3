// The arrays of any HDF5 or NetCDF-4 file. As in NumPy, the last axis is x.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, type ReadContext, type Variable } from '../contents.ts';
import { likeliestFamiliesFirst } from '../likeliest.ts';
import { MAX_PARTS } from '../limits.ts';
import { MAX_DEPTH } from '../matlab/workspace.ts';
import { quote } from '../text.ts';
import { NOWHERE } from './cursor.ts';
import { dimensionAt, isCoordinate, unpacked, withCoordinates, type Dimension } from './netcdf.ts';
import { Hdf5Object } from './objects.ts';
import { readOrSkip, readStored } from './values.ts';

interface Dataset {
  path: string;
  object: Hdf5Object;
  dimension?: Dimension;
}

const lastPart = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** By address, so that an array with two names is read once and a group within itself is left. */
function datasetsUnder(root: Hdf5Object, { note }: ReadContext): Map<number, Dataset> {
  const datasets = new Map<number, Dataset>();
  const seen = new Set([root.file.root]);
  const walk = (group: Hdf5Object, prefix: string, depth: number): void => {
    for (const { name, address } of group.links()) {
      const path = prefix + name;
      if (address === NOWHERE) note(`${quote(path)} is skipped: it is a link.`);
      if (address === NOWHERE || seen.has(address)) continue;
      if (seen.add(address).size > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} arrays`);
      const object = new Hdf5Object(root.file, address);
      if (object.isDataset) datasets.set(address, { path, object });
      else if (depth < MAX_DEPTH) walk(object, `${path}/`, depth + 1);
      else note(`${quote(path)} is skipped: it is nested too deeply.`);
    }
  };
  walk(root, '', 0);
  return datasets;
}

function dimensionsOf(object: Hdf5Object, datasets: Map<number, Dataset>): (Dimension | undefined)[] {
  return object.elements('DIMENSION_LIST').map((scales) => {
    const scale = scales.left > 0 ? datasets.get(scales.address()) : undefined;
    if (!scale) return undefined;
    const name = lastPart(scale.path);
    readOrSkip(
      () => (scale.dimension ??= dimensionAt(scale.object, name)),
      () => (scale.dimension = { name }),
    );
    return scale.dimension;
  });
}

function variablesIn(
  { path: name, object }: Dataset,
  datasets: Map<number, Dataset>,
  context: ReadContext,
): Variable[] {
  const { axes } = object;
  if (!(product(axes) > 1) || isCoordinate(object) || object.datatype.kind === 'references') return [];
  const kept = [...axes.keys()].filter((axis) => axes.length <= 3 || axes[axis] > 1).toReversed();
  if (kept.length > 3) {
    context.note(`${quote(name)} is skipped: it has more than three axes.`);
    return [];
  }
  const values = unpacked(object, readStored(object, name), name, context);
  if (axes.includes(values.length)) return [{ name, values }];
  const [nx, ny, nz = 1] = kept.map((axis) => axes[axis]);
  const variable: Variable = { name, values, shape: [nx, ny, nz] };
  const listed = dimensionsOf(object, datasets);
  const dimensions = kept.flatMap((axis) => listed[axis] ?? []);
  if (dimensions.length === kept.length) return [withCoordinates(variable, dimensions, context)];
  context.note(`The shape of ${quote(name)} is (${axes.join(', ')}); its last axis is taken as x.`);
  return [variable];
}

export function readPlainGroup(root: Hdf5Object, context: ReadContext): Variable[] {
  const datasets = datasetsUnder(root, context);
  const variables: Variable[] = [];
  for (const dataset of datasets.values()) {
    readOrSkip(
      () => variables.push(...variablesIn(dataset, datasets, context)),
      (reason) => context.note(`${quote(dataset.path)} is skipped: ${reason}.`),
    );
  }
  variables.sort((a, b) => b.values.length - a.values.length);
  return likeliestFamiliesFirst(
    variables.map((variable) => ({ name: variable.name.replaceAll('/', '.'), variables: [variable] })),
  );
}
