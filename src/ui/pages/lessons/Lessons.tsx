import '../gallery/cards.css';
import './lessons.css';
import { useView } from '../../state/experiment.ts';
import { ChallengeView } from './ChallengeView.tsx';
import { challenges } from './content/challenges.ts';
import { LessonView } from './LessonView.tsx';
import { lessons } from './registry.ts';
import { Syllabus } from './Syllabus.tsx';

export function Lessons() {
  const id = useView('lesson');
  const step = useView('lessonStep');
  const lesson = lessons.find((each) => each.id === id);
  if (lesson) return <LessonView lesson={lesson} index={Math.min(step, lesson.steps.length - 1)} />;
  const challenge = challenges.find((each) => each.id === id);
  return challenge ? <ChallengeView key={id} challenge={challenge} /> : <Syllabus />;
}
