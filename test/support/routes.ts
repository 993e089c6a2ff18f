import { ok, type Client } from './client.js';

export interface Route {
  method: string;
  /** As OpenAPI writes it: `/staff/{id}`. */
  path: string;
  /** `GET /staff/{id}` */
  name: string;
  access: { callers: string; staff: boolean };
  operation: any;
}

/** Every route that the server describes, so that a new one is tested without being listed anywhere. */
export async function describedRoutes(client: Client): Promise<{ document: any; routes: Route[] }> {
  const document = await ok(client.get('/openapi.json'));
  const routes = Object.entries<any>(document.paths).flatMap(([path, operations]) =>
    Object.entries<any>(operations).map(([method, operation]) => ({
      method,
      path,
      name: `${method.toUpperCase()} ${path}`,
      access: operation['x-access'],
      operation,
    })),
  );
  return { document, routes };
}

export function fillPath(path: string, valueOf: (parameter: string) => string | number): string {
  return path.replace(/\{(\w+)\}/g, (_, name) => String(valueOf(name)));
}
