// The data source of report.html: gzipped JSON in the page itself, unpacked when it is needed.
'use strict';

function offlineSource() {
  const unpacked = new Map();
  function part(name) {
    if (!unpacked.has(name)) {
      const bytes = Uint8Array.from(atob(document.getElementById(name).textContent), c => c.charCodeAt(0));
      unpacked.set(name, new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json());
    }
    return unpacked.get(name);
  }
  return {
    batch: async () => (await part('data')).batch,
    names: async () => (await part('data')).names,
    fields: async () => [],
    totals: async () => (await part('data')).summary.totals,
    report: async () => (await part('data')).report,
    scores: async () => (await part('data')).scores,
    instance: async (_, index) => (await part(`data-${index}`))[0],
    async job(_, job) {
      const variants = (await part('data')).scores.labels.length;
      return (await part(`data-${Math.floor(job / variants)}`))[1 + job % variants];
    },
    async summary(_, job) {
      const variants = (await part('data')).scores.labels.length;
      return (await part(`data-${Math.floor(job / variants)}`)).at(-1)[job % variants];
    },
  };
}
