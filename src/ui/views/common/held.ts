import { useState } from 'react';

/** The value as it last was while not on hold. An old field is thus shown on the medium that it belongs to. */
export function useHeld<Value>(value: Value, hold: boolean): Value {
  const [held, setHeld] = useState(value);
  if (!hold && held !== value) setHeld(value);
  return hold ? held : value;
}
