import katex from 'katex';
import 'katex/dist/katex.min.css';

export const typeset = (tex: string, displayMode = false) =>
  katex.renderToString(tex, { throwOnError: false, displayMode });

export { formulaTex } from './formula-tex.ts';
