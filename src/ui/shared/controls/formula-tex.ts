// A formula's tree as TeX. Only names and numbers that the parser has passed reach it, so no command of a user's can.
import { CONSTANTS } from '../../../core/formula/functions.ts';
import type { Tree } from '../../../core/formula/parse.ts';

// prettier-ignore
const GREEK = new Set(
  ('alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega ' +
    'Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega').split(' '),
);

// prettier-ignore
const SIGNS: Record<string, string> = {
  '<=': '\\le', '>=': '\\ge', '==': '=', '!=': '\\ne', and: '\\text{ and }', or: '\\text{ or }',
};

const AROUND: Record<string, [before: string, after: string]> = {
  '()': ['\\left(', '\\right)'],
  abs: ['\\left|', '\\right|'],
  floor: ['\\left\\lfloor ', '\\right\\rfloor'],
  ceil: ['\\left\\lceil ', '\\right\\rceil'],
  sqrt: ['\\sqrt{', '}'],
  cbrt: ['\\sqrt[3]{', '}'],
};

function wordTex(word: string): string {
  if (GREEK.has(word)) return `\\${word} `;
  return word.length === 1 || /^\d+$/.test(word) ? word : `\\mathit{${word.replaceAll('_', '\\_')}}`;
}

export function nameTex(name: string): string {
  if (CONSTANTS.has(name)) return CONSTANTS.get(name) === Math.PI ? '\\pi ' : '\\mathrm e';
  const [, stem, index] = /^([^\d_]+)_?(.*)$/.exec(name) ?? ['', name, ''];
  return index ? `{${wordTex(stem)}}_{${wordTex(index)}}` : wordTex(name);
}

function numberTex(text: string): string {
  const [digits, exponent] = text.toLowerCase().split('e');
  if (exponent === undefined) return digits;
  return `${Number(digits) === 1 ? '' : `${digits} \\times `}10^{${Number(exponent)}}`;
}

/** Without the user's brackets, where the layout makes them needless. */
const bare = (tree: Tree): string => (tree.type === 'call' && tree.text === '()' ? bare(tree.values[0]) : texOf(tree));

const inBrackets = (tex: string) => `\\left(${tex}\\right)`;

function productTex([left, right]: Tree[]): string {
  const factor = texOf(right);
  if (factor.startsWith('-')) return `${texOf(left)} \\cdot ${inBrackets(factor)}`;
  return `${texOf(left)} ${/^\{*([\d.]|\\d?frac)/.test(factor) ? '\\cdot' : '\\,'} ${factor}`;
}

function texOf(tree: Tree): string {
  if (tree.type === 'number') return numberTex(tree.text);
  if (tree.type === 'name') return nameTex(tree.text);
  const { values } = tree;
  if (tree.type === 'comparison') {
    return values
      .map((value, k) => (k ? ` ${SIGNS[tree.operators[k - 1]] ?? tree.operators[k - 1]} ` : '') + texOf(value))
      .join('');
  }
  const { text } = tree;
  const [first, second, third] = values;
  if (text in AROUND) return AROUND[text].join(bare(first));
  if (text === 'negate') return `-${texOf(first)}`;
  if (text === '*') return productTex(values);
  if (text === '/') return `\\frac{${bare(first)}}{${bare(second)}}`;
  if (text === '^') {
    const isPlain = first.type !== 'number' || !/e/i.test(first.text);
    return `{${isPlain ? texOf(first) : inBrackets(texOf(first))}}^{${bare(second)}}`;
  }
  if (['+', '-', 'and', 'or'].includes(text)) return `${texOf(first)} ${SIGNS[text] ?? text} ${texOf(second)}`;
  if (text === 'if') {
    return `\\begin{cases}${bare(second)} & \\text{if } ${bare(first)} \\\\ ${bare(third)} & \\text{otherwise}\\end{cases}`;
  }
  return `\\operatorname{${text}}${inBrackets(values.map(bare).join(', '))}`;
}

export const formulaTex = (trees: Tree[]): string => trees.map(texOf).join(',\\; ');
