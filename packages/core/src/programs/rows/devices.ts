import { base, TIGHT_STYLE } from "../../dialects/base.ts";
import { python } from "../../dialects/python.ts";
import { warning } from "../../syntax/findings.ts";
import { MENU, type Program } from "../program.ts";
import { commentsAnywhere, directives } from "../syntax/parts.ts";
import { RETROARCH } from "../syntax/retroarch.ts";

const TOO_LONG = warning(
  "line-too-long",
  "the firmware ignores what follows the 98th character; shorten the line",
);

export const DEVICES: readonly Program[] = [
  {
    name: "Klipper",
    dialect: "python",
    evidence: "source of Klipper",
    files: "printer.cfg, printer_data/config/**/*.cfg, klipper_config/**/*.cfg, klipper/config/*.cfg",
    syntax: {
      limits: `"#", ";" after whitespace, ${python.limits}`,
      ...commentsAnywhere(["#", ";"], "#"),
      // SAVE_CONFIG writes these lines, and they count only while nothing follows them.
      ...directives(/#\*#/y),
      falseComment: undefined,
      style: { ...base.style, separator: ": " },
    },
    facts: {
      refusesRepeats: undefined,
      repeatedSection: undefined,
      closingDirective: /^#\*#/,
      keys: [
        { keys: "gcode, *_gcode", separators: "\n", isFreeText: true },
        { keys: "points, z_positions", separators: "\n" },
      ],
      barrierSections: "include *",
      // Sections load in order, and a sensor or a board has to come before its use.
      sectionFamilies: ["*"],
    },
  },
  {
    name: "RetroArch",
    dialect: "ini",
    evidence: "source of RetroArch",
    files: "retroarch.cfg, retroarch-core-options.cfg, retroarch/{config,autoconfig}/**/*.{cfg,opt}",
    ignoresCase: true,
    syntax: RETROARCH,
    facts: { winner: "first" },
  },
  {
    name: "Raspberry Pi",
    dialect: "ini",
    evidence: "documentation of Raspberry Pi",
    files: "{boot,bootfs,boot/firmware}/{config,usercfg,syscfg,tryboot,autoboot}.txt",
    syntax: {
      commentMarkers: ["#"],
      ...directives(/(?:include|initramfs)[ \t]+[^=\s]/y),
      topKeys: true,
      style: TIGHT_STYLE,
      inspect: ({ start, valueEnd }) => (valueEnd - start > 98 ? TOO_LONG : undefined),
    },
    facts: {
      topSections: "all",
      alsoRead: [["*", "{}"]],
      keys: [{ keys: "dtoverlay, dtparam, gpio", ...MENU }],
      // A dtparam belongs to the overlay above it.
      keyFamilies: ["dtoverlay, dtparam"],
      // A header is a condition, which holds until another lifts it.
      orderedSections: true,
    },
  },
];
