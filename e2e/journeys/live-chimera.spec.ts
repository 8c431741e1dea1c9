import { readFileSync } from 'node:fs';
import type { SeriesResponse } from '@pitwall/models/api/history';
import { corpus, lacks } from '@pitwall/testing/peers';
import { getJson, startDemo } from '@pitwall/testing/pitwall';
import { expect, test } from './fixture.ts';
import { addChoice, button, expectMoving, expectState, idle, panel, shownValue, status } from './live-page.ts';

const LOG = corpus('chimera/acceleration.log');
const VOLTAGE = 'bms_hv.voltage.total';

/** The pack's voltages in the log's own bytes, read without our decoder. */
function loggedVoltages(): number[] {
  const frames = readFileSync(LOG, 'latin1').matchAll(/ 0AA#01([0-9A-F]{6})/g);
  return Array.from(frames, ([, hex]) => Number.parseInt(hex, 16) / 10_000);
}

test('the real car moves, is recorded, and its session holds what the log does', async ({ page, scope, audit }) => {
  test.skip(lacks('the real car on the pit wall', 'corpus'));
  const { url } = await startDemo(scope, ['--replay', LOG]);
  await page.goto(url);
  await expectMoving(shownValue(page, 'steering_wheel.encoder'));
  await expectState(page, 'Idle');
  await addChoice(page, 'Pilot', 'Driver C');
  await addChoice(page, 'Race', 'Drag');
  await button(page, 'Enable').click();
  await expectState(page, 'Recording');
  await expectMoving(shownValue(page, VOLTAGE));
  await audit();

  await button(page, 'Bus').click();
  await expect(panel(page, 'Bus monitor').getByRole('row', { name: /^0AA/ })).toContainText(VOLTAGE);
  await expect(button(page, /^Unknown [1-9]/)).toBeVisible();
  await expect(status(page).getByRole('timer')).not.toHaveText(/^0:0[0-2]/);
  const address = await status(page)
    .getByRole('link', { name: /Driver.C_Drag/ })
    .getAttribute('href');
  await idle(page);

  await page.getByRole('link', { name: 'Sessions' }).click();
  await expect(page.getByRole('row', { name: /Driver C/ })).toContainText('Drag');
  await page.locator(`a[href="${address}"]`).first().click();
  const { series } = await getJson<SeriesResponse>(`${url}/api/v1${address}/series?channels=${VOLTAGE}&points=10000`);
  const stored = series[0].v.map(Number);
  expect(stored.length).toBeGreaterThan(20);
  // The demo plays the log round and round, so the session is one unbroken stretch of that.
  const text = (volts: number[]): string => volts.map((each) => each.toFixed(4)).join();
  const logged = loggedVoltages();
  expect(text([logged, logged, logged].flat()).includes(text(stored))).toBe(true);

  const shown = shownValue(page, VOLTAGE);
  await panel(page, 'Traces').locator('.traces-surface').click();
  await expect(shown).toHaveText(/\d/);
  expect(stored.map((volts) => volts.toFixed(1))).toContain(await shown.innerText());
});
