import { Injectable } from '@nestjs/common';
import { AuditService } from '../../audit/audit.service.js';
import type { Hotel } from '../../generated/prisma/client.js';
import { HotelNamesService } from '../../hotels/hotel-names.service.js';
import { HotelUpdate, presentHotel } from '../../hotels/hotels.dto.js';
import { hotelTarget } from '../../hotels/hotels.service.js';
import { Database } from '../../infra/database/database.js';
import { type DumpRecord, flagOf, scalarOf } from './dump.js';
import { shown } from './report.js';
import { accepts, type Run, slugify, VIA } from './run.js';

@Injectable()
export class HotelsImporter {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
    private readonly names: HotelNamesService,
  ) {}

  /** Null for one that is skipped. A new hotel is still without its defaults. */
  async import(run: Run, record: DumpRecord): Promise<Hotel | null> {
    const { ledger, report } = run;
    const { hotel: hotels } = this.db.client;
    const given = scalarOf(record.fields.slug) || scalarOf(record.fields.name);
    const key = `${record.pk ?? ''} ${given}`;
    const slug = accepts(HotelUpdate, { slug: given }) ? given : slugify(given);
    const knownId = ledger.idOf('hotel', key);
    const existing = await hotels.findUnique({ where: knownId === undefined ? { slug } : { id: knownId } });

    if (existing && (knownId !== undefined || run.options.mergeHotels)) {
      if (knownId === undefined) ledger.add('hotel', key, existing.id);
      report.tallies.hotel.existing += 1;
      return existing;
    }
    if (existing) {
      const fix = 'Change either slug, or add --merge-hotels if they are the same hotel, and run this again.';
      report.skip('hotel', record, `a hotel here has the slug ${shown(slug)}. ${fix}`);
    } else if (knownId !== undefined) {
      report.skip('hotel', record, 'it was imported before, and has been deleted.');
    } else if (!slug) {
      report.skip('hotel', record, 'it has no slug that fits in a URL.');
    } else {
      if (slug !== record.fields.slug) report.note(record, `its slug becomes ${shown(slug)}.`);
      return this.create(run, record, key, slug);
    }
    return null;
  }

  private async create(run: Run, record: DumpRecord, key: string, slug: string): Promise<Hotel> {
    const timezone = scalarOf(record.fields.timezone) || 'UTC';
    const knowsZone = accepts(HotelUpdate, { timezone });
    if (!knowsZone) run.report.note(record, `${shown(timezone)} is not a time zone, so it gets UTC.`);
    const subdomain = await this.subdomainOf(run, record);
    if (!subdomain && (await this.names.isTaken({ subdomain: slug }))) {
      run.report.note(record, `another hotel answers under ${shown(slug)}, so give this one a subdomain.`);
    }
    const hotel = await this.db.client.hotel.create({
      data: {
        id: run.ids.take('hotel', record),
        name: run.text(record, 'name', 200) || slug,
        slug,
        subdomain,
        timezone: knowsZone ? timezone : 'UTC',
        isActive: flagOf(record.fields.is_active, true),
      },
    });
    run.created('hotel', record, key, hotel.id);
    const after = { ...presentHotel(hotel), via: VIA };
    this.audit.record(run.actor, { action: 'hotel.create', hotelId: hotel.id, target: hotelTarget(hotel), after });
    return hotel;
  }

  private async subdomainOf({ report }: Run, record: DumpRecord): Promise<string | null> {
    const subdomain = scalarOf(record.fields.subdomain).toLowerCase();
    if (!subdomain) return null;
    const fault = await this.faultOf(subdomain);
    if (fault) report.note(record, `the subdomain ${shown(subdomain)} ${fault}, and was left out.`);
    return fault ? null : subdomain;
  }

  private async faultOf(subdomain: string): Promise<string | null> {
    if (await this.names.isTaken({ OR: [{ subdomain }, { slug: subdomain }] })) return "is another hotel's";
    if (!accepts(HotelUpdate, { subdomain })) return 'is not valid';
    return this.names.isShared(subdomain.trim()) ? 'serves every hotel' : null;
  }
}
