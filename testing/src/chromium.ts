import { findProgram } from './peers.ts';

/** The Chromium on the path, or else the one that Playwright downloaded. */
export function chromiumOptions(): { executablePath: string | undefined; args: string[] } {
  return {
    executablePath: ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  };
}
