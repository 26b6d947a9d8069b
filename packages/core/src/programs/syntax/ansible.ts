import { plainOrQuoted } from "../../dialects/base.ts";
import { isEnclosed } from "../../syntax/characters.ts";
import type { Grammar } from "../../syntax/grammar.ts";

/** The settings that are lists or paths. Ansible splits or resolves those first, so their quotes stay in the result. */
const KEEPS_QUOTES =
  /^(?!control_path)(?:inventory|library|module_utils|home|local_tmp|\w+_(?:paths?|file|dir|plugins|enabled|(?:white)?list|modules|extensions|patterns))$/i;

/** Ansible takes one pair of quotes off a string. It knows no escapes. */
export const ANSIBLE_QUOTES: Partial<Grammar> = {
  decode: (raw, { rawKey }) =>
    isEnclosed(raw) && raw.at(-2) !== "\\" && !KEEPS_QUOTES.test(rawKey) ? raw.slice(1, -1) : raw,
  spellValue: (value, previousRaw, key = "") =>
    KEEPS_QUOTES.test(key) ? [value] : plainOrQuoted(value, previousRaw),
};
