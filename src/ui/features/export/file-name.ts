/** A file name from words, safe on any system. */
export function fileName(words: (string | undefined)[], extension: string): string {
  const stems = words.map((text = '') =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 40)
      .replace(/^-|-$/g, ''),
  );
  return `${stems.filter(Boolean).join('-') || 'schwarz-lab'}.${extension}`;
}
