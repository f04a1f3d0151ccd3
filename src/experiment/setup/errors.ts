// Turns the validator's findings into one line that names the key, the fault and the value.
import type { z } from 'zod';

type Issue = z.core.$ZodIssue;

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

const pathOf = (path: PropertyKey[]) =>
  path.map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at ? '.' : ''}${String(key)}`)).join('');

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  number: 'a finite number',
  object: 'an object',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  boolean: 'true or false',
};

const UNITS: Record<string, string[]> = { array: ['entry', 'entries'], string: ['character', 'characters'] };

function bound(word: string, limit: number | bigint, { origin, input }: { origin: string; input?: unknown }): string {
  if (origin in UNITS) return `must have ${word} ${limit} ${UNITS[origin][limit === 1 ? 0 : 1]}`;
  return `must be ${word} ${Math.abs(Number(limit)) >= 1e10 ? Number(limit).toExponential() : limit}, not ${quote(input)}`;
}

const instead = (input: unknown) => (input === undefined ? ', but is missing' : `, not ${quote(input)}`);

/** What one side of a union would have taken. */
function expectation(issue: Issue): string {
  if (issue.code === 'invalid_value') return issue.values.map(quote).join(' or ');
  return issue.code === 'invalid_type' ? (TYPE_NAMES[issue.expected] ?? issue.expected) : issue.message;
}

function fault(issue: Issue): string {
  switch (issue.code) {
    case 'unrecognized_keys':
      return `has an unknown key ${issue.keys.slice(0, 3).map(quote).join(', ')}`;
    case 'invalid_type':
    case 'invalid_value':
      return `must be ${expectation(issue)}${instead(issue.input)}`;
    case 'too_small':
      return bound('at least', issue.minimum, issue);
    case 'too_big':
      return bound('at most', issue.maximum, issue);
    case 'invalid_union':
      if ('options' in issue && issue.options) {
        const given = (issue.input as { kind?: unknown }).kind;
        return `must be one of ${issue.options.join(', ')}${instead(given)}`;
      }
      return `must be ${issue.errors.flat().map(expectation).join(', or ')}${instead(issue.input)}`;
    default:
      return issue.message;
  }
}

export function describeIssue(issues: Issue[]): string {
  const version = issues.find(({ path }) => path[0] === 'version');
  if (typeof version?.input === 'number' && version.input > 1) {
    return `This setup has version ${version.input}, which needs a newer Schwarz Lab`;
  }
  // A misspelt key explains the missing one that it causes.
  const misspelt = issues.find(({ code }) => code === 'unrecognized_keys');
  // A huge whole number fails the bound of all integers before the key's own.
  const issue = misspelt ?? issues.find((each) => !('note' in each && 'origin' in each)) ?? issues[0];
  return `${pathOf(issue.path) || 'The setup'} ${fault(issue)}`;
}
