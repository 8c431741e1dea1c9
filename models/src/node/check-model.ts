import type { Car } from '../car/car.ts';
import { declaredKeys, valueAt } from '../settings/declaration.ts';
import type { Settings } from '../settings/settings.ts';
import { formatProblem, type Problem } from '../text/problem.ts';
import { parseTopicTree, type TopicTree } from '../topics/parse-tree.ts';
import { UserError } from '../user-error.ts';
import { readSettings, type SettingsSources } from './load-settings.ts';
import { packagePath } from './package-path.ts';
import { loadCar } from './read-car.ts';
import { readText } from './read-text.ts';
import { shownPath } from './shown-path.ts';

export interface CheckedModel {
  settings: Settings;
  /** The settings files that were read. */
  files: readonly string[];
  car: Car;
  /** The team's own tree, or else Pitwall's. */
  tree: TopicTree;
  warnings: Problem[];
}

/**
 * The work of `pitwall check`, which agent and server also do at start. It throws one UserError with every fault
 * in the settings, the car and the topics.
 */
export function checkModel(sources: SettingsSources = {}): CheckedModel {
  const { settings, values, problems, files, originOf } = readSettings(sources);
  const refusals: string[] = [];

  /** Loads the file that a setting names, even when other settings are at fault. */
  function follow<T>(key: string, fallback: unknown, load: (path: string) => T): T | undefined {
    const path = valueAt(values, key) ?? fallback;
    if (typeof path !== 'string' || path === '') return undefined;
    try {
      return load(path);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const origin = originOf(key);
      const hasPlace = /^.+:\d+:\d+: /m.test(error.message);
      if (hasPlace || origin?.line === undefined) refusals.push(error.message);
      else problems.push({ severity: 'error', ...origin, message: error.message });
      return undefined;
    }
  }

  const loaded = follow('car', declaredKeys.get('car')?.default, loadCar);
  const topics = follow('topics', packagePath('models', 'topics.jsonc'), (path) => {
    const shown = shownPath(path, sources.cwd);
    return parseTopicTree(readText(path, shown), shown);
  });
  problems.push(...(loaded?.warnings ?? []), ...(topics?.problems ?? []));
  if (!settings || !loaded || !topics?.tree || problems.some(({ severity }) => severity === 'error')) {
    throw new UserError([...problems.map(formatProblem), ...refusals].join('\n'));
  }
  return { settings, files, car: loaded.car, tree: topics.tree, warnings: problems };
}
