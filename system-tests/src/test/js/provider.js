// A provider of OpenID Connect on loopback. Anyone may sign in, as NAME/TEAM/ROLE.
// Usage: node provider.js PORT KEY-FILE SECRET DASHBOARD-URL
import { createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const [port, keyFile = '', secret, dashboard] = process.argv.slice(2);
const key = createPrivateKey({ key: readFileSync(keyFile), format: 'der', type: 'pkcs8' }).export({ format: 'jwk' });

/** The package's own pages would fetch fonts from elsewhere. @param {string} content */
const page = content => `<!doctype html><link rel="icon" href="data:,"><title>Provider</title>${content}`;

const provider = new Provider(`http://127.0.0.1:${port}`, {
  jwks: { keys: [{ ...key, kid: 'test' }] },
  cookies: { keys: ['of a test'] },
  clients: [
    {
      client_id: 'binfleet',
      client_secret: secret,
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: [`${dashboard}/sign-in`],
      post_logout_redirect_uris: [`${dashboard}/`],
    },
    { client_id: 'shop', client_secret: secret, grant_types: ['client_credentials'], redirect_uris: [], response_types: [] },
  ],
  claims: { openid: ['sub', 'preferred_username', 'team', 'role'] },
  conformIdTokenClaims: false,
  issueRefreshToken: () => true,
  // So short that a test's session is refreshed.
  ttl: { IdToken: 5 },
  findAccount(_, id) {
    const [name, team, role] = id.split('/');
    return { accountId: id, claims: () => ({ sub: id, preferred_username: name, team, role }) };
  },
  extraTokenClaims: (_, token) => (token.kind === 'ClientCredentials' ? { team: 'north', role: 'member' } : undefined),
  renderError(context, out) {
    context.body = JSON.stringify(out);
  },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: { getResourceServerInfo: (_, audience) => ({ scope: '', audience, accessTokenFormat: 'jwt' }) },
    rpInitiatedLogout: {
      logoutSource(context, form) {
        context.body = page(`${form}<button form="op.logoutForm" name="logout" value="yes">Leave the provider</button>`);
      },
    },
  },
});

const standard = provider.callback();
createServer(async (request, response) => {
  if (!request.url?.startsWith('/interaction/')) return standard(request, response);
  if (request.method === 'GET') {
    return response.setHeader('Content-Type', 'text/html').end(page('<form method="post"><input name="login"><button>Enter</button></form>'));
  }
  const accountId = new URLSearchParams(await text(request)).get('login') ?? '';
  const grant = new provider.Grant({ accountId, clientId: 'binfleet' });
  grant.addOIDCScope('openid');
  return provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}).listen(Number(port), '127.0.0.1');
