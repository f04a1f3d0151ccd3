import type { Format } from '../contents.ts';

export const parflow: Format<Uint8Array> = {
  format: 'parflow',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
