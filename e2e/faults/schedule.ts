import { strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Session } from '@pitwall/models/api/sessions';
import { readBatchHead } from '@pitwall/models/frames/batch-codec';
import { decodeJournalHead } from '@pitwall/models/journal/journal-format';
import { JournalScanner } from '@pitwall/models/journal/journal-scanner';
import { assertStretch, type LoggedFrame, seeded } from './fed-log.ts';
import type { Rig } from './rig.ts';

export type Fault = 'cut' | 'flap' | 'throttle' | 'half-open' | 'freeze' | 'agent' | 'server' | 'broker' | 'database';

/**
 * Records while `faults` strike one after another, at seeded moments and for seeded times, and gives the sessions.
 * It throws unless each frame in the car's journal is in the store once, as it was fed in.
 */
export async function endure(
  rig: Rig,
  fed: readonly LoggedFrame[],
  faults: readonly Fault[],
  options: { seed: number; onFault?(fault: Fault, index: number): void },
): Promise<Session[]> {
  const random = seeded(options.seed);
  const moment = (): Promise<void> => sleep(50 + random() * 700);
  const { radio, pit } = rig;
  const run = { args: rig.feed(fed) };
  let agent = rig.startAgent(run);

  const cut = async (): Promise<void> => {
    radio.cut();
    await moment();
    radio.mend();
  };
  const strikes: Record<Fault, () => Promise<unknown>> = {
    cut,
    flap: () => cut().then(moment).then(cut),
    throttle: async () => {
      radio.throttle(256_000 * (0.1 + random()));
      await moment();
      radio.mend();
    },
    'half-open': async () => radio.deafen(),
    freeze: async () => {
      pit.server.program.child.kill('SIGSTOP');
      await moment();
      pit.server.program.child.kill('SIGCONT');
    },
    agent: async () => {
      await agent.stop('SIGKILL');
      agent = rig.startAgent(run);
      await agent.ready(() => agent.stderr.includes('New session created'));
    },
    server: () => rig.crash('server'),
    broker: () => rig.crash('broker', moment),
    database: () => rig.crash('database'),
  };

  await rig.insist(true);
  for (const [index, fault] of faults.entries()) {
    await moment();
    options.onFault?.(fault, index);
    await strikes[fault]();
  }
  await rig.insist(false);

  const journal = new Map(rig.journalFiles().map(countFrames));
  const sessions = await rig.complete(journal.size, 180_000);
  strictEqual(sessions.length, journal.size, 'The store and the journal have different sessions');
  for (const session of sessions) {
    const frames = await rig.exported(session);
    strictEqual(frames.length, journal.get(session.id), `${session.name} does not have the journal's frames`);
    assertStretch(frames, fed);
  }
  return sessions;
}

function countFrames(path: string): [session: string, frames: number] {
  const bytes = readFileSync(path);
  const { session } = decodeJournalHead(bytes);
  const batches = new JournalScanner(session).push(bytes, true).filter(({ record }) => record.kind === 'batch');
  return [session, batches.reduce((sum, { record }) => sum + readBatchHead(record.body).frames, 0)];
}
