// Both the page and the solvers' workers import this.

/**
 * An isolated page refuses a worker whose script is served without the isolation headers. A worker that is made from
 * a blob inherits the page's, and can then import that script.
 */
export function startWorker(script: string, throughBlob: boolean): Worker {
  if (!throughBlob) return new Worker(script, { type: 'module' });
  const code = `import ${JSON.stringify(new URL(script, import.meta.url).href)};`;
  return new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), { type: 'module' });
}
