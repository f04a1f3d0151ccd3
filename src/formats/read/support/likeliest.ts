import { likeliestFirst, type Variable } from './contents.ts';

/** The variables that come from one stored array, and the name by which that array is judged. */
export interface Family {
  name: string;
  variables: Variable[];
}

/** The order of `likeliestFirst`, keeping each family together and in its own order. */
export function likeliestFamiliesFirst(families: Family[]): Variable[] {
  const values = new Uint8Array();
  const members = new Map<Variable, Variable[]>(families.map(({ name, variables }) => [{ name, values }, variables]));
  return likeliestFirst([...members.keys()]).flatMap((head) => members.get(head) ?? []);
}
