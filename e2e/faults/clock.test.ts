import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Scope } from '@pitwall/testing/scope';
import { afterEach, describe, expect, it } from 'vitest';
import { assertSameFrames, numberedFrames } from './fed-log.ts';
import { Rig } from './rig.ts';

const scope = new Scope();
afterEach(() => scope.close());

/** Setting the machine's own clock needs root, so the agent's is bent from inside: at 1970, then by `steps`. */
function bentClock(steps: { after: number; by: number }[]): NodeJS.ProcessEnv {
  const file = join(scope.folder(), 'clock.mjs');
  const source = `const steps = ${JSON.stringify(steps)};
    Date.now = () => steps.reduce((now, step) => now + (performance.now() > step.after ? step.by : 0), Math.floor(performance.now()));`;
  writeFileSync(file, source);
  return { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(file)}` };
}

describe("the car's clock", () => {
  it('at 1970, then stepping both ways, spoils no spacing, and the server corrects the start', async () => {
    const rig = await Rig.start(scope);
    const fed = numberedFrames(4, 500);
    const env = bentClock([
      { after: 1500, by: 2e12 },
      { after: 2500, by: -1e11 },
    ]);
    rig.radio.cut();
    const launchedAt = Date.now();
    const agent = rig.startAgent({ args: [...rig.feed(fed), '--once'], env });
    await agent.ready(() => agent.stderr.includes('New session created'));
    const seenAt = Date.now();
    rig.radio.mend();

    const [session] = await rig.complete(1);
    assertSameFrames(await rig.exported(session), fed);
    expect(session.clock).toBe('server');
    expect(Date.parse(session.startedAt)).toBeGreaterThan(launchedAt - 1000);
    expect(Date.parse(session.startedAt)).toBeLessThan(seenAt + 1000);
  });

  it('is corrected for a session that has ended, unless the agent restarted first', async () => {
    const rig = await Rig.start(scope);
    const run = { args: [...rig.feed(numberedFrames(1, 100)), '--speed', 'max', '--once'], env: bentClock([]) };
    rig.radio.cut();
    const first = rig.startAgent(run);
    await first.ready(() => first.stderr.includes('from ENABLED to IDLE'));
    await first.stop();
    const second = rig.startAgent(run);
    await second.ready(() => second.stderr.includes('from ENABLED to IDLE'));
    rig.radio.mend();

    await rig.sessions('the correction', (sessions) => sessions.some(({ clock }) => clock === 'server'));
    const [unverified, corrected] = await rig.complete(2);
    expect(unverified).toMatchObject({ clock: 'car', startedAt: expect.stringMatching(/^1970/), frames: 100 });
    expect(Math.abs(Date.parse(corrected.startedAt) - Date.now())).toBeLessThan(120_000);
    expect(corrected.name).not.toBe(unverified.name);
  });
});
