import { Controller, Get, Req, UseGuards } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { From, type Origin } from '../../access/actor.js';
import { OwnCredential, OwnTransactions } from '../../access/routes/route-policy.js';
import { bearerToken } from '../../auth/tokens/token-transport.js';
import { Config } from '../../infra/config/config.js';
import { readAddress } from '../../infra/http/client-address.js';
import { Returns } from '../../infra/http/responses.js';
import { PROBE_PATH, proofFor } from './probe-proof.js';
import { ProbeAnswer } from './probe.dto.js';
import { ProbeGuard } from './probe.guard.js';

const PROXY_HEADER = /^(x-forwarded-|forwarded$|x-real-ip$|via$)/;

@ApiTags('Health')
@Controller(PROBE_PATH)
@OwnCredential('proof of JWT_SECRET, as `keyrack doctor` gives it')
@OwnTransactions()
@UseGuards(ProbeGuard)
export class ProbeController {
  constructor(private readonly config: Config) {}

  @Get()
  @Returns('Say how this request arrived, to check the public URL and the proxy', ProbeAnswer)
  probe(@Req() request: FastifyRequest, @From() from: Origin): ProbeAnswer {
    const { jwtSecret, publicUrl, trustProxy } = this.config;
    const { headers, socket } = request;
    return {
      proof: proofFor(jwtSecret, bearerToken(request) ?? ''),
      public_url: publicUrl,
      trusts: Array.isArray(trustProxy) ? 'listed' : trustProxy ? 'anyone' : 'nobody',
      peer: readAddress(socket.remoteAddress).ip ?? '',
      peer_port: socket.remotePort ?? 0,
      peer_is_trusted: (request.ips?.length ?? 0) > 1,
      proxy_headers: Object.keys(headers).filter((name) => PROXY_HEADER.test(name)),
      forwarded_for: String(headers['x-forwarded-for'] ?? '').match(/[^\s,]+/g) ?? [],
      client_address: from.ip ?? '',
      scheme: request.protocol,
      host: request.hostname,
    };
  }
}
