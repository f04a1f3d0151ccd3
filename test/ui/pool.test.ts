// The pool's scheduling, with workers that answer only when told to.
import { expose } from 'comlink';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { parseSetup } from '../../src/experiment/setup/setup.ts';

let workers;
let pool;

class ScriptedWorker extends EventTarget {
  ended = false;
  deaf = false;
  job;
  inside = Object.assign(new EventTarget(), { postMessage: (data) => this.deliver(this, data) });

  constructor() {
    super();
    workers.push(this);
    const run = (request, threads) => new Promise((reply) => (this.job = { request, threads, reply }));
    expose({ run, abort: () => this.deaf || this.answer({ error: { name: 'AbortError', message: '' } }) }, this.inside);
  }

  deliver = (to, data) => queueMicrotask(() => this.ended || to.dispatchEvent(new MessageEvent('message', { data })));
  postMessage = (data) => this.deliver(this.inside, data);
  terminate = () => (this.ended = true);

  answer(reply) {
    this.job.reply({ bytes: 0, ...reply });
    this.job = undefined;
  }
}

const setup = parseSetup({});
const busy = () => workers.filter(({ job, ended }) => job && !ended);
const tasks = () => busy().map(({ job: { request } }) => request.inspection?.name ?? request.solverIndex);
const after = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

beforeEach(async () => {
  workers = [];
  vi.stubGlobal('Worker', ScriptedWorker).stubGlobal('navigator', { hardwareConcurrency: 2 });
  vi.stubGlobal('crossOriginIsolated', true).resetModules();
  pool = await import('../../src/ui/compute/requests.ts');
  vi.useFakeTimers();
});

afterEach(() => vi.useRealTimers().unstubAllGlobals());

test('for 100 ms small solves follow each other, and leave the last core to the page', async () => {
  for (const index of [0, 1, 2]) void pool.solve(setup, index);
  await after(50);
  expect(tasks()).toEqual([0]);
  workers[0].answer({});
  await after(49);
  expect(tasks()).toEqual([1]);
  await after(1);
  expect(tasks()).toEqual([1, 2]);
});

test('a spectrum gives way to a solve, and is computed afterwards', async () => {
  void pool.solve(setup, 0);
  const spectrum = pool.inspect(setup, 1, 'spectrum', { kind: 'settled' }, { priority: 'background' });
  await after();
  expect(tasks()).toEqual([0, 'spectrum']);
  void pool.solve(setup, 2);
  await after(100);
  expect(tasks()).toEqual([0, 2]);
  workers[1].answer({});
  await after();
  workers[1].answer({ value: 'values' });
  expect(await spectrum).toBe('values');
});

test('a worker that ignores an abort is ended after 400 ms', async () => {
  const controller = new AbortController();
  const outcome = pool.solve(setup, 0, { signal: controller.signal }).catch((reason) => reason);
  await after();
  workers[0].deaf = true;
  controller.abort('edited');
  expect(await outcome).toBe('edited');
  await after(399);
  expect(workers[0].ended).toBe(false);
  await after(1);
  expect([workers[0].ended, tasks()]).toEqual([true, []]);
});

test('a job is tried once more after a crash, and fails after a second', async () => {
  const outcome = pool.solve(setup, 0).catch((error) => error.message);
  for (const attempt of [0, 1]) {
    await after();
    workers[attempt].dispatchEvent(Object.assign(new Event('error'), { message: 'out of memory' }));
  }
  expect(await outcome).toContain('out of memory');
});

test('a large solve takes the free cores, and its worker is ended once idle', async () => {
  const large = parseSetup({ mesh: { cells: [512, 512] } });
  void pool.solve(large, 0);
  await after();
  expect(workers[0].job.threads).toBe(2);
  workers[0].answer({ bytes: 400e6 });
  await after(6000);
  expect(workers[0].ended).toBe(true);

  for (const index of [0, 1]) void pool.solve(large, index);
  await after();
  expect(busy().map(({ job }) => job.threads)).toEqual([1, 1]);
});

test('after a trap, a job is tried again on one thread', async () => {
  const outcome = pool.solve(parseSetup({ mesh: { cells: [512, 512] } }), 0);
  await after();
  workers[0].answer({ error: { name: 'RuntimeError', message: 'Out of bounds memory access' } });
  await after();
  expect([workers[0].ended, workers[1].job.threads]).toEqual([true, 1]);
  workers[1].answer({ value: 'solved' });
  expect(await outcome).toBe('solved');
});

test('a job that lacks memory runs once more, alone and with the other workers ended', async () => {
  const lack = { isCrowded: true, error: { name: 'InputError', message: 'Out of memory' } };
  const outcome = pool.solve(setup, 0).catch((error) => error.message);
  for (const index of [1, 2]) void pool.solve(setup, index);
  await after(100);
  workers[0].answer(lack);
  await after(1000);
  for (const worker of busy()) worker.answer({});
  await after();
  void pool.solve(setup, 1);
  await after(1000);
  expect(tasks()).toEqual([0]);
  expect(workers.filter(({ ended }) => !ended)).toHaveLength(1);
  busy()[0].answer(lack);
  expect(await outcome).toBe('Out of memory');
  await after();
  expect(tasks()).toEqual([1]);
});
