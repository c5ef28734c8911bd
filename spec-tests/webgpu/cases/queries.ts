/** Occlusion queries. Only whether a result is zero is specified. */
import { gives, RED, refuses } from '../bench.ts';

const setOf = (t, count = 3) => t.device.createQuerySet({ type: 'occlusion', count });
const inPass = (name, message, record) =>
  refuses(name, message, (t) => t.pass(record, { occlusionQuerySet: setOf(t) }));

/** Query n draws into a scissor rectangle that is `widths[n]` wide. */
function query(t, occlusionQuerySet, widths) {
  const record = (pass) => {
    for (const [index, width] of widths.entries()) {
      pass.setScissorRect(0, 0, width, 1);
      pass.beginOcclusionQuery(index);
      t.cover(pass, t.solid(RED));
      pass.endOcclusionQuery();
    }
    pass.setScissorRect(0, 0, 4, 4);
    pass.draw(3);
  };
  t.pass(record, { occlusionQuerySet });
}

async function passed(t, set) {
  const buffer = t.buffer('QUERY_RESOLVE COPY_SRC', new Uint8Array(24).fill(1));
  t.submit((encoder) => encoder.resolveQuerySet(set, 0, 3, buffer, 0));
  return (await t.readBuffer(buffer, BigUint64Array)).map((count) => count > 0n);
}

export const queries = [
  gives('say whether the draws inside them passed', [true, false, false], (t) => {
    const set = setOf(t);
    query(t, set, [2, 0]);
    return passed(t, set);
  }),
  gives('start again in a later pass', [false, true, false], (t) => {
    const set = setOf(t);
    query(t, set, [2, 2]);
    query(t, set, [0]);
    return passed(t, set);
  }),
  refuses('too large a set', /4096/, (t) => setOf(t, 4097)),
  refuses('a query in a pass without a set', /no occlusionQuerySet/, (t) =>
    t.pass((pass) => pass.beginOcclusionQuery(0)),
  ),
  inPass('a query that is left open', /still open/, (pass) => pass.beginOcclusionQuery(0)),
  inPass('a query outside the set', /queryIndex/, (pass) => pass.beginOcclusionQuery(3)),
  inPass('one query twice in a pass', /already run/, (pass) => {
    for (const index of [1, 1]) {
      pass.beginOcclusionQuery(index);
      pass.endOcclusionQuery();
    }
  }),
  refuses('to resolve a destroyed set', /query set is destroyed/, (t) =>
    t.submit((encoder) => {
      const set = setOf(t);
      encoder.resolveQuerySet(set, 0, 1, t.buffer('QUERY_RESOLVE'), 0);
      set.destroy();
    }),
  ),
];
