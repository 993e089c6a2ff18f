// Sorts a dump's records into the six models that are imported, and follows their references.
import { FileError } from '../../infra/spreadsheets/index.js';
import { scalarOf, type DumpRecord } from './dump.js';
import { bare, KINDS, type ImportReport, type Kind } from './report.js';

const MODELS: Record<Kind, { label: string; fields: string[] }> = {
  hotel: { label: 'hotel.hotel', fields: ['name', 'slug', 'subdomain', 'timezone', 'is_active'] },
  user: {
    label: 'auth.user',
    fields: [
      'username',
      'email',
      'password',
      'first_name',
      'last_name',
      'is_active',
      'is_superuser',
      'is_admin',
      'hotel',
      'last_login',
      'date_joined',
    ],
  },
  nav: {
    label: 'staff.navigationitem',
    fields: ['hotel', 'name', 'slug', 'path', 'description', 'display_order', 'is_active'],
  },
  department: { label: 'staff.department', fields: ['hotel', 'name', 'slug', 'description'] },
  role: { label: 'staff.role', fields: ['hotel', 'name', 'slug', 'description', 'default_navigation_items'] },
  staff: {
    label: 'staff.staff',
    fields: [
      'user',
      'hotel',
      'department',
      'role',
      'access_level',
      'is_admin',
      'first_name',
      'last_name',
      'email',
      'phone_number',
      'is_active',
      'allowed_navigation_items',
    ],
  },
};

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

export const isGiven = (value: unknown): boolean => value !== undefined && value !== null && value !== '';

/** The usual label, or else the one model that has the same name in another app. */
function labelFor(kind: Kind, models: Map<string, DumpRecord[]>): string | undefined {
  const { label } = MODELS[kind];
  if (models.has(label)) return label;
  const name = label.slice(label.indexOf('.'));
  // A project's own user model can have any name.
  const isUser = ({ model, fields }: DumpRecord): boolean =>
    'password' in fields && (model.endsWith('user') || 'last_login' in fields);
  const fitting = [...models].filter(([model, records]) =>
    kind === 'user' ? records.every(isUser) : model.endsWith(name),
  );
  return fitting.length === 1 ? fitting[0]?.[0] : undefined;
}

export class Model {
  readonly records: DumpRecord[] = [];
  private readonly byPk = new Map<string, DumpRecord>();
  private readonly byName = new Map<string, DumpRecord[]>();

  /** `namesOf` gives all that could be part of a record's natural key. */
  constructor(private readonly namesOf: (record: DumpRecord) => string[]) {}

  /** False if its primary key is there already. */
  add(record: DumpRecord): boolean {
    if (record.pk && this.byPk.has(record.pk)) return false;
    if (record.pk) this.byPk.set(record.pk, record);
    for (const name of new Set(this.namesOf(record))) this.byName.set(name, [...(this.byName.get(name) ?? []), record]);
    this.records.push(record);
    return true;
  }

  /** By primary key, or by a natural key, which Django writes as a list. */
  find(reference: unknown): DumpRecord | undefined {
    if (!Array.isArray(reference)) return this.byPk.get(scalarOf(reference));
    const parts = reference.flat().map(scalarOf);
    const fitting = (this.byName.get(parts[0] ?? '') ?? []).filter((record) =>
      parts.every((part) => this.namesOf(record).includes(part)),
    );
    return fitting.length === 1 ? fitting[0] : undefined;
  }
}

export type Source = Record<Kind, Model>;

export function sortRecords(records: DumpRecord[], report: ImportReport): Source {
  const ownNames = ({ fields }: DumpRecord): string[] => [fields.slug, fields.name].map(scalarOf).filter(Boolean);
  const namesInHotel = (record: DumpRecord): string[] => {
    const hotel = source.hotel.find(record.fields.hotel);
    return [...ownNames(record), ...(hotel ? [...ownNames(hotel), hotel.pk ?? ''] : [])];
  };
  const source: Source = {
    hotel: new Model(ownNames),
    user: new Model(({ fields }) => [scalarOf(fields.username ?? fields.email)]),
    nav: new Model(namesInHotel),
    department: new Model(namesInHotel),
    role: new Model(namesInHotel),
    staff: new Model(() => []),
  };

  const models = groupBy(records, ({ model }) => model);
  for (const kind of KINDS) {
    const label = labelFor(kind, models) ?? '';
    for (const record of models.get(label) ?? []) {
      if (!source[kind].add(record)) report.skip(kind, record, 'an earlier record has the same primary key.');
    }
    models.delete(label);
    const unread = unreadFields(source[kind].records, MODELS[kind].fields);
    if (unread) report.unread.push(`${bare(label)}: ${unread}`);
  }
  if (source.hotel.records.length + source.user.records.length === 0)
    throw new FileError(
      'empty_file',
      'The dump holds no hotels and no users. Dump auth.user, hotel and staff together.',
    );
  assertStaffCanBeFollowed(source);
  for (const [model, { length }] of models) report.unread.push(`${bare(model)}: the whole model (${length})`);
  return source;
}

/** `--natural-primary` alone leaves out the very ids by which staff records name their users and hotels. */
function assertStaffCanBeFollowed(source: Source): void {
  for (const kind of ['user', 'hotel'] as const) {
    const { records } = source[kind];
    const references = source.staff.records.map(({ fields }) => fields[kind]).filter(isGiven);
    const lacksIds = records.length > 0 && records.every(({ pk }) => pk === undefined);
    if (lacksIds && references.length > 0 && !references.some(Array.isArray))
      throw new FileError(
        'unsupported_format',
        `The dump was made with --natural-primary alone, so no staff record can be matched to its ${kind}. ` +
          'Dump again without that flag, or add --natural-foreign.',
      );
  }
}

function unreadFields(records: DumpRecord[], known: string[]): string {
  const filled = new Map<string, number>();
  for (const { fields } of records) {
    for (const [name, value] of Object.entries(fields).filter(([each]) => !known.includes(each))) {
      const holdsSomething = Array.isArray(value) ? value.length > 0 : isGiven(value) && value !== false;
      filled.set(name, (filled.get(name) ?? 0) + Number(holdsSomething));
    }
  }
  return [...filled].map(([name, count]) => `${bare(name)} (${count})`).join(', ');
}
