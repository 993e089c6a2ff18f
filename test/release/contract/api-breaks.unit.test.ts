import { describe, expect, test } from '@jest/globals';
import { apiBreaks } from './api-breaks.js';
import { describeApi } from './describe-api.js';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const text = { type: 'string' };

/** A small document, with handles on its parts for a case to edit. */
function sample() {
  const input: any = {
    type: 'object',
    required: ['name'],
    properties: {
      name: { type: 'string', minLength: 1, maxLength: 50 },
      level: { type: 'string', enum: ['low', 'high'], nullable: true },
      amount: { oneOf: [text, { type: 'number' }] },
      rate: { type: 'number', minimum: 0, exclusiveMinimum: true },
    },
  };
  const output: any = {
    type: 'object',
    required: ['id', 'tags'],
    properties: {
      id: { type: 'integer' },
      hired: { type: 'string', format: 'date' },
      tags: { type: 'array', items: text },
      status: { type: 'string', enum: ['on', 'off'] },
      notes: { type: 'object', additionalProperties: text },
      boss: { type: 'object', nullable: true, allOf: [ref('Staff')] },
    },
  };
  const route: any = {
    operationId: 'Staff_create',
    parameters: [
      { in: 'query', name: 'dry_run', schema: { type: 'boolean' } },
      { in: 'header', name: 'If-Match', schema: text },
    ],
    requestBody: json(ref('NewStaff')),
    responses: { 201: json(ref('Staff')) },
  };
  const schemas: any = { NewStaff: input, Staff: output };
  const paths: any = { '/staff': { post: route } };
  return {
    paths,
    components: { schemas },
    schemas,
    route,
    input,
    output,
    takes: input.properties,
    gives: output.properties,
  };
}

type Edit = (parts: ReturnType<typeof sample>) => unknown;

function breaksAfter(edit: Edit, editBoth: Edit = () => undefined) {
  const [released, current] = [sample(), sample()];
  [released, current].forEach(editBoth);
  edit(current);
  return apiBreaks(JSON.parse(JSON.stringify(describeApi(released))), describeApi(current));
}

const renameOutput: Edit = ({ schemas, route, gives }) => {
  schemas.Person = schemas.Staff;
  delete schemas.Staff;
  route.responses[201] = json(ref('Person'));
  gives.boss.allOf = [ref('Person')];
};

describe('it reports', () => {
  test.each<[string, Edit]>([
    ['POST /staff is gone', ({ paths }) => (paths['/staff'] = { put: paths['/staff'].post })],
    ['POST /staff lost its operation id Staff_create', ({ route }) => (route.operationId = 'Staff_add')],
    ['POST /staff query dry_run is gone', ({ route }) => route.parameters.shift()],
    ['POST /staff header if-match is gone', ({ route }) => route.parameters.pop()],
    ['POST /staff query dry_run is newly required', ({ route }) => (route.parameters[0].required = true)],
    ['POST /staff query dry_run changed from boolean to string', ({ route }) => (route.parameters[0].schema = text)],
    ['POST /staff body is newly required', ({ route }) => (route.requestBody.required = true)],
    ['POST /staff body application/json is gone', ({ route }) => delete route.requestBody],
    ['POST /staff response 201 is gone', ({ route }) => (route.responses = { 200: route.responses[201] })],
    ['POST /staff response 201 application/json is gone', ({ route }) => (route.responses[201] = {})],
    ['type Staff is gone', renameOutput],
    ['NewStaff.level is gone', ({ takes }) => delete takes.level],
    ['NewStaff.level is newly required', ({ input }) => input.required.push('level')],
    ['NewStaff.pin is newly required', ({ input, takes }) => input.required.push('pin') && (takes.pin = text)],
    ['NewStaff.level no longer takes high', ({ takes }) => takes.level.enum.pop()],
    ['NewStaff.level no longer takes null', ({ takes }) => (takes.level.nullable = false)],
    ['NewStaff.name is narrowed by its minLength', ({ takes }) => (takes.name.minLength = 2)],
    ['NewStaff.name is narrowed by its maxLength', ({ takes }) => (takes.name.maxLength = 49)],
    ['NewStaff.name is narrowed by its pattern', ({ takes }) => (takes.name.pattern = '^a')],
    ['NewStaff.name is narrowed by its format', ({ takes }) => (takes.name.format = 'email')],
    ['NewStaff.name is narrowed by its enum', ({ takes }) => (takes.name.enum = ['Ann'])],
    ['NewStaff.rate is narrowed by its maximum', ({ takes }) => (takes.rate.maximum = 9)],
    ['NewStaff.rate changed from number to integer', ({ takes }) => (takes.rate.type = 'integer')],
    ['NewStaff.amount no longer takes one of its forms', ({ takes }) => (takes.amount = text)],
    ['Staff.id is gone', ({ gives }) => delete gives.id],
    ['Staff.id changed from integer to number', ({ gives }) => (gives.id.type = 'number')],
    ['Staff.id changed from integer to anything', ({ gives }) => (gives.id = {})],
    ['Staff.id may now be null', ({ gives }) => (gives.id.nullable = true)],
    ['Staff.id may now be null', ({ gives }) => (gives.id.type = ['integer', 'null'])],
    ['Staff.id may now be left out', ({ output }) => output.required.shift()],
    ['Staff.id may come in a new form', ({ gives }) => (gives.id = { oneOf: [gives.id, text] })],
    ['Staff.hired is no longer a date', ({ gives }) => (gives.hired.format = 'date-time')],
    ['Staff.tags[] changed from string to integer', ({ gives }) => (gives.tags.items = gives.id)],
    ['Staff.notes.* changed from string to integer', ({ gives }) => (gives.notes.additionalProperties = gives.id)],
  ])('%s', (message, edit) => {
    expect(breaksAfter(edit)).toEqual([message]);
  });

  test('a field lost when a route moves to another type', () => {
    const breaks = breaksAfter(({ schemas, route, output, gives }) => {
      const { id: _id, ...rest } = gives;
      schemas.Brief = { ...output, properties: rest };
      route.responses[201] = json(ref('Brief'));
    });
    expect(breaks).toEqual(['POST /staff response 201 application/json.id is gone']);
  });
});

