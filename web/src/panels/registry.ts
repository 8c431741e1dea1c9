import { busPanel } from './bus/panel.ts';
import { gaugePanel } from './gauge/panel.ts';
import { heatPanel } from './heat/panel.ts';
import { lampPanel } from './lamp/panel.ts';
import { logPanel } from './log/panel.ts';
import type { PanelType } from './panel.ts';
import { tracesPanel } from './traces/panel.ts';
import { valuePanel } from './value/panel.ts';

/** Every kind of panel, by the `type` that layouts store. */
export const PANELS: ReadonlyMap<string, PanelType> = new Map([
  ['traces', tracesPanel],
  ['value', valuePanel],
  ['gauge', gaugePanel],
  ['lamp', lampPanel],
  ['heat', heatPanel],
  ['bus', busPanel],
  ['log', logPanel],
]);
