import { Card } from '../gallery/Card.tsx';
import { challenges } from './content/challenges.ts';
import { openChallenge, openStep } from './navigation.ts';
import { OwnExperimentButton } from './OwnExperimentButton.tsx';
import { stepKey, useProgress } from './progress.ts';
import { lessons } from './registry.ts';
import type { Lesson } from './script/lesson.ts';

function LessonCard({ lesson, number }: { lesson: Lesson; number: number }) {
  const finished = useProgress((progress) => progress.finished);
  const done = lesson.steps.map((_, index) => !!finished[stepKey(lesson, index)]);
  const count = done.filter(Boolean).length;
  return (
    <Card
      setup={lesson.steps[lesson.cover].setup}
      title={`${number}. ${lesson.title}`}
      text={lesson.summary}
      foot={count ? `${count} of ${done.length} steps done` : `${done.length} steps · ${lesson.minutes} minutes`}
      onOpen={() => openStep(lesson, Math.max(0, done.indexOf(false)))}
    />
  );
}

export function Syllabus() {
  const { best, predictions } = useProgress();
  return (
    <div className="card-page">
      <h2>Lessons</h2>
      <p className="lead">
        From conjugate gradients to coarse spaces that no contrast can break. In each step you predict what a change
        will do, make it, and see why. Your own experiment waits in the lab meanwhile.
      </p>
      <div className="row">
        <OwnExperimentButton />
        {Object.keys(predictions).length > 0 && (
          <button className="button quiet" onClick={() => useProgress.setState({ predictions: {}, finished: {} })}>
            Clear my answers
          </button>
        )}
      </div>
      <ul className="cards">
        {lessons.map((lesson, index) => (
          <LessonCard key={lesson.id} lesson={lesson} number={index + 1} />
        ))}
      </ul>
      <h2>Challenges</h2>
      <p className="lead">The solvers are the judges. A link to your attempt is judged again wherever it is opened.</p>
      <ul className="cards">
        {challenges.map((challenge) => (
          <Card
            key={challenge.id}
            setup={challenge.setup}
            title={challenge.title}
            text={challenge.summary}
            foot={challenge.id in best ? `Won with ${best[challenge.id]} ${challenge.score.unit}` : undefined}
            onOpen={() => openChallenge(challenge)}
          />
        ))}
      </ul>
    </div>
  );
}
