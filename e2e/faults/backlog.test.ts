import { readFileSync, statSync } from 'node:fs';
import type { Program } from '@pitwall/testing/program';
import { Scope } from '@pitwall/testing/scope';
import { afterEach, describe, expect, it } from 'vitest';
import { assertSameFrames, numberedFrames } from './fed-log.ts';
import { Rig } from './rig.ts';

const scope = new Scope();
afterEach(() => scope.close());

/** So little that the agent dies if it keeps even 500 bytes of each batch. */
const SMALL_HEAP = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' };

function peakMegabytes({ child }: Program): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1000;
}

describe.skipIf(process.platform !== 'linux')('a session recorded with no link', () => {
  it('of over 70,000 batches is delivered after a restart, in flat memory', { timeout: 300_000 }, async () => {
    const rig = await Rig.start(scope);
    const fed = numberedFrames(1440, 100);
    await rig.recordOffline(fed, { sending_rate: 20 });

    const agent = rig.startAgent({ args: rig.feed(fed.slice(0, 1)), env: SMALL_HEAP });
    await agent.ready(() => agent.stderr.includes('to IDLE'));
    const [path] = rig.journalFiles();
    const { written } = JSON.parse(readFileSync(path.replace(/pwj$/, 'json'), 'utf8'));
    expect(written).toMatchObject({ offset: statSync(path).size });
    expect(written.seq).toBeGreaterThan(70_000);

    rig.radio.mend();
    await rig.sessions('half of it', ([session]) => session?.frames > fed.length / 2, 120_000);
    const halfway = peakMegabytes(agent);
    const [session] = await rig.complete(1, 120_000);
    expect(peakMegabytes(agent) - halfway).toBeLessThan(20);
    assertSameFrames(await rig.exported(session), fed);
    await rig.vehicle('without a backlog', ({ health }) => health?.backlog.records === 0);
  });
});
