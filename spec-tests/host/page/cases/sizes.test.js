function placed(html) {
  document.body.innerHTML = html;
  return document.getElementById('it');
}

const within = (inner) => `<div style="width: 200px; height: 100px">${inner}</div>`;

test.each([
  ['<div id="it" style="width: 30px; height: 2em"></div>', 30, 32],
  ['<canvas id="it"></canvas>', 300, 150],
  ['<canvas id="it" width="40" height="10" style="width: 20px"></canvas>', 20, 5],
  ['<div id="it" style="width: 50vw; height: 25vh"></div>', 512, 192],
  ['<div id="it" style="width: 30px; height: 9px; padding: 1px 2px"></div>', 34, 11],
  ['<div id="it" style="width: 30px; padding: 2px; box-sizing: border-box"></div>', 30, 4],
  ['<div id="it" style="width: 30px; max-width: 20px; min-height: 5px"></div>', 20, 5],
  [within('<div id="it"><canvas height="20"></canvas><p style="height: 5px"></p></div>'), 200, 25],
  [
    within('<div style="height: 50%"><p id="it" style="width: 25%; height: 100%"></p></div>'),
    50,
    50,
  ],
  [within('<div id="it" style="position: absolute; inset: 10px 20px"></div>'), 160, 80],
  [within('<div><div id="it" style="height: 100%"></div></div>'), 200, 0],
  ['<div style="display: none"><canvas id="it"></canvas></div>', 0, 0],
])('%s is %i by %i', (html, width, height) => {
  const element = placed(html);
  expect([element.clientWidth, element.clientHeight]).toEqual([width, height]);
  expect([element.offsetWidth, element.offsetHeight]).toEqual([width, height]);
  expect(element.getBoundingClientRect()).toMatchObject({ width, height });
});

test('a border counts for the outer size alone, and a detached element has no size', () => {
  const element = placed('<div id="it" style="width: 10px; border: 2px solid red"></div>');
  expect([element.clientWidth, element.offsetWidth, element.clientLeft]).toEqual([10, 14, 2]);
  element.remove();
  expect(element.offsetWidth).toBe(0);
});

test('computed lengths are in pixels', () => {
  const element = placed(within('<div id="it" style="font-size: 3pc; color: red"></div>'));
  const style = getComputedStyle(element);
  expect([style.borderLeftWidth, style.paddingTop, style.width]).toEqual(['0px', '0px', '200px']);
  expect(style.getPropertyValue('font-size')).toBe('48px');
  expect(style.color).toMatch(/red|255, 0, 0/);
});

/** Gives a function that waits for the observer's next entry. */
function observing(Observer, element) {
  let tell;
  new Observer(([entry]) => tell(entry)).observe(element);
  return () => new Promise((resolve) => (tell = resolve));
}

test('a ResizeObserver hears of the first size, and of changes around the element', async () => {
  const element = placed(within('<div id="it" style="height: 10px; padding: 1px"></div>'));
  const nextEntry = observing(ResizeObserver, element);
  expect(await nextEntry()).toMatchObject({
    contentRect: { width: 198, height: 10 },
    borderBoxSize: [{ inlineSize: 200, blockSize: 12 }],
  });
  element.parentElement.style.width = '50px';
  expect((await nextEntry()).contentRect.width).toBe(48);
});

test('an IntersectionObserver hears when an element is hidden', async () => {
  const element = placed('<canvas id="it" width="2048"></canvas>');
  const nextEntry = observing(IntersectionObserver, element);
  expect(await nextEntry()).toMatchObject({ isIntersecting: true, intersectionRatio: 0.5 });
  element.hidden = true;
  expect((await nextEntry()).isIntersecting).toBe(false);
});

test.each([
  ['(min-width: 1024px)', true],
  ['screen and (max-width: 40em)', false],
  ['(orientation: landscape)', true],
  ['(prefers-color-scheme: dark)', false],
  ['(500px < width <= 1024px)', true],
  ['not print', true],
])('the media query %s is %s', (query, matches) => {
  expect(matchMedia(query).matches).toBe(matches);
});

test('there is a screen, and libraries take the page for a browser', () => {
  expect([screen.width, screen.height, process.browser]).toEqual([1024, 768, true]);
});
