// The notes of a deck. Only the first few dozen are shown, so doubts come before what went as the deck says.

const MOST_KEPT = 100;

export class DeckNotes {
  private readonly doubts = new Set<string>();
  private readonly facts = new Set<string>();

  /** Something is left out or assumed. */
  warn(text: string): void {
    if (this.doubts.size < MOST_KEPT) this.doubts.add(text);
  }

  tell(text: string): void {
    if (this.facts.size < MOST_KEPT) this.facts.add(text);
  }

  get all(): string[] {
    return [...this.doubts, ...this.facts];
  }
}
