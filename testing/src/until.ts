import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | undefined | null;

/** Polls until `check` gives something truthy. A check that throws has not passed yet. */
export async function until<T>(what: string, check: () => T | Falsy | Promise<T | Falsy>, ms = 60_000): Promise<T> {
  const deadline = performance.now() + ms;
  let cause: unknown;
  do {
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    await sleep(25);
  } while (performance.now() < deadline);
  throw new Error(`Gave up waiting for ${what}`, { cause });
}
