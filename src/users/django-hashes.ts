// Reads the hashes of Django's default PASSWORD_HASHERS, which an imported user keeps until their first sign-in.
import { createHash, pbkdf2, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import bcrypt from 'bcrypt';

// A hash sets its own cost, and anyone who knows the username can make the server pay it.
const MIB = 2 ** 20;
const MAX_MEMORY = 256 * MIB;
/** Memory times the passes over it. */
const MAX_MEMORY_WORK = 1024 * MIB;
const MAX_LANES = 64;
const MAX_ITERATIONS = 9_999_999;
const MAX_BCRYPT_COST = 15;

export interface DjangoHash {
  isAffordable: boolean;
  matches(password: string): Promise<boolean>;
}

type Reader = (hash: string) => DjangoHash | undefined;

const isSame = (actual: Buffer, base64: string): boolean => timingSafeEqual(actual, Buffer.from(base64, 'base64'));

function pbkdf2Reader(digest: string, format: RegExp): Reader {
  return (hash) => {
    const [, iterations, salt, expected] = format.exec(hash) ?? [];
    if (!salt || !expected) return undefined;
    const length = Buffer.byteLength(expected, 'base64');
    return {
      isAffordable: Number(iterations) <= MAX_ITERATIONS,
      matches: async (password) =>
        isSame(await promisify(pbkdf2)(password, salt, Number(iterations), length, digest), expected),
    };
  };
}

const ARGON2 =
  /^argon2\$(argon2(?:id|i|d))\$(?:v=(16|19)\$)?(m=([1-9]\d*),t=([1-9]\d*),p=([1-9]\d*))\$([^$]+)\$([^$]+)$/;

/** Argon2's own form: no padding, and no stray bits. */
function isBase64Of(text: string, minBytes: number, maxBytes: number): boolean {
  const bytes = Buffer.from(text, 'base64');
  return bytes.length >= minBytes && bytes.length <= maxBytes && bytes.toString('base64').replace(/=+$/, '') === text;
}

const readArgon2: Reader = (hash) => {
  // The oldest hashes name no version.
  const [, variant, version = '16', costs, kib, passes, lanes, salt = '', expected = ''] = ARGON2.exec(hash) ?? [];
  if (!isBase64Of(salt, 8, 48) || !isBase64Of(expected, 10, 64) || Number(kib) < 8 * Number(lanes)) return undefined;
  const memory = Number(kib) * 1024;
  return {
    isAffordable: memory <= MAX_MEMORY && memory * Number(passes) <= MAX_MEMORY_WORK && Number(lanes) <= MAX_LANES,
    matches: async (password) => {
      // Few installations ever need this native module.
      const { verify } = await import('@node-rs/argon2');
      return verify(`$${variant}$v=${version}$${costs}$${salt}$${expected}`, password);
    },
  };
};

const readBcryptSha256: Reader = (hash) => {
  const [, inner, cost] = /^bcrypt_sha256\$(\$2[ab]\$(\d\d)\$[./A-Za-z0-9]{53})$/.exec(hash) ?? [];
  if (!inner || Number(cost) < 4) return undefined;
  return {
    isAffordable: Number(cost) <= MAX_BCRYPT_COST,
    matches: (password) => bcrypt.compare(createHash('sha256').update(password).digest('hex'), inner),
  };
};

const SCRYPT = /^scrypt\$([1-9]\d*)\$([^$]+)\$([1-9]\d?)\$([1-9]\d*)\$([A-Za-z0-9+/]{86}==)$/;

const readScrypt: Reader = (hash) => {
  const [, cost, salt, blockSize, lanes, expected] = SCRYPT.exec(hash) ?? [];
  const [N, r, p] = [Number(cost), Number(blockSize), Number(lanes)];
  // RFC 7914: a power of two, above 1 and below 2^(16r).
  const power = Math.round(Math.log2(N));
  if (!salt || !expected || N !== 2 ** power || power < 1 || power >= 16 * r) return undefined;
  const memory = 128 * N * r;
  return {
    isAffordable: memory <= MAX_MEMORY && memory * p <= MAX_MEMORY_WORK && p <= MAX_LANES,
    matches: (password) =>
      new Promise((resolve, reject) => {
        scrypt(password, salt, 64, { N, r, p, maxmem: MAX_MEMORY + MIB }, (error, actual) =>
          error ? reject(error) : resolve(isSame(actual, expected)),
        );
      }),
  };
};

const READERS: Reader[] = [
  pbkdf2Reader('sha256', /^pbkdf2_sha256\$([1-9]\d*)\$([^$]+)\$([A-Za-z0-9+/]{43}=)$/),
  pbkdf2Reader('sha1', /^pbkdf2_sha1\$([1-9]\d*)\$([^$]+)\$([A-Za-z0-9+/]{27}=)$/),
  readArgon2,
  readBcryptSha256,
  readScrypt,
];

/** Undefined for another hasher's, and for a damaged one. */
export function readDjangoHash(hash: string): DjangoHash | undefined {
  return READERS.map((read) => read(hash)).find(Boolean);
}

/** Whether someone could sign in with it. */
export function isDjangoHash(hash: string): boolean {
  return readDjangoHash(hash)?.isAffordable ?? false;
}
