// What the page shows of an experiment. It travels in the link and never changes a result.
import { z } from 'zod';

export const viewSchema = z.strictObject({});
