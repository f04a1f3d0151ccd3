import type { Format } from '../contents.ts';

export const npz: Format<Uint8Array> = {
  format: 'npz',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
