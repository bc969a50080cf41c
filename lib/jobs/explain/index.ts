export { explain, type Explanation } from './explain.js';
export type { Meaning, PartChange } from './meaning.js';
export { timelinePage } from './page/page.js';
export { EXPLAIN_FORMATS, renderExplanation } from './render.js';
