export { renderSupport, SUPPORT_FORMATS } from './render.js';
export {
  supports,
  type EntitySupport,
  type Obstacle,
  type ReleaseSupport,
  type Support,
  type SupportOptions,
} from './supports.js';
