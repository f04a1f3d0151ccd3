// Plotly reads labels as HTML. These keys may hold users' text, so they are escaped wherever they stand.
const TEXT_KEYS = new Set(['name', 'text', 'hovertext', 'ticktext']);
/** Axis titles are the project's own, and may hold markup. */
const OWN_KEYS = new Set(['title']);

const escape = (text: unknown): unknown =>
  typeof text === 'string'
    ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\n', '<br>')
    : Array.isArray(text)
      ? text.map(escape)
      : text;

/** A copy of traces or a layout in which text stays text. */
export function escaped<Value>(value: Value): Value {
  if (Array.isArray(value)) return (typeof value[0] === 'object' ? value.map(escaped) : value) as Value;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  const entries = Object.entries(value).map(([key, part]) => [
    key,
    TEXT_KEYS.has(key) ? escape(part) : OWN_KEYS.has(key) ? part : escaped(part),
  ]);
  return Object.fromEntries(entries) as Value;
}
