import { atLeast, interleaved, loadWithCpu, SECONDS, whole } from './load.js';

/** `around` sets up what must be there during this server's trials only. */
const trial = ({ group, requests, around = (run) => run() }) =>
  around(() => loadWithCpu(group, requests, { seconds: Math.ceil(SECONDS / 2) }));

/** The row for one server's rate as a share of another's. They take turns, so that both meet the same machine. */
export async function rateShare(measure, target, servers) {
  const { loaded, plain } = await interleaved({
    plain: () => trial(servers.plain),
    loaded: () => trial(servers.loaded),
  });
  const rates = `${whole(loaded.rate)} against ${whole(plain.rate)} requests/s`;
  const costs = `${whole(loaded.cpu)} against ${whole(plain.cpu)} µs of CPU each`;
  return atLeast(measure, loaded.rate / plain.rate, target, `${rates}, ${costs}`);
}
