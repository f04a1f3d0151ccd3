import { useMethodColour } from '../../state/methods.ts';

export const Swatch = ({ method }: { method: number }) => (
  <span className="swatch" style={{ background: useMethodColour(method) }} />
);
