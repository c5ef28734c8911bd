/** How a context is found behind whatever stands in for it. Every copy of the package shares these. */

/** A property that gives the context itself, even when it is read from a `Proxy`. */
export const REAL_CONTEXT: unique symbol = Symbol.for('cpugl.real-context');

/**
 * A debug wrapper passes on nothing but calls. So if `isContextLost` is given an object with this
 * method, it calls that with the context.
 */
export const FIND_CONTEXT: unique symbol = Symbol.for('cpugl.find-context');
