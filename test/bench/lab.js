import { randomBytes } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { tryPort } from '../../dist/infra/config/free-port.js';
import { EmbeddedServer } from '../../dist/infra/database/embedded/embedded-server.js';
import { inRoot } from '../../scripts/lib/run.js';
import { addFeatures, addWebhook, forgetWebhooks, startReceiver } from './features.js';
import { Group } from './group.js';
import { launch } from './processes.js';

const secret = () => randomBytes(24).toString('hex');

/** One PostgreSQL with its default settings, and the servers under test, all on loopback. */
export class Lab {
  #running = [];
  #clients = [];
  secrets = { JWT_SECRET: secret(), KEYRACK_DATA_KEYS: `1:${secret()}` };

  /** BENCH_DATA_DIR keeps the generated data from one run to the next. */
  static async open() {
    const lab = new Lab();
    lab.directory = process.env.BENCH_DATA_DIR ?? (await mkdtemp(join(tmpdir(), 'keyrack-bench-')));
    lab.postgres = await EmbeddedServer.open(lab.directory);
    lab.admin = await lab.#connect(lab.postgres.url);
    lab.receiver = await startReceiver();
    return lab;
  }

  async database(name) {
    const isNew = (await this.admin.query('SELECT FROM pg_database WHERE datname = $1', [name])).rowCount === 0;
    if (isNew) await this.admin.query(`CREATE DATABASE ${name}`);
    const url = Object.assign(new URL(this.postgres.url), { pathname: name }).href;
    return { url, isNew, sql: await this.#connect(url) };
  }

  /** A freshly started Keyrack on a database of this many hotels. */
  async group(hotels) {
    const { url, isNew, sql } = await this.database(`hotels_${hotels}`);
    const env = {
      ...this.secrets,
      DATABASE_URL: url,
      KEYRACK_DATA_DIR: this.directory,
      KEYRACK_OUTBOUND_ALLOW: '127.0.0.1',
    };
    const command = inRoot('dist/cli/main.js');
    const group = new Group(hotels, sql, this.secrets.JWT_SECRET);
    if (isNew) {
      console.error(`Generating ${hotels} hotels...`);
      const file = join(this.directory, 'hotels.json');
      await writeFile(file, JSON.stringify(group.hotelList()));
      await launch(process.execPath, [command, 'seed', '--file', file], { env, cwd: this.directory });
      await group.populate();
    }
    await forgetWebhooks(group);
    const start = async () => Object.assign(group, await this.serve([command, 'start'], env, 'Keyrack is ready'));
    if (isNew) {
      await addFeatures(await start());
      await group.stop();
      await group.settle();
    }
    await addWebhook(await start(), this.receiver);
    return group;
  }

  async serve(args, env, readyText, program = process.execPath, cwd = this.directory) {
    const PORT = await tryPort('127.0.0.1', 0);
    const server = await launch(program, args, { env: { ...env, PORT }, cwd, readyText });
    this.#running.push(server);
    return { ...server, url: `http://127.0.0.1:${PORT}` };
  }

  async close() {
    await Promise.all(this.#running.map((server) => server.stop()));
    await Promise.all(this.#clients.map((client) => client.end()));
    this.receiver.stop();
    await this.postgres.close();
    if (process.env.BENCH_DATA_DIR) return;
    for (const path of [this.postgres.home, this.directory]) await rm(path, { recursive: true, force: true });
  }

  async #connect(url) {
    const client = new pg.Client(url);
    await client.connect();
    this.#clients.push(client);
    return client;
  }
}
