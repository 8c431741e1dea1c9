import { gzipSync } from 'node:zlib';
import { startDemo } from '@pitwall/testing/pitwall';
import type { Page } from '@playwright/test';
import { expect, test } from './fixture.ts';
import { boxOf, button, expectMoving, panel, pausedSpan, shownValue, status } from './live-page.ts';

const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1366, height: 768 },
  { width: 390, height: 844 },
];

/** The default layouts, each with a panel that only it has and something that the panel must show. */
const LAYOUTS = [
  ['Overview', 'Values', /km\/h/],
  ['Driver', 'Inputs', /%/],
  ['Battery and powertrain', 'cell temperatures', /Max\d/],
  ['Bus', 'Bus monitor', /Pack/],
] as const;

/** How many pixels of the first trace have a channel's colour. Grids and labels are grey. */
function tracePixels(page: Page): Promise<number> {
  const canvas = panel(page, 'Traces').locator('canvas').first();
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const data = element.getContext('2d')?.getImageData(0, 0, element.width, element.height).data ?? [];
    let count = 0;
    for (let at = 0; at < data.length; at += 4) if (data[at + 3] > 64 && data[at + 2] - data[at] > 100) count++;
    return count;
  });
}

test.use({ hasTouch: true });

test('the simulated car fills its layouts, in both themes, at three sizes and by touch', async ({
  page,
  scope,
  audit,
}) => {
  const { url } = await startDemo(scope);
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto(url);
  await expectMoving(shownValue(page, 'car.speed'));
  await expect.poll(() => tracePixels(page)).toBeGreaterThan(20);
  await expect(status(page)).toContainText('GPSFix');
  await expect(page.getByText(/^Loading/)).toHaveCount(0);
  page.removeAllListeners('response');
  const firstScreen = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(firstScreen).toBeLessThan(300_000);

  for (const theme of ['dark', 'light']) {
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
    for (const [index, [name, title, text]] of LAYOUTS.entries()) {
      await page.keyboard.press(`${index + 1}`);
      await expect(button(page, name)).toHaveAttribute('aria-current', 'true');
      await expect(panel(page, title)).toContainText(text);
      await expect(page.getByText(/^(Loading|No panel|No channel|Could not)/)).toHaveCount(0);
      for (const size of SIZES) {
        await page.setViewportSize(size);
        await expect(status(page)).toBeInViewport({ ratio: 1 });
        expect(await page.locator('main').evaluate((main) => main.scrollWidth)).toBe(size.width);
      }
      await page.setViewportSize(SIZES[theme === 'dark' ? 1 : 2]);
      await audit();
    }
    if (theme === 'dark') await page.keyboard.press('t');
  }

  await button(page, 'Overview').tap();
  await button(page, 'Enlarge Traces').tap();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  await expect(page.locator('.panel')).toHaveCount(1);
  await expect.poll(() => tracePixels(page)).toBeGreaterThan(10);

  const { x, y } = await boxOf(page.locator('.traces-surface'));
  const touch = await page.context().newCDPSession(page);
  const fingers = (apart: number): { x: number; y: number }[] =>
    [0, apart].map((by) => ({ x: x + 50 + by, y: y + 99 }));
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(60) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(180) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(() => pausedSpan(page)).toBe(10);
  await button(page, 'Back to live').click();
  await expectMoving(shownValue(page, 'car.speed'));
});
