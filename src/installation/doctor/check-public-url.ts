import type { Finding } from '../../infra/config/finding.js';
import { isLoopback } from '../../infra/config/loopback.js';
import { localUrl, type Settings } from '../../infra/config/settings.js';
import { hasCode, messageOf } from '../../infra/config/system-error.js';
import { checkProxy } from './check-proxy.js';
import { findingsOf } from './findings.js';
import { type ProbeResult, type Reached, sendProbe } from './send-probe.js';

const { ok, warning, fault } = findingsOf('Public URL');
const GATEWAY_ERRORS = [502, 503, 504];

export async function checkPublicUrl(settings: Settings, secret: string): Promise<Finding[]> {
  const { publicUrl, host, port } = settings;
  const findings = checkAddress(settings);
  const result = await sendProbe(publicUrl, secret);
  if (result.kind === 'reached') {
    return [...findings, checkServer(publicUrl, result), ...(await checkProxy(settings, secret, result))];
  }
  const ownUrl = localUrl(host, port);
  const local = ownUrl === publicUrl ? result : await sendProbe(ownUrl, secret);
  if (local.kind === 'no_answer' && looksStopped(result)) {
    const message = `Keyrack is not running at ${ownUrl}, so ${publicUrl} and the proxy headers were not checked.`;
    return [...findings, warning(message, 'Start it, and run the doctor again.')];
  }
  return [...findings, explainMiss(publicUrl, ownUrl, result)];
}

function checkAddress({ publicUrl, host }: Settings): Finding[] {
  const { protocol, hostname } = new URL(publicUrl);
  if (isLoopback(hostname)) {
    if (isLoopback(host)) return [];
    const message = `Keyrack listens on ${host}, but its links lead to ${publicUrl}, which works only on this machine.`;
    return [warning(message, 'Set KEYRACK_PUBLIC_URL to the address that staff use.')];
  }
  if (protocol === 'https:') return [];
  const remedy = 'Put a proxy with TLS in front, and set KEYRACK_PUBLIC_URL to its https:// address.';
  return [warning(`Passwords and tokens travel to ${publicUrl} in clear.`, remedy)];
}

function checkServer(publicUrl: string, { answer }: Reached): Finding {
  if (answer.public_url === publicUrl) return ok(`${publicUrl} reaches this installation.`);
  const message = `${publicUrl} reaches this installation, but the server builds its links from ${answer.public_url}.`;
  return fault(message, 'Give every instance the same KEYRACK_PUBLIC_URL, and restart it.');
}

function looksStopped(result: ProbeResult): boolean {
  if (result.kind === 'no_answer') return hasCode(result.error, 'ECONNREFUSED', 'ECONNRESET');
  return result.kind === 'other_answer' && GATEWAY_ERRORS.includes(result.status);
}

function explainMiss(publicUrl: string, ownUrl: string, result: Exclude<ProbeResult, Reached>): Finding {
  const route = `Have the proxy pass everything under ${publicUrl}/ to ${ownUrl}, or correct KEYRACK_PUBLIC_URL.`;
  if (result.kind === 'no_answer') {
    const cause = hasCode(result.error, 'ABORT_ERR') ? 'it timed out' : messageOf(result.error).replace(/\s+/g, ' ');
    return fault(`${publicUrl} does not answer: ${cause}.`, remedyFor(result.error) ?? route);
  }
  const { status, errorCode, location } = result;
  if (status >= 300 && status < 400) {
    const target = URL.parse(location ?? '', publicUrl)?.origin;
    const remedy = 'Set KEYRACK_PUBLIC_URL to the final address, or take the redirect off the proxy.';
    return fault(`${publicUrl} redirects to a page at ${target}.`, remedy);
  }
  if (errorCode === 'not_authenticated') {
    return fault(
      `${publicUrl} reaches a Keyrack that does not accept this installation's secret.`,
      'Point it at this installation, and check that the server has the same JWT_SECRET and time, and gets the Authorization header.',
    );
  }
  return fault(`${publicUrl} is answered with status ${status}, and not by this installation's routes.`, route);
}

function remedyFor(error: unknown): string | undefined {
  if (hasCode(error, 'ENOTFOUND', 'EAI_AGAIN')) return 'Add the name to DNS, or correct KEYRACK_PUBLIC_URL.';
  if (hasCode(error, 'EPROTO')) return 'Put a proxy with TLS at that address, since Keyrack itself serves plain HTTP.';
  if (!/certificate/i.test(messageOf(error))) return undefined;
  return 'Give the proxy a valid certificate for that name, or name your own authority in NODE_EXTRA_CA_CERTS.';
}
