const { symlinkSync, rmSync } = require('node:fs');
const { resolve } = require('node:path');
const { setUpPage } = require('cpugl/page');
const { next, printed } = require('./kit.cjs');

const JSON_TEXT = '{"list":[1,2]}';

afterEach(() => setUpPage());

describe('fetch', () => {
  test('gives a file as a server would', async () => {
    const response = await fetch(new Request('/data.json'));
    expect([response.ok, response.url, response.headers.get('content-type')]).toEqual([
      true,
      `${location.origin}/data.json`,
      'application/json',
    ]);
    expect(await response.json()).toStrictEqual({ list: [1, 2] });
    expect(await (await fetch('data.json')).blob()).toBeInstanceOf(Blob);
    expect((await (await fetch('data.json')).arrayBuffer()) instanceof ArrayBuffer).toBe(true);
  });

  test.each([
    [{ headers: { Range: 'bytes=2-5' } }, 206, 'list'],
    [{ headers: { Range: 'bytes=-3' } }, 206, '2]}'],
    [{ headers: { Range: 'bytes=99-' } }, 416, ''],
    [{ method: 'HEAD' }, 200, ''],
  ])('with %j gives %i', async (init, status, text) => {
    const response = await fetch('/data.json', init);
    expect([response.status, await response.text()]).toEqual([status, text]);
  });

  test('reads object URLs until they are revoked', async () => {
    const url = URL.createObjectURL(new Blob(['grüß'], { type: 'text/plain' }));
    expect(await (await fetch(url)).text()).toBe('grüß');
    URL.revokeObjectURL(url);
    await expect(fetch(url)).rejects.toMatchObject({ name: 'TypeError' });
  });

  test.each(['/grüß 100%25.txt', '/gr%C3%BC%C3%9F%20100%.txt'])('finds %s', async (url) => {
    expect(await (await fetch(url)).text()).toBe('found');
  });

  test('a request can be the options of another', () => {
    expect(new Request('/b', new Request('/a', { method: 'HEAD' })).method).toBe('HEAD');
  });

  test('can be aborted', async () => {
    const controller = new AbortController();
    const response = fetch(new Request('/data.json', { signal: controller.signal }));
    controller.abort();
    await expect(response).rejects.toMatchObject({ name: 'AbortError' });
  });

  test.each([
    '/../kit.cjs',
    '/%2e%2e/kit.cjs',
    '/..%2fkit.cjs',
    '/..%5ckit.cjs',
    '/%00',
    '/link',
    '/',
  ])('gives 404 for %s, which is no file inside the folders', async (url) => {
    setUpPage({ folders: ['public'] });
    symlinkSync(resolve('kit.cjs'), 'public/link');
    const lines = await printed('warn', async () => expect((await fetch(url)).status).toBe(404));
    rmSync('public/link');
    expect(lines).toEqual([expect.stringContaining(resolve('public'))]);
  });

  test('leaves other hosts, other methods and, when told, its own URLs to the mock', async () => {
    const textAt = async (...args) => (await fetch(...args)).text();
    expect(await textAt('https://tiles.test/1')).toBe('mocked https://tiles.test/1');
    expect(await textAt('/api', { method: 'POST' })).toBe('mocked /api');
    setUpPage({ folders: false });
    expect(await textAt('/data.json')).toBe('mocked /data.json');
    expect(fetch.isMock).toBe(true);
  });
});

describe('XMLHttpRequest', () => {
  function opened(url, responseType = '') {
    const request = new XMLHttpRequest();
    const events = [];
    for (const type of ['loadstart', 'progress', 'load', 'error', 'abort', 'loadend']) {
      request.addEventListener(type, () => events.push(type));
    }
    request.onreadystatechange = () => events.push(request.readyState);
    request.open('GET', url);
    request.responseType = responseType;
    return { request, events };
  }

  async function sent(...args) {
    const { request, events } = opened(...args);
    request.send();
    await next(request, 'loadend');
    return { request, events };
  }

  test('fires its events in order', async () => {
    const { request, events } = await sent('/data.json');
    expect(events).toEqual([1, 'loadstart', 2, 3, 'progress', 4, 'load', 'loadend']);
    expect([request.status, request.responseText]).toEqual([200, JSON_TEXT]);
    expect(request.getResponseHeader('Content-Length')).toBe('14');
  });

  test('gives each type of response', async () => {
    const responseAs = async (type, url = '/data.json') => (await sent(url, type)).request.response;
    expect(await responseAs('json')).toEqual({ list: [1, 2] });
    expect((await responseAs('arraybuffer')).byteLength).toBe(14);
    expect(await (await responseAs('blob')).text()).toBe(JSON_TEXT);
    expect((await responseAs('document', '/dot.svg')).documentElement.localName).toBe('svg');
  });

  test('a missing file loads with 404, and a dead object URL is an error', async () => {
    await printed('warn', async () => {
      expect((await sent('/absent')).request.status).toBe(404);
      expect((await sent('blob:nothing')).events.slice(-2)).toEqual(['error', 'loadend']);
    });
  });

  test('can be aborted, and used again without waiting', () => {
    const { request, events } = opened('/data.json');
    request.send();
    request.abort();
    expect([events, request.readyState]).toEqual([[1, 'loadstart', 4, 'abort', 'loadend'], 0]);
    request.open('GET', '/data.json', false);
    request.send();
    expect(request.responseText).toBe(JSON_TEXT);
  });
});

test('the option is checked', () => {
  expect(() => setUpPage({ folders: 'static' })).toThrow('a list of paths or false, not static');
});
