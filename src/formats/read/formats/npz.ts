// NumPy's .npz, as `savez` and `savez_compressed` write it: a zip archive of .npy files.
import { InputError } from '../../../core/shared/errors.ts';
import { likeliestFirst, type Format, type ReadContext, type Variable } from '../support/contents.ts';
import { createBudget, damaged } from '../support/limits.ts';
import { quote } from '../support/text.ts';
import { firstMemberName, membersOf, unpackMember, type Member } from '../support/zip.ts';
import { npy, readNpy, UnusableArray } from './npy.ts';

/** What `scipy.sparse.save_npz` writes: the first three, and one of the others by the kind of matrix. */
const SPARSE_PARTS = ['format', 'shape', 'data'];
const SPARSE_INDICES = ['indptr', 'row', 'coords', 'offsets'];

export function isSparseMatrix(members: Member[]): boolean {
  const has = (part: string) => members.some(({ name }) => name === `${part}.npy`);
  return SPARSE_PARTS.every(has) && SPARSE_INDICES.some(has);
}

function readMember(content: Uint8Array, name: string, context: ReadContext): Variable[] {
  if (!npy.recognises(content)) throw damaged(`${quote(name)} is not a NumPy array`);
  try {
    const variables = readNpy(content, context, name);
    if (variables[0].values.length > 1) return variables;
    context.note(`${quote(name)} is skipped: it is a single number.`);
  } catch (error) {
    if (!(error instanceof UnusableArray)) throw error;
    context.note(`${quote(name)} is skipped: ${error.message.replace(/^The array ([^:]*).*/, 'it $1')}.`);
  }
  return [];
}

export const npz: Format<Uint8Array> = {
  format: 'npz',
  label: 'NumPy archive',
  extensions: ['.npz'],
  recognises: (bytes) => firstMemberName(bytes)?.endsWith('.npy') ?? false,
  read(bytes, context) {
    const members = membersOf(bytes);
    if (isSparseMatrix(members))
      throw new InputError('The file is a SciPy sparse matrix, not a grid of values: save its toarray() as .npy');
    const spend = createBudget();
    // Of two members with one name, NumPy reads the later.
    const latest = new Map(members.map((member) => [member.name, member]));
    const variables = [...latest.values()].flatMap((member) => {
      if (!/.\.npy$/.test(member.name) || member.name.startsWith('__MACOSX/')) {
        context.note(`${quote(member.name)} is skipped: it is not a NumPy array.`);
        return [];
      }
      spend(member.size, 'The unpacked file');
      return readMember(unpackMember(bytes, member), member.name.slice(0, -'.npy'.length), context);
    });
    return likeliestFirst(variables.sort((a, b) => b.values.length - a.values.length));
  },
};
