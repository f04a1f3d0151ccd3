import { Maths } from '../../shared/controls/Typeset.tsx';

/** Maths, with the punctuation that must stay on its line; a measured number; bold; italics. */
const MARKUP = /(\$[^$]+\$[.,:;?)]*|⟦[^⟧]+⟧|\*\*[^*]+\*\*|\*[^*]+\*)/;

function piece(part: string, key: number) {
  if (key % 2 === 0) return part.replaceAll("'", '’');
  if (part.startsWith('**')) return <strong key={key}>{part.slice(2, -2)}</strong>;
  if (part.startsWith('*')) return <em key={key}>{part.slice(1, -1)}</em>;
  if (part.startsWith('$')) {
    const [, tex, punctuation] = part.split('$');
    return (
      <span key={key} className={tex.length < 30 ? 'unbroken' : undefined}>
        <Maths tex={tex} />
        {punctuation}
      </span>
    );
  }
  const [, digits, power] = /^⟦(.*?)([⁻⁰¹²³⁴-⁹]*)⟧$/.exec(part) ?? [];
  return (
    <span key={key} className="measured">
      {digits}
      {power && <sup>{power.normalize('NFKC')}</sup>}
    </span>
  );
}

/** One line of the markup that `prose` describes. */
export const Line = ({ text }: { text: string }) => text.split(MARKUP).map(piece);

export function Prose({ text }: { text: string }) {
  return text.split('$$').map((part, k) =>
    k % 2 ? (
      <div key={k} className="displayed">
        <Maths tex={part} display />
      </div>
    ) : (
      part
        .split(/\n\s*\n/)
        .filter((paragraph) => paragraph.trim())
        .map((paragraph, line) => (
          <p key={`${k} ${line}`}>
            <Line text={paragraph} />
          </p>
        ))
    ),
  );
}
