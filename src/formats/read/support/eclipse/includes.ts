// Finding the files that an Eclipse deck includes.
import { InputError } from '../../../../core/shared/errors.ts';
import type { ReadOptions } from '../contents.ts';
import { createBudget, MAX_PARTS } from '../limits.ts';
import { decodeText, looksBinary } from '../text.ts';
import type { DeckNotes } from './notes.ts';

const MOST_INCLUDES = 1000;
const MAX_DEPTH = 16;
const LONGEST_PATH = 4096;

/** A long path is told by its end. */
export const quotePath = (path: string): string => JSON.stringify(path.length > 60 ? `…${path.slice(-60)}` : path);

export class Includes {
  /** Whether a file was not at hand. */
  incomplete = false;
  private readonly aliases = new Map<string, string>();
  /** The files being read, outermost first. */
  private readonly open: string[] = [];
  private readonly pathOf = new WeakMap<Uint8Array, string>();
  private readonly spend = createBudget();
  private count = 0;
  private readonly notes: DeckNotes;
  private readonly load: ReadOptions['include'];

  constructor(notes: DeckNotes, load: ReadOptions['include']) {
    this.notes = notes;
    this.load = load;
  }

  /** A record of PATHS. As in OPM, an alias keeps its first meaning. */
  addAlias([alias, folder = '']: string[]): void {
    if (!this.aliases.has(alias)) this.aliases.set(alias, folder.slice(0, LONGEST_PATH));
    if (this.aliases.size > MAX_PARTS) throw new InputError(`PATHS has more than ${MAX_PARTS} aliases`);
  }

  private expand(path: string): string {
    return path
      .slice(0, LONGEST_PATH)
      .replace(/\$([\w-]+)/, (written, alias: string) => this.aliases.get(alias) ?? written)
      .replaceAll('\\', '/')
      .replace(/^(\.\/+)+/, '');
  }

  /** A path starts at the main deck's folder, even in an included file. That file's own folder is a last resort. */
  private find(path: string): { path: string; bytes: Uint8Array } | undefined {
    const bytes = this.load?.(path);
    if (bytes) return { path, bytes };
    const parent = this.open.at(-1) ?? '';
    const beside = parent.slice(0, parent.lastIndexOf('/') + 1) + path;
    const found = beside === path || path.startsWith('/') ? undefined : this.load?.(beside);
    if (!found) return undefined;
    this.notes.warn(`INCLUDE ${quotePath(path)} is not in the deck's folder: ${quotePath(beside)} is taken.`);
    return { path: beside, bytes: found };
  }

  private reportMissing(path: string): void {
    this.incomplete = true;
    const cause = path.includes('$') ? 'PATHS does not define its alias' : 'that file is not at hand';
    this.notes.warn(`INCLUDE ${quotePath(path)} is not applied: ${cause}. It may set or change the permeability.`);
  }

  /** Passes the file's text to `read`, or reports that it is not at hand. */
  follow(written: string, read: (text: string) => void): void {
    const wanted = this.expand(written);
    if (this.open.length >= MAX_DEPTH || ++this.count > MOST_INCLUDES)
      throw new InputError(`There are too many INCLUDE files at ${quotePath(wanted)}: one may include itself`);
    const found = this.find(wanted);
    if (!found) return this.reportMissing(wanted);
    const { path, bytes } = found;
    this.spend(bytes.length, 'With its INCLUDE files, the file');
    // The page knows files only by their names, so it cannot tell a/perm.inc from b/perm.inc.
    const earlier = this.pathOf.get(bytes) ?? path;
    if (earlier.toLowerCase() !== path.toLowerCase())
      this.notes.warn(`One file is read for both INCLUDE ${quotePath(earlier)} and ${quotePath(path)}.`);
    this.pathOf.set(bytes, path);
    this.notes.tell(`INCLUDE ${quotePath(path)} is applied.`);
    this.open.push(path);
    try {
      const text = decodeText(bytes);
      if (looksBinary(text)) throw new InputError('The file is not text');
      read(text);
    } catch (error) {
      const isPlaced = !(error instanceof InputError) || error.message.includes('INCLUDE "');
      throw isPlaced ? error : new InputError(`${error.message} (in INCLUDE ${quotePath(path)})`);
    } finally {
      this.open.pop();
    }
  }
}
