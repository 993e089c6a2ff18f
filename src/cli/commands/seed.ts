import { type Command, Option } from 'commander';
import { printLogins } from '../print-logins.js';
import { counted, withProgress } from '../progress.js';
import { withApplication } from '../with-application.js';

const HOTEL_FIELDS = ['name', 'slug', 'admin', 'subdomain', 'timezone', 'governance'] as const;

type SeedOptions = Partial<Record<'file' | (typeof HOTEL_FIELDS)[number], string>>;

export function addSeed(program: Command): void {
  program
    .command('seed')
    .description('add hotels with their default navs and roles and a first admin; a second run changes nothing')
    .option('--name <name>', "the hotel's name")
    .option('--slug <slug>', 'its name in URLs, such as harbour-view')
    .option('--admin <username>', 'its first super_staff_admin, whose password is printed')
    .option('--subdomain <subdomain>', 'its subdomain under KEYRACK_BASE_DOMAIN')
    .option('--timezone <zone>', 'such as Europe/Dublin')
    .option('--governance <governance>', 'hotel or franchise')
    .addOption(
      new Option('--file <file>', 'many hotels with the same fields, as JSON, CSV or .xlsx').conflicts([
        ...HOTEL_FIELDS,
      ]),
    )
    .action(seed);
}

async function seed({ file, ...hotel }: SeedOptions, command: Command): Promise<void> {
  if (!file && !(hotel.name && hotel.slug)) command.error('error: give --name and --slug, or --file');
  const hotels = file ? await readHotels(file) : [hotel];

  await withApplication(async (app) => {
    const { SeedService } = await import('../../installation/seed.service.js');
    const results = await withProgress(`Seeding ${counted(hotels.length, 'hotel')}`, (report) =>
      app.get(SeedService).seed(hotels, (done) => report(`${done} done`)),
    );
    for (const { slug, created } of results) console.log(created ? `Created ${slug}.` : `${slug} already exists.`);

    const logins = results.flatMap(({ login }) => login ?? []);
    if (logins.some((login) => login.password)) console.log('\nEach password is shown only this once:\n');
    if (logins.length > 0) printLogins(logins);
  });
}

async function readHotels(path: string): Promise<unknown[]> {
  const [{ readInputFile }, { parseHotelFile }] = await Promise.all([
    import('../input-file.js'),
    import('../hotel-file.js'),
  ]);
  const { hotels, warnings } = await readInputFile(path, parseHotelFile);
  for (const warning of warnings) console.error(`${path}: ${warning}`);
  return hotels;
}
