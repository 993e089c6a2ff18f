import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import { StreamableFile } from '@nestjs/common';
import { RouterExecutionContext } from '@nestjs/core/router/router-execution-context.js';
import { releaseFinishedRequests } from '../../../src/infra/config/release-requests.js';

// These methods are private to Nest. If an upgrade fails this, see whether the change is still needed.
test("Nest keeps no request's closure, and a stream that comes after the answer is still destroyed", () => {
  releaseFinishedRequests();
  const router: any = RouterExecutionContext.prototype;
  const [streams, heldByRequest] = [[], [] as unknown[]];
  const late = Readable.from(['unsent']);

  router.settleHandlerStreams(streams, (stream: unknown) => heldByRequest.push(stream));
  router.trackHandlerStream(new StreamableFile(late), streams);
  expect([late.destroyed, heldByRequest]).toEqual([true, []]);
});
