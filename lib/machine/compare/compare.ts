import type { Catalog } from '../catalog/catalog.js';
import type { Comparison } from './change.js';
import { compareMonitor } from './monitor.js';
import { compareDevices, compareModels, compareObjects, noteUnsure } from './names.js';
import { compareOptions, compareParameters } from './options.js';
import { compareProperties } from './properties.js';
import type { IsBreak } from './type-change.js';

/** All that differs between two catalogs of one target, whether they come from binaries, the timeline or source. */
export function compareCatalogs(old: Catalog, current: Catalog, isBreak: IsBreak): Comparison {
  const comparison: Comparison = { old, new: current, changes: [], unchecked: [] };
  compareModels(comparison);
  compareDevices(comparison);
  compareObjects(comparison);
  compareOptions(comparison);
  compareParameters(comparison);
  compareMonitor(comparison);
  compareProperties(comparison, isBreak);
  noteUnsure(comparison);
  return comparison;
}
