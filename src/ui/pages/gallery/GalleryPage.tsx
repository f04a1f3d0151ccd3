import './cards.css';
import { methodNames } from '../../../experiment/setup/methods.ts';
import { parseSetup } from '../../../experiment/setup/setup.ts';
import { openSetup } from '../../state/address.ts';
import { Card } from './Card.tsx';
import { shelves } from './examples.ts';

export const GalleryPage = () => (
  <div className="card-page">
    <h2>Gallery</h2>
    <p className="lead">
      Each example opens in the lab, ready to be changed. Back or Undo returns to your experiment. Where the medium is
      uniform, a card shows the subdomains or the solution.
    </p>
    {shelves.map(({ title, examples }) => (
      <section key={title}>
        <h3>{title}</h3>
        <ul className="cards">
          {examples.map((example) => (
            <Card
              key={example.title}
              setup={example}
              title={example.title}
              text={example.note}
              foot={methodNames(parseSetup(example)).join(' · ')}
              onOpen={() => openSetup(example)}
            />
          ))}
        </ul>
      </section>
    ))}
  </div>
);
