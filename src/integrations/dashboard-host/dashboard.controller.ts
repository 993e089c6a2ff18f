import { Controller, Get, Redirect, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Public } from '../../access/routes/route-policy.js';
import { DashboardPage } from './dashboard-page.js';

@ApiExcludeController()
@Controller()
@Public()
export class DashboardController {
  constructor(private readonly page: DashboardPage) {}

  @Get()
  @Redirect()
  home(@Req() { server }: FastifyRequest): { url: string } {
    return { url: `${server.basePath}/dashboard/` };
  }

  /** Every address gets the same page, which finds its own route. */
  @Get(['dashboard', 'dashboard/*'])
  async open(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const { html, policy } = await this.page.render(reply.server.basePath);
    void reply.type('text/html; charset=utf-8').header('content-security-policy', policy);
    return html;
  }
}
