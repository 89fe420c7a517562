import axe from 'axe-core';
import type { Page } from 'playwright-core';

/** Waits until the screen has everything that it asked for. */
export async function settled(page: Page) {
  await page.locator('h1').waitFor();
  await page.waitForFunction(() => !document.querySelector('.waiting'));
}

/** What is wrong with the screen in sight: on a laptop in the light theme, and on a phone in the dark one. */
export async function faultsOf(page: Page): Promise<string[]> {
  const faults = [];
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ['dark', 360],
    ['light', 1280],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    await settled(page);
    const found = await page.evaluate(async () => {
      const { violations } = await window.axe.run({ resultTypes: ['violations'] });
      const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      const spills = document.documentElement.scrollWidth > innerWidth;
      return [
        ...grave.map(({ id, nodes }) => `${id} at ${nodes[0].html}`),
        ...(spills ? ['wider than the screen'] : []),
      ];
    });
    faults.push(...found.map((fault) => `${new URL(page.url()).pathname}, ${colorScheme}: ${fault}`));
  }
  return faults;
}
