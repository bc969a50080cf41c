export { renderSince, SINCE_FORMATS } from './render.js';
export { since, type Arrival, type Arrivals, type SinceOptions } from './since.js';
