// Both the page and the solvers' workers import this.

/** WebKit checks the headers of a static import too. A dynamic one ends later, so early messages are held for it. */
const importing = (address: string) => `
const held = [];
const hold = (event) => (event.stopImmediatePropagation(), held.push(event.data));
addEventListener('message', hold);
import(${JSON.stringify(address)}).then(() => {
  removeEventListener('message', hold);
  for (const data of held.splice(0)) dispatchEvent(new MessageEvent('message', { data }));
}, (error) => reportError(error));`;

/**
 * An isolated page refuses a worker whose script is served without the isolation headers. A worker that is made from
 * a blob inherits the page's, and can then import that script.
 */
export function startWorker(script: string, throughBlob: boolean): Worker {
  if (!throughBlob) return new Worker(script, { type: 'module' });
  const code = importing(new URL(script, import.meta.url).href);
  return new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), { type: 'module' });
}
