import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The only files that may step outside one hotel's scope. Each confines its queries in another way. */
const CROSS_HOTEL = [
  'src/access/cross-hotel/head-office-scope.ts',
  'src/access/cross-hotel/hotel-lookup.ts',
  'src/access/facts/facts-cache.ts',
  'src/integrations/api-keys/key-check.service.ts',
  'src/audit/chain-scope.ts',
  'src/auth/sessions/session-store.ts',
  'src/infra/database/installation-lock.ts',
  'src/integrations/webhooks/webhook-scope.ts',
  'src/users/erasure/stored-data.service.ts',
  'src/users/user-ties.ts',
];

/** The only files that may write SQL, which passes by the Prisma extension that confines a query to its hotel. */
const RAW_SQL = [
  'src/audit/chain-queries.ts',
  'src/audit/trail/entry-queries.ts',
  'src/access/facts/facts-reader.ts',
  'src/access/facts/version-reader.ts',
  'src/auth/sessions/session-store.ts',
  'src/auth/throttle/count-failure.ts',
  'src/infra/database/**',
  'src/infra/outbox/outbox-store.ts',
  'src/installation/backup/**',
  'src/installation/doctor/check-data-keys.ts',
  'src/integrations/django/free-ids.ts',
  'src/integrations/webhooks/deliveries/log-sweeper.ts',
  'src/staff/head-office/shared/holder-groups.ts',
  'src/staff/import/basis.service.ts',
  'src/users/erasure/personal-rows.ts',
  'src/users/login-names.service.ts',
];

const NO_RAW_SQL = 'Use the Prisma client, or one of the files that RAW_SQL in eslint.config.js lists.';

export default defineConfig(
  globalIgnores(['dist', 'coverage', '.keyrack', 'src/generated', 'src/client/schema.ts']),
  js.configs.recommended,
  { ignores: ['src/dashboard/**'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: CROSS_HOTEL,
    rules: {
      'no-restricted-properties': [
        'error',
        {
          property: 'acrossHotels',
          message: 'Go through one of the files that CROSS_HOTEL in eslint.config.js lists.',
        },
      ],
    },
  },
  {
    // These two hand the escape on to their callers, so they are kept to the folders that they were written for.
    files: ['src/**/*.ts'],
    ignores: ['src/audit/**', 'src/installation/**', 'src/hotels/defaults.service.ts', 'src/integrations/django/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['**/chain-scope.js', '**/installation-lock.js'],
              message: 'It works across hotels: see CROSS_HOTEL in eslint.config.js.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: RAW_SQL,
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Identifier[name=/^[$](query|execute)Raw/]', message: NO_RAW_SQL },
        // A query on one of node-postgres's own clients or pools.
        { selector: 'CallExpression > MemberExpression.callee[property.name="query"]', message: NO_RAW_SQL },
      ],
    },
  },
  {
    files: ['src/{dashboard,client/react}/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  { files: ['**/vite.config.ts'], extends: [tseslint.configs.disableTypeChecked] },
  {
    // Tests read untyped JSON and rows, and the runner checks no types.
    files: ['**/*.{ts,tsx}'],
    ignores: ['src/**'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
);
