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

const UNITS: Record<string, string> = { array: 'entries', string: 'characters' };

function bound(word: string, limit: number | bigint, { origin, input }: { origin: string; input?: unknown }): string {
  if (origin in UNITS) return `must have ${word} ${limit} ${UNITS[origin]}`;
  return `must be ${word} ${Math.abs(Number(limit)) >= 1e10 ? Number(limit).toExponential() : limit}, not ${quote(input)}`;
}

const instead = (input: unknown) => (input === undefined ? ', but is missing' : `, not ${quote(input)}`);

function fault(issue: Issue): string {
  switch (issue.code) {
    case 'unrecognized_keys':
      return `has an unknown key ${issue.keys.slice(0, 3).map(quote).join(', ')}`;
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}${instead(issue.input)}`;
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}${instead(issue.input)}`;
    case 'too_small':
      return bound('at least', issue.minimum, issue);
    case 'too_big':
      return bound('at most', issue.maximum, issue);
    case 'invalid_union':
      if ('options' in issue && issue.options) {
        const given = (issue.input as { kind?: unknown }).kind;
        return `must be one of ${issue.options.join(', ')}${instead(given)}`;
      }
      return `cannot be ${quote(issue.input)}`;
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
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  return `${pathOf(issue.path) || 'The setup'} ${fault(issue)}`;
}
