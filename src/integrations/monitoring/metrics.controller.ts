import { Controller, Get, Header, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { OwnCredential } from '../../access/routes/route-policy.js';
import { ReturnsFile } from '../../infra/http/responses.js';
import { MetricsGuard } from './metrics.guard.js';
import { MetricsService } from './metrics.service.js';

@ApiTags('Health')
@Controller('metrics')
@OwnCredential('the token in KEYRACK_METRICS_TOKEN')
@UseGuards(MetricsGuard)
export class MetricsController {
  constructor(private readonly metrics: MetricsService) {}

  @Get()
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  @ReturnsFile("Read this instance's Prometheus metrics", 'text/plain')
  read(): Promise<string> {
    return this.metrics.read();
  }
}
