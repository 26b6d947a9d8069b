// Tells from a key's name whether its value is a secret.

/** These mark a secret wherever they stand, also within a word, as in `PGPASSWORD`. */
const ANYWHERE =
  /passw(?:or)?d|passphrase|passcode|secret|credential|(?:api|access|private|preshared|license)key/;

/** These mark a secret only as a word, or at the end of one: `rootpw` does, and `passive` and `tokenizer` do not. */
const WORD =
  /^(?:(?!(?:by|com|multi|sur|over|under|first|second|one|two)pass$).*pass|.*(?:token|pwd?|psk)|creds|salt|pepper|jwt|pat|hmac|bearer|authorization|webhook)$/;

/** These mark a secret only as the last word: `APP_KEY` does, and `key_buffer_size` does not. */
const LAST_WORD =
  /^(?:(?:app|auth|master|signing|encryption|session|shared|crypt)?keys?|(?:master|basic|proxy)?auth|tokens|sig)$/;

/** A last word that makes the value a fact about a secret, as in `password_file` or `PasswordAuthentication`. */
const ABOUT_A_SECRET =
  /(?:file|path|dir|authentication|encryption|algorithm|method|policy|length|timeout|lifetime|expiry|expires|expiration|helper|program|command)$|^(?:ttl|age|days|size|type|name|user|username|server|backend|endpoint|url|uri|enabled|required)$/;

/** A word that only tells several keys apart, as in `STRIPE_KEY_LIVE`. It does not count as the last. */
const VARIANT = /^(?:prod|production|live|staging|dev|test|old|new|previous|base|hex|data|value)$/;

const PUBLIC = /^(?:public|pub|publishable|gpg|primary|foreign|sort|hot|max|min)$/;
const BOOLEAN = /^["']?(?:yes|no|true|false|on|off)["']?$/i;
/** Only well-known folders count, since a key in base64 can start with a slash too. */
const PATH = /^["']?(?:~|\/(?:etc|home|opt|root|run|srv|usr|var))\//;

/** Splits `aws_secretKey2` into `aws`, `secret` and `key`. */
const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

/** Whether a key with this value looks secret. In doubt, it does. */
export function looksSecret(key: string, value = ""): boolean {
  const words = wordsOf(key.slice(-200));
  const last = words.findLast((word) => !VARIANT.test(word)) ?? "";
  // The address of a webhook is itself the secret.
  if (BOOLEAN.test(value) || (ABOUT_A_SECRET.test(last) && !words.includes("webhook"))) return false;
  if (ANYWHERE.test(words.join("")) || words.some((word) => WORD.test(word))) return true;
  return LAST_WORD.test(last) && !PATH.test(value) && !words.some((word) => PUBLIC.test(word));
}
