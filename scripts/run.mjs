// Runs a TypeScript program of e2e/ against a fresh build, with the tests' peers at hand.
import { installPeers, installPrograms } from './peers.mjs';
import { run } from './shell.mjs';

await import('./build.mjs');
await installPeers();
if (process.argv[2].includes('bench')) installPrograms({ influxd: 'influxdb' });
run('tsx', process.argv.slice(2));
