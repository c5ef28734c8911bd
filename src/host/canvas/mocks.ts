/**
 * A canvas mock leaves a Jest or Vitest mock function on the prototype, and `spyOn` then gives that
 * same function instead of a new spy. So whatever a test tells it afterwards must still be obeyed.
 */

type Method = (...args: unknown[]) => unknown;

interface Mock extends Method {
  getMockImplementation(): Method | undefined;
  mockImplementation(implementation: Method | undefined): unknown;
}

/** Gives `serve`'s result for a call, unless a test has told the method to give another. */
export type Server = (self: unknown, args: unknown[], serve: () => unknown) => unknown;

function isMock(method: object): method is Mock {
  return 'getMockImplementation' in method && 'mockImplementation' in method;
}

export function serverFor(method: object): Server {
  if (!isMock(method)) return (_self, _args, serve) => serve();
  const initial = method.getMockImplementation();
  return (self, args, serve) => {
    const current = method.getMockImplementation();
    if (current !== undefined && current !== initial) return method.apply(self, args);
    // The call goes through the mock, which records it and may have a result queued for it.
    method.mockImplementation(() => {
      method.mockImplementation(current);
      return serve();
    });
    try {
      return method.apply(self, args);
    } finally {
      method.mockImplementation(current);
    }
  };
}
