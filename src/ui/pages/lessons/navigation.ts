import { openSetup } from '../../state/address.ts';
import { currentSetup } from '../../state/experiment.ts';
import { openingOf, type Challenge } from './script/challenge.ts';
import { startOf, type Lesson } from './script/lesson.ts';

export const openStep = (lesson: Lesson, index: number) => openSetup(startOf(lesson, index));

export const openChallenge = (challenge: Challenge) => openSetup(openingOf(challenge));

/** No lesson has this id, so the page shows its contents; but the experiment still counts as a lesson's. */
const CONTENTS = 'contents';

export function openSyllabus(): void {
  const setup = currentSetup();
  openSetup({ ...setup, view: { ...setup.view, lesson: CONTENTS } });
}
