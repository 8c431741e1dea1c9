import { type ComponentType, lazy } from 'react';
import { LivePage } from '../live/live-page.tsx';

/** Every page, by its route. All but the live one load lazily, which keeps the first screen small. */
export const PAGES: Record<string, ComponentType> = {
  '/': LivePage,
  '/cars/:id': LivePage,
  '/sessions': lazy(() => import('../sessions/sessions-page.tsx')),
  '/sessions/:id': lazy(() => import('../replay/replay-page.tsx')),
  '/compare': lazy(() => import('../compare/compare-page.tsx')),
};
