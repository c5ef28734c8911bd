// A request mock that is there before the page is.
globalThis.fetch = Object.assign(async (url) => new Response(`mocked ${url}`), { isMock: true });
