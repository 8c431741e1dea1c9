import type { z } from 'zod';
import { agentSettings } from './agent-settings.ts';
import { serverSettings } from './server-settings.ts';

/** The one declaration of every setting. */
export const settingsSchema = agentSettings.extend({ server: serverSettings.prefault({}) });

type DeepReadonly<T> = { readonly [Key in keyof T]: DeepReadonly<T[Key]> };

export type Settings = DeepReadonly<z.output<typeof settingsSchema>>;
export type ServerSettings = Settings['server'];
