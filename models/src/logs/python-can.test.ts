import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, lacks } from '@pitwall/testing/peers';
import { runPython } from '@pitwall/testing/python';
import { Scope } from '@pitwall/testing/scope';
import { afterEach, describe, expect, it } from 'vitest';
import { FrameFlag, listFrames } from '../frames/frames.ts';
import { openLogs } from '../node/open-logs.ts';

/** python-can does not read SavvyCAN's CSV, so the csv module does. */
const READ = `
import can, csv, json, re, sys

def savvycan(path):
    for row in csv.DictReader(open(path)):
        data = bytes(int(row[f"D{n + 1}"], 16) for n in range(int(row["LEN"])))
        yield can.Message(int(row["Time Stamp"]) / 1e6, int(row["ID"], 16), row["Extended"] == "true", channel=int(row["Bus"]), data=data)

def rows(path):
    messages = list(savvycan(path) if path.endswith(".csv") else can.LogReader(path))
    for m in messages:
        time = (m.timestamp - messages[0].timestamp) * 1e6
        bus = int(re.sub(r"\\D", "", str(m.channel or 0))) - path.endswith(".trc")
        if m.is_error_frame: yield [time, "error"]
        elif m.is_remote_frame: yield [time, f"can{bus} {m.arbitration_id} {m.is_extended_id:d} remote {m.dlc}"]
        else: yield [time, f"can{bus} {m.arbitration_id} {m.is_extended_id:d} {m.is_fd:d}{m.bitrate_switch:d}{m.error_state_indicator:d} {m.data.hex()}"]

print(json.dumps([list(rows(path)) for path in sys.argv[1:]]))
`;

const WRITE = `
import can, random, sys
for path in sys.argv[1:]:
    rng, time = random.Random(1), 1716040987.0
    with can.Logger(path) as log:
        for _ in range(500):
            time += rng.randrange(1, 20000) / 1e6
            extended, fd = rng.random() < 0.3, rng.random() < 0.2 and ".trc" not in path
            log(can.Message(time, rng.getrandbits(29 if extended else 11), extended, channel=rng.randrange(3), is_fd=fd,
                bitrate_switch=fd and rng.random() < 0.5, data=rng.randbytes(rng.choice([1, 12, 64]) if fd else rng.randrange(9))))
print("null")
`;

const scope = new Scope();
afterEach(() => scope.close());

async function expectSameAsPython(paths: string[]): Promise<void> {
  const theirs = await runPython<[number, string][][]>(READ, paths);
  for (const [index, path] of paths.entries()) {
    const logs = await openLogs([path]);
    const frames = [];
    for await (const batch of logs.batches()) frames.push(...listFrames(batch.frames));
    const ours = frames.map(({ bus, id, flags, data }) => {
      const bit = (name: keyof typeof FrameFlag) => Number((flags & FrameFlag[name]) !== 0);
      if (bit('error')) return 'error';
      const kind = `${bit('fd')}${bit('bitRateSwitch')}${bit('errorPassive')}`;
      const content = bit('remote') ? `remote ${data.length}` : `${kind} ${Buffer.from(data).toString('hex')}`;
      return `${logs.interfaces[bus]} ${id} ${bit('extended')} ${content}`;
    });
    expect(ours, path).toEqual(theirs[index].map(([, frame]) => frame));
    // Python's times are seconds in a double, good to a quarter of a microsecond each.
    expect(frames.filter(({ time }, at) => Math.abs(time - theirs[index][at][0]) > 0.6)).toEqual([]);
    expect(logs.reports()[0].problems).toEqual([]);
  }
}

describe.skipIf(lacks('log readers against python-can', 'python'))('the readers agree with python-can', () => {
  it('on what it writes', async () => {
    const paths = ['a.log', 'a.asc', 'a.trc', 'a.log.gz'].map((name) => join(scope.folder(), name));
    await runPython(WRITE, paths);
    await expectSameAsPython(paths);
  });

  it.skipIf(lacks('real logs', 'corpus'))('on real logs', async () => {
    const paths = readdirSync(corpus('logs')).map((name) => corpus('logs', name));
    await expectSameAsPython([...paths, corpus('chimera/driving.log')]);
  });
});
