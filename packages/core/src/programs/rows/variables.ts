import { OPTION_VARIABLES, type Program, type ProgramFacts } from "../program.ts";
import { bashArrays } from "../syntax/bash-arrays.ts";
import { PYTHON_DOTENV } from "../syntax/python-dotenv.ts";

const SHELL_FACTS: ProgramFacts = {
  keys: [{ keys: "*PATH, LANGUAGE", separators: ":" }, { keys: "PATH", hasDefault: true }, OPTION_VARIABLES],
};

/** A script is the shell's whatever else its name or folder suggests, so this row comes before all others. */
export const SHELL_SCRIPT: Program = {
  name: "shell script",
  dialect: "shell",
  evidence: "tested with dash 0.5.12 and bash 5.2",
  files: `*.{sh,bash,zsh,ksh}, .{,x,z}profile, *.bashrc, .bash_{profile,login,logout,aliases}, .{sh,ksh,mksh,zsh,xsession}rc,
    .zshenv, .zlog{in,out}, .envrc, .envrc.*, .{profile,bashrc,zshrc}.local, .bashrc.d/*,
    etc/{profile,bashrc,zshenv,zshrc,zprofile}, etc/zsh/{zshenv,zshrc,zprofile}`,
  syntax: bashArrays(),
  facts: SHELL_FACTS,
};

/** Files of variables. Two of the rows claim whole folders. */
export const VARIABLES: readonly Program[] = [
  {
    name: "dotenv",
    dialect: "dotenv",
    evidence: "tested with npm's dotenv 18",
    isUsual: true,
    files: ".env, .env.*, .env-*, *.env",
    facts: { holdsSecrets: true, keys: [OPTION_VARIABLES] },
  },
  {
    name: "Flask",
    dialect: "dotenv",
    evidence: "tested with python-dotenv 0.21",
    files: ".flaskenv",
    syntax: PYTHON_DOTENV,
    facts: { holdsSecrets: true },
  },
  {
    name: "GRUB",
    dialect: "shell",
    evidence: "tested with dash 0.5.12; source of grub-mkconfig",
    files: "etc/default/grub, default/grub.d/*.cfg",
    facts: SHELL_FACTS,
    layout: { kind: "includes", mains: ["grub"], after: ["grub.d/*.cfg"] },
  },
  {
    name: "sh",
    dialect: "shell",
    evidence: "tested with dash 0.5.12 and bash 5.2",
    isUsual: true,
    files: `etc/default/*, etc/sysconfig/*, sysconfig/**/ifcfg-*, etc/conf.d/*, os-release,
      initrd-release, lsb-release, etc/machine-info, etc/locale.conf, etc/vconsole.conf, etc/rc.conf, apache2/envvars,
      user-dirs.dirs, ufw/ufw.conf, initramfs-tools/initramfs.conf`,
    except: "sysconfig/{iptables,ip6tables,ebtables,arptables,ipset,nftables.conf}",
    facts: SHELL_FACTS,
  },
];
