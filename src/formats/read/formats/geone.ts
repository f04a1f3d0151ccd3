import type { Format } from '../contents.ts';

export const geone: Format<string> = {
  format: 'geone',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
