import type { Format } from '../contents.ts';

export const surfer: Format<Uint8Array> = {
  format: 'surfer',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
