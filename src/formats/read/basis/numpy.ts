// A basis from NumPy: an array, or a sparse matrix as `scipy.sparse.save_npz` writes it.
import { InputError } from '../../../core/shared/errors.ts';
import { readArray } from '../formats/npy.ts';
import { isSparseMatrix } from '../formats/npz.ts';
import { ascii } from '../support/binary.ts';
import { product, showShape } from '../support/contents.ts';
import { createBudget, damaged } from '../support/limits.ts';
import { membersOf, unpackMember } from '../support/zip.ts';
import { FileMatrix } from './file-matrix.ts';

/** The first axis counts the functions, unless the array is one function: a list, or an array over the nodes. */
export function readDenseBasis(bytes: Uint8Array, nodeAxes: number[]): FileMatrix {
  const { values, axes, fortran } = readArray(bytes, () => {});
  const isNodal = axes.slice(-2).join() === nodeAxes.join();
  if (axes.length > (isNodal ? 3 : 2)) {
    throw new InputError(
      `The array is ${showShape(axes.slice(0, 8))}, but functions on this mesh's nodes are ${showShape(nodeAxes)}`,
    );
  }
  const columns = isNodal ? product(nodeAxes) : (axes.at(-1) ?? 1);
  const entries = new FileMatrix(values.length / columns, columns);
  values.forEach((value, at) => {
    let index = at;
    if (fortran && value !== 0) {
      // The first axis runs fastest.
      let rest = at;
      index = axes.reduce((sum, side) => {
        const along = rest % side;
        rest = (rest - along) / side;
        return sum * side + along;
      }, 0);
    }
    entries.add(Math.floor(index / columns), index % columns, value);
  });
  return entries;
}

export function readArchivedBasis(bytes: Uint8Array, nodeAxes: number[]): FileMatrix {
  const members = membersOf(bytes);
  const spend = createBudget();
  const unpack = (part: string) => {
    const member = members.findLast(({ name }) => name === part);
    if (!member) throw damaged(`it lacks ${part}`);
    spend(member.size, 'The unpacked file');
    return unpackMember(bytes, member);
  };
  if (members.length === 1) return readDenseBasis(unpack(members[0].name), nodeAxes);
  if (!isSparseMatrix(members)) throw new InputError('The archive must hold one array, or a SciPy sparse matrix');

  const list = (part: string) => readArray(unpack(`${part}.npy`), () => {}).values;
  const format = ascii(unpack('format.npy').subarray(-12)).replaceAll('\0', '').slice(-3);
  if (!['csr', 'csc', 'coo'].includes(format))
    throw new InputError('A sparse basis must be CSR, CSC or COO: save its tocsr()');
  const [rows, columns] = list('shape');
  const entries = new FileMatrix(rows, columns);
  const data = list('data');
  if (format === 'coo') {
    const [is, js] = ['row', 'col'].map(list);
    data.forEach((value, k) => entries.add(is[k], js[k], value));
    return entries;
  }
  const [starts, indices] = ['indptr', 'indices'].map(list);
  let major = 0;
  data.forEach((value, k) => {
    while (starts[major + 1] <= k) major++;
    if (format === 'csr') entries.add(major, indices[k], value);
    else entries.add(indices[k], major, value);
  });
  return entries;
}
