export const addressOf = (fragment?: string) => location.href.split('#')[0] + (fragment ? `#${fragment}` : '');

/** The browser's address, and whose turn it is to read or write it. */
export class AddressBar {
  private due?: ReturnType<typeof setTimeout>;
  private turns = 0;
  /** The fragment that was last read or written. Any other is a link on its way, whose `hashchange` has yet to fire. */
  private knownHash = location.hash;

  get isDue(): boolean {
    return this.due !== undefined;
  }

  /** Returns the test of whether this is still the latest turn, so that a slow one gives way to any later one. */
  takeTurn(): () => boolean {
    clearTimeout(this.due);
    this.due = undefined;
    const turn = ++this.turns;
    return () => turn === this.turns;
  }

  /** The next turn calls it off. */
  writeLater(write: () => void, delay: number): void {
    this.due = setTimeout(write, delay);
  }

  read(): string {
    this.knownHash = location.hash;
    return this.knownHash.slice(1);
  }

  /** Says whether it could. */
  show(fragment?: string): boolean {
    if (location.hash !== this.knownHash) return false;
    history.replaceState(null, '', addressOf(fragment));
    this.knownHash = location.hash;
    return true;
  }

  addEntry(): void {
    history.pushState(null, '', addressOf());
    this.knownHash = location.hash;
  }
}
