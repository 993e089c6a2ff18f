import { expect, test } from '@jest/globals';
import { NO_LIMITS } from '../../src/access/rules/login-limits.js';
import { encodedMe } from '../../src/auth/profile/encoded-me.js';
import { presentMe } from '../../src/auth/profile/present-me.js';
import { tagOfText } from '../../src/infra/http/entity-tag.js';
import { accessOf, employee, HARBOUR, navGrant, roleGrant } from '../access/facts.js';

test.each(['Ana', 'Zoë 🛎', ',"hotel":{"id":1,"name":"x","slug":"x","path"'])(
  'kept in pieces, /me is the same text for %s',
  (firstName) => {
    const grants = [navGrant('home'), navGrant('chat'), roleGrant('viewer')];
    const access = accessOf(employee('regular_staff', grants, { job: { firstName } }));
    const viewer = { access, workplaces: [HARBOUR], limits: NO_LIMITS };
    const whole = JSON.stringify(presentMe(viewer));

    const { json, tag } = encodedMe(viewer);
    expect({ json, tag }).toEqual({ json: whole, tag: tagOfText(whole) });
  },
);
