import type { Grammar } from "../syntax/grammar.ts";
import { ini } from "./ini.ts";
import { php } from "./php.ts";
import { python } from "./python.ts";
import { windows } from "./windows.ts";

const WITH_INLINE = { inlineMarkers: ["#", ";"], falseComment: undefined };

/** PHP's own configuration merges repeated sections. */
const OWN_PHP: Grammar = {
  ...php,
  facts: { ...php.facts, separatesBlocks: () => false, sectionsAreKeys: false },
};

interface Variant extends Grammar {
  /** The paths that select it once the dialect is known, if they are more than `files`. */
  readonly likelyFiles?: RegExp;
}

/** Files whose program departs from the usual reader of their dialect. Only a file name selects one. */
export const VARIANTS: readonly Variant[] = [
  {
    ...OWN_PHP,
    files:
      /(?:^|\/)(?:php(?:-[\w.-]+)?\.ini(?:-\w+)?|\.user\.ini|(?:(?<!supervisor\w?\/)conf\.d|mods-available|php\.d)\/[^/]+\.ini)$/i,
    facts: { ...OWN_PHP.facts, joinsTop: () => true },
  },
  {
    ...OWN_PHP,
    // Web servers and supervisors keep a php-fpm.conf of their own in conf.d.
    files: /(?:^|\/)(?:(?<!conf\.d\/)(?:php-fpm|www)|(?:php-fpm|pool)\.d\/[^/]+)\.conf$/i,
    likelyFiles: /(?:fpm|pool|www)[^/]*(?:\/[^/]+)?\.conf$/i,
  },
  { ...python, ...WITH_INLINE, files: /(?:^|\/)(?:platformio\.ini|\.?pylintrc)$/ },
  {
    ...windows,
    files: /\.inf$/i,
    inlineMarkers: [";"],
    findComment: ini.findComment,
    facts: { ...windows.facts, repeats: () => "unknown", repeatedSection: undefined },
    falseComment: undefined,
    tripsOnBom: undefined,
  },
];
