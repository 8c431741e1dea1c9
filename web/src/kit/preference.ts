import { useSyncExternalStore } from 'react';

const CHANGED = 'pitwall:preference';

/** What was chosen on this page, for a browser that refuses to store it. */
const unsaved = new Map<string, string>();

function subscribe(listener: () => void): () => void {
  window.addEventListener(CHANGED, listener);
  return () => window.removeEventListener(CHANGED, listener);
}

export function readPreference(key: string): string | undefined {
  try {
    return unsaved.get(key) ?? localStorage.getItem(`pitwall.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function savePreference(key: string, value: string): void {
  try {
    localStorage.setItem(`pitwall.${key}`, value);
  } catch {
    unsaved.set(key, value);
  }
  window.dispatchEvent(new Event(CHANGED));
}

/** A choice that belongs to this browser and not to a link, such as the theme. */
export function usePreference(key: string): string | undefined {
  return useSyncExternalStore(subscribe, () => readPreference(key));
}
