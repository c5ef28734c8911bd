export interface Resource {
  readonly type: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Reads a URL before returning, as a synchronous API must. Null if the page may not, or cannot. */
export function fetchNow(url: string, withCredentials = false): Resource | null {
  const request = new XMLHttpRequest();
  try {
    request.open('GET', url, false);
    request.withCredentials = withCredentials;
    // A window may wait only for text. In this encoding each character's low byte is the file's.
    request.overrideMimeType('text/plain; charset=x-user-defined');
    request.send();
  } catch {
    return null;
  }
  if (request.status !== 200) return null;
  const text = request.responseText;
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return { type: request.getResponseHeader('content-type') ?? '', bytes };
}
