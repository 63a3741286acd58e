// Who uses the page: signing in, giving a token, and signing out.

/** @import { Me } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */

const TOKEN_KEY = 'token';
const RETURN_KEY = 'binfleet page';

/** @type {Me | undefined} */
let known;

/** The provider sends the browser back to the start, so the page that it left is kept. */
export function returnFromSignIn() {
  const page = sessionStorage.getItem(RETURN_KEY);
  sessionStorage.removeItem(RETURN_KEY);
  if (page) history.replaceState(null, '', page);
}

async function signIn() {
  sessionStorage.removeItem(TOKEN_KEY);
  sessionStorage.setItem(RETURN_KEY, location.hash);
  location.assign('sign-in');
}

async function signOut() {
  const response = await fetch('sign-out', { method: 'POST' });
  if (!response.ok) throw new Error('The server could not sign you out. Try again.');
  location.assign((await response.json()).next);
}

async function forgetToken() {
  sessionStorage.removeItem(TOKEN_KEY);
  location.reload();
}

/**
 * Shows who the server takes the user for. The style sheet hides what their role may not do.
 * @type {(source: Source, box: HTMLElement) => Promise<void>}
 */
export async function showAccount(source, box) {
  if (known) return;
  const me = known = await source.me();
  Object.assign(document.body.dataset, { role: me.role, teams: me.teams });
  fill(box, me.teams && [`${me.name}, ${me.role} of ${me.team} `, action('Sign out', me.signedIn ? signOut : forgetToken)]);
}

/**
 * What stands in place of a view for someone whom the server does not let in.
 * @type {(refusal: Refusal, box: HTMLElement, retry: () => void) => HTMLElement}
 */
export function entrance(refusal, box, retry) {
  known = undefined;
  fill(box);
  const tried = sessionStorage.getItem(TOKEN_KEY) !== null;
  if (refusal.status === 403) {
    return card('You may not use this server', h('p', { class: 'error' }, refusal.message), action('Sign out', tried ? forgetToken : signOut));
  }
  const input = h('input', { type: 'password', id: 'token', required: true, pattern: '[ -~]+', autocomplete: 'off' });
  /** @param {Event} event */
  const onsubmit = event => {
    event.preventDefault();
    sessionStorage.setItem(TOKEN_KEY, input.value.trim());
    retry();
  };
  return card(refusal.signIn ? 'Sign in' : 'This server needs its token',
    refusal.signIn && h('p', {}, action('Sign in', signIn, { class: 'primary' })),
    tried && h('p', { class: 'error' }, 'That token was not accepted.'),
    note(refusal.signIn ? 'Or give a token. ' : '', 'A token is one of your team, or the value of BINFLEET_TOKEN on the server. It is kept until you close this tab.'),
    h('form', { class: 'row', onsubmit }, h('label', {}, 'Token ', input), h('button', { class: !refusal.signIn && 'primary' }, 'Go on')));
}
