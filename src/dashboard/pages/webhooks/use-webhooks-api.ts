import { useParams } from 'react-router';
import { api, unwrap, type Page, type Schemas } from '../../api/api';
import type { Filters } from '../../ui/use-filters';

export type Webhook = Schemas['WebhookRecord'];
export type Delivery = Schemas['DeliveryRecord'];

export interface WebhooksApi {
  /** Undefined on head office's pages. */
  hotel: string | undefined;
  /** What the list's page is called. */
  title: string;
  /** Where the list's page is. */
  home: string;
  list: () => Promise<Page<Webhook>>;
  events: () => Promise<Schemas['WebhookEvents']>;
  read: (id: number) => Promise<Webhook>;
  create: (body: Schemas['NewWebhook']) => Promise<Schemas['IssuedWebhook']>;
  update: (id: number, body: Schemas['WebhookChanges']) => Promise<Webhook>;
  remove: (id: number) => Promise<unknown>;
  setPaused: (id: number, isPaused: boolean) => Promise<Webhook>;
  rotateSecret: (id: number, body: Schemas['SecretRotation']) => Promise<Schemas['IssuedWebhook']>;
  test: (id: number) => Promise<Schemas['Done']>;
  deliveries: (id: number, query: Filters['paging'] & { status?: Delivery['status'] }) => Promise<Page<Delivery>>;
  resend: (id: number, delivery: number) => Promise<Schemas['Resent']>;
  resendAll: (id: number) => Promise<Schemas['Resent']>;
}

/** The webhooks of the hotel in the page's address, or else the platform's. */
export function useWebhooksApi(): WebhooksApi {
  const { hotel } = useParams();
  // The platform's routes are the same but for the parameter, which they ignore.
  const base = (hotel ? '/hotels/{hotel}/webhooks' : '/platform/webhooks') as '/hotels/{hotel}/webhooks';
  const path = { hotel: hotel ?? '' };
  const one = (id: number): { params: { path: { hotel: string; id: number } } } => ({
    params: { path: { ...path, id } },
  });
  return {
    hotel,
    title: hotel ? 'Webhooks' : 'Group webhooks',
    home: hotel ? `/hotels/${hotel}/webhooks` : '/head-office/webhooks',
    list: () => unwrap(api.GET(base, { params: { path } })),
    events: () => unwrap(api.GET(`${base}/events`, { params: { path } })),
    read: (id) => unwrap(api.GET(`${base}/{id}`, one(id))),
    create: (body) => unwrap(api.POST(base, { params: { path }, body })),
    update: (id, body) => unwrap(api.PATCH(`${base}/{id}`, { ...one(id), body })),
    remove: (id) => unwrap(api.DELETE(`${base}/{id}`, one(id))),
    setPaused: (id, isPaused) => unwrap(api.POST(`${base}/{id}/${isPaused ? 'pause' : 'resume'}`, one(id))),
    rotateSecret: (id, body) => unwrap(api.POST(`${base}/{id}/rotate-secret`, { ...one(id), body })),
    test: (id) => unwrap(api.POST(`${base}/{id}/test`, one(id))),
    deliveries: (id, query) => unwrap(api.GET(`${base}/{id}/deliveries`, { params: { ...one(id).params, query } })),
    resend: (id, delivery) =>
      unwrap(api.POST(`${base}/{id}/deliveries/{delivery}/resend`, { params: { path: { ...path, id, delivery } } })),
    resendAll: (id) => unwrap(api.POST(`${base}/{id}/resend`, one(id))),
  };
}
