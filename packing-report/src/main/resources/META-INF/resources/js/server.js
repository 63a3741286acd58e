// The data source of the dashboard: the HTTP API.
'use strict';

/** Status 0 means that the server could not be reached. With signIn, it has a provider that could let the user in. */
class Refusal extends Error {
  constructor(status, detail, signIn = false) {
    super(detail);
    this.signIn = signIn;
    this.status = status;
  }

  /** Whether trying again may help. */
  get passing() {
    return [0, 502, 503, 504].includes(this.status);
  }
}

function serverSource() {
  async function call(path, options = {}) {
    const token = sessionStorage.getItem('token');
    const headers = { ...options.headers, ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(`api/${path}`, { ...options, headers })
      .catch(() => { throw new Refusal(0, 'The server cannot be reached.'); });
    if (response.ok && !path.startsWith('submissions')) document.getElementById('stale').hidden = !response.headers.has('Binfleet-Stale');
    if (!response.ok) {
      const problem = await response.json().catch(() => ({}));
      throw new Refusal(response.status, problem.detail ?? `The server answered with status ${response.status}.`,
        response.headers.has('Binfleet-Sign-In'));
    }
    return response;
  }
  const json = async (path, options) => (await call(path, options)).json();

  // A batch that is done with no failure stays as it is, so its larger answers are kept if they are whole.
  // Its id comes back when it is deleted and sent again, so they are kept under its time too.
  let shown = { id: null, created: null, final: false, kept: new Map() };
  async function lasting(id, part) {
    const { kept, final } = shown.id === id ? shown : { kept: new Map(), final: false };
    if (kept.has(part)) return kept.get(part);
    const response = await call(`batches/${id}/${part}`);
    const answer = await response.json();
    if (final && response.headers.get('Binfleet-Finished') === response.headers.get('Binfleet-Jobs')) kept.set(part, answer);
    return answer;
  }

  let known;
  const fields = async () => known ??= (await json('overview')).options;
  return {
    overview: () => json('overview'),
    fields,
    names: async () => Object.fromEntries((await fields()).find(field => field.name === 'algorithm').choices
      .map(choice => [choice.value, choice.title])),
    me: () => json('me'),
    fleet: () => json('fleet'),
    batches: query => json(`batches?${new URLSearchParams(query)}`),
    async batch(id) {
      const batch = await json(`batches/${id}`);
      const same = shown.id === id && shown.created === batch.created;
      shown = { id, created: batch.created, final: batch.state === 'done' && batch.failed === 0, kept: same ? shown.kept : new Map() };
      return batch;
    },
    report: id => lasting(id, 'report'),
    scores: id => lasting(id, 'scores'),
    totals: async (id, by) => (await lasting(id, by ? `summary?${new URLSearchParams({ by })}` : 'summary')).totals,
    activity: id => json(`batches/${id}/activity`),
    instance: (id, index) => json(`batches/${id}/instances/${index}`),
    job: (id, job) => json(`batches/${id}/jobs/${job}`),
    summary: (id, job) => json(`batches/${id}/jobs/${job}/summary`),
    options: id => json(`batches/${id}/options`),
    results: async id => (await call(`batches/${id}/results`)).blob(),
    download: async (path, name) => save(await (await call(`batches/${path}`)).blob(), name),
    preview: body => json('submissions/preview', { method: 'POST', body }),
    submit: (body, key) => json('submissions', { method: 'POST', body, headers: { 'Idempotency-Key': key } }),
    cancel: id => call(`submissions/${id}`, { method: 'DELETE' }),
    remove: id => call(`batches/${id}`, { method: 'DELETE' }),
  };
}
