import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { newProbeToken, PROBE_PATH, proofFor } from './probe-proof.js';
import type { ProbeAnswer } from './probe.dto.js';

const TIMEOUT_MS = 10_000;
const MAX_CHARACTERS = 65_536;

export interface Reached {
  kind: 'reached';
  answer: ProbeAnswer;
  /** The server saw another connection than the one that the doctor opened. */
  wasRelayed: boolean;
}

export type ProbeResult =
  | Reached
  | { kind: 'other_answer'; status: number; errorCode?: unknown; location?: string }
  | { kind: 'no_answer'; error: unknown };

/** It follows no redirect, and uses Node's own client because fetch does not tell its local port. */
export async function sendProbe(baseUrl: string, secret: string, headers = {}): Promise<ProbeResult> {
  const token = newProbeToken(secret);
  try {
    const request = (baseUrl.startsWith('https:') ? https : http).get(`${baseUrl}/${PROBE_PATH}`, {
      agent: false,
      headers: { ...headers, authorization: `Bearer ${token}` },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    // A failure after the headers also ends the body, which is where it gets reported.
    request.on('error', () => undefined);
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    const { localPort } = response.socket;
    const body = await readJson(response);
    if (body.proof === proofFor(secret, token)) {
      return { kind: 'reached', answer: body as ProbeAnswer, wasRelayed: body.peer_port !== localPort };
    }
    const { statusCode: status = 0, headers: received } = response;
    return { kind: 'other_answer', status, errorCode: body.error_code, location: received.location };
  } catch (error) {
    return { kind: 'no_answer', error };
  }
}

async function readJson(response: IncomingMessage): Promise<Partial<ProbeAnswer & { error_code: unknown }>> {
  let text = '';
  for await (const part of response.setEncoding('utf8')) if ((text += part as string).length > MAX_CHARACTERS) break;
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}
