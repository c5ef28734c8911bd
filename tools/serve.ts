/** A file server on this machine alone, for the pages that Chromium is to load. */
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, normalize } from 'node:path';

const MEDIA_TYPES = new Map([
  ['.html', 'text/html'],
  ['.js', 'text/javascript'],
  ['.mjs', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.mp4', 'video/mp4'],
  ['.webm', 'video/webm'],
  ['.ogv', 'video/ogg'],
]);

export interface FileServer {
  readonly origin: string;
  close(): void;
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse) {
  const path = normalize(decodeURIComponent(new URL(`http://host${request.url}`).pathname));
  const body = await readFile(join(folder, path));
  // Video elements ask for the rest of a file from some byte on.
  const { range } = request.headers;
  const from = Math.min(Number(range?.match(/\d+/)?.[0] ?? 0), body.length);
  response.writeHead(range ? 206 : 200, {
    'content-type': MEDIA_TYPES.get(extname(path)) ?? 'text/plain',
    'content-length': body.length - from,
    'accept-ranges': 'bytes',
    // A browser keeps the compiled code of a script only if it may keep the script.
    ...(extname(path) === '.js' && { 'cache-control': 'max-age=86400' }),
    ...(range && { 'content-range': `bytes ${from}-${body.length - 1}/${body.length}` }),
  });
  response.end(body.subarray(from));
}

export async function serveFolder(folder: string): Promise<FileServer> {
  const server = createServer((request, response) => {
    respond(folder, request, response).catch(() => response.writeHead(404).end());
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  return { origin: `http://127.0.0.1:${port}`, close: () => void server.close() };
}
