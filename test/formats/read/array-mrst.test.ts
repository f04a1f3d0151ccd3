import { expect, test } from 'vitest';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { inGridOrder, matWorkspace } from './array-fixtures.ts';
import { read, VALUES } from './fixtures.ts';

const open = (variables) => read(matWorkspace(variables));
const first = async (variables) => (await open(variables)).variables[0];
const scaled = (factor, values = VALUES) => values.map((value) => factor * value);
const counting = (length) => Array.from({ length }, (_, k) => k + 1);
/** The nodes of a tensor grid, x fastest. */
const nodes = (xs, ys) => ({ coords: [ys.flatMap(() => xs), ys.flatMap((y) => xs.map(() => y))] });

test.each([1, 2, 3, 6])('a permeability with %i columns takes the dimensions of the grid', async (columns) => {
  const perm = counting(columns).map((k) => scaled(k));
  const contents = await open({ G: { cartDims: [3, 2, 1] }, rock: { poro: scaled(0.01), perm } });
  expect([...previewImport(contents).slice.values]).toEqual(VALUES);
  const last = columns > 1 ? `rock.perm(:,${columns})` : 'rock.perm';
  expect([...previewImport(contents, { variable: last }).slice.values]).toEqual(scaled(columns));
  expect(previewImport(contents, { variable: 'rock.poro' }).shape).toEqual([3, 2, 1]);
});

test('the columns of a tensor are named, and are not read together as a field', async () => {
  const contents = await open({ G: { cartDims: [3, 2] }, rock: { perm: [VALUES, VALUES, VALUES] } });
  expect(contents.notes.join()).toContain('Kxx, Kxy and Kyy');
  expect(() => previewImport(contents, { variable: 'rock.perm' })).toThrow(/3 values for each cell/);
});

test('layer 1 is the top', async () => {
  const contents = await open({ cartDims: [3, 1, 2], K: VALUES });
  expect([...previewImport(contents).slice.values]).toEqual([4, 55, 6, 7, 2, 30]);
});

test('removed cells are missing', async () => {
  const G = { cartDims: [3, 2], cells: { num: [4], indexMap: [1, 6, 3, 4] } };
  expect(inGridOrder(await first({ G, rock: { perm: [7, 6, 30, 4] } }))).toEqual([7, NaN, 30, 4, NaN, 6]);
});

test('ACTNUM masks the arrays of a grdecl struct, and places those of its active cells', async () => {
  const grdecl = { cartDims: [3, 2, 1], ACTNUM: [1, 0, 1, 1, 1, 1], PERMX: VALUES };
  const { variables } = await open({ grdecl, rock: { perm: [7, 30, 4, 55, 6] } });
  const masked = VALUES.with(1, NaN);
  expect(variables.map(inGridOrder)).toEqual([masked, masked]);
});

test('the nodes give the size of the cells', async () => {
  const medium = (xs) => open({ G: { cartDims: [3, 2], nodes: nodes(xs, [0, 5, 10]) }, K: VALUES });
  const even = importMedium(await medium([0, 20, 40, 60]));
  expect(even.mesh.size).toEqual([60, 10]);
  expect(even.assumed.firstRow).toBeUndefined();
  const uneven = importMedium(await medium([0, 1, 2, 60]));
  expect(uneven.mesh.size).toEqual([60, 10]);
  expect(uneven.notes.join()).toContain('mean size');
});

test('a turned grid gives no cell size', async () => {
  const coords = nodes([0, 1, 2], [0, 5, 10]).coords.toReversed();
  expect((await first({ G: { cartDims: [2, 2], nodes: { coords } }, K: counting(4) })).spacing).toBeUndefined();
});

test('the arrays of the grid are never the medium', async () => {
  const G = { cartDims: [3, 2], cells: { volumes: VALUES }, faces: { neighbors: [counting(17), counting(17)] } };
  expect((await open({ G, field: VALUES })).variables.map(({ name }) => name)).toEqual(['field']);
  await expect(open({ G })).rejects.toThrow(/no array of numbers.*MRST grid/);
});

test('each array takes the grid that lies nearest to it', async () => {
  const model = (cartDims) => ({ G: { cartDims }, rock: { perm: VALUES } });
  const { variables } = await open({ a: model([3, 2]), b: model([2, 3]) });
  expect(variables.map(({ shape }) => shape.join())).toEqual(['3,2,1', '2,3,1']);
});

test('a matrix reshaped to cartDims has its rows along x', async () => {
  const K = [VALUES.slice(0, 3), VALUES.slice(3)];
  const variable = await first({ cartDims: [3, 2], K });
  expect([variable.shape, inGridOrder(variable)]).toEqual([[3, 2, 1], VALUES]);
});

test.each([
  ['an unstructured grid', { G: { cells: { num: [12], facePos: counting(13) } } }, /not those of a Cartesian box/],
  ['a refined grid', { G: { cartDims: [4, 3], cells: { indexMap: counting(12).with(1, 1) } } }, /Cartesian box/],
  ['another grid', { G: { cartDims: [5, 5] } }, /no cartDims in the file fits/],
  ['no grid', {}, /no cartDims in the file fits/],
])('with %s, the rock needs a shape', async (_, grid, message) => {
  const contents = await open({ ...grid, rock: { perm: [counting(12), counting(12), scaled(0.1, counting(12))] } });
  expect(() => previewImport(contents)).toThrow(message);
  expect([...previewImport(contents, { shape: [4, 3] }).slice.values]).toEqual(counting(12));
});

test('a grid too large to fill is not allocated', async () => {
  const contents = await open({ G: { cartDims: [1e5, 1e5], cells: { indexMap: counting(6) } }, K: VALUES });
  expect(() => previewImport(contents)).toThrow(/200 MB/);
});
