import { describe, expect, test } from 'vitest';
import { createRandom } from '../../src/core/shared/random.ts';
import { refusalOf } from '../../src/experiment/setup/methods.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { judge } from '../../src/papers/judge.ts';
import { showAmount, typeset } from '../../src/papers/cells/notation.ts';
import { Notebook } from '../../src/papers/notebook.ts';
import { findTables, tables } from '../../src/papers/registry.ts';
import { experimentOf } from '../../src/papers/report.ts';
import { COUNT, times } from '../../src/papers/cells/rules.ts';
import { ofHundred, oneDraw, samplingFactor, studentT, summarise } from '../../src/papers/cells/sampling.ts';
import type { Cell } from '../../src/papers/cells/table.ts';

const cellOf = (value: number, rest: Partial<Cell> = {}): Cell => ({
  ...tables[0].cells[0],
  measure: 'iterations',
  tolerance: COUNT,
  printed: { value, text: String(value) },
  ...rest,
});
const amounts = (values: number[]) => values.map((value) => ({ value }));
const verdictOf = (cell: Cell, ...values: number[]) => judge(cell, amounts(values)).verdict;

describe('verdicts', () => {
  test('a count may be off by 1, or by 4%', () => {
    expect([18, 19, 21, 22].map((ours) => verdictOf(cellOf(20), ours))).toEqual([
      'differs',
      'agrees',
      'agrees',
      'differs',
    ]);
    expect([95, 96, 104, 105].map((ours) => verdictOf(cellOf(100), ours))).toEqual([
      'differs',
      'agrees',
      'agrees',
      'differs',
    ]);
  });

  test('a known difference excuses only values inside its limits', () => {
    const cell = cellOf(30, { known: { reason: 'A factor.', limits: times(1.3, 1.4) } });
    expect([30, 35, 40, 50].map((ours) => verdictOf(cell, ours))).toEqual(['agrees', 'differs', 'known', 'differs']);
  });

  test('a printed bound asks only for a value above it', () => {
    const cell = cellOf(200, { printed: { value: 200, atLeast: true, text: '>200' } });
    expect([150, 900].map((ours) => verdictOf(cell, ours))).toEqual(['differs', 'agrees']);
  });

  test('a failed run differs, whatever its count, and a time is not judged', () => {
    expect(judge(cellOf(20), [{ value: 20, failure: 'It diverged.' }])).toMatchObject({
      verdict: 'differs',
      failed: true,
    });
    expect(verdictOf(cellOf(20, { tolerance: undefined }), 1)).toBe('history');
  });

  test('only scatter widens the rule, and less so against a printed mean', () => {
    expect(verdictOf(cellOf(50, { sampling: oneDraw }), 40, 40, 40, 40, 40)).toBe('differs');
    expect(verdictOf(cellOf(50, { sampling: oneDraw }), 36, 38, 40, 42, 44)).toBe('spread');
    expect(verdictOf(cellOf(50, { sampling: ofHundred('mean') }), 36, 38, 40, 42, 44)).toBe('differs');
  });
});

describe('sampling', () => {
  test('Student’s t matches its table', () => {
    const known = { 2: 4.303, 5: 2.571, 9: 2.262, 29: 2.045, 99: 1.984 };
    for (const [freedom, t] of Object.entries(known)) expect(studentT(Number(freedom))).toBeCloseTo(t, 2);
  });

  test.each([
    [oneDraw, 3],
    [oneDraw, 5],
    [ofHundred('median'), 10],
    [ofHundred('mean'), 10],
    [ofHundred('greatest'), 100],
  ])('two samples of one distribution fall within the spread about 19 times in 20 (%#)', (sampling, ours) => {
    const random = createRandom(7);
    const sample = (size: number) => Array.from({ length: size }, () => Math.exp(0.2 * random.normal()));
    const statistic = (values: number[]) => summarise(amounts(values), sampling.statistic).value;
    const trials = Array.from({ length: 1000 }, () => {
      const values = sample(ours);
      const gap = Math.log(statistic(values) / statistic(sample(sampling.printedDraws)));
      return Math.abs(gap) <= Math.log(samplingFactor(values, sampling));
    });
    expect(Math.abs(trials.filter(Boolean).length - 950)).toBeLessThan(25);
  });
});

describe('the tables', () => {
  test('have distinct ids, a quick part, and Setups that can run', () => {
    expect(new Set(tables.map(({ id }) => id)).size).toBe(tables.length);
    for (const table of tables) {
      expect(
        table.cells.some(({ quick }) => quick),
        table.id,
      ).toBe(true);
      for (const cell of table.cells) {
        const setup = parseSetup(experimentOf(table, cell));
        expect(refusalOf(setup, setup.solvers[0]), table.id).toBeUndefined();
        expect(cell.printed.value > 0 || table.figure, table.id).toBe(true);
      }
    }
  });

  test('share one run for each Setup, within a table and across tables', () => {
    const notebook = new Notebook();
    const plan = (id: string) => notebook.plan(findTables(id)[0].cells, { full: true });
    expect(plan('gs-1')).toHaveLength(12);
    for (const { setup } of plan('vsg-3')) notebook.record(setup, { iterations: { value: 1 } });
    expect(plan('vsg-3')).toHaveLength(0);
    expect(plan('vsg-2')).toHaveLength(60);
  });

  test('show our numbers in the form of the print', () => {
    const shown = (value: number, text: string, measure: Cell['measure']) =>
      typeset(showAmount({ value }, cellOf(1, { measure, printed: { value: 1, text } })));
    expect(shown(500003.5, '3.75e5', 'largestEnergy')).toBe('5.00·10⁵');
    expect(shown(8413.7, '8410', 'condition')).toBe('8414');
    expect(shown(22.34, '23', 'iterations')).toBe('22.3');
    expect(typeset('>1e8')).toBe('>10⁸');
  });
});
