import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Public } from '../../access/routes/route-policy.js';
import { Config } from '../../infra/config/config.js';
import { Returns } from '../../infra/http/responses.js';
import { AuthzenMetadata } from './authzen.dto.js';
import { ACCESS_PATH, METADATA_PATH } from './transport.js';

function metadataAt(publicUrl: string): AuthzenMetadata {
  const base = publicUrl + ACCESS_PATH;
  return {
    policy_decision_point: publicUrl,
    access_evaluation_endpoint: `${base}/evaluation`,
    access_evaluations_endpoint: `${base}/evaluations`,
    search_subject_endpoint: `${base}/search/subject`,
    search_resource_endpoint: `${base}/search/resource`,
    search_action_endpoint: `${base}/search/action`,
  };
}

@ApiTags('AuthZEN')
@Controller()
export class AuthzenDiscoveryController {
  constructor(private readonly config: Config) {}

  @Get(METADATA_PATH)
  @Public()
  @Returns('Discover the AuthZEN endpoints', AuthzenMetadata)
  metadata(): AuthzenMetadata {
    return metadataAt(this.config.publicUrl);
  }
}
