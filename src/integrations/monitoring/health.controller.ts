import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Public } from '../../access/routes/route-policy.js';
import { Pools } from '../../infra/database/pools.js';
import { Prop, Returns } from '../../infra/http/responses.js';

class Health {
  @Prop({ oneOf: ['ok'] }) status!: 'ok';
}

@ApiTags('Health')
@Controller('health')
@Public()
export class HealthController {
  constructor(private readonly pools: Pools) {}

  @Get('live')
  @Returns('Say that the process is up, without touching the database', Health)
  live(): Health {
    return { status: 'ok' };
  }

  @Get('ready')
  @Returns('Say that the database answers; 503 if it does not', Health)
  async ready(): Promise<Health> {
    await this.pools.ping();
    return { status: 'ok' };
  }
}
