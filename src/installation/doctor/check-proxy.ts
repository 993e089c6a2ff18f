import type { Finding } from '../../infra/config/finding.js';
import { isLoopback } from '../../infra/config/loopback.js';
import type { Settings } from '../../infra/config/settings.js';
import { findingsOf } from './findings.js';
import type { ProbeAnswer } from './probe.dto.js';
import { type Reached, sendProbe } from './send-probe.js';

const { ok, warning, fault } = findingsOf('Proxy headers');

/** Claimed in a header, to see whether it is believed. It is reserved for documentation, and nothing is sent to it. */
const CLAIMED = '203.0.113.77';
const SEND_ADDRESS = "Have the proxy add the client's address to X-Forwarded-For.";

export async function checkProxy(settings: Settings, secret: string, plain: Reached): Promise<Finding[]> {
  const url = new URL(settings.publicUrl);
  const claim = await sendProbe(settings.publicUrl, secret, { 'x-forwarded-for': CLAIMED });
  const claimed = claim.kind === 'reached' ? claim.answer : undefined;
  const { answer, wasRelayed } = plain;
  const hasProxy = url.protocol === 'https:' || answer.proxy_headers.length > 0 || !isSameHost(answer, url);
  if (!hasProxy) return [checkDirect(answer, claimed, wasRelayed)];

  const findings = [checkClientAddress(answer, claimed), checkScheme(answer, url), checkHost(answer, url, settings)];
  if (answer.trusts === 'anyone' && !isLoopback(settings.host)) {
    const message = `Whoever reaches port ${settings.port} past the proxy can choose their own address.`;
    findings.push(warning(message, `Close that port to others, or set KEYRACK_TRUST_PROXY to ${answer.peer}.`));
  }
  const problems = findings.filter((finding) => finding !== undefined);
  if (problems.length > 0) return problems;
  return [ok(`The client's address (${answer.client_address}), scheme and host arrive through a trusted proxy.`)];
}

function isSameHost({ host }: ProbeAnswer, url: URL): boolean {
  return host.toLowerCase() === url.hostname;
}

function checkDirect(answer: ProbeAnswer, claimed: ProbeAnswer | undefined, wasRelayed: boolean): Finding {
  const untrust = 'Unset KEYRACK_TRUST_PROXY, or put a proxy in front that sets X-Forwarded-For.';
  if (claimed?.client_address === CLAIMED) {
    return answer.trusts === 'listed' && !wasRelayed && isLoopback(answer.peer)
      ? warning('No proxy is in front, yet programs on this machine can choose their own address.', untrust)
      : fault('No proxy sets X-Forwarded-For, yet it is trusted, so a caller can forge any address.', untrust);
  }
  if (!wasRelayed) return ok('No proxy is in front, and a forged address is not believed.');
  return warning(
    `Requests are relayed with no proxy header, so all clients may seem to be ${answer.peer} and share one throttle.`,
    'If that is a proxy, have it send X-Forwarded-For, and name it in KEYRACK_TRUST_PROXY.',
  );
}

function checkClientAddress(answer: ProbeAnswer, claimed: ProbeAnswer | undefined): Finding | undefined {
  const { peer, forwarded_for: chain, client_address: client } = answer;
  const allAlike = (address: string): string => `so all clients seem to be ${address} and share one throttle`;
  const isBelieved = claimed?.client_address === CLAIMED;
  if (chain.length === 0) {
    const effect = isBelieved ? 'so a caller can forge any address' : allAlike(peer);
    return fault(`The proxy sends no X-Forwarded-For, ${effect}.`, SEND_ADDRESS);
  }
  if (!answer.peer_is_trusted) {
    return fault(`The proxy is not trusted, ${allAlike(peer)}.`, `Set KEYRACK_TRUST_PROXY to ${peer}, and restart.`);
  }
  // Under a list, the claim is rightly believed where the doctor's own address is on it.
  if (isBelieved && answer.trusts === 'anyone') {
    const remedy = `Set KEYRACK_TRUST_PROXY to ${chain.length}, the number of proxies, or to their addresses.`;
    return fault('More proxies are trusted than there are, so a caller can forge any address.', remedy);
  }
  if (isBelieved && !isLoopback(client)) {
    const message = `${client} counts as a proxy, so a caller there can forge any address.`;
    return warning(message, 'Let KEYRACK_TRUST_PROXY cover only the proxies.');
  }
  if (chain.length > 1 && !chain[0]!.includes(client)) {
    const remedy = `Set KEYRACK_TRUST_PROXY to ${chain.length}, or to the addresses of all of them.`;
    return fault(`Not all ${chain.length} proxies are trusted, ${allAlike(client)}.`, remedy);
  }
  return undefined;
}

/** What a proxy sends but is not trusted for has been reported already. */
function awaitsTrust(answer: ProbeAnswer, header: string): boolean {
  return !answer.peer_is_trusted && answer.proxy_headers.includes(header);
}

function checkScheme(answer: ProbeAnswer, url: URL): Finding | undefined {
  if (`${answer.scheme}:` === url.protocol || awaitsTrust(answer, 'x-forwarded-proto')) return undefined;
  const message = `A request by ${url.protocol.slice(0, -1)} arrives as ${answer.scheme}.`;
  return warning(message, "Have the proxy set X-Forwarded-Proto to the client's scheme.");
}

function checkHost(answer: ProbeAnswer, url: URL, { baseDomain }: Settings): Finding | undefined {
  if (isSameHost(answer, url) || awaitsTrust(answer, 'x-forwarded-host')) return undefined;
  const message = `A request for ${url.hostname} arrives as one for ${answer.host}`;
  const remedy = 'Have the proxy pass the Host header on, or set X-Forwarded-Host.';
  return baseDomain ? fault(`${message}, so no subdomain selects its hotel.`, remedy) : warning(`${message}.`, remedy);
}
