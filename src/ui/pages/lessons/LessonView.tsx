import { ArrowRight, Check } from 'lucide-react';
import { Frame } from './Frame.tsx';
import { openStep, openSyllabus } from './navigation.ts';
import { stepKey, useProgress } from './progress.ts';
import { lessons } from './registry.ts';
import type { Lesson } from './script/lesson.ts';
import { StepView } from './StepView.tsx';

function onward(lesson: Lesson, index: number): [label: string, go: () => void] {
  if (index + 1 < lesson.steps.length) return ['Next step', () => openStep(lesson, index + 1)];
  const next = lessons.at(lessons.indexOf(lesson) + 1);
  return next ? ['Next lesson', () => openStep(next, 0)] : ['Challenges', openSyllabus];
}

export function LessonView({ lesson, index }: { lesson: Lesson; index: number }) {
  const finished = useProgress((progress) => progress.finished);
  const key = stepKey(lesson, index);
  const [label, go] = onward(lesson, index);
  return (
    <Frame label="Lesson">
      <div className="lesson-scroll" key={key}>
        <h2 className="eyebrow">
          {lessons.indexOf(lesson) + 1} · {lesson.title}
        </h2>
        <StepView lesson={lesson} index={index} />
      </div>
      <nav className="row lesson-steps" aria-label="Steps">
        {lesson.steps.map(({ title }, k) => (
          <button
            key={k}
            className="step-dot"
            aria-label={`Step ${k + 1}: ${title}${finished[stepKey(lesson, k)] ? ' (done)' : ''}`}
            aria-current={k === index ? 'step' : undefined}
            onClick={() => openStep(lesson, k)}
          >
            {finished[stepKey(lesson, k)] ? <Check /> : k + 1}
          </button>
        ))}
        <button className={`button push ${finished[key] ? 'primary' : ''}`} onClick={go}>
          {label} <ArrowRight />
        </button>
      </nav>
    </Frame>
  );
}
