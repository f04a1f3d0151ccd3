// The conditions, taken at the boundary's nodes. Like the load, their integrals are by the trapezoidal rule.
import { pointOf, type Mesh } from '../mesh/mesh.ts';
import { checked, whereFinite, type Datum } from '../shared/datum.ts';
import { InputError } from '../shared/errors.ts';
import type { Range } from '../shared/range.ts';
import { TRANSFER_RANGE } from './boundaries.ts';
import { fixedValue, type Conditions } from './conditions.ts';

/** A part of the boundary that is not fixed. At each node, `given` + `transfer` (`outside` - u) flows in. */
export interface OpenPart {
  name: string;
  nodes: Int32Array;
  given: Float64Array;
  transfer: Float64Array;
  outside: Float64Array;
}

export interface BoundaryTerms {
  /** u at each fixed node. */
  fixed: Map<number, number>;
  open: OpenPart[];
}

/** The nodes of a part, each with the integral of its hat along that part. */
export function lengthsAlong(mesh: Mesh, name: string): { nodes: Int32Array; lengths: Float64Array } {
  const nodes = mesh.boundary(name);
  const places = new Map(Array.from(nodes, (node, k) => [node, k]));
  const lengths = new Float64Array(nodes.length);
  nodes.forEach((node, k) => {
    // An edge of the boundary belongs to one element only.
    const shared = new Map<number, number>();
    mesh.forEachElementAround(node, (element) => {
      for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
        const other = mesh.elementNode(element, corner);
        if (other !== node && places.has(other)) shared.set(other, (shared.get(other) ?? 0) + 1);
      }
    });
    for (const [other, count] of shared) {
      const steps = mesh.spacing.map(
        (unit, axis) => unit * (mesh.coordinate(other, axis) - mesh.coordinate(node, axis)),
      );
      if (count === 1) lengths[k] += Math.hypot(...steps) / 2;
    }
  });
  return { nodes, lengths };
}

function fixedValuesOf(mesh: Mesh, conditions: Conditions): Map<number, number> {
  const fixed = new Map<number, number>();
  for (const name of mesh.boundaryNames.toReversed()) {
    const value = fixedValue(conditions[name]);
    if (value === undefined) continue;
    const valueAt = checked(value, `The value on the ${name}`);
    for (const node of mesh.boundary(name)) if (!fixed.has(node)) fixed.set(node, valueAt(...pointOf(mesh, node)));
  }
  return fixed;
}

export function boundaryTerms(mesh: Mesh, conditions: Conditions): BoundaryTerms {
  const unknown = Object.keys(conditions).find((name) => !mesh.boundaryNames.includes(name));
  if (unknown !== undefined) throw new InputError(`The mesh has no boundary called "${unknown}"`);
  const fixed = fixedValuesOf(mesh, conditions);
  const open = mesh.boundaryNames.flatMap((name): OpenPart[] => {
    const condition = conditions[name];
    if (!condition || fixedValue(condition) !== undefined) return [];
    const { nodes, lengths } = lengthsAlong(mesh, name);
    // At a fixed node these data change no unknown, so they may be singular there.
    const atNodes = (noun: string, datum: Datum = 0, limits?: Range) => {
      const strict = checked(datum, `The ${noun} on the ${name}`, limits);
      const lenient = whereFinite(datum);
      return Float64Array.from(nodes, (node) => (fixed.has(node) ? lenient : strict)(...pointOf(mesh, node)));
    };
    const integrated = (values: Float64Array) => values.map((value, k) => value * lengths[k]);
    const given = integrated(atNodes('flux', condition.flux));
    const transfer = integrated(atNodes('transfer', condition.transfer, TRANSFER_RANGE));
    return [{ name, nodes, given, transfer, outside: atNodes('value', condition.value) }];
  });
  return { fixed, open };
}

/** Calls `visit` with each conductance that Robin's conditions put between a node and the outside. */
export function forEachTransfer(open: OpenPart[], visit: (node: number, weight: number) => unknown): void {
  for (const { nodes, transfer } of open) transfer.forEach((weight, k) => weight > 0 && visit(nodes[k], weight));
}
