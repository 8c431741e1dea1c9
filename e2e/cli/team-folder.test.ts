import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getJson, runPitwall, startServer } from '@pitwall/testing/pitwall';
import { Scope } from '@pitwall/testing/scope';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const scope = new Scope();
const cwd = scope.folder();
const pitwall = (...args) => runPitwall(scope, args, { cwd });
let url: string;

beforeAll(async () => {
  const server = await startServer(scope);
  url = server.url;
  const files = {
    'kart.dbc': 'BO_ 192 Motor: 1 VCU\n SG_ Speed : 0|8@1+ (2,0) [0|510] "rpm" VCU\n',
    'car.yaml': 'name: Kart\nbuses: { drive: { dbc: kart.dbc } }\n',
    'pitwall.yaml': `car: car.yaml\nvehicle: kart-1\nserver: { port: ${server.port} }\n`,
    'run.log': '(1700000000.000000) can0 0C0#15\n',
    'pasted.yaml': '```yaml\nvehicle: kart\n```\n',
    'empty.json': '',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
});
afterAll(() => scope.close());

describe("in a team's folder", () => {
  it("decodes with the team's car", async () => {
    expect(JSON.parse((await pitwall('decode', 'run.log')).stdout)).toEqual({
      t: 0,
      channel: 'Motor.Speed',
      value: 42,
    });
  });

  it("imports as the team's car, to the team's server", async () => {
    const [{ id }] = JSON.parse((await pitwall('import', 'run.log', '--json')).stdout).sessions;
    expect(await getJson(`${url}/api/v1/sessions/${id}`)).toMatchObject({ vehicle: 'kart-1' });
    expect((await pitwall('export', id, '--format', 'csv')).stdout).toMatch(/Motor\.Speed.*\n0.*,42/s);
  });

  it('lists the sessions of a data folder, with no server', async () => {
    await pitwall('import', 'run.log', '--data', 'stick', '--pilot', 'Driver A');
    const list = async (pilot) => (await pitwall('sessions', '--data', 'stick', '--pilot', pilot, '--json')).stdout;
    expect(JSON.parse(await list('Driver A'))).toMatchObject({ sessions: [{ frames: 1 }], next: null });
    expect(JSON.parse(await list('Driver B')).sessions).toEqual([]);
  });

  it("checks a car's file as a car, and warns of empty settings", async () => {
    const { stdout, stderr } = await pitwall('check', 'empty.json', 'car.yaml');
    expect([stdout, stderr]).toEqual([expect.stringContaining('Car: Kart'), expect.stringContaining('is empty')]);
  });

  it('says so when another program has the port', async () => {
    const other = createServer((_, response) => response.end('{}')).listen(0, '127.0.0.1');
    await once(other, 'listening');
    const { stderr } = await pitwall('status', '--server', `127.0.0.1:${(other.address() as AddressInfo).port}`);
    other.close();
    expect(stderr).toMatch(/^.* does not answer as a Pitwall server does.*\n$/);
  });

  it('answers a mistake with one line that has its cure', async () => {
    const mistakes = [
      [['config', 'kart.dbc'], 'Give it with --car'],
      [['check', 'pasted.yaml'], 'pasted.yaml:1:1: Remove the ```'],
      [['generate', 'c', '--out', 'run.log'], 'a file is in the place of a folder'],
      [['import', 'run.log', '--data', 'run.log'], 'Give a folder that this user can write to'],
      [['import', 'typo.log', '--data', 'new'], 'typo.log: there is no such file'],
      [['export', 'a', '--format', 'csv', '--rate', '0'], '--rate must be above 0'],
      [['status', '--server', url.replace('http', 'mqtt')], "is not a dashboard's address"],
      [['status', '--server', url.replace('http', 'https')], 'only if the server has TLS'],
    ];
    for (const [args, cure] of mistakes) {
      const { code, stdout, stderr } = await pitwall(...args);
      expect([code, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(cure)]]);
    }
    expect(existsSync(join(cwd, 'new'))).toBe(false);
  });
});
