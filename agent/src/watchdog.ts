import { execFile } from 'node:child_process';

/**
 * Under systemd, says that the agent is ready and then that its event loop still turns. Node cannot write to the
 * datagram socket that systemd listens on, so `systemd-notify` does it.
 */
export function startWatchdog(env: NodeJS.ProcessEnv, warn: (text: string) => void): void {
  if (!env.NOTIFY_SOCKET) return;
  const notify = (message: string): void => {
    execFile('systemd-notify', [message], { env }, (error) => error && warn(`systemd was not told: ${error.message}`));
  };
  notify('READY=1');
  const period = Number(env.WATCHDOG_USEC) / 1000;
  if (period > 0) setInterval(notify, period / 3, 'WATCHDOG=1').unref();
}
