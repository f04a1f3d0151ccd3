// The elements of a VTK XML file. Its data is set aside before parsing: raw data is not XML, and the parser
// builds text a character at a time, which exhausts the heap on a large array.
import { InputError } from '../../../../core/shared/errors.ts';
import { ascii, concatenate, startsWith } from '../binary.ts';
import { damaged, truncated } from '../limits.ts';

export interface Element {
  tag: string;
  attributes: Partial<Record<string, string>>;
  children: Element[];
  /** The runs of text directly within it. */
  content: Uint8Array[];
}

const MOST_MARKUP = 2 ** 22;
const MOST_TAGS = 100_000;
const [OPEN, CLOSE, UNDERSCORE, SPACE] = ['<', '>', '_', ' '].map((sign) => sign.charCodeAt(0));
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Where the first `ending` from `start` on is over. */
function endOf(bytes: Uint8Array, start: number, ending: string): number {
  const first = ending.charCodeAt(0);
  const second = ending.charCodeAt(1);
  for (let at = start + 2; at < bytes.length; at++)
    if (bytes[at] === CLOSE && bytes[at - 1] === second && bytes[at - 2] === first) return at + 1;
  throw truncated('it ends within a comment or a CDATA section');
}

/** The closing tags must not make up for bytes that the last array lacks. */
function beforeClosingTags(data: Uint8Array): Uint8Array {
  const tailStart = Math.max(0, data.length - 256);
  const at = ascii(data.subarray(tailStart)).lastIndexOf('</AppendedData');
  return at < 0 ? data : data.subarray(0, tailStart + at);
}

/** The tags, with each run of text replaced by its number, and what follows the underscore of AppendedData. */
function separate(bytes: Uint8Array): { markup: string; runs: Uint8Array[]; appended?: Uint8Array } {
  const runs: Uint8Array[] = [];
  const decoder = new TextDecoder();
  let markup = '';
  const setAside = (run: Uint8Array) => {
    if (run.some((byte) => byte > SPACE)) markup += ` ${runs.push(run) - 1} `;
  };
  const nextTag = (from: number) => {
    const at = bytes.indexOf(OPEN, from);
    return at < 0 ? bytes.length : at;
  };
  for (let at = nextTag(0), tags = 0; at < bytes.length; tags++) {
    const rest = bytes.subarray(at);
    let end: number;
    if (startsWith(rest, '<!--')) end = endOf(bytes, at + 4, '-->');
    else if (startsWith(rest, '<![CDATA[')) {
      end = endOf(bytes, at + 9, ']]>');
      setAside(bytes.subarray(at + 9, end - 3));
    } else {
      const isAppended = startsWith(rest, '<AppendedData');
      // VTK leaves < and > unescaped in names, but no array's text holds either.
      const tag = rest.subarray(0, nextTag(at + 1) - at);
      end = at + (isAppended ? tag.indexOf(CLOSE) + 1 : tag.lastIndexOf(CLOSE) + 1 || tag.length);
      if (markup.length + end - at > MOST_MARKUP)
        throw new InputError('The file has more than 4 MB of XML beside its data');
      markup += decoder.decode(bytes.subarray(at, end));
      if (isAppended) {
        const start = bytes.indexOf(UNDERSCORE, end) + 1;
        if (end === at) throw truncated('it ends before its appended data');
        const closing = markup.endsWith('/>') ? '</VTKFile>' : '</AppendedData></VTKFile>';
        return { markup: markup + closing, runs, appended: beforeClosingTags(bytes.subarray(start || bytes.length)) };
      }
    }
    if (tags > MOST_TAGS) throw new InputError(`The file has more than ${MOST_TAGS} XML tags`);
    at = nextTag(end);
    setAside(bytes.subarray(end, at));
  }
  if (!/<\/VTKFile\s*>/.test(markup)) throw truncated('it ends before </VTKFile>');
  return { markup, runs };
}

/** The parser gives each node as its tag with its children, beside its attributes under ":@". */
type Parsed = Record<string, Parsed[] | string> & { ':@'?: Record<string, string> };

const unescaped = (text: string) => text.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]);

function elementOf(tag: string, attributes: Record<string, string>, nodes: Parsed[], runs: Uint8Array[]): Element {
  const entries = Object.entries(attributes).map(([key, value]) => [key, unescaped(value)] as const);
  const element: Element = { tag, attributes: Object.fromEntries(entries), children: [], content: [] };
  for (const { ':@': own = {}, ...node } of nodes) {
    const [[name, inner]] = Object.entries(node);
    if (typeof inner !== 'string') element.children.push(elementOf(name, own, inner, runs));
    else for (const number of inner.split(' ').filter(Boolean)) element.content.push(runAt(runs, number));
  }
  return element;
}

function runAt(runs: Uint8Array[], number: string): Uint8Array {
  const run = /^\d+$/.test(number) ? runs.at(Number(number)) : undefined;
  if (!run) throw damaged('its XML is not well formed');
  return run;
}

export const childrenOf = (parent: Element, tag: string): Element[] =>
  parent.children.filter((child) => child.tag === tag);

/** The text within an element, without that of its children. */
export const textOf = ({ content }: Element): Uint8Array =>
  concatenate(content.flatMap((run, k) => (k > 0 ? [Uint8Array.of(SPACE), run] : [run])));

export async function readMarkup(bytes: Uint8Array): Promise<{ root: Element; appended?: Uint8Array }> {
  const { markup, runs, appended } = separate(bytes);
  const { XMLParser } = await import('fast-xml-parser');
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
    ignorePiTags: true,
    ignoreDeclaration: true,
  });
  let document: Element;
  try {
    document = elementOf('', {}, parser.parse(markup) as Parsed[], runs);
  } catch {
    throw damaged('its XML is not well formed');
  }
  const [root] = childrenOf(document, 'VTKFile');
  if (!root) throw damaged('it has no VTKFile element');
  return { root, appended };
}
