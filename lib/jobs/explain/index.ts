export type { Explanation } from './answer.js';
export type { Diagnosis } from './diagnosis/diagnosis.js';
export { explain, explainLog } from './explain.js';
export type { LogExplanation, LogProblem } from './log.js';
export type { Meaning, PartChange } from './meaning.js';
export { timelinePage } from './page/page.js';
export { EXPLAIN_FORMATS, renderExplanation, renderLogExplanation } from './render.js';
