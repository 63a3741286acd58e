// The data source of the dashboard: the HTTP API.
'use strict';

/** Status 0 means that the server could not be reached. */
class Refusal extends Error {
  constructor(status, detail) {
    super(detail);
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
    if (!response.ok) {
      const problem = await response.json().catch(() => ({}));
      throw new Refusal(response.status, problem.detail ?? `The server answered with status ${response.status}.`);
    }
    return response;
  }
  const json = async (path, options) => (await call(path, options)).json();

  // A batch that has ended stays as it is, so its larger answers are kept.
  const ended = new Set();
  let kept = new Map();
  async function lasting(id, part) {
    const path = `batches/${id}/${part}`;
    const final = ended.has(id);
    const answer = kept.get(path) ?? await json(path);
    kept = new Map([...kept].filter(([key]) => key.startsWith(`batches/${id}/`)));
    if (final) kept.set(path, answer);
    return answer;
  }

  return {
    overview: () => json('overview'),
    batches: (offset, limit) => json(`batches?offset=${offset}&limit=${limit}`),
    async batch(id) {
      const batch = await json(`batches/${id}`);
      if (batch.finished === batch.jobs) ended.add(id);
      return batch;
    },
    report: id => lasting(id, 'report'),
    scores: id => lasting(id, 'scores'),
    activity: id => json(`batches/${id}/activity`),
    instance: (id, index) => json(`batches/${id}/instances/${index}`),
    job: (id, job) => json(`batches/${id}/jobs/${job}`),
    download: async (path, name) => save(await (await call(`batches/${path}`)).blob(), name),
    preview: body => json('submissions/preview', { method: 'POST', body }),
    submit: (body, key) => json('submissions', { method: 'POST', body, headers: { 'Idempotency-Key': key } }),
    cancel: id => call(`submissions/${id}`, { method: 'DELETE' }),
    remove: id => call(`batches/${id}`, { method: 'DELETE' }),
  };
}
