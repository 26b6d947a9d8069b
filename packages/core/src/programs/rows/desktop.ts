import type { KeyRule } from "../../syntax/facts.ts";
import { warning } from "../../syntax/findings.ts";
import { ARGUMENTS, booleans, type Program } from "../program.ts";

const KEYS: readonly KeyRule[] = [
  {
    keys: "Exec",
    ...ARGUMENTS,
    itemEscapes: "desktop",
    // The specification reserves these characters.
    needsQuotes: /["'\\><~|&;$*?#()`]/,
    takes: {
      values: /^[^%]*(?:%[%fFuUickdDnNvm][^%]*)*$/,
      otherwise: warning(
        "lone-percent",
        "a percent sign starts a field code here, and is dropped; write it as %%",
      ),
    },
  },
  { sections: "Icon Theme, Sound Theme", keys: "Directories, ScaledDirectories, Inherits", separators: "," },
  { sections: "Settings", keys: "gtk-modules", separators: ":" },
];

const conventions = { booleans: booleans("true/false 1/0"), lowerCaseOnly: true };

export const DESKTOP: readonly Program[] = [
  {
    name: "NetworkManager",
    dialect: "desktop",
    evidence: "tested with GLib 2.74; documentation of NetworkManager",
    files: "NetworkManager.conf, NetworkManager/conf.d/*.conf",
    layout: {
      kind: "folders",
      unfollowed: /[+-]$/,
      steps: [
        ["/usr/lib/NetworkManager/conf.d"],
        ["/run/NetworkManager/conf.d"],
        "/etc/NetworkManager/NetworkManager.conf",
        ["/etc/NetworkManager/conf.d"],
      ],
    },
    facts: {
      conventions,
      listSeparator: ",",
      keys: [{ keys: "unmanaged-devices, match-device, no-auto-default, ignore-carrier", separators: ",;" }],
      // `plugins+=` and `plugins-=` change the list above them.
      keyVariation: /[+-]$/,
      // The first that matches a device counts.
      sectionFamilies: ["connection*", "device*"],
    },
  },
  {
    name: "NetworkManager profile",
    dialect: "desktop",
    evidence: "tested with GLib 2.74; documentation of NetworkManager",
    files: "*.nmconnection, NetworkManager/system-connections/*",
    // The file has short names for the three settings that nmcli calls 802-3-ethernet, 802-11-wireless and so on.
    syntax: { looseSection: (name) => name.replace(/^802-3-/, "").replace(/^802-11-wireless/, "wifi") },
    facts: { conventions, holdsSecrets: true },
  },
  {
    name: "LightDM",
    dialect: "desktop",
    evidence: "tested with GLib 2.74; source of LightDM",
    files: "lightdm.conf, lightdm.conf.d/*.conf, lightdm/*.conf, lightdm-gtk-greeter.conf",
    facts: {
      conventions,
      keys: [
        { keys: "hidden-users, hidden-shells", separators: " ", showsDefault: true },
        { keys: "{,remote-}sessions-directory, greeters-directory", separators: ":", showsDefault: true },
        { keys: "xserver-command", defaultValue: "X" },
        { keys: "xserver-command, *-script, session-wrapper", ...ARGUMENTS },
      ],
      // Every pattern that matches a seat applies, and the last wins.
      sectionFamilies: ["Seat:*, SeatDefaults"],
    },
  },
  {
    name: "BlueZ",
    dialect: "desktop",
    evidence: "tested with GLib 2.74; source of BlueZ",
    files: "bluetooth/{main,input,network}.conf",
    facts: { conventions, listSeparator: "," },
  },
  {
    name: "GLib",
    dialect: "desktop",
    evidence: "tested with GLib 2.74",
    isUsual: true,
    files: `*.desktop, *.directory, mimeapps.list, *-mimeapps.list, index.theme, *.flatpakref, *.flatpakrepo,
      gtk-{3,4}.0/settings.ini, gdm{,3}/{custom,daemon}.conf, UPower.conf`,
    facts: { conventions, keys: KEYS, firstSections: "Desktop Entry, Icon Theme, Sound Theme" },
  },
];
