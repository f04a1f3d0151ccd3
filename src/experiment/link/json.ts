import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { damaged } from './envelope.ts';
import { checkLimit, LINK_LIMITS } from './limits.ts';

/** Text that deflate may refer back to. Words that are not here cost a few characters more, and nothing else. */
const dictionary = strToU8(
  '"wells":[{"at":[0.5,0.5],"rate":-1}],"anisotropy":"scale":"maxIterations":"note":"title":"name":"size":[' +
    '"boundary":{"kind":"left-to-right"},{"kind":"layers"},{"kind":"channels"},{"kind":"checkerboard"},{"kind":"blank"},' +
    '{"kind":"interior-islands"},{"kind":"diagonal-islands"},{"kind":"fine-islands"},{"kind":"clipped"},' +
    '{"kind":"log-normal","variance":"correlationLength":0.0625,"seed":{"kind":"values","values":{"count":' +
    '"palette":[1,1000000]},{"kind":"substructuring","coarseSolver":"bilinear"},{"kind":"asmg","variant":"II",' +
    '"cycle":"W"},{"kind":"amg"},{"kind":"direct"},{"kind":"auto"},{"kind":"jacobi"},{"kind":"cg"},' +
    '{"kind":"piecewise-constant"},{"kind":"aggregation"},{"kind":"gdsw"},{"kind":"geneo","threshold":' +
    '{"kind":"aggregates"},"correction":"deflation","correction":"hybrid","start":"coarse"},"tolerance":1e-8,' +
    '"paint":[{"tool":"box"},{"tool":"fill","value":"erase"},{"value":"low","repeat":true,"cells":[64,64]},' +
    '{"width":2,"cells":[128,128]}],"view":{"mesh":{"cells":[256,256],"element":"q1"},"coarseMesh":{"ratio":16,' +
    '"shape":"squares"},"medium":{"kind":"l-shapes","contrast":10000},"solvers":[{"kind":"schwarz","subdomains":' +
    '{"kind":"extended-cells","layers":1},"coarseSpace":{"kind":"none"}},{"kind":"multiscale","edges":"linear"}},' +
    '{"kind":"schwarz","coarseSpace":{"kind":"linear"}},{"kind":"schwarz"},' +
    '{"kind":"schwarz","coarseSpace":{"kind":"energy-minimising"}}]}',
);

/** Deflate expands at most 1032 times, so a slice this long cannot overshoot a limit by much. */
const SLICE = 4096;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const deflate = (bytes: Uint8Array): Uint8Array => deflateSync(bytes, { level: 9, dictionary });

/** Stops as soon as there are more than `limit` bytes. */
export function inflate(bytes: Uint8Array, limit: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate({ dictionary }, (part) => {
    parts.push(part);
    length += part.length;
  });
  try {
    for (let at = 0; at < bytes.length && length <= limit; at += SLICE) {
      stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    }
  } catch {
    throw damaged();
  }
  const whole = new Uint8Array(length);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export function packJson(value: unknown): Uint8Array {
  const bytes = strToU8(JSON.stringify(value));
  checkLimit('bytes of settings', bytes.length);
  return deflate(bytes);
}

export function unpackJson(packed: Uint8Array): unknown {
  const bytes = inflate(packed, LINK_LIMITS['bytes of settings']);
  checkLimit('bytes of settings', bytes.length);
  try {
    return JSON.parse(strFromU8(bytes));
  } catch {
    throw damaged();
  }
}
