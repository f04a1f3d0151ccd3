// npm run bench -- [part ...] [--rounds 3] [--side 1024] [--medium clipped]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchBddc } from './bddc.ts';
import { MEDIA, methods, setupOf } from './cases.ts';
import { inChromium, timeSlider, timeStrokes } from './chromium.ts';
import { alternate, median, megabytes, printTable, total, type Contestant } from './measurement.ts';
import { handToPeers, inNode, inPetsc } from './processes.ts';
import { timeSweep, type SweepTime } from './sweep.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    side: { type: 'string', default: '1024' },
    medium: { type: 'string' },
  },
});
const rounds = Number(values.rounds);
const side = Number(values.side);
const THREADS = 2;

async function peers() {
  for (const medium of MEDIA.filter((name) => name === (values.medium ?? name))) {
    const on = (method: keyof typeof methods) => setupOf(medium, side, methods[method]);
    await handToPeers(on('auto'));
    // No multiscale space is robust on the clipped field: it would take thousands of iterations.
    const schwarz: Record<string, Contestant> =
      medium === 'clipped'
        ? {}
        : {
            'multiscale Schwarz, Node': () => inNode(on('multiscale'), THREADS),
            'multiscale Schwarz, Chromium': () => inChromium(on('multiscale'), THREADS),
          };
    const results = await alternate(
      {
        'BoomerAMG, 1 core': () => inPetsc('boomeramg'),
        'auto, Node': () => inNode(on('auto'), THREADS),
        'auto, Chromium': () => inChromium(on('auto'), THREADS),
        'auto, Node, 1 thread': () => inNode(on('auto'), 1),
        ...schwarz,
        'BoomerAMG, 2 ranks': () => inPetsc('boomeramg', 2),
        'direct, Node': () => inNode(on('direct'), THREADS),
        'CHOLMOD, 1 core': () => inPetsc('cholmod'),
      },
      rounds,
    );
    const rows = Object.entries(results).map(([name, result]) => [
      name,
      ...[result.setup, result.solve, total(result) / total(results['BoomerAMG, 1 core'])].map((x) => x.toFixed(2)),
      result.iterations,
      result.trueResidual.toExponential(1),
      megabytes(result.bytes),
    ]);
    const head = ['solver', 'set-up (s)', 'solve (s)', 'ratio', 'iterations', 'true residual', 'peak (MB)'];
    printTable(`${medium}, ${side}²`, head, rows);
  }
}

async function sizes() {
  const sides = [256, 1024, 2048];
  const rows = [];
  for (const [method, medium] of [
    ['auto', 'log-normal'],
    ['auto', 'fine-islands'],
    ['multiscale', 'fine-islands'],
  ] as const) {
    const contestants = sides.map((n) => [`${n}`, () => inNode(setupOf(medium, n, methods[method]), THREADS)] as const);
    const results = await alternate(Object.fromEntries(contestants), rounds);
    const each = sides.map((n) => (1e6 * total(results[n])) / (n - 1) ** 2);
    // A process inherits its parent's peak, which exceeds that of the smallest mesh.
    const peak = (n: number) => (n > sides[0] ? `, ${megabytes(results[n].bytes)} MB` : '');
    const cells = sides.map((n, k) => `${each[k].toFixed(2)} µs${peak(n)}`);
    rows.push([`${method}, ${medium}`, ...cells, (each[1] / each[0]).toFixed(2)]);
  }
  printTable('Time for each unknown, and peak memory', ['case', ...sides.map((n) => `${n}²`), '1024² over 256²'], rows);
}

async function setups() {
  const squares = { coarseMesh: { ratio: 16, shape: 'squares' } } as const;
  const pairs = [
    ['energyMinimising', 'multiscaleOnPatches', 'fine-islands', side, {}, {}],
    ['energyMinimising', 'multiscaleOnPatches', 'log-normal', side, {}, {}],
    ['geneo', 'direct', 'clipped', 256, { contrast: 1e8 }, squares],
    ['geneo', 'direct', 'log-normal', 256, { variance: 20 }, squares],
  ] as const;
  const rows = [];
  for (const [method, baseline, medium, n, options, meshes] of pairs) {
    const on = (name: keyof typeof methods) => () =>
      inNode({ ...setupOf(medium, n, methods[name], options), ...meshes }, THREADS);
    const { ours, other } = await alternate({ ours: on(method), other: on(baseline) }, rounds);
    const figures = [ours.setup, other.setup, ours.setup / other.setup].map((x) => x.toFixed(2));
    rows.push([`${method} against ${baseline}`, `${medium}, ${n}²`, ...figures, megabytes(ours.bytes)]);
  }
  printTable(
    'Set-up of the dearer coarse spaces',
    ['methods', 'medium', 'first (s)', 'second (s)', 'ratio', 'peak (MB)'],
    rows,
  );
}

async function sweep() {
  const cases = [
    ['log-normal', 1],
    ['log-normal', 2],
    ['fine-islands', 1],
    ['fine-islands', 2],
  ] as const;
  const samples = cases.map((): SweepTime[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, [medium, threads]] of cases.entries()) {
      samples[k].push(await timeSweep(setupOf(medium, side, methods.multiscale), threads));
    }
  }
  const medianOf = (k: number, key: keyof SweepTime) => median(samples[k].map((sample) => sample[key]));
  const rows = cases.map(([medium, threads], k) => {
    const seconds = medianOf(k, 'seconds');
    const bytes = medianOf(k, 'bytes');
    const stream = medianOf(k, 'stream');
    return [
      medium,
      threads,
      megabytes(bytes),
      ...[1e3 * seconds, bytes / seconds / 1e9, stream / 1e9].map((x) => x.toFixed(1)),
      ...[bytes / seconds / stream, medianOf(k + 1 - threads, 'seconds') / seconds].map((x) => x.toFixed(2)),
    ];
  });
  const head = ['medium', 'threads', 'MB', 'time (ms)', 'GB/s', 'memory GB/s', 'share', 'speed-up'];
  printTable('The local-solve sweep', head, rows);
}

async function brush() {
  const rows = [];
  for (const n of [128, 256]) {
    const { times, longestScript, longestOtherScript } = await timeStrokes(n, 9);
    const [first, all] = [0, 2].map((k) => median(times.map((stroke) => stroke[k])).toFixed(0));
    const scripts = [longestScript, longestOtherScript].map((ms) => (ms > 50 ? ms.toFixed(0) : 'at most 50'));
    rows.push([`${n}²`, first, all, ...scripts]);
  }
  printTable(
    'From a brush stroke',
    ['mesh', 'first result (ms)', 'all three (ms)', 'longest script, solving (ms)', 'afterwards (ms)'],
    rows,
  );
}

async function slider() {
  const rows = [];
  for (const alpha of [
    '10^(a sin(8pi x) sin(6pi y) / 2)',
    'if(hypot(mod(x, 1/8) - 1/16, mod(y, 1/8) - 1/16) < a/100, 1e4, 1)',
  ]) {
    for (const [name, times] of Object.entries(await timeSlider(alpha, 9))) {
      rows.push([alpha, name, ...[0, 2].map((k) => median(times.map((each) => each[k])).toFixed(0))]);
    }
  }
  printTable('A slider on a formula, at 128²', ['α', 'edit', 'first result (ms)', 'all three (ms)'], rows);
}

const parts: Record<string, () => Promise<void>> = {
  peers,
  bddc: () => benchBddc(rounds, THREADS, side),
  sizes,
  setups,
  sweep,
  brush,
  slider,
};
const unknown = positionals.find((name) => !(name in parts));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(parts).join(', ')}`);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}; medians of ${rounds} rounds`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
