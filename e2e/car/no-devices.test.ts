import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '@pitwall/agent/doctor/finding';
import { INSTALL_SOCKETCAN } from '@pitwall/agent/sources/can/socketcan';
import { sentence } from '@pitwall/testing/nmea';
import { checkout, lacks } from '@pitwall/testing/peers';
import { runPitwall } from '@pitwall/testing/pitwall';
import { freePort } from '@pitwall/testing/ports';
import { Program } from '@pitwall/testing/program';
import { Scope } from '@pitwall/testing/scope';
import { afterEach, describe, expect, it } from 'vitest';

const scope = new Scope();
afterEach(() => scope.close());

/** A folder with settings whose broker and CAN interface are not there. */
async function carFolder(gps?: string): Promise<string> {
  const folder = scope.folder();
  const mqtt = { host: '127.0.0.1', port: await freePort() };
  writeFileSync(
    join(folder, 'pitwall.json'),
    JSON.stringify({ mqtt, can_interface: 'nocan', gps: { interface: gps } }),
  );
  return folder;
}

describe.skipIf(process.platform !== 'linux')('without the socketcan package', () => {
  async function start(...args: string[]): Promise<Program> {
    const cwd = await carFolder();
    for (const part of ['dist', 'models/cars', 'models/topics.jsonc', 'package.json']) {
      cpSync(join(checkout, part), join(cwd, part), { recursive: true });
    }
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(join(checkout, 'node_modules/serialport'), join(cwd, 'node_modules/serialport'));
    return new Program(scope, process.execPath, ['dist/pitwall.js', ...args], { cwd, env: {} });
  }

  it('the agent runs, and it, the wheel, the doctor and the manual give the same cure', async () => {
    const [agent, wheel, doctor] = [await start('agent'), await start('idle', '--can', 'can0'), await start('doctor')];
    await agent.ready(() => agent.stderr.includes(INSTALL_SOCKETCAN));
    expect([await agent.stop(), await wheel.exited, await doctor.exited]).toEqual([0, 1, 1]);
    expect(wheel.stderr).toContain(INSTALL_SOCKETCAN);
    expect(doctor.stdout).toContain(INSTALL_SOCKETCAN);
    expect(readFileSync(join(checkout, 'docs/raspberry-pi.md'), 'utf8')).toContain(INSTALL_SOCKETCAN);
    const { optionalDependencies } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    expect(INSTALL_SOCKETCAN.endsWith(`@${optionalDependencies.socketcan}`)).toBe(true);
  });
});

describe.skipIf(lacks('the doctor with a GPS', 'socat'))('the doctor', () => {
  it('hears a receiver, and gives a cure for all that is missing', async () => {
    const device = join(scope.folder(), 'gps');
    const socat = new Program(scope, 'socat', ['-u', '-', `pty,raw,echo=0,link=${device}`], { stdio: 'pipe' });
    let tenths = 0;
    const receiver = setInterval(() => {
      const time = new Date(tenths++ * 100).toISOString().slice(11, 22).replaceAll(':', '');
      socat.child.stdin?.write(`${sentence(`GNGGA,${time},4630.0,N,01115.0,E,1,09,0.9,231.5,M,46.0,M,,`)}\r\n`);
    }, 100);
    scope.defer(() => clearInterval(receiver));

    const { code, stdout } = await runPitwall(scope, ['doctor', '--json'], { cwd: await carFolder(device) });
    const findings: Finding[] = JSON.parse(stdout);
    expect(code).toBe(1);
    expect(findings.find(({ subject }) => subject === 'GPS')?.text).toContain('A fix with 9 satellites, 10 Hz');
    expect(findings.find(({ subject }) => subject === 'Broker')?.level).toBe('warning');
    expect(findings.filter(({ level, cure }) => level !== 'ok' && !cure)).toEqual([]);
  });
});
