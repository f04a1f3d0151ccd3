// The few elements that matter in the XML of GDAL and OME. A scan takes no memory for the rest, as a parser would.

export interface Element {
  name: string;
  attribute: (key: string) => string | undefined;
  /** Up to the first child. */
  text: string;
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', quot: '"', apos: "'", amp: '&', '#181': 'µ', '#xB5': 'µ' };

export const unescaped = (text: string): string =>
  text.replace(/&(lt|gt|quot|apos|amp|#181|#xB5);/g, (_, entity: string) => ENTITIES[entity]);

/** The elements with these names, in any namespace, in the order in which they open. */
export function* elementsOf(xml: string, names: string[]): Generator<Element> {
  const pattern = new RegExp(`<(?:\\w+:)?(${names.join('|')})(\\s[^<>]*|/)?>([^<]*)`, 'g');
  for (const [, name, attributes = '', text] of xml.matchAll(pattern)) {
    const attribute = (key: string) => {
      if (!attributes.includes(key)) return undefined;
      const found = new RegExp(`\\s${key}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`).exec(attributes);
      return found ? unescaped(found[1] ?? found[2]) : undefined;
    };
    yield { name, attribute, text: unescaped(text).trim() };
  }
}
