import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { ApiError } from '../../infra/http/api-error.js';

export const BUILD_DIRECTORY = new URL('../../dashboard/public/', import.meta.url);

/** Written into the page by the build: see `html.cspNonce` in dashboard/vite.config.ts. */
const NONCE_PLACEHOLDER = 'KEYRACK_NONCE';

/** The nonce is for the style elements that the component library adds. Scripts come only from files. */
function policyWith(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    // QR codes come from the API as data URLs.
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

@Injectable()
export class DashboardPage {
  /** Read on each visit, so that it never names the assets of an earlier build. */
  async render(basePath: string): Promise<{ html: string; policy: string }> {
    const template = await readFile(new URL('index.html', BUILD_DIRECTORY), 'utf8').catch(() => {
      throw new ApiError(404, 'not_found', 'The dashboard has not been built. Run `npm run build`.');
    });
    const nonce = randomBytes(18).toString('base64');
    // The build names its files relative to the page, which is served at every depth.
    const html = template
      .replaceAll(NONCE_PLACEHOLDER, nonce)
      .replaceAll('"./assets/', () => `"${basePath}/dashboard/assets/`);
    return { html, policy: policyWith(nonce) };
  }
}
