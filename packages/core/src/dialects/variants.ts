import type { Grammar } from "../syntax/grammar.ts";
import { ini } from "./ini.ts";
import { php } from "./php.ts";
import { python } from "./python.ts";
import { windows } from "./windows.ts";

const WITH_INLINE = { inlineMarkers: ["#", ";"], falseComment: undefined };

/** Files whose program departs from the usual reader of their dialect. Only a file name selects one. */
export const VARIANTS: readonly Grammar[] = [
  {
    ...php,
    files:
      /(?:^|\/)(?:php(?:-[\w.-]+)?\.ini(?:-\w+)?|\.user\.ini|(?:php-fpm|www)\.conf|(?:(?<!supervisor\w?\/)conf\.d|mods-available|php\.d)\/[^/]+\.ini|(?:php-fpm|pool)\.d\/[^/]+\.conf)$/i,
    // PHP's own configuration merges repeated sections.
    separatesBlocks: () => false,
    sectionsAreKeys: false,
  },
  { ...python, ...WITH_INLINE, files: /(?:^|\/)(?:platformio\.ini|\.?pylintrc)$/ },
  {
    ...windows,
    files: /\.inf$/i,
    inlineMarkers: [";"],
    findComment: ini.findComment,
    repeats: () => "unknown",
    repeatedSection: undefined,
    falseComment: undefined,
    tripsOnBom: undefined,
  },
];
