/** What one of `keyrack doctor`'s checks found. It never holds a secret. */
export interface Finding {
  check: string;
  status: 'ok' | 'warning' | 'fault';
  message: string;
  /** One sentence that says what to do. */
  remedy?: string;
}
