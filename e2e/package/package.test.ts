import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { checkout, findProgram, lacks, otherNode } from '@pitwall/testing/peers';
import { getJson } from '@pitwall/testing/pitwall';
import { freePort } from '@pitwall/testing/ports';
import { Program } from '@pitwall/testing/program';
import { Scope } from '@pitwall/testing/scope';
import { until } from '@pitwall/testing/until';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const scope = new Scope();
afterAll(() => scope.close());

/** Without what `npm test` added, as in a user's shell. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|PITWALL_|NODE_PATH)/.test(name)),
);

async function run(command, args, cwd, env = shell) {
  const program = new Program(scope, command, args, { cwd, env });
  expect(await program.exited, program.stderr).toBe(0);
  return program.stdout;
}

/** A path that has this Node, npm and a shell, but no compiler, make or Python. */
function bareMachine(node) {
  const bin = scope.folder();
  symlinkSync(node, join(bin, 'node'));
  for (const name of ['npm', 'sh']) symlinkSync(realpathSync(findProgram(name)), join(bin, name));
  return { ...shell, PATH: bin };
}

async function install(source, env) {
  const folder = scope.folder();
  writeFileSync(join(folder, 'package.json'), '{}');
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], folder, env);
  return folder;
}

async function expectWorkingDemo(folder, env) {
  const pitwall = join(folder, 'node_modules/.bin/pitwall');
  const port = await freePort();
  const demo = new Program(scope, pitwall, ['demo', '--port', `${port}`], { cwd: folder, env });
  await demo.ready(() => demo.stdout.includes(`:${port}`));
  const url = `http://127.0.0.1:${port}`;

  const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text());
  expect((await fetch(url + script)).headers.get('content-type')).toContain('javascript');
  expect((await fetch(`${url}/api/docs`)).status).toBe(200);
  await until('the car', async () => (await getJson(`${url}/api/v1/vehicles`)).vehicles[0].online);
  const [{ id }] = (await getJson(`${url}/api/v1/sessions`)).sessions;
  expect((await getJson(`${url}/api/v1/sessions/${id}/laps`)).laps.length).toBeGreaterThan(0);
  expect(await run(pitwall, ['export', id, '--format', 'csv', '--to', '1', '--server', url], folder, env)).toContain(
    'gps.speed',
  );
  expect([await demo.stop(), demo.stderr]).toEqual([0, expect.not.stringContaining('Warning')]);

  const team = scope.folder();
  for (const command of ['init', 'check', 'generate']) await run(pitwall, [command], team, env);
}

describe.skipIf(lacks('the package', 'npm', 'git', 'node20', 'node24'))('the package', { timeout: 300_000 }, () => {
  let tarball: string;
  beforeAll(async () => {
    const folder = scope.folder();
    await run('npm', ['pack', '--pack-destination', folder], checkout);
    tarball = join(folder, readdirSync(folder)[0]);
  });

  it('runs the demo on Node 24, on a machine with no compiler', async () => {
    const env = bareMachine(otherNode(24));
    const folder = await install(tarball, env);
    expect(existsSync(join(folder, 'node_modules/socketcan'))).toBe(false);
    await expectWorkingDemo(folder, env);
  });

  it('runs the demo on Node 20.19', async () => {
    const env = bareMachine(otherNode(20));
    await expectWorkingDemo(await install(tarball, env), env);
  });

  it('installs from a git URL', async () => {
    const clone = scope.folder();
    const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
    for (const file of git(checkout, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
      if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(clone, file));
    }
    git(clone, 'init', '--quiet');
    git(clone, 'add', '.');
    git(clone, '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--quiet', '--message=Copy');
    const env = {
      ...shell,
      PATH: [dirname(process.execPath), shell.PATH.replaceAll(checkout, '/nowhere')].join(delimiter),
    };
    await expectWorkingDemo(await install(`git+file://${clone}`, env), env);
  });
});
