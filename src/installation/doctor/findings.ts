import type { Finding } from '../../infra/config/finding.js';

interface Findings {
  ok: (message: string) => Finding;
  warning: (message: string, remedy: string) => Finding;
  fault: (message: string, remedy: string) => Finding;
}

export function findingsOf(check: string): Findings {
  return {
    ok: (message) => ({ check, status: 'ok', message }),
    warning: (message, remedy) => ({ check, status: 'warning', message, remedy }),
    fault: (message, remedy) => ({ check, status: 'fault', message, remedy }),
  };
}
