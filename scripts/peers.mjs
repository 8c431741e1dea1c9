// Fetches the outside programs that tests check Pitwall against. What cannot be had is skipped by name, or fails in CI.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt, root, unlessDone } from './shell.mjs';

/**
 * @param {string} program
 * @returns {boolean}
 */
function has(program) {
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].some((folder) =>
    existsSync(join(folder, program)),
  );
}

/**
 * Installs Debian's packages for the missing programs, but only as root: a test run never asks for a password.
 * @param {Record<string, string>} packages Each program with its package.
 * @returns {void}
 */
export function installPrograms(packages) {
  const missing = Object.keys(packages).filter((program) => !has(program));
  if (missing.length === 0 || process.getuid?.() !== 0 || !has('apt-get')) return;
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } };
  const flags = ['-qq', '-y', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=600'];
  attempt('apt-get', ['-qq', 'update'], options);
  attempt('apt-get', ['install', ...flags, ...missing.map((program) => packages[program])], options);
}

/** @returns {Promise<void>} */
export async function installPeers() {
  installPrograms({
    chromium: 'chromium',
    mosquitto: 'mosquitto',
    mosquitto_sub: 'mosquitto-clients',
    socat: 'socat',
    cansend: 'can-utils',
    openssl: 'openssl',
    'g++': 'g++',
    make: 'make',
    cmake: 'cmake',
  });
  if (!['chromium', 'chromium-browser', 'google-chrome'].some(has)) attempt('playwright', ['install', 'chromium']);

  const requirements = join(root, 'testing', 'requirements.txt');
  await unlessDone('.cache/python/.installed', readFileSync(requirements, 'utf8'), () => {
    console.error('Installing the Python oracles…');
    const pip = join(root, '.cache', 'python', 'bin', 'pip');
    return attempt('python3', ['-m', 'venv', '.cache/python']) && attempt(pip, ['install', '-q', '-r', requirements]);
  });

  // The package is tested on the oldest Node that it supports, and on a recent one.
  for (const version of process.platform === 'linux' ? ['20.19.0', '24.24.0'] : []) {
    const folder = `.cache/node${Number.parseInt(version, 10)}`;
    const flags = ['--prefix', folder, '--no-save', '--no-audit', '--no-fund', '--silent'];
    await unlessDone(`${folder}/.installed`, version, () =>
      attempt('npm', ['install', ...flags, `node-linux-${process.arch}@${version}`]),
    );
  }
}
