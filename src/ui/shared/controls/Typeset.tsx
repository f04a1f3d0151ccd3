import { useMemo } from 'react';
import type { Tree } from '../../../core/formula/parse.ts';
import { lazyModule } from '../lazy.ts';

const katex = lazyModule(() => import('./katex.ts'));

export function Maths({ tex, display }: { tex: string; display?: boolean }) {
  const { module } = katex.useModule();
  if (!module) return <span className="maths">{tex.replace(/[\\{}]/g, '')}</span>;
  return <span dangerouslySetInnerHTML={{ __html: module.typeset(tex, display) }} />;
}

/** A user's formulas, after a symbol of the project's own. */
export function TypesetFormula({ trees, symbol }: { trees: Tree[]; symbol?: string }) {
  const { module } = katex.useModule();
  const html = useMemo(
    () => module?.typeset((symbol ? `${symbol} = ` : '') + module.formulaTex(trees)),
    [module, trees, symbol],
  );
  return html && <span dangerouslySetInnerHTML={{ __html: html }} />;
}

/** The project's own text, with TeX between dollar signs. */
export function Typeset({ text }: { text: string }) {
  return text.split('$').map((part, k) => (k % 2 ? <Maths key={k} tex={part} /> : part));
}
