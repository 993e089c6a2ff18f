import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const outDir = join(import.meta.dirname, '../../dist/dashboard/public');

/** The server sends these to browsers that accept gzip, and so compresses nothing itself. */
const precompress: Plugin = {
  name: 'precompress',
  writeBundle(_options, bundle) {
    for (const name of Object.keys(bundle).filter((each) => /\.(js|css)$/.test(each))) {
      writeFileSync(join(outDir, `${name}.gz`), gzipSync(readFileSync(join(outDir, name))));
    }
  },
};

export default defineConfig({
  root: import.meta.dirname,
  // One build serves under any path: files find each other relatively, and the server completes the page's links.
  base: './',
  logLevel: 'warn',
  plugins: [react(), precompress],
  html: { cspNonce: 'KEYRACK_NONCE' },
  build: {
    outDir,
    emptyOutDir: true,
    // The content security policy allows no font as a data URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: {
      output: {
        // One file for signing in, one for all that pages share, and one a page, rather than a hundred tiny ones.
        codeSplitting: {
          groups: [
            { name: 'start', tags: ['$initial'], priority: 1 },
            { name: 'shared', minShareCount: 2 },
          ],
        },
      },
    },
  },
});
