// Moves values between a vector on the interface and one on all the unknowns.
import { F64s, I32s } from './support/arrays';

/** field[places] = x. */
export function placeOnInterface(from: i32, to: i32, _thread: i32, x: F64s, places: I32s, field: F64s): void {
  for (let i = from; i < to; i++) field[places[i]] = x[i];
}

/** z += weights field[places], which leaves the field zero there. */
export function takeFromInterface(
  from: i32,
  to: i32,
  _thread: i32,
  field: F64s,
  places: I32s,
  weights: F64s,
  z: F64s,
): void {
  for (let i = from; i < to; i++) {
    z[i] += weights[i] * field[places[i]];
    field[places[i]] = 0;
  }
}
