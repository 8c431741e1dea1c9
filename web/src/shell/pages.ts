import type { ComponentType } from 'react';
import { LivePage } from '../live/live-page.tsx';

/** Every page, by its route. All but the live one load lazily, which keeps the first screen small. */
export const PAGES: Record<string, ComponentType> = {
  '/': LivePage,
  '/cars/:id': LivePage,
};
