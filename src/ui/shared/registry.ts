/** What the entries of all the page's registries have in common. Ids travel in links, so they never change. */
export interface Entry {
  id: string;
  label: string;
}

export const entryOrFirst = <Item extends Entry>(entries: readonly Item[], id: string): Item =>
  entries.find((entry) => entry.id === id) ?? entries[0];
