// After a test has passed, runs it again under each mutant that it reached. So a mutant costs a call, not a process.
import { TestEnvironment } from 'jest-environment-node';
import { killed, subjects } from './subjects.js';

export default class MutationEnvironment extends TestEnvironment {
  #reached = new Set();
  #active = null;
  #mutants;

  constructor(config, context) {
    super(config, context);
    this.#mutants = subjects.find(({ test }) => test === context.testPath).mutants;
    this.global.isMutant = (id) => {
      this.#reached.add(id);
      return id === this.#active;
    };
  }

  async handleTestEvent({ name, test }) {
    if (name === 'test_fn_start') this.#reached.clear();
    if (name !== 'test_fn_success') return;
    for (const { id } of this.#mutants.filter(({ id }) => this.#reached.has(id) && !killed.has(id))) {
      if (await this.#passes(test, id)) continue;
      // A test that fails whenever it is repeated would seem to notice everything.
      if (await this.#passes(test, null)) killed.add(id);
    }
  }

  async #passes({ fn }, mutant) {
    this.#active = mutant;
    try {
      await fn();
      return true;
    } catch {
      return false;
    } finally {
      this.#active = null;
    }
  }
}
