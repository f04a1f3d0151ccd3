// prettier-ignore
const MATHS: Record<string, string> = {
  α: '\\alpha', β: '\\beta', γ: '\\gamma', δ: '\\delta', ε: '\\varepsilon', ζ: '\\zeta', η: '\\eta', θ: '\\theta',
  ι: '\\iota', κ: '\\kappa', λ: '\\lambda', μ: '\\mu', ν: '\\nu', ξ: '\\xi', π: '\\pi', ρ: '\\rho', σ: '\\sigma',
  τ: '\\tau', υ: '\\upsilon', φ: '\\varphi', χ: '\\chi', ψ: '\\psi', ω: '\\omega', Γ: '\\Gamma', Δ: '\\Delta',
  Θ: '\\Theta', Λ: '\\Lambda', Ξ: '\\Xi', Π: '\\Pi', Σ: '\\Sigma', Φ: '\\Phi', Ψ: '\\Psi', Ω: '\\Omega',
  'α̂': '\\hat\\alpha', '×': '\\times', '·': '\\cdot', '−': '-', '≤': '\\le', '≥': '\\ge', '≈': '\\approx', '≠': '\\ne', '✓': '\\surd',
  '∞': '\\infty', '√': '\\surd', '∇': '\\nabla', '‖': '\\|', '→': '\\to', '<': '<', '>': '>', '|': '|',
};

const TEXT: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '"': "{'}{'}",
  // This would join a ! or ? before it into an inverted one.
  '`': '{`}',
  // After a row's end, these would be read as its options.
  '[': '{[}',
  '*': '{*}',
};

/** What pdfLaTeX prints with no font package. Any other character would stop it. */
const PRINTABLE = /[ -~¡-ª¬-º¼-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-žȘ-ț‐-―‘’“”†-•…‰€℃№™]/u;

/** XeLaTeX and LuaLaTeX get the character, and pdfLaTeX a question mark. */
const ifUnicode = (character: string) => `\\ifdefined\\Umathcode ${character}\\else?\\fi{}`;

/** Superscript and subscript digits and signs have plain ones as their compatibility forms. */
const plain = (script: string) => script.normalize('NFKD').replace('−', '-');

/** Text as pdfLaTeX prints it, with no character left that could start a command. */
export function escapeLatex(text: string): string {
  return text.normalize('NFC').replace(/([⁰¹²³⁴-⁻]+)|([₀-₋]+)|α̂|./gsu, (found, raised?: string, lowered?: string) => {
    if (raised || lowered) return `\\({}${raised ? '^' : '_'}{${plain(found)}}\\)`;
    if (found in MATHS) return `\\(${MATHS[found]}\\)`;
    if (/[\p{Cc}\s]/u.test(found)) return ' ';
    // LuaLaTeX stops at the mark of a character that could not be decoded.
    if (/[\p{Cs}\ufffd]/u.test(found)) return '?';
    if (!PRINTABLE.test(found)) return ifUnicode(found);
    return TEXT[found] ?? (/[#$%&_{}]/.test(found) ? `\\${found}` : found);
  });
}
