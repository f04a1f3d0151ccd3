import { lazyModule } from '../lazy.ts';

const katex = lazyModule(() => import('./katex.ts'));

export function Formula({ tex, display }: { tex: string; display?: boolean }) {
  const { module } = katex.useModule();
  if (!module) return <span className="maths">{tex.replace(/[\\{}]/g, '')}</span>;
  return <span dangerouslySetInnerHTML={{ __html: module.typeset(tex, display) }} />;
}

/** The project's own text, with TeX between dollar signs. */
export function Typeset({ text }: { text: string }) {
  return text.split('$').map((part, k) => (k % 2 ? <Formula key={k} tex={part} /> : part));
}
