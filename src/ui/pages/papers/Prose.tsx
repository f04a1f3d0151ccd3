/** Sets superscript characters, which differ from font to font, as superscripts, and keeps each equation on one line. */
export function Prose({ text }: { text: string }) {
  const parts = text.replaceAll(' = ', '\u00a0=\u00a0').split(/([⁰¹²³⁴-⁹⁻]+)/);
  return parts.map((part, k) => (k % 2 ? <sup key={k}>{part.normalize('NFKD')}</sup> : part));
}
