// Preloaded with `node --import`: moves the process's clock by TEST_CLOCK_SHIFT_MS, and lets it run on from there.
const shift = Number(process.env.TEST_CLOCK_SHIFT_MS);
const RealDate = Date;
const now = () => RealDate.now() + shift;

globalThis.Date = new Proxy(RealDate, {
  construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  get: (target, key) => (key === 'now' ? now : target[key]),
});
// Libraries recognise a date by comparing its constructor with the global.
RealDate.prototype.constructor = globalThis.Date;
