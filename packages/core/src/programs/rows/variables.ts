import type { Program } from "../program.ts";

/** Files of variables. Two of the rows claim whole folders. */
export const VARIABLES: readonly Program[] = [
  {
    name: "dotenv",
    dialect: "dotenv",
    evidence: "tested with npm's dotenv 18",
    isUsual: true,
    files: ".env, .env.*, .env-*, *.env, .flaskenv",
    facts: { holdsSecrets: true },
  },
  {
    name: "sh",
    dialect: "shell",
    evidence: "tested with dash 0.5.12 and bash 5.2",
    isUsual: true,
    files: `etc/default/*, default/grub.d/*.cfg, etc/sysconfig/*, sysconfig/**/ifcfg-*, etc/conf.d/*, os-release,
      initrd-release, lsb-release, etc/machine-info, etc/locale.conf, etc/vconsole.conf, etc/rc.conf, apache2/envvars,
      user-dirs.dirs, ufw/ufw.conf, initramfs-tools/initramfs.conf`,
    except: "sysconfig/{iptables,ip6tables,ebtables,arptables,ipset,nftables.conf}",
    facts: {
      keys: [
        { keys: "*PATH, LANGUAGE", separators: ":" },
        { keys: "*{OPTS,OPTIONS,ARGS,FLAGS}, GRUB_CMDLINE_*", separators: " ", itemQuotes: `"'` },
      ],
    },
  },
];
