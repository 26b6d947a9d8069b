import { asciiLowerCase } from "../../dialects/base.ts";
import { KEYWORD } from "../../dialects/php-values.ts";
import { php } from "../../dialects/php.ts";
import type { KeyRule } from "../../syntax/facts.ts";
import { error } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import type { Includes } from "../layout.ts";
import { ALLOW_LIST, booleans, MENU, type Program, type ProgramFacts, TIGHT_COMMAS } from "../program.ts";

/** A pool sets PHP's own settings as `php_value[name]`. */
const alsoInPools = (names: string): string => `{,php_value[[],php_admin_value[[]}{${names}}*`;

const KEYS: readonly KeyRule[] = [
  { keys: "extension, zend_extension, include", ...MENU },
  { keys: alsoInPools("open_basedir,include_path"), separators: ":" },
  { keys: alsoInPools("disable_functions,disable_classes"), separators: ", ", takesNoSpace: true },
  {
    keys: "xdebug.mode, url_rewriter.{tags,hosts}, session.trans_sid_{tags,hosts}, mbstring.detect_order",
    ...TIGHT_COMMAS,
  },
  { keys: "listen.allowed_clients, listen.acl_users, listen.acl_groups", ...TIGHT_COMMAS },
  { keys: "env[[]*PATH]", separators: ":" },
  { keys: "security.limit_extensions", separators: " ", defaultValue: ".php .phar", ...ALLOW_LIST },
  { keys: `${alsoInPools("open_basedir")}, listen.allowed_clients`, ...ALLOW_LIST },
  { keys: "include_path", hasDefault: true },
  { keys: "url_rewriter.tags", defaultValue: "form=" },
  { keys: "session.trans_sid_tags", defaultValue: "a=href,area=href,frame=src,form=" },
  { keys: alsoInPools("error_reporting"), separators: "|", notAList: /[&~^!]/ },
];

const facts: ProgramFacts = {
  conventions: {
    booleans: booleans("On/Off true/false yes/no 1/0"),
    alsoFalse: ["", "none", "null"],
    integersAreBooleans: true,
    suffixes: "kmg",
    octal: true,
  },
  keys: KEYS,
  keyVariation: /\[.*/s,
  expandsKeys: true,
  barrierSections: "[Pp][Aa][Tt][Hh]=*, [Hh][Oo][Ss][Tt]=*",
};

/** Keys that take `none`, `false` and the like as text. Without quotes, PHP turns those words into "" or "1". */
const TAKES_WORDS = /^env\[|(?:cookie_samesite|substitute_character|_pw|password)\]?$/;

function spellValue(this: Grammar, value: string, previousRaw: string, key = ""): string[] {
  const needsQuotes = KEYWORD.test(value) && TAKES_WORDS.test(key);
  return needsQuotes ? [`"${value}"`] : php.spellValue.call(this, value, previousRaw, key);
}

/** PHP's own configuration merges repeated sections. */
const OWN = { ...facts, separateSections: "", sectionsAreKeys: false };

const PHP_FILES: Includes = {
  kind: "includes",
  // Debian links one file of mods-available into the conf.d of each server.
  mains: ["php.ini", "fpm/php.ini", "apache2/php.ini", "cli/php.ini"],
  after: ["conf.d/*.ini", "php.d/*.ini"],
  readsHidden: true,
  except: ".user.ini, php.ini-*",
};

export const PHP: readonly Program[] = [
  {
    name: "PHP",
    dialect: "php",
    evidence: "tested with `php -c` 8.2",
    files: `php.ini, php.ini-*, php-*.ini, .user.ini, *php*/**/conf.d/*.ini, *php*/**/mods-available/*.ini, php.d/*.ini,
      php-zts.d/*.ini, conf.d/*{php,xdebug,opcache}*.ini`,
    likelyFiles: "conf.d/*.ini, mods-available/*.ini",
    except: "*{supervisor,uwsgi}*/conf.d/*",
    ignoresCase: true,
    syntax: { spellValue },
    facts: { ...OWN, topSections: "*" },
    layout: PHP_FILES,
  },
  {
    name: "PHP-FPM",
    dialect: "php",
    evidence: "source of PHP",
    files: "php-fpm.conf, www.conf, php-fpm.d/*.conf, pool.d/*.conf",
    likelyFiles: "*{fpm,pool,www}*.conf, *{fpm,pool,www}*/*.conf",
    // Web servers and supervisors keep a php-fpm.conf of their own in conf.d.
    except: "conf.d/*",
    ignoresCase: true,
    layout: {
      kind: "includes",
      mains: ["php-fpm.conf"],
      includes: [{ name: "include", isGlob: true, missing: "ignored" }],
      relativeTo: "prefix",
      includedSection: "shared",
    },
    syntax: {
      spellValue,
      foldSection: asciiLowerCase,
      foldKey: (key) => (key.includes("[") ? key : asciiLowerCase(key)),
    },
    facts: {
      ...OWN,
      keys: [
        { keys: "include", isBarrier: true, mayEndSection: true },
        { keys: "php_{,admin_}value[[]extension]", ...MENU },
        { keys: "php_{,admin_}value[[]disable_*", repeats: "list" },
        // A pool applies these from the last to the first.
        { keys: "php_{,admin_}{value,flag}[[]*, env[[]*", winner: "first" },
        {
          keys: "php_{value,flag}[[]*",
          overriddenBy: { keys: "php_admin_*", givesValue: true, always: true },
        },
        {
          keys: "env[[]*",
          takes: {
            values: /^[^]/,
            otherwise: error("missing-value", "PHP-FPM takes no empty variable; remove the line"),
          },
        },
        ...KEYS,
      ],
      keyFamilies: ["php_value, php_flag, php_admin_value, php_admin_flag"],
    },
  },
  {
    name: "parse_ini_file",
    dialect: "php",
    evidence: "tested with PHP 8.2",
    isUsual: true,
    files: "*.ini.php",
    // Frameworks let `[child : parent]` inherit from a section above it.
    facts: { ...facts, barrierSections: `${facts.barrierSections}, * : *` },
  },
];
