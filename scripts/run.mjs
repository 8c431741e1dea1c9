// Runs a TypeScript program of e2e/ against a fresh build, with the tests' peers at hand.
import { run } from './shell.mjs';

await import('./build.mjs');
await (await import('./peers.mjs')).installPeers();
run('tsx', process.argv.slice(2));
