import { expect, test } from '@jest/globals';
import { isTrivialPin } from '../../../../src/auth/methods/pin/pin.js';

test.each(['112211', '739739', '456789', '890123', '864208', '334455', '274472', '147258'])('%s is trivial', (pin) => {
  expect(isTrivialPin(pin)).toBe(true);
});

test.each(['739730', '456780', '274471', '147259'])('%s, a digit away from a trivial PIN, is not', (pin) => {
  expect(isTrivialPin(pin)).toBe(false);
});
