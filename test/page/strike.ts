/** Playwright has only a US layout with Num Lock off, so others are played as the events that their systems make. */
export async function strike(page, init) {
  await page.evaluate((init) => {
    for (const type of ['keydown', 'keyup']) {
      document.activeElement.dispatchEvent(new KeyboardEvent(type, { ...init, bubbles: true, cancelable: true }));
    }
  }, init);
}