describe('it allows', () => {
  test.each<[string, Edit]>([
    ['a new route', ({ paths, route }) => (paths['/guests'] = { post: { ...route, operationId: 'Guests_create' } })],
    ['a new type', ({ schemas }) => (schemas.Guest = text)],
    ['a new response', ({ route }) => (route.responses[409] = json(text))],
    ['a new optional parameter', ({ route }) => route.parameters.push({ in: 'query', name: 'page', schema: text })],
    ['a new optional input', ({ takes }) => (takes.pin = text)],
    ['an input that becomes optional', ({ input }) => (input.required = [])],
    ['wider limits', ({ takes }) => (takes.name = { type: 'string', maxLength: 99, nullable: true })],
    ['a new input value', ({ takes }) => takes.level.enum.push('middle')],
    ['a new form of input', ({ takes }) => takes.amount.oneOf.push({ type: 'boolean' })],
    ['a new output field', ({ output, gives }) => output.required.push('age') && (gives.age = text)],
    ['a new output value', ({ gives }) => gives.status.enum.push('away')],
    ['an output that is no longer null', ({ gives }) => (gives.boss = ref('Staff'))],
    ['a header in another case', ({ route }) => (route.parameters[1].name = 'if-match')],
    ['null listed in a nullable enum', ({ takes }) => takes.level.enum.push(null)],
    ['a 3.1 nullable enum', ({ takes }) => (takes.level = { type: ['string', 'null'], enum: ['low', 'high', null] })],
    ['a 3.1 list of types', ({ takes }) => (takes.amount = { type: ['number', 'string'] })],
    ['a 3.1 exclusive bound', ({ takes }) => (takes.rate = { type: 'number', exclusiveMinimum: 0 })],
    ['a 3.1 nullable reference', ({ gives }) => (gives.boss = { anyOf: [ref('Staff'), { type: 'null' }] })],
    ['a 3.0 null choice', ({ gives }) => (gives.boss = { oneOf: [ref('Staff'), { nullable: true, enum: [null] }] })],
    ['nullable beside a reference', ({ gives }) => (gives.boss = { ...ref('Staff'), nullable: true })],
    ['a type written out in place', ({ route, output }) => (route.responses[201] = json(output))],
    ['an enum given a name', ({ schemas, takes }) => (schemas.Level = takes.level) && (takes.level = ref('Level'))],
    [
      'a type extended through allOf',
      ({ route }) => (route.responses[201] = json({ allOf: [ref('Staff'), { properties: { age: text } }] })),
    ],
    ['parameters moved to the path', ({ paths, route }) => (paths['/staff'].parameters = route.parameters.splice(0))],
  ])('%s', (_, edit) => {
    expect(breaksAfter(edit)).toEqual([]);
  });

  test('a new id for operations that shared one', () => {
    const share: Edit = ({ paths, route }) => (paths['/staff'].put = { ...route });
    const number: Edit = ({ paths, route }) => {
      paths['/staff'].put = { ...route, operationId: 'Staff_create[1]' };
      route.operationId = 'Staff_create[0]';
    };
    const rename: Edit = ({ route }) => (route.operationId = 'Staff_add');
    expect([breaksAfter(rename, share), breaksAfter(rename, number)]).toEqual([[], []]);
  });
});
